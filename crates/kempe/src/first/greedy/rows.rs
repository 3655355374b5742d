//! First fit on dense graphs, where every vertex can afford a bit for every color.

use crate::util::tuning::greedy::{MOST_PROBES, RUN, STRIDE, WINDOW};
use std::hint::select_unpredictable;

use super::{Draft, UsedColors, last_word, swap};
use crate::Graph;
use crate::graph::ids::{Color, UNCOLORED, Vertex};
use crate::util::memory::{filled, prefetch};

/// Whether the average degree is near Δ. Folding would then save little, and pack less tightly.
pub(super) fn suit(graph: &Graph) -> bool {
    graph.order().saturating_mul(graph.max_degree()) / 8 <= graph.num_edges()
}

struct Rows {
    words: Vec<u64>,
    width: usize,
    /// Where each vertex starts to look, if rows are longer than a window: a little behind the
    /// last word that it filled, and never far behind its last color.
    cursors: Vec<u32>,
}

pub(super) fn color(graph: &Graph) -> Draft {
    let (ends, width) = (graph.ends(), graph.max_degree().div_ceil(64));
    // The last row's window reaches past its end.
    let mut words = filled(graph.order() * width + WINDOW, 0);
    words.chunks_exact_mut(width).for_each(|row| row[width - 1] = last_word(graph.delta()));
    let mut rows = Rows { words, width, cursors: filled(graph.order(), 0) };
    let mut colors = filled(ends.len(), UNCOLORED);
    let mut holes = 0;
    // Other input is as good as scattered already, and is taken in order: one run to a pass.
    let (run, ahead) = if seems_sorted(ends) {
        (RUN, 4 * STRIDE * RUN)
    } else {
        (ends.len().div_ceil(STRIDE), 16)
    };
    for first in 0..STRIDE {
        for start in (first * run..ends.len()).step_by(STRIDE * run) {
            prefetch(ends, start + 4 * ahead);
            prefetch(&colors, start + 4 * ahead);
            for edge in start..ends.len().min(start + run) {
                if let Some(&(u, v)) = ends.get(edge + ahead) {
                    rows.prefetch(u);
                    rows.prefetch(v);
                }
                colors[edge] = rows.take_lowest(ends[edge]).unwrap_or(UNCOLORED);
                holes += usize::from(colors[edge] == UNCOLORED);
            }
        }
    }
    swap::fill_holes(graph, Draft::from_colors(colors, holes), &mut rows)
}

/// Whether edges often have a vertex of the edge before them, going by a sample.
fn seems_sorted(ends: &[(Vertex, Vertex)]) -> bool {
    let sample = ends.windows(2).step_by(ends.len() / 256 + 1);
    let meet = |[(a, b), (c, d)]: [(Vertex, Vertex); 2]| a == c || a == d || b == c || b == d;
    8 * sample.clone().filter(|pair| meet([pair[0], pair[1]])).count() > sample.count()
}

impl Rows {
    #[inline]
    fn take_lowest(&mut self, (u, v): (Vertex, Vertex)) -> Option<Color> {
        let rows = [u, v].map(|end| end.index() * self.width);
        let is_long = self.width > WINDOW;
        let first = if is_long { self.cursors[u].max(self.cursors[v]) as usize } else { 0 };
        let mut index = self.first_open(rows, first);
        if index == first + WINDOW {
            let last = self.width.min(first + MOST_PROBES);
            index = (index..last).find(|&index| self.free(rows, index) != 0)?;
        }
        if index >= self.width {
            return None;
        }
        let free = self.free(rows, index);
        for (end, row) in [u, v].into_iter().zip(rows) {
            self.words[row + index] |= free & free.wrapping_neg();
            if is_long {
                let is_full = self.words[row + index] == u64::MAX;
                let behind = if is_full { WINDOW / 2 } else { MOST_PROBES / 2 };
                self.cursors[end] = self.cursors[end].max(index.saturating_sub(behind) as u32);
            }
        }
        Some(64 * index as Color + free.trailing_zeros())
    }

    #[inline]
    fn prefetch(&self, v: Vertex) {
        let cursor = if self.width > WINDOW { self.cursors[v] as usize } else { 0 };
        prefetch(&self.words, v.index() * self.width + cursor);
        prefetch(&self.words, v.index() * self.width + cursor + WINDOW - 1);
    }

    #[inline]
    fn free(&self, [one, other]: [usize; 2], index: usize) -> u64 {
        !(self.words[one + index] | self.words[other + index])
    }

    /// The first word with a free color in the window from `first` on, or else the window's end.
    #[inline]
    fn first_open(&self, rows: [usize; 2], first: usize) -> usize {
        let [one, other] = rows.map(|row| &self.words[row + first..][..WINDOW]);
        let open =
            |found, at: usize| select_unpredictable(one[at] | other[at] == u64::MAX, found, at);
        first + (0..WINDOW).rev().fold(WINDOW, open)
    }
}

impl UsedColors for Rows {
    fn is_free(&self, v: Vertex, color: Color) -> bool {
        self.words[v.index() * self.width + color as usize / 64] >> (color % 64) & 1 == 0
    }

    fn toggle(&mut self, v: Vertex, color: Color) {
        self.words[v.index() * self.width + color as usize / 64] ^= 1 << (color % 64);
    }
}
