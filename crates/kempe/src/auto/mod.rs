//! The engine behind `auto`: a greedy pass, the paper's repair, and a search for fewer colors.

mod greedy;
mod konig;
mod minimize;
mod proof;
mod repair;
mod search;
mod sweep;
#[cfg(test)]
mod tests;
mod walks;
mod weak_edges;

use self::greedy::Draft;
use self::minimize::Minimizer;
use self::repair::Repair;
use crate::adjacency::Adjacency;
use crate::components::Components;
use crate::deadline::Deadline;
use crate::ids::UNCOLORED;
use crate::memory::filled;
use crate::partial::{MissingBits, MissingIndex, MissingWord, Table, Unindexed};
use crate::{Coloring, Effort, Graph, Reason, Work};

/// Up to this many colors, reading a vertex's slots is quicker than keeping a bitset beside them.
const MOST_UNINDEXED: u32 = 8;

#[derive(Clone, Copy, Default)]
pub(crate) struct Settings<'a> {
    pub(crate) effort: Effort,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) deadline: Deadline<'a>,
}

pub(crate) fn color(graph: &Graph, settings: Settings) -> Coloring {
    let draft = greedy::color(graph, settings.threads);
    if draft.holes.is_empty() {
        return Coloring::new(graph, draft.colors, graph.delta(), Work::default());
    }
    // A few holes are found quickly by the search. A graph with few vertices for its degree, or a
    // tiny one, is not wide enough for holes to be far apart.
    let may_need_sweep = settings.effort != Effort::Fast
        && draft.holes.len() > 16 + graph.num_edges() / 1024
        && graph.order() > 32 * graph.max_degree();
    if may_need_sweep && let Some((sorted, edges)) = sweep::sorted(graph, &Adjacency::new(graph)) {
        let swept = complete(&sorted, None, settings);
        let mut colors = draft.colors;
        edges.into_iter().zip(&swept.colors).for_each(|(edge, &color)| colors[edge] = color);
        return Coloring { colors, ..swept };
    }
    complete(graph, Some(draft), settings)
}

/// Completes the draft, or sweeps if there is none.
fn complete(graph: &Graph, mut draft: Option<Draft>, settings: Settings) -> Coloring {
    // No search is spent on Δ colors where a whole component needs more.
    let components = (settings.effort != Effort::Fast).then(|| Components::new(graph));
    let overfull = components.as_ref().and_then(|components| components.overfull(graph));
    let reason = overfull.unwrap_or_else(|| Reason::max_degree(graph));
    let palette = match settings.effort {
        Effort::Fast => graph.delta() + 1,
        _ => reason.lower_bound() as u32,
    };
    if palette > graph.delta() {
        draft.iter_mut().for_each(|draft| draft.use_spare_color(graph));
    }

    // The table costs more than all of the above, so it is built only if holes remain.
    if let Some(Draft { colors, .. }) = draft.take_if(|draft| draft.holes.is_empty()) {
        Coloring { reason, ..Coloring::without_gaps(graph, colors, palette, Work::default()) }
    } else if palette <= MOST_UNINDEXED {
        minimize::<Unindexed>(graph, draft, palette, reason, components, settings)
    } else if palette <= u64::BITS {
        minimize::<MissingWord>(graph, draft, palette, reason, components, settings)
    } else {
        minimize::<MissingBits>(graph, draft, palette, reason, components, settings)
    }
}

fn minimize<M: MissingIndex>(
    graph: &Graph,
    draft: Option<Draft>,
    palette: u32,
    reason: Reason,
    components: Option<Components>,
    settings: Settings,
) -> Coloring {
    let is_sweep = draft.is_none();
    let Draft { colors, holes } = draft.unwrap_or_else(|| Draft {
        colors: filled(graph.num_edges(), UNCOLORED),
        holes: Vec::new(),
    });
    let chi = Table::<M>::with_capacity(graph, colors, palette, palette.max(graph.delta() + 1));
    let mut repair = Repair::new(chi, holes, settings.seed);
    let steps = search_steps(graph);
    if is_sweep {
        repair.sweep(steps.max(8 * graph.num_edges() as u64));
    }
    let mut minimizer = Minimizer::new(repair, reason, settings);
    match components {
        None => minimizer.fill_with_more_colors(0, repair_steps(graph)),
        Some(components) if components.is_bipartite() => minimizer.fill_bipartite(&components),
        Some(_) => {
            minimizer.fill_at_bound(steps);
            minimizer.fill_with_more_colors(steps, repair_steps(graph));
        }
    }
    minimizer.finish()
}

/// The steps that the repair may take: O(m log m), which is within the paper's bound.
fn repair_steps(graph: &Graph) -> u64 {
    let edges = graph.num_edges() as u64;
    4 * edges * u64::from(edges.ilog2() + 4)
}

/// The steps that the default effort may spend on its search.
fn search_steps(graph: &Graph) -> u64 {
    // A regular graph needs up to 12 steps an edge, so the floor is enough for this many edges.
    const FINISHED: u64 = 500_000;
    const FLOOR: u64 = 12 * FINISHED;
    let edges = graph.num_edges() as u64;
    // A tiny graph is settled sooner or not at all. On a large one the floor would be wasted, so
    // it fades, down to a step an edge: about the cost of a fast run.
    let faded = FLOOR * FINISHED / edges * FINISHED / edges;
    FLOOR.min(20_000 * edges).min(faded).max(edges)
}
