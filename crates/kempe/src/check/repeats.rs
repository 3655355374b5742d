//! Tells in linear time that no vertex has a color twice, which is the usual case. Naming the
//! faults is left to [`loads`](super::loads).
//!
//! The (vertex, color) pairs are grouped by blocks of 64 colors, and within a block each vertex has
//! a bit for each color.

use super::Edges;
use super::loads::{Pair, for_each_pair};
use crate::UNCOLORED;
use crate::util::memory::{filled, prefetch};

/// False if there is a repeat, or if ids or colors are too sparse for this way.
pub(super) fn are_none(edges: &impl Edges, colors: &[u32]) -> bool {
    // At most 256 MiB of pairs are held at a time, or about a byte for each edge.
    in_shares(edges, colors, (1 << 26).max(colors.len() / 4), u32::BITS - 6)
}

fn in_shares(edges: &impl Edges, colors: &[u32], share: usize, span_bits: u32) -> bool {
    let blocks = colors.iter().map(|color| color.wrapping_add(1)).max().unwrap_or(0).div_ceil(64);
    if edges.vertices().max(blocks as usize) / 8 > colors.len() {
        return false;
    }
    // Where that takes little memory, a vertex has bits for all blocks at once.
    let (vertices, blocks) = (edges.vertices(), blocks as usize);
    let mut repeats = 0;
    let mut note = |word: &mut u64, color: u32| {
        repeats |= *word & 1 << (color % 64);
        *word |= 1 << (color % 64);
    };
    if blocks == 1 || vertices.saturating_mul(blocks) <= share.min(colors.len()) {
        let mut seen = filled(vertices * blocks, 0);
        for_each_pair(edges, colors, 0..UNCOLORED, |_, Pair { vertex, color }| {
            note(&mut seen[vertex as usize * blocks + color as usize / 64], color);
        });
        return repeats == 0;
    }

    // A group has the pairs of one block and one span of vertices, each as its bit in `seen`.
    let spans = (vertices >> span_bits) + 1;
    let group = |pair: Pair| pair.color as usize / 64 * spans + (pair.vertex >> span_bits) as usize;
    let bit = |pair: Pair| (pair.vertex & ((1 << span_bits) - 1)) << 6 | (pair.color % 64);
    // Group g has the pairs from `starts[g]` to `starts[g + 1]`.
    let (groups, mut seen) = (blocks * spans, filled(vertices.min(1 << span_bits), 0));
    let mut starts = vec![0; groups + 1];
    for_each_pair(edges, colors, 0..UNCOLORED, |_, pair| starts[group(pair) + 1] += 1);
    (1..starts.len()).for_each(|group| starts[group] += starts[group - 1]);
    let (mut first, mut bits) = (0, Vec::new());
    while first < groups {
        let end = starts.partition_point(|&start| start <= starts[first] + share) - 1;
        let end = end.max(first + 1);
        let range = 64 * (first / spans) as u32..(end.div_ceil(spans) as u32).saturating_mul(64);
        if end == first + 1 {
            for_each_pair(edges, colors, range, |_, pair| {
                if group(pair) == first {
                    note(&mut seen[bit(pair) as usize / 64], pair.color);
                }
            });
            seen.fill(0);
        } else {
            let mut places: Vec<_> =
                starts[first..end].iter().map(|it| it - starts[first]).collect();
            if bits.is_empty() {
                bits = filled(share.min(starts[groups]), 0);
            }
            for_each_pair(edges, colors, range, |_, pair| {
                if let Some(place) = places.get_mut(group(pair).wrapping_sub(first)) {
                    bits[*place] = bit(pair);
                    *place += 1;
                }
            });
            for (&start, group_end) in starts[first..end].iter().zip(places) {
                let bits = &bits[start - starts[first]..group_end];
                for (at, &bit) in bits.iter().enumerate() {
                    prefetch(&seen, *bits.get(at + 32).unwrap_or(&bit) as usize / 64);
                    note(&mut seen[bit as usize / 64], bit);
                }
                if bits.len() > seen.len() / 32 {
                    seen.fill(0);
                } else {
                    bits.iter().for_each(|&bit| seen[bit as usize / 64] = 0);
                }
            }
        }
        first = end;
    }
    repeats == 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;

    #[test]
    fn spans_keep_their_vertices_apart() {
        let matching = Graph::from_edges((0..100).map(|v| (v, 199 - v))).unwrap();
        let colors = Vec::from_iter((0..100).map(|edge| edge % 2 * 200));
        for share in [1, 20, 1000] {
            assert!(in_shares(&matching, &colors, share, 3));
            for v in 0..198 {
                let graph = Graph::from_edges(matching.edges().chain([(v, 200)])).unwrap();
                let colors = [&colors[..], &[colors[v.min(199 - v) as usize]]].concat();
                assert!(!in_shares(&graph, &colors, share, 3));
            }
        }
    }

    #[test]
    fn a_repeat_is_seen_in_any_block_and_share() {
        let star = Graph::from_edges((1..=300).map(|leaf| (0, leaf))).unwrap();
        let bundle = Graph::from_edges([(0, 1); 300]).unwrap();
        let cases = [(&star, 1), (&star, 130), (&star, 300), (&star, 1000), (&bundle, 1000)];
        for ((graph, share), span_bits) in cases.into_iter().flat_map(|it| [(it, 3), (it, 26)]) {
            let mut colors: Vec<u32> = (0..300).collect();
            assert!(in_shares(graph, &colors, share, span_bits));
            for color in 1..300 {
                colors[0] = color;
                assert!(!in_shares(graph, &colors, share, span_bits));
            }
        }
    }
}
