//! A billion skewed edges through the library, in one process whose peak memory counts.

use std::ffi::OsString;
use std::time::Instant;

use anyhow::Result;
use kempe::{Colorer, Effort, Graph};
use kempe_bench::families::Family;
use kempe_bench::figures::{Table, count, number};

use crate::Bench;
use crate::process::THIS_PROGRAM;

const FAMILY: Family = Family::PreferentialAttachment;

pub fn run(bench: &Bench) -> Result<()> {
    let edges = 1000 * bench.edges();
    eprintln!("{}: {} edges", FAMILY.name(), count(edges));
    let command = [THIS_PROGRAM, "billion", &edges.to_string()].map(OsString::from);
    let mut table =
        Table::new(["edges", "Δ", "colors", "seconds to color", "to verify", "bytes an edge"]);
    match bench.launcher.run(&command, "billion")? {
        Ok(usage) => {
            let bytes = usage.peak_bytes / edges as f64;
            let cells = std::fs::read_to_string(bench.launcher.scratch("billion"))?;
            table.push(cells.lines().chain([number(bytes).as_str()]));
        }
        Err(failure) => {
            eprintln!("{}", failure.0);
            let cause = if failure.is_out_of_memory() { "out of memory" } else { "failed" };
            table.push([&count(edges), "–", "–", cause, "–", "–"]);
        }
    }
    bench.page.set_block("billion", table)
}

/// Prints the first cells of the table's row, one to a line.
pub fn work(edges: usize) -> Result<()> {
    let edges = FAMILY.generate(edges)?;
    let start = Instant::now();
    let graph = Graph::from_edges(edges)?;
    let coloring = Colorer::new().effort(Effort::Fast).threads(1).color(&graph)?;
    let colored = start.elapsed();
    kempe::verify(&graph, coloring.colors())?;
    let times = [colored, start.elapsed() - colored].map(|time| number(time.as_secs_f64()));
    let counts = [graph.num_edges(), graph.max_degree(), coloring.num_colors()].map(count);
    counts.iter().chain(&times).for_each(|cell| println!("{cell}"));
    Ok(())
}
