//! Colors petgraph's `Graph`, `StableGraph` and `GraphMap`, keyed by their own edge ids.
//!
//! Directions are ignored: each arc is an edge of its own. Where a [`Coloring`] or an [`Error`]
//! names an edge by index, that is its place in the graph's `edge_references()`. A vertex is named
//! by its `NodeIndexable::to_index`.
//!
//! ```
//! use petgraph::graphmap::UnGraphMap;
//!
//! let games = UnGraphMap::<_, ()>::from_edges([("Ada", "Ben"), ("Ben", "Cy"), ("Cy", "Ada")]);
//! let rounds = kempe::petgraph::color(&games)?;
//! assert_eq!(rounds.coloring().num_colors(), 3);
//! assert_ne!(rounds[("Ada", "Ben")], rounds[("Cy", "Ben")]);
//! # Ok::<(), kempe::Error>(())
//! ```

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use petgraph::EdgeType;
use petgraph::graph::{EdgeIndex, IndexType};
use petgraph::graphmap::{GraphMap, NodeTrait};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::{Colorer, Coloring, Error, Graph};

mod sealed {
    pub trait Sealed<Id> {
        /// Each edge's id and the indices of its ends.
        fn edge_list(&self) -> impl Iterator<Item = (Id, usize, usize)>;

        /// One form for all the ids that name the same edge.
        fn canonical(id: Id) -> Id {
            id
        }
    }
}

/// A petgraph graph that can be colored.
pub trait Colorable: sealed::Sealed<Self::EdgeId> {
    /// How the graph names an edge.
    type EdgeId: Copy + Eq + Hash;
}

