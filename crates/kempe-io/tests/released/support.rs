//! Graphs from text, and back.

use kempe_io::{LabeledGraph, Reader};

pub fn read(reader: Reader, text: &str) -> LabeledGraph {
    reader.read(text.as_bytes(), "input").unwrap()
}

/// The edges by their labels, as `a-b b-c`.
pub fn edges(input: &LabeledGraph) -> String {
    let label = |vertex| input.label(vertex).unwrap();
    let edges = input.graph().edges().map(|(u, v)| format!("{}-{}", label(u), label(v)));
    edges.collect::<Vec<_>>().join(" ")
}
