//! Graphs and hypergraphs, their adjacency, components and statistics, and generators.

pub(crate) mod adjacency;
pub(crate) mod components;
pub mod copied;
mod degrees;
pub mod generate;
mod hypergraph;
mod hypergraph_stats;
pub(crate) mod ids;
pub(crate) mod lists;
mod names;
pub(crate) mod narrow;
mod pairs;
mod stats;
pub(crate) mod twins;

pub use hypergraph::Hypergraph;
pub use hypergraph_stats::HypergraphStats;
pub use pairs::Graph;
pub use stats::Stats;
