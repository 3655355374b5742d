//! Turns capacities into a plain graph: a vertex of capacity f becomes f ports.
//!
//! Any coloring of the ports keeps the capacities. With the edges spread evenly, no port has more
//! than ⌈d / f⌉, so if the ports form a bipartite graph, König's theorem gives the minimum. They do
//! if the graph is bipartite. They also do if all capacities are even: half of the ports take the
//! edges that an Euler orientation leads out of the vertex, and half those that it leads in, as in
//! Petersen's theorem on 2-factors (Hakimi and Kariv, "A generalization of edge-coloring in
//! graphs", 1986).

use crate::Graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::moves::euler;
use crate::rules::Model;

/// The graph of the ports, with the edges in the same order. Without capacities it is the graph.
pub(crate) fn split(model: &Model) -> Graph {
    let graph = model.graph().to_graph();
    if !model.has_capacities() {
        return graph;
    }
    let firsts = first_ports(model);
    let is_oriented =
        graph.vertices().all(|v| model.is_free(v) || model.capacity(v).is_multiple_of(2));
    let mut counts = vec![[0; 2]; graph.order()];
    let mut next_port = |v: Vertex, side: u32| {
        let sides = if is_oriented && !model.is_free(v) { 2 } else { 1 };
        let (side, each) = (side % sides, model.capacity(v) / sides);
        let count = &mut counts[v][side as usize];
        *count += 1;
        Vertex(firsts[v] + side * each + *count % each)
    };
    let arcs = if is_oriented { euler::orientation(&graph) } else { graph.ends().to_vec() };
    Graph::from_ends(arcs.into_iter().map(|(u, v)| (next_port(u, 0), next_port(v, 1))).collect())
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
