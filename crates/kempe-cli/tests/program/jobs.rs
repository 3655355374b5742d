//! Runs the page of whole jobs: each `sh` block, which must print the lines of the `text` block
//! below it.

use std::fs;
use std::path::Path;

use crate::support::Folder;

#[test]
fn each_job_prints_what_the_page_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = Folder::with(&[]);
    for entry in fs::read_dir(root.join("examples/jobs")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let page = fs::read_to_string(root.join("docs/jobs.md")).unwrap();
    let blocks: Vec<_> = page.split("```").skip(1).step_by(2).collect();
    assert!(blocks.len() >= 10);
    for job in blocks.chunks(2) {
        let script = job[0].strip_prefix("sh\n").unwrap();
        let setup = "set -e; exec 2>&1; kempe() { \"$KEMPE\" \"$@\"; }";
        let run = folder.shell(&format!("{setup}\n{script}"));
        assert!(run.status == Some(0) && !run.out.contains("warning"), "{script}{}", run.out);
        let mut printed = run.out.lines();
        for line in job[1].strip_prefix("text\n").unwrap().lines() {
            assert!(printed.any(|other| other == line), "no {line:?} in\n{}", run.out);
        }
    }
}
