//! Builds a graph from edges that must be copied, in two steps, of which only the first needs them.
//!
//! This is public only for the other crates of the project, and may change in any release.

use crate::degrees::Degrees;
use crate::ids::Vertex;
use crate::memory::filled;
use crate::{Error, Graph};

/// Edges on their way to a [`Graph`].
pub struct Copied {
    ends: Vec<(Vertex, Vertex)>,
    counted: Option<Degrees>,
}

impl Copied {
    /// Counts the degrees on the way, which hides most of the copy's time.
    #[inline]
    pub fn new(edges: impl ExactSizeIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let count = edges.len();
        if count > Graph::MAX_EDGES {
            return Err(Error::TooManyEdges);
        }
        let mut ends = filled(count, (Vertex(0), Vertex(0)));
        let mut copies = ends.iter_mut().zip(edges).map(|(copy, (u, v))| {
            *copy = (Vertex(u), Vertex(v));
            *copy
        });
        let counted = Degrees::if_dense(count, 0, &mut copies);
        copies.for_each(drop);
        Ok(Self { ends, counted })
    }

    /// Takes time only if there are loops or sparse ids.
    pub fn into_graph(self) -> Graph {
        Graph::from_counted(self.ends, self.counted)
    }
}
