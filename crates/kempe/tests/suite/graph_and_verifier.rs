//! The graph gives back what it was given, and the verifier catches what is wrong.

use kempe::copied::Copied;
use kempe::{Algorithm, Colorer, Effort, Error, Fault, Graph, UNCOLORED, verify};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn the_verifier_names_each_kind_of_fault() {
    let graph = Graph::from_edges([(0, 1), (1, 0), (2, 2), (2, 3)]).unwrap();
    let faults = |colors: &[u32]| -> Vec<String> {
        verify(&graph, colors).unwrap_err().faults().iter().map(Fault::to_string).collect()
    };
    assert_eq!(verify(&graph, &[0, 1, 0, 1]), Ok(()));
    assert_eq!(faults(&[0, 1, 0]), ["3 colors for 4 edges"]);
    assert_eq!(faults(&[0, 1, 5, 5]), ["edges 2 and 3 both have color 5 at vertex 2"]);
    let both = ["edges 0 and 1 both have color 4 at vertex 1", "edge 3 has no color"];
    assert_eq!(faults(&[4, 4, 0, UNCOLORED]), both);
}

#[test]
fn too_many_edges_are_refused_before_they_are_stored() {
    let edges = std::iter::repeat_n((0, 1), Graph::MAX_EDGES + 1);
    assert_eq!(Graph::from_edges(edges).unwrap_err(), Error::TooManyEdges);
}

#[test]
fn one_high_id_is_counted_wherever_it_comes() {
    for (place, id) in (0..20).flat_map(|place| [2000, 4063, 4064, u32::MAX].map(|id| (place, id)))
    {
        let mut edges: Edges = (0..1000).map(|edge| (edge, edge + 1)).collect();
        (edges[500 + place], edges[7]) = ((3, id), (3, 3));
        for graph in [
            Graph::from_edges(edges.clone()),
            Copied::new(edges.iter().copied(), 3).map(Copied::into_graph),
        ] {
            let graph = graph.unwrap();
            assert_eq!((graph.num_vertices(), graph.max_degree()), (id as usize + 1, 4));
            assert!(graph.edges().eq(edges.iter().copied()));
        }
    }
}

#[test]
fn options_parse_from_their_names_and_refuse_to_be_ignored() {
    assert!(Algorithm::ALL.iter().all(|choice| choice.name().parse() == Ok(*choice)));
    let message = "quick".parse::<Effort>().unwrap_err().to_string();
    assert_eq!(message, "invalid effort `quick`: expected one of fast, default, best");
    for colorer in [
        Colorer::new().time_limit(std::time::Duration::from_secs(1)),
        Colorer::new().algorithm(Algorithm::Recursive).effort(Effort::Best),
        Colorer::new().algorithm(Algorithm::Greedy).effort(Effort::Fast),
    ] {
        assert!(matches!(colorer.check(), Err(Error::Incompatible { .. })));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn edges_come_back_as_given(edges in multigraphs(9, 20), scale in prop::sample::select(&[1, 500_000_000][..])) {
        let edges: Edges = edges.into_iter().map(|(u, v)| (u * scale, v * scale)).collect();
        let graph = Graph::from_edges(edges.clone()).unwrap();
        prop_assert!(graph.edges().eq(edges.iter().copied()));
        prop_assert!((0..=edges.len()).all(|index| graph.edge(index) == edges.get(index).copied()));
        let highest = edges.iter().map(|&(u, v)| u.max(v) as usize).max();
        prop_assert_eq!(graph.num_vertices(), highest.map_or(0, |highest| highest + 1));
    }

    #[test]
    fn the_verifier_agrees_with_comparing_all_pairs(edges in multigraphs(9, 8), colors in prop::collection::vec(0..6u32, 8)) {
        let touch = |(a, b): (u32, u32), (c, d): (u32, u32)| a == c || a == d || b == c || b == d;
        let clash = |i: usize| (0..i).any(|j| colors[i] == colors[j] && touch(edges[i], edges[j]));
        let verdict = verify(&Graph::from_edges(edges.clone()).unwrap(), &colors[..edges.len()]);
        prop_assert_eq!(verdict.is_err(), (0..edges.len()).any(clash));
    }
}
