//! Reading a coloring against its graph.

use kempe_io::{Conflict, EdgeColors, OutputFormat, Reader, UnknownEdge, Writer};

use crate::support::read;

fn on_path(text: &str) -> EdgeColors {
    read(Reader::new(), "a b\nb c\n").read_coloring(text.as_bytes(), "colors").unwrap()
}

#[test]
fn a_wrong_coloring_is_no_error() {
    let found = on_path("c b 1\nc d 0\nb c 2\n");
    assert_eq!(found.colors(), [None, Some(1)]);
    let [UnknownEdge { line: 2, labels, .. }] = found.unknown_edges() else { panic!("{found:?}") };
    assert_eq!(labels, &["c", "d"]);
    assert!(matches!(found.conflicts(), [Conflict { line: 3, edge: 1, colors: [1, 2], .. }]));
}

#[test]
fn an_edge_may_be_left_uncolored() {
    for text in ["a,b,\nb,c,4\n", "a b -1\nb c 4\n", r#"[["a", "b", null], ["b", "c", 4]]"#] {
        assert_eq!(on_path(text).colors(), [None, Some(4)], "{text}");
    }
}

#[test]
fn what_is_written_reads_back_on_parallel_edges() {
    let input = read(Reader::new().multigraph(true), "a b\na b\nb =c\n");
    for format in [OutputFormat::Tsv, OutputFormat::Csv, OutputFormat::Json] {
        let mut text = Vec::new();
        Writer::new(format).write(&input, &[5, 0, 1], &mut text).unwrap();
        let found = input.read_coloring(&text[..], "colors").unwrap();
        assert_eq!(found.colors(), [5, 0, 1].map(Some), "{format}");
    }
}
