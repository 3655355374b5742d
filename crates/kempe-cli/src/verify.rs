//! `kempe verify`.

use std::collections::HashMap;
use std::path::PathBuf;

use kempe::{Colorer, Fault, UNCOLORED};
use kempe_io::{EdgeColors, LabeledGraph};

use crate::failure::{Result, despite_closed_pipe};
use crate::input::{InputOptions, Source};
use crate::output::{Output, say};
use crate::progress::Progress;
use crate::rules::{RuleOptions, Rules};
use crate::words::{self, counted};
use crate::{DONE, WRONG_COLORING};

/// How many faults of each kind are named.
const NAMED: usize = 10;

const EXAMPLES: &str = "\
Examples:
  kempe verify graph.txt colors.tsv
  kempe verify games.csv days.csv --max-class-size 4 --forbidden away.csv
  kempe color --multigraph calls.csv | kempe verify --multigraph calls.csv -

Give the input options and the rules that the graph was colored with. The exit status is 1 if the
coloring is wrong.";

/// Check that a coloring, from any tool, is complete and keeps the rules
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The graph; `-` for standard input
    graph: PathBuf,

    /// Rows of `u v color` in any order, or kempe's own tsv, csv or json; `-` for standard input
    coloring: PathBuf,

    #[command(flatten)]
    rules: RuleOptions,

    #[command(flatten)]
    input: InputOptions,
}

impl Args {
    pub fn run(self) -> Result<u8> {
        let (reader, colorer) = (self.input.reader()?, self.rules.apply(Colorer::new()));
        colorer.check()?;
        let (graph, coloring) =
            (Source::open(Some(&self.graph))?, Source::open(Some(&self.coloring))?);
        let files = self.rules.open()?;
        Source::check_distinct([&graph, &coloring].into_iter().chain(files.sources()))?;
        let input = graph.graph(&reader, false)?;
        let Rules { mut colorer, pins, is_calendar, .. } = files.read(colorer, &input, false)?;
        let given = coloring.colors(&input, false)?;

        let progress = Progress::spinner("verifying", false);
        let mut colors: Vec<_> = given.colors().iter().map(|c| c.unwrap_or(UNCOLORED)).collect();
        if let Some(pins) = pins {
            colorer = colorer.fixed(among_twins(pins, &colors, &input));
        }
        let verdict = match input.hypergraph() {
            Some(hypergraph) => colorer.verify_hypergraph(hypergraph, &colors),
            None => colorer.verify(input.graph(), &colors),
        };
        let faults = verdict.as_ref().err().into_iter().flat_map(|error| error.faults());
        let mut lines: Vec<_> = faults.map(|fault| describe(fault, &input)).collect();
        lines.extend(row_faults(&given, &input));
        drop(progress);

        let uncolored = colors.iter().filter(|&&color| color == UNCOLORED).count();
        if !lines.is_empty() {
            let heading = format!("{} is not a proper coloring of {}:", coloring.name, graph.name);
            let missing = if self.rules.max_colors.is_some() { 0 } else { uncolored };
            say(format!("{heading}\n  {}{}", lines.join("\n  "), totals(&given, missing, &input)));
            return Ok(WRONG_COLORING);
        }
        colors.sort_unstable();
        colors.dedup();
        colors.pop_if(|color| *color == UNCOLORED);
        let last = colors.last().filter(|_| is_calendar);
        despite_closed_pipe(Output::stdout().print(format!(
            "{} is a proper coloring of {}{}: {} in {}{}, maximum degree Δ = {}\n",
            coloring.name,
            graph.name,
            self.rules.at_distance(),
            counted(input.num_edges() - uncolored, "edge"),
            counted(last.map_or(colors.len(), |&last| last as usize + 1), "color"),
            if uncolored > 0 { format!(" and {uncolored} uncolored") } else { String::new() },
            input.max_degree()
        )))?;
        Ok(DONE)
    }
}

/// Nothing tells edges with the same vertices in the same order apart, so a pin holds if any of
/// them has its color. Moves each pin to such an edge, as far as there are any.
fn among_twins(pins: Vec<Option<u32>>, colors: &[u32], input: &LabeledGraph) -> Vec<Option<u32>> {
    let vertices = |edge| Vec::from_iter(input.edge(edge).into_iter().flatten());
    let (mut moved, mut broken) = (pins.clone(), HashMap::<_, Vec<_>>::new());
    for (edge, pin) in moved.iter_mut().enumerate() {
        if let Some(color) = pin.take_if(|color| *color != colors[edge]) {
            broken.entry((vertices(edge), color)).or_default().push(edge);
        }
    }
    for (edge, pin) in moved.iter_mut().enumerate() {
        if pin.is_none() && !broken.is_empty() {
            let twin = broken.get_mut(&(vertices(edge), colors[edge])).and_then(Vec::pop);
            *pin = twin.map(|_| colors[edge]);
        }
    }
    broken.into_values().flatten().for_each(|edge| moved[edge] = pins[edge]);
    moved
}

fn describe(fault: &Fault, input: &LabeledGraph) -> String {
    let kind = match fault {
        Fault::Clash { .. } | Fault::Joined { .. } | Fault::TooNear { .. } => "clash",
        Fault::Uncolored { .. } => "uncolored",
        _ => words::rule(fault).unwrap_or("fault"),
    };
    format!("{kind}: {}", words::fault(fault, input))
}

/// The first rows that fit no edge, or contradict an earlier row.
fn row_faults(given: &EdgeColors, input: &LabeledGraph) -> impl Iterator<Item = String> {
    let unknown = given.unknown_edges().iter().take(NAMED).map(words::unknown);
    let conflicts = given.conflicts().iter().take(NAMED).map(|row| words::conflict(row, input));
    unknown
        .map(|row| format!("unknown: {row}"))
        .chain(conflicts.map(|row| format!("conflict: {row}")))
}

/// The counts that the named faults do not show, and a likely cause.
fn totals(given: &EdgeColors, uncolored: usize, input: &LabeledGraph) -> String {
    let (unknown, conflicts) = (given.unknown_edges().len(), given.conflicts().len());
    let counts =
        [(uncolored, "uncolored edge"), (unknown, "unknown edge"), (conflicts, "conflict")];
    let many = counts.into_iter().filter(|&(count, _)| count > NAMED);
    let mut text: String =
        many.map(|(count, noun)| format!("\n  {} in all", counted(count, noun))).collect();
    if unknown + conflicts > 0 && input.loops_dropped() + input.repeats_merged() > 0 {
        text += "\nThe graph's repeats were merged and its loops dropped; --multigraph keeps them.";
    }
    text
}
