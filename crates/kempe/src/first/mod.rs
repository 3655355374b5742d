//! First colorings, each in about linear time, and the theorems that give the minimum at once.

pub(crate) mod admit;
pub(crate) mod forced;
pub(crate) mod greedy;
pub(crate) mod konig;
pub(crate) mod largest_subgraph;
pub(crate) mod lattice;
pub(crate) mod peel;
pub(crate) mod period;
pub(crate) mod pieces;
pub(crate) mod ports;
pub(crate) mod sweep;
mod weak_edges;
pub(crate) mod windows;
