//! The output formats, with the examples of docs/output.md.

use kempe::{Graph, generate};
use kempe_io::{LabeledGraph, OutputFormat, Reader, Writer};
use serde_json::{Value, json};

use crate::support::{edges, read};

const PATH: &str = "ann bob\nbob cy\n";

fn written(writer: Writer, input: &LabeledGraph, colors: &[u32]) -> String {
    let mut text = Vec::new();
    writer.write(input, colors, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn example(writer: Writer) -> String {
    written(writer, &read(Reader::new(), PATH), &[0, 1])
}

#[test]
fn the_text_formats_are_as_the_manual_shows() {
    for (format, text) in [
        (OutputFormat::Tsv, "ann\tbob\t0\nbob\tcy\t1\n"),
        (OutputFormat::Csv, "source,target,color\nann,bob,0\nbob,cy,1\n"),
        (OutputFormat::Layers, "# color 0: 1 edge\nann\tbob\n\n# color 1: 1 edge\nbob\tcy\n"),
        (OutputFormat::Rounds, "vertex\t0\t1\nann\tbob\t\nbob\tann\tcy\ncy\t\tbob\n"),
    ] {
        assert_eq!(example(Writer::new(format).threads(2)), text);
    }
    assert_eq!(example(Writer::default()), example(Writer::new(OutputFormat::Tsv)));
}

#[test]
fn json_has_the_bound_only_if_it_is_given() {
    let writer = Writer::new(OutputFormat::Json);
    let parse = |writer| serde_json::from_str::<Value>(&example(writer)).unwrap();
    let (bare, bounded) = (parse(writer.clone()), parse(writer.lower_bound(2, "why")));
    for (key, value) in
        [("lower_bound", json!(2)), ("optimal", json!(true)), ("reason", json!("why"))]
    {
        assert_eq!((bare.get(key), &bounded[key]), (None, &value));
    }
    assert_eq!(bare["format"], "kempe-coloring");
}

#[test]
fn dot_and_graphml_read_back_and_svg_is_a_picture() {
    for format in [OutputFormat::Dot, OutputFormat::GraphMl] {
        assert_eq!(edges(&read(Reader::new(), &example(Writer::new(format)))), "ann-bob bob-cy");
    }
    let picture = example(Writer::new(OutputFormat::Svg));
    assert!(picture.contains("<svg") && picture.contains("ann"));
}

#[test]
fn csv_repeats_a_kept_table() {
    let input = read(Reader::new().keep_rows(true), "from;to;day\na;b;Mon\nb;a;Tue\nb;b;Wed\n");
    let text = written(Writer::new(OutputFormat::Csv), &input, &[3]);
    assert_eq!(text, "from;to;day;color\na;b;Mon;3\nb;a;Tue;3\nb;b;Wed;\n");
}

#[test]
fn labels_that_would_not_read_back_are_quoted() {
    let graph = Graph::from_edges([(0, 1), (2, 1)]).unwrap();
    let input = LabeledGraph::new(graph, ["two\tcells", "=1+1", "#tag"]).unwrap();
    let tsv = written(Writer::new(OutputFormat::Tsv), &input, &[0, 1]);
    assert_eq!(tsv, "$'two\\tcells'\t$'=1+1'\t0\n$'#tag'\t$'=1+1'\t1\n");
    assert!(written(Writer::new(OutputFormat::Csv), &input, &[0, 1]).contains(",'=1+1,"));
}

#[test]
fn a_picture_may_have_five_thousand_vertices_and_colors_must_fit_the_edges() {
    let star = Graph::from_edges(generate::star(4_999).unwrap()).unwrap().into();
    assert!(Writer::new(OutputFormat::Svg).check(&star).is_ok());
    assert!(Writer::default().write(&star, &[0, 1], Vec::new()).is_err());
}

#[test]
fn an_edge_list_has_bare_ids() {
    let mut text = Vec::new();
    Writer::write_edge_list(&[(0, 1), (9, 4)], &mut text).unwrap();
    assert_eq!(text, b"0\t1\n9\t4\n");
}
