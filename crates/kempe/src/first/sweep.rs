//! Colors lattices, meshes and other flat graphs breadth first, closing each hole as it appears.
//!
//! Holes strewn over a flat graph must wander far to meet, which takes quadratic time on a strip
//! or a tube. A hole at the front of a sweep has uncolored edges beside it, and closes at once.
//! Numbering the vertices breadth first also makes the sweep run in the cache, whatever the order
//! and labels of the input.

use crate::Graph;
use crate::graph::adjacency::Adjacency;
use crate::graph::ids::{Edge, Vertex};
use crate::moves::chains::Chains;
use crate::moves::repair::Limits;
use crate::state::{MissingIndex, PartialColoring};
use crate::util::budget::Budget;
use crate::util::memory::{filled, reserved};
use crate::util::tuning::sweep::{RETRIES, TURNS, longest_path, widest_level};

/// The graph in breadth-first order, with the former index of each edge; unless a level is far
/// wider than in a plane, as in random graphs, where a sweep gains nothing.
pub(crate) fn sorted(graph: &Graph, adjacency: &Adjacency) -> Option<(Graph, Vec<Edge>)> {
    let widest = widest_level(graph.order());
    let mut ranks = filled(graph.order(), Vertex::NONE);
    let mut queue: Vec<Vertex> = reserved(graph.order());
    let (mut ends, mut edges) = (reserved(graph.num_edges()), reserved(graph.num_edges()));
    for root in graph.vertices().filter(|&v| graph.degrees()[v] > 0) {
        if ranks[root] != Vertex::NONE {
            continue;
        }
        let mut rank = Vertex(queue.len() as u32);
        ranks[root] = rank;
        queue.push(root);
        while let Some(&u) = queue.get(rank.index()) {
            adjacency.prefetch_for(&queue[rank.index()..], &ranks);
            for &(v, edge) in adjacency.of(u) {
                if ranks[v] == Vertex::NONE {
                    ranks[v] = Vertex(queue.len() as u32);
                    queue.push(v);
                }
                if ranks[v] > rank {
                    ends.push((rank, ranks[v]));
                    edges.push(edge);
                }
            }
            rank.0 += 1;
            if queue.len() - rank.index() > widest {
                return None;
            }
        }
    }
    Some((graph.renumbered(ends, &queue), edges))
}

impl<M: MissingIndex> Chains<'_, M> {
    /// Colors the edges of a blank coloring in order. Once the budget is spent, an edge gets a color
    /// only if one is free.
    pub(crate) fn sweep(&mut self, budget: &mut Budget) {
        let (mut next, mut farthest, mut retries) = (0, 0, 0);
        while next < self.chi.graph().num_edges() as u32 {
            let mut hole = Edge(next);
            next += 1;
            if self.close_at_front(&mut hole, budget) {
                continue;
            }
            if next > farthest {
                (farthest, retries) = (next, 0);
            }
            if retries < RETRIES && !budget.is_spent() {
                // The hole has wandered back. Left there, it could meet no other.
                self.chi.work().path_steps += u64::from(next - hole.0);
                budget.spend(u64::from(next - hole.0));
                (hole.0..next).for_each(|edge| self.chi.clear(Edge(edge)));
                while self.holes.pop_if(|other| *other > hole).is_some() {}
                (next, retries) = (hole.0, retries + 1);
            } else {
                let place = self.holes.partition_point(|&other| other < hole);
                self.holes.insert(place, hole);
            }
        }
    }

    #[inline]
    fn close_at_front(&mut self, hole: &mut Edge, budget: &mut Budget) -> bool {
        let (u, v) = self.chi.ends(*hole);
        if let Some(color) = self.chi.common_missing(u, v) {
            self.chi.paint(*hole, color);
            return true;
        }
        (0..TURNS).any(|turn| {
            let limits = Limits::short_path(longest_path(turn));
            let first_step = self.steps();
            let is_closed = !budget.is_spent()
                && (self.color_by_flip(*hole, limits) || self.close_or_wander(hole, limits));
            budget.spend(self.steps() - first_step);
            is_closed
        })
    }
}
