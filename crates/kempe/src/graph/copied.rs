//! Builds a graph from edges that must be copied, in two steps, of which only the first needs them.
//!
//! This is public only for the other crates of the project, and may change in any release.

use crate::graph::degrees::Degrees;
pub use crate::graph::degrees::likely_highest;
use crate::graph::ids::Vertex;
use crate::util::memory::reserved;
use crate::{Error, Graph};

/// Edges on their way to a [`Graph`].
pub struct Copied {
    ends: Vec<(Vertex, Vertex)>,
    counted: Option<Degrees>,
}

impl Copied {
    /// Counts the degrees on the way, which hides most of the copy's time. It is quickest if
    /// `likely` is the highest id, or a little below.
    #[inline]
    pub fn new(
        edges: impl ExactSizeIterator<Item = (u32, u32)>,
        likely: u32,
    ) -> Result<Self, Error> {
        let count = edges.len();
        if count > Graph::MAX_EDGES {
            return Err(Error::TooManyEdges);
        }
        let mut ends = reserved(count);
        let mut copies = edges.map(|(u, v)| (Vertex(u), Vertex(v))).inspect(|&it| ends.push(it));
        let counted = Degrees::if_dense(count, likely as usize, &mut copies);
        copies.for_each(drop);
        Ok(Self { ends, counted })
    }

    /// Takes time only if there are loops or sparse ids.
    pub fn into_graph(self) -> Graph {
        Graph::from_counted(self.ends, self.counted)
    }
}
