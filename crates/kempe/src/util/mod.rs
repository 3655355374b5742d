//! What every layer needs: memory, threads, randomness, the budget and the tuned constants.

pub(crate) mod budget;
pub mod memory;
pub(crate) mod random;
pub mod threads;
pub(crate) mod tuning;
