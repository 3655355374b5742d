//! One call on a 156-qubit device, where set-up is all that there is to lose.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use kempe::{Effort, Graph, generate};
use kempe_bench::figures::{Table, median, number};
use rustworkx_core::coloring::misra_gries_edge_color;
use rustworkx_core::petgraph::graph::UnGraph;

use crate::{Bench, worker};

const NAME: &str = "heavy-hex, 156 qubits";
const CALLS_IN_A_BATCH: u32 = 100;
const BATCHES: usize = 101;

pub fn run(bench: &Bench) -> Result<()> {
    let edges = generate::heavy_hex(8, 16)?;
    let (graph, theirs) =
        (Graph::from_edges(edges.clone())?, UnGraph::<(), ()>::from_edges(&edges));
    let ours = || worker::color(black_box(&edges).clone(), Effort::Default);
    let rustworkx = || misra_gries_edge_color(black_box(&theirs));
    let their_colors = rustworkx();
    let colorings = [ours()?, theirs.edge_indices().map(|it| their_colors[&it] as u32).collect()];

    // The batches take turns, so that a change in the machine's speed hits both.
    let batches: Vec<_> = (0..BATCHES).map(|_| [batch(ours), batch(rustworkx)]).collect();
    let times = [0, 1].map(|side| median(batches.iter().map(|batch| batch[side])));
    let mut table = Table::new([NAME, "µs a call", "colors"]);
    let names = ["default", "rustworkx Misra–Gries"];
    for ((name, colors), seconds) in names.into_iter().zip(colorings).zip(times) {
        kempe::verify(&graph, &colors)?;
        let used = colors.into_iter().collect::<std::collections::HashSet<_>>().len();
        table.push([name.into(), number(1e6 * seconds), used.to_string()]);
    }
    bench.page.set_block("small-call", table)
}

/// The seconds that one call takes.
fn batch<T>(call: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    (0..CALLS_IN_A_BATCH).for_each(|_| drop(black_box(call())));
    start.elapsed().as_secs_f64() / f64::from(CALLS_IN_A_BATCH)
}
