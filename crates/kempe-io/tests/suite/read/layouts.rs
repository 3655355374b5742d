//! Tables that are not plain lists of edges, and plain ones that must not be taken for them.

use std::fmt::Write;

use kempe_io::{Format, Reader};
use proptest::prelude::*;
use proptest::sample::select;

use super::{labeled_edges, read, reads, refuses, seeded, show, warns};

/// Checks that there is a message, and that the first options which it names give these edges.
#[track_caller]
pub fn advice_leads_to(text: &str, edges: &str) {
    let message = match Reader::new().read(text.as_bytes(), "input") {
        Ok(input) => input.warnings().join(" "),
        Err(error) => error.to_string(),
    };
    let words = message.split(' ').map(|word| word.trim_end_matches([',', ';']));
    let words: Vec<_> = words.skip_while(|word| !word.starts_with("--")).collect();
    assert!(!words.is_empty(), "no advice in {message:?}, for {text:?}");
    let options = words.chunks(2).take_while(|option| option[0].starts_with("--"));
    let reader = options.fold(Reader::new(), |reader, option| match (option[0], option[1]) {
        ("--format", name) => reader.format(name.parse().unwrap()),
        ("--skip-rows", count) => reader.skip_rows(count.parse().unwrap()),
        ("--columns", both) => reader.columns(&both[..1], &both[2..]),
        _ => panic!("{message}"),
    });
    assert_eq!(show(&read(&reader, text)), edges, "after {message:?}");
}

#[test]
fn adjacency_lists() {
    let reader = Reader::new().multigraph(true);
    for text in [
        "a b c d\nb a c\nc a b\nd a\n",
        "a b c d\nb c\nc\nd\n",
        "a,b,c,d\nb,a,c,\nc,a,b,\nd,a,,\n",
        "a\tb\tc\td\nb\tc\nc\nd\n",
        "a: b c d\nb: c\n",
        "a : b, c, d\nb : a, c\n",
        "a:b,c,d\nb:c\nc:\n",
        "a -> b, c, d\nb -> a, c\nc -> a, b\nd -> a\n",
        "# lists\na: [b, c, d]\n\nb: [c]\nd: []\n",
        r#"{"a": ["b", "c", "d"], "b": ["a", "c"], "c": ["a", "b"], "d": ["a"]}"#,
    ] {
        reads(&reader, text, "a~b a~c a~d b~c");
    }
    reads(&reader, "New York: Boston, Rome\nBoston: New York\n", "New York~Boston New York~Rome");
    reads(&reader, "Ann: art, law\nBob: art\n", "Ann~art Ann~law Bob~art");
    reads(&reader, "1 -> 2 3\n2 -> 3 1\n3 -> 1 1\n", "1~2 2~3 3~1");
    reads(&reader, "#\n# GMT Mon\n1 0 0.5\n2 0 0.5\n", "1~0 2~0");
    warns(&reader, "a: b(5)\nb: a(5)\n", "a~b(5) b~a(5)", "take out any weights");
    reads(&reader, "1: 2 2 1\n2: 1 1\n", "1~2 1~2 1~1");
    reads(&reader, "#\n# GMT Mon\n# \n(0, 0) (0, 1)\n(0, 1)\n", "(0, 0)~(0, 1)");
    assert_eq!(read(&reader, "a: b\nc:\n").graph().num_vertices(), 3);
    let forced = reader.clone().format(Format::AdjacencyList);
    reads(&forced, "a,b,c\nb\nc\n", "a~b a~c");
    reads(&forced.clone().bipartite(true), "1 1 2\n2 1\n", "1~1 1~2 2~1");
    warns(&forced, "red fox a\nred owl\n", "red~fox red~a red~owl", "line 2: `red` has a second");
    refuses(&forced.columns(1, 2), "a b\n", "--columns does not apply");
    warns(&reader.format(Format::EdgeList), "a b c\nb a c\nc a b\n", "a~b b~a c~a", "adjlist");
}

