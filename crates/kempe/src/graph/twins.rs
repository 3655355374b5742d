//! Edges with the same vertices, which any coloring may swap.

use super::Hypergraph;
use super::ids::Edge;

/// For each of the `edges`, the place among them of the last one before it with the same vertices.
pub(crate) fn earlier_twins(graph: &Hypergraph, edges: &[Edge]) -> Vec<Option<u32>> {
    let fingerprint = |edge: Edge| {
        let mixed = graph.ends(edge).iter().map(|v| {
            let spread = (u64::from(v.0) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            (spread ^ spread >> 32).wrapping_mul(spread)
        });
        mixed.fold(0, u64::wrapping_add)
    };
    let sorted_ends = |place: u32| {
        let mut ends = graph.ends(edges[place as usize]).to_vec();
        ends.sort_unstable();
        ends
    };
    let mut prints: Vec<_> = edges.iter().map(|&edge| fingerprint(edge)).zip(0u32..).collect();
    prints.sort_unstable();
    let mut twins = vec![None; edges.len()];
    for pair in prints.windows(2) {
        if pair[0].0 == pair[1].0 && sorted_ends(pair[0].1) == sorted_ends(pair[1].1) {
            twins[pair[1].1 as usize] = Some(pair[0].1);
        }
    }
    twins
}
