//! Colors edges from one share of the palette.
//!
//! Each edge tries one word first, chosen evenly at random. Sets are at most half full, so that
//! nearly always works, with no branch to mispredict. Only a hub that is filling up looks further.

use super::sets::{COLORS, Set, Sets, place, take};
use crate::Graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::util::memory::prefetch;
use crate::util::tuning::greedy::{AHEAD, BLOCK, PROBES_PER_EDGE};

/// The cursor of a set that has no free color.
const FULL: u32 = u32::MAX;

/// Of the palette's words, those from `first` on at a distance of `step`.
pub(super) struct Share {
    pub(super) sets: Sets,
    first: u32,
    step: u32,
    /// How many words an edge may try first. The highest colors are left to the hubs that need
    /// them, so that few edges have to change when a later graph has a lower Δ.
    tried_first: u32,
    /// Where each linked set last found a color by looking further.
    cursors: Vec<u32>,
    probes_left: usize,
    pub(super) holes: Vec<Edge>,
}

impl Share {
    pub(super) fn new(graph: &Graph, first: u32, step: u32) -> Self {
        let words = (first * COLORS..graph.delta()).step_by((step * COLORS) as usize);
        let palette: u32 = words.map(|lowest| COLORS.min(graph.delta() - lowest)).sum();
        let sets = Sets::new(graph, palette);
        Self {
            first,
            step,
            tried_first: ((palette - 32 - palette / 64) / COLORS).max(1),
            cursors: vec![0; (sets.words.len() - graph.order()) / 2],
            probes_left: PROBES_PER_EDGE * graph.num_edges(),
            holes: Vec::new(),
            sets,
        }
    }

    /// The first color in a word of this share.
    #[inline]
    pub(super) fn lowest_color(&self, index: u32) -> Color {
        COLORS * (self.first + self.step * index)
    }

    /// Colors this share's block number `round`; it and the next two begin at the edges `starts`.
    /// In three short loops: one that loads, one that vectorizes, and one that colors while it
    /// fetches what comes next.
    pub(super) fn color_block(
        &mut self,
        graph: &Graph,
        round: usize,
        starts: [usize; 3],
        colors: &mut [Color],
    ) {
        let [start, next, after_next] = starts;
        let ends = &graph.ends()[start..][..colors.len()];
        let (mut vertices, mut own_words) = ([[Vertex(0); BLOCK]; 2], [[0; BLOCK]; 2]);
        for (at, &(u, v)) in ends.iter().enumerate().take(BLOCK) {
            (vertices[0][at], vertices[1][at]) = (u, v);
            (own_words[0][at], own_words[1][at]) = (self.sets.words[u], self.sets.words[v]);
        }

        let (mut words, mut lowest) = ([[0; BLOCK + AHEAD]; 2], [0; BLOCK]);
        for at in 0..BLOCK {
            let index = spread((round * BLOCK + at) as u32, self.tried_first);
            let set = |end: usize| Set::new(vertices[end][at], own_words[end][at], self.sets.order);
            let [one, other, folded] = place([set(0), set(1)], index);
            (words[0][at], words[1][at], lowest[at]) = (one, other, self.lowest_color(folded));
        }

        (0..BLOCK).step_by(8).for_each(|at| prefetch(graph.ends(), after_next + at));
        let next = graph.ends()[next..].first_chunk().unwrap_or(&[(Vertex(0), Vertex(0)); BLOCK]);
        let mut sets = &mut self.sets.words[..];
        for (at, color) in colors.iter_mut().enumerate().take(BLOCK) {
            for word in [next[at].0.0, next[at].1.0, words[0][at + AHEAD], words[1][at + AHEAD]] {
                prefetch(sets, word as usize);
            }
            match take(sets, [words[0][at], words[1][at]], at as u32) {
                Some(bit) => *color = lowest[at] + bit,
                None => {
                    *color = self.take_further_on(ends[at], at as u32);
                    self.holes.extend((*color == UNCOLORED).then_some(Edge((start + at) as u32)));
                    sets = &mut self.sets.words;
                }
            }
        }
    }

    /// Goes round the larger set of an edge that has missed a word, and so has a linked end.
    #[cold]
    pub(super) fn take_further_on(&mut self, (u, v): (Vertex, Vertex), turn: u32) -> Color {
        let sets = [self.sets.of(u), self.sets.of(v)];
        let larger = if sets[0].mask > sets[1].mask { sets[0] } else { sets[1] };
        let size = (larger.mask + 1).min(self.sets.width);
        let cursor = &mut self.cursors[(larger.start - self.sets.order) as usize / 2];
        if *cursor == FULL || self.probes_left < size as usize {
            return UNCOLORED;
        }
        let mut is_full = true;
        for _ in 0..size {
            self.probes_left -= 1;
            let [one, other, index] = place(sets, *cursor);
            if let Some(bit) = take(&mut self.sets.words, [one, other], turn) {
                return self.lowest_color(index) + bit;
            }
            is_full &= self.sets.free(larger, index) == 0;
            *cursor = if *cursor + 1 == size { 0 } else { *cursor + 1 };
        }
        if is_full {
            *cursor = FULL;
        }
        UNCOLORED
    }
}

/// A number below `bound`. Multiples of the golden ratio spread evenly, every k-th of them too.
#[inline]
pub(crate) fn spread(turn: u32, bound: u32) -> u32 {
    ((u64::from(turn.wrapping_mul(0x9E37_79B9)) * u64::from(bound)) >> 32) as u32
}
