//! Checks any distance, among pairs or hyperedges.
//!
//! The edges of one class spread at the same time, and each claims the vertices that it reaches
//! first. Two that are too near meet halfway, so none spreads farther than half the distance.

use super::incidence::Incidence;
use super::{Edges, Fault, NAMED};
use crate::UNCOLORED;

/// The color of the class that last reached a vertex, from which edge, and in how many steps.
#[derive(Clone, Copy)]
struct Claim {
    color: u32,
    edge: usize,
    steps: u32,
}

/// The first edges of one color that a short path joins, in a coloring without clashes.
pub(super) fn too_near(edges: &impl Edges, colors: &[u32], distance: u32) -> Vec<Fault> {
    let graph = Incidence::new(edges);
    let (edges_at, ends_of) = (&graph.edges_at, |edge: usize| graph.ends_of(edge));

    let mut by_color: Vec<_> = (0..colors.len()).filter(|&e| colors[e] != UNCOLORED).collect();
    by_color.sort_by_key(|&edge| colors[edge]);
    let mut claims = vec![Claim { color: UNCOLORED, edge: 0, steps: 0 }; edges_at.len()];
    let mut crossed_by = vec![UNCOLORED; colors.len()];
    let (mut faults, mut named, mut queue) = (Vec::new(), Vec::new(), Vec::new());
    for class in by_color.chunk_by(|&a, &b| colors[a] == colors[b]).filter(|it| it.len() > 1) {
        let color = colors[class[0]];
        queue.clear();
        for &edge in class {
            ends_of(edge).iter().for_each(|&v| claims[v] = Claim { color, edge, steps: 0 });
            queue.extend_from_slice(ends_of(edge));
        }
        let mut next = 0;
        while let Some(&u) = queue.get(next).filter(|&&u| claims[u].steps < distance / 2) {
            let here = claims[u];
            for &edge in &edges_at[u] {
                if std::mem::replace(&mut crossed_by[edge as usize], color) == color {
                    continue;
                }
                for &v in ends_of(edge as usize) {
                    let there = claims[v];
                    if there.color != color {
                        claims[v] = Claim { steps: here.steps + 1, ..here };
                        queue.push(v);
                        continue;
                    }
                    let path = here.steps + there.steps + 1;
                    let edges = [here.edge.min(there.edge), here.edge.max(there.edge)];
                    let is_fault = edges[0] != edges[1] && path < distance;
                    if is_fault && named.len() < NAMED && !named.contains(&edges) {
                        named.push(edges);
                        faults.push(Fault::TooNear { edges, path, color });
                    }
                }
            }
            next += 1;
        }
    }
    faults
}
