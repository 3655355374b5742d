//! The algorithms of "Density-Sensitive Algorithms for (Δ+1)-Edge Coloring", by Bhattacharya,
//! Costa, Panski and Solomon, those that it improves on, and its near-linear successor.
//!
//! All but that one differ in three choices, which [`Recipe::of`] lists: how a graph is colored
//! directly, which classes Prune uncolors, and how those are repaired.

mod color_edges;
mod first_fit;
mod near_linear;
mod parallel_color;
mod recursive;
mod restarts;
#[cfg(test)]
mod tests;

use color_edges::Choices;
use recursive::Prune;
#[cfg(feature = "unstable-experiments")]
pub use recursive::compare_prunes;
use restarts::Restarts;

use crate::graph::adjacency::Adjacency;
use crate::graph::ids::{Color, Edge, close_gaps};
use crate::state::{MissingLists, Table};
use crate::util::random::Random;
use crate::{Algorithm, Coloring, Error, Graph, Reason, Work};

/// A partial (Δ + 1)-coloring in the structures of Appendix B.
type Chi<'g> = Table<'g, MissingLists>;

#[derive(Clone, Copy)]
struct Recipe {
    /// Colors the whole graph, or the graphs at the bottom of the recursion.
    base: Method,
    /// How the recursion, if there is one, prunes and repairs.
    recursion: Option<(Prune, Method)>,
}

impl Recipe {
    const RECURSIVE: Self = Self {
        base: Method::OneByOne(Choices::LighterEnd),
        recursion: Some((Prune::ByWeight, Method::OneByOne(Choices::LighterEnd))),
    };

    fn of(algorithm: Algorithm) -> Option<Self> {
        let [ours, sinnamon, misra_gries] =
            [Choices::LighterEnd, Choices::RandomEnd, Choices::First].map(Method::OneByOne);
        let gabow = Method::ParallelColor;
        let (base, recursion) = match algorithm {
            Algorithm::ColorEdges => (ours, None),
            Algorithm::Recursive => return Some(Self::RECURSIVE),
            Algorithm::Sinnamon => (sinnamon, None),
            Algorithm::SinnamonRecursive => (sinnamon, Some((Prune::BySize, sinnamon))),
            Algorithm::MisraGries => (misra_gries, None),
            Algorithm::Gabow => (gabow, None),
            Algorithm::GabowRecursive => (gabow, Some((Prune::BySize, misra_gries))),
            Algorithm::Auto | Algorithm::Greedy | Algorithm::NearLinear => return None,
        };
        Some(Self { base, recursion })
    }
}

/// A way to complete a partial (Δ + 1)-coloring.
#[derive(Clone, Copy)]
enum Method {
    OneByOne(Choices),
    ParallelColor,
}

impl Method {
    /// Completes `colors`. With `restarts`, an attempt that overruns its budget starts again.
    fn complete(
        self,
        graph: &Graph,
        colors: Vec<Color>,
        random: &mut Random,
        restarts: Option<Restarts>,
    ) -> (Vec<Color>, Work) {
        let table = |colors| Chi::new(graph, colors, graph.delta() + 1);
        match (self, restarts) {
            (Self::OneByOne(choices), Some(restarts)) => restarts::until_done(restarts, |budget| {
                let mut chi = table(colors.clone());
                let done = color_edges::color_edges(&mut chi, choices, random, budget);
                let (colors, work) = chi.finish();
                (done.then_some(colors), work)
            }),
            (Self::OneByOne(choices), None) => {
                let mut chi = table(colors);
                color_edges::color_edges(&mut chi, choices, random, u64::MAX);
                chi.finish()
            }
            (Self::ParallelColor, _) => {
                let mut chi = table(colors);
                parallel_color::low_degree_color(&mut chi);
                chi.finish()
            }
        }
    }
}

/// Whether the algorithm's time bound is an expected one, which restarts make nearly certain.
pub(crate) fn can_restart(algorithm: Algorithm) -> bool {
    use Algorithm::{ColorEdges, Recursive, Sinnamon, SinnamonRecursive};
    matches!(algorithm, ColorEdges | Recursive | Sinnamon | SinnamonRecursive)
}

/// Colors `graph` by any algorithm but `auto`, on at most `threads` threads (0: one for each core).
pub(crate) fn color(
    graph: &Graph,
    algorithm: Algorithm,
    seed: u64,
    threads: usize,
    restarts: bool,
) -> Result<Coloring, Error> {
    if algorithm == Algorithm::Greedy {
        return Ok(first_fit::color(graph));
    }
    if let (_, Some(parallel)) = Adjacency::new(graph).multiplicity() {
        return Err(Error::ParallelEdges { algorithm, edges: parallel.map(Edge::index) });
    }
    let (mut colors, work) = match Recipe::of(algorithm) {
        Some(recipe) => recursive::run(graph, recipe, seed, threads, restarts),
        None => near_linear::run(graph, seed, threads),
    };
    let count = close_gaps(&mut colors, graph.delta() + 1);
    Ok(Coloring::new((colors, count), graph.max_degree(), Reason::max_degree(graph), work))
}

/// Colors a graph known to be simple, by whichever recursion has the lower bound on its time. The
/// colors are below Δ + 1, and some may be unused.
pub(crate) fn last_resort(graph: &Graph, seed: u64, threads: usize) -> (Vec<Color>, Work) {
    if near_linear_is_lower(graph) {
        near_linear::run(graph, seed, threads)
    } else {
        recursive::run(graph, Recipe::RECURSIVE, seed, threads, false)
    }
}

/// Both bounds have the term m log n. Recursive-Color-Edges adds W min(log n, √(n log n)/Δ), and
/// is the simpler, so it keeps the graphs on which that is no larger.
fn near_linear_is_lower(graph: &Graph) -> bool {
    let mean = u128::from(weight(graph).div_ceil(graph.num_edges().max(1) as u64));
    let (n, delta) = (graph.order(), u128::from(graph.delta()));
    mean > 1 && mean.pow(2) * n as u128 > delta.pow(2) * u128::from(log(n))
}

/// W, or w(G).
fn weight(graph: &Graph) -> u64 {
    graph.edge_ids().map(|edge| u64::from(graph.weight(edge))).sum()
}

/// The paper's log n: ⌈log₂ n⌉, and at least 1. Whole numbers are the same on every platform.
fn log(n: usize) -> u64 {
    u64::from((n.max(2) - 1).ilog2() + 1)
}
