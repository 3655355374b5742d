//! Graph edge coloring: fast, with the fewest colors, and with the reason why.
//!
//! An edge coloring splits a graph's edges into rounds in which no vertex is used twice. It needs
//! at least Δ colors, the maximum degree, and on a simple graph Δ + 1 always do.
//!
//! ```
//! let graph = kempe::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
//! let coloring = kempe::color(&graph);
//! assert_eq!(coloring.num_colors(), 3);
//! kempe::verify(&graph, coloring.colors())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`color`] is the front door, and [`Colorer`] has the options. Nothing is merged or dropped:
//! each edge passed in, parallel edges and loops too, gets a color at the same index.

mod adjacency;
mod auto;
mod balance;
mod colorer;
mod coloring;
mod components;
mod constrained;
#[doc(hidden)]
pub mod copied;
mod deadline;
mod degrees;
mod dynamic;
mod error;
mod euler;
mod fan;
pub mod generate;
mod graph;
mod ids;
#[doc(hidden)]
pub mod memory;
mod options;
mod paper;
mod partial;
mod path;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod random;
mod reason;
mod repair;
mod stats;
mod strong;
#[doc(hidden)]
pub mod threads;
mod verify;
mod verify_strong;

#[cfg(all(doctest, feature = "petgraph"))]
#[doc = include_str!("../../../docs/constraints.md")]
struct ConstraintsPage;

pub use colorer::{Colorer, color};
pub use coloring::{Coloring, Work};
pub use dynamic::{DynamicColoring, EdgeHandle, Recoloring, Update};
pub use error::Error;
pub use graph::Graph;
pub use ids::UNCOLORED;
pub use options::{Algorithm, Effort};
#[cfg(feature = "unstable-experiments")]
#[doc(hidden)]
pub use paper::compare_prunes;
pub use reason::Reason;
pub use stats::Stats;
pub use verify::{Fault, VerifyError, verify};
pub use verify_strong::verify_strong;
