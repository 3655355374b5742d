//! Times Kempe beside its peers, and rewrites the figures of docs/performance.md. For Linux.

mod billion;
mod contenders;
mod hyperedges;
mod peers;
mod process;
mod protocol;
mod rules;
mod scaling;
mod small_call;
mod text_files;
mod worker;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, Subcommand, ValueEnum};
use kempe_bench::page::Page;

use crate::process::Launcher;

/// Times Kempe beside its peers, and rewrites the figures of docs/performance.md.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Options {
    /// Graph files to time as well, in any format that kempe reads
    files: Vec<PathBuf>,
    /// A file of hyperedges to time beside ColPack
    #[arg(long, value_name = "FILE")]
    hyperedges: Vec<PathBuf>,
    /// Another program to time, by the protocol in docs/performance.md
    #[arg(long, value_name = "COMMAND")]
    peer: Vec<String>,
    /// Run only these parts; the page keeps its other figures
    #[arg(long, value_delimiter = ',', value_name = "PARTS")]
    only: Vec<Part>,
    /// Run the billion edges too, which takes minutes and up to 16 GB
    #[arg(long)]
    billion: bool,
    /// Print the figures, and leave the page as it is
    #[arg(long)]
    print: bool,
    /// Only graphs with one of these words in their name; implies --print
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    graph: Vec<String>,
    /// Only contenders with one of these words in their name; implies --print
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    contender: Vec<String>,
    /// Scale every graph to this many edges in place of a million; implies --print
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1000..))]
    edges: Option<u32>,
    /// The runs of which the median counts; slow contenders get fewer
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// A peer's time limit
    #[arg(long, default_value_t = 3, value_name = "SECONDS")]
    time_limit: u32,
    /// A peer's time limit on preferential attachment and R-MAT
    #[arg(long, default_value_t = 600, value_name = "SECONDS")]
    headline_limit: u32,
    /// The address space that each process may have
    #[arg(long, default_value_t = 20, value_name = "GIB")]
    memory_limit: u32,
    /// The kempe program, in place of a release build of this checkout
    #[arg(long, value_name = "PATH")]
    kempe: Option<PathBuf>,
    #[command(subcommand)]
    role: Option<Role>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Peers,
    SmallCall,
    Hyperedges,
    Scaling,
    Rules,
    TextFiles,
    Billion,
}

/// The processes that the benchmark starts from its own executable.
#[derive(Subcommand)]
enum Role {
    #[command(hide = true)]
    Supervise(process::Supervisor),
    #[command(hide = true)]
    Work { worker: worker::Worker },
    #[command(hide = true)]
    Billion { edges: usize },
    #[command(hide = true)]
    Rule { rule: rules::Rule, edges: usize },
}

/// What each part of the benchmark works with.
struct Bench {
    options: Options,
    launcher: Launcher,
    page: Page,
}

impl Bench {
    /// The edges of a standard graph.
    fn edges(&self) -> usize {
        self.options.edges.unwrap_or(1_000_000) as usize
    }

    fn wants_graph(&self, name: &str) -> bool {
        passes(&self.options.graph, name)
    }

    fn wants_contender(&self, name: &str) -> bool {
        passes(&self.options.contender, name)
    }
}

fn passes(words: &[String], name: &str) -> bool {
    words.is_empty() || words.iter().any(|word| name.to_lowercase().contains(&word.to_lowercase()))
}

fn main() -> Result<()> {
    let options = Options::parse();
    match options.role {
        Some(Role::Supervise(supervisor)) => supervisor.run(),
        Some(Role::Work { worker }) => worker.run(),
        Some(Role::Billion { edges }) => billion::work(edges),
        Some(Role::Rule { rule, edges }) => rule.work(edges),
        None => run(options),
    }
}

fn run(options: Options) -> Result<()> {
    let is_standard =
        options.graph.is_empty() && options.contender.is_empty() && options.edges.is_none();
    let page = Page::new("performance.md", is_standard && !options.print);
    let bench = Bench { launcher: Launcher::new(options.memory_limit)?, options, page };
    let Options { only, billion, .. } = &bench.options;
    for part in Part::value_variants() {
        let unasked = if *part == Part::Billion { *billion } else { only.is_empty() };
        if !(unasked || only.contains(part)) {
            continue;
        }
        match part {
            Part::Peers => peers::run(&bench),
            Part::SmallCall => small_call::run(&bench),
            Part::Hyperedges => hyperedges::run(&bench),
            Part::Scaling => scaling::run(&bench),
            Part::Rules => rules::run(&bench),
            Part::TextFiles => text_files::run(&bench),
            Part::Billion => billion::run(&bench),
        }?;
    }
    bench.page.set_block("hardware", kempe_bench::hardware())
}
