//! Ctrl-C, SIGTERM and SIGHUP.

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::thread::sleep;
use std::time::Duration;

use crate::support::{Folder, Run};

fn send(folder: &Folder, signal: &str, child: &Child) {
    folder.shell(&format!("kill -{signal} {}", child.id())).done();
}

#[test]
fn a_signal_while_writing_leaves_the_earlier_file_and_no_draft() {
    // The report names the hub, and so is too long for the pipe: the program waits there, with
    // its output drafted.
    let hub = "h".repeat(200_000);
    let graph = format!("a b\n{hub} a\n{hub} b\n{hub} c\n");
    let folder = Folder::with(&[("g.txt", &graph), ("out.tsv", "earlier")]);
    for (signal, number) in [("INT", 2), ("TERM", 15), ("HUP", 1)] {
        let mut child = folder.spawn("color g.txt --effort best -o out.tsv --report -");
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(folder.list().len(), 3);
        send(&folder, signal, &child);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(folder.read("out.tsv"), "earlier");
        assert_eq!(folder.list(), ["g.txt", "out.tsv"]);
    }
}

#[test]
fn a_hangup_that_was_ignored_stays_so() {
    let hub = "h".repeat(200_000);
    let folder = Folder::with(&[("g.txt", &format!("a b\n{hub} a\n{hub} b\n{hub} c\n"))]);
    let script = "trap '' HUP
        sh -c 'echo $$ > pid; exec \"$KEMPE\" color g.txt -o out.tsv --report -' |
        { head -c 1; kill -HUP $(cat pid); cat; }";
    folder.shell(script).done();
    assert_eq!(folder.read("out.tsv").lines().count(), 4);
}

#[test]
fn ctrl_c_in_a_search_writes_the_best_so_far() {
    let folder = Folder::with(&[]);
    folder.run("generate regular 200 6 -o g.txt").done();
    // An interrupt that comes before the search ends the program, so try later and later.
    let interrupted = (0..8).map(|attempt| {
        let child = folder.spawn(
            "color g.txt --distance 2 --effort best --time-limit 1e6 -o c.tsv --report r.json",
        );
        sleep(Duration::from_millis(100 << attempt));
        send(&folder, "INT", &child);
        Run::of(child)
    });
    let run = { interrupted }.find(|run| run.status.is_some()).expect("one reaches the search");
    run.ends(0, &["not proven optimal"]);
    let report = folder.json("r.json");
    assert_eq!([&report["optimal"], &report["stopped_early"]], [false, true]);
    folder.run("verify g.txt c.tsv --distance 2").done();
}
