//! Missing colors as one word for each vertex, when there are at most 64.

use super::MissingIndex;
use super::missing_bits::ones;
use super::slots::Slots;
use crate::Graph;
use crate::graph::ids::{Color, Vertex};
use crate::util::memory::{filled, prefetch};

/// The colors in use at each vertex. Should the palette outgrow a word, the slots have the rest.
pub(crate) struct MissingWord(Vec<u64>);

#[inline]
fn first_colors(palette: u32) -> u64 {
    !u64::MAX.unbounded_shl(palette)
}

impl MissingIndex for MissingWord {
    fn new(graph: &Graph, _: u32) -> Self {
        Self(filled(graph.order(), 0))
    }

    #[inline]
    fn covered(&self, _: Vertex) -> u32 {
        64
    }

    #[inline]
    fn missing(&self, v: Vertex, palette: u32) -> impl Iterator<Item = Color> {
        ones(!self.0[v] & first_colors(palette), 0).map(|color| color as Color)
    }

    #[inline]
    fn occupy(&mut self, v: Vertex, color: Color) {
        self.0[v] |= 1u64.unbounded_shl(color);
    }

    #[inline]
    fn release(&mut self, v: Vertex, color: Color) {
        self.0[v] &= !1u64.unbounded_shl(color);
    }

    #[inline]
    fn prefetch(&self, v: Vertex) {
        prefetch(&self.0, v.index());
    }

    #[inline]
    fn common(&self, _: &Slots, (u, v): (Vertex, Vertex), palette: u32) -> Option<Color> {
        let both = !(self.0[u] | self.0[v]) & first_colors(palette);
        (both != 0).then_some(both.trailing_zeros())
    }
}
