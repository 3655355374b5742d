//! The graph: an array of edges and the degrees, with no adjacency lists.
//!
//! The algorithms see dense vertices and no loops. Sparse ids are renumbered, and a loop, which
//! counts once at its vertex, becomes an edge to a stand-in vertex of its own. Both happen in
//! place, and the public methods undo them.

use crate::Error;
use crate::degrees::Degrees;
use crate::ids::{Edge, Vertex};
use crate::memory::filled;

/// An undirected graph, which may have parallel edges and loops.
///
/// Vertices are `u32` ids, and edges are known by their position in the input. The ids need not
/// be dense: memory follows the number of edges.
#[derive(Clone, Debug)]
pub struct Graph {
    ends: Vec<(Vertex, Vertex)>,
    degrees: Vec<u32>,
    max_degree: u32,
    num_vertices: usize,
    /// The caller's id of each vertex from `first_renamed` on.
    ids: Vec<u32>,
    first_renamed: u32,
}

impl Graph {
    /// The most edges that a graph can have.
    pub const MAX_EDGES: usize = i32::MAX as usize;

    /// Builds a graph from its edges, in O(m) time and space for m edges (sparse ids are sorted).
    /// A `Vec` is taken over without a copy.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyEdges`] past [`Graph::MAX_EDGES`].
    ///
    /// ```
    /// let graph = kempe::Graph::from_edges([(0, 1), (1, 4), (4, 4)])?;
    /// assert_eq!((graph.num_vertices(), graph.num_edges(), graph.max_degree()), (5, 3, 2));
    /// # Ok::<(), kempe::Error>(())
    /// ```
    pub fn from_edges(edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let edges = edges.into_iter();
        if edges.size_hint().0 > Self::MAX_EDGES {
            return Err(Error::TooManyEdges);
        }
        let ends: Vec<_> = edges.map(|(u, v)| (Vertex(u), Vertex(v))).collect();
        if ends.len() > Self::MAX_EDGES {
            return Err(Error::TooManyEdges);
        }
        Ok(Self::from_ends(ends))
    }

    /// Counts at least `count` vertices, for a graph whose highest ids have no edges.
    #[must_use]
    pub fn with_vertices(mut self, count: usize) -> Self {
        self.num_vertices = self.num_vertices.max(count);
        self
    }

    /// The number of vertices: one more than the highest id, those without edges included.
    pub fn num_vertices(&self) -> usize {
        self.num_vertices
    }

    /// The number of edges.
    pub fn num_edges(&self) -> usize {
        self.ends.len()
    }

    /// Δ, the most edges at one vertex. A loop counts once.
    pub fn max_degree(&self) -> usize {
        self.max_degree as usize
    }

    /// The endpoints of the edge at `index`, as they were given.
    #[inline]
    pub fn edge(&self, index: usize) -> Option<(u32, u32)> {
        self.ends.get(index).map(|&(u, v)| (self.id(u), self.id(v)))
    }

    /// The edges, as they were given.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone + '_ {
        self.ends.iter().map(|&(u, v)| (self.id(u), self.id(v)))
    }
}

impl Graph {
    /// As [`Graph::from_edges`], for edges known to be few enough.
    pub(crate) fn from_ends(ends: Vec<(Vertex, Vertex)>) -> Self {
        let counted = Degrees::of(&ends);
        Self::from_counted(ends, counted)
    }

