//! The schedule on a graph without rules: a greedy pass, walks and fans, and the theorems that
//! make a number of colors certain. It builds no model unless the search gets stuck.

use std::cell::OnceCell;

use super::schedule::{Schedule, Search};
use super::{Outcome, Settings};
use crate::bound::{Bound, Score};
use crate::first::greedy::{self, Draft};
use crate::first::{konig, sweep};
use crate::graph::adjacency::Adjacency;
use crate::graph::components::Components;
use crate::graph::ids::{Color, Edge, UNCOLORED, close_gaps, holes_in, palette_of, unordered};
use crate::moves::chains::{Chains, Stop};
use crate::moves::repair::Limits;
use crate::rules::Model;
use crate::state::{MissingBits, MissingIndex, MissingWord, PartialColoring, Table, Unindexed};
use crate::util::budget::Budget;
use crate::util::memory::filled;
use crate::util::tuning::moves::is_progress;
use crate::util::tuning::state::MOST_UNINDEXED;
use crate::util::tuning::{self, budget};
use crate::{Coloring, Effort, Graph, Reason, Work, paper};

/// Colors `graph`, of which the `known` reason holds. No fewer colors than it shows are sought.
pub(super) fn color(graph: &Graph, known: Reason, settings: Settings) -> Coloring {
    let (draft, bound) = (greedy::color(graph, settings.threads), Bound::new(known));
    let holes = draft.holes.len();
    settings.report("greedy pass", &bound, || Score { holes, colors: graph.delta() });
    let finished =
        |colors, bound: Bound, work| Coloring::new(colors, graph.max_degree(), bound.reason, work);
    if holes == 0 {
        return finished((draft.colors, graph.delta()), bound, Work::default());
    }
    let may_need_sweep = settings.effort != Effort::Fast
        && bound.colors() == graph.delta()
        && tuning::sweep::may_be_needed(
            holes,
            graph.num_edges(),
            graph.order(),
            graph.max_degree(),
        );
    let sorted = may_need_sweep.then(|| sweep::sorted(graph, &Adjacency::new(graph))).flatten();
    let Outcome { mut colors, bound, work } = match sorted {
        Some((sorted, order)) => {
            let swept = complete(&sorted, None, bound, settings);
            Outcome { colors: unordered(&order, &swept.colors), ..swept }
        }
        None => complete(graph, Some(draft), bound, settings),
    };
    let palette = palette_of(&colors);
    let count = close_gaps(&mut colors, palette);
    finished((colors, count), bound, work)
}

/// Completes a partial coloring within the usual bound, as `fast` would.
pub(super) fn repair(graph: &Graph, colors: Vec<Color>, settings: Settings) -> Outcome {
    let palette = palette_of(&colors).max(graph.delta() + 1);
    let draft = Draft { holes: holes_in(&colors).collect(), colors };
    let bound = Bound::new(Reason::max_degree(graph));
    let settings = Settings { effort: Effort::Fast, ..settings };
    run::<MissingBits>(graph, (Some(draft), palette), bound, None, settings)
}

/// Completes the draft, or sweeps if there is none.
fn complete(
    graph: &Graph,
    mut draft: Option<Draft>,
    mut bound: Bound,
    settings: Settings,
) -> Outcome {
    // No search is spent on Δ colors where a whole component needs more.
    let components = (settings.effort != Effort::Fast).then(|| Components::new(graph));
    if let Some(overfull) = components.as_ref().and_then(|components| components.overfull(graph)) {
        bound.raise(overfull);
    }
    let palette = bound.colors().max(graph.delta() + u32::from(components.is_none()));
    if palette > graph.delta() {
        draft.iter_mut().for_each(|draft| draft.use_spare_color(graph));
    }

    // The table costs more than all of the above, so it is built only if holes remain.
    if let Some(Draft { colors, .. }) = draft.take_if(|draft| draft.holes.is_empty()) {
        settings.report("spare color", &bound, || Score { holes: 0, colors: graph.delta() + 1 });
        Outcome { colors, bound, work: Work::default() }
    } else if palette <= MOST_UNINDEXED {
        run::<Unindexed>(graph, (draft, palette), bound, components, settings)
    } else if palette <= u64::BITS {
        run::<MissingWord>(graph, (draft, palette), bound, components, settings)
    } else {
        run::<MissingBits>(graph, (draft, palette), bound, components, settings)
    }
}

