//! The program as a whole: help, the version, completions and exit statuses.

use std::ffi::OsString;
use std::process::Stdio;

use crate::support::{Folder, PATH};

// Generic, so that the compiler also refuses a new bound.
fn _signature<Args: IntoIterator<Item: Into<OsString>>>() -> fn(Args) -> u8 {
    kempe_cli::run
}

#[test]
fn the_library_returns_the_exit_status() {
    assert_eq!(kempe_cli::run(["kempe", "--version"]), 0);
}

#[test]
fn help_and_the_version_go_to_standard_output() {
    let folder = Folder::with(&[]);
    for command in ["", "color", "verify", "stats", "index", "generate", "completions"] {
        for line in
            [format!("{command} -h"), format!("{command} --help"), format!("help {command}")]
        {
            assert!(folder.assert_done(&line).contains(&format!("kempe {command}")), "{line}");
        }
    }
    for flag in ["-V", "--version"] {
        assert!(folder.assert_done(flag).contains(env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn each_shell_has_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Folder::with(&[]).assert_done(&format!("completions {shell}")).contains("effort"));
    }
}

#[test]
fn bad_usage_bad_input_and_failed_io_end_with_2() {
    let folder = Folder::with(&[("g.txt", PATH), ("bad.col", "p edge 2 1\ne 1 x\n")]);
    folder.write("clash.tsv", "a b 0\nb c 0\n");
    folder.write("out.tsv", "earlier");
    for line in [
        "",
        "no-such-command",
        "color g.txt --no-such-flag",
        "color g.txt --effort ?",
        "color g.txt --distance 0",
        "color g.txt --effort best --time-limit -1",
        "color g.txt --algorithm misra-gries --restarts",
        "color g.txt --fixed clash.tsv",
        "color g.txt -o absent/out.tsv",
        "color absent.txt",
        "color bad.col -o out.tsv",
        "verify g.txt",
        "verify g.txt absent.tsv",
        "stats bad.col",
        "index bad.col",
        "generate regular 5 3",
        "completions ?",
    ] {
        let run = folder.run(line);
        assert_eq!((run.status, &*run.out, run.err.is_empty()), (Some(2), "", false), "{line}");
    }
    assert_eq!(folder.read("out.tsv"), "earlier");
    assert!(folder.run("color bad.col").err.contains("bad.col, line 2"));
}

#[test]
fn a_reader_that_leaves_early_is_no_failure() {
    let folder = Folder::with(&[]);
    let mut child = folder.command("generate complete 500").stdout(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(0));
}
