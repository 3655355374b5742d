use std::collections::BTreeSet;

use super::*;
use crate::Stats;

/// The sorted degrees of a graph, which must be simple.
fn degrees(edges: &[(u32, u32)]) -> Vec<usize> {
    let distinct: BTreeSet<_> = edges.iter().map(|&(u, v)| ordered(u, v)).collect();
    assert_eq!(distinct.len(), edges.len());
    assert!(edges.iter().all(|(u, v)| u != v));
    let mut ends: Vec<_> = edges.iter().flat_map(|&(u, v)| [u, v]).collect();
    ends.sort_unstable();
    let mut degrees: Vec<_> = ends.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
    degrees.sort_unstable();
    degrees
}

fn stats(edges: Edges) -> Stats {
    Stats::new(&Graph::from_edges(edges).unwrap())
}

#[test]
fn fixed_families_have_their_degrees() {
    assert_eq!(degrees(&complete(7).unwrap()), [6; 7]);
    assert_eq!(degrees(&complete_bipartite(2, 3).unwrap()), [2, 2, 2, 3, 3]);
    assert_eq!(degrees(&star(3).unwrap()), [1, 1, 1, 3]);
    assert_eq!(degrees(&grid(2, 3, false).unwrap()), [2, 2, 2, 2, 3, 3]);
    assert_eq!(degrees(&grid(3, 5, true).unwrap()), [4; 15]);
    assert_eq!(degrees(&triangular_mesh(3, 3, false).unwrap()), [2, 2, 3, 3, 4, 4, 4, 4, 6]);
    assert_eq!(degrees(&triangular_mesh(3, 4, true).unwrap()), [6; 12]);
}

#[test]
fn heavy_hex_matches_the_156_qubit_devices() {
    let edges = heavy_hex(8, 16).unwrap();
    for bridge in [(3, 16), (16, 23), (21, 36), (36, 41), (135, 139), (139, 155)] {
        assert!(edges.contains(&bridge));
    }
    let stats = stats(edges);
    assert_eq!((stats.num_vertices(), stats.num_edges(), stats.max_degree()), (156, 176, 3));
    assert!(stats.is_bipartite() && stats.num_components() == 1);
}

#[test]
fn regular_graphs_exist_at_every_possible_degree() {
    let small = (2..16).flat_map(|n| (1..n).map(move |degree| (n, degree)));
    for (n, degree) in small.chain([(300, 149), (300, 150), (600, 597), (2000, 40)]) {
        for seed in 0..if n < 16 { 20 } else { 1 } {
            match regular(n, degree, seed) {
                Ok(edges) => assert_eq!(degrees(&edges), vec![degree; n]),
                Err(_) => assert_eq!(n * degree % 2, 1),
            }
        }
    }
}

#[test]
fn sampled_graphs_are_simple_and_of_the_size_asked_for() {
    let size = |edges: Result<Edges, Error>| degrees(&edges.unwrap()).iter().sum::<usize>() / 2;
    assert!((0..=45).all(|edges| size(gnm(10, edges, 0)) == edges));
    assert_eq!(size(gnm(u32::MAX as usize, 100, 0)), 100);
    assert_eq!(
        (size(rmat(10, 8000, 0)), size(rmat(31, 10, 0)), size(rmat(2, 6, 0))),
        (8000, 10, 6)
    );
    assert_eq!(size(preferential_attachment(1000, 5, 0)), 15 + 994 * 5);
    assert_eq!(size(preferential_attachment(60, 50, 0)), 1275 + 9 * 50);
}

#[test]
fn skewed_families_are_skewed() {
    let max_degree = |edges: Result<Edges, Error>| stats(edges.unwrap()).max_degree();
    let even = max_degree(gnm(4096, 20_000, 0));
    assert!(max_degree(rmat(12, 20_000, 0)) > 10 * even);
    assert!(max_degree(preferential_attachment(4096, 5, 0)) > 5 * even);
}

#[test]
fn the_bipartite_multigraph_is_regular() {
    let edges = regular_bipartite_multigraph(20, 30, 0).unwrap();
    assert!(edges.iter().all(|&(u, v)| u < 20 && (20..40).contains(&v)));
    let stats = stats(edges);
    assert_eq!((stats.num_edges(), stats.max_degree(), stats.num_components()), (600, 30, 1));
}

#[test]
fn the_seed_decides_the_graph() {
    let families: [fn(u64) -> Result<Edges, Error>; 5] = [
        |seed| gnm(50, 100, seed),
        |seed| rmat(6, 100, seed),
        |seed| regular(50, 4, seed),
        |seed| preferential_attachment(50, 2, seed),
        |seed| regular_bipartite_multigraph(25, 4, seed),
    ];
    assert!(families.iter().all(|family| family(1) == family(1) && family(1) != family(2)));
}

#[test]
fn a_shuffle_keeps_the_shape_and_the_ids() {
    let ids = |edges: &Edges| edges.iter().flat_map(|&(u, v)| [u, v]).collect::<BTreeSet<_>>();
    for original in [grid(9, 9, false).unwrap(), rmat(31, 200, 0).unwrap()] {
        let mut edges = original.clone();
        shuffle(&mut edges, 0);
        assert_eq!((degrees(&edges), ids(&edges)), (degrees(&original), ids(&original)));
        assert!(edges.iter().filter(|edge| original.contains(edge)).count() < edges.len() / 4);
    }
}

#[test]
fn impossible_and_oversized_graphs_are_refused() {
    const HUGE: usize = usize::MAX;
    let impossible = [
        gnm(4, 7, 0),
        // On 32 bits, there are ids for any number of vertices.
        #[cfg(target_pointer_width = "64")]
        gnm(HUGE, 1, 0),
        rmat(32, 1, 0),
        rmat(8, 32_000, 0),
        regular(4, 4, 0),
        preferential_attachment(5, 5, 0),
        preferential_attachment(5, 0, 0),
        grid(2, 9, true),
        grid(HUGE, HUGE, false),
        heavy_hex(3, 3),
        regular_bipartite_multigraph(HUGE, 0, 0),
    ];
    assert!(impossible.iter().all(|result| matches!(result, Err(Error::InvalidOption { .. }))));
    let oversized = [
        complete(HUGE),
        complete_bipartite(HUGE, HUGE),
        star(1 << 31),
        grid(60_000, 60_000, false),
        heavy_hex(1 << 29, 4),
        regular(1 << 30, 8, 0),
        regular_bipartite_multigraph(2, HUGE, 0),
    ];
    assert!(oversized.iter().all(|result| *result == Err(Error::TooManyEdges)));
    let empty = [complete(0), complete_bipartite(0, HUGE), grid(0, HUGE, false), heavy_hex(0, 4)];
    assert!(empty.iter().all(|result| *result == Ok(Vec::new())));
}
