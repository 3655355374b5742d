//! The benchmark's side of the peer protocol, which docs/performance.md describes.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::process::Stdio;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Result, bail};
use kempe::{Colorer, Graph, Hypergraph};
use kempe_bench::figures::{count, median, number};

use crate::Bench;
use crate::contenders::{Contender, Kind};

/// How long a contender may take to read the graph, and to write the colors.
const TIME_TO_TRANSFER: Duration = Duration::from_secs(120);

/// Kempe's own time limit.
pub const MOST_SECONDS: f64 = 60.0;

/// A contender is not run again once it has had this long.
const ENOUGH_SECONDS: f64 = 1.5;

#[derive(Clone, Copy)]
pub struct Finished {
    pub seconds: f64,
    pub colors: usize,
    pub peak_bytes: f64,
}

#[derive(Clone, Copy)]
pub enum Outcome {
    Finished(Finished),
    /// Still at work after this many seconds.
    TimedOut(f64),
    /// The contender is not meant for this graph.
    Skipped,
    OutOfMemory,
    Failed,
    WrongColoring,
}

impl Outcome {
    pub fn finished(self) -> Option<Finished> {
        if let Self::Finished(finished) = self { Some(finished) } else { None }
    }

    pub fn seconds(self) -> Option<Figure> {
        match self {
            Self::Finished(run) => Some(Figure { value: run.seconds, is_lower_bound: false }),
            Self::TimedOut(value) => Some(Figure { value, is_lower_bound: true }),
            _ => None,
        }
    }

    pub fn milliseconds(self) -> String {
        match (self.seconds(), self) {
            (Some(seconds), _) => seconds.over(1e-3).to_string(),
            (_, Self::Skipped) => String::new(),
            (_, Self::OutOfMemory) => "out of memory".into(),
            (_, Self::WrongColoring) => "wrong coloring".into(),
            _ => "failed".into(),
        }
    }

    /// The milliseconds, and the colors in parentheses.
    pub fn cell(self) -> String {
        let colors = self.finished().map(|run| format!(" ({})", count(run.colors)));
        self.milliseconds() + &colors.unwrap_or_default()
    }
}

/// A measured figure. After a time limit, all that is known is that the true one is higher.
#[derive(Clone, Copy)]
pub struct Figure {
    pub value: f64,
    pub is_lower_bound: bool,
}

impl Figure {
    pub fn over(self, divisor: f64) -> Self {
        Self { value: self.value / divisor, ..self }
    }

    /// The least time. Contenders that gave up have none.
    pub fn fastest(outcomes: impl Iterator<Item = Outcome>) -> Option<Self> {
        outcomes.filter_map(Outcome::seconds).min_by(|a, b| a.value.total_cmp(&b.value))
    }
}

impl std::fmt::Display for Figure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", if self.is_lower_bound { "> " } else { "" }, number(self.value))
    }
}

type Verifier<'a> = Box<dyn Fn(&[u32]) -> Result<(), kempe::VerifyError> + 'a>;

