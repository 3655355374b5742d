//! The formats' names, and a graph in each input format.

use kempe_io::{Format, OutputFormat, Reader};

use crate::support::{edges, read};

const GRAPHML: &str = r#"<graphml><graph edgedefault="undirected">
<node id="1"/><node id="2"/><node id="3"/>
<edge source="1" target="2"/><edge source="2" target="3"/></graph></graphml>"#;
const GML: &str = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]
edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]";
const MTX: &str = "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3\n";

/// Each format's names, and a path of two edges.
const FORMATS: [(Format, &str, &str); 13] = [
    (Format::EdgeList, "edgelist edge-list edges snap konect", "1 2\n2 3\n"),
    (Format::Csv, "csv", "source,target\n1,2\n2,3\n"),
    (Format::Tsv, "tsv tab", "source\ttarget\n1\t2\n2\t3\n"),
    (Format::MatrixMarket, "mtx matrix-market matrixmarket mm", MTX),
    (Format::Metis, "metis graph mgraph chaco", "3 2\n2\n1 3\n2\n"),
    (Format::Dimacs, "dimacs col clq gr", "p edge 3 2\ne 1 2\ne 2 3\n"),
    (Format::Graph6, "graph6 g6", "Bg\n"),
    (Format::Sparse6, "sparse6 s6", ":Bd\n"),
    (Format::GraphMl, "graphml", GRAPHML),
    (Format::Gml, "gml", GML),
    (Format::Dot, "dot gv", "graph { 1 -- 2 -- 3 }"),
    (Format::Pajek, "pajek net paj", "*Vertices 3\n*Edges\n1 2\n2 3\n"),
    (Format::Json, "json", "[[1, 2], [2, 3]]"),
];

#[test]
fn input_formats_keep_their_names() {
    for (format, names, _) in FORMATS {
        assert!(Format::ALL.contains(&format));
        assert_eq!(Some(format.name()), names.split(' ').next());
        assert_eq!(format.to_string(), format.name());
        for name in names.split(' ').chain(names.to_uppercase().split(' ')) {
            assert_eq!(name.parse::<Format>().unwrap(), format);
        }
    }
    assert!("?".parse::<Format>().is_err());
}

#[test]
fn each_format_is_read_by_name_and_by_content() {
    for (format, _, text) in FORMATS {
        let from_zero = matches!(format, Format::Graph6 | Format::Sparse6);
        let expected = if from_zero { ["0-1 1-2", "1-0 2-1"] } else { ["1-2 2-3"; 2] };
        let named = read(Reader::new().format(format), text);
        assert_eq!(named.format(), Some(format));
        assert!(expected.contains(&&*edges(&named)), "{format}: {}", edges(&named));
        assert_eq!(edges(&read(Reader::new(), text)), edges(&named), "{format}");
    }
}

#[test]
fn the_json_examples_of_the_manual() {
    for (text, expected) in [
        (r#"[[0, 1], ["a", "b", {"weight": 2}], {"source": "b", "target": 0}]"#, "0-1 a-b b-0"),
        (
            r#"{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b"}]}"#,
            "a-b",
        ),
        (r#"{"n_qubits": 3, "coupling_map": [[0, 1], [1, 0], [1, 2]]}"#, "0-1 1-2"),
    ] {
        assert_eq!(edges(&read(Reader::new(), text)), expected);
    }
}

#[test]
fn output_formats_keep_their_names_and_extensions() {
    for (format, name) in [
        (OutputFormat::Tsv, "tsv"),
        (OutputFormat::Csv, "csv"),
        (OutputFormat::Json, "json"),
        (OutputFormat::Layers, "layers"),
        (OutputFormat::Rounds, "rounds"),
        (OutputFormat::Dot, "dot"),
        (OutputFormat::GraphMl, "graphml"),
        (OutputFormat::Svg, "svg"),
    ] {
        assert!(OutputFormat::ALL.contains(&format));
        assert_eq!((format.name(), &*format.to_string()), (name, name));
        assert_eq!(name.parse::<OutputFormat>().unwrap(), format);
        assert_eq!(OutputFormat::from_path(format!("out.{name}")).unwrap(), format);
        assert_eq!(OutputFormat::from_path(format!("out.{name}.gz")).unwrap(), format);
    }
    assert_eq!(OutputFormat::default(), OutputFormat::Tsv);
    assert_eq!(OutputFormat::from_path("out.gv").unwrap(), OutputFormat::Dot);
    assert_eq!(OutputFormat::from_path("out").unwrap(), OutputFormat::Tsv);
    assert!("?".parse::<OutputFormat>().is_err());
}
