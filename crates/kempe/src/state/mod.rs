//! Partial colorings and their indexes: as fans and alternating paths need to see one, and as
//! evictions do.

mod classes;
mod missing_bits;
mod missing_lists;
mod missing_word;
mod slots;
mod table;
pub(crate) mod weighted;

pub(crate) use missing_bits::{MissingBits, ones};
pub(crate) use missing_lists::MissingLists;
pub(crate) use missing_word::MissingWord;
pub(crate) use table::{MissingIndex, Table, Unindexed};

use crate::Work;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::util::random::Random;

/// The paper's χ: some edges have colors below the palette's size, and no vertex has one twice.
pub(crate) trait PartialColoring {
    /// The number of colors on offer.
    fn palette(&self) -> u32;

    fn ends(&self, edge: Edge) -> (Vertex, Vertex);

    fn degree(&self, v: Vertex) -> u32;

    /// The edge's color, or [`UNCOLORED`].
    fn color(&self, edge: Edge) -> Color;

    fn edge_at(&self, v: Vertex, color: Color) -> Option<Edge>;

    /// M(v), the colors missing at `v`.
    fn missing(&self, v: Vertex) -> impl Iterator<Item = Color>;

    /// A color missing at both vertices, if one is quick to find. `None` proves nothing.
    fn common_missing(&self, u: Vertex, v: Vertex) -> Option<Color>;

    fn work(&mut self) -> &mut Work;

    // The next four each change one side of the bookkeeping, for `paint`, `erase` and path flips.

    fn set_color(&mut self, edge: Edge, color: Color);

    /// Records `edge` under a color that was missing at `v`.
    fn occupy(&mut self, v: Vertex, color: Color, edge: Edge);

    /// Records `edge` under a color that another edge had at `v`.
    fn replace(&mut self, v: Vertex, color: Color, edge: Edge);

    /// Records that `color` is now missing at `v`.
    fn release(&mut self, v: Vertex, color: Color);

    #[inline]
    fn is_missing(&self, v: Vertex, color: Color) -> bool {
        self.edge_at(v, color).is_none()
    }

    #[inline]
    fn other_end(&self, edge: Edge, end: Vertex) -> Vertex {
        let (u, v) = self.ends(edge);
        Vertex(u.0 ^ v.0 ^ end.0)
    }

    /// The endpoint of lower degree, where the paper does an edge's work.
    #[inline]
    fn lighter_end(&self, edge: Edge) -> Vertex {
        let (u, v) = self.ends(edge);
        if self.degree(u) <= self.degree(v) { u } else { v }
    }

    /// Gives an uncolored edge a color that is missing at both its ends.
    #[inline]
    fn paint(&mut self, edge: Edge, color: Color) {
        let (u, v) = self.ends(edge);
        debug_assert!(self.color(edge) == UNCOLORED && color < self.palette());
        debug_assert!(self.is_missing(u, color) && self.is_missing(v, color));
        self.set_color(edge, color);
        self.occupy(u, color, edge);
        self.occupy(v, color, edge);
    }

    /// Uncolors an edge, and returns the color that it had.
    #[inline]
    fn erase(&mut self, edge: Edge) -> Color {
        let ((u, v), color) = (self.ends(edge), self.color(edge));
        self.set_color(edge, UNCOLORED);
        self.release(u, color);
        self.release(v, color);
        color
    }

    /// A uniform choice from all of M(v), which must not be empty, in expected O(d(v)) time.
    fn random_missing(&self, v: Vertex, random: &mut Random) -> Color {
        let palette = self.palette();
        // Guessing takes palette / |M(v)| tries. That beats a scan unless M(v) is tiny.
        if self.degree(v).saturating_add(palette / 16) >= palette {
            let (mut few, mut count) = ([0; 16], 0);
            self.missing(v)
                .take(few.len())
                .for_each(|color| (few[count], count) = (color, count + 1));
            if count < few.len() {
                return few[..count][random.below(count)];
            }
        }
        loop {
            let color = random.below(palette as usize) as Color;
            if self.is_missing(v, color) {
                return color;
            }
        }
    }
}
