//! The time for each edge, when there are ten times as many.

use anyhow::{Context, Result};
use kempe_bench::figures::{Table, count, number};

use crate::Bench;
use crate::contenders::{Contender, Kind};
use crate::peers;
use crate::protocol::{MOST_SECONDS, Trial};

pub fn run(bench: &Bench) -> Result<()> {
    let sizes = [bench.edges(), 10 * bench.edges()];
    let [small, large] = sizes.map(|edges| format!("{} edges", count(edges)));
    let mut table = Table::new(["graph", &small, &large, "ratio", "colors − Δ", "bytes an edge"]);
    for (name, family, is_shuffled) in peers::generated(bench).filter(|it| it.2) {
        eprintln!("{name}: {large}");
        let measure = |edges| -> Result<_> {
            let graph = peers::generate(family, edges, is_shuffled)?;
            let contender = Contender::worker("default", Kind::Default);
            let outcome = Trial::new(bench, &graph)?.measure(&contender, MOST_SECONDS)?;
            let run = outcome.finished().with_context(|| format!("{name} did not finish"))?;
            let [time, bytes] =
                [1e9 * run.seconds, run.peak_bytes].map(|it| it / graph.num_edges() as f64);
            Ok((time, run.colors - graph.max_degree(), bytes))
        };
        let ((small, ..), (large, extra, bytes)) = (measure(sizes[0])?, measure(sizes[1])?);
        table.push([
            name,
            number(small),
            number(large),
            number(large / small),
            count(extra),
            number(bytes),
        ]);
    }
    bench.page.set_block("scaling", table)
}
