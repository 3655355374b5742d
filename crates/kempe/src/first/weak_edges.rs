//! Δ colors for the simple graphs that come apart by weak edges.
//!
//! An edge xy is weak at x if at most Δ − d(y) neighbors of x other than y have degree Δ. By
//! Vizing's adjacency lemma, a fan at x then extends any Δ-coloring of the other edges. So weak
//! edges are removed until no vertex has degree Δ, the rest is colored by Vizing's theorem, and
//! they come back in reverse order. That covers every graph with Δ at least twice its maximum
//! average degree (Kowalik, arXiv:2401.13839), and every graph whose vertices of degree Δ induce
//! a forest (Fournier).

use std::collections::VecDeque;

use crate::Graph;
use crate::graph::adjacency::Adjacency;
use crate::graph::ids::{Edge, Vertex};
use crate::moves::chains::Chains;
use crate::moves::repair::Limits;
use crate::state::MissingIndex;
use crate::util::budget::Budget;
use crate::util::memory::filled;

impl<M: MissingIndex> Chains<'_, M> {
    /// Fills all holes if the graph is simple and comes apart; otherwise changes nothing. If the
    /// budget ends on the way, the edges that have not come back are holes.
    pub(crate) fn fill_by_weak_edges(&mut self, budget: &mut Budget) {
        let adjacency = Adjacency::new(self.chi.graph());
        let Some(mut removed) = take_apart(self.chi.graph(), &adjacency, budget) else { return };
        if adjacency.multiplicity().0 > 1 {
            return;
        }
        let mut is_removed = filled(self.chi.graph().num_edges(), false);
        for &(edge, _) in &removed {
            self.chi.clear(edge);
            is_removed[edge] = true;
        }
        self.holes.retain(|&edge| !is_removed[edge]);
        // Δ colors suffice here, where all degrees are lower.
        let mut last_step = self.steps();
        if self.fill_holes(Limits::NONE, budget.left()).is_ok() {
            while budget.spend(self.steps() - last_step).is_some()
                && let Some((edge, center)) = removed.pop()
            {
                last_step = self.steps();
                let is_colored = self.color_by_fan(edge, center, Limits::NONE);
                assert!(is_colored, "the fan at a weak edge is primed");
            }
        }
        self.holes.extend(removed.into_iter().map(|(edge, _)| edge));
    }
}

/// Weak edges, each with the end at which it is weak, whose removal in this order leaves no vertex
/// of degree Δ. Removing an edge only makes others weaker, so the order of trying does not matter.
fn take_apart(
    graph: &Graph,
    adjacency: &Adjacency,
    budget: &mut Budget,
) -> Option<Vec<(Edge, Vertex)>> {
    let delta = graph.delta();
    let mut degrees = graph.degrees().to_vec();
    let mut full_neighbors = filled(graph.order(), 0u32);
    let mut full = 0;
    for v in graph.vertices().filter(|&v| degrees[v] == delta) {
        adjacency.of(v).iter().for_each(|&(neighbor, _)| full_neighbors[neighbor] += 1);
        full += 1;
    }

    let (mut removed, mut is_removed) = (Vec::new(), filled(graph.num_edges(), false));
    let mut changed = Worklist::new(graph);
    graph.vertices().for_each(|v| changed.push(v));
    while full > 0 {
        let u = changed.pop()?;
        budget.read(adjacency.of(u).len())?;
        for &(v, edge) in adjacency.of(u) {
            let is_weak = |x: Vertex, y: Vertex| {
                full_neighbors[x] + degrees[y] <= delta + u32::from(degrees[y] == delta)
            };
            if is_removed[edge] || !(is_weak(u, v) || is_weak(v, u)) {
                continue;
            }
            removed.push((edge, if is_weak(u, v) { u } else { v }));
            for end in [u, v] {
                if degrees[end] == delta {
                    full -= 1;
                    // It had all its edges until now.
                    for &(neighbor, _) in adjacency.of(end) {
                        full_neighbors[neighbor] -= 1;
                        changed.push(neighbor);
                    }
                }
                degrees[end] -= 1;
                changed.push(end);
            }
            is_removed[edge] = true;
        }
    }
    Some(removed)
}

/// Vertices to look at again. Those of low degree go first, so that a hub's long list is not read
/// after every change beside it.
struct Worklist<'g> {
    degrees: &'g [u32],
    by_magnitude: [VecDeque<Vertex>; 33],
    lowest: usize,
    is_listed: Vec<bool>,
}

impl<'g> Worklist<'g> {
    fn new(graph: &'g Graph) -> Self {
        let (by_magnitude, is_listed) =
            ([const { VecDeque::new() }; 33], filled(graph.order(), false));
        Self { degrees: graph.degrees(), by_magnitude, lowest: 0, is_listed }
    }

    #[inline]
    fn push(&mut self, v: Vertex) {
        if !std::mem::replace(&mut self.is_listed[v], true) {
            let magnitude = (self.degrees[v] / 8 + 1).ilog2() as usize;
            self.by_magnitude[magnitude].push_back(v);
            self.lowest = self.lowest.min(magnitude);
        }
    }

    fn pop(&mut self) -> Option<Vertex> {
        loop {
            if let Some(v) = self.by_magnitude.get_mut(self.lowest)?.pop_front() {
                self.is_listed[v] = false;
                return Some(v);
            }
            self.lowest += 1;
        }
    }
}
