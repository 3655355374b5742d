//! `kempe verify`, `kempe stats` and `kempe index`.

use serde_json::json;

use crate::support::{Folder, PATH, assert_has, parse};

#[test]
fn verify_ends_with_1_on_each_kind_of_fault() {
    let folder = Folder::with(&[("g.txt", PATH), ("good.tsv", "d c 0\na b 0\nb c 1\n")]);
    for args in [
        "g.txt good.tsv",
        "g.txt good.tsv --distance 1",
        "- good.tsv < g.txt",
        "g.txt - < good.tsv",
    ] {
        folder.assert_done(&format!("verify {args}"));
    }
    folder.assert_ends("verify g.txt good.tsv --distance 2", 1);
    for (fault, rows) in [
        ("clash", "a b 0\nb c 0\nc d 1\n"),
        ("uncolored", "a b 0\nb c 1\n"),
        ("unknown", "a b 0\nb c 1\nc d 0\nd e 1\n"),
        ("conflict", "a b 0\nb c 1\nc d 0\nd c 2\n"),
    ] {
        folder.write(fault, rows);
        folder.assert_ends(&format!("verify g.txt {fault}"), 1);
    }
}

#[test]
fn stats_has_every_key_of_version_1() {
    let folder = Folder::with(&[("g.txt", "a b\nb c\nc a\nb a\na b\nc c\n")]);
    for line in ["stats --json g.txt", "stats --json - < g.txt", "stats --json < g.txt"] {
        let expected = json!({
            "version": 1, "vertices": 3, "edges": 3, "max_degree": 2, "weight": 6,
            "mean_weight": 2.0, "degeneracy": 2, "arboricity_lower_bound": 2,
            "arboricity_upper_bound": 2, "components": 1, "bipartite": false, "loops": 1,
            "repeats": 2, "loops_dropped": 1, "repeats_merged": 2,
        });
        assert_has(&parse(&folder.assert_done(line)), expected);
    }
    let kept = parse(&folder.assert_done("stats --json --multigraph g.txt"));
    assert_has(&kept, json!({"loops": 1, "repeats": 2, "loops_dropped": 0, "repeats_merged": 0}));
    assert!(folder.assert_done("stats g.txt").contains("degeneracy"));
}

#[test]
fn index_answers_in_order_or_filters_by_class() {
    // A triangle, a path, and the Petersen graph.
    let folder = Folder::with(&[("many.g6", "Bw\n:Bd\nIheA@GUAo\n")]);
    for args in ["many.g6", "- < many.g6", "--threads 2 --time-limit 59.5 < many.g6"] {
        assert_eq!(folder.assert_done(&format!("index {args}")), "1\t2\t3\n2\t2\t2\n3\t3\t4\n");
    }
    assert_eq!(folder.assert_done("index --class 1 many.g6"), ":Bd\n");
    assert_eq!(folder.assert_done("index --class 2 many.g6"), "Bw\nIheA@GUAo\n");
}
