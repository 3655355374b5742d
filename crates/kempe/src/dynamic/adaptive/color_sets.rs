//! A set of colors for each vertex, such that a low color in neither of two takes O(log Δ) time.
//!
//! Each set is a tree. Its leaves are words with a bit for each color, and each block above counts
//! the colors in its eight children. A block in which two sets together count fewer colors than it
//! spans has one that is in neither. Empty blocks are not stored, nor those that begin at color 0.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::graph::ids::{Color, Vertex};

const CHILDREN: u32 = 8;

#[derive(Clone, Default)]
pub(super) struct ColorSets {
    /// By vertex, height and place within that height.
    blocks: FxHashMap<(Vertex, u32, u32), u64>,
}

impl ColorSets {
    pub(super) fn set(&mut self, v: Vertex, color: Color, is_member: bool) {
        let (mut height, mut place, mut amount) = (0, color / u64::BITS, 1 << (color % u64::BITS));
        if (self.block(v, height, place) & amount != 0) == is_member {
            return;
        }
        while height == 0 || place > 0 {
            match self.blocks.entry((v, height, place)) {
                entry if is_member => *entry.or_default() += amount,
                Entry::Occupied(entry) if *entry.get() == amount => _ = entry.remove(),
                entry => *entry.or_default() -= amount,
            }
            (height, place, amount) = (height + 1, place / CHILDREN, 1);
        }
    }

    fn block(&self, v: Vertex, height: u32, place: u32) -> u64 {
        self.blocks.get(&(v, height, place)).copied().unwrap_or(0)
    }
}

/// A color that is in neither set, and is at most their two sizes together.
pub(super) fn in_neither(sets: [(&ColorSets, Vertex); 2]) -> Color {
    let (mut height, mut place) = (0, 0);
    loop {
        let [first, second] = sets.map(|(sets, v)| sets.block(v, height, place));
        if height == 0 && first | second != u64::MAX {
            return place * u64::BITS + (first | second).trailing_ones();
        } else if height > 0 && first + second < 64 * u64::from(CHILDREN).pow(height) {
            (height, place) = (height - 1, place * CHILDREN);
        } else if place + 1 == CHILDREN {
            // The block above, which begins at color 0, has no room.
            (height, place) = (height + 1, 1);
        } else {
            place += 1;
        }
    }
}
