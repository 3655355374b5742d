//! Takes a graph with Δ = 3 apart at its cuts of three edges, such as those around triangles.
//!
//! A hole seldom finds its way through many such cuts. But where one side has only vertices of
//! degree 3, each color is on the cut just once (the parity lemma). So each side can be colored
//! alone, with one vertex in place of the other, and renamed to fit. Two edges that form a cut are
//! part of one of three, with a vertex more, and a single one shows that three colors do not do.
//!
//! One round finds the cuts that a random spanning tree crosses only once: about a quarter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::adjacency::Adjacency;
use crate::graph::components::Components;
use crate::graph::ids::{Color, Edge, Vertex};
use crate::util::random::Random;
use crate::{Graph, Reason};

/// How to put the pieces of a round together again.
pub(crate) struct Joints {
    /// The edges of each cut, the inner cuts first. The last edges of the pieces are their stubs.
    cuts: Vec<[Edge; 3]>,
    /// For each edge of the pieces, a vertex that names its piece.
    pieces: Vec<Vertex>,
}

/// The pieces, as one graph that begins with the edges of this one; or the side of a bridge.
pub(crate) fn split(graph: &Graph, random: &mut Random) -> Result<(Graph, Joints), Reason> {
    let adjacency = Adjacency::new(graph);
    let forest = Forest::new(graph, &adjacency, random);
    let mut ends: Vec<[Vertex; 2]> = graph.ends().iter().map(|&ends| ends.into()).collect();
    let (mut exits, mut cuts) = (vec![Exits::NONE; graph.order()], Vec::new());
    let mut is_cubic: Vec<_> = graph.degrees().iter().map(|&degree| degree == 3).collect();
    for &v in forest.order.iter().rev() {
        for &(to, edge) in adjacency.of(v) {
            exits[v].add(forest.ranks[to], 2 * edge.0 + u32::from(graph.ends()[edge].1 == v));
        }
        let (parent, size) = (forest.parents[v], forest.sizes[v]);
        if parent == v {
            continue;
        }
        let (subtree, below) = (forest.ranks[v]..forest.ranks[v] + size, exits[v]);
        exits[parent].merge(below);
        is_cubic[parent] &= is_cubic[v];
        if !is_cubic[v] || size == 1 || size + 1 == forest.sizes[forest.roots[v]] {
            continue;
        }
        match *below.leaving(&subtree).collect::<Vec<_>>() {
            [_] => {
                let side = graph.vertices().filter(|&w| subtree.contains(&forest.ranks[w]));
                let edges = 3 * size as usize / 2;
                return Err(Reason::Overfull { vertices: graph.names().ids(side), edges });
            }
            [a, b, c] => {
                let stand_in = |side: usize| Vertex((graph.order() + 2 * cuts.len() + side) as u32);
                for end in [a, b, c] {
                    let inner = std::mem::replace(&mut ends[end / 2][end % 2], stand_in(0));
                    ends.push([inner, stand_in(1)]);
                }
                cuts.push([a, b, c].map(|end| Edge(end as u32 / 2)));
            }
            _ => {}
        }
    }
    let graph = Graph::from_ends(ends.into_iter().map(Into::into).collect());
    let components = Components::new(&graph);
    let pieces = graph.ends().iter().map(|&(v, _)| components.root(v)).collect();
    Ok((graph, Joints { cuts, pieces }))
}

impl Joints {
    pub(crate) fn len(&self) -> usize {
        self.cuts.len()
    }

    /// The edges of the pieces that have fewer than `size`, and those of the others.
    pub(crate) fn small_and_large(&self, size: usize) -> [Vec<Edge>; 2] {
        let mut sizes = vec![0; self.name_count()];
        self.pieces.iter().for_each(|&piece| sizes[piece] += 1);
        let edges = (0..self.pieces.len() as u32).map(Edge);
        edges.partition(|&edge| sizes[self.pieces[edge]] < size).into()
    }

    fn name_count(&self) -> usize {
        self.pieces.iter().max().map_or(0, |v| v.index() + 1)
    }

