//! The options of `Reader`, and what it gives.

use std::time::Instant;

use kempe::Graph;
use kempe_io::{Graph6Stream, LabeledGraph, Reader, Side};

use crate::support::{edges, read};

#[test]
fn repeats_are_merged_and_loops_dropped_unless_it_is_a_multigraph() {
    let text = "b a\na b\na a\nb a\nc a\n";
    let began = Instant::now();
    let simple = read(Reader::default().threads(2), text);
    assert!(simple.build_time() <= began.elapsed());
    assert_eq!(edges(&simple), "b-a c-a");
    assert_eq!((simple.repeats_merged(), simple.loops_dropped()), (2, 1));
    let all = read(Reader::new().multigraph(true), text);
    assert_eq!(edges(&all), "b-a a-b a-a b-a c-a");
    assert_eq!((all.repeats_merged(), all.loops_dropped()), (0, 0));
}

#[test]
fn labels_are_text() {
    let input = read(Reader::new(), "north centre\ncentre south\nsouth centre\n");
    assert_eq!((input.label(1).unwrap(), input.label(3)), ("centre".into(), None));
    assert!(input.warnings().is_empty());
    let input = read(Reader::new(), "007 7\n7 7.0\n");
    assert_eq!((&*edges(&input), input.graph().num_vertices()), ("007-7 7-7.0", 3));
}

#[test]
fn two_sides_may_share_a_label() {
    let input = read(Reader::new().bipartite(true), "1 1\n1 2\n");
    assert!(input.has_sides());
    assert_eq!((&*edges(&input), input.graph().num_vertices()), ("1-1 1-2", 3));
    for (u, v) in input.graph().edges() {
        assert_eq!((input.side(u), input.side(v)), (Some(Side::Left), Some(Side::Right)));
    }
    let plain = read(Reader::new(), "1 2\n");
    assert_eq!((plain.has_sides(), plain.side(0)), (false, None));
}

#[test]
fn columns_go_by_name_or_number() {
    let table = "day;home;away\nMon;Ajax;PSV\nTue;PSV;Ajax\n";
    let reader = Reader::new().multigraph(true);
    assert_eq!(edges(&read(reader.clone().columns("home", "away"), table)), "Ajax-PSV PSV-Ajax");
    assert_eq!(edges(&read(reader.columns(3, 2).skip_rows(1), table)), "PSV-Ajax Ajax-PSV");
}

#[test]
fn a_title_is_a_warning_unless_it_is_skipped() {
    let table = "Games of May\nsource,target\na,b\nb,c\n";
    let (guessed, told) = (read(Reader::new(), table), read(Reader::new().skip_rows(1), table));
    assert_eq!([edges(&guessed), edges(&told)], ["a-b b-c"; 2]);
    assert!(!guessed.warnings().is_empty() && told.warnings().is_empty());
    assert_eq!(edges(&read(Reader::new().skip_rows(0), "home,away\na,b\n")), "home-away a-b");
}

#[test]
fn a_code_page_must_be_named() {
    let bytes = &b"Zo\xeb Ann\nAnn Bo\n"[..];
    assert!(Reader::new().read(bytes, "names.txt").is_err());
    let input = Reader::new().encoding("windows-1252").read(bytes, "names.txt").unwrap();
    assert_eq!(edges(&input), "Zoë-Ann Ann-Bo");
}

#[test]
fn an_error_names_the_file_and_the_line() {
    let error = Reader::new().read(&b"p edge 2 1\ne 1 x\n"[..], "bad.col").unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("bad.col"), Some(2)));
    assert!(error.io_error().is_none() && error.to_string().starts_with("bad.col, line 2: "));
    assert!(Reader::new().skip_rows(1).read(&b"graph { a -- b }"[..], "g.dot").is_err());
}

#[test]
fn a_graph_can_be_labeled_without_a_file() {
    let graph = Graph::from_edges([(0, 1)]).unwrap();
    let input = LabeledGraph::new(graph.clone(), ["ann", "bob", "cy"]).unwrap();
    assert_eq!((&*edges(&input), input.graph().num_vertices()), ("ann-bob", 3));
    assert_eq!(input.format(), None);
    assert!(LabeledGraph::new(graph.clone(), ["ann"]).is_err());
    assert_eq!(edges(&graph.into()), "0-1");
}

#[test]
fn a_stream_of_graphs_ends_after_an_error() {
    let mut stream = Graph6Stream::new(&b"Bw\n:Fa@x^\n!\nBw\n"[..], "many.g6").unwrap();
    for expected in [(1, "Bw", 3), (2, ":Fa@x^", 4)] {
        let line = stream.next().unwrap().unwrap();
        assert_eq!((line.number(), line.text(), line.graph().num_edges()), expected);
    }
    assert_eq!(stream.next().unwrap().unwrap_err().line(), Some(3));
    assert!(stream.next().is_none());
}
