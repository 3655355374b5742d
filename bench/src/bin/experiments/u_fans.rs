//! How much of its machinery `near-linear` uses where every halving of Δ rounds up.

use anyhow::Result;
use kempe::{Algorithm, Colorer, generate};
use kempe_bench::figures::{Table, count, number};
use kempe_bench::page::Page;

use crate::{M, graphs};

pub const NAME: &str = "u-fans";

/// Each graph's Δ and, roughly, its edges.
const SIZES: [(usize, usize); 7] =
    [(5, M), (9, M), (33, M), (129, M), (33, M / 16), (33, M * 4), (33, M * 16)];

pub fn run(page: &Page) -> Result<()> {
    let mut table = Table::new([
        "Δ",
        "m",
        "fan steps an edge",
        "path steps an edge",
        "u-fans made",
        "u-fans activated",
    ]);
    for (degree, edges) in SIZES {
        let graph = graphs::shuffled(generate::regular(edges / degree * 2, degree, 0)?)?;
        let coloring = Colorer::new().algorithm(Algorithm::NearLinear).color(&graph)?;
        kempe::verify(&graph, coloring.colors())?;
        let (work, m) = (coloring.work(), graph.num_edges());
        table.push([
            count(degree),
            count(m),
            number(work.fan_steps() as f64 / m as f64),
            number(work.path_steps() as f64 / m as f64),
            count(work.u_fans_made() as usize),
            count(work.u_fans_activated() as usize),
        ]);
    }
    page.set_block(NAME, table)
}
