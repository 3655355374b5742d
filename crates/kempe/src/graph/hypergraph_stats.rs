//! The measures of a hypergraph.

use rustc_hash::FxHashSet;

use crate::graph::components::Components;
use crate::{Graph, Hypergraph};

/// The sizes of a hypergraph's edges, and its shape. A vertex that an edge lists twice counts once.
///
/// ```
/// let terms = kempe::Hypergraph::from_edges([vec![0, 1, 2], vec![2, 1, 0], vec![4, 4]])?;
/// let stats = kempe::HypergraphStats::new(&terms);
/// assert_eq!((stats.min_edge_size(), stats.max_edge_size()), (1, 3));
/// assert_eq!(stats.mean_edge_size(), 7.0 / 3.0);
/// assert_eq!((stats.num_components(), stats.num_repeats()), (3, 1));
/// # Ok::<(), kempe::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct HypergraphStats {
    min_edge_size: usize,
    max_edge_size: usize,
    mean_edge_size: f64,
    num_components: usize,
    num_repeats: usize,
}

/// The example of [`HypergraphStats`] calls each getter.
impl HypergraphStats {
    /// Measures `graph`, in linear space and about linear time. [`HypergraphStats`] has an example.
    pub fn new(graph: &Hypergraph) -> Self {
        let sets = graph.edges().map(|edge| {
            let mut set: Vec<_> = edge.collect();
            set.sort_unstable();
            set.dedup();
            set
        });
        let sets: Vec<_> = sets.collect();
        let sizes = || sets.iter().map(Vec::len);
        // A star on each edge's vertices connects just what the edge does.
        let stars = sets.iter().flat_map(|set| set.iter().skip(1).map(|&vertex| (set[0], vertex)));
        let stars = Graph::from_edges(stars).expect("there are fewer than the edges have ends");
        Self {
            min_edge_size: sizes().min().unwrap_or(0),
            max_edge_size: sizes().max().unwrap_or(0),
            mean_edge_size: sizes().sum::<usize>() as f64 / sets.len().max(1) as f64,
            num_components: graph.num_vertices() - Components::new(&stars).forest_edges(),
            num_repeats: sets.len() - sets.iter().collect::<FxHashSet<_>>().len(),
        }
    }

    /// The fewest vertices in an edge, or 0 without edges.
    pub fn min_edge_size(&self) -> usize {
        self.min_edge_size
    }

    /// The most vertices in an edge, or 0 without edges.
    pub fn max_edge_size(&self) -> usize {
        self.max_edge_size
    }

    /// The mean number of vertices in an edge, or 0 without edges.
    pub fn mean_edge_size(&self) -> f64 {
        self.mean_edge_size
    }

    /// The number of connected components. A vertex without edges is one.
    pub fn num_components(&self) -> usize {
        self.num_components
    }

    /// The number of edges with the same vertices as an earlier edge.
    pub fn num_repeats(&self) -> usize {
        self.num_repeats
    }
}
