//! The Euler partition: two halves, in which each vertex of degree d has degree d/2 ± 1.
//!
//! The edges at each vertex are paired as they come, which links them into tours without any
//! adjacency lists. The edges of each tour go to the two halves in turn. Only a tour's ends upset
//! the balance: by one at each end of an open tour, and by two at the start of an odd cycle. A
//! bipartite graph has no odd cycle, so there the degrees are ⌊d/2⌋ and ⌈d/2⌉.

use crate::Graph;
use crate::graph::ids::{Edge, Vertex};
use crate::util::memory::{collected, filled, prefetch};

const UNPAIRED: u32 = u32::MAX;

/// Splits the edges in O(m) time. Each half is in increasing order.
pub(crate) fn partition(graph: &Graph) -> [Vec<Edge>; 2] {
    // Sides are 1 and −1, so that a vertex's sum is its surplus of edges in the first half.
    let mut sides = filled(graph.num_edges(), 0i8);
    let mut surplus = filled(graph.order(), 0i8);
    // Open tours go first, so that each odd cycle can lean against its start's surplus.
    let tours = Tours::new(graph);
    for start in tours.starts() {
        if sides[start as usize / 2] != 0 {
            continue;
        }
        let first = if surplus[vertex(graph, start)] > 0 { -1 } else { 1 };
        let (mut last, mut side) = (start, -first);
        for end in tours.from(start) {
            (last, side) = (end, -side);
            sides[end as usize / 2] = side;
        }
        surplus[vertex(graph, start)] += first;
        surplus[vertex(graph, last ^ 1)] += side;
    }
    [1, -1].map(|side| graph.edge_ids().filter(|&edge| sides[edge] == side).collect())
}

/// Each edge's tail and head, such that as many edges leave a vertex as enter it, give or take one.
///
/// Following tours would wait for memory at every edge. Instead each edge joins the open tours that
/// end at its vertices, of which there is at most one each, and notes which it has turned around.
pub(crate) fn orientation(graph: Graph) -> Vec<(Vertex, Vertex)> {
    /// A tour goes by the name of its latest edge.
    #[derive(Clone, Copy)]
    struct Open {
        tour: Edge,
        far_end: Vertex,
        is_head: bool,
    }
    let mut open: Vec<Option<Open>> = filled(graph.order(), None);
    // For each tour: the one that it became part of, or itself, and whether it was turned for that.
    let mut joined = collected(graph.edge_ids().map(|edge| (edge, false)));
    for (edge, &ends) in graph.edge_ids().zip(graph.ends()) {
        if let Some(&[(a, b), .., (c, d)]) = graph.ends()[edge.index()..].get(8..20) {
            [c, d].into_iter().for_each(|end| prefetch(&open, end.index()));
            for soon in [a, b].into_iter().filter_map(|end| open[end]) {
                prefetch(&open, soon.far_end.index());
                prefetch(&joined, soon.tour.index());
            }
        }
        let mut ends = <[Vertex; 2]>::from(ends);
        for (end, is_head) in ends.iter_mut().zip([false, true]) {
            if let Some(other) = open[*end].take() {
                joined[other.tour] = (edge, other.is_head == is_head);
                (*end, open[other.far_end]) = (other.far_end, None);
            }
        }
        let [tail, head] = ends;
        if tail != head {
            open[tail] = Some(Open { tour: edge, far_end: head, is_head: false });
            open[head] = Some(Open { tour: edge, far_end: tail, is_head: true });
        }
    }
    let mut is_turned = filled(graph.num_edges(), false);
    let mut arcs = graph.into_ends();
    for (edge, (later, was_turned)) in (0..arcs.len() as u32).map(Edge).zip(joined).rev() {
        is_turned[edge] = is_turned[later] ^ was_turned;
        let (u, v) = arcs[edge];
        arcs[edge] = std::hint::select_unpredictable(is_turned[edge], (v, u), (u, v));
    }
    arcs
}

/// Edge e has the ends 2e and 2e + 1.
#[inline]
fn vertex(graph: &Graph, end: u32) -> Vertex {
    let (u, v) = graph.ends()[end as usize / 2];
    if end.is_multiple_of(2) { u } else { v }
}

struct Tours {
    partner: Vec<u32>,
    /// For each vertex, its end that has no partner.
    waiting: Vec<u32>,
}

impl Tours {
    fn new(graph: &Graph) -> Self {
        let mut partner = filled(2 * graph.num_edges(), UNPAIRED);
        let mut waiting = filled(graph.order(), UNPAIRED);
        for end in 0..partner.len() as u32 {
            let other = std::mem::replace(&mut waiting[vertex(graph, end)], end);
            if other != UNPAIRED {
                waiting[vertex(graph, end)] = UNPAIRED;
                (partner[end as usize], partner[other as usize]) = (other, end);
            }
        }
        Self { partner, waiting }
    }

    /// The ends of the open tours, and then an end of every edge.
    fn starts(&self) -> impl Iterator<Item = u32> {
        let open_ends = self.waiting.iter().copied().filter(|&end| end != UNPAIRED);
        open_ends.chain((0..self.partner.len() as u32).step_by(2))
    }

    /// The end by which the tour from `start` enters each of its edges.
    fn from(&self, start: u32) -> impl Iterator<Item = u32> {
        let next = move |&end: &u32| {
            Some(self.partner[end as usize ^ 1]).filter(|&next| next != UNPAIRED && next != start)
        };
        std::iter::successors(Some(start), next)
    }
}
