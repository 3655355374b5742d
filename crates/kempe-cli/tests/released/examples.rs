//! The commands of the README and the manual, with the results that they show.

use serde_json::json;

use crate::support::{Folder, assert_has, parse};

const LEAGUE: &str = include_str!("../../../../examples/league.txt");
const GAMES: &str = include_str!("../../../../examples/games.csv");

#[test]
fn the_league() {
    let folder = Folder::with(&[("league.txt", LEAGUE)]);
    let run = folder.run("color league.txt");
    assert_eq!((run.status, run.out.lines().count()), (Some(0), 15));
    for line in [
        "league.txt: 6 vertices, 15 edges, maximum degree Δ = 5",
        "5 colors, optimal: vertex Badgers has degree 5",
    ] {
        assert!(run.err.contains(line), "{}", run.err);
    }
    folder.write("colors", run.out);
    folder.assert_done("verify league.txt - < colors");
    let rounds = folder.assert_done("color league.txt --to rounds");
    assert_eq!(rounds.lines().map(|row| row.split('\t').count()).collect::<Vec<_>>(), [6; 7]);
    folder.assert_done("color league.txt -o league.svg");
    assert!(folder.read("league.svg").contains("Badgers"));
}

#[test]
fn the_games_get_even_days_in_their_own_table() {
    let folder = Folder::with(&[("games.csv", GAMES)]);
    folder.assert_done("color games.csv --columns home,away --balance -o days.csv");
    let days = folder.read("days.csv");
    let (rows, mut colors): (Vec<_>, Vec<_>) =
        days.lines().map(|row| row.rsplit_once(',').unwrap()).unzip();
    assert_eq!(rows, GAMES.lines().collect::<Vec<_>>());
    colors[1..].sort_unstable();
    assert_eq!(colors, ["color", "0", "0", "1", "1", "2", "2", "3", "3"]);
    folder.assert_done("verify games.csv days.csv --columns home,away");
}

#[test]
fn the_device_has_176_couplers_in_three_colors() {
    let folder = Folder::with(&[]);
    folder.write("device", folder.assert_done("generate heavy-hex 8 16"));
    folder.assert_done("color -o device.svg < device");
    assert!(folder.read("device.svg").contains("<svg"));
    assert_has(&folder.report("device"), json!({"vertices": 156, "edges": 176, "colors": 3}));
}

#[test]
fn the_path_in_the_output_formats() {
    let folder = Folder::with(&[("path.txt", "ann bob\nbob cy\n")]);
    // The page shows the formats, and does not promise which edge comes first.
    let colors = "ann\tbob\t0\nbob\tcy\t1\n";
    folder.write("shown.tsv", colors);
    assert_eq!(folder.assert_done("color path.txt --start shown.tsv"), colors);
    let expected = json!({
        "format": "kempe-coloring", "version": 1, "vertices": 3, "separate_sides": false,
        "max_degree": 2, "colors": 2, "lower_bound": 2, "optimal": true,
        "reason": "vertex bob has degree 2",
        "edges": [
            {"source": "ann", "target": "bob", "color": 0},
            {"source": "bob", "target": "cy", "color": 1},
        ],
    });
    assert_has(&parse(&folder.assert_done("color path.txt --start shown.tsv --to json")), expected);
}
