//! Labels as 32-bit keys. An integer in its usual spelling is its own key and needs no hashing.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;
use kempe::memory::prefetch;

use super::by_hash::ByHash;
use super::limits::vertex_count;
use super::text::{integer, utf8};
use crate::error::Result;
use crate::labels::{Strings, span};

/// Keys from here on stand for text, in the order of first appearance.
pub(super) const FIRST_TEXT_KEY: u32 = 1 << 31;

/// The key of a label that is a small integer without a sign or leading zeros.
#[inline]
pub(super) fn number_key(label: &[u8]) -> Option<u32> {
    let number = integer(label).filter(|_| label[0] != b'0' || label.len() == 1)?;
    (number < FIRST_TEXT_KEY.into()).then_some(number as u32)
}

/// The distinct strings among some labels.
#[derive(Default)]
pub(super) struct Names {
    strings: Strings,
    table: ByHash,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.strings.len()
    }

    /// The key of a label, new or not.
    #[inline]
    pub(super) fn key(&mut self, label: &[u8]) -> Result<u32> {
        number_key(label).map_or_else(|| Ok(FIRST_TEXT_KEY + self.index(label)?), Ok)
    }

    /// The key of a label that is a number, or has been seen.
    pub(super) fn find_key(&self, label: &[u8]) -> Option<u32> {
        number_key(label).or_else(|| Some(FIRST_TEXT_KEY + self.find(label, self.hash(label))?))
    }

    /// Finds the keys that the labels have so far. A lookup misses the cache three times in a row,
    /// so each of those steps is taken for many labels before the next.
    pub(super) fn look_up(&self, batch: &mut Batch) {
        const AT_ONCE: usize = 64;
        let (mut hashes, mut found) = (Vec::new(), Vec::new());
        for start in (0..batch.len()).step_by(AT_ONCE) {
            let rows = start..batch.len().min(start + AT_ONCE);
            for row in rows.filter(|&row| batch.keys[row].is_none()) {
                let hash = self.hash(batch.label(row));
                self.table.prefetch(hash);
                hashes.push((row, hash));
            }
            for (row, hash) in hashes.drain(..) {
                if let Some(index) = self.table.get(hash).next() {
                    self.strings.prefetch(index as usize);
                    found.push((row, index));
                }
            }
            found.iter().for_each(|&(_, index)| prefetch(self.strings.bytes(index as usize), 0));
            for (row, index) in found.drain(..) {
                let is_it = self.strings.bytes(index as usize) == batch.label(row);
                batch.keys[row] = is_it.then_some(FIRST_TEXT_KEY + index);
            }
        }
    }

    /// The key of a label in a batch, new or not.
    #[inline]
    pub(super) fn key_in(&mut self, batch: &Batch, row: usize) -> Result<u32> {
        batch.keys[row].map_or_else(|| self.key(batch.label(row)), Ok)
    }

    /// How many distinct strings came before this one's first appearance.
    pub(super) fn index(&mut self, label: &[u8]) -> Result<u32> {
        let hash = self.hash(label);
        if let Some(index) = self.find(label, hash) {
            return Ok(index);
        }
        let index = vertex_count(self.len() as u64 + 1)? - 1;
        self.strings.push(utf8(label)?);
        self.table.insert(hash, index);
        Ok(index)
    }

    pub(super) fn into_strings(self) -> Strings {
        self.strings
    }

    fn hash(&self, label: &[u8]) -> u32 {
        self.hasher.hash_one(label) as u32
    }

    fn find(&self, label: &[u8], hash: u32) -> Option<u32> {
        self.table.get(hash).find(|&index| self.strings.bytes(index as usize) == label)
    }
}

/// Labels that wait for their keys.
#[derive(Default)]
pub(super) struct Batch {
    text: Vec<u8>,
    ends: Vec<usize>,
    keys: Vec<Option<u32>>,
}

impl Batch {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
        self.keys.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, label: &[u8]) {
        self.text.extend_from_slice(label);
        self.ends.push(self.text.len());
        self.keys.push(number_key(label));
    }

    #[inline]
    fn label(&self, row: usize) -> &[u8] {
        &self.text[span(&self.ends, row)]
    }
}

/// Whether no two of the labels are the same.
pub(super) fn are_distinct(labels: &Strings) -> bool {
    let mut seen = hashbrown::HashSet::new();
    (0..labels.len()).all(|index| seen.insert(labels.get(index)))
}
