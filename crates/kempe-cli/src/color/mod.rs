//! `kempe color`.

mod args;
mod report;
mod summary;

use std::path::Path;
use std::time::{Duration, Instant};

use kempe::{Colorer, Coloring, Effort};
use kempe_io::{EdgeColors, LabeledGraph, OutputFormat, Writer};

use crate::failure::{Failure, Result, despite_closed_pipe};
use crate::input::Source;
use crate::output::{Output, say, warn};
use crate::progress::Progress;
use crate::verify::{describe_conflict, describe_unknown};
use crate::{signals, words};
pub(crate) use args::Args;

/// What a run did, for the summary and the report.
struct Outcome<'a> {
    args: &'a Args,
    name: &'a str,
    input: &'a LabeledGraph,
    coloring: &'a Coloring,
    reason: &'a str,
    /// The edges of `--start` that the graph no longer has.
    edges_gone: usize,
    read_time: Duration,
    color_time: Duration,
    write_time: Duration,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        // Whatever can be refused is refused before the long work.
        let mut colorer = self.colorer();
        colorer.check()?;
        let format = self.output_format()?;
        let source = Source::open(self.file.as_deref())?;
        let open = |path: Option<&Path>| path.map(|path| Source::open(Some(path))).transpose();
        let (start, fixed) = (open(self.start.as_deref())?, open(self.fixed.as_deref())?);
        Source::check_distinct([&source].into_iter().chain(&start).chain(&fixed))?;
        let (mut output, mut report) = self.open_outputs()?;
        let writer = Writer::new(format).threads(self.threads);

        let clock = Instant::now();
        let reader = self.input.reader().threads(self.threads);
        let input = source.graph(&reader.keep_rows(format == OutputFormat::Csv), self.quiet)?;
        writer.check(&input)?;
        let mut edges_gone = 0;
        if let Some(start) = start {
            let given = start.colors(&input, self.quiet)?;
            edges_gone = given.unknown_edges().len();
            colorer = colorer.start(given.colors().iter().copied());
        }
        if let Some(fixed) = fixed {
            colorer = colorer.fixed(self.pins(&fixed, &input)?.colors().iter().copied());
        }
        let read_time = clock.elapsed().saturating_sub(input.build_time());

        let clock = Instant::now();
        let coloring = self.color(colorer, &input)?;
        let color_time = clock.elapsed() + input.build_time();

        let clock = Instant::now();
        let reason = coloring.reason().explain(|vertex| words::vertex(&input, vertex));
        let writer = writer.lower_bound(coloring.lower_bound(), &reason);
        let progress = Progress::bytes("writing", None, self.quiet || output.may_be_terminal());
        let written = writer.write(&input, coloring.colors(), progress.bar.wrap_write(&mut output));
        drop(progress);
        let written = written.map_err(|error| output.blame(error));
        if let Err(Failure::Message(_)) = written {
            return written;
        }

        let outcome = Outcome {
            args: self,
            name: &source.name,
            input: &input,
            coloring: &coloring,
            reason: &reason,
            edges_gone,
            read_time,
            color_time,
            write_time: clock.elapsed(),
        };
        // Neither file is replaced until both are whole.
        if let Some(report) = &mut report {
            despite_closed_pipe(report.print(outcome.report()))?;
        }
        output.commit()?;
        report.map_or(Ok(()), Output::commit)?;
        if written.is_ok() && !self.quiet {
            say(outcome.summary());
        }
        Ok(())
    }

    fn colorer(&self) -> Colorer {
        let mut colorer = Colorer::new()
            .algorithm(self.algorithm)
            .effort(self.effort)
            .balance(self.balance)
            .distance(self.distance)
            .restarts(self.restarts)
            .seed(self.seed)
            .threads(self.threads);
        if let Some(limit) = self.time_limit {
            colorer = colorer.time_limit(limit);
        }
        // The colors come once the graph is read; these let `check` see the options.
        if self.start.is_some() {
            colorer = colorer.start([]);
        }
        if self.fixed.is_some() {
            colorer = colorer.fixed([]);
        }
        colorer
    }

    fn output_format(&self) -> Result<OutputFormat> {
        match (self.to, &self.output) {
            (None, Some(path)) => OutputFormat::from_path(path).map_err(|error| {
                format!("{}: {error}, or choose a format with `--to`", path.display()).into()
            }),
            (to, _) => Ok(to.unwrap_or_default()),
        }
    }

    fn open_outputs(&self) -> Result<(Output, Option<Output>)> {
        let output = Output::open(self.output.as_deref())?;
        let Some(path) = self.report.as_deref() else { return Ok((output, None)) };
        let report = Output::open(Some(path))?;
        let inputs = [&self.file, &self.start, &self.fixed].into_iter().flatten();
        let mut taken: Vec<_> = inputs.filter_map(|input| input.canonicalize().ok()).collect();
        taken.extend(output.replaces().map(Path::to_owned));
        if report.replaces().is_some_and(|report| taken.iter().any(|other| other == report)) {
            let path = path.display();
            return Err(format!("`--report` needs a file of its own, and {path} is in use").into());
        }
        Ok((output, Some(report)))
    }

    fn pins(&self, source: &Source, input: &LabeledGraph) -> Result<EdgeColors> {
        let (pins, name) = (source.colors(input, self.quiet)?, &source.name);
        if let Some(conflict) = pins.conflicts().first() {
            let conflict = describe_conflict(conflict, input);
            return Err(format!("{name}: {conflict}; remove one of the pins").into());
        }
        if let Some(first) = pins.unknown_edges().first() {
            let count = words::counted(pins.unknown_edges().len(), "pin");
            warn(format!("{name}: {count} left out: {}", describe_unknown(first)));
        }
        Ok(pins)
    }

    fn color(&self, mut colorer: Colorer, input: &LabeledGraph) -> Result<Coloring> {
        if self.verbose {
            let clock = Instant::now();
            colorer = colorer.on_stage(move |stage| {
                say(format!("{:>9}  {stage}", words::time(clock.elapsed())))
            });
        }
        // A bar would be drawn over the stages.
        let is_hidden = self.quiet || self.verbose;
        let colored = if self.effort == Effort::Best {
            let limit = self.time_limit.unwrap_or(Colorer::DEFAULT_TIME_LIMIT);
            let _progress = Progress::search(limit, is_hidden);
            signals::stoppable(|flag| colorer.stop_flag(flag).color(input.graph()))
        } else {
            let _progress = Progress::spinner("coloring", is_hidden);
            colorer.color(input.graph())
        };
        colored.map_err(|error| self.by_label(error, input))
    }

    /// An error of the library, with the input's labels in place of indices.
    fn by_label(&self, error: kempe::Error, input: &LabeledGraph) -> Failure {
        let given = self.fixed.as_deref().or(self.start.as_deref()).unwrap_or(Path::new("-"));
        match error {
            kempe::Error::ParallelEdges { algorithm, edges, .. } => format!(
                "`--algorithm {algorithm}` handles only simple graphs, and the {} are parallel; \
                 leave out `--multigraph`, or use `--algorithm auto`",
                words::edges(input, edges)
            ),
            kempe::Error::ClashingPins { edges, vertex, color, .. } => format!(
                "{}: the {} meet at vertex {}, and both are pinned to color {color}; change or \
                 remove one of the pins",
                given.display(),
                words::edges(input, edges),
                words::vertex(input, vertex)
            ),
            kempe::Error::ColorTooLarge { edge, color, limit, .. } => format!(
                "{}: the edge {} has color {color}, and colors must be below {limit}",
                given.display(),
                words::edge(input, edge)
            ),
            other => return other.into(),
        }
        .into()
    }
}
