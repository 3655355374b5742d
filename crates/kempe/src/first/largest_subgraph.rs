//! The most edges of a bipartite graph that k colors can cover.
//!
//! By König's theorem those are the largest subgraph in which no vertex has more than k times its
//! capacity. That is a maximum flow, found in phases of shortest augmenting paths (Dinic).

use crate::graph::components::Components;
use crate::graph::ids::{Edge, Vertex};
use crate::rules::Model;
use crate::util::budget::Budget;

const UNREACHED: u32 = u32::MAX;

struct Flow<'a> {
    model: &'a Model<'a>,
    sides: Components,
    is_chosen: Vec<bool>,
    /// How many more edges each vertex may have.
    room: Vec<u32>,
    levels: Vec<u32>,
    /// For each vertex, the first of its links that this phase has not given up.
    cursors: Vec<u32>,
}

/// The edges, in increasing order; `None` unless the graph is bipartite and the budget suffices.
pub(crate) fn find(model: &Model, colors: u32, budget: &mut Budget) -> Option<Vec<Edge>> {
    let graph = model.graph();
    let sides = Components::if_bipartite(&graph.to_graph())?;
    let mut flow = Flow {
        model,
        sides,
        is_chosen: vec![false; graph.num_edges()],
        room: graph.vertices().map(|v| model.capacity(v).saturating_mul(colors)).collect(),
        levels: vec![0; graph.order()],
        cursors: vec![0; graph.order()],
    };
    while let Some(sources) = flow.set_levels() {
        budget.spend((graph.num_edges() + graph.order()) as u64)?;
        sources.into_iter().for_each(|source| flow.augment_from(source));
    }
    Some(graph.edge_ids().filter(|&edge| flow.is_chosen[edge]).collect())
}

impl Flow<'_> {
    /// A path leaves the first side by an edge that is not chosen, and the second by one that is.
    fn may_leave(&self, v: Vertex, edge: Edge) -> bool {
        self.is_chosen[edge] == (self.sides.side(v) == 1)
    }

    fn has_room(&self, v: Vertex, side: usize) -> bool {
        self.room[v] > 0 && self.sides.side(v) == side
    }

    /// Returns the vertices at which paths begin, if any path leads to a vertex with room.
    fn set_levels(&mut self) -> Option<Vec<Vertex>> {
        let sources: Vec<_> =
            self.model.graph().vertices().filter(|&v| self.has_room(v, 0)).collect();
        self.levels.fill(UNREACHED);
        self.cursors.fill(0);
        sources.iter().for_each(|&v| self.levels[v] = 0);
        let (mut queue, mut next) = (sources.clone(), 0);
        while let Some(&u) = queue.get(next) {
            for &(v, edge) in self.model.adjacency().of(u) {
                if self.levels[v] == UNREACHED && self.may_leave(u, edge) {
                    self.levels[v] = self.levels[u] + 1;
                    queue.push(v);
                }
            }
            next += 1;
        }
        queue.iter().any(|&v| self.has_room(v, 1)).then_some(sources)
    }

    fn augment_from(&mut self, source: Vertex) {
        let mut path: Vec<(Vertex, Edge)> = Vec::new();
        while self.room[source] > 0 {
            let at = path.last().map_or(source, |&(v, _)| v);
            if self.has_room(at, 1) {
                path.drain(..).for_each(|(_, edge)| self.is_chosen[edge] ^= true);
                self.room[source] -= 1;
                self.room[at] -= 1;
            } else if let Some(&(v, edge)) =
                self.model.adjacency().of(at).get(self.cursors[at] as usize)
            {
                self.cursors[at] += 1;
                if self.levels[v] == self.levels[at] + 1 && self.may_leave(at, edge) {
                    path.push((v, edge));
                }
            } else if path.pop().is_none() {
                return;
            }
        }
    }
}
