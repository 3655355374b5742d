//! The (vertex, color) → edge lookup of Appendix B, in linear space.
//!
//! A vertex whose degree is near the number of colors has a direct row, with a cell for each
//! color. Any other has a hash table of (color, edge) cells, at most half full, with linear
//! probing. When direct rows for all cost no more, rows are found by a multiplication alone.

use crate::Graph;
use crate::graph::ids::{Color, Edge, Vertex};
use crate::util::memory::{filled, prefetch};
use crate::util::tuning::state::ALWAYS_DIRECT;

const EMPTY: u32 = u32::MAX;

pub(crate) struct Slots {
    cells: Vec<u32>,
    /// The length of a direct row. No hashed row is as long.
    capacity: usize,
    /// Where each row starts; empty if all rows are direct.
    starts: Vec<usize>,
}

enum Row {
    Direct(usize),
    Hashed { start: usize, mask: usize },
}

impl Slots {
    /// Empty slots for the colors below `capacity`.
    pub(crate) fn new(graph: &Graph, capacity: u32) -> Self {
        let capacity = capacity as usize;
        let all_direct = graph.order().saturating_mul(capacity);
        if capacity <= ALWAYS_DIRECT || all_direct / 12 <= graph.num_edges() {
            return Self { cells: filled(all_direct, EMPTY), capacity, starts: Vec::new() };
        }
        let mut starts = Vec::with_capacity(graph.order() + 1);
        let mut total = 0;
        for &degree in graph.degrees() {
            starts.push(total);
            total += (2 * (2 * degree as usize).next_power_of_two()).min(capacity);
        }
        starts.push(total);
        Self { cells: filled(total, EMPTY), capacity, starts }
    }

    pub(crate) fn capacity(&self) -> u32 {
        self.capacity as u32
    }

    #[inline]
    fn row(&self, v: Vertex) -> Row {
        if self.starts.is_empty() {
            return Row::Direct(v.index() * self.capacity);
        }
        let (start, end) = (self.starts[v], self.starts[v.index() + 1]);
        if end - start == self.capacity {
            Row::Direct(start)
        } else {
            Row::Hashed { start, mask: (end - start) / 2 - 1 }
        }
    }

    #[inline]
    pub(crate) fn prefetch(&self, v: Vertex, color: Color) {
        if self.starts.is_empty() {
            prefetch(&self.cells, (v.index() * self.capacity).wrapping_add(color as usize));
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, v: Vertex, color: Color) -> Option<Edge> {
        let edge = match self.row(v) {
            Row::Direct(start) => self.cells[start + color as usize],
            Row::Hashed { start, mask } => {
                self.cells[start + 2 * self.probe(start, mask, color) + 1]
            }
        };
        (edge != EMPTY).then_some(Edge(edge))
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, v: Vertex, color: Color, edge: Edge) {
        match self.row(v) {
            Row::Direct(start) => self.cells[start + color as usize] = edge.0,
            Row::Hashed { start, mask } => {
                let cell = start + 2 * self.probe(start, mask, color);
                self.cells[cell..cell + 2].copy_from_slice(&[color, edge.0]);
            }
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self, v: Vertex, color: Color) {
        match self.row(v) {
            Row::Direct(start) => self.cells[start + color as usize] = EMPTY,
            Row::Hashed { start, mask } => self.clear_hashed(start, mask, color),
        }
    }

    /// The place of `color` in a hashed row, or the empty place where it would go.
    #[inline(never)]
    fn probe(&self, start: usize, mask: usize, color: Color) -> usize {
        let mut place = home(color, mask);
        while ![color, EMPTY].contains(&self.cells[start + 2 * place]) {
            place = (place + 1) & mask;
        }
        place
    }

    /// Moves later entries back into the gap, so that no probe ends too soon.
    fn clear_hashed(&mut self, start: usize, mask: usize, color: Color) {
        let mut gap = self.probe(start, mask, color);
        let row = &mut self.cells[start..start + 2 * (mask + 1)];
        let mut place = (gap + 1) & mask;
        while row[2 * place] != EMPTY {
            let from_home = place.wrapping_sub(home(row[2 * place], mask)) & mask;
            if from_home >= place.wrapping_sub(gap) & mask {
                row.copy_within(2 * place..2 * place + 2, 2 * gap);
                gap = place;
            }
            place = (place + 1) & mask;
        }
        row[2 * gap..2 * gap + 2].fill(EMPTY);
    }
}

/// Fibonacci hashing: runs of consecutive colors, which are common, spread evenly.
fn home(color: Color, mask: usize) -> usize {
    ((u64::from(color.wrapping_mul(0x9E37_79B9)) * (mask as u64 + 1)) >> 32) as usize
}
