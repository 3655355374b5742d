//! Inputs of many blocks, where the fast path and the threads come in.

use std::collections::HashSet;
use std::fmt::Write;

use kempe_io::Reader;

use super::{labeled_edges, read, refuses};

/// Pairs with many repeats, some loops, and labels of every length.
fn pairs(label: impl Fn(u64) -> String) -> Vec<[String; 2]> {
    let mut state = 1u64;
    let mut next = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        label((state >> 33) % 700)
    };
    (0..200_000).map(|_| [next(), next()]).collect()
}

#[test]
fn any_number_of_threads_agrees_with_a_plain_model() {
    let labelings: [fn(u64) -> String; 6] = [
        |n| (n + 1).to_string(),
        |n| (n * n).to_string(),
        |n| (n * n * n * 6).to_string(),
        |n| if n == 699 { format!("0{n}") } else { (n * n * n * 7).to_string() },
        |n| format!("é{}{n}", "x".repeat(n as usize % 40)),
        |n| if n % 2 == 0 { format!("v{n}") } else { n.to_string() },
    ];
    let styles =
        [(" ", "\n"), ("\t", "\t0.5\r\n"), (", ", "\n"), (" ", "\r"), ("\t", "\n"), (" ", " 7\n")];
    for (label, (separator, end)) in labelings.into_iter().zip(styles) {
        let pairs = pairs(label);
        let text: String = pairs.iter().map(|pair| pair.join(separator) + end).collect();
        let mut seen = HashSet::new();
        let simple = pairs.iter().filter(|[u, v]| u != v && seen.insert([u.min(v), u.max(v)]));
        let simple: Vec<_> = simple.cloned().collect();

        let [one, three] = [1, 3].map(|count| read(&Reader::new().threads(count), &text));
        assert!(labeled_edges(&one) == simple && labeled_edges(&three) == simple);
        assert!(one.graph().edges().eq(three.graph().edges()));
        assert_eq!(one.graph().num_vertices(), 700);
        assert_eq!(three.loops_dropped(), pairs.iter().filter(|[u, v]| u == v).count());
        assert!(labeled_edges(&read(&Reader::new().multigraph(true), &text)) == pairs);
    }
}

#[test]
fn a_late_fault_has_its_line() {
    let mut text = String::from("# comment\r\nfrom,to\r\n");
    (0..200_000).for_each(|n| write!(text, "{n},{}\r\n", n + 1).unwrap());
    for threads in [1, 3] {
        for (row, words) in
            [("5\n", "an edge needs"), ("5,6,7\n", "the row has"), ("5,6\0\n", "a NUL")]
        {
            let text = format!("{text}{row}{}", "1,2\n".repeat(9));
            refuses(&Reader::new().threads(threads), text, &format!("line 200003: {words}"));
        }
    }
}

#[test]
fn blocks_of_text_labels_read_as_single_lines_do() {
    let odd =
        ["day,from,to\n", "\n", "# note\n", "\"a\n1,2,3\",x,y\n", "3, x ,\"y,\"\n", "4,#x,5.0\n"];
    let mut text = String::from("day,from,to\n");
    for (row, [u, v]) in
        pairs(|n| if n % 3 > 0 { format!("v{n}") } else { n.to_string() }).iter().enumerate()
    {
        writeln!(text, "{row},{u},{v}").unwrap();
        text += odd.get(row / 30_000).filter(|_| row % 30_000 == 29_999).unwrap_or(&"");
    }
    for (threads, has_sides) in [(1, false), (3, false), (3, true)] {
        let reader = Reader::new().columns("from", "to").bipartite(has_sides).threads(threads);
        // Rows that are kept are taken one line at a time.
        let [blocks, lines] =
            [false, true].map(|keep| read(&reader.clone().keep_rows(keep), &text));
        assert!(blocks.graph().edges().eq(lines.graph().edges()));
        assert!(labeled_edges(&blocks) == labeled_edges(&lines));
        assert_eq!(blocks.warnings(), lines.warnings());
        assert!(
            blocks
                .warnings()
                .iter()
                .any(|warning| warning.contains("line 30002: this line repeats"))
        );
        let broken = [text.as_bytes(), b"5,x,caf\xe9\n6,x,y\n"].concat();
        refuses(&reader, broken, "line 200009: `caf");
    }
}

#[test]
fn rows_inside_a_long_quoted_cell_are_text() {
    let text = format!("from,to,note\n1,2,\n2,3,\"{}\"\n3,4,\n", "8,9\n".repeat(300_000));
    super::reads(&Reader::new(), text, "1~2 2~3 3~4");
}