#[test]
fn a_large_adjacency_list_is_told_however_little_its_first_rows_show() {
    let lists = |n: usize, steps: &[usize]| {
        (0..n).fold(String::new(), |mut text, u| {
            write!(text, "{}", u + 1).unwrap();
            steps.iter().for_each(|step| write!(text, " {}", (u + step) % n + 1).unwrap());
            text + "\n"
        })
    };
    for (steps, size) in [(&[1, 5999][..], 6000), (&[1, 3000, 5999], 9000)] {
        let input = read(&Reader::new(), lists(6000, steps));
        assert_eq!((input.graph().num_edges(), input.warnings()), (size, &[][..]));
    }
    let far = read(&Reader::new(), lists(6000, &[2000, 3000, 4000]));
    assert!(far.warnings()[0].contains("give --format adjlist"), "{:?}", far.warnings());
}

#[test]
fn matrices() {
    let reader = Reader::new().multigraph(true);
    for (text, edges) in [
        ("0 1 1\n1 0 0\n1 0 0\n", "0~1 0~2"),
        ("0,.2,0,0\n0,0,.3,0\n0,0,0,.4\n.5,0,0,0\n", "0~1 1~2 2~3 3~0"),
        (",a,b\na,0,1\nb,1,0\n", "a~b"),
        (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "0~1 0~2"),
        ("  a b c\na 0 1 1\nb 1 0 0\nc 1 0 0\n", "a~b a~c"),
        ("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", "a~b a~c"),
        ("7,5,6\n0,1,1\n1,0,0\n1,0,0\n", "7~5 7~6"),
        ("a,0,1,1\nb,1,0,0\nc,1,0,0\n", "a~b a~c"),
        ("name;c;b;a\na;0,5;1;\nb;;;1\nc;NaN;;0,5\n", "a~c a~b"),
        (",a,b,c\na,False,True,True\nb,True,False,False\nc,True,False,False\n", "a~b a~c"),
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "0~1 0~2"),
    ] {
        reads(&reader, text, edges);
        assert!(!read(&reader, text).has_sides());
    }
    for (text, edges) in [
        ("1 0 0 1\n0 1 0 1\n", "0~0 0~3 1~1 1~3"),
        (",x,y\na,1,0\nb,1,1\n", "a~x b~x b~y"),
        ("who,x,y,z\na,1,0,0\nb,1,0,1\n", "a~x b~x b~z"),
    ] {
        reads(&reader, text, edges);
        assert!(read(&reader, text).has_sides());
    }
    assert_eq!(read(&reader, "1 0 0 0\n0 0 0 0\n").graph().num_vertices(), 6);
    reads(&reader.clone().bipartite(true), "0 1 1\n1 0 0\n1 0 0\n", "0~1 0~2 1~0 2~0");
    warns(&reader, "1 1 0\n0 1 1\n0 0 1\n", "0~0 0~1 1~1 1~2 2~2", "--bipartite");
    warns(&reader, ",X1,X2\na,0,1\nb,1,0\n", "a~X2 b~X1", "make them agree");
    warns(&reader, "0 2 0\n2 0 1\n0 1 0\n", "0~1 1~2", "read as one edge");
    let forced = reader.format(Format::Matrix);
    reads(&forced, "0 1\n1 0\n", "0~1");
    refuses(&forced, "0 1 1\n1 0\n", "line 2: the row has 2 cells");
    refuses(&forced, ",a,b\na,0,1\nb,?,0\n", "line 3: expected a number");
    refuses(&forced, ",a,b\na,0,1\na,1,0\n", "two rows");
    refuses(&Reader::new().format(Format::EdgeList), "0 1 1\n1 0 0\n1 0 0\n", "--format matrix");
}

#[test]
fn an_index_is_not_an_end() {
    for text in [
        ",0,1\n0,5,6\n1,6,7\n",
        ",0,1,2\n0,5,6,1\n1,6,7,3\n",
        ",x,y\n8,5,6\n3,6,7\n",
        "id,0,1\n0,5,6\n1,6,7\n",
        "from,to\n0,5,6\n1,6,7\n",
        "   0  1\n0  5  6\n1  6  7\n",
        "\"from\" \"to\"\n\"1\" \"5\" \"6\"\n\"2\" \"6\" \"7\"\n",
        "|    | x | y |\n|---:|:--|:--|\n|  0 | 5 | 6 |\n|  1 | 6 | 7 |\n",
    ] {
        let input = Reader::new().read(text.as_bytes(), "input");
        assert_eq!(input.map(|input| show(&input)).ok().as_deref(), Some("5~6 6~7"), "{text:?}");
    }
    reads(&Reader::new(), "teacher class\n0 a x\n1 b x\n", "a~x b~x");
    reads(&Reader::new().columns(2, 3), ",0,1\n0,a,b\n1,b,c\n", "a~b b~c");
}