    /// `counted` is `None` if the ids are sparse.
    pub(crate) fn from_counted(mut ends: Vec<(Vertex, Vertex)>, counted: Option<Degrees>) -> Self {
        let mut ids = Vec::new();
        let Degrees { mut degrees, loops } = counted.unwrap_or_else(|| {
            ids = renumber(&mut ends);
            Degrees::below(ids.len(), ids.len(), ends.iter().copied()).expect("the ids are ranks")
        });
        let first_renamed = (degrees.len() - ids.len()) as u32;
        let num_vertices = ids.last().map_or(degrees.len(), |&id| (id as usize).saturating_add(1));
        if loops > 0 {
            degrees.reserve_exact(loops);
            for (u, v) in ends.iter_mut().filter(|(u, v)| u == v) {
                *v = Vertex(degrees.len() as u32);
                degrees[*u] -= 1;
                degrees.push(1);
                ids.push(if first_renamed > 0 { u.0 } else { ids[*u] });
            }
        }
        let max_degree = degrees.iter().fold(0, |most, &degree| most.max(degree));
        Self { ends, degrees, max_degree, num_vertices, ids, first_renamed }
    }

    /// The graph of the given edges, in that order, renumbered to the vertices that they touch.
    /// Takes time in the number of vertices of `self`, too.
    pub(crate) fn subgraph(&self, edges: &[Edge]) -> Self {
        const UNSEEN: Vertex = Vertex(u32::MAX);
        let mut renamed = filled(self.order(), UNSEEN);
        let mut count = 0;
        let mut rename = |v: Vertex| {
            if renamed[v] == UNSEEN {
                renamed[v] = Vertex(count);
                count += 1;
            }
            renamed[v]
        };
        let ends = edges.iter().map(|&edge| self.ends[edge]);
        Self::from_ends(ends.map(|(u, v)| (rename(u), rename(v))).collect())
    }

    /// This graph with its edges as in `ends`, where vertex i is what `vertices[i]` was here.
    pub(crate) fn renumbered(&self, ends: Vec<(Vertex, Vertex)>, vertices: Vec<Vertex>) -> Self {
        let degrees = vertices.iter().map(|&v| self.degrees[v]).collect();
        let ids = vertices.into_iter().map(|v| self.id(v)).collect();
        Self { ends, degrees, ids, first_renamed: 0, ..*self }
    }

    /// The caller's id of a vertex. A loop's stand-in has the id of the loop's vertex.
    #[inline]
    pub(crate) fn id(&self, v: Vertex) -> u32 {
        v.0.checked_sub(self.first_renamed).map_or(v.0, |offset| self.ids[offset as usize])
    }

    /// The caller's ids of some vertices, in increasing order and without repeats.
    pub(crate) fn ids(&self, vertices: impl Iterator<Item = Vertex>) -> Vec<u32> {
        let mut ids: Vec<u32> = vertices.map(|v| self.id(v)).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The number of vertices that the algorithms see, which is O(m).
    #[inline]
    pub(crate) fn order(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + use<> {
        (0..self.order() as u32).map(Vertex)
    }

    pub(crate) fn edge_ids(&self) -> impl ExactSizeIterator<Item = Edge> + use<> {
        (0..self.ends.len() as u32).map(Edge)
    }

    #[inline]
    pub(crate) fn ends(&self) -> &[(Vertex, Vertex)] {
        &self.ends
    }

    #[inline]
    pub(crate) fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// Δ, as a number of colors.
    #[inline]
    pub(crate) fn delta(&self) -> u32 {
        self.max_degree
    }

    /// The paper's w(e): the lower of the endpoints' degrees.
    #[inline]
    pub(crate) fn weight(&self, edge: Edge) -> u32 {
        let (u, v) = self.ends[edge];
        self.degrees[u].min(self.degrees[v])
    }
}

/// Renumbers the vertices by rank, and returns their former ids.
fn renumber(ends: &mut [(Vertex, Vertex)]) -> Vec<u32> {
    let mut by_id: Vec<(u32, u32)> = ends.iter().flat_map(|&(u, v)| [u.0, v.0]).zip(0..).collect();
    by_id.sort_unstable_by_key(|&(id, _)| id);
    let mut ids = Vec::new();
    for (id, place) in by_id {
        if ids.last() != Some(&id) {
            ids.push(id);
        }
        let (u, v) = &mut ends[place as usize / 2];
        *(if place % 2 == 0 { u } else { v }) = Vertex(ids.len() as u32 - 1);
    }
    ids
}
