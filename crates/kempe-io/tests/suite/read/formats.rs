//! The formats that are not tables, each against its specification.

use kempe_io::{Format, Graph6Stream, Reader};

use super::{TAIL, read, reads, refuses, sample, show, warns};

pub const EXTENSIONS: [&str; 16] = [
    "txt", "csv", "tsv", "mtx", "graph", "col", "g6", "s6", "graphml", "gml", "dot", "net", "json",
    "adjlist", "matrix", "gexf",
];

#[test]
fn content_tells_every_format_whatever_the_name() {
    for (extension, &format) in EXTENSIONS.iter().zip(Format::ALL) {
        let edges = if extension.ends_with('6') { "0~1 0~2 1~2 2~3" } else { TAIL };
        for name in EXTENSIONS {
            let input = Reader::new().read(&sample(extension)[..], &format!("x.{name}"));
            let input = input.unwrap_or_else(|error| panic!("{extension}: {error}"));
            assert_eq!((input.format(), &*show(&input)), (Some(format), edges), "as {name}");
        }
        reads(&Reader::new().format(format), sample(extension), edges);
        assert_eq!(format.name().parse::<Format>().unwrap(), format);
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_where_the_format_shows_it() {
    for extension in ["graphml", "gexf", "gml", "dot", "json", "mtx", "graph", "g6"] {
        let reader = Reader::new().format(extension.parse().unwrap());
        let text = sample(extension);
        for length in 0..text.trim_ascii_end().len() {
            let result = reader.read(&text[..length], "input");
            assert!(result.is_err(), "{:?}", String::from_utf8_lossy(&text[..length]));
        }
    }
}

#[test]
fn a_broken_start_is_left_to_the_named_format() {
    for (name, text) in
        [("a.col", "c only a\nc comment\n"), ("a.json", ""), ("a.dot.gz", "graph 2a {\n")]
    {
        assert!(Reader::new().read(text.as_bytes(), name).is_err(), "{name}");
    }
}

#[test]
fn options_that_do_not_apply_are_errors() {
    refuses(&Reader::new().columns(1, 2), sample("mtx"), "--columns does not apply");
    refuses(&Reader::new().skip_rows(1), sample("graphml"), "--skip-rows does not apply");
    refuses(&Reader::new().bipartite(true), sample("col"), "--bipartite does not apply");
    refuses(&Reader::new().bipartite(true), sample("json"), "--bipartite does not apply");
}

#[test]
fn matrix_market() {
    let (reader, sides) = (Reader::new(), Reader::new().bipartite(true));
    let matrix = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n{body}");
    reads(&reader, "%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", "2~1");
    reads(&reader, matrix("coordinate pattern general", "2 3 2\n1 1\n2 3\n"), "1~1 2~3");
    reads(&sides, matrix("coordinate pattern symmetric", "2 2 2\n1 1\n2 1\n"), "1~1 2~1 1~2");
    reads(
        &reader,
        "% sym\n% MatrixMarket matrix, converted\n%%MatrixMarket was its source\n1 2\n",
        "1~2",
    );
    reads(&reader, matrix("array real general", "2 3\n1\n0\n0.0\n0\n0\n1D2\n"), "1~1 2~3");
    reads(&reader, matrix("array integer symmetric", "3 3\n0\n1\n0\n0\n1\n0\n"), "2~1 3~2");
    reads(&reader, matrix("array real skew-symmetric", "3 3\n0\n1\n1\n"), "3~1 3~2");
    reads(&reader, matrix("array complex hermitian", "2 2\n0 0\n0 1\n0 0\n"), "2~1");
    warns(
        &reader,
        &matrix("coordinate pattern general", "3 3 1\n1 2\n2 3\n"),
        "1~2 2~3",
        "2 follow",
    );
    refuses(
        &reader,
        matrix("coordinate pattern general", "2 2 1\n0 1\n"),
        "line 3: there is no vertex 0",
    );
    refuses(&reader, matrix("coordinate pattern symmetric", "2 3 0\n"), "symmetric");
}

#[test]
fn metis() {
    let (reader, metis) = (Reader::new(), Reader::new().format(Format::Metis));
    // Every line has two numbers, as in an edge list.
    reads(&reader, "4 4\n2 4\n1 3\n2 4\n1 3\n", "1~2 1~4 2~3 3~4");
    reads(&reader.clone().multigraph(true), "4 2\n3\n\n1 4\n% note\n3\n", "1~3 3~4");
    reads(&reader, "2 1 111 2\n9 8 7 2 6\n9 8 7 1 6\n", "1~2");
    assert_eq!(read(&reader, "3 1\n2\n1\n").graph().num_vertices(), 3);
    // The code 100 announces sizes, or else a multigraph.
    reads(&reader, "2 1 100\n1 2\n2 1\n", "1~2");
    reads(&reader.clone().multigraph(true), "2 3 100\n2 2 1\n1 1\n", "1~2 1~2 1~1");
    warns(&metis, "2 5\n2\n1\n", "1~2", "says 5 edges");
    refuses(&reader, "5 4\n2\n1 3\n2 4\n", "cut short");
    refuses(&metis, "3 2\n2 3\n1\n2\n", "between 1 and 3 is not listed at both ends");
    refuses(&metis, "2 1\n2\n1\n1\n", "line 4: more lines");
}

#[test]
fn metis_with_a_hub_longer_than_a_block() {
    let leaves: String = (2..=100_001).map(|leaf| format!("{leaf} ")).collect();
    let star = read(&Reader::new(), format!("100001 100000\n{leaves}\n{}", "1\n".repeat(100_000)));
    assert_eq!((star.format(), star.graph().max_degree()), (Some(Format::Metis), 100_000));
}

#[test]
fn dimacs() {
    let reader = Reader::new();
    reads(&reader, "p sp 3 2\na 1 2 50\na 3 2 7\n", "1~2 3~2");
    reads(&reader, "c PACE\np tw 3 2\n1 2\n2 3\n", "1~2 2~3");
    assert_eq!(read(&reader, "p edge 9 1\ne 1 2\n").graph().num_vertices(), 9);
    warns(&reader, "p edge 3 5\ne 1 2\n", "1~2", "line 1: the header says 5 edges and 1 follow");
    refuses(&reader, "p edge 2 1\ne 1 3\n", "line 2: there is no vertex 3");
    refuses(&reader, "p edge 2 1\ne 1", "line 2: the line ends before");
    refuses(&reader, "e 1 2\ne 2 3\n", "`p edge");
    refuses(&reader, "p cnf 2 1\n1 2 0\n", "formula");
}

#[test]
fn pajek() {
    let reader = Reader::new();
    reads(
        &reader,
        "*vertices 2\n2 \"b c\"\n1 a\n*arcs\n2 1\n*Partition x\n*Vertices 2\n1\n1\n",
        "b c~a",
    );
    reads(&reader, "*Vertices 3\n*Arcs\n1 -2\n2:-2 3 1\n*Arcslist\n7: 3 -1\n", "1~2 2~3 3~1");
    reads(&reader, "*Vertices 2\n1 \"a \\\"b\\\"\"\n2 \"c\\\"\n*Edges\n1 2\n", "a \"b\"~c\\");
    reads(&reader, "*Vertices 3 1\n*Matrix\n1 0.5\n", "1~2 1~3");
    warns(&reader, "*Vertices 2\n1 \"a\"\n2 \"a\"\n*Edges\n1 2\n", "1~2", "share a label");
    warns(&reader, "*Vertices 2\n1 \"2\"\n*Edges\n1 2\n", "1~2", "not every vertex");
    refuses(&reader, "*Vertices 2\n*Matrix\n0 1\n", "cut short");
    refuses(&reader, "*Vertices 2\n*Edges\n1 3\n", "line 3: there is no vertex 3");
    refuses(&reader, "*Vertices 2\n*Edges\n*Vertices 2\n", "second network");
}

#[test]
fn graph6_and_sparse6() {
    let reader = Reader::new();
    reads(&reader, "DQc\n", "0~2 1~3 0~4 3~4");
    reads(&reader, ">>sparse6<<:Fa@x^\r\n", "0~1 0~2 1~2 5~6");
    assert_eq!(read(&reader, ":~~??@???\n").graph().num_vertices(), 1 << 18);
    refuses(&reader, "Bw\nBw\n", "line 2: the file holds more than one graph; `kempe index`");
    refuses(&reader, ">>graph6<<DQ\n", "needs 2 more characters, and there are 1");
    refuses(&reader, "&DI?AO?\n", "digraph6");
}

#[test]
fn a_stream_gives_each_graph_with_its_line_and_ends_at_an_error() {
    let mut stream = Graph6Stream::new(&b">>graph6<<Bw\n\n?\n:Ab\nB!\nBw\n"[..], "s").unwrap();
    for expected in [(1, ">>graph6<<Bw", 3, 3), (3, "?", 0, 0), (4, ":Ab", 2, 2)] {
        let line = stream.next().unwrap().unwrap();
        let graph = line.graph();
        assert_eq!((line.number(), line.text(), graph.num_vertices(), graph.num_edges()), expected);
    }
    let error = stream.next().unwrap().unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("s"), Some(5)));
    assert!(stream.next().is_none());
}

