//! Colorings, read against a graph.

use kempe_io::{EdgeColors, Reader};

use super::read;

fn coloring(reader: &Reader, graph: &str, text: &str) -> EdgeColors {
    let colors = read(reader, graph).read_coloring(text.as_bytes(), "colors");
    colors.unwrap_or_else(|error| panic!("{error}, in {text:?}"))
}

fn unknown_lines(colors: &EdgeColors) -> Vec<u64> {
    colors.unknown_edges().iter().map(|edge| edge.line).collect()
}

#[test]
fn rows_come_in_any_order_orientation_and_dialect() {
    for text in [
        "a\tb\t5\nb\t7\t0\n",
        "# by another tool\n7 b 0\nb a 5\n",
        "a,b,5.0\r\n7,b,0.0\r\n",
        "u v c\na b 5\nb 7 0\n",
        "Colour;x;y\n5;a;b\n0;b;7\n",
        "color,target,source,color\nred,a,b,5\nred,7,b,0\n",
        "a b 5\nb a 5\nb 7 0\na a\nb 7\n",
        r#"[["b", 7, 0], ["a", "b", 5]]"#,
        r#"{"edges": [{"source": "a", "target": "b", "color": 5}, {"u": 7, "v": "b", "color": 0}]}"#,
    ] {
        let colors = coloring(&Reader::new(), "a b\nb 7\n", text);
        assert_eq!(colors.colors(), [Some(5), Some(0)], "{text:?}");
        assert!(colors.unknown_edges().is_empty() && colors.conflicts().is_empty(), "{text:?}");
    }
}

#[test]
fn every_fault_is_reported() {
    let text = "1 2 0\n1 3 1\n2 1 4\n02 3 1\n1 1 2\n3 4 -1\n";
    let colors = coloring(&Reader::new(), "1 2\n2 3\n3 4\n1 1\n", text);
    assert_eq!(colors.colors(), [Some(0), None, None]);
    assert_eq!(unknown_lines(&colors), [2, 4, 5]);
    assert_eq!(colors.unknown_edges()[1].labels, ["02", "3"]);
    let [conflict] = colors.conflicts() else { panic!("{colors:?}") };
    assert_eq!((conflict.line, conflict.edge, conflict.colors), (3, 0, [0, 4]));
    assert_eq!(coloring(&Reader::new(), "1 2\n", "").colors(), [None]);
    assert_eq!(unknown_lines(&coloring(&Reader::new(), "1 2\n", "[[1, 2, 0],\n[1, 3, 0]]")), [2]);
}

#[test]
fn parallel_edges_are_matched_by_direction_then_in_order_and_once_each() {
    let (reader, graph) = (Reader::new().multigraph(true), "a b\nb a\na a\na b\n");
    let colors = coloring(&reader, graph, "a b 1\na a 2\na b 3\nb a 4\na b 5\n");
    assert_eq!(colors.colors(), [1, 4, 2, 3].map(Some));
    assert_eq!(unknown_lines(&colors), [5]);
    assert_eq!(coloring(&reader, graph, "a b 1\n").colors(), [Some(1), None, None, None]);
    assert_eq!(coloring(&reader, graph, "b a 7\n").colors(), [None, Some(7), None, None]);
}

#[test]
fn a_reversed_row_takes_only_what_the_exact_rows_leave() {
    let (reader, graph) = (Reader::new().multigraph(true), "a b\na b\nb c\n");
    let colors = coloring(&reader, graph, "b a 1\nb a 2\nx y 0\na b 3\nc b 4\n");
    assert_eq!(colors.colors(), [3, 1, 4].map(Some));
    assert_eq!(unknown_lines(&colors), [2, 3]);
    assert_eq!(colors.unknown_edges()[0].labels, ["b", "a"]);
}

#[test]
fn sides_may_be_swapped_only_if_they_share_no_label() {
    let reader = Reader::new().bipartite(true);
    assert_eq!(coloring(&reader, "a 1\nb 1\n", "1 b 0\na 1 1\n").colors(), [Some(1), Some(0)]);
    let colors = coloring(&reader, "1 2\n2 2\n", "2 1 0\n2 2 1\n");
    assert_eq!((colors.colors(), unknown_lines(&colors)), (&[None, Some(1)][..], vec![1]));
}

#[test]
fn a_round_is_a_color_where_no_column_has_that_name() {
    let graph = read(&Reader::new(), "a b\nb c\n");
    for text in ["round,home,away\n4,b,c\n", "from,to,Slot,note\nb,c,4,TV\n"] {
        let found = graph.read_coloring(text.as_bytes(), "pins").unwrap();
        assert_eq!(found.colors(), [None, Some(4)], "{text:?}");
    }
}

#[test]
fn what_is_unclear_is_refused() {
    let graph = read(&Reader::new(), "a b\nb c\n");
    for (text, words) in [
        ("a b\nb c\n", "two vertices and a color"),
        ("a b 0\nb c red\n", "line 2: `red` is not a color"),
        ("a b 4294967295\n", "not a color"),
        ("a b 1.5\n", "not a color"),
        ("a b 0 1\nb c 0 2\n", "which of the 4 columns"),
        ("a,b,0\n\"b,c,1\n", "never closed"),
        (r#"[["a", "b"]]"#, "an edge with a color"),
        (r#"{"format": "kempe-coloring", "version": 3, "edges": []}"#, "version 1 or 2"),
    ] {
        let error = graph.read_coloring(text.as_bytes(), "colors").unwrap_err();
        assert!(error.to_string().contains(words), "{text:?}: {error}");
    }
}

#[test]
fn plain_rows_read_as_padded_ones_do() {
    let label = |v: usize| if v % 50 == 49 { format!("0{v}") } else { (v * 4001).to_string() };
    for label in [&label as &dyn Fn(usize) -> String, &|v| v.to_string(), &|v| format!("v{v}")] {
        let graph: String =
            (0..30_000).map(|v| format!("{} {}\n", label(v), label(v + 1))).collect();
        // In order, but for a reversed row, an unknown one and a conflict near the end.
        let rows = (0..29_990).map(|v| (v, v + 1, v % 7));
        let rows = rows.chain([(29_991, 29_990, 3), (5, 9, 1), (0, 1, 4), (29_995, 29_996, 2)]);
        for (gap, end) in [(" ", "\n"), ("\t", "\r\n"), (",", "\n"), (" ", " \n")] {
            let row = |(u, v, color)| format!("{}{gap}{}{gap}{color}{end}", label(u), label(v));
            let read = coloring(&Reader::new(), &graph, &String::from_iter(rows.clone().map(row)));
            let mut expected: Vec<_> = (0..29_990).map(|v| Some(v % 7)).collect();
            expected.resize(30_000, None);
            (expected[29_990], expected[29_995]) = (Some(3), Some(2));
            assert!(read.colors() == expected);
            assert_eq!((unknown_lines(&read), read.conflicts()[0].line), (vec![29_992], 29_993));
        }
    }
}
