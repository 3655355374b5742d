//! Merges repeats and drops loops, keeping the first appearance of each edge in its place.
//!
//! One hash set of all edges would miss the cache at every step. So each chunk of edges is sorted
//! by hash into buckets, and each bucket, gathered from all the chunks, gets a set that fits the
//! cache. Chunks and buckets are independent, so threads share them.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};
use kempe::memory::{prefer_huge_pages, prefetch};

use super::workers::{CHUNK, Workers};

/// The edges that a bucket should have.
const BUCKET: usize = 1 << 14;
/// With more buckets, a chunk's share of each is too short to be read at speed.
const MAX_BUCKETS: usize = 1 << 10;

/// An edge as one word, the same in both directions.
#[inline]
pub(super) fn pair(u: u32, v: u32) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

/// Removes loops and repeats, and returns the number of loops.
pub(super) fn simplify(edges: &mut Vec<(u32, u32)>, workers: &Workers) -> usize {
    // Many files list each edge once, in order. On the others this stops early.
    let ascends = |&(a, b): &(u32, u32), &(u, v): &(u32, u32)| pair(a, b) < pair(u, v) && u != v;
    if edges.first().is_none_or(|(u, v)| u != v) && edges.is_sorted_by(ascends) {
        return 0;
    }
    workers.start(edges.len());
    let buckets = edges.len().div_ceil(BUCKET).next_power_of_two().min(MAX_BUCKETS);
    // A random multiplier keeps any one input from filling one bucket. The result is the same.
    let multiplier = DefaultHashBuilder::default().hash_one(0) | 1;
    let (mut pairs, mut places) = (vec![0; edges.len()], vec![0; edges.len()]);
    prefer_huge_pages(&pairs);
    prefer_huge_pages(&places);
    let rooms = pairs.chunks_mut(CHUNK).zip(places.chunks_mut(CHUNK));
    let chunks = workers.map(edges.chunks(CHUNK).zip(rooms), |(edges, room)| {
        Chunk::new(edges, room, buckets, multiplier)
    });
    let loops = chunks.iter().map(|chunk| chunk.loops).sum();
    let repeats = workers.map(0..buckets, |bucket| repeats_in(bucket, &chunks));
    drop((pairs, places));

    if loops > 0 || repeats.iter().any(|repeats| !repeats.is_empty()) {
        let mut is_repeat = vec![0u64; edges.len().div_ceil(64)];
        for &index in repeats.iter().flatten() {
            is_repeat[index as usize / 64] |= 1 << (index % 64);
        }
        let mut kept = 0;
        for index in 0..edges.len() {
            let (u, v) = edges[index];
            edges[kept] = (u, v);
            kept += usize::from((u != v) & (is_repeat[index / 64] >> (index % 64) & 1 == 0));
        }
        edges.truncate(kept);
    }
    loops
}

/// Some consecutive edges but for their loops, grouped by bucket and otherwise in order.
struct Chunk<'a> {
    pairs: &'a [u64],
    /// Where in the chunk each pair came from.
    places: &'a [u16],
    /// Where each bucket starts, and the last one ends.
    starts: Vec<u32>,
    loops: usize,
}

impl<'a> Chunk<'a> {
    fn new(
        edges: &[(u32, u32)],
        (pairs, places): (&'a mut [u64], &'a mut [u16]),
        buckets: usize,
        multiplier: u64,
    ) -> Self {
        // Loops go to one more bucket, which nobody reads.
        let bucket = |u, v| {
            let hash = pair(u, v).wrapping_mul(multiplier) >> (64 - MAX_BUCKETS.ilog2());
            if u == v { buckets } else { hash as usize & (buckets - 1) }
        };
        let mut starts = vec![0u32; buckets + 1];
        for &(u, v) in edges {
            starts[bucket(u, v)] += 1;
        }
        let loops = starts[buckets] as usize;
        let mut total = 0;
        for start in &mut starts {
            total += std::mem::replace(start, total);
        }
        let mut next = starts.clone();
        for (place, &(u, v)) in edges.iter().enumerate() {
            let next = &mut next[bucket(u, v)];
            places[*next as usize] = place as u16;
            *next += 1;
        }
        // Only the places are scattered, since they fit the cache.
        for (cell, &place) in pairs.iter_mut().zip(&*places) {
            let (u, v) = edges[usize::from(place)];
            *cell = pair(u, v);
        }
        Self { pairs, places, starts, loops }
    }

    fn share(&self, bucket: usize) -> std::ops::Range<usize> {
        self.starts[bucket] as usize..self.starts[bucket + 1] as usize
    }
}

/// The indices of the bucket's edges that repeat an earlier one.
fn repeats_in(bucket: usize, chunks: &[Chunk]) -> Vec<u32> {
    let size: usize = chunks.iter().map(|chunk| chunk.share(bucket).len()).sum();
    let mut seen = HashSet::with_capacity(2 * size.min(16 * BUCKET));
    let mut repeats = Vec::new();
    for (number, chunk) in chunks.iter().enumerate() {
        if let Some(later) = chunks.get(number + 2) {
            later.share(bucket).step_by(8).for_each(|at| prefetch(later.pairs, at));
        }
        for at in chunk.share(bucket) {
            if !seen.insert(chunk.pairs[at]) {
                repeats.push((number * CHUNK) as u32 + u32::from(chunk.places[at]));
            }
        }
    }
    repeats
}

/// For each edge, the index that it or its first appearance has after [`simplify`].
pub(super) fn destinations(edges: &[(u32, u32)]) -> Vec<Option<u32>> {
    let mut indices = HashMap::new();
    let destination = |&(u, v): &(u32, u32)| {
        let next = indices.len() as u32;
        (u != v).then(|| *indices.entry(pair(u, v)).or_insert(next))
    };
    edges.iter().map(destination).collect()
}
