//! Indices by their hashes. Unlike a library's hash table, this one can be fetched ahead, which
//! makes looking up millions of labels several times quicker.

use kempe::memory::{filled, prefetch};

const EMPTY: u32 = u32::MAX;

/// Cells of a hash and an index, at most half of them in use, with linear probing.
pub(super) struct ByHash {
    cells: Vec<(u32, u32)>,
    len: usize,
}

impl Default for ByHash {
    fn default() -> Self {
        Self::with_cells(16)
    }
}

impl ByHash {
    fn with_cells(count: usize) -> Self {
        Self { cells: filled(count, (0, EMPTY)), len: 0 }
    }

    #[inline]
    fn places(&self, hash: u32) -> impl Iterator<Item = usize> + use<> {
        let mask = self.cells.len() - 1;
        (0..).map(move |step| (hash as usize).wrapping_add(step) & mask)
    }

    #[inline]
    pub(super) fn prefetch(&self, hash: u32) {
        prefetch(&self.cells, hash as usize & (self.cells.len() - 1));
    }

    /// The indices that have this hash.
    #[inline]
    pub(super) fn get(&self, hash: u32) -> impl Iterator<Item = u32> {
        let cells = self.places(hash).map(|place| self.cells[place]);
        let used = cells.take_while(|&(_, index)| index != EMPTY);
        used.filter(move |&(other, _)| other == hash).map(|(_, index)| index)
    }

    pub(super) fn insert(&mut self, hash: u32, index: u32) {
        if 2 * self.len == self.cells.len() {
            let earlier = std::mem::replace(self, Self::with_cells(2 * self.cells.len()));
            let used = earlier.cells.into_iter().filter(|&(_, index)| index != EMPTY);
            used.for_each(|(hash, index)| self.insert(hash, index));
        }
        let place = self.places(hash).find(|&place| self.cells[place].1 == EMPTY);
        self.cells[place.expect("half the cells are empty")] = (hash, index);
        self.len += 1;
    }
}
