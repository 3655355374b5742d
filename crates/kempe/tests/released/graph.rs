//! `Graph`, and its `Stats`.

use kempe::{Graph, Stats};

use crate::support::{complete, graph, path};

#[test]
fn a_graph_keeps_its_edges_as_given() {
    let edges = [(7, 0), (0, 7), (7, 7), (4_000_000_000, 7)];
    let graph = graph(&edges);
    assert_eq!(graph.edges().collect::<Vec<_>>(), edges);
    assert_eq!((graph.edge(3), graph.edge(4)), (Some(edges[3]), None));
    assert_eq!((graph.num_vertices(), graph.num_edges()), (4_000_000_001, 4));
    assert_eq!(graph.max_degree(), 4);
    assert_eq!(Graph::MAX_EDGES, (1 << 31) - 1);
}

#[test]
fn with_vertices_only_adds() {
    assert_eq!(path(2).with_vertices(9).num_vertices(), 9);
    assert_eq!(path(2).with_vertices(1).num_vertices(), 3);
}

#[test]
fn stats_measure_a_simple_graph() {
    let stats = Stats::new(&complete(4).with_vertices(5));
    assert_eq!((stats.num_vertices(), stats.num_edges(), stats.max_degree()), (5, 6, 3));
    assert_eq!((stats.weight(), stats.mean_weight(), stats.degeneracy()), (18, 3.0, 3));
    assert_eq!((stats.arboricity_lower_bound(), stats.arboricity_upper_bound()), (2, 2));
    assert_eq!((stats.num_components(), stats.is_bipartite()), (2, false));
    assert!(Stats::new(&path(3)).is_bipartite());
    assert_eq!(Stats::new(&graph(&[])).mean_weight(), 0.0);
}

#[test]
fn stats_count_loops_and_repeats() {
    let stats = Stats::new(&graph(&[(0, 1), (1, 0), (0, 1), (1, 1), (1, 1), (0, 0), (0, 0)]));
    assert_eq!((stats.num_loops(), stats.num_repeats(), stats.is_bipartite()), (4, 4, false));
}
