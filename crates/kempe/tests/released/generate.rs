//! The families of graphs.

use kempe::{Error, Stats, generate};

use crate::support::graph;

#[test]
fn fixed_families_have_their_sizes() {
    for (edges, size) in [
        (generate::complete(5), (5, 10, 4)),
        (generate::complete_bipartite(2, 3), (5, 6, 3)),
        (generate::star(4), (5, 4, 4)),
        (generate::grid(3, 4, false), (12, 17, 4)),
        (generate::grid(3, 4, true), (12, 24, 4)),
        (generate::triangular_mesh(3, 4, false), (12, 23, 6)),
        (generate::triangular_mesh(3, 4, true), (12, 36, 6)),
        (generate::heavy_hex(8, 16), (156, 176, 3)),
    ] {
        let stats = Stats::new(&graph(&edges.unwrap()));
        assert_eq!((stats.num_vertices(), stats.num_edges(), stats.max_degree()), size);
        assert_eq!((stats.num_loops(), stats.num_repeats()), (0, 0));
    }
}

#[test]
fn vertices_are_numbered_as_documented() {
    assert!(generate::star(4).unwrap().iter().all(|&(u, v)| u.min(v) == 0));
    let crosses = |side| move |&(u, v): &(u32, u32)| (u < side) != (v < side);
    assert!(generate::complete_bipartite(2, 3).unwrap().iter().all(crosses(2)));
    let edges = generate::regular_bipartite_multigraph(5, 7, 1).unwrap();
    assert!(edges.iter().all(crosses(5)));
    assert_eq!((edges.len(), graph(&edges).max_degree()), (35, 7));
    let device = generate::heavy_hex(8, 16).unwrap();
    for (u, v) in [(0, 1), (3, 16), (16, 23), (154, 155)] {
        assert!(device.contains(&(u, v)) || device.contains(&(v, u)));
    }
}

#[test]
fn random_families_are_simple_and_follow_their_seed() {
    let families: [(fn(u64) -> _, _); 4] = [
        (|seed| generate::gnm(30, 70, seed), Some(70)),
        (|seed| generate::regular(100, 3, seed), Some(150)),
        (|seed| generate::rmat(6, 90, seed), Some(90)),
        (|seed| generate::preferential_attachment(40, 3, seed), None),
    ];
    for (family, size) in families {
        assert_eq!(family(7), family(7));
        assert_ne!(family(7), family(8));
        let stats = Stats::new(&graph(&family(7).unwrap()));
        assert_eq!((stats.num_loops(), stats.num_repeats()), (0, 0));
        match size {
            Some(size) => assert_eq!(stats.num_edges(), size),
            None => assert!(stats.num_vertices() == 40 && stats.arboricity_lower_bound() <= 3),
        }
    }
    assert_eq!(graph(&generate::regular(100, 3, 7).unwrap()).max_degree(), 3);
}

#[test]
fn a_shuffle_keeps_the_graph() {
    let edges = generate::grid(5, 5, false).unwrap();
    let mut shuffled = edges.clone();
    generate::shuffle(&mut shuffled, 1);
    assert_ne!(shuffled, edges);
    let measures = |stats: Stats| (stats.num_vertices(), stats.weight(), stats.is_bipartite());
    assert_eq!(measures(Stats::new(&graph(&shuffled))), measures(Stats::new(&graph(&edges))));
}

#[test]
fn impossible_graphs_are_errors() {
    assert!(matches!(generate::regular(5, 3, 0), Err(Error::InvalidOption { .. })));
    assert!(matches!(generate::gnm(3, 4, 0), Err(Error::InvalidOption { .. })));
    assert_eq!(generate::complete(100_000), Err(Error::TooManyEdges));
}
