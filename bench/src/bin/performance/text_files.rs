//! The whole program, from a text file to a text file, beside awk copying that file.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, anyhow, ensure};
use kempe::Graph;
use kempe_bench::families::Family;
use kempe_bench::figures::{Table, median, number};

use crate::{Bench, peers};

const COMMANDS: [&str; 4] = ["awk", "color, 1 thread", "color, 2 threads", "verify"];

pub fn run(bench: &Bench) -> Result<()> {
    let (program, launcher) = (program(bench)?, &bench.launcher);
    let input = launcher.scratch("edges.txt");
    let kempe = |threads| {
        let words = ["color", "--quiet", "--effort", "fast", "--threads", threads];
        let words = words.into_iter().map(OsString::from);
        [program.clone().into()].into_iter().chain(words).chain([input.clone().into()]).collect()
    };
    let awk = vec!["awk".into(), "{print $1, $2, 0}".into(), input.clone().into()];
    let files = [input.clone(), launcher.scratch(COMMANDS[1])].map(OsString::from);
    let check = [program.clone().into(), "verify".into()].into_iter().chain(files).collect();
    let commands: [Vec<OsString>; 4] = [awk, kempe("1"), kempe("2"), check];

    let mut table = Table::new(["file", "command", "seconds", "bytes an edge"]);
    for (name, family, is_shuffled) in peers::generated(bench).filter(|it| it.1 == Family::Rmat) {
        eprintln!("{name}: text file to text file");
        let graph = peers::generate(family, 10 * bench.edges(), is_shuffled)?;
        let mut file = BufWriter::new(File::create(&input)?);
        graph.edges().try_for_each(|(u, v)| writeln!(file, "{u} {v}"))?;
        file.into_inner()?.sync_all()?;

        let mut runs = [const { Vec::new() }; 4];
        for _ in 0..bench.options.runs {
            for ((label, command), runs) in COMMANDS.iter().zip(&commands).zip(&mut runs) {
                let usage = launcher.run(command, label)?;
                runs.push(usage.map_err(|failure| anyhow!("{label}: {}", failure.0))?);
            }
        }
        let [one, two] = [1, 2].map(|index| fs::read_to_string(launcher.scratch(COMMANDS[index])));
        let output = one?;
        ensure!(output == two?, "{name}: one thread and two give different output");
        verify(&graph, &output).with_context(|| format!("{name}: the output is wrong"))?;

        let seconds = runs.each_ref().map(|runs| median(runs.iter().map(|run| run.seconds)));
        let peaks = runs.map(|runs| runs.iter().map(|run| run.peak_bytes).fold(0.0, f64::max));
        let bytes = peaks.map(|peak| peak / graph.num_edges() as f64);
        for ((label, seconds), bytes) in COMMANDS.into_iter().zip(seconds).zip(bytes) {
            table.push([name.clone(), label.into(), number(seconds), number(bytes)]);
        }
    }
    bench.page.set_block("text-files", table)
}

fn program(bench: &Bench) -> Result<PathBuf> {
    if let Some(program) = &bench.options.kempe {
        return Ok(program.clone());
    }
    let target = kempe_bench::root().join("target");
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--release", "--package", "kempe-cli", "--target-dir"]).arg(&target);
    ensure!(cargo.current_dir(kempe_bench::root()).status()?.success(), "cannot build kempe");
    Ok(target.join("release/kempe"))
}

fn verify(graph: &Graph, output: &str) -> Result<()> {
    let (mut edges, mut colors) = (graph.edges(), Vec::new());
    for line in output.lines() {
        let mut cells = line.split('\t').map(|cell| cell.parse::<u32>().ok());
        let mut cell = || cells.next().flatten().with_context(|| format!("cannot read `{line}`"));
        ensure!(edges.next() == Some((cell()?, cell()?)), "`{line}` is not the next edge");
        colors.push(cell()?);
    }
    Ok(kempe::verify(graph, &colors)?)
}
