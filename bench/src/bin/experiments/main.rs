//! Measures the papers' claims, and redraws the plots and tables of docs/experiments.md.

mod graphs;
mod prune;
mod u_fans;

use std::time::Instant;

use anyhow::{Result, ensure};
use clap::Parser;
use clap::builder::PossibleValuesParser;
use kempe::{Algorithm, Colorer, Effort, Graph, Stats, generate};
use kempe_bench::families::{Edges, Family};
use kempe_bench::figures::{Table, count, median, number};
use kempe_bench::page::Page;
use kempe_bench::plot::{self, Panel, Style};

/// The edges of each graph, unless their number is what varies.
const M: usize = 1 << 16;

const SEEDS: u64 = 3;

/// Measures the papers' claims, and redraws the plots and tables of docs/experiments.md.
#[derive(Parser)]
struct Options {
    /// Only the experiments with these names
    #[arg(value_parser = PossibleValuesParser::new(EXPERIMENTS.iter().map(|it| it.name).chain([prune::NAME, u_fans::NAME])))]
    names: Vec<String>,
    /// Print the tables, and leave the page as it is
    #[arg(long)]
    print: bool,
}

/// A family of graphs with one parameter.
struct Experiment {
    name: &'static str,
    parameter: &'static str,
    values: &'static [usize],
    graph: fn(usize) -> Result<Edges, kempe::Error>,
}

const EXPERIMENTS: [Experiment; 6] = [
    Experiment {
        name: "degree",
        parameter: "Δ",
        values: &[4, 16, 64, 256, 1024, 4096, 16384],
        graph: |delta| graphs::star_forests(M, 4, delta),
    },
    Experiment {
        name: "arboricity",
        parameter: "forests",
        values: &[1, 2, 4, 8, 16, 32, 64, 128],
        graph: |forests| graphs::star_forests(M, forests, 128),
    },
    Experiment {
        name: "size-skewed",
        parameter: "m",
        values: &[1 << 12, 1 << 14, 1 << 16, 1 << 18, 1 << 20],
        graph: |m| Family::PreferentialAttachment.generate(m),
    },
    Experiment {
        name: "size-regular",
        parameter: "m",
        values: &[1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18],
        graph: |m| Family::Regular(8).generate(m),
    },
    Experiment { name: "core", parameter: "core degree", values: &CORE_DEGREES, graph: core },
    Experiment {
        name: "dense",
        parameter: "Δ",
        values: &[3, 8, 16, 32, 64, 128, 256, 361],
        graph: |degree| generate::regular((M / degree * 2).max(degree + 1), degree, 0),
    },
];

const CORE_DEGREES: [usize; 8] = [8, 16, 32, 64, 96, 128, 192, 240];

fn core(degree: usize) -> Result<Edges, kempe::Error> {
    graphs::core_with_leaves(M, degree, 256)
}

/// Medians over the seeds, for each edge.
#[derive(Clone, Copy)]
struct Cost {
    steps: f64,
    nanoseconds: f64,
}

fn main() -> Result<()> {
    let Options { names, print } = Options::parse();
    let page = Page::new("experiments.md", !print);
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    for experiment in EXPERIMENTS.iter().filter(|experiment| is_wanted(experiment.name)) {
        println!("{}: steps an edge", experiment.name);
        experiment.run(&page)?;
    }
    if is_wanted(prune::NAME) {
        prune::run(&page)?;
    }
    if is_wanted(u_fans::NAME) {
        u_fans::run(&page)?;
    }
    page.set_block("hardware", kempe_bench::hardware())
}

impl Experiment {
    fn run(&self, page: &Page) -> Result<()> {
        // Greedy has no fans and no paths, so it has a time and no steps.
        let has_steps = |algorithm: Algorithm| algorithm != Algorithm::Greedy;
        let names = Algorithm::ALL.iter().filter(|&&it| has_steps(it)).map(|it| it.name());
        let mut table = Table::new([self.parameter, "w(G)/m"].into_iter().chain(names));
        let mut costs = vec![Vec::new(); Algorithm::ALL.len()];
        for &value in self.values {
            let graph = graphs::shuffled((self.graph)(value)?)?;
            let mut row = vec![count(value), number(Stats::new(&graph).mean_weight())];
            for (&algorithm, costs) in Algorithm::ALL.iter().zip(&mut costs) {
                let cost = measure(&graph, algorithm)?;
                costs.push((value as f64, cost));
                row.extend(has_steps(algorithm).then(|| number(cost.steps)));
            }
            table.push(row);
        }
        let panel = |y_label, y: fn(Cost) -> f64| {
            let line = |costs: &Vec<_>| costs.iter().map(|&(x, cost)| (x, y(cost))).collect();
            Panel { y_label, series: costs.iter().map(line).collect() }
        };
        let panels = [
            // Fewer steps would stretch the axis; the table has them.
            panel("steps an edge", |cost| if cost.steps < 0.1 { 0.0 } else { cost.steps }),
            panel("nanoseconds an edge", |cost| cost.nanoseconds),
        ];
        let styles: Vec<_> = Algorithm::ALL.iter().copied().map(style).collect();
        page.set_plot(self.name, &plot::lines(self.parameter, &styles, &panels)?)?;
        page.set_block(self.name, table)
    }
}

fn measure(graph: &Graph, algorithm: Algorithm) -> Result<Cost> {
    let effort = if algorithm == Algorithm::Auto { Effort::Fast } else { Effort::Default };
    let colorer = Colorer::new().algorithm(algorithm).effort(effort).threads(1);
    let (mut steps, mut nanoseconds) = (Vec::new(), Vec::new());
    for seed in 0..SEEDS {
        let start = Instant::now();
        let coloring = colorer.clone().seed(seed).color(graph)?;
        nanoseconds.push(start.elapsed().as_nanos() as f64);
        steps.push((coloring.work().fan_steps() + coloring.work().path_steps()) as f64);
        kempe::verify(graph, coloring.colors())?;
        let is_within_bound = coloring.num_colors() <= graph.max_degree() + 1;
        ensure!(is_within_bound || algorithm == Algorithm::Greedy, "{algorithm} exceeds Δ + 1");
    }
    let m = graph.num_edges() as f64;
    Ok(Cost { steps: median(steps) / m, nanoseconds: median(nanoseconds) / m })
}

/// An algorithm and its recursive form share a color, and the recursive one is dashed.
fn style(algorithm: Algorithm) -> Style {
    let color = match algorithm {
        Algorithm::ColorEdges | Algorithm::Recursive => 0,
        Algorithm::Sinnamon | Algorithm::SinnamonRecursive => 1,
        Algorithm::Gabow | Algorithm::GabowRecursive => 2,
        Algorithm::MisraGries => 3,
        Algorithm::NearLinear => 4,
        Algorithm::Greedy => 6,
        _ => 7,
    };
    Style { name: algorithm.to_string(), color, dashed: algorithm.name().ends_with("recursive") }
}
