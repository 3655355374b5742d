//! From a bound on the expected time to one that holds with high probability.
//!
//! By Markov's inequality, an attempt with a budget of twice the expected steps succeeds at least
//! half the time, so log n such attempts all fail with probability at most 1/n. The constant in
//! the expectation is not known, so the budget doubles after every log n failures. The smaller
//! budgets then cost less, in all, than the first one that is large enough.

use super::color_edges::Choices;
use super::{Method, log};
use crate::{Graph, Work};

#[derive(Clone, Copy)]
pub(super) struct Restarts {
    /// The steps of the first attempt.
    pub(super) budget: u64,
    /// The attempts with each budget: log n, for the n of the whole graph.
    pub(super) attempts: u64,
}

/// Repeats `attempt` until it gives a result within its budget. The work counts every attempt.
pub(super) fn until_done<T>(
    Restarts { mut budget, attempts }: Restarts,
    mut attempt: impl FnMut(u64) -> (Option<T>, Work),
) -> (T, Work) {
    let mut total = Work::default();
    loop {
        for _ in 0..attempts {
            let (result, work) = attempt(budget);
            total += work;
            if let Some(result) = result {
                return (result, total);
            }
        }
        budget = budget.max(1).saturating_mul(2);
    }
}

/// The bound on coloring a graph from nothing: W log n.
pub(super) fn base_budget(graph: &Graph, method: Method) -> u64 {
    weight(graph, method).saturating_mul(log(graph.order()))
}

/// The bound on Repair: m + (W/Δ)(n/Δ + log n). The m pays for setting up each attempt.
pub(super) fn repair_budget(graph: &Graph, method: Method) -> u64 {
    let (n, delta) = (graph.order(), u64::from(graph.delta()));
    graph.num_edges() as u64 + weight(graph, method) / delta * (n as u64 / delta + log(n))
}

/// W in those bounds: w(G) for work at the lighter end, or else mΔ.
fn weight(graph: &Graph, method: Method) -> u64 {
    match method {
        Method::OneByOne(Choices::LighterEnd) => super::weight(graph),
        _ => graph.num_edges() as u64 * u64::from(graph.delta()),
    }
}
