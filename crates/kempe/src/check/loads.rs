//! Checks how many edges of one color a vertex has, and how many a class has.
//!
//! It lists every (vertex, color) pair, sorts the list and looks for repeats. On a huge graph it
//! takes a share of the pairs at a time, so that checking needs far less memory than the graph.

use std::collections::HashMap;
use std::ops::Range;

use super::{Edges, Fault, NAMED};
use crate::UNCOLORED;
use crate::rules::Rules;

pub(super) fn at_vertices(edges: &impl Edges, colors: &[u32], rules: &Rules) -> Vec<Fault> {
    // Each share is at most 128 MiB or about a byte for each edge.
    let shares = colors.len().div_ceil(1 << 23).min(16).next_power_of_two();
    in_shares(edges, colors, rules, shares as u64)
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) vertex: u32,
    pub(super) color: u32,
}

/// Calls `visit` with each edge whose color is in the `range`, once for each of its vertices.
#[inline]
pub(super) fn for_each_pair(
    edges: &impl Edges,
    colors: &[u32],
    range: Range<u32>,
    mut visit: impl FnMut(usize, Pair),
) {
    edges.each(|edge, vertices| {
        let color = colors[edge];
        if range.contains(&color) {
            vertices.iter().for_each(|&vertex| visit(edge, Pair { vertex, color }));
        }
    });
}

/// As [`for_each_pair`] for all colors, with each pair as one word that sorts quickly.
fn for_each_word(edges: &impl Edges, colors: &[u32], mut visit: impl FnMut(usize, u64)) {
    for_each_pair(edges, colors, 0..UNCOLORED, |edge, Pair { vertex, color }| {
        visit(edge, u64::from(vertex) << 32 | u64::from(color));
    });
}

/// The first faults, found in a number of `shares` that is a power of two.
fn in_shares(edges: &impl Edges, colors: &[u32], rules: &Rules, shares: u64) -> Vec<Fault> {
    let own: HashMap<u32, u32> = rules.capacities.iter().copied().collect();
    let capacity = |pair: u64| *own.get(&((pair >> 32) as u32)).unwrap_or(&rules.capacity) as usize;
    let mut edges_of_overloaded = HashMap::new();
    let mut pairs = Vec::new();
    for share in 0..shares {
        pairs.clear();
        for_each_word(edges, colors, |_, pair| {
            if (pair.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) & (shares - 1) == share {
                pairs.push(pair);
            }
        });
        pairs.sort_unstable();
        let runs = pairs.chunk_by(u64::eq);
        let overloaded = runs.filter(|run| run.len() > 1 && run.len() > capacity(run[0]));
        edges_of_overloaded.extend(overloaded.take(1 << 16).map(|run| (run[0], Vec::new())));
    }
    let mut faults = Vec::new();
    if edges_of_overloaded.is_empty() {
        return faults;
    }
    let mut named = Vec::new();
    for_each_word(edges, colors, |edge, pair| {
        let Some(earlier) = edges_of_overloaded.get_mut(&pair) else { return };
        if earlier.len() < capacity(pair) {
            return earlier.push(edge);
        }
        if named.len() == NAMED {
            return;
        }
        // Parallel edges clash at both ends, which is one fault.
        let edges = [&earlier[..], &[edge]].concat();
        if !named.contains(&edges) {
            let (vertex, color) = ((pair >> 32) as u32, pair as u32);
            faults.push(match edges[..] {
                [first, second] => Fault::Clash { edges: [first, second], vertex, color },
                _ => Fault::OverCapacity { edges: edges.clone(), vertex, color },
            });
            named.push(edges);
        }
    });
    faults
}

pub(super) fn in_classes(colors: &[u32], rules: &Rules) -> Vec<Fault> {
    let Some(limit) = rules.max_class_size else { return Vec::new() };
    let mut sorted = colors.to_vec();
    sorted.sort_unstable();
    let too_large = sorted.chunk_by(u32::eq).filter(|run| run[0] != UNCOLORED && run.len() > limit);
    let fault = |class: &[u32]| {
        let edges = (0..colors.len()).filter(|&edge| colors[edge] == class[0]).collect();
        Fault::ClassTooLarge { edges, limit, color: class[0] }
    };
    too_large.take(NAMED).map(fault).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;

    #[test]
    fn a_clash_is_found_in_whichever_share_it_falls() {
        let star = Graph::from_edges((1..=100).map(|leaf| (0, leaf))).unwrap();
        let clashes = |colors: &[u32]| in_shares(&star, colors, &Rules::default(), 16);
        for color in 1..100 {
            let mut colors: Vec<u32> = (0..100).collect();
            assert_eq!(clashes(&colors), []);
            colors[0] = color;
            let edges = [0, color as usize];
            assert_eq!(clashes(&colors), [Fault::Clash { edges, vertex: 0, color }]);
        }
    }
}
