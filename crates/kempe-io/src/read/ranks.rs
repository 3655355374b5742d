//! From the keys of labels to dense vertices: the integers in ascending order, and then the text.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use hashbrown::{HashMap, HashSet};

use super::names::FIRST_TEXT_KEY;
use super::workers::{CHUNK, Workers};
use crate::labels::Run;

/// The integers whose ranks differ by no more than a byte holds.
const GROUP: usize = 256;

/// The place of each key in the order of the vertices.
pub(super) struct Ranks {
    /// The integers that occur, in ascending order.
    numbers: Vec<u32>,
    count: u32,
    /// One more than the highest of them.
    end: u32,
    lookup: Lookup,
}

enum Lookup {
    /// The integers have no gaps, and start at this one.
    Offset(u32),
    /// The rank of each group's start, and of each integer within its group. That stays in the
    /// cache where a plain table would not.
    Table { groups: Vec<u32>, within: Vec<u8> },
    /// The integers are too far apart for a table.
    Map(HashMap<u32, u32>),
}

impl Ranks {
    /// Ranks the `declared` keys, and those that `ends` picks from each edge.
    pub(super) fn new<const N: usize>(
        edges: &[(u32, u32)],
        ends: impl Fn((u32, u32)) -> [u32; N] + Sync,
        declared: &[u32],
        workers: &Workers,
    ) -> Self {
        let is_number = |key: &u32| *key < FIRST_TEXT_KEY;
        let after = |key: u32| if is_number(&key) { key + 1 } else { 0 };
        let ends_of_chunks = workers.map(edges.chunks(CHUNK), |chunk| {
            chunk.iter().flat_map(|&edge| ends(edge)).map(after).fold(0, u32::max)
        });
        let end = declared.iter().copied().map(after).chain(ends_of_chunks).fold(0, u32::max);

        if end as usize / 32 > edges.len() + declared.len() {
            let keys = edges.iter().flat_map(|&edge| ends(edge)).chain(declared.iter().copied());
            let mut numbers = Vec::from_iter(keys.filter(is_number).collect::<HashSet<_>>());
            numbers.sort_unstable();
            let lookup = Lookup::Map(numbers.iter().copied().zip(0..).collect());
            return Self { count: numbers.len() as u32, numbers, end, lookup };
        }

        let seen: Vec<AtomicU8> = (0..end).map(|_| AtomicU8::new(0)).collect();
        let seen_keys = &seen[..];
        let mark = move |key: u32| {
            // Keys of text lie past the end. Writing only once spares the other threads' caches.
            if let Some(seen) = seen_keys.get(key as usize).filter(|it| it.load(Relaxed) == 0) {
                seen.store(1, Relaxed);
            }
        };
        declared.iter().copied().for_each(mark);
        workers
            .map(edges.chunks(CHUNK), |chunk| chunk.iter().flat_map(|&e| ends(e)).for_each(mark));

        let mut within: Vec<u8> = seen.into_iter().map(AtomicU8::into_inner).collect();
        let (mut numbers, mut groups, mut found) = (Vec::new(), Vec::new(), [0; GROUP]);
        for (group, first) in within.chunks_mut(GROUP).zip((0..).step_by(GROUP)) {
            let mut count = 0;
            for (cell, number) in group.iter_mut().zip(first..) {
                found[count] = number;
                count += usize::from(std::mem::replace(cell, count as u8));
            }
            groups.push(numbers.len() as u32);
            numbers.extend_from_slice(&found[..count]);
        }
        let (first, count) = (numbers.first().copied().unwrap_or(0), numbers.len() as u32);
        let lookup = if first + count == end {
            Lookup::Offset(first)
        } else {
            Lookup::Table { groups, within }
        };
        Self { numbers, count, end, lookup }
    }

    #[inline(always)]
    pub(super) fn of(&self, key: u32) -> u32 {
        if key >= FIRST_TEXT_KEY {
            return self.count + (key - FIRST_TEXT_KEY);
        }
        match &self.lookup {
            Lookup::Offset(first) => key - first,
            Lookup::Table { groups, within } => {
                groups[key as usize / GROUP] + u32::from(within[key as usize])
            }
            Lookup::Map(ranks) => ranks[&key],
        }
    }

    /// Whether each of `order` vertices has its key for a rank.
    pub(super) fn are_keys(&self, order: u32) -> bool {
        order == self.count && self.count == self.end
    }

    pub(super) fn labels(&self) -> Run {
        match self.lookup {
            Lookup::Offset(first) => Run::Range(first..self.end),
            _ => Run::Numbers(self.numbers.clone()),
        }
    }
}
