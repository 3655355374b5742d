//! Runs a command in a process of its own, under a memory limit, and learns what it used.
//!
//! Linux starts a child's peak memory at its parent's size, and the benchmark holds whole graphs.
//! So a small supervisor process stands between the two.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use tempfile::TempDir;

/// Starts supervised commands, one at a time.
pub struct Launcher {
    folder: TempDir,
    memory_gib: u32,
}

pub struct Usage {
    pub seconds: f64,
    pub peak_bytes: f64,
}

/// The last words of a command that failed.
#[derive(Debug)]
pub struct Failure(pub String);

impl Launcher {
    pub fn new(memory_gib: u32) -> Result<Self> {
        Ok(Self { folder: tempfile::tempdir()?, memory_gib })
    }

    /// A place for a file that lasts as long as the benchmark.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Starts `command`. Killing the child that this returns kills the command too.
    pub fn start(&self, command: &[OsString], input: Stdio, output: Stdio) -> Result<Child> {
        let mut supervisor = Command::new(THIS_PROGRAM);
        supervisor.arg("supervise").arg(self.memory_gib.to_string()).arg(self.scratch("usage"));
        supervisor.arg("--").args(command).env("RUST_BACKTRACE", "0");
        supervisor.stdin(input).stdout(output).stderr(File::create(self.scratch("errors"))?);
        supervisor.spawn().context("cannot start a process")
    }

    pub fn finish(&self, mut child: Child) -> Result<Result<Usage, Failure>> {
        if !child.wait()?.success() {
            let errors = String::from_utf8_lossy(&fs::read(self.scratch("errors"))?).into_owned();
            return Ok(Err(Failure(errors.trim().to_owned())));
        }
        let report = fs::read_to_string(self.scratch("usage"))?;
        let (seconds, kib) = report.split_once(' ').context("the supervisor left no report")?;
        Ok(Ok(Usage { seconds: seconds.parse()?, peak_bytes: 1024.0 * kib.parse::<f64>()? }))
    }

    /// Runs a command to its end, with its standard output in the scratch file `output`.
    pub fn run(&self, command: &[OsString], output: &str) -> Result<Result<Usage, Failure>> {
        // A file that is cut to nothing and filled again is sent to the disk at once, and that would
        // run beside the next command.
        let _ = fs::remove_file(self.scratch(output));
        let output = File::create(self.scratch(output))?;
        self.finish(self.start(command, Stdio::null(), output.into())?)
    }
}

impl Failure {
    /// Going by what Rust, C++ and Python say when an allocation is refused.
    pub fn is_out_of_memory(&self) -> bool {
        let signs = ["memory allocation of", "bad_alloc", "MemoryError", "not enough memory"];
        signs.iter().any(|sign| self.0.contains(sign))
    }
}

/// This executable, even if a build has replaced its file since it started.
pub const THIS_PROGRAM: &str = "/proc/self/exe";

#[derive(clap::Args)]
pub struct Supervisor {
    memory_gib: u64,
    report: PathBuf,
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

impl Supervisor {
    pub fn run(self) -> Result<()> {
        let name = self.command[0].display();
        let limit =
            libc::rlimit { rlim_cur: self.memory_gib << 30, rlim_max: self.memory_gib << 30 };
        let confine = move || {
            // SAFETY: both calls only read their arguments.
            let failed = unsafe {
                libc::setrlimit(libc::RLIMIT_AS, &limit) != 0
                    || libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL) != 0
            };
            if failed { Err(io::Error::last_os_error()) } else { Ok(()) }
        };
        let mut command = Command::new(&self.command[0]);
        // SAFETY: `confine` makes two system calls, and neither allocates nor takes a lock.
        unsafe { command.args(&self.command[1..]).pre_exec(confine) };
        let start = Instant::now();
        let status = command.status().with_context(|| format!("cannot run {name}"))?;
        let seconds = start.elapsed().as_secs_f64();
        anyhow::ensure!(status.success(), "{name} ended with {status}");
        Ok(fs::write(&self.report, format!("{seconds} {}", peak_kib_of_children()))?)
    }
}

fn peak_kib_of_children() -> libc::c_long {
    // SAFETY: `rusage` is plain numbers, and the call writes no more than one.
    unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage.ru_maxrss
    }
}
