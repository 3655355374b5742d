//! Adjacency lists, built only by the steps that need them.

use super::ids::{Edge, Vertex};
use super::lists::Lists;
use super::{Graph, Hypergraph};
use crate::util::memory::{filled, prefetch};

/// The edges at each vertex, in input order, each with its other end. That is [`Vertex::NONE`]
/// unless the edge has two vertices.
pub(crate) struct Adjacency(Lists<(Vertex, Edge)>);

impl Adjacency {
    pub(crate) fn new(graph: &Graph) -> Self {
        Self::build(graph.degrees(), graph.num_edges(), |edge| <[_; 2]>::from(graph.ends()[edge]))
    }

    pub(crate) fn of_hypergraph(graph: &Hypergraph) -> Self {
        Self::build(graph.degrees(), graph.num_edges(), |edge| graph.ends(edge))
    }

    #[inline]
    fn build<E: AsRef<[Vertex]>>(degrees: &[u32], edges: usize, ends: impl Fn(Edge) -> E) -> Self {
        let mut links = Lists::with_lengths(degrees);
        for edge in (0..edges as u32).rev().map(Edge) {
            if let Some(later) = edge.0.checked_sub(16) {
                ends(Edge(later)).as_ref().iter().for_each(|v| links.prefetch_before(v.index()));
            }
            match *ends(edge).as_ref() {
                [u, v] => {
                    links.push_front(u.index(), (v, edge));
                    links.push_front(v.index(), (u, edge));
                }
                ref many => {
                    many.iter().for_each(|v| links.push_front(v.index(), (Vertex::NONE, edge)));
                }
            }
        }
        Self(links)
    }

    #[inline]
    pub(crate) fn of(&self, v: Vertex) -> &[(Vertex, Edge)] {
        self.0.of(v.index())
    }

    #[inline]
    pub(crate) fn edges_at(&self, v: Vertex) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.of(v).iter().map(|&(_, edge)| edge)
    }

    /// Starts to load what a breadth-first search will need for the next vertices of its `queue`:
    /// where their lists are, then the lists, then the neighbors' `marks`.
    #[inline]
    pub(crate) fn prefetch_for<T>(&self, queue: &[Vertex], marks: &[T]) {
        if let Some(next) = queue.first_chunk::<16>() {
            self.prefetch_lists([next[10], next[15]]);
            self.of(next[4]).iter().for_each(|&(neighbor, _)| prefetch(marks, neighbor.index()));
        }
    }

    /// Starts to load the list of one vertex, and where that of a later one is.
    #[inline]
    pub(crate) fn prefetch_lists(&self, [soon, later]: [Vertex; 2]) {
        self.0.prefetch_start(later.index());
        prefetch(self.of(soon), 0);
        self.0.prefetch_before(soon.index() + 1);
    }

    /// μ, the most edges that join the same two vertices, and two of them if μ > 1.
    pub(crate) fn multiplicity(&self) -> (u32, Option<[Edge; 2]>) {
        let order = self.0.len();
        // For each neighbor: the vertex that last reached it, by which edge first, and how often.
        let mut reached = filled(order, (Vertex::NONE, Edge(0), 0));
        let mut most = (0, None);
        for u in (0..order as u32).map(Vertex) {
            for &(v, edge) in self.of(u) {
                let (from, first, count) = &mut reached[v];
                if *from != u {
                    (*from, *first, *count) = (u, edge, 0);
                }
                *count += 1;
                if *count > most.0 {
                    most = (*count, (*count > 1).then_some([*first, edge]));
                }
            }
        }
        most
    }
}