/// The stages that need the table. Without `components` there is no search.
fn run<M: MissingIndex>(
    graph: &Graph,
    (draft, palette): (Option<Draft>, u32),
    bound: Bound,
    components: Option<Components>,
    settings: Settings,
) -> Outcome {
    let (edges, is_sweep) = (graph.num_edges() as u64, draft.is_none());
    let Draft { colors, holes } = draft.unwrap_or_else(|| Draft {
        colors: filled(graph.num_edges(), UNCOLORED),
        holes: Vec::new(),
    });
    let chi = Table::<M>::with_capacity(graph, colors, palette, palette.max(graph.delta() + 1));
    let mut plain = Plain::new(Chains::new(chi, holes, settings.seed), bound, settings);
    if is_sweep {
        plain.chains().sweep(&mut settings.budget(budget::sweep(edges)));
        plain.schedule.report("sweep");
    }
    let steps = if components.is_some() { budget::plain_search(edges) } else { 0 };
    match components {
        Some(sides) if sides.is_bipartite() => {
            plain.fill_bipartite(&sides, budget::bipartite_flips(edges));
        }
        Some(_) => plain.fill_at_bound(steps),
        None => {}
    }
    plain.fill_with_more_colors(steps, budget::repair(edges));
    if settings.effort == Effort::Best {
        plain.schedule.take_turns(&mut settings.budget(u64::MAX));
    }
    plain.schedule.finish()
}

pub(super) struct Plain<'a, M> {
    pub(super) schedule: Schedule<'a, Walks<'a, M>>,
    graph: &'a Graph,
    settings: Settings<'a>,
}

impl<'a, M: MissingIndex> Plain<'a, M> {
    pub(super) fn new(chains: Chains<'a, M>, bound: Bound, settings: Settings<'a>) -> Self {
        let (graph, walks) = (chains.chi.graph(), Walks { chains, model: OnceCell::new() });
        Self { schedule: Schedule::new(walks, graph.num_edges(), bound, settings), graph, settings }
    }