#[test]
fn graphml() {
    let reader = Reader::new();
    let graph = |body: &str| format!("<graphml><graph>\n{body}</graph></graphml>");
    reads(&reader, graph(r#"<edge source="a&amp;b" target="c&#9;"/>"#), "a&b~c\t");
    reads(&reader, graph(r#"<data><edge source="a" target="b"/></data>"#), "");
    assert_eq!(read(&reader, graph(r#"<node id="a"/><node id="7"/>"#)).graph().num_vertices(), 2);
    warns(&reader, &graph(r#"<node id="a"/><edge source="a" target="b"/>"#), "a~b", "not among");
    refuses(&reader, graph(r#"<edge source="a"/>"#), "line 2: the element has no `target`");
    refuses(&reader, graph(r#"<Edge source="a" target="b"/>"#), "not `Edge`");
    refuses(&reader, graph(r#"<node id="&bomb;"/>"#), "malformed");
    refuses(&reader, graph("<hyperedge/>"), "hyperedge");
    refuses(&reader, graph("</graph><graph>"), "second graph");
    refuses(&reader, "<?xml version=\"1.0\"?><svg/>", "`svg`, not `graphml`");
    reads(
        &reader,
        graph(r#"<edge xmlns="urn:x" source="a" target="c"/><edge source="a" target="b"/>"#),
        "a~b",
    );
    let prefixed = r#"<?xml version="1.0"?><g:graphml xmlns:g="urn:g" xmlns:h="urn:g"><g:graph>
        <h:edge source="a" target="b"/></g:graph></g:graphml>"#;
    reads(&reader, prefixed, "a~b");
}

#[test]
fn gexf() {
    let reader = Reader::new();
    let graph = |body: &str| format!("<gexf><graph>\n{body}</graph></gexf>");
    let nested = r#"<nodes><node id="a"><nodes><node id="b"/></nodes></node><node id="c"/></nodes>
        <edges><edge source="b" target="a"><spells><spell start="1"/></spells></edge></edges>"#;
    reads(&reader, graph(nested), "b~a");
    assert_eq!(read(&reader, graph(nested)).graph().num_vertices(), 3);
    refuses(&reader, graph(r#"<edge source="a" target="b"/>"#), "line 2: `edge` is out of place");
    refuses(&reader, "<gexf/>", "no `<graph>`");
}

#[test]
fn gml() {
    let reader = Reader::new();
    let pair = |a: &str, b: &str| {
        format!("graph [ node [ id 5 {a} ] node [ id -1 {b} ] edge [ source -1 target 5 ] ]")
    };
    reads(&reader, pair("", ""), "-1~5");
    reads(&reader, pair("label \"&quot;A&B;&\"", "label 3"), "3~\"A&B;&");
    warns(&reader, &pair("label \"a\"", "label \"a\""), "-1~5", "go by their ids");
    reads(&reader, b"graph [ node [ id 1 label \"\xe9\" ] node [ id 2 label \"b\" ] edge [ source 1 target 2 ] ]", "é~b");
    refuses(&reader, "graph [\nedge [ source 1 target 2 ] ]", "line 2: no node has the id `1`");
    refuses(&reader, "graph [ node [ id 1 ] node [ id 1 ] ]", "two nodes");
    refuses(&reader, "graph [ ] graph [ ]", "second graph");
}

#[test]
fn dot() {
    let (reader, multi) = (Reader::new(), Reader::new().multigraph(true));
    reads(&reader, "DiGraph{{a b}->{c {d}}->e}", "a~c a~d b~c b~d c~e d~e");
    reads(
        &reader,
        "graph { a, b -- -.5; subgraph s {x} subgraph s {y} -- z }",
        "a~-.5 b~-.5 x~z y~z",
    );
    reads(
        &reader,
        "# 1 \"file\"\ngraph { \"a\\\nb\\\"\" -- \"c\\\\\" -- é }",
        "ab\"~c\\\\ c\\\\~é",
    );
    reads(&multi, "graph { a -- b -- a }", "a~b b~a");
    reads(&multi, "strict graph { a -- b -- a }", "a~b");
    reads(&multi, "strict digraph { a -> b -> a -> b }", "a~b b~a");
    assert_eq!(read(&reader, "graph { a; b [x=y]; size=3; edge [x=y] }").graph().num_vertices(), 2);
    refuses(&reader, "graph {\na -- 2b }", "line 2: `2b` is not a name");
    refuses(&reader, "graph { node -- a }", "needs quotes");
    refuses(&reader, "graph {} graph {}", "second graph");
}

#[test]
fn json() {
    let reader = Reader::new();
    reads(
        &reader,
        r#"[[1, "a\tb"], [1.50, 18446744073709551616, {}]]"#,
        "1~a\tb 1.50~18446744073709551616",
    );
    reads(&reader, r#"[[[0, 0], [0, "a b"]], {"from": "x", "to": "y"}]"#, r#"[0,0]~[0,"a b"] x~y"#);
    reads(&reader, r#"{"nodes": [{}, {}], "links": [{"source": 1, "target": 0}]}"#, "1~0");
    reads(&Reader::new().bipartite(true), "[[1, 1]]", "1~1");
    reads(&reader, r#"[["NaN", "a\" NaN", -Infinity]]"#, "NaN~a\" NaN");
    let linked = |ids: [&str; 2]| {
        let nodes = format!(r#"[{{"id": {}}}, {{"id": {}}}]"#, ids[0], ids[1]);
        format!(r#"{{"nodes": {nodes}, "links": [{{"source": 1, "target": 0}}]}}"#)
    };
    reads(&reader, linked([r#""a""#, r#""b""#]), "b~a");
    reads(&reader, linked(["1", "0"]), "1~0");
    warns(&reader, &linked(["1", "2"]), "2~1", "read as positions");
    let device =
        r#"{"gates": [{"coupling_map": [[0]]}], "coupling_map": [[0, 1], [1, 0]], "n_qubits": 5}"#;
    reads(&reader, device, "0~1");
    assert_eq!(read(&reader, device).graph().num_vertices(), 5);
    for (text, words) in [
        ("[[1, 2],\n[3]]", "line 2: expected a pair"),
        ("[[1, null]]", "expected a vertex"),
        ("[[1, 2],]", "malformed"),
        ("// note\n[[1, 2]]", "near `// note`"),
        ("[[1, NaN]]", "expected a vertex, found `NaN`"),
        (r#"{"a": ["b"]}"#, "no `edges`"),
        (r#"{"edges": [], "edges": [[1, 2]]}"#, "both"),
        (r#"{"coupling_map": null}"#, "expected a list of edges"),
        (r#"{"nodes": [{"id": 1}, {"id": "1"}], "edges": []}"#, "two nodes"),
    ] {
        refuses(&reader, text, words);
    }
}
