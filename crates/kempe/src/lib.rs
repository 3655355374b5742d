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

mod bound;
mod check;
mod colorer;
mod coloring;
mod dynamic;
mod error;
mod first;
mod graph;
mod moves;
mod options;
mod paper;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod reason;
mod rules;
mod solve;
mod stage;
mod state;
mod util;

#[cfg(all(doctest, feature = "petgraph"))]
#[doc = include_str!("../../../docs/constraints.md")]
struct ConstraintsPage;

pub use bound::Certificate;
pub use check::{BoundError, Fault, VerifyError, Witness, verify, verify_strong};
pub use colorer::{Colorer, color};
pub use coloring::{Coloring, Work};
pub use dynamic::{DynamicColoring, EdgeHandle, Recoloring, Update};
pub use error::Error;
#[doc(hidden)]
pub use graph::copied;
pub use graph::ids::UNCOLORED;
pub use graph::{Graph, Hypergraph, HypergraphStats, Stats, generate};
pub use options::{Algorithm, Effort};
#[cfg(feature = "unstable-experiments")]
#[doc(hidden)]
pub use paper::compare_prunes;
pub use reason::Reason;
pub use stage::Stage;
#[doc(hidden)]
pub use util::{memory, threads};