    /// Turns three colors for the pieces into three for the graph.
    pub(crate) fn join(&self, colors: &[Color]) -> Vec<Color> {
        let edges = colors.len() - 3 * self.cuts.len();
        let mut names = vec![[0, 1, 2]; self.name_count()];
        let renamed =
            |names: &[[Color; 3]], edge: usize| names[self.pieces[edge]][colors[edge] as usize];
        for (number, cut) in self.cuts.iter().enumerate().rev() {
            for (stub, edge) in (edges + 3 * number..).zip(cut) {
                names[self.pieces[stub]][colors[stub] as usize] = renamed(&names, edge.index());
            }
        }
        (0..edges).map(|edge| renamed(&names, edge)).collect()
    }
}

/// The least spanning forest under random weights (Prim).
struct Forest {
    /// Each vertex comes after its parent. A root is its own.
    order: Vec<Vertex>,
    parents: Vec<Vertex>,
    roots: Vec<Vertex>,
    /// A subtree has as many ranks as its size, from that of its top.
    ranks: Vec<u32>,
    sizes: Vec<u32>,
}

impl Forest {
    fn new(graph: &Graph, adjacency: &Adjacency, random: &mut Random) -> Self {
        let (mut order, mut front) = (Vec::new(), BinaryHeap::new());
        let mut parents = vec![Vertex::NONE; graph.order()];
        let mut roots = parents.clone();
        for root in graph.vertices() {
            front.push((Reverse(0), root, root));
            while let Some((_, v, parent)) = front.pop() {
                if parents[v] == Vertex::NONE {
                    (parents[v], roots[v]) = (parent, root);
                    order.push(v);
                    let new = adjacency.of(v).iter().filter(|link| parents[link.0] == Vertex::NONE);
                    front.extend(new.map(|&(to, _)| (Reverse(random.bits() as u32), to, v)));
                }
            }
        }
        let mut sizes = vec![1; graph.order()];
        for &v in order.iter().rev().filter(|&&v| parents[v] != v) {
            sizes[parents[v]] += sizes[v];
        }
        // For each vertex, the rank of its next child.
        let (mut ranks, mut next) = (vec![0; graph.order()], vec![0; graph.order()]);
        for (place, &v) in (0..).zip(&order) {
            ranks[v] = if parents[v] == v { place } else { next[parents[v]] };
            next[parents[v]] += sizes[v];
            next[v] = ranks[v] + 1;
        }
        Self { order, parents, roots, ranks, sizes }
    }
}

/// Of the ends of edges in a subtree, the four that lead to the lowest ranks and the four that lead
/// to the highest. That tells whether more than three lead out. Edge e has the ends 2e and 2e + 1.
#[derive(Clone, Copy)]
struct Exits {
    lowest: [(u32, u32); 4],
    highest: [Reverse<(u32, u32)>; 4],
}

impl Exits {
    const NONE: Self = Self { lowest: [(u32::MAX, 0); 4], highest: [Reverse((0, 0)); 4] };

    fn add(&mut self, rank: u32, end: u32) {
        keep_least(&mut self.lowest, (rank, end));
        keep_least(&mut self.highest, Reverse((rank, end)));
    }

    fn merge(&mut self, other: Self) {
        other.lowest.into_iter().for_each(|exit| keep_least(&mut self.lowest, exit));
        other.highest.into_iter().for_each(|exit| keep_least(&mut self.highest, exit));
    }

    fn leaving(self, ranks: &std::ops::Range<u32>) -> impl Iterator<Item = usize> {
        let before = self.lowest.into_iter().filter(|exit| exit.0 < ranks.start);
        let after = self.highest.into_iter().map(|exit| exit.0).filter(|exit| exit.0 >= ranks.end);
        before.chain(after).map(|(_, end)| end as usize)
    }
}

fn keep_least<T: Ord + Copy>(sorted: &mut [T], mut new: T) {
    for kept in sorted {
        (*kept, new) = ((*kept).min(new), (*kept).max(new));
    }
}
