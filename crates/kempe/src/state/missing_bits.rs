//! Missing colors as bitsets, so that two vertices compare 64 colors at a time.
//!
//! A vertex of degree d has bits for its first 2d colors or so, and a summary with a bit for each
//! word that has a missing color. A hub with a million colors, nearly all taken, is searched in a
//! few hundred steps, and two vertices look only at words in which both miss something.

use std::cell::Cell;

use super::MissingIndex;
use super::slots::Slots;
use crate::Graph;
use crate::graph::ids::{Color, Vertex};
use crate::util::memory::{prefetch, reserved};
use crate::util::tuning::state::{MOST_COMPARED, SHORT};

pub(crate) struct MissingBits {
    /// For each vertex, its words and then, if there are many, their summary.
    words: Vec<u64>,
    rows: Vec<Row>,
    /// With very many colors, `common` looks in two places: at the summary word of the color last
    /// taken, and at the one where it last found any. Among many parallel edges, the few classes
    /// that have room lie together.
    recent: usize,
    last_found: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Row {
    start: u32,
    len: u32,
}

impl Row {
    #[inline]
    fn has_summary(self) -> bool {
        self.len > SHORT
    }

    #[inline]
    fn word(self, index: usize) -> usize {
        self.start as usize + index
    }

    #[inline]
    fn summary(self, index: usize) -> usize {
        self.word(self.len as usize + index)
    }
}

/// The positions of the set bits, counted from `64 * index`.
#[inline]
pub(crate) fn ones(mut word: u64, index: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| 64 * index + word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// Words with the first `count` bits set.
fn first_bits(count: u32) -> impl Iterator<Item = u64> {
    (0..count).step_by(64).map(move |done| u64::MAX >> 64u32.saturating_sub(count - done))
}

impl MissingBits {
    /// A superset of the 64 words from `64 * index` on that have a missing color.
    #[inline]
    fn summary(&self, row: Row, index: usize) -> u64 {
        if row.has_summary() { self.words[row.summary(index)] } else { (1 << row.len) - 1 }
    }
}

impl MissingIndex for MissingBits {
    fn new(graph: &Graph, capacity: u32) -> Self {
        // Summaries aside, there are no more words than either of these.
        let most = graph.order() + graph.num_edges() / 16;
        let mut words =
            reserved(most.min(graph.order().saturating_mul(capacity.div_ceil(64) as usize)));
        let rows = graph.degrees().iter().map(|&degree| {
            let covered = capacity.min((degree / 32 + 1).saturating_mul(64));
            let row = Row { start: words.len() as u32, len: covered.div_ceil(64) };
            words.extend(first_bits(covered));
            if row.has_summary() {
                words.extend(first_bits(row.len));
            }
            row
        });
        Self { rows: rows.collect(), words, recent: 0, last_found: Cell::new(0) }
    }

    #[inline]
    fn covered(&self, v: Vertex) -> u32 {
        self.rows[v].len.saturating_mul(64)
    }

    #[inline]
    fn missing(&self, v: Vertex, palette: u32) -> impl Iterator<Item = Color> {
        let row = self.rows[v];
        (0..row.len.div_ceil(64) as usize)
            .flat_map(move |index| ones(self.summary(row, index), index))
            .flat_map(move |index| ones(self.words[row.word(index)], index))
            .map(|color| color as Color)
            .take_while(move |&color| color < palette)
    }

    #[inline]
    fn occupy(&mut self, v: Vertex, color: Color) {
        let (row, index) = (self.rows[v], color as usize / 64);
        if index < row.len as usize {
            self.recent = index / 64;
            let word = &mut self.words[row.word(index)];
            *word &= !(1 << (color % 64));
            if row.has_summary() && *word == 0 {
                self.words[row.summary(index / 64)] &= !(1 << (index % 64));
            }
        }
    }

    #[inline]
    fn release(&mut self, v: Vertex, color: Color) {
        let (row, index) = (self.rows[v], color as usize / 64);
        if index < row.len as usize {
            self.words[row.word(index)] |= 1 << (color % 64);
            if row.has_summary() {
                self.words[row.summary(index / 64)] |= 1 << (index % 64);
            }
        }
    }

    #[inline]
    fn prefetch(&self, v: Vertex) {
        let row = self.rows[v];
        prefetch(&self.words, row.word(0));
        prefetch(&self.words, row.word(row.len.min(SHORT) as usize).wrapping_sub(1));
    }

    #[inline]
    fn common(&self, _: &Slots, (u, v): (Vertex, Vertex), palette: u32) -> Option<Color> {
        let (u, v) = (self.rows[u], self.rows[v]);
        let both = |index: usize| {
            let word = self.words[u.word(index)] & self.words[v.word(index)];
            Some(64 * index as Color + word.trailing_zeros()).filter(|&c| word != 0 && c < palette)
        };
        let len = u.len.min(v.len).min(palette.div_ceil(64)) as usize;
        if len <= SHORT as usize {
            // Mostly there is none, which a loop without branches finds soonest.
            let [u, v] = [u, v].map(|row| &self.words[row.word(0)..][..len]);
            let any = u.iter().zip(v).fold(0, |any, (u, v)| any | u & v);
            return if any == 0 { None } else { (0..len).find_map(both) };
        }
        let groups = len.div_ceil(64);
        let from = |first: usize| {
            let groups = (first.min(groups)..groups).chain(0..first.min(groups));
            let words = groups.flat_map(|at| ones(self.summary(u, at) & self.summary(v, at), at));
            words.take(MOST_COMPARED).find_map(both)
        };
        let is_other = len > MOST_COMPARED && self.last_found.get() != self.recent;
        let color =
            from(self.recent).or_else(|| is_other.then(|| from(self.last_found.get()))?)?;
        self.last_found.set(color as usize / (64 * 64));
        Some(color)
    }
}
