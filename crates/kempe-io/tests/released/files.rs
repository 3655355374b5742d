//! The functions that take a path.

use std::fs;
use std::io::{ErrorKind, Write};

use kempe_io::{Graph6Stream, OutputFile, Reader, Writer};

use crate::support::edges;

#[test]
fn files_are_read_and_written_by_path() {
    let folder = tempfile::tempdir().unwrap();
    let [graph, colors] = ["graph.g6", "colors.tsv.gz"].map(|name| folder.path().join(name));
    let missing = Reader::new().read_path(&graph).unwrap_err();
    assert_eq!(missing.io_error().unwrap().kind(), ErrorKind::NotFound);

    fs::write(&graph, "A_\n").unwrap();
    assert_eq!(Graph6Stream::open(&graph).unwrap().count(), 1);
    let input = Reader::new().read_path(&graph).unwrap();
    assert_eq!(edges(&input), "0-1");
    Writer::default().write_path(&input, &[3], &colors).unwrap();
    assert!(fs::read(&colors).unwrap().starts_with(&[0x1f, 0x8b]));
    assert!(Writer::default().write_path(&input, &[], &colors).is_err());
    assert_eq!(input.read_coloring_path(&colors).unwrap().colors(), [Some(3)]);
}

#[test]
fn an_output_file_is_replaced_only_by_a_commit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("colors.tsv");
    fs::write(&path, "old").unwrap();
    for (commits, expected) in [(false, "old"), (true, "new")] {
        let mut file = OutputFile::open(&path).unwrap();
        assert!(file.replaces().unwrap().ends_with("colors.tsv") && file.draft().is_none());
        file.write_all(b"new").unwrap();
        file.flush().unwrap();
        let draft = file.draft().unwrap().to_owned();
        assert!(draft.exists() && fs::read(&path).unwrap() == b"old");
        if commits {
            file.commit().unwrap()
        } else {
            drop(file)
        }
        assert!(!draft.exists());
        assert_eq!(fs::read_to_string(&path).unwrap(), expected);
    }
    assert!(OutputFile::open(folder.path().join("absent/colors.tsv")).is_err());
}
