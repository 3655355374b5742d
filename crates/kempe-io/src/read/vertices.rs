//! Finds the vertices of a graph that has been read, by their labels.

use hashbrown::HashMap;

use super::names::number_key;
use crate::LabeledGraph;
use crate::labels::Run;

type Places<'a> = HashMap<&'a [u8], u32>;

pub(super) struct Vertices<'a> {
    /// Each run of labels, its first vertex, and the place of each text in it.
    runs: Vec<(&'a Run, u32, Places<'a>)>,
}

impl<'a> Vertices<'a> {
    pub(super) fn new(graph: &'a LabeledGraph) -> Self {
        let (mut runs, mut first) = (Vec::new(), 0);
        for run in &graph.labels.0 {
            let places = match run {
                Run::Text(texts) => {
                    (0..run.len()).rev().map(|at| (texts.bytes(at), at as u32)).collect()
                }
                _ => HashMap::new(),
            };
            runs.push((run, first as u32, places));
            first += run.len();
        }
        Self { runs }
    }

    /// The vertex with this label, or one on each side.
    pub(super) fn labeled(&self, label: &[u8]) -> impl Iterator<Item = u32> {
        let number = number_key(label);
        self.runs.iter().filter_map(move |(run, first, places)| {
            let place = match run {
                Run::Range(range) => number.filter(|it| range.contains(it))? - range.start,
                Run::Numbers(numbers) => numbers.binary_search(&number?).ok()? as u32,
                Run::Text(_) => *places.get(label)?,
            };
            Some(first + place)
        })
    }
}

/// Puts the vertices of an edge in order, without repeats.
pub(super) fn make_set(vertices: &mut Vec<u32>) {
    vertices.sort_unstable();
    vertices.dedup();
}
