//! The flags of `kempe color`, and its report.

use serde_json::json;

use crate::support::{Folder, PATH, TRIANGLE, assert_has};

#[test]
fn the_graph_comes_from_a_file_or_standard_input() {
    let folder = Folder::with(&[("g.txt", "a b\n")]);
    for line in ["color g.txt", "color - < g.txt", "color < g.txt"] {
        assert_eq!(folder.assert_done(line), "a\tb\t0\n");
    }
}

#[test]
fn the_format_comes_from_the_flag_or_else_the_extension() {
    let folder = Folder::with(&[("g.txt", PATH)]);
    for (format, mark) in [
        ("tsv", "a\tb\t"),
        ("csv", "source,target,color\n"),
        ("json", "kempe-coloring"),
        ("layers", "# color 0"),
        ("rounds", "vertex\t0\t1\n"),
        ("dot", "--"),
        ("graphml", "<graphml"),
        ("svg", "<svg"),
    ] {
        let text = folder.assert_done(&format!("color g.txt --to {format}"));
        assert!(text.contains(mark), "{format}");
        assert_eq!(folder.assert_done(&format!("color g.txt -o out.{format}")), "");
        assert_eq!(folder.read(&format!("out.{format}")), text);
        folder.assert_done(&format!("color g.txt --output o.tsv --to {}", format.to_uppercase()));
        assert_eq!(folder.read("o.tsv"), text);
    }
}

#[test]
fn quiet_drops_the_summary_and_keeps_warnings() {
    let folder = Folder::with(&[("g.txt", PATH), ("pins.tsv", "x y 0\na b 1\n")]);
    assert_ne!(folder.run("color g.txt").err, "");
    for flag in ["-q", "--quiet"] {
        let run = folder.run(&format!("color g.txt {flag}"));
        assert_eq!((run.status, &*run.err), (Some(0), ""));
        let run = folder.run(&format!("color g.txt {flag} --fixed pins.tsv"));
        assert_eq!((run.status, run.err.is_empty()), (Some(0), false));
    }
}

#[test]
fn the_report_has_every_key_of_version_1() {
    let folder = Folder::with(&[("g.txt", "a b\nb c\nb a\na b\nc c\n")]);
    let report = folder.report("g.txt");
    let expected = json!({
        "format": "kempe-report", "version": 1, "vertices": 3, "edges": 2, "max_degree": 2,
        "loops_dropped": 1, "repeats_merged": 2, "colors": 2, "lower_bound": 2, "optimal": true,
        "witness": {"kind": "degree", "vertices": ["b"]}, "stopped_early": false,
        "algorithm": "auto", "restarts": false, "effort": "default", "balance": false,
        "distance": 1, "seed": 0, "recolored": 0, "extra_colors": 0, "warnings": [],
    });
    assert_has(&report, expected);
    assert!(report["reason"].is_string());
    assert!(["read", "color", "write"].iter().all(|key| report["seconds"][key].is_number()));
    assert!(["fan_steps", "path_steps"].iter().all(|key| report["work"][key].is_u64()));
    assert_eq!(
        folder.report("g.txt --bipartite --multigraph")["witness"]["sides"]
            .as_array()
            .map(Vec::len),
        Some(1)
    );
}

#[test]
fn each_option_is_taken_and_reported() {
    let folder = Folder::with(&[("g.txt", TRIANGLE)]);
    let check = |flags: &str, expected| {
        assert_has(&folder.report(&format!("g.txt {flags}")), expected);
        folder.assert_done("verify g.txt out.tsv");
    };
    for effort in ["fast", "default", "best"] {
        check(&format!("--effort {effort}"), json!({"effort": effort, "colors": 3}));
    }
    for name in ["auto", "misra-gries", "gabow", "gabow-recursive", "greedy"] {
        check(&format!("--algorithm {name}"), json!({"algorithm": name}));
    }
    for name in ["color-edges", "recursive", "sinnamon", "sinnamon-recursive"] {
        check(&format!("--algorithm {name}"), json!({"algorithm": name, "restarts": false}));
        check(&format!("--algorithm {name} --restarts"), json!({"restarts": true}));
    }
    check("--effort best --time-limit 30.5", json!({"optimal": true, "stopped_early": false}));
    check("--balance --threads 0", json!({"balance": true}));
    check("--seed 18446744073709551615 --threads 3", json!({"seed": u64::MAX}));
    check("--distance 1", json!({"distance": 1}));
}

#[test]
fn distance_two_is_colored_and_verified() {
    let folder = Folder::with(&[("device.json", r#"{"coupling_map": [[0, 1], [1, 2], [2, 3]]}"#)]);
    let expected = json!({"distance": 2, "colors": 3, "optimal": true});
    assert_has(&folder.report("device.json --distance 2"), expected);
    folder.assert_done("verify device.json out.tsv --distance 2");
}

#[test]
fn a_start_is_kept_and_a_pin_overrules_it() {
    let start = "a\tb\t2\nb\tc\t1\nc\td\t0\n";
    let folder = Folder::with(&[("g.txt", PATH), ("pins.tsv", "b a 7\n")]);
    folder.write("old.tsv", format!("{start}gone\ta\t0\n"));
    assert_eq!(folder.assert_done("color g.txt --start old.tsv"), start);
    for flags in ["--fixed pins.tsv", "--fixed pins.tsv --start old.tsv"] {
        assert!(folder.assert_done(&format!("color g.txt {flags}")).starts_with("a\tb\t7\n"));
    }
}
