//! The `petgraph` feature.

use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use kempe::petgraph::{Colorable, KeyedColoring, by_index, color, color_with, to_graph};
use kempe::{Colorer, Coloring, Error, Graph};
use petgraph::EdgeType;
use petgraph::graph::{EdgeIndex, IndexType, UnGraph};
use petgraph::graphmap::{DiGraphMap, GraphMap, NodeTrait, UnGraphMap};
use petgraph::stable_graph::{StableGraph, StableUnGraph};

use crate::support::implements;

implements!(KeyedColoring<EdgeIndex> => Clone + Debug + Index<EdgeIndex, Output = u32>);

// Generic, so that the compiler also refuses a new bound.
fn _functions<G: Colorable<EdgeId = Id>, Id: Copy + Eq + Hash>(keyed: &KeyedColoring<Id>) {
    let _: fn(&G) -> Result<KeyedColoring<Id>, Error> = color::<G>;
    let _: fn(&G, &Colorer) -> Result<KeyedColoring<Id>, Error> = color_with::<G>;
    let _: fn(&G) -> Result<Graph, Error> = to_graph;
    let _: fn(&G, Vec<(Id, u32)>) -> Vec<Option<u32>> = by_index::<G>;
    let _: fn(&KeyedColoring<Id>, Id) -> Option<u32> = KeyedColoring::get;
    let _: fn(&KeyedColoring<Id>, Id) -> &u32 = Index::index;
    let _: fn(&KeyedColoring<Id>) -> Vec<Vec<Id>> = KeyedColoring::classes;
    let _: fn(&KeyedColoring<Id>) -> &[Id] = KeyedColoring::edge_ids;
    let _: fn(&KeyedColoring<Id>) -> &Coloring = KeyedColoring::coloring;
    let _: &dyn ExactSizeIterator<Item = (Id, u32)> = &keyed.iter();
}

fn _ids<G: Colorable>() {
    let _ = _functions::<G, G::EdgeId>;
}

fn _graphs<N, Key: NodeTrait, E, Ty: EdgeType, Ix: IndexType, S: BuildHasher>() {
    let _ = _functions::<petgraph::Graph<N, E, Ty, Ix>, EdgeIndex<Ix>>;
    let _ = _functions::<StableGraph<N, E, Ty, Ix>, EdgeIndex<Ix>>;
    let _ = _functions::<GraphMap<Key, E, Ty, S>, (Key, Key)>;
}

#[test]
fn a_map_is_looked_up_in_either_order_unless_directed() {
    let games = UnGraphMap::<_, ()>::from_edges([("Ada", "Ben"), ("Ben", "Cy"), ("Cy", "Ada")]);
    let rounds = color(&games).unwrap();
    assert_eq!(rounds.coloring().num_colors(), 3);
    assert_eq!(rounds.get(("Ben", "Ada")), Some(rounds[("Ada", "Ben")]));
    assert_eq!(rounds.get(("Ada", "Di")), None);

    let arcs = color(&DiGraphMap::<_, ()>::from_edges([(0, 1), (1, 0)])).unwrap();
    assert_ne!(arcs[(0, 1)], arcs[(1, 0)]);
}

#[test]
fn ids_and_indices_agree() {
    let graph = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
    let ids: Vec<_> = graph.edge_indices().collect();
    let pins = by_index(&graph, [(ids[2], 1), (EdgeIndex::new(9), 1), (ids[2], 0)]);
    assert_eq!(pins, [None, None, Some(0)]);
    let keyed = color_with(&graph, &Colorer::new().fixed(pins)).unwrap();
    assert_eq!((keyed.edge_ids(), &keyed.classes()[0][..]), (&ids[..], &ids[2..]));
    assert!(keyed.iter().eq(ids.into_iter().zip(keyed.coloring().colors().to_vec())));
    assert!(to_graph(&graph).unwrap().edges().eq([(0, 1), (1, 2), (2, 0)]));
}

#[test]
fn the_example_of_the_manual() {
    let mut graph = StableUnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3)]);
    let before = color(&graph).unwrap();
    let closing = graph.add_edge(3.into(), 0.into(), ());
    let colorer = Colorer::new().start(by_index(&graph, before.iter()));
    let after = color_with(&graph, &colorer).unwrap();
    assert!(before.iter().all(|(edge, color)| after[edge] == color));
    assert!(after[closing] < 2);
}
