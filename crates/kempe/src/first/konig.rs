//! Δ colors for any bipartite multigraph (König), in expected O(m log m) time.
//!
//! The graph is made Δ-regular, by merging vertices of one side and adding edges. An Euler
//! partition halves an even degree exactly. An odd degree first loses a perfect matching, which
//! the random walks of Goel, Kapralov and Khanna find in O(n log n) steps in a regular graph.

use crate::Graph;
use crate::graph::components::Components;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::moves::euler;
use crate::util::memory::filled;
use crate::util::random::Random;

/// Whether the regular graph, with up to 2m + Δ edges, can be held.
pub(crate) fn fits(graph: &Graph) -> bool {
    graph.num_edges() <= Graph::MAX_EDGES / 3
}

pub(crate) fn color(graph: &Graph, components: &Components, random: &mut Random) -> Vec<Color> {
    let regular = regularize(graph, components);
    let mut colors = filled(regular.num_edges(), UNCOLORED);
    color_regular(&regular, regular.edge_ids().collect(), 0, &mut colors, random);
    colors.truncate(graph.num_edges());
    colors
}

/// A Δ-regular graph whose first edges are those of `graph`. Each edge leads from an even vertex
/// to an odd one.
fn regularize(graph: &Graph, components: &Components) -> Graph {
    let delta = graph.delta();
    // For each side, how many more edges each merged vertex needs.
    let mut room = [vec![delta], vec![delta]];
    let merged: Vec<Vertex> = (graph.vertices())
        .map(|v| {
            let (side, degree) = (components.side(v), graph.degrees()[v]);
            if room[side].last() < Some(&degree) {
                room[side].push(delta);
            }
            let last = room[side].len() - 1;
            room[side][last] -= degree;
            Vertex((2 * last + side) as u32)
        })
        .collect();
    let count = room[0].len().max(room[1].len());
    let [even, odd] = [0, 1].map(|side| {
        let needs = room[side].iter().chain(std::iter::repeat(&delta)).take(count).enumerate();
        needs.flat_map(move |(index, &edges)| {
            std::iter::repeat_n(Vertex((2 * index + side) as u32), edges as usize)
        })
    });
    let given = graph.ends().iter().map(|&(u, v)| match components.side(u) {
        0 => (merged[u], merged[v]),
        _ => (merged[v], merged[u]),
    });
    Graph::from_ends(given.chain(even.zip(odd)).collect())
}

/// Colors `edges`, a regular spanning subgraph of `whole`, with the colors from `first` on.
fn color_regular(
    whole: &Graph,
    mut edges: Vec<Edge>,
    mut first: Color,
    colors: &mut [Color],
    random: &mut Random,
) {
    let degree = edges.len() / (whole.order() / 2);
    if degree % 2 == 1 {
        perfect_matching(whole, &edges, random).into_iter().for_each(|edge| colors[edge] = first);
        edges.retain(|&edge| colors[edge] == UNCOLORED);
        first += 1;
    }
    if degree > 1 {
        for half in euler::partition(&whole.subgraph(&edges)) {
            let half = half.into_iter().map(|edge| edges[edge]).collect();
            color_regular(whole, half, first, colors, random);
            first += degree as u32 / 2;
        }
    }
}

fn perfect_matching(whole: &Graph, edges: &[Edge], random: &mut Random) -> Vec<Edge> {
    let (count, ends) = (whole.order() / 2, whole.ends());
    let degree = edges.len() / count;
    if degree == 1 {
        return edges.to_vec();
    }
    let (left, right) = (|e: Edge| ends[e].0.index() / 2, |e: Edge| ends[e].1.index() / 2);
    let (mut lists, mut lengths) = (filled(edges.len(), Edge(0)), filled(count, 0));
    for &edge in edges {
        lists[left(edge) * degree + lengths[left(edge)]] = edge;
        lengths[left(edge)] += 1;
    }

    let mut matched_at_right: Vec<Option<Edge>> = filled(count, None);
    // Keeping only the last way out of each vertex erases the walk's loops.
    let mut last_exit = filled(count, Edge(0));
    let mut starts: Vec<usize> = (0..count).collect();
    random.shuffle(&mut starts);
    for start in starts {
        let mut at = Some(start);
        while let Some(here) = at {
            last_exit[here] = lists[here * degree + random.below(degree)];
            at = matched_at_right[right(last_exit[here])].map(left);
        }
        at = Some(start);
        while let Some(here) = at {
            at = matched_at_right[right(last_exit[here])].replace(last_exit[here]).map(left);
        }
    }
    matched_at_right.into_iter().flatten().collect()
}
