//! Measures `DynamicColoring`, and rewrites the table of docs/constraints.md.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::Parser;
use kempe::{DynamicColoring, Graph, generate};
use kempe_bench::figures::{Table, count, median, number};
use kempe_bench::page::Page;

type Ends = (u32, u32);

/// The messages in the replay's window.
const WINDOW: usize = 20_000;

/// The edges of a graph under churn.
const EDGES: usize = 1_000_000;

const RUNS: usize = 3;

/// Measures `DynamicColoring`, and rewrites the table of docs/constraints.md.
#[derive(Parser)]
struct Options {
    /// An edge list in order of time, such as SNAP's email-Eu-core-temporal.txt.gz
    temporal: PathBuf,
    /// Print the table, and leave the page as it is
    #[arg(long)]
    print: bool,
}

/// A first graph and its updates, all worked out before the clock starts.
#[derive(Default)]
struct Script {
    first: Vec<Ends>,
    steps: Vec<Step>,
    inserted: usize,
}

/// Edges are numbered in the order in which they came.
#[derive(Clone, Copy)]
enum Step {
    Insert(Ends),
    Remove(u32),
}

impl Script {
    /// Returns the edge's number.
    fn insert(&mut self, ends: Ends) -> u32 {
        self.steps.push(Step::Insert(ends));
        self.inserted += 1;
        (self.first.len() + self.inserted - 1) as u32
    }

