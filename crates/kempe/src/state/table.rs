//! The partial coloring of a fixed graph: the colors, the slots, and an index of missing colors.

use super::PartialColoring;
use super::slots::Slots;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::util::memory::prefetch;
use crate::{Graph, Work};

/// A quick way to the missing colors of each vertex, from among its lowest colors.
pub(crate) trait MissingIndex {
    /// An index in which all colors below `capacity` are missing.
    fn new(graph: &Graph, capacity: u32) -> Self;

    /// The colors of `v` below this are indexed; the slots are asked about the others.
    fn covered(&self, v: Vertex) -> u32;

    /// The indexed colors below `palette` that are missing at `v`.
    fn missing(&self, v: Vertex, palette: u32) -> impl Iterator<Item = Color>;

    fn occupy(&mut self, v: Vertex, color: Color);

    fn release(&mut self, v: Vertex, color: Color);

    #[inline]
    fn prefetch(&self, _: Vertex) {}

    /// See [`PartialColoring::common_missing`].
    #[inline]
    fn common(&self, _slots: &Slots, _ends: (Vertex, Vertex), _palette: u32) -> Option<Color> {
        None
    }
}

/// No index: with few colors, reading a vertex's slots costs less than keeping one.
pub(crate) struct Unindexed;

impl MissingIndex for Unindexed {
    fn new(_: &Graph, _: u32) -> Self {
        Self
    }

    #[inline]
    fn covered(&self, _: Vertex) -> u32 {
        0
    }

    #[inline]
    fn missing(&self, _: Vertex, _: u32) -> impl Iterator<Item = Color> {
        std::iter::empty()
    }

    #[inline]
    fn occupy(&mut self, _: Vertex, _: Color) {}

    #[inline]
    fn release(&mut self, _: Vertex, _: Color) {}

    #[inline]
    fn common(&self, slots: &Slots, (u, v): (Vertex, Vertex), palette: u32) -> Option<Color> {
        (0..palette).find(|&color| slots.get(u, color).is_none() & slots.get(v, color).is_none())
    }
}

pub(crate) struct Table<'g, M> {
    graph: &'g Graph,
    palette: u32,
    colors: Vec<Color>,
    slots: Slots,
    index: M,
    work: Work,
}

impl<'g, M: MissingIndex> Table<'g, M> {
    /// Takes over `colors`: a proper partial coloring with colors below `palette`.
    pub(crate) fn new(graph: &'g Graph, colors: Vec<Color>, palette: u32) -> Self {
        Self::with_capacity(graph, colors, palette, palette)
    }

    /// As [`Table::new`], with room for the palette to grow to `capacity`.
    pub(crate) fn with_capacity(
        graph: &'g Graph,
        colors: Vec<Color>,
        palette: u32,
        capacity: u32,
    ) -> Self {
        let (mut slots, mut index) = (Slots::new(graph, capacity), M::new(graph, capacity));
        for ((edge, &(u, v)), &color) in graph.edge_ids().zip(graph.ends()).zip(&colors) {
            let later = edge.index() + 24;
            if let (Some(&(u, v)), Some(&color)) = (graph.ends().get(later), colors.get(later)) {
                slots.prefetch(u, color);
                slots.prefetch(v, color);
            }
            if color != UNCOLORED {
                for end in [u, v] {
                    slots.set(end, color, edge);
                    index.occupy(end, color);
                }
            }
        }
        Self { graph, palette, colors, slots, index, work: Work::default() }
    }

    #[inline]
    pub(crate) fn graph(&self) -> &'g Graph {
        self.graph
    }

    pub(crate) fn colors(&self) -> &[Color] {
        &self.colors
    }

    pub(crate) fn uncolored(&self) -> Vec<Edge> {
        self.graph.edge_ids().filter(|&edge| self.colors[edge] == UNCOLORED).collect()
    }

    /// Changes the number of colors on offer; no edge may have a color that goes.
    pub(crate) fn set_palette(&mut self, palette: u32) {
        if palette > self.slots.capacity() {
            // Doubling the room above Δ keeps the rebuilds few.
            let capacity = palette.saturating_add(palette.saturating_sub(self.graph.delta()));
            let (colors, work) = (std::mem::take(&mut self.colors), self.work);
            *self = Self { work, ..Self::with_capacity(self.graph, colors, palette, capacity) };
        }
        self.palette = palette;
    }

    #[inline]
    pub(crate) fn is_colored(&self, edge: Edge) -> bool {
        self.colors[edge] != UNCOLORED
    }

    /// Uncolors an edge if it has a color.
    pub(crate) fn clear(&mut self, edge: Edge) {
        if self.is_colored(edge) {
            self.erase(edge);
        }
    }

    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.work.total()
    }

    /// Starts to load what the next few edges will need, as `stack` is worked off from its end.
    #[inline]
    pub(crate) fn prefetch_for(&self, stack: &[Edge]) {
        if let [.., later, _, _, _, soon, _, _, _, _] = *stack {
            self.prefetch_edge(later);
            for end in <[Vertex; 2]>::from(self.ends(soon)) {
                self.prefetch_vertex(end, [0, self.palette - 1]);
                prefetch(self.graph.degrees(), end.index());
            }
        }
    }

    #[inline]
    pub(crate) fn prefetch_edge(&self, edge: Edge) {
        prefetch(self.graph.ends(), edge.index());
        prefetch(&self.colors, edge.index());
    }

    #[inline]
    pub(crate) fn prefetch_vertex(&self, v: Vertex, colors: [Color; 2]) {
        colors.into_iter().for_each(|color| self.slots.prefetch(v, color));
        self.index.prefetch(v);
    }

    pub(crate) fn finish(self) -> (Vec<Color>, Work) {
        (self.colors, self.work)
    }
}

impl<M: MissingIndex> PartialColoring for Table<'_, M> {
    #[inline]
    fn palette(&self) -> u32 {
        self.palette
    }

    #[inline]
    fn ends(&self, edge: Edge) -> (Vertex, Vertex) {
        self.graph.ends()[edge]
    }

    #[inline]
    fn degree(&self, v: Vertex) -> u32 {
        self.graph.degrees()[v]
    }

    #[inline]
    fn color(&self, edge: Edge) -> Color {
        self.colors[edge]
    }

    #[inline]
    fn edge_at(&self, v: Vertex, color: Color) -> Option<Edge> {
        self.slots.get(v, color)
    }

    #[inline]
    fn missing(&self, v: Vertex) -> impl Iterator<Item = Color> {
        let unindexed = self.index.covered(v)..self.palette;
        let unindexed = unindexed.filter(move |&color| self.is_missing(v, color));
        self.index.missing(v, self.palette).chain(unindexed)
    }

    #[inline]
    fn common_missing(&self, u: Vertex, v: Vertex) -> Option<Color> {
        self.index.common(&self.slots, (u, v), self.palette)
    }

    #[inline]
    fn work(&mut self) -> &mut Work {
        &mut self.work
    }

    #[inline]
    fn set_color(&mut self, edge: Edge, color: Color) {
        self.colors[edge] = color;
    }

    #[inline]
    fn occupy(&mut self, v: Vertex, color: Color, edge: Edge) {
        self.slots.set(v, color, edge);
        self.index.occupy(v, color);
    }

    #[inline]
    fn replace(&mut self, v: Vertex, color: Color, edge: Edge) {
        self.slots.set(v, color, edge);
    }

    #[inline]
    fn release(&mut self, v: Vertex, color: Color) {
        self.slots.clear(v, color);
        self.index.release(v, color);
    }
}
