//! The options of `kempe color`, its summary and its report.

use kempe::Algorithm;
use serde_json::json;

use crate::support::{Folder, PATH, TRIANGLE, colors, pipe};

#[test]
fn edges_come_in_input_order_with_a_summary() {
    let run = pipe("b a\na b\nc c\nc b\n", "color");
    let summary = [
        "3 vertices, 2 edges",
        "1 repeat merged and 1 loop dropped; --multigraph",
        "2 colors, optimal: vertex b",
    ];
    let out = run.ends(0, &summary);
    assert!(["b\ta\t0\nc\tb\t1\n", "b\ta\t1\nc\tb\t0\n"].contains(&&*out), "{out}");
}

#[test]
fn quiet_says_nothing_and_multigraph_keeps_every_record() {
    let run = pipe("a b\nb a\nb b\n", "color - --quiet --multigraph");
    assert_eq!(run.err, "");
    let mut colors = colors(&run.done());
    colors.sort_unstable();
    assert_eq!(colors, [0, 1, 2]);
}

#[test]
fn the_report_lists_a_whole_overfull_set_by_label() {
    let labels: Vec<_> = (1..=9).map(|team| format!("t{team}")).collect();
    let games: String =
        (1..=9).flat_map(|u| (u + 1..=9).map(move |v| format!("t{u} t{v}\n"))).collect();
    let folder = Folder::with(&[("g.txt", &format!("x y\ny x\n{games}"))]);
    folder.run("color g.txt --report r.json --seed 5").ends(0, &["9 colors, optimal", "{t1, t2"]);
    let report = folder.json("r.json");
    assert_eq!(report["witness"], json!({"kind": "overfull", "vertices": labels}));
    let expected = json!({
        "vertices": 11, "edges": 37, "max_degree": 8, "colors": 9, "lower_bound": 9,
        "optimal": true, "algorithm": "auto", "seed": 5, "loops_dropped": 0, "repeats_merged": 1,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&report[key], value, "{key}");
    }
}

#[test]
fn every_algorithm_gives_a_coloring_that_verifies() {
    let folder = Folder::with(&[]);
    folder.run("generate gnm 60 400 -o g.txt").done();
    for algorithm in Algorithm::ALL {
        folder.run(&format!("color g.txt --algorithm {algorithm} -o c.tsv --report r.json")).done();
        folder.run("verify g.txt c.tsv").done();
        assert_eq!(folder.json("r.json")["algorithm"], algorithm.name());
    }
}

#[test]
fn the_seed_decides_the_colors_and_the_threads_do_not() {
    let folder = Folder::with(&[]);
    folder.run("generate rmat 14 100000 -o g.txt").done();
    let run = |options| folder.run(&format!("color g.txt {options}")).done();
    assert!(run("--threads 1") == run("--threads 3"));
    assert!(run("--threads 1 --to json") == run("--threads 3 --to json"));
    assert!(run("--algorithm color-edges") != run("--algorithm color-edges --seed 1"));
}

#[test]
fn balance_evens_the_classes() {
    let colors = colors(&pipe("a b\nb c\nd e\nf g\nh i\nj k\n", "color --balance").done());
    assert_eq!(colors.iter().filter(|&&color| color == 0).count(), 3);
}

#[test]
fn options_that_clash_are_named_as_flags_before_any_reading() {
    let refusals = [
        ("--time-limit 5", "`--time-limit` cannot be combined with `--effort default`"),
        ("--time-limit 5", "only `--effort best`"),
        ("--restarts", "`--restarts` cannot be combined with `--algorithm auto`"),
        ("--algorithm gabow --effort best", "`--algorithm gabow` cannot be combined"),
        ("--fixed f --algorithm gabow", "`--fixed` cannot be combined with `--algorithm gabow`"),
        ("--effort best --time-limit -1", "a number of seconds"),
        ("--effort best --time-limit inf", "a number of seconds"),
        ("--distance 0", "a whole number from 1"),
        ("--columns a", "two names or numbers"),
        ("-o picture.png", "write .svg"),
    ];
    for (options, phrase) in refusals {
        pipe("", &format!("color absent.txt {options}")).refused(&[phrase]);
    }
    pipe(PATH, "color --start -").refused(&["only one input"]);
}

#[test]
fn bad_input_is_named() {
    pipe("", "color absent.txt").refused(&["absent.txt"]);
    pipe("1 2\n2 3\n4\n", "color").refused(&["standard input, line 3"]);
    pipe("a b\nb a\n", "color --multigraph --algorithm recursive")
        .refused(&["(a, b) and (b, a) are parallel"]);
}

#[test]
fn a_start_keeps_its_colors_and_ignores_edges_that_are_gone() {
    let folder = Folder::with(&[("g.txt", PATH), ("old.tsv", "b a 1\nc d 1\nx y 0\n")]);
    let run = folder.run("color g.txt --start old.tsv");
    assert_eq!(
        colors(&run.ends(0, &["0 colors changed", "1 edge that the graph lacks"])),
        [1, 0, 1]
    );
    folder.write("old.tsv", "a b 0\nb c 1\nc d 1\n");
    folder.run("color g.txt --start old.tsv").ends(0, &["1 color changed"]);
}

#[test]
fn pins_stay_and_their_faults_are_named_by_label() {
    let folder = Folder::with(&[("g.txt", TRIANGLE)]);
    let run = |pins| {
        folder.write("pins.txt", pins);
        folder.run("color g.txt --fixed pins.txt")
    };
    assert_eq!(colors(&run("c b 7\nq r 1\n").ends(0, &["1 pin left out", "(q, r)"]))[1], 7);
    run("a b 1\nb c 1\n").refused(&["pins.txt", "(a, b) and (b, c) meet at vertex b"]);
    run("a b 1\nb a 2\n").refused(&["line 2", "(a, b)"]);
    run("a b 4000000000\n").refused(&["(a, b)", "must be below"]);
}

#[test]
fn a_search_out_of_time_is_not_called_optimal() {
    let folder = Folder::with(&[]);
    folder.run("generate regular 200 6 -o g.txt").done();
    let run = folder.run("color g.txt --distance 2 --effort best --time-limit 0.05 -o c.tsv");
    run.ends(0, &["not proven optimal", "stopped early"]);
    folder.run("verify g.txt c.tsv --distance 2").done();
}

#[test]
fn verbose_tells_each_stage_and_what_it_left() {
    let folder = Folder::with(&[("g.txt", "a b\nb c\nc d\nd e\ne a\n")]);
    let stages =
        ["greedy pass: colors 2, uncolored 1, lower bound 2", "uncolored 0, lower bound 3"];
    folder.run("color g.txt -v").ends(0, &stages);
    folder.run("color g.txt --distance 2 --verbose -q").ends(0, &["cliques: colors 5"]);
}