    fn remove(&mut self, edge: u32) {
        self.steps.push(Step::Remove(edge));
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    let file = kempe_io::Reader::new().multigraph(true).read_path(&options.temporal)?;
    let messages: Vec<Ends> = file.graph().edges().collect();
    let mut table = Table::new([
        "workload",
        "mode",
        "updates",
        "last Δ",
        "last colors",
        "last highest color",
        "million updates a second",
        "recolored for each insertion",
        "worst",
    ]);
    let mut measure = |name: &str, script: Script, spares: &[u32]| -> Result<()> {
        let first = DynamicColoring::from_graph(&Graph::from_edges(script.first.clone())?);
        let mut adaptive = first.clone();
        adaptive.make_adaptive();
        let with_spare = |&spare| (format!("{spare} spare"), first.clone().spare_colors(spare));
        for (mode, live) in spares.iter().map(with_spare).chain([("adaptive".into(), adaptive)]) {
            table.push([name.to_owned(), mode].into_iter().chain(run(&script, &live)?));
        }
        Ok(())
    };
    measure("replay, simple graph", replay_pairs(&messages), &[0])?;
    measure("replay, an edge for each message", replay_messages(&messages), &[0])?;
    measure("churn, R-MAT", churn(generate::rmat(17, 2 * EDGES, 0)?), &[0])?;
    let preferential = generate::preferential_attachment(2 * EDGES / 10, 10, 0)?;
    measure("churn, preferential attachment", churn(preferential), &[0])?;
    measure("churn, 3-regular", rewire(generate::regular(2 * (EDGES / 3), 3, 0)?), &[0])?;
    measure("churn, 32-regular", rewire(generate::regular(EDGES / 16, 32, 0)?), &[0, 2, 8])?;
    measure("hubs come and go on a grid", hubs(generate::grid(700, 700, false)?), &[0])?;
    let page = Page::new("constraints.md", !options.print);
    page.set_block("updates", format!("{table}\n{}", kempe_bench::hardware()))
}

/// Plays the script, verifies where it ends, and returns the measured cells of its row.
fn run(script: &Script, first: &DynamicColoring) -> Result<[String; 7]> {
    let (mut rates, mut last) = (Vec::new(), None);
    for _ in 0..RUNS {
        let mut live = first.clone();
        let mut handles: Vec<_> = live.edges().map(|(handle, ..)| handle).collect();
        let (mut total, mut worst) = (0, 0);
        let clock = Instant::now();
        for &step in &script.steps {
            let update = match step {
                Step::Insert((u, v)) => live.insert(u, v).inspect(|it| handles.push(it.edge()))?,
                Step::Remove(edge) => live.remove(handles[edge as usize])?,
            };
            total += update.recolored().len();
            worst = update.recolored().len().max(worst);
        }
        rates.push(script.steps.len() as f64 / clock.elapsed().as_secs_f64() / 1e6);
        last = Some((live, total, worst));
    }
    let (live, total, worst) = last.context("there were no runs")?;
    let (edges, colors): (Vec<_>, Vec<_>) = live.edges().map(|(_, ends, c)| (ends, c)).unzip();
    kempe::verify(&Graph::from_edges(edges)?, &colors)?;
    Ok([
        count(script.steps.len()),
        count(live.max_degree()),
        count(live.num_colors()),
        count(colors.iter().max().map_or(0, |&highest| highest as usize)),
        number(median(rates)),
        format!("{:.4}", total as f64 / script.inserted.max(1) as f64),
        count(worst),
    ])
}

fn replay_messages(messages: &[Ends]) -> Script {
    let mut script = Script::default();
    for (place, &ends) in messages.iter().enumerate() {
        if let Some(oldest) = place.checked_sub(WINDOW) {
            script.remove(oldest as u32);
        }
        script.insert(ends);
    }
    script
}

fn unordered((u, v): Ends) -> Ends {
    (u.min(v), u.max(v))
}

/// A pair has an edge while it has a message in the window.
fn replay_pairs(messages: &[Ends]) -> Script {
    let mut script = Script::default();
    // For each pair, its edge and the place of its latest message.
    let mut present = HashMap::<Ends, (u32, usize)>::new();
    for (place, &ends) in messages.iter().enumerate() {
        if let Some(oldest) = place.checked_sub(WINDOW) {
            let pair = unordered(messages[oldest]);
            let (edge, latest) = present[&pair];
            if latest == oldest {
                present.remove(&pair);
                script.remove(edge);
            }
        }
        present.entry(unordered(ends)).or_insert_with(|| (script.insert(ends), 0)).1 = place;
    }
    script
}

/// The numbers below `count` in a random order.
fn random_order(count: usize, seed: u64) -> Vec<usize> {
    let mut loops: Vec<Ends> = (0..count as u32).map(|id| (id, id)).collect();
    generate::shuffle(&mut loops, seed);
    loops.into_iter().map(|(id, _)| id as usize).collect()
}

/// Begins with a random half of `edges`, and replaces those one by one with the other half.
fn churn(mut edges: Vec<Ends>) -> Script {
    generate::shuffle(&mut edges, 0);
    let later = edges.split_off(edges.len() / 2);
    let order = random_order(edges.len(), 1);
    let mut script = Script { first: edges, ..Script::default() };
    for (edge, ends) in order.into_iter().zip(later) {
        script.remove(edge as u32);
        script.insert(ends);
    }
    script
}

/// One hub after another gains edges to random vertices, and loses all but the latest few.
fn hubs(grid: Vec<Ends>) -> Script {
    let vertices = grid.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap_or(0);
    let mut script = Script { first: grid, ..Script::default() };
    for hub in vertices..vertices + 10 {
        let leaves = random_order(vertices as usize, hub.into()).into_iter().take(EDGES / 10);
        let spokes: Vec<_> = leaves.map(|leaf| script.insert((hub, leaf as u32))).collect();
        spokes[..spokes.len() - 100].iter().for_each(|&edge| script.remove(edge));
    }
    script
}

/// Lets random pairs of edges swap partners, which keeps the degrees and a simple graph.
fn rewire(mut edges: Vec<Ends>) -> Script {
    generate::shuffle(&mut edges, 0);
    let mut pairs: HashSet<Ends> = edges.iter().copied().map(unordered).collect();
    let order = random_order(edges.len(), 1);
    let mut script = Script { first: edges, ..Script::default() };
    for two in order.chunks_exact(2) {
        let ((a, b), (c, d)) = (script.first[two[0]], script.first[two[1]]);
        let swapped = [(a, c), (b, d)];
        if swapped.iter().all(|&(u, v)| u != v && pairs.insert(unordered((u, v)))) {
            two.iter().for_each(|&edge| script.remove(edge as u32));
            swapped.into_iter().for_each(|ends| _ = script.insert(ends));
        }
    }
    script
}
