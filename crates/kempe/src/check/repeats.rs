//! Tells in linear time that no vertex has a color twice, which is the usual case. Naming the
//! faults is left to [`loads`](super::loads).
//!
//! The (vertex, color) pairs are grouped by blocks of 64 colors, and within a block each vertex has
//! a bit for each color.

use std::ops::Range;

use super::Edges;
use super::loads::{Pair, for_each_pair};
use crate::UNCOLORED;
use crate::util::memory::{filled, prefetch};

/// False if there is a repeat, or if ids or colors are too sparse for this way.
pub(super) fn are_none(edges: &impl Edges, colors: &[u32]) -> bool {
    // At most 256 MiB of pairs are held at a time, or about a byte for each edge. The bits of a
    // span of vertices can be numbered in a `u32`.
    in_shares(edges, colors, (1 << 26).max(colors.len() / 4), 1 << 26)
}

fn in_shares(edges: &impl Edges, colors: &[u32], share: usize, span: usize) -> bool {
    let blocks = colors.iter().map(|color| color.wrapping_add(1)).max().unwrap_or(0).div_ceil(64);
    let (vertices, blocks) = (edges.vertices(), blocks as usize);
    if vertices.max(blocks) / 8 > colors.len() {
        return false;
    }
    // Where that takes little memory, a vertex has bits for all blocks at once.
    if blocks == 1 || vertices.saturating_mul(blocks) <= (share / 2).min(colors.len()) {
        let mut seen = Seen::new(vertices * blocks);
        for_each_pair(edges, colors, 0..UNCOLORED, |_, Pair { vertex, color }| {
            seen.note(vertex as usize * blocks + color as usize / 64, color);
        });
        return seen.repeats == 0;
    }
    let mut spans =
        (0..vertices).step_by(span).map(|first| first..first + span.min(vertices - first));
    spans.all(|span| block_by_block(edges, colors, (span, blocks), share))
}

fn block_by_block(
    edges: &impl Edges,
    colors: &[u32],
    (span, blocks): (Range<usize>, usize),
    share: usize,
) -> bool {
    let (first_vertex, vertices) = (span.start as u32, span.len() as u32);
    let in_span = |v: &u32| Some(v.wrapping_sub(first_vertex)).filter(|&v| v < vertices);
    // Block b has the pairs from `starts[b]` to `starts[b + 1]`.
    let (mut starts, mut seen) = (vec![0; blocks + 2], Seen::new(span.len()));
    edges.each(|edge, ends| {
        starts[blocks.min(colors[edge] as usize / 64) + 1] +=
            ends.iter().filter_map(in_span).count();
    });
    starts.pop();
    (1..starts.len()).for_each(|block| starts[block] += starts[block - 1]);
    let (mut first, mut pairs) = (0, Vec::new());
    while first < blocks {
        let end = starts.partition_point(|&start| start <= starts[first] + share) - 1;
        let end = end.max(first + 1);
        let range = 64 * first as u32..(end as u32).saturating_mul(64);
        if end == first + 1 {
            for_each_pair(edges, colors, range, |_, Pair { vertex, color }| {
                in_span(&vertex).into_iter().for_each(|v| seen.note(v as usize, color));
            });
            seen.words.fill(0);
        } else {
            let mut places: Vec<_> =
                starts[first..end].iter().map(|it| it - starts[first]).collect();
            if pairs.is_empty() {
                pairs = filled(share.min(starts[blocks]), 0);
            }
            edges.each(|edge, ends| {
                let color = colors[edge];
                if range.contains(&color) {
                    let next = &mut places[color as usize / 64 - first];
                    *next = ends.iter().filter_map(in_span).fold(*next, |place, v| {
                        pairs[place] = 64 * v + color % 64;
                        place + 1
                    });
                }
            });
            for (&start, block_end) in starts[first..end].iter().zip(places) {
                seen.note_and_forget(&pairs[start - starts[first]..block_end]);
            }
        }
        first = end;
    }
    seen.repeats == 0
}

struct Seen {
    words: Vec<u64>,
    /// The bits that were noted twice in any word.
    repeats: u64,
}

impl Seen {
    fn new(words: usize) -> Self {
        Self { words: filled(words, 0), repeats: 0 }
    }

    #[inline]
    fn note(&mut self, word: usize, color: u32) {
        self.repeats |= self.words[word] & 1 << (color % 64);
        self.words[word] |= 1 << (color % 64);
    }

    fn note_and_forget(&mut self, bits: &[u32]) {
        for (at, &bit) in bits.iter().enumerate() {
            prefetch(&self.words, *bits.get(at + 32).unwrap_or(&bit) as usize / 64);
            self.note(bit as usize / 64, bit);
        }
        if bits.len() > self.words.len() / 16 {
            self.words.fill(0);
        } else {
            bits.iter().for_each(|&bit| self.words[bit as usize / 64] = 0);
        }
    }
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
            assert!(in_shares(&matching, &colors, share, 8));
            for v in 0..198 {
                let graph = Graph::from_edges(matching.edges().chain([(v, 200)])).unwrap();
                let colors = [&colors[..], &[colors[v.min(199 - v) as usize]]].concat();
                assert!(!in_shares(&graph, &colors, share, 8));
            }
        }
    }

    #[test]
    fn a_repeat_is_seen_in_any_block_and_share() {
        let star = Graph::from_edges((1..=300).map(|leaf| (0, leaf))).unwrap();
        let bundle = Graph::from_edges([(0, 1); 300]).unwrap();
        let cases = [(&star, 1), (&star, 130), (&star, 300), (&star, 1000), (&bundle, 1000)];
        for ((graph, share), span) in cases.into_iter().flat_map(|it| [(it, 8), (it, 1000)]) {
            let mut colors: Vec<u32> = (0..300).collect();
            assert!(in_shares(graph, &colors, share, span));
            for color in 1..300 {
                colors[0] = color;
                assert!(!in_shares(graph, &colors, share, span));
            }
        }
    }
}
