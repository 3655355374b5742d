//! Edge lists, CSV and TSV as people have them.

use kempe_io::{Format, Reader, Side};

use super::{read, reads, refuses, warns};

#[test]
fn separators_comments_and_line_ends_make_no_difference() {
    for text in [
        "1 2\n2 3\n",
        "# comment\n% another\n\n1 2\r\n\r\n  2   3  ",
        "1 2\r2 3\r",
        "1\t2\n2 3\n",
        "\t1\t\t2\n\t2\t\t3\n",
        "1 2\t0.5\n2 3\t1\n",
        "1 2 0,5\n2 3 1,5\n",
        "1 2 # one, two\n2 3 # three, four\n",
        "1 2 {'a': 1, 'b': 2}\n2 3 {'a': 1, 'b': 2}\n",
        "1 -> 2\n2 -> 3\n",
        "1,2\n2,3\n",
        "1, 2\n2 ,3\n",
        "1,\t2\n2,\t3\n",
        "1;2;0,5\n2;3;1,5\n",
        "1|2|-1\n2|3|0\n",
        "\"1\" \"2\"\n\"2\" \"3\"\n",
        "\u{feff}1 2\n\u{feff}2 3\n",
    ] {
        reads(&Reader::new(), text, "1~2 2~3");
    }
}

#[test]
fn labels_are_text() {
    let reader = Reader::new();
    reads(&reader, "7 007\n007 +7\n+7 -3\n", "7~007 007~+7 +7~-3");
    let huge = "2147483647 2147483648\n2147483648 18446744073709551616\n";
    reads(&reader, huge, "2147483647~2147483648 2147483648~18446744073709551616");
    reads(
        &reader,
        "New York\tSt. Louis, MO\nC:\\temp\tNew York\n",
        "New York~St. Louis, MO C:\\temp~New York",
    );
    reads(&reader, "\"New York\" Boston\nBoston C#\n", "New York~Boston Boston~C#");
    reads(&reader, "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)~(0, 1) (0, 1)~(1, 1)");
    reads(&reader, "0,0 0,1\n0,1 1,1\n", "0,0~0,1 0,1~1,1");
    reads(
        &reader,
        "from,to\n#a,\"b, \"\"c\"\"\nd\"\n\"Al\" Y,'=x\n",
        "#a~b, \"c\"\nd \"Al\" Y~'=x",
    );
}

#[test]
fn repeats_are_merged_and_loops_dropped_unless_asked() {
    let text = "b a\nc c\na b\nb d\nb a\n";
    let simple = read(&Reader::new(), text);
    assert_eq!((simple.loops_dropped(), simple.repeats_merged()), (1, 2));
    assert_eq!(simple.graph().num_vertices(), 4);
    reads(&Reader::new(), text, "b~a b~d");
    reads(&Reader::new().multigraph(true), text, "b~a c~c a~b b~d b~a");
}

#[test]
fn sides_keep_their_labels_apart() {
    let text = "1 1\n1 2\n2 1\n1 2\nx x\n";
    let konect = format!("% bip unweighted\n{text}");
    for input in [read(&Reader::new().bipartite(true), text), read(&Reader::new(), konect)] {
        assert_eq!(super::show(&input), "1~1 1~2 2~1 x~x");
        assert_eq!(input.graph().num_vertices(), 6);
        let sides = |(u, v)| (input.side(u), input.side(v));
        assert!(input.graph().edges().all(|e| sides(e) == (Some(Side::Left), Some(Side::Right))));
    }
}

#[test]
fn spreadsheets_read_as_the_clean_table() {
    for text in [
        "source,target\nAnn Lee,Bob\nBob,Cy\n",
        "id,Source ,TARGET\n1,Ann Lee,Bob\n2,Bob,Cy\n",
        "weight;to;from\n1,5;Bob;Ann Lee\n2;Cy;Bob\n;;\n",
        "sep=;\nFrom Node;To Node\nAnn Lee;Bob\n\n;\nBob;Cy",
        "source\ttarget\t\nAnn Lee\tBob\t\nBob\tCy\t\n",
        "\"source\", \"target\"\n\"Ann Lee\", \"Bob\"\n Bob\u{a0}, Cy \n",
        ",source,target,2024\n0,Ann Lee,Bob,1\n1,Bob,Cy,1\n",
        "# id,source,target\n0,Ann Lee,Bob\n1,Bob,Cy\n",
        "day,home,away\n1,Ann Lee,Bob\n2,Bob,Cy\n",
    ] {
        reads(&Reader::new(), text, "Ann Lee~Bob Bob~Cy");
    }
}

#[test]
fn a_header_never_quietly_becomes_an_edge() {
    let reader = Reader::new();
    reads(&reader, "source target\n1 2\n", "1~2");
    reads(&reader, "u v w\n1 2 9\n", "1~2");
    warns(&reader, "alpha beta\n1 2\n", "1~2", "taken for a header");
    warns(&reader, "node1,node2\nAnn,Bob\n", "Ann~Bob", "taken for a header");
    warns(&reader, "person,friend,since\nAnn,Bob,1999\n", "Ann~Bob", "`person` and `friend`");
    warns(&reader, "person,friend\nAnn,Bob\n", "person~friend Ann~Bob", "--skip-rows 1");
    warns(&reader, "Graph 1\n1 2\n2 3\n3 4\n", "Graph~1 1~2 2~3 3~4", "--skip-rows 1");
    warns(&reader, "from,to\n1,2\nfrom,to\n2,3\n", "1~2 2~3", "line 3: this line repeats");
    warns(&reader, "# counts\n3 2\n1 2\n2 3\n", "3~2 1~2", "line 2: this line is read as an edge");
    warns(&reader, "4 4 2\n1 2\n3 4\n", "1~2 3~4", "size of a matrix");
    reads(&reader.clone().skip_rows(1), "person,friend\nAnn,Bob\n", "Ann~Bob");
    reads(&reader.columns("friend", "Person"), "person,friend\nAnn,Bob\n", "Bob~Ann");
}