    fn chains(&mut self) -> &mut Chains<'a, M> {
        &mut self.schedule.search.chains
    }

    fn is_complete(&self) -> bool {
        self.schedule.best_score().is_some()
    }

    /// Fills all holes of a bipartite graph with Δ colors: by flips, and after `steps` by König.
    pub(super) fn fill_bipartite(&mut self, sides: &Components, steps: u64) {
        let (graph, steps) = (self.graph, if konig::fits(self.graph) { steps } else { u64::MAX });
        let mut budget = self.settings.budget(steps);
        self.chains().search(&mut budget);
        self.schedule.report("flips");
        if !self.is_complete() && !self.settings.deadline.has_passed() {
            let colors = konig::color(graph, sides, &mut self.chains().random);
            self.chains().overwrite((0..).map(Edge).zip(colors.iter().copied()));
            self.schedule.report("König");
        }
    }

    /// Tries to fill all holes at the lower bound: for `steps` steps, and then by weak edges.
    pub(super) fn fill_at_bound(&mut self, steps: u64) {
        self.schedule.take_turns(&mut self.settings.budget(steps));
        // In a regular graph no edge is weak.
        let graph = self.graph;
        let is_regular = || graph.degrees().iter().all(|d| [0, graph.delta()].contains(d));
        if !self.is_complete() && self.schedule.bound.colors() == graph.delta() && !is_regular() {
            let mut budget = self.settings.budget(budget::weak_edges(graph.num_edges() as u64));
            self.chains().fill_by_weak_edges(&mut budget);
            self.schedule.report("weak edges");
        }
    }

    /// Fills all holes, with more colors where fans and `steps` steps of search do not suffice.
    /// On a simple graph, a repair that overruns `most_steps` gives way to the paper's recursion.
    pub(super) fn fill_with_more_colors(&mut self, mut steps: u64, mut most_steps: u64) {
        let (graph, delta) = (self.graph, self.graph.delta());
        let (mut multiplicity, mut limits) = (None, Limits::SHORT_FAN);
        while !self.is_complete() {
            let palette =
                self.chains().chi.palette().max(self.schedule.bound.colors()).max(delta + 1);
            self.chains().set_palette(palette);
            let holes = self.chains().holes.len();
            let repaired = self.chains().fill_holes(limits, most_steps);
            self.schedule.report("repair");
            let Err(stop) = repaired else { return };
            let multiplicity =
                *multiplicity.get_or_insert_with(|| Adjacency::new(graph).multiplicity().0);
            let enough = delta + multiplicity.min(delta / 2);
            match stop {
                Stop::OutOfSteps if multiplicity == 1 => self.color_by_recursion(),
                Stop::OutOfSteps => most_steps = u64::MAX,
                // Another round of walks is quicker than whole fans, while it closes many holes.
                Stop::NoFan
                    if palette >= enough && is_progress(holes, self.chains().holes.len()) => {}
                Stop::NoFan if palette >= enough => {
                    assert!(limits != Limits::NONE, "a whole fan is primed with so many colors");
                    limits = Limits::NONE;
                }
                Stop::NoFan => {
                    steps /= 2;
                    self.search_or_grow(steps, enough);
                }
            }
        }
    }

    /// Searches with the present palette, and enlarges it, to at most `enough`, if that fails.
    fn search_or_grow(&mut self, steps: u64, enough: u32) {
        let palette = self.chains().chi.palette();
        // By the Goldberg–Seymour theorem, only an overfull set can need more colors.
        if steps > 0 {
            self.schedule.prove(&mut self.settings.budget(2 * steps));
            self.schedule.take_turns(&mut self.settings.budget(steps));
        }
        if !self.is_complete() && self.schedule.bound.colors() <= palette {
            let growth = palette_growth(self.graph, &self.schedule.search.chains.holes);
            self.chains().set_palette(enough.min(palette + growth));
        }
    }

    fn color_by_recursion(&mut self) {
        let Settings { seed, threads, .. } = self.settings;
        let (colors, work) = paper::last_resort(self.graph, seed, threads);
        self.chains().overwrite((0..).map(Edge).zip(colors.iter().copied()));
        *self.chains().chi.work() += work;
        self.schedule.report("recursion");
    }
}

/// How many colors to add for these holes. One at a time would take long where a vertex has many.
pub(super) fn palette_growth(graph: &Graph, holes: &[Edge]) -> u32 {
    let mut ends: Vec<_> =
        holes.iter().flat_map(|&hole| <[_; 2]>::from(graph.ends()[hole])).collect();
    ends.sort_unstable();
    1 + ends.chunk_by(|u, v| u == v).map(|run| run.len() as u32).max().unwrap_or(0) / 4
}

/// The search by walks and fans.
pub(super) struct Walks<'a, M> {
    chains: Chains<'a, M>,
    model: OnceCell<Model<'static>>,
}

impl<M: MissingIndex> Search for Walks<'_, M> {
    fn model(&self) -> &Model<'_> {
        self.model.get_or_init(|| Model::plain(self.chains.chi.graph()))
    }

    fn max_colors(&self) -> Option<u32> {
        None
    }

    fn colors(&self) -> Vec<Color> {
        self.chains.chi.colors().to_vec()
    }

    fn finish(self) -> (Vec<Color>, Work) {
        self.chains.chi.finish()
    }

    fn score(&self) -> Score {
        Score { holes: self.chains.holes.len(), colors: self.chains.chi.palette() }
    }

    fn random_hole(&mut self) -> Edge {
        self.chains.holes[self.chains.random.below(self.chains.holes.len())]
    }

    fn set_palette(&mut self, palette: u32) {
        self.chains.set_palette(palette);
    }

    fn overwrite(&mut self, colors: &[(Edge, Color)]) {
        self.chains.overwrite(colors.iter().copied());
    }

    fn close_holes(&mut self, _: usize, budget: &mut Budget) -> bool {
        self.chains.search(budget)
    }
}
