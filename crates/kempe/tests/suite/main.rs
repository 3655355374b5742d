//! The library's tests, through its public API.

mod adaptive;
mod distance_two;
mod dynamic;
mod every_algorithm;
mod every_rule;
mod fewest_colors;
mod golden;
mod graph_and_verifier;
mod job;
mod lattices;
#[cfg(feature = "petgraph")]
mod petgraph_graphs;
mod regular;
mod rules_at_size;
mod start_and_pins;
mod support;
mod witnesses;
