//! `kempe stats`.

use std::path::PathBuf;

use kempe::Stats;
use serde_json::Value;

use crate::failure::Result;
use crate::input::{InputOptions, Source};
use crate::json;
use crate::output::Output;
use crate::progress::Progress;

/// Measure a graph: its size, degrees, density and components
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kempe stats graph.txt\n  kempe stats --json --multigraph calls.csv"
)]
pub(crate) struct Args {
    /// The graph; `-` or none for standard input
    file: Option<PathBuf>,

    /// Print one JSON object, not a table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: InputOptions,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let input = Source::open(self.file.as_deref())?.graph(&self.input.reader(), false)?;
        let progress = Progress::spinner("measuring", false);
        let stats = Stats::new(input.graph());
        drop(progress);

        let (dropped, merged) = (input.loops_dropped(), input.repeats_merged());
        let (fewest, most) = (stats.arboricity_lower_bound(), stats.arboricity_upper_bound());
        let rows: [(_, _, Value); 12] = [
            ("vertices", "vertices (n)", stats.num_vertices().into()),
            ("edges", "edges (m)", stats.num_edges().into()),
            ("max_degree", "maximum degree (Δ)", stats.max_degree().into()),
            ("weight", "weight w(G)", stats.weight().into()),
            ("mean_weight", "w(G)/m", stats.mean_weight().into()),
            ("degeneracy", "degeneracy", stats.degeneracy().into()),
            ("arboricity_lower_bound", "arboricity, at least", fewest.into()),
            ("arboricity_upper_bound", "arboricity, at most", most.into()),
            ("components", "components", stats.num_components().into()),
            ("bipartite", "bipartite", stats.is_bipartite().into()),
            ("loops", "loops", (stats.num_loops() + dropped).into()),
            ("repeats", "repeats", (stats.num_repeats() + merged).into()),
        ];
        if self.json {
            let fields = rows.into_iter().map(|(key, _, value)| (key, value));
            let left_out = [("loops_dropped", dropped.into()), ("repeats_merged", merged.into())];
            let fields = [("version", 1.into())].into_iter().chain(fields).chain(left_out);
            return Output::stdout().print(json::object(fields));
        }
        let mut table =
            rows.map(|(_, name, value)| format!("{name:<22}{:>14}\n", cell(&value))).concat();
        if dropped + merged > 0 {
            table += "The other rows leave out the loops and repeats; --multigraph keeps them.\n";
        }
        table.extend(input.notes().iter().map(|note| format!("Note: {note}.\n")));
        Output::stdout().print(table)
    }
}

fn cell(value: &Value) -> String {
    match (value.as_bool(), value.as_f64()) {
        (Some(answer), _) => if answer { "yes" } else { "no" }.to_owned(),
        (_, Some(number)) if value.is_f64() => format!("{number:.2}"),
        _ => value.to_string(),
    }
}
