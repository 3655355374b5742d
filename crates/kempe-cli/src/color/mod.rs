//! `kempe color`.

mod args;
mod certificate;
mod report;
mod summary;

use std::path::Path;
use std::time::{Duration, Instant};

use kempe::{Algorithm, Colorer, Coloring, Effort};
use kempe_io::{LabeledGraph, OutputFormat, Writer};

use crate::failure::{Failure, Result, despite_closed_pipe};
use crate::input::Source;
use crate::output::{Output, say};
use crate::progress::Progress;
use crate::rules::Rules;
use crate::{signals, words};
pub(crate) use args::Args;

/// What a run did, for the summary and the report.
struct Outcome<'a> {
    args: &'a Args,
    name: &'a str,
    input: &'a LabeledGraph,
    coloring: &'a Coloring,
    reason: &'a str,
    is_calendar: bool,
    /// What was doubtful in the files of the rules.
    warnings: &'a [String],
    /// The edges of `--start` that the graph no longer has.
    edges_gone: usize,
    read_time: Duration,
    color_time: Duration,
    write_time: Duration,
}

impl Outcome<'_> {
    /// The sizes of the smallest and the largest class. Only a calendar has empty ones.
    fn class_sizes(&self) -> [usize; 2] {
        let mut sizes = self.coloring.class_sizes();
        sizes.retain(|&size| size > 0 || self.is_calendar);
        [sizes.iter().min(), sizes.iter().max()].map(|size| size.copied().unwrap_or(0))
    }

    /// Whether the run had hyperedges, or a rule that version 1 of the report does not know.
    fn goes_beyond_version_1(&self) -> bool {
        self.args.input.hyperedges || self.args.rules.go_beyond_version_1()
    }
}

impl Args {
    pub fn run(&self) -> Result<()> {
        // Whatever can be refused is refused before the long work.
        let (reader, colorer) = (self.input.reader()?.threads(self.threads), self.colorer()?);
        let format = self.output_format()?;
        let source = Source::open(self.file.as_deref())?;
        let (start, files) = (Source::open_if_named(&self.start)?, self.rules.open()?);
        Source::check_distinct([&source].into_iter().chain(&start).chain(files.sources()))?;
        let (mut output, mut report, certificate) = self.open_outputs()?;
        let writer = Writer::new(format).threads(self.threads);

        let clock = Instant::now();
        let input = source.graph(&reader.keep_rows(format == OutputFormat::Csv), self.quiet)?;
        writer.check_with_colors(&input, self.rules.fewest_colors(input.max_degree()))?;
        let Rules { mut colorer, pins, is_calendar, warnings } =
            files.read(colorer, &input, self.quiet)?;
        if let Some(pins) = pins {
            colorer = colorer.fixed(pins);
        }
        let mut edges_gone = 0;
        if let Some(start) = start {
            let given = start.colors(&input, self.quiet)?;
            edges_gone = given.unknown_edges().len();
            colorer = colorer.start(given.colors().iter().copied());
        }
        let read_time = clock.elapsed().saturating_sub(input.build_time());

        let clock = Instant::now();
        let coloring = self.color(colorer.clone(), &input)?;
        let color_time = clock.elapsed() + input.build_time();

        let clock = Instant::now();
        let reason = coloring.reason().explain(|vertex| words::vertex(&input, vertex));
        let writer = writer
            .lower_bound(coloring.lower_bound(), &reason)
            .optimal(coloring.is_optimal())
            .calendar(is_calendar);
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
            is_calendar,
            warnings: &warnings,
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
        certificate.map_or(Ok(()), |files| outcome.certify(&colorer, files))
    }

    fn colorer(&self) -> Result<Colorer> {
        if self.input.hyperedges && self.algorithm != Algorithm::Auto {
            return Err(format!(
                "`--hyperedges` cannot be combined with `--algorithm {}`: the named algorithms \
                 keep to plain graphs; use `--algorithm auto`",
                self.algorithm
            )
            .into());
        }
        let mut colorer = self
            .rules
            .apply(Colorer::new())
            .algorithm(self.algorithm)
            .effort(self.effort)
            .balance(self.balance)
            .restarts(self.restarts)
            .seed(self.seed)
            .threads(self.threads);
        if let Some(limit) = self.time_limit {
            colorer = colorer.time_limit(limit);
        }
        // The colors come once the graph is read; this lets `check` see the option.
        if self.start.is_some() {
            colorer = colorer.start([]);
        }
        colorer.check()?;
        Ok(colorer)
    }

    fn output_format(&self) -> Result<OutputFormat> {
        let format = match (self.to, &self.output) {
            (None, Some(path)) => OutputFormat::from_path(path).map_err(|error| {
                format!("{}: {error}, or choose a format with `--to`", path.display())
            })?,
            (to, _) => to.unwrap_or_default(),
        };
        if self.input.hyperedges {
            format.check_hyperedges()?;
        }
        Ok(format)
    }

    /// The files of the coloring, of the report, and of the certificate.
    fn open_outputs(&self) -> Result<(Output, Option<Output>, Option<[Output; 2]>)> {
        let output = Output::open(self.output.as_deref())?;
        let inputs = [&self.file, &self.start].into_iter().chain(self.rules.paths()).flatten();
        let mut taken: Vec<_> = inputs.filter_map(|input| input.canonicalize().ok()).collect();
        taken.extend(output.replaces().map(Path::to_owned));
        let mut open = |flag: &str, path: &Path| -> Result<Output> {
            let file = Output::open(Some(path))?;
            if file.replaces().is_some_and(|own| taken.iter().any(|other| other == own)) {
                let path = path.display();
                return Err(
                    format!("`{flag}` needs a file of its own, and {path} is in use").into()
                );
            }
            taken.extend(file.replaces().map(Path::to_owned));
            Ok(file)
        };
        let report = self.report.as_deref().map(|path| open("--report", path)).transpose()?;
        let Some(name) = &self.certificate else { return Ok((output, report, None)) };
        let [formula, proof] = certificate::paths(name).map(|path| open("--certificate", &path));
        Ok((output, report, Some([formula?, proof?])))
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
        let color = |colorer: Colorer| match input.hypergraph() {
            Some(hypergraph) => colorer.color_hypergraph(hypergraph),
            None => colorer.color(input.graph()),
        };
        let colored = if self.effort == Effort::Best {
            let limit = self.time_limit.unwrap_or(Colorer::DEFAULT_TIME_LIMIT);
            let _progress = Progress::search(limit, is_hidden);
            signals::stoppable(|flag| color(colorer.stop_flag(flag)))
        } else {
            let _progress = Progress::spinner("coloring", is_hidden);
            color(colorer)
        };
        colored.map_err(|error| self.by_label(error, input))
    }

    /// An error of the library, with the input's labels in place of indices.
    fn by_label(&self, error: kempe::Error, input: &LabeledGraph) -> Failure {
        let given = self.rules.fixed.as_deref().or(self.start.as_deref()).unwrap_or(Path::new("-"));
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
            kempe::Error::Contradiction(fault) => format!(
                "{}: the pins of `--fixed` contradict `--{}`: {}; change one of the two",
                given.display(),
                words::rule(&fault).unwrap_or("fixed"),
                words::fault(&fault, input)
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
