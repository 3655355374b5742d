//! The input options, which `color`, `verify` and `stats` all take.

use crate::support::{Folder, parse};

/// All three commands must find so many vertices and edges.
#[track_caller]
fn assert_reads(content: &[u8], flags: &str, [vertices, edges]: [u64; 2]) {
    let folder = Folder::with(&[]);
    folder.write("graph", content);
    let report = folder.report(&format!("graph {flags}"));
    let stats = parse(&folder.assert_done(&format!("stats graph --json {flags}")));
    for found in [report, stats] {
        assert_eq!([&found["vertices"], &found["edges"]], [vertices, edges], "{flags}");
    }
    folder.assert_done(&format!("verify graph out.tsv {flags}"));
}

#[test]
fn each_option_shapes_the_graph() {
    assert_reads(b"1 2\n2 1\n1 1\n", "", [2, 1]);
    assert_reads(b"1 2\n2 1\n1 1\n", "--multigraph", [2, 3]);
    assert_reads(b"1 2\n2 1\n1 1\n", "--bipartite", [4, 3]);
    assert_reads(b"day,x,y\n1,a,b\n2,b,c\n", "--columns x,y", [3, 2]);
    assert_reads(b"1,a,b\n2,b,c\n3,c,a\n", "--columns 2,3", [3, 3]);
    assert_reads(b"8 9\n1 2\n2 3\n", "--skip-rows 1", [3, 2]);
    assert_reads(b"home,away\na,b\n", "--skip-rows 0", [4, 2]);
    for encoding in ["windows-1252", "gbk", "shift_jis"] {
        assert_reads(b"a \xe0\xe0\nb a\n", &format!("--encoding {encoding}"), [3, 2]);
    }
}

#[test]
fn each_format_can_be_named() {
    let graphml = r#"<graphml><graph><node id="a"/><node id="b"/>
        <edge source="a" target="b"/></graph></graphml>"#;
    for (format, text) in [
        ("edgelist", "1 2\n"),
        ("csv", "1,2\n"),
        ("CSV", "1,2\n"),
        ("tsv", "1\t2\n"),
        ("mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n"),
        ("metis", "2 1\n2\n1\n"),
        ("dimacs", "p edge 2 1\ne 1 2\n"),
        ("graph6", "A_\n"),
        ("sparse6", ":An\n"),
        ("graphml", graphml),
        ("gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"),
        ("dot", "graph { a -- b }"),
        ("pajek", "*Vertices 2\n*Edges\n1 2\n"),
        ("json", "[[1, 2]]"),
    ] {
        assert_reads(text.as_bytes(), &format!("--format {format}"), [2, 1]);
    }
}
