//! One vertex of a changing graph: its edges by color, and its missing colors.

use rustc_hash::FxHashMap;

use crate::graph::ids::{Color, Edge};
use crate::state::ones;

/// Takes space in its degree d. Its first 2d colors or so have a bit each, which always include
/// a missing one; the hash table answers for the rest. It fills one cache line.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(super) struct Node {
    pub(super) id: u32,
    pub(super) degree: u32,
    edges: FxHashMap<Color, Edge>,
    /// The colors below 64 that are in use.
    low: u64,
    /// The colors in use from 64 on. Then a summary with a bit for each of those words that is
    /// full, so that a hub is searched in few steps.
    high: Box<[u64]>,
}

impl Node {
    pub(super) fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }

    /// Sets the degree, and fits the memory to it in amortized constant time.
    pub(super) fn set_degree(&mut self, degree: u32) {
        self.degree = degree;
        let (words, needed) = (self.high_words().len(), degree as usize / 32);
        if words < needed || words > 4 * needed + 2 {
            self.high = vec![0; 2 * needed + (2 * needed).div_ceil(64)].into();
            let colors: Vec<_> = self.edges.keys().copied().collect();
            colors.into_iter().for_each(|color| self.mark(color, true));
        }
        if self.edges.capacity() > 4 * degree as usize + 8 {
            self.edges.shrink_to(2 * degree as usize);
        }
    }

    fn high_words(&self) -> &[u64] {
        &self.high[..self.high.len() - self.high.len().div_ceil(65)]
    }

    /// The bits of the 64 colors from `64 * index` on, if they have bits.
    fn word(&self, index: usize) -> Option<u64> {
        if index == 0 { Some(self.low) } else { self.high_words().get(index - 1).copied() }
    }

    fn mark(&mut self, color: Color, is_used: bool) {
        let set = |word: &mut u64, bit: usize, value: bool| {
            *word = *word & !(1 << (bit % 64)) | u64::from(value) << (bit % 64);
        };
        let color = color as usize;
        let Some(index) = (color / 64).checked_sub(1) else {
            return set(&mut self.low, color, is_used);
        };
        let count = self.high_words().len();
        let (words, summary) = self.high.split_at_mut(count);
        if let Some(word) = words.get_mut(index) {
            set(word, color, is_used);
            set(&mut summary[index / 64], index, *word == u64::MAX);
        }
    }

    pub(super) fn edge(&self, color: Color) -> Option<Edge> {
        self.edges.get(&color).copied()
    }

    /// The edges that have colors, in no fixed order.
    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.edges.values().copied()
    }

    pub(super) fn is_missing(&self, color: Color) -> bool {
        match self.word(color as usize / 64) {
            Some(word) => word >> (color % 64) & 1 == 0,
            None => !self.edges.contains_key(&color),
        }
    }

    pub(super) fn occupy(&mut self, color: Color, edge: Edge) {
        self.edges.insert(color, edge);
        self.mark(color, true);
    }

    pub(super) fn release(&mut self, color: Color) {
        self.edges.remove(&color);
        self.mark(color, false);
    }

    /// The words that are not full, each with its index.
    fn open_words(&self) -> impl Iterator<Item = (usize, u64)> {
        let full = self.high[self.high_words().len()..].iter().enumerate();
        let open = full.flat_map(|(index, &word)| ones(!word, index));
        let open = open.map_while(|index| Some((index + 1, *self.high_words().get(index)?)));
        [(0, self.low)].into_iter().chain(open)
    }

    /// The missing colors below `palette`, in increasing order.
    pub(super) fn missing(&self, palette: u32) -> impl Iterator<Item = Color> {
        self.missing_from(0, palette)
    }

    /// Those of them for which one of the two vertices has no bit.
    pub(super) fn missing_beyond(&self, other: &Self, palette: u32) -> impl Iterator<Item = Color> {
        self.missing_from(self.high_words().len().min(other.high_words().len()) + 1, palette)
    }

    fn missing_from(&self, first_word: usize, palette: u32) -> impl Iterator<Item = Color> {
        let covered = 64 * (self.high_words().len() + 1);
        let uncovered = (covered..palette as usize).filter(|&c| self.is_missing(c as Color));
        let words = self.open_words().skip_while(move |&(index, _)| index < first_word);
        let colors = words.flat_map(|(index, word)| ones(!word, index));
        colors.chain(uncovered).take_while(move |&c| c < palette as usize).map(|c| c as Color)
    }

    /// The lowest color missing here and at `other`, among those for which both have bits.
    pub(super) fn common_missing(&self, other: &Self) -> Option<Color> {
        let mut words = self.open_words().map_while(|(i, word)| Some((i, word | other.word(i)?)));
        words.find_map(|(index, word)| ones(!word, index).next()).map(|color| color as Color)
    }
}