#[test]
fn advice_leads_to_the_right_graph() {
    for (text, edges) in [
        ("0,0,1\n1,0,2\n2,1,2\n", "0~1 0~2 1~2"),
        ("1 a b\n2 b c\n", "a~b b~c"),
        ("0,1\n5,6\n6,7\n", "5~6 6~7"),
        ("a likes x\nb likes y\n", "a~x b~y"),
        ("1 pp 2\n2 pp 3\n", "1~2 2~3"),
        ("a 1 2 9\na 2 3 9\n", "1~2 2~3"),
        ("2024-01-01,1,2\n2024-01-02,2,3\n", "1~2 2~3"),
        ("g1,Ann,Bob\ng2,Bob,Cy\n", "Ann~Bob Bob~Cy"),
        ("1 2\n2 3\n3 4\n4\n", "1~2 2~3 3~4"),
        ("0 1 2 3\n1 2\n", "0~1 0~2 0~3 1~2"),
        ("node,n1,n2\n1,2,3\n2,1,\n3,1,\n", "1~2 1~3"),
        ("3 3\n0 1 1\n1 0 0\n1 0 0\n", "0~1 0~2"),
        ("My teams,,,\n,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "a~b a~c"),
        ("4 4\n0 1 2 3\n1 0 2\n2 0 1\n3 0\n", "0~1 0~2 0~3 1~2"),
        ("1 0.5 2\n2 0.5 3\n", "1~2 2~3"),
        ("0 2 0\n0 0 3\n4 0 0\n", "0~1 1~2 2~0"),
        ("who,x,y,z\na,2,0,0\nb,3,0,1\n", "a~x b~x b~z"),
        ("# nodes\n1 Ann\n2 Bob\n3 Cy\n# edges\n1 2\n2 3\n", "1~2 2~3"),
        ("1 Ann\n2 Bob\n[edges]\n1 2\n", "1~2"),
    ] {
        advice_leads_to(text, edges);
    }
}

#[test]
fn other_doubts_name_the_likely_layout() {
    let reader = Reader::new();
    warns(&reader, "a b c\nb c d\nc a d\n", "a~b b~c c~a", "column 3 seems to hold vertices");
    warns(&reader, "v1,v2,v3\n1,2,3\n", "1~2", "column 3 seems to hold vertices");
    warns(&reader, "a 2 b c\nb 2 a c\nc 2 a b\n", "a~2 b~2 c~2", "its degree");
    warns(&reader, "0 1:5 2:6\n1 0:5 2:7\n", "0~1:5 1~0:5", "mix separators");
    warns(&reader, ",x,y\ne1,a,b\ne2,b,c\n", "a~b b~c", "taken for a header");
    let one_way: String = (0..11)
        .map(|u| format!("{u} {} {} {}\n", (u + 1) % 11, (u + 3) % 11, (u + 4) % 11))
        .collect();
    assert!(read(&reader, one_way).warnings()[0].contains("give --format adjlist"));
    warns(&reader, "1,2 5\n2,3 6\n", "1~2 5 2~3 6", "mix separators");
    for (text, words) in [
        ("0\t3,1\n1\t0,2,4\n2\t1\n3\t0\n4\t1\n", "list several vertices"),
        ("(0, 1)\t1.0\n(1, 2)\t1.0\n(2, 0)\t2.0\n", "mix separators"),
        ("2,0,3\n1,0,2\n4,1,3\n0,0,1\n3,1,2\n5,2,3\n", "counts the rows"),
    ] {
        assert!(read(&reader, text).warnings().iter().any(|it| it.contains(words)), "{text}");
    }
    reads(&reader, "ann,bob,ann\nbob,cy,cy\ncy,ann,cy\n", "ann~bob bob~cy cy~ann");
    warns(&reader, "0    1\n1    2\ndtype: int64\n", "0~1 1~2 dtype:~int64", "`dtype:`");
    warns(&reader, "red fox e1\ngray owl e1\n", "red~fox gray~owl", "labels that hold spaces");
    refuses(&reader, "0 1 2 3 4 5 6 7 8 9 10 11\n1 2 3 4 5 6 7 8 9 10 11 0\n", "edge_index.T");
    refuses(&reader, "1 2 3\n0 2 3\n0 1 3\n0 1 2\n", "put that vertex in front");
    reads(&reader, "Thor\tAVF 4\nLoki\tAVF 5\nThor\tCA 1\n", "Thor~AVF 4 Loki~AVF 5 Thor~CA 1");
    reads(&reader, "12:30 13:00\n13:00 14:15\n", "12:30~13:00 13:00~14:15");
}

#[test]
fn other_formats_are_refused_by_name() {
    for (text, name) in [
        (&b"PAR1\x15\x04\x15\0"[..], "Parquet"),
        (b"\x93NUMPY\x01\0", ".npy"),
        (b"\x04\x22\x4d\x18\x64\x40", "lz4"),
        (b"DL n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET DL"),
        (b"dl\nn = 3\ndata:\n0 1 1\n", "UCINET DL"),
        (b"# note\nLEDA.GRAPH\nvoid\nvoid\n", "LEDA"),
        (b"# 0\n1\n2\n# 1\n2\n", "LGL"),
        (b"a pp b c\nb pd c\nc pp d\nd pp a\n", "SIF"),
        (b"1\n2\n#\n1 2\n", "TGF"),
        (b"a 1\nb {}\nb 0\n", "multiline"),
    ] {
        refuses(&Reader::new(), text, name);
    }
    reads(&Reader::new(), "PAR1 dl\ndl PAR2\n", "PAR1~dl dl~PAR2");
    reads(&Reader::new(), "# 1\n1 2\n3 4\n# 2\n1 3\n2 4\n", "1~2 3~4 1~3 2~4");
}

#[test]
fn a_note_tells_of_columns_that_are_passed_over() {
    let notes = |text: &str| read(&Reader::new(), text).notes().join(" ");
    assert_eq!(notes("1 2 \r\n2 3 # last\r\n3 4\r\n4 5\r\n"), "");
    assert!(notes("w,to,from\n1,2,3\n").contains("columns 3 (`from`) and 2 (`to`)"));
    for rows in ["7 8\n", "a b\n"] {
        let text = format!("{0}1 2 0.5\n{0}", rows.repeat(100_000));
        assert_eq!(notes(&text), "the ends are columns 1 and 2; the others are passed over");
    }
}

/// A graph whose first column may never repeat, or any other.
fn ordinary_edges() -> impl Strategy<Value = Vec<(u64, u64)>> {
    let picks = proptest::collection::vec(any::<(u64, u64)>(), 8..60);
    (picks, 0..5).prop_map(|(picks, kind)| {
        let n = picks.len() as u64;
        let edge = |(i, (a, b)): (u64, (u64, u64))| match kind {
            0 => (i + 1, a % (i + 1)),
            1 => (i, i + 1 + a % (n - i)),
            2 => (i, i + 1),
            3 => (i, (i + 1) % n),
            _ => (a % n, (a % n + 1 + b % (n - 1)) % n),
        };
        (0..).zip(picks).map(edge).collect()
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn weights_and_timestamps_raise_no_doubt(
        edges in ordinary_edges(),
        weights in proptest::collection::vec(1..30u64, 60),
        tail in select(&["W", "1", "0.W", "I", "10820409W", "W 10820409I", "2024-01-W"][..]),
        separator in select(&[" ", "\t", ","][..]),
        prefix in select(&["", "v"][..]),
    ) {
        let row = |(i, (u, v)): (usize, &(u64, u64))| {
            let tail = tail.replace('W', &weights[i].to_string()).replace('I', &i.to_string());
            format!("{prefix}{u} {prefix}{v} {tail}\n").replace(' ', separator)
        };
        let text: String = edges.iter().enumerate().map(row).collect();
        let input = read(&Reader::new().multigraph(true), &text);
        let expected: Vec<_> =
            edges.iter().map(|&(u, v)| [u, v].map(|end| format!("{prefix}{end}"))).collect();
        prop_assert_eq!((labeled_edges(&input), input.warnings()), (expected, &[][..]), "{}", text);
    }
}