#[test]
fn an_edge_is_not_taken_for_a_header() {
    let reader = Reader::new();
    reads(&reader, "a,b\nb,c\n", "a~b b~c");
    reads(&reader, "node1,node2\nnode2,node3\n", "node1~node2 node2~node3");
    reads(&reader, "source target 5\nsource a 1\n", "source~target source~a");
    reads(&reader, "source a\nsource target\n", "source~a source~target");
    reads(&reader, "Ann,Bob,n/a\nBob,Cy,2\n", "Ann~Bob Bob~Cy");
    warns(&reader, "a,b\nc,d\n", "a~b c~d", "read as an edge");
    reads(&reader.skip_rows(0), "s t\n1 2\n", "s~t 1~2");
}

#[test]
fn titles_are_skipped_with_a_warning() {
    let reader = Reader::new();
    warns(&reader, "Roads,,\n,,\nsource,target,km\na,b,1\n", "a~b", "--skip-rows 2");
    warns(&reader, "Exported,2024\nsource,target\na,b\n", "a~b", "title");
    warns(&reader, "My roads\nfrom\tto\nNew York\tb\n", "New York~b", "title");
    warns(&reader, "My first graph\n1 2\n", "1~2", "title");
    reads(&reader.skip_rows(2), "Roads,,\n,,\nsource,target,km\na,b,1\n", "a~b");
}

#[test]
fn doubtful_rows_get_a_warning() {
    let reader = Reader::new();
    warns(&reader, "a b\nNew York a\n", "a~b New~York", "line 2: this row has 3 cells");
    warns(&reader, "New York a\nYork b\n", "New~York York~b", "line 2: this row has 2 cells");
    warns(&reader, "0 1 2 3\n1 2\n", "0~1 1~2", "one edge to a row");
    warns(&reader, "a b\n#tag a\nb c\n", "a~b b~c", "line 2: this line is skipped as a comment");
    warns(&reader, "1,2.0\n2,3.0\n", "1~2.0 2~3.0", "`2.0` is read as a vertex of its own");
    warns(&reader, "1,2\n2,1E+05\n", "1~2 2~1E+05", "line 2: among integers, `1E+05`");
    warns(&reader, "id,from,to\n7,1,2\n8,2,3\nTotal,3,5\n", "1~2 2~3 3~5", "line 4: this row");
    refuses(&reader, "1::10::5\n2::10::4\n", "put a comma in its place");
    warns(&reader, "1,2\n2,3\nTotal,5\n", "1~2 2~3 Total~5", "line 3: among integers, `Total`");
    warns(&reader, "1,2\n2,3 # last\n", "1~2 2~3 # last", "line 2: among integers");
    warns(&reader, "# Nodes: 3 Edges: 2\n1 2\n", "1~2", "cut short");
    warns(&reader, "% sym\n% 2 3 3\n1 2\n", "1~2", "cut short");
    warns(&reader, "", "", "empty");
    reads(&reader, "# no edges\n", "");
}

#[test]
fn what_cannot_be_read_is_refused_with_its_line() {
    for (text, words) in [
        ("1 2\n\n3\n", "input, line 3: an edge needs two ends"),
        ("5\n1 2\n", "--skip-rows 1"),
        ("from,to\na,\n", "line 2: an edge needs two ends"),
        ("\"from\",\"to\"\n\"a\",\"\"\n", "line 2: an edge needs two ends"),
        ("1\t2\t5\n1\t\t5\n", "line 2: an edge needs two ends"),
        ("from,to\na,b\n\"c,d\ne,f\n", "line 3: a quote is never closed"),
        ("from,to\n\"a,b\nc,\"d\"\n", "line 2: text follows a closing quote"),
        ("from,to\nLee, Ann,Bob\n", "line 2: the row has 3 cells"),
        ("alpha,beta,gamma\n1,2,3\n", "--columns"),
        ("target,weight\nBob,1\n", "--columns"),
        ("(1, 2)\n(2, 3)\n", "the labels would be `(1` and `2)`"),
        ("1 2;\n2 3;\n", "the labels would be"),
    ] {
        refuses(&Reader::new(), text, words);
    }
}

#[test]
fn options_choose_the_columns_and_the_dialect() {
    let reader = Reader::new;
    reads(&reader().columns(3, 1), "1 2 3\n4 5 6\n", "3~1 6~4");
    reads(&reader().columns(2, 3), "id,source,target\n1,a,b\n", "a~b");
    reads(&reader().columns(1, 2), "0 1 1\n1 0 0\n1 0 0\n", "0~1");
    reads(&reader().format(Format::EdgeList), "a,b c\nc a,b\n", "a,b~c");
    reads(&reader().format(Format::Csv), "1 2,3 4\n", "1 2~3 4");
    refuses(&reader().columns("a", "to"), "from,to\n1,2\n", "the header has `from`, `to`");
    refuses(&reader().columns(0, 1), "1 2\n", "counts from 1");
    refuses(&reader().columns(2, 2), "1 2\n", "twice");
    refuses(&reader().columns(1, 9), "1 2\n", "column 9");
    refuses(&reader().skip_rows(3), "1 2\n", "past the end");
}

#[test]
fn sorted_lists_lose_their_loops_and_repeats_too() {
    for odd_one in ["1 1\n1 2\n2 3\n", "1 2\n2 2\n2 3\n", "1 2\n2 1\n2 3\n", "1 2\n2 3\n3 3\n"] {
        reads(&Reader::new(), odd_one, "1~2 2~3");
    }
}
