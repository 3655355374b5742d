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
    in_shares(edges, colors, (1 << 25).max(colors.len() / 8))
}

fn in_shares(edges: &impl Edges, colors: &[u32], share: usize) -> bool {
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

    // Block b has the pairs from `starts[b]` to `starts[b + 1]`.
    let (mut starts, mut seen) = (vec![0; blocks + 2], filled(vertices, 0));
    edges.each(|edge, ends| starts[blocks.min(colors[edge] as usize / 64) + 1] += ends.len());
    starts.pop();
    (1..starts.len()).for_each(|block| starts[block] += starts[block - 1]);
    let (mut first, mut pairs) = (0, Vec::new());
    while first < blocks {
        let end = starts.partition_point(|&start| start <= starts[first] + share) - 1;
        let end = end.max(first + 1);
        let range = 64 * first as u32..(end as u32).saturating_mul(64);
        if end == first + 1 {
            for_each_pair(edges, colors, range, |_, pair| {
                note(&mut seen[pair.vertex as usize], pair.color)
            });
            seen.fill(0);
        } else {
            let mut places: Vec<_> =
                starts[first..end].iter().map(|it| it - starts[first]).collect();
            if pairs.is_empty() {
                pairs = filled(share.min(starts[blocks]), Pair { vertex: 0, color: 0 });
            }
            for_each_pair(edges, colors, range, |_, pair| {
                let place = &mut places[pair.color as usize / 64 - first];
                pairs[*place] = pair;
                *place += 1;
            });
            for (&start, block_end) in starts[first..end].iter().zip(places) {
                let block = &pairs[start - starts[first]..block_end];
                for (at, &pair) in block.iter().enumerate() {
                    prefetch(&seen, block.get(at + 32).unwrap_or(&pair).vertex as usize);
                    note(&mut seen[pair.vertex as usize], pair.color);
                }
                if block.len() > seen.len() / 8 {
                    seen.fill(0);
                } else {
                    block.iter().for_each(|pair| seen[pair.vertex as usize] = 0);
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
    fn a_repeat_is_seen_in_any_block_and_share() {
        let star = Graph::from_edges((1..=300).map(|leaf| (0, leaf))).unwrap();
        let bundle = Graph::from_edges([(0, 1); 300]).unwrap();
        for (graph, share) in
            [(&star, 1), (&star, 130), (&star, 300), (&star, 1000), (&bundle, 1000)]
        {
            let mut colors: Vec<u32> = (0..300).collect();
            assert!(in_shares(graph, &colors, share));
            for color in 1..300 {
                colors[0] = color;
                assert!(!in_shares(graph, &colors, share));
            }
        }
    }
}
