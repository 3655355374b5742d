//! The claims and lemmas on which the time bounds rest.

use std::collections::HashMap;

use super::{graph, partial_colors, samples};
use crate::graph::ids::{Color, UNCOLORED};
use crate::moves::{euler, path};
use crate::paper::recursive::{Prune, is_base_case, prune};
use crate::paper::{Chi, log, weight};
use crate::state::PartialColoring;
use crate::{Algorithm, Colorer, Graph, Stats, generate, verify};

/// The two halves of the Euler partition, with the vertices' own ids.
fn halves(graph: &Graph) -> [Graph; 2] {
    euler::partition(graph).map(|half| {
        Graph::from_edges(half.iter().map(|edge| graph.edge(edge.index()).unwrap())).unwrap()
    })
}

/// The first levels of the recursion tree.
fn levels(graph: &Graph) -> impl Iterator<Item = Vec<Graph>> {
    let next = |level: &Vec<Graph>| Some(level.iter().flat_map(halves).collect());
    std::iter::successors(Some(vec![graph.clone()]), next).take(6)
}

/// Checks that in `part` each vertex has its degree in `whole`, over `share`, give or take `slack`.
fn assert_degrees(whole: &Graph, part: &Graph, share: i64, slack: i64) {
    let mut excess = HashMap::new();
    for (graph, step) in [(whole, -1), (part, share)] {
        for v in graph.edges().flat_map(<[u32; 2]>::from) {
            *excess.entry(v).or_insert(0) += step;
        }
    }
    assert!(excess.values().all(|excess: &i64| excess.abs() <= slack * share), "{whole:?}");
}

#[test]
fn each_partition_halves_every_degree_give_or_take_one() {
    // Triangles at one vertex, at which an open tour ends too.
    let windmill = (0..5).flat_map(|i| [(0, 2 * i + 1), (2 * i + 1, 2 * i + 2), (2 * i + 2, 0)]);
    let windmill = Graph::from_edges(windmill.chain([(0, 11)])).unwrap();
    for graph in samples().chain([windmill]).flat_map(|graph| levels(&graph).collect::<Vec<_>>()) {
        for whole in graph {
            let [first, second] = halves(&whole);
            assert_eq!(first.num_edges() + second.num_edges(), whole.num_edges());
            assert_degrees(&whole, &first, 2, 1);
            assert_degrees(&whole, &second, 2, 1);
        }
    }
}

#[test]
fn degrees_at_level_i_are_within_two_of_their_share() {
    for graph in samples() {
        for (i, level) in levels(&graph).enumerate() {
            for part in level {
                assert_degrees(&graph, &part, 1 << i, 2);
                assert!((part.max_degree() << i).abs_diff(graph.max_degree()) <= 2 << i);
            }
        }
    }
}

#[test]
fn level_i_weighs_at_most_its_share_plus_2m() {
    for graph in samples() {
        for (i, level) in levels(&graph).enumerate() {
            let total: u64 = level.iter().map(weight).sum();
            assert!(total << i <= weight(&graph) + ((2 * graph.num_edges() as u64) << i));
        }
    }
}

#[test]
fn weight_is_at_most_2m_times_the_arboricity() {
    let known = [
        (generate::star(500), 1),
        (generate::preferential_attachment(500, 1, 0), 1),
        (generate::preferential_attachment(500, 6, 0), 6),
        (generate::grid(20, 20, false), 2),
        (generate::triangular_mesh(20, 20, false), 3),
        (generate::complete(30), 15),
        (generate::complete(31), 16),
        // K(a, b) has arboricity ⌈ab / (a + b − 1)⌉.
        (generate::complete_bipartite(8, 300), 8),
        (generate::complete_bipartite(20, 20), 11),
    ];
    for (edges, arboricity) in known {
        let graph = graph(edges);
        let stats = Stats::new(&graph);
        assert_eq!(stats.arboricity_lower_bound(), arboricity);
        assert!(weight(&graph) <= 2 * (graph.num_edges() * arboricity) as u64);
    }
}

#[test]
fn an_edge_is_internal_to_at_most_its_weight_in_paths() {
    let mut is_nearly_tight = false;
    for graph in samples().filter(|graph| graph.max_degree() < 60) {
        let chi = Chi::new(&graph, partial_colors(&graph, 8), graph.delta() + 1);
        // Each maximal path is found from both of its ends.
        let mut twice_the_paths = vec![0; graph.num_edges()];
        for v in graph.vertices() {
            for second in chi.missing(v) {
                for first in (0..chi.palette()).filter(|&color| !chi.is_missing(v, color)) {
                    let path: Vec<_> = path::walk(&chi, v, [first, second]).collect();
                    let internal = path[..path.len() - 1].iter().skip(1);
                    internal.for_each(|&(edge, _)| twice_the_paths[edge] += 1);
                }
            }
        }
        for edge in graph.edge_ids() {
            assert!(twice_the_paths[edge] <= 2 * graph.weight(edge));
            is_nearly_tight |= twice_the_paths[edge] == 2 * (graph.weight(edge) - 1).max(1);
        }
    }
    assert!(is_nearly_tight);
}

fn uncolored_weight(graph: &Graph, mut colors: Vec<Color>, palette: u32, by: Prune) -> u64 {
    prune(graph, &mut colors, palette, by);
    assert!(colors.iter().all(|&color| color == UNCOLORED || color <= graph.delta()));
    let uncolored = graph.edge_ids().filter(|&edge| colors[edge] == UNCOLORED);
    let weight = uncolored.map(|edge| u64::from(graph.weight(edge))).sum();
    let holes = colors.iter_mut().filter(|color| **color == UNCOLORED);
    holes.zip(palette..).for_each(|(color, spare)| *color = spare);
    verify(graph, &colors).unwrap();
    weight
}

#[test]
fn prune_uncolors_at_most_three_classes_share_of_the_weight() {
    let mut beats_size = false;
    for graph in samples() {
        let (mut colors, mut palette) = (vec![UNCOLORED; graph.num_edges()], 0);
        for edges in euler::partition(&graph) {
            let half = graph.subgraph(&edges);
            let coloring = Colorer::new().algorithm(Algorithm::Recursive).color(&half).unwrap();
            edges.iter().zip(coloring.colors()).for_each(|(&e, color)| colors[e] = palette + color);
            palette += half.delta() + 1;
        }
        assert!((graph.delta() + 2..=graph.delta() + 4).contains(&palette));
        let [by_weight, by_size] = [Prune::ByWeight, Prune::BySize]
            .map(|by| uncolored_weight(&graph, colors.clone(), palette, by));
        assert!(by_weight * u64::from(graph.delta() + 4) <= 3 * weight(&graph));
        assert!(by_weight <= by_size);
        beats_size |= by_weight < by_size;
    }
    assert!(beats_size);
}

#[test]
fn color_edges_takes_at_most_w_log_n_steps() {
    for graph in samples() {
        let coloring = Colorer::new().algorithm(Algorithm::ColorEdges).color(&graph).unwrap();
        assert!(coloring.work().total() <= weight(&graph) * log(graph.order()));
    }
}

#[test]
fn the_recursion_stops_at_the_threshold() {
    // 2√(65536 / 16) = 128.
    assert!(is_base_case(128, 1 << 16) && !is_base_case(129, 1 << 16));
    assert!((3..100).all(|n| is_base_case(2, n)));
}
