//! Hyperedges, beside ColPack's partial distance-2 coloring of a matrix's columns.

use anyhow::{Context, Result};
use kempe_bench::figures::{Table, count};

use crate::Bench;
use crate::contenders::{self, Contender, Kind};
use crate::protocol::{Figure, MOST_SECONDS, Trial};

const ORDERS: [&str; 5] =
    ["natural", "largest first", "smallest last", "incidence degree", "random"];

pub fn run(bench: &Bench) -> Result<()> {
    if bench.options.hyperedges.is_empty() {
        return Ok(());
    }
    let program = contenders::compile(bench, "colpack", "-lColPack", "libcolpack-dev")?;
    let colpack = ORDERS.map(|order| {
        let command = vec![program.clone(), order.to_uppercase().replace(' ', "_").into()];
        Contender { name: order.into(), kind: Kind::Guest, command }
    });
    let own = [("hyperedges fast", Kind::Fast), ("hyperedges default", Kind::Default)];
    let own = own.map(|(name, kind)| Contender::worker(name, kind));

    let header = ["input", "edges", "Δ", "`fast`", "`default`"].into_iter().chain(ORDERS);
    let mut table = Table::new(header.chain(["quickest ÷ `fast`"]));
    for path in &bench.options.hyperedges {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        eprintln!("{name}: hyperedges");
        let file = kempe_io::Reader::new().hyperedges(true).read_path(path)?;
        let graph = file.hypergraph().with_context(|| format!("{name} has no hyperedges"))?;
        let trial = Trial::of_hypergraph(bench, graph)?;
        let outcomes = own.iter().chain(&colpack).map(|it| trial.measure(it, MOST_SECONDS));
        let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
        let quickest = Figure::fastest(outcomes[own.len()..].iter().copied());
        let ratio = quickest.zip(outcomes[0].finished()).map(|(it, fast)| it.over(fast.seconds));
        let size = [name, count(graph.num_edges()), count(graph.max_degree())];
        let cells = outcomes.iter().map(|outcome| outcome.cell());
        table.push(
            size.into_iter().chain(cells).chain([ratio.map_or("–".into(), |it| it.to_string())]),
        );
    }
    bench.page.set_block("hyperedges", table)
}