fn edge_list<G>(graph: G) -> impl Iterator<Item = (G::EdgeId, usize, usize)>
where
    G: IntoEdgeReferences + NodeIndexable,
{
    let edges = graph.edge_references();
    edges.map(move |edge| (edge.id(), graph.to_index(edge.source()), graph.to_index(edge.target())))
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Colorable for petgraph::Graph<N, E, Ty, Ix> {
    type EdgeId = EdgeIndex<Ix>;
}

impl<N, E, Ty: EdgeType, Ix: IndexType> sealed::Sealed<EdgeIndex<Ix>>
    for petgraph::Graph<N, E, Ty, Ix>
{
    fn edge_list(&self) -> impl Iterator<Item = (EdgeIndex<Ix>, usize, usize)> {
        edge_list(self)
    }
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Colorable for StableGraph<N, E, Ty, Ix> {
    type EdgeId = EdgeIndex<Ix>;
}

impl<N, E, Ty: EdgeType, Ix: IndexType> sealed::Sealed<EdgeIndex<Ix>>
    for StableGraph<N, E, Ty, Ix>
{
    fn edge_list(&self) -> impl Iterator<Item = (EdgeIndex<Ix>, usize, usize)> {
        edge_list(self)
    }
}

impl<N: NodeTrait, E, Ty: EdgeType, S: BuildHasher> Colorable for GraphMap<N, E, Ty, S> {
    type EdgeId = (N, N);
}

impl<N: NodeTrait, E, Ty: EdgeType, S: BuildHasher> sealed::Sealed<(N, N)>
    for GraphMap<N, E, Ty, S>
{
    fn edge_list(&self) -> impl Iterator<Item = ((N, N), usize, usize)> {
        edge_list(self)
    }

    fn canonical((a, b): (N, N)) -> (N, N) {
        if Ty::is_directed() || a <= b { (a, b) } else { (b, a) }
    }
}

/// Colors every edge of `graph`, as [`kempe::color`](crate::color) does.
/// [`KeyedColoring`] has an example.
///
/// # Errors
///
/// [`Error::TooManyEdges`].
pub fn color<G: Colorable>(graph: &G) -> Result<KeyedColoring<G::EdgeId>, Error> {
    color_with(graph, &Colorer::new())
}

/// Colors every edge of `graph` with the options of `colorer`. [`by_index`] has an example.
///
/// # Errors
///
/// Those of [`to_graph`] and [`Colorer::color`].
pub fn color_with<G: Colorable>(
    graph: &G,
    colorer: &Colorer,
) -> Result<KeyedColoring<G::EdgeId>, Error> {
    let coloring = colorer.color(&to_graph(graph)?)?;
    let ids: Vec<_> = graph.edge_list().map(|(id, ..)| id).collect();
    let places = ids.iter().map(|&id| G::canonical(id)).zip(0..).collect();
    Ok(KeyedColoring { coloring, ids, places, canonical: G::canonical })
}

/// The same edges as a [`Graph`], for [`verify`](crate::verify()) and the like.
/// [`KeyedColoring`] has an example.
///
/// # Errors
///
/// [`Error::TooManyEdges`], or [`Error::InvalidOption`] for a node index beyond `u32`.
pub fn to_graph(graph: &impl Colorable) -> Result<Graph, Error> {
    let vertex = |index: usize| {
        u32::try_from(index).map_err(|_| Error::InvalidOption {
            option: "node index",
            value: index.to_string(),
            expected: format!("at most {}", u32::MAX),
        })
    };
    let edges = graph.edge_list().map(|(_, u, v)| Ok((vertex(u)?, vertex(v)?)));
    Graph::from_edges(edges.collect::<Result<Vec<_>, Error>>()?)
}

/// Puts colors by edge id into the order that [`Colorer::start`] and [`Colorer::fixed`] take.
/// Ids that name no edge of `graph` are left out; of two for one edge, the later counts.
///
/// ```
/// let mut graph = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
/// let closing = graph.add_edge(2.into(), 0.into(), ());
/// let colorer = kempe::Colorer::new().fixed(kempe::petgraph::by_index(&graph, [(closing, 0)]));
/// assert_eq!(kempe::petgraph::color_with(&graph, &colorer)?[closing], 0);
/// # Ok::<(), kempe::Error>(())
/// ```
pub fn by_index<G: Colorable>(
    graph: &G,
    colors: impl IntoIterator<Item = (G::EdgeId, u32)>,
) -> Vec<Option<u32>> {
    let colors: HashMap<_, _> = colors.into_iter().map(|(id, c)| (G::canonical(id), c)).collect();
    graph.edge_list().map(|(id, ..)| colors.get(&G::canonical(id)).copied()).collect()
}

/// A coloring that is looked up by a graph's own edge ids.
///
/// An edge of an undirected `GraphMap` is found with its ends in either order.
///
/// ```
/// let mut graph = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1)]);
/// let last = graph.add_edge(1.into(), 0.into(), ());
/// let keyed = kempe::petgraph::color(&graph)?;
/// let color = keyed.get(last).unwrap();
/// assert_eq!((keyed.edge_ids()[1], keyed.iter().last()), (last, Some((last, color))));
/// assert_eq!(keyed.classes()[color as usize], [last]);
/// kempe::verify(&kempe::petgraph::to_graph(&graph)?, keyed.coloring().colors())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct KeyedColoring<Id> {
    coloring: Coloring,
    ids: Vec<Id>,
    places: HashMap<Id, usize>,
    canonical: fn(Id) -> Id,
}

/// The example of [`KeyedColoring`] calls each getter.
impl<Id: Copy + Eq + Hash> KeyedColoring<Id> {
    /// The color of an edge, if the graph had it.
    pub fn get(&self, edge: Id) -> Option<u32> {
        self.find(edge).copied()
    }

    /// Each edge with its color, in the graph's order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Id, u32)> + '_ {
        self.ids.iter().copied().zip(self.coloring.colors().iter().copied())
    }

    /// For each color, its edges.
    pub fn classes(&self) -> Vec<Vec<Id>> {
        let with_ids = |class: Vec<usize>| class.into_iter().map(|edge| self.ids[edge]).collect();
        self.coloring.classes().into_iter().map(with_ids).collect()
    }

    /// The id of the edge at each index of [`coloring`](Self::coloring).
    pub fn edge_ids(&self) -> &[Id] {
        &self.ids
    }

    /// The result by index, with its number of colors, lower bound and reason.
    pub fn coloring(&self) -> &Coloring {
        &self.coloring
    }

    fn find(&self, edge: Id) -> Option<&u32> {
        self.places.get(&(self.canonical)(edge)).map(|&place| &self.coloring.colors()[place])
    }
}

/// Panics if the graph did not have the edge.
impl<Id: Copy + Eq + Hash> Index<Id> for KeyedColoring<Id> {
    type Output = u32;

    fn index(&self, edge: Id) -> &u32 {
        self.find(edge).expect("the graph had no such edge")
    }
}
