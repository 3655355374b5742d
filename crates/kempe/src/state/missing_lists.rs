//! Appendix B's lists of M(v) ∩ [d(v) + 1], which give a missing color in constant time.
//!
//! Each vertex has its first d(v) + 1 colors in an array, the missing ones in front, and the
//! place of each color in that array: the paper's list and array with mutual pointers.

use super::MissingIndex;
use crate::Graph;
use crate::graph::ids::{Color, Vertex};

pub(crate) struct MissingLists {
    lists: Vec<List>,
    /// At `start + i`: the color at place i, and the place of color i.
    entries: Vec<Entry>,
}

struct List {
    start: usize,
    covered: u32,
    missing: u32,
}

struct Entry {
    color: Color,
    place: u32,
}

impl MissingLists {
    /// Swaps `color` with the color at `place`.
    #[inline]
    fn move_to(&mut self, start: usize, color: Color, place: u32) {
        let entries = &mut self.entries[start..];
        let (other, former) = (entries[place as usize].color, entries[color as usize].place);
        entries[former as usize].color = other;
        entries[other as usize].place = former;
        entries[place as usize].color = color;
        entries[color as usize].place = place;
    }
}

impl MissingIndex for MissingLists {
    fn new(graph: &Graph, capacity: u32) -> Self {
        let mut entries = Vec::with_capacity(2 * graph.num_edges() + graph.order());
        let lists = graph.degrees().iter().map(|&degree| {
            let (start, covered) = (entries.len(), capacity.min(degree + 1));
            entries.extend((0..covered).map(|color| Entry { color, place: color }));
            List { start, covered, missing: covered }
        });
        Self { lists: lists.collect(), entries }
    }

    #[inline]
    fn covered(&self, v: Vertex) -> u32 {
        self.lists[v].covered
    }

    #[inline]
    fn missing(&self, v: Vertex, palette: u32) -> impl Iterator<Item = Color> {
        let List { start, missing, .. } = self.lists[v];
        let entries = self.entries[start..start + missing as usize].iter();
        entries.map(|entry| entry.color).filter(move |&color| color < palette)
    }

    #[inline]
    fn occupy(&mut self, v: Vertex, color: Color) {
        let List { start, covered, missing } = self.lists[v];
        if color < covered {
            self.move_to(start, color, missing - 1);
            self.lists[v].missing -= 1;
        }
    }

    #[inline]
    fn release(&mut self, v: Vertex, color: Color) {
        let List { start, covered, missing } = self.lists[v];
        if color < covered {
            self.move_to(start, color, missing);
            self.lists[v].missing += 1;
        }
    }
}
