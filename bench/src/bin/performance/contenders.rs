//! Who takes part, and on which graphs.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use kempe::Stats;

use crate::Bench;
use crate::process::THIS_PROGRAM;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Counting the degrees, which no algorithm can do without.
    Floor,
    Fast,
    Default,
    /// Misra and Gries's algorithm in rustworkx or Boost.
    Library,
    LibraryGreedy,
    LibraryBipartite,
    /// Given by `--peer`, or ColPack.
    Guest,
}

impl Kind {
    pub fn is_library(self) -> bool {
        matches!(self, Self::Library | Self::LibraryGreedy | Self::LibraryBipartite)
    }

    pub fn is_peer(self) -> bool {
        self.is_library() || self == Self::Guest
    }

    pub fn runs_on(self, stats: &Stats) -> bool {
        match self {
            Self::Floor | Self::Fast | Self::Default | Self::LibraryGreedy | Self::Guest => true,
            Self::Library => stats.num_repeats() == 0,
            Self::LibraryBipartite => stats.is_bipartite(),
        }
    }
}

pub struct Contender {
    pub name: String,
    pub kind: Kind,
    pub command: Vec<OsString>,
}

impl Contender {
    pub fn worker(name: &str, kind: Kind) -> Self {
        let worker = name.to_lowercase().replace([' ', '–'], "-");
        let command = [THIS_PROGRAM, "work", &worker].map(OsString::from).into();
        Self { name: name.to_owned(), kind, command }
    }

    /// Named after the last word of its command.
    fn guest(line: &str) -> Result<Self> {
        let words = shlex::split(line).with_context(|| format!("unbalanced quotes in `{line}`"))?;
        let name = words.last().and_then(|word| Path::new(word).file_stem());
        let name = name.with_context(|| format!("`--peer {line}` names no program"))?;
        let name = name.to_string_lossy().into_owned();
        Ok(Self { name, kind: Kind::Guest, command: words.into_iter().map(Into::into).collect() })
    }
}

pub fn all(bench: &Bench) -> Result<Vec<Contender>> {
    let mut contenders = vec![
        Contender::worker("floor", Kind::Floor),
        Contender::worker("fast", Kind::Fast),
        Contender::worker("default", Kind::Default),
        Contender::worker("rustworkx Misra–Gries", Kind::Library),
        Contender::worker("rustworkx greedy", Kind::LibraryGreedy),
        Contender::worker("rustworkx bipartite", Kind::LibraryBipartite),
    ];
    if bench.wants_contender("Boost") {
        let program =
            compile(bench, "boost", "-DBOOST_ALLOW_DEPRECATED_HEADERS", "libboost-graph-dev")?;
        contenders.push(Contender {
            name: "Boost".into(),
            kind: Kind::Library,
            command: vec![program],
        });
    }
    for line in &bench.options.peer {
        contenders.push(Contender::guest(line)?);
    }
    contenders.retain(|contender| bench.wants_contender(&contender.name));
    Ok(contenders)
}

/// Builds one of the programs in bench/peers, which needs a `flag` and a Debian `package`.
pub fn compile(bench: &Bench, name: &str, flag: &str, package: &str) -> Result<OsString> {
    let (program, source) = (bench.launcher.scratch(name), format!("bench/peers/{name}.cpp"));
    let mut compiler = Command::new("c++");
    compiler.args(["-O3", "-DNDEBUG", "-o"]).arg(&program).arg(kempe_bench::root().join(&source));
    ensure!(
        compiler.arg(flag).status().is_ok_and(|status| status.success()),
        "cannot build {source}: install g++ and {package}, or pick others with --contender"
    );
    Ok(program.into())
}
