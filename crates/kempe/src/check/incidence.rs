//! The edges at each vertex, for the checks that follow paths. Vertices get dense numbers.

use std::collections::HashMap;

use super::Edges;

pub(super) struct Incidence {
    /// The caller's id of each vertex.
    pub(super) ids: Vec<u32>,
    pub(super) edges_at: Vec<Vec<u32>>,
    ends: Vec<usize>,
    starts: Vec<usize>,
}

impl Incidence {
    pub(super) fn new(edges: &impl Edges) -> Self {
        let (mut numbers, mut ids, mut edges_at) = (HashMap::new(), Vec::new(), Vec::new());
        let (mut ends, mut starts) = (Vec::new(), vec![0]);
        edges.each(|edge, vertices| {
            for &id in vertices {
                let v = *numbers.entry(id).or_insert(ids.len());
                if v == ids.len() {
                    ids.push(id);
                    edges_at.push(Vec::<u32>::new());
                }
                edges_at[v].push(edge as u32);
                ends.push(v);
            }
            starts.push(ends.len());
        });
        Self { ids, edges_at, ends, starts }
    }

    pub(super) fn ends_of(&self, edge: usize) -> &[usize] {
        &self.ends[self.starts[edge]..self.starts[edge + 1]]
    }
}
