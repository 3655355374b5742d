//! What a growing coloring needs to know of a lattice, read from its edges alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::graph::ids::{Color, Edge, Vertex};
use crate::rules::Model;
use crate::rules::reach::Reach;
use crate::util::memory::{filled, prefetch, reserved};
use crate::util::tuning::first::LATTICE_DEGREE;

/// All vertices, in the order of a breadth-first search of each component.
pub(super) fn breadth_first(model: &Model) -> Vec<Vertex> {
    let (mut order, mut is_reached) = (Vec::new(), vec![false; model.graph().order()]);
    let mut reach = Reach::new(model);
    for root in model.graph().vertices() {
        if !is_reached[root] {
            let component = reach.ball(model, [root], u32::MAX);
            component.iter().for_each(|&v| is_reached[v] = true);
            order.extend_from_slice(component);
        }
    }
    order
}

/// The edges in an order that fills in one compact patch: the next vertex is always one with the
/// most edges to those before it, and an edge comes with its last vertex.
pub(crate) fn growing_order(model: &Model) -> Vec<Edge> {
    const PLACED: u32 = u32::MAX;
    #[derive(Clone, Copy, Default)]
    struct Node {
        rank: u32,
        ties: u32,
    }
    let (graph, by_rank) = (model.graph(), breadth_first(model));
    let (adjacency, mut nodes) = (model.adjacency(), filled(by_rank.len(), Node::default()));
    (0u32..).zip(&by_rank).for_each(|(rank, &v)| nodes[v].rank = rank);
    let mut placed_ends = vec![0; if graph.is_pairs() { 0 } else { graph.num_edges() }];
    let mut edges = reserved(graph.num_edges());
    edges.extend(graph.edge_ids().filter(|&edge| graph.ends(edge).is_empty()));
    // A vertex has an entry for each number of ties that it has had.
    let (mut front, mut placed) = (BinaryHeap::new(), 0);
    // The components follow each other, so the first rank that is not placed begins the next.
    while placed < by_rank.len() {
        front.clear();
        front.push((0, Reverse(placed as u32)));
        let mut touched = placed + 1;
        while let Some((_, Reverse(rank))) = front.pop().filter(|_| placed < touched) {
            let v = by_rank[rank as usize];
            if std::mem::replace(&mut nodes[v].ties, PLACED) == PLACED {
                continue;
            }
            placed += 1;
            for (other, edge) in adjacency.of(v) {
                let (others, is_first, is_last) = if *other == Vertex::NONE {
                    let (ends, count) = (graph.ends(*edge), &mut placed_ends[*edge]);
                    *count += 1;
                    (ends, *count == 1, *count == ends.len() as u32)
                } else {
                    let is_last = nodes[*other].ties == PLACED;
                    (std::slice::from_ref(other), !is_last, is_last)
                };
                if is_last {
                    edges.push(*edge);
                }
                for &w in others.iter().take_while(|_| is_first).filter(|&&w| w != v) {
                    let Node { ties, rank } = &mut nodes[w];
                    touched += usize::from(*ties == 0);
                    *ties += 1;
                    front.push((*ties, Reverse(*rank)));
                    if *ties == 1 {
                        adjacency.prefetch_lists([w, w]);
                    }
                }
            }
        }
    }
    edges
}

/// Families of parallel edges, where opposite sides of a 4-cycle count as parallel.
///
/// The triangular lattice has three. It has too many dead ends to be grown as a whole, and none
/// if each direction keeps to its own third of the colors.
pub(crate) struct Directions {
    count: u32,
    of_edge: Vec<Option<u8>>,
}

impl Directions {
    /// The directions, if a few of them hold most of the edges.
    pub(crate) fn find(model: &Model) -> Option<Self> {
        let (graph, edges) = (model.graph(), model.num_edges());
        if !graph.is_pairs() || model.distance == 1 || graph.max_degree() > LATTICE_DEGREE {
            return None;
        }
        let adjacency = model.adjacency();
        let (mut of_edge, mut is_seen) = (vec![None; edges], vec![false; edges]);
        let mut beside = vec![Vertex::NONE; graph.order()];
        let (mut family, mut count, mut covered) = (Vec::new(), 0, 0);
        for root in graph.edge_ids() {
            family.clear();
            family.extend(Some(root).filter(|_| !std::mem::replace(&mut is_seen[root], true)));
            let mut next = 0;
            while let Some(&[a, b]) = family.get(next).map(|&edge| graph.ends(edge)) {
                if let Some(&[soon, .., later]) = family[next..].get(4..9) {
                    prefetch(graph.ends(later), 0);
                    graph.ends(soon).iter().for_each(|&v| adjacency.prefetch_lists([v, v]));
                }
                adjacency.of(a).iter().for_each(|&(d, _)| beside[d] = a);
                beside[b] = Vertex::NONE;
                for &(c, _) in adjacency.of(b).iter().filter(|&&(c, _)| c != a) {
                    for &(d, edge) in adjacency.of(c) {
                        // One branch, which is seldom taken, in place of two toss-ups.
                        if (beside[d] == a) & !is_seen[edge] {
                            is_seen[edge] = true;
                            family.push(edge);
                        }
                    }
                }
                next += 1;
            }
            // There are at most Δ directions, and the border thins some of them.
            if family.len() > edges / (graph.max_degree() + 1).max(6) {
                family.iter().for_each(|&edge| of_edge[edge] = Some(count));
                (count, covered) = (count + 1, covered + family.len());
            }
        }
        (count > 1 && covered > edges / 4 * 3).then_some(Self { count: count.into(), of_edge })
    }

    /// The colors of an edge, if the directions can share `palette` evenly.
    pub(crate) fn colors(&self, edge: Edge, palette: u32) -> Option<Range<Color>> {
        let (part, each) = (u32::from(self.of_edge[edge]?), palette / self.count);
        palette.is_multiple_of(self.count).then_some(part * each..(part + 1) * each)
    }
}
