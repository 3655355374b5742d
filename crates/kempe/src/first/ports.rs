//! Turns capacities into a plain graph: a vertex of capacity f becomes f ports.
//!
//! Any coloring of the ports keeps the capacities. With the edges spread evenly, no port has more
//! than ⌈d / f⌉, so if the ports form a bipartite graph, König's theorem gives the minimum. They do
//! if the graph is bipartite. They also do if all capacities are even: half of the ports take the
//! edges that an Euler orientation leads out of the vertex, and half those that it leads in, as in
//! Petersen's theorem on 2-factors (Hakimi and Kariv, "A generalization of edge-coloring in
//! graphs", 1986).

use std::hint::select_unpredictable;

use crate::Graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::moves::euler;
use crate::rules::Model;
use crate::util::memory::{collected, prefetch};
use crate::util::tuning::greedy::AHEAD;

/// The graph of the ports, with the edges in the same order. Without capacities it is the graph.
pub(crate) fn split(model: &Model) -> Graph {
    let graph = model.graph().to_graph();
    if !model.has_capacities() {
        return graph;
    }
    let firsts = first_ports(model);
    let is_oriented = are_oriented(model);
    let mut ports = collected(graph.vertices().map(|v| {
        let has_sides = is_oriented && !model.is_free(v);
        Ports {
            first: firsts[v],
            each: model.capacity(v) >> u32::from(has_sides),
            has_sides,
            last: [0; 2],
        }
    }));
    let mut arcs = if is_oriented { euler::orientation(graph) } else { graph.into_ends() };
    for at in 0..arcs.len() {
        if let Some(&(u, v)) = arcs.get(at + AHEAD) {
            [u, v].into_iter().for_each(|end| prefetch(&ports, end.index()));
        }
        let (tail, head) = arcs[at];
        arcs[at] = (ports[tail].next(false), ports[head].next(true));
    }
    Graph::from_ends(arcs)
}

/// Whether all capacities are even or never in the way. The ports are then bipartite.
pub(crate) fn are_oriented(model: &Model) -> bool {
    model.graph().vertices().all(|v| model.is_free(v) || model.capacity(v).is_multiple_of(2))
}

/// The ports of a vertex, which take its edges in turn.
struct Ports {
    first: u32,
    /// How many take the edges that lead out, and how many those that lead in.
    each: u32,
    /// Whether those are different ports.
    has_sides: bool,
    last: [u32; 2],
}

impl Ports {
    #[inline]
    fn next(&mut self, is_head: bool) -> Vertex {
        let side = u32::from(is_head & self.has_sides);
        let last = &mut self.last[side as usize];
        *last = select_unpredictable(*last + 1 == self.each, 0, *last + 1);
        Vertex(self.first + side * self.each + *last)
    }
}

/// A graph of ports of which `colors` is a proper coloring.
pub(crate) fn split_by_color(model: &Model, colors: &[Color]) -> Graph {
    if !model.has_capacities() {
        return model.graph().to_graph();
    }
    let firsts = first_ports(model);
    let mut edges: Vec<Edge> = model.graph().edge_ids().collect();
    edges.sort_by_key(|&edge| colors[edge]);
    // Taking a vertex's ports in turn, class after class, gives no port a color twice.
    let mut counts = vec![0; firsts.len()];
    let mut ends = vec![(Vertex(0), Vertex(0)); edges.len()];
    for edge in edges {
        let [u, v] = [0, 1].map(|end| {
            let v = model.graph().ends(edge)[end];
            counts[v] += u32::from(colors[edge] != UNCOLORED);
            Vertex(firsts[v] + counts[v] % model.capacity(v))
        });
        ends[edge] = (u, v);
    }
    Graph::from_ends(ends)
}

fn first_ports(model: &Model) -> Vec<u32> {
    let mut total = 0;
    let first = |v: Vertex| {
        let ports = model.capacity(v).min(model.graph().degrees()[v]);
        total += ports;
        total - ports
    };
    model.graph().vertices().map(first).collect()
}
