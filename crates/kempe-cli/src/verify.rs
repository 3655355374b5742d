//! `kempe verify`.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use kempe::{Colorer, Fault, UNCOLORED};
use kempe_io::{EdgeColors, LabeledGraph};

use crate::claim::{Claim, Verified};
use crate::failure::{Result, despite_closed_pipe};
use crate::input::{InputOptions, Source};
use crate::options::seconds;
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
  kempe verify graph.txt colors.tsv --report report.json
  kempe verify games.csv days.csv --max-class-size 4 --forbidden away.csv
  kempe color --multigraph calls.csv | kempe verify --multigraph calls.csv -

Give the input options and the rules that the graph was colored with. The exit status is 1 if the
coloring is wrong, or the report's lower bound does not hold.";

/// Check that a coloring, from any tool, is complete and keeps the rules
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The graph; `-` for standard input
    graph: PathBuf,

    /// Rows of `u v color` in any order, or kempe's own tsv, csv or json; `-` for standard input
    coloring: PathBuf,

    /// Also check the lower bound in this report of `kempe color`
    #[arg(long, value_name = "FILE.json")]
    report: Option<PathBuf>,

    /// When to give up the check of a report's exhausted search [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    #[arg(requires = "report")]
    time_limit: Option<Duration>,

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
        let (report, files) = (Source::open_if_named(&self.report)?, self.rules.open()?);
        let sources = [&graph, &coloring].into_iter().chain(&report).chain(files.sources());
        Source::check_distinct(sources)?;
        let claim = report.as_ref().map(Claim::read).transpose()?;
        let input = graph.graph(&reader, false)?;
        let Rules { mut colorer, pins, is_calendar, .. } = files.read(colorer, &input, false)?;
        let given = coloring.colors(&input, false)?;

        let progress = Progress::spinner("verifying", false);
        let colors: Vec<_> = given.colors().iter().map(|c| c.unwrap_or(UNCOLORED)).collect();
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
        let verified = Verified { colors: count(colors, is_calendar), uncolored };
        despite_closed_pipe(Output::stdout().print(format!(
            "{} is a proper coloring of {}{}: {} in {}{}, maximum degree Δ = {}\n",
            coloring.name,
            graph.name,
            self.rules.at_distance(),
            counted(input.num_edges() - uncolored, "edge"),
            counted(verified.colors, "color"),
            if uncolored > 0 { format!(" and {uncolored} uncolored") } else { String::new() },
            input.max_degree()
        )))?;
        let Some(claim) = claim else { return Ok(DONE) };

        let progress = Progress::spinner("checking the lower bound", false);
        let colorer = colorer.time_limit(self.time_limit.unwrap_or(Colorer::DEFAULT_TIME_LIMIT));
        let (holds, line) = claim.check((&colorer, &self.rules), &input, verified)?;
        drop(progress);
        if !holds {
            say(line);
            return Ok(WRONG_COLORING);
        }
        despite_closed_pipe(Output::stdout().print(line + "\n"))?;
        Ok(DONE)
    }
}

/// The number of different colors or, in a calendar, the highest plus one.
fn count(mut colors: Vec<u32>, is_calendar: bool) -> usize {
    // This drops nearly all repeats, and leaves little to sort.
    let mut recent = vec![UNCOLORED; 1 << 16];
    colors.retain(|&color| {
        color != UNCOLORED
            && std::mem::replace(&mut recent[color as usize % (1 << 16)], color) != color
    });
    colors.sort_unstable();
    colors.dedup();
    colors.last().filter(|_| is_calendar).map_or(colors.len(), |&last| last as usize + 1)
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
