//! Recursive-Color-Edges: Partition, Recurse, Prune and Repair.
//!
//! Each subgraph is renumbered to its own vertices, so that it costs time in its own size. Each
//! has its own random stream, so that the colors do not depend on which thread gets it.

use super::restarts::{Restarts, base_budget, repair_budget};
use super::{Method, Recipe, log};
use crate::graph::ids::{Color, UNCOLORED};
use crate::moves::euler;
use crate::util::random::Random;
use crate::util::tuning::paper::LEAST_TO_SHARE;
use crate::{Graph, Work};

/// Which classes Prune uncolors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prune {
    /// The paper's: those of least total w(e).
    ByWeight,
    /// Gabow et al.'s and Sinnamon's: those with the fewest edges.
    BySize,
}

/// What stays the same throughout the recursion.
#[derive(Clone, Copy)]
pub(super) struct Run {
    recipe: Recipe,
    /// The n of the whole graph, which sets the threshold.
    n: usize,
    restarts: bool,
    in_pool: bool,
}

/// Colors a simple graph with colors below Δ + 1.
pub(super) fn run(
    graph: &Graph,
    recipe: Recipe,
    seed: u64,
    threads: usize,
    restarts: bool,
) -> (Vec<Color>, Work) {
    let run = Run { restarts, ..Run::new(graph, recipe) };
    let splits = recipe.recursion.is_some() && !is_base_case(graph.delta(), run.n);
    let threads = if splits { threads } else { 1 };
    with_threads(graph, threads, |in_pool| Run { in_pool, ..run }.color(graph, seed))
}

/// Calls `color` in a pool of `threads` threads if the graph is worth one, and tells it whether.
pub(super) fn with_threads<T: Send>(
    graph: &Graph,
    threads: usize,
    color: impl FnOnce(bool) -> T + Send,
) -> T {
    if threads != 1 && graph.num_edges() >= LEAST_TO_SHARE {
        let threads = crate::util::threads::count(threads);
        // If the system gives no threads, the caller's does the same work.
        if let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
            return pool.install(|| color(true));
        }
    }
    color(false)
}

/// Whether Δ ≤ 2√(n / log n). It always holds for Δ ≤ 2, where a partition may make no progress.
pub(super) fn is_base_case(delta: u32, n: usize) -> bool {
    u128::from(delta).pow(2) * u128::from(log(n)) <= 4 * n as u128
}

impl Run {
    pub(super) fn new(graph: &Graph, recipe: Recipe) -> Self {
        Self { recipe, n: graph.order(), restarts: false, in_pool: false }
    }

    fn color(self, graph: &Graph, seed: u64) -> (Vec<Color>, Work) {
        let mut random = Random::new(seed);
        let restarts = |budget| Restarts { budget, attempts: log(self.n) };
        let Some((colors, work, repair)) = self.before_repair(graph, &mut random) else {
            let (base, empty) = (self.recipe.base, vec![UNCOLORED; graph.num_edges()]);
            let restarts = self.restarts.then(|| restarts(base_budget(graph, base)));
            return base.complete(graph, empty, &mut random, restarts);
        };
        if !colors.contains(&UNCOLORED) {
            return (colors, work);
        }
        let restarts = self.restarts.then(|| restarts(repair_budget(graph, repair)));
        let (colors, repair_work) = repair.complete(graph, colors, &mut random, restarts);
        (colors, work.and(repair_work))
    }

    /// Partition, Recurse and Prune, and the method that is to repair. None in the base case.
    pub(super) fn before_repair(
        self,
        graph: &Graph,
        random: &mut Random,
    ) -> Option<(Vec<Color>, Work, Method)> {
        let (by, repair) =
            self.recipe.recursion.filter(|_| !is_base_case(graph.delta(), self.n))?;
        let (mut colors, palette, work) =
            color_halves(graph, random, self.in_pool, |half, seed| self.color(half, seed));
        prune(graph, &mut colors, palette, by);
        Some((colors, work, repair))
    }
}

/// Partition and Recurse: a coloring from a palette of Δ + 2 to Δ + 4, and that palette's size.
/// `color` gets each half with a seed, and may leave edges uncolored.
pub(super) fn color_halves(
    graph: &Graph,
    random: &mut Random,
    in_pool: bool,
    color: impl Fn(&Graph, u64) -> (Vec<Color>, Work) + Sync,
) -> (Vec<Color>, u32, Work) {
    let halves = euler::partition(graph);
    let seeds = [random.bits(), random.bits()];
    let color_half = |side: usize| {
        let half = graph.subgraph(&halves[side]);
        (color(&half, seeds[side]), half.delta() + 1)
    };
    let colored = if in_pool && graph.num_edges() >= LEAST_TO_SHARE {
        rayon::join(|| color_half(0), || color_half(1)).into()
    } else {
        [0, 1].map(color_half)
    };
    let mut colors = vec![UNCOLORED; graph.num_edges()];
    let (mut palette, mut work) = (0, Work::default());
    for (edges, ((half_colors, half_work), half_palette)) in halves.iter().zip(colored) {
        for (&edge, color) in edges.iter().zip(half_colors).filter(|&(_, it)| it != UNCOLORED) {
            colors[edge] = palette + color;
        }
        palette += half_palette;
        work += half_work;
    }
    (colors, palette, work)
}

/// Prune: uncolors the cheapest classes until Δ + 1 are left, and renumbers those from 0.
pub(super) fn prune(graph: &Graph, colors: &mut [Color], palette: u32, by: Prune) {
    let mut costs = vec![0; palette as usize];
    for edge in graph.edge_ids().filter(|&edge| colors[edge] != UNCOLORED) {
        costs[colors[edge] as usize] += match by {
            Prune::ByWeight => u64::from(graph.weight(edge)),
            Prune::BySize => 1,
        };
    }
    let mut cheapest_last: Vec<Color> = (0..palette).collect();
    let kept = graph.delta() as usize + 1;
    let dearest_first = |&color: &Color| std::cmp::Reverse((costs[color as usize], color));
    cheapest_last.select_nth_unstable_by_key(kept - 1, dearest_first);
    let pruned = &cheapest_last[kept..];
    for color in colors.iter_mut().filter(|color| **color != UNCOLORED) {
        let gaps_below = pruned.iter().filter(|&gone| gone < color).count() as Color;
        *color = if pruned.contains(color) { UNCOLORED } else { *color - gaps_below };
    }
}

/// Prunes one coloring of a simple graph's two halves by weight, and by size. Returns, for each,
/// the weight that Prune uncolors and the work of the paper's Repair.
#[cfg(feature = "unstable-experiments")]
pub fn compare_prunes(graph: &Graph, seed: u64) -> [(u64, Work); 2] {
    let run = Run::new(graph, Recipe::RECURSIVE);
    let mut random = Random::new(seed);
    let (merged, palette, _) =
        color_halves(graph, &mut random, false, |half, seed| run.color(half, seed));
    [Prune::ByWeight, Prune::BySize].map(|by| {
        let mut colors = merged.clone();
        prune(graph, &mut colors, palette, by);
        let uncolored = graph.edge_ids().filter(|&edge| colors[edge] == UNCOLORED);
        let weight = uncolored.map(|edge| u64::from(graph.weight(edge))).sum();
        (weight, run.recipe.base.complete(graph, colors, &mut random, None).1)
    })
}