/// A graph, written out for the contenders. There is one at a time.
pub struct Trial<'a> {
    bench: &'a Bench,
    verify: Verifier<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(bench: &'a Bench, graph: &'a Graph) -> Result<Self> {
        let size = (u32::try_from(graph.num_vertices())?, graph.num_edges() as u32);
        let words = [size].into_iter().chain(graph.edges()).flat_map(<[u32; 2]>::from);
        Self::of_words(bench, words, Box::new(|colors| kempe::verify(graph, colors)))
    }

    /// Each edge is written as its size and then its vertices.
    pub fn of_hypergraph(bench: &'a Bench, graph: &'a Hypergraph) -> Result<Self> {
        let size = [u32::try_from(graph.num_vertices())?, graph.num_edges() as u32];
        let edges = graph.edges().flat_map(|edge| [edge.len() as u32].into_iter().chain(edge));
        let verify = |colors: &[u32]| Colorer::new().verify_hypergraph(graph, colors);
        Self::of_words(bench, size.into_iter().chain(edges), Box::new(verify))
    }

    fn of_words(
        bench: &'a Bench,
        mut words: impl Iterator<Item = u32>,
        verify: Verifier<'a>,
    ) -> Result<Self> {
        let mut file = BufWriter::new(File::create(bench.launcher.scratch("graph"))?);
        words.try_for_each(|word| file.write_all(&word.to_le_bytes()))?;
        file.flush()?;
        Ok(Self { bench, verify })
    }

    /// The median of several runs, each with `limit` seconds. A fault of Kempe's own is an error.
    pub fn measure(&self, contender: &Contender, limit: f64) -> Result<Outcome> {
        let mut runs: Vec<Finished> = Vec::new();
        while runs.len() < self.bench.options.runs as usize
            && runs.iter().map(|run| run.seconds).sum::<f64>() < ENOUGH_SECONDS
        {
            match self.run_once(contender, limit)? {
                Outcome::Finished(run) => runs.push(run),
                Outcome::Failed | Outcome::WrongColoring if !contender.kind.is_peer() => {
                    bail!("`{}` gave no proper coloring", contender.name)
                }
                // One run of several that just misses the limit proves no more than the others.
                Outcome::TimedOut(_) if !runs.is_empty() => break,
                other => return Ok(other),
            }
        }
        Ok(Outcome::Finished(Finished {
            seconds: median(runs.iter().map(|it| it.seconds)),
            ..runs[0]
        }))
    }

    fn run_once(&self, contender: &Contender, limit: f64) -> Result<Outcome> {
        let launcher = &self.bench.launcher;
        let input = File::open(launcher.scratch("graph"))?;
        let mut child = launcher.start(&contender.command, input.into(), Stdio::piped())?;
        let output = child.stdout.take().expect("the output is piped");
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || send_parts(output, &sender));
        let mut parts = Vec::new();
        for patience in [TIME_TO_TRANSFER, Duration::from_secs_f64(limit), TIME_TO_TRANSFER] {
            match receiver.recv_timeout(patience) {
                Ok(part) => parts.push(part),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) => {
                    child.kill()?;
                    child.wait()?;
                    let was_coloring = parts == [b"start\n"];
                    return Ok(if was_coloring {
                        Outcome::TimedOut(limit)
                    } else {
                        Outcome::Failed
                    });
                }
            }
        }
        let peak_bytes = match launcher.finish(child)? {
            Ok(usage) => usage.peak_bytes,
            Err(failure) if failure.is_out_of_memory() => return Ok(Outcome::OutOfMemory),
            Err(failure) => {
                eprintln!("{} failed: {}", contender.name, failure.0);
                return Ok(Outcome::Failed);
            }
        };
        if parts.first().is_some_and(|line| line == b"skip\n") {
            return Ok(Outcome::Skipped);
        }
        let Some((seconds, mut colors)) = parse(&parts) else {
            eprintln!("{} does not follow the protocol", contender.name);
            return Ok(Outcome::Failed);
        };
        if contender.kind != Kind::Floor
            && let Err(fault) = (self.verify)(&colors)
        {
            eprintln!("{}: {fault}", contender.name);
            return Ok(Outcome::WrongColoring);
        }
        colors.sort_unstable();
        colors.dedup();
        Ok(Outcome::Finished(Finished { seconds, colors: colors.len(), peak_bytes }))
    }
}

/// Passes on two lines and then the rest, each as soon as it is whole.
fn send_parts(output: impl Read, sender: &mpsc::Sender<Vec<u8>>) -> Result<()> {
    let mut output = BufReader::new(output);
    for is_line in [true, true, false] {
        let mut part = Vec::new();
        if is_line { output.read_until(b'\n', &mut part) } else { output.read_to_end(&mut part) }?;
        sender.send(part)?;
    }
    Ok(())
}

fn parse(parts: &[Vec<u8>]) -> Option<(f64, Vec<u32>)> {
    let [start, seconds, colors] = parts else {
        return None;
    };
    let seconds: f64 = str::from_utf8(seconds).ok()?.trim().parse().ok()?;
    let (colors, rest) = colors.as_chunks();
    let is_sound = start == b"start\n" && seconds > 0.0 && seconds.is_finite() && rest.is_empty();
    is_sound.then(|| (seconds, colors.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect()))
}
