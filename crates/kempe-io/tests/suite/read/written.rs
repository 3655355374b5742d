//! Small files as other tools write them.

use kempe_io::Reader;

use super::layouts::advice_leads_to;
use super::{reads, refuses, warns};

const OWLS: &str = "Owls~Foxes Owls~Otters Owls~Herons Foxes~Otters";
const TRIANGLE: &str = "a~b b~c c~a";

fn written(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/samples/written/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn what_is_certain_is_read_without_a_warning() {
    let petersen = "0~1 0~4 0~5 1~2 1~6 2~3 2~7 3~4 3~8 4~9 5~7 5~8 6~8 6~9 7~9";
    for (name, edges) in [
        ("cubic-adjacency.txt", "0~1 0~2 0~3 1~2 1~4 2~5 3~4 3~5 4~5"),
        ("cubic-adjacency-colon.txt", "1~2 1~3 1~4 2~3 2~4 3~4"),
        ("cubic-adjacency.json", "0~1 0~2 0~3 1~2 1~3 2~3"),
        ("networkx.adjlist", OWLS),
        ("labeled-matrix.csv", OWLS),
        ("bare-matrix.txt", petersen),
        ("games.xlsx", OWLS),
        ("networkx.gexf", OWLS),
        ("one-graph.zip", "2~1 3~2 3~1 4~1"),
        ("one-graph.tar.gz", "2~1 3~2 3~1 4~1"),
        ("pandas-default.csv", TRIANGLE),
        ("pandas-index-named.csv", "a~x a~y b~x"),
        ("pandas-spaces.txt", TRIANGLE),
        ("commented-header.txt", "5~6 6~7 7~5"),
        ("tab-then-space.txt", "1~2 2~3 3~1"),
        ("multigraph-100.graph", "1~2 1~2 2~3"),
        ("title.net", "1~2 2~3"),
        ("relation-prefix.net", "1~2 2~3"),
        ("key-in-graph.graphml", "a~b"),
        ("foreign-edge.graphml", "a~b"),
        ("nan-weight.json", "1~2"),
        ("banner-in-comment.mtx", "1~2"),
        ("padded.txt.gz", "1~2 2~3"),
        ("signed-id.gml", "1~2"),
    ] {
        reads(&Reader::new().multigraph(true), written(name), edges);
    }
}

#[test]
fn what_is_doubtful_is_named() {
    let (reader, text) = (Reader::new(), |name| String::from_utf8(written(name)).unwrap());
    for (name, edges) in [
        ("pandas-index-no-header.csv", TRIANGLE),
        ("pandas-numbered-header.csv", TRIANGLE),
        ("relation.sif", "a~b b~c c~d"),
        ("nodes-then-edges.tgf", "1~2 2~3"),
    ] {
        advice_leads_to(&text(name), edges);
    }
    warns(&reader, &text("spaced-labels.edgelist"), "red~fox gray~owl", "labels that hold spaces");
    warns(&reader, &text("two-rows.txt"), "0~1 1~2", "edge_index.T");
    let mesh = super::read(&reader, written("triangles.txt"));
    assert!(mesh.warnings()[0].contains("column 3 seems to hold vertices"));
    refuses(&reader, written("weighted.lgl"), "LGL");
    refuses(&reader, written("rustworkx-print.txt"), "write each edge as `a b`");
    refuses(&reader, written("dimacs-weights-no-p.txt"), "`p edge VERTICES EDGES`");
}
