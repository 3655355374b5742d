//! The schedule under rules: a first coloring, growth by forced moves, and evictions.

use std::cell::LazyCell;

use super::schedule::{Schedule, Search};
use super::{Outcome, Settings, first_coloring, score};
use crate::bound::clique::{self, Cliques};
use crate::bound::{Bound, Score};
use crate::first::forced::{Manner, Tight};
use crate::first::lattice::{Directions, growing_order};
use crate::first::period::Periods;
use crate::first::{forced, windows};
use crate::graph::ids::{Color, Edge, UNCOLORED, palette_of, unordered};
use crate::moves::evict::{Evictions, Turn};
use crate::rules::Model;
use crate::rules::reach::Reach;
use crate::util::budget::Budget;
use crate::util::tuning::budget;
use crate::util::tuning::first::{
    GROWING_MOVES, LATTICE_DEGREE, SWEPT_DEGREE, growing_steps, most_seam_holes,
};
use crate::{Effort, Work};

/// Colors a model of which `bound` is known.
pub(super) fn color(model: &Model, bound: Bound, settings: Settings) -> Outcome {
    let steps = steps(model, settings.effort);
    if steps == 0 || !may_be_lattice(model) {
        return improve(model, first_coloring::color(model, bound, settings), steps, settings);
    }
    // A search is likely, and its order makes the first coloring quicker too.
    in_growing_order(model, |model, _| {
        let mut first = first_coloring::color(model, bound, settings);
        raise_by_cliques(model, &mut first, steps, settings);
        search(model, first, steps, settings)
    })
}

fn may_be_lattice(model: &Model) -> bool {
    model.distance > 1 && model.graph().max_degree() <= LATTICE_DEGREE
}

pub(super) fn steps(model: &Model, effort: Effort) -> u64 {
    let edges = model.num_edges() as u64;
    match effort {
        Effort::Fast if model.names_colors() => budget::brief_search(edges),
        Effort::Fast => 0,
        Effort::Default => budget::rule_search(edges),
        Effort::Best => u64::MAX,
    }
}

/// Brings a coloring and its bound together, as far as `steps` allow.
pub(super) fn improve(
    model: &Model,
    mut first: Outcome,
    steps: u64,
    settings: Settings,
) -> Outcome {
    raise_by_cliques(model, &mut first, steps, settings);
    let may_grow = model.distance > 1 || forced::applies(model, first.bound.colors());
    if settings.effort == Effort::Fast || steps == 0 || !may_grow || first.is_settled() {
        return search(model, first, steps, settings);
    }
    in_growing_order(model, |model, order| {
        first.colors = order.iter().map(|&edge| first.colors[edge]).collect();
        search(model, first, steps, settings)
    })
}

/// In this order the edges that the search looks at together are close in memory, too.
fn in_growing_order(model: &Model, solve: impl FnOnce(&Model, &[Edge]) -> Outcome) -> Outcome {
    let order = growing_order(model);
    let best = solve(&model.part(&order), &order);
    Outcome { colors: unordered(&order, &best.colors), ..best }
}

fn raise_by_cliques(model: &Model, first: &mut Outcome, steps: u64, settings: Settings) {
    let edges = model.num_edges() as u64;
    let is_worthwhile = steps > 0 || model.distance > 1 || edges < 1 << 16;
    if !model.is_graph() && is_worthwhile && !first.is_settled() {
        let (bound, enough) = (&mut first.bound, complete_palette(&first.colors));
        let mut budget = settings.budget(budget::first_cliques(edges));
        Cliques::new(model, bound).search(model, (bound, enough), &mut budget);
        settings.report("cliques", &first.bound, || score(&first.colors));
    }
}

/// The colors of a coloring, or more than any if it has holes.
fn complete_palette(colors: &[Color]) -> u32 {
    if colors.contains(&UNCOLORED) { u32::MAX } else { palette_of(colors) }
}

fn search(model: &Model, first: Outcome, steps: u64, settings: Settings) -> Outcome {
    if steps == 0 || model.num_edges() == 0 || first.is_settled() {
        return first;
    }
    let Outcome { colors, bound, work } = first;
    let palette = complete_palette(&colors).min(model.most_colors());
    let evictions = Evictions::new(model, &colors, palette, settings.seed);
    let has_periods = may_be_lattice(model) && model.graph().is_pairs() && !model.names_colors();
    let (directions, periods) = (Directions::find(model), has_periods.then(|| Periods::new(model)));
    let ruled = Ruled { evictions, cliques: None, tight: None, directions, periods, work };
    let mut schedule = Schedule::new(ruled, model.num_edges(), bound, settings);
    schedule.offer(colors);

    let (edges, mut budget) = (model.num_edges() as u64, settings.budget(steps));
    if settings.effort != Effort::Fast {
        let mut growing = settings.budget(growing_steps(edges, schedule.bound.colors()));
        if !schedule.search.grow_freely(&schedule.bound, settings, &mut growing) {
            sweep(&mut schedule, settings);
        }
    }
    schedule.take_turns(&mut budget);
    if !schedule.is_settled() {
        thin_last_class(&mut schedule, &mut settings.budget(budget::brief_search(edges)));
    }
    schedule.finish()
}

/// Lets the search go on from a pattern with seams, which a lattice has where none fits exactly.
fn sweep(schedule: &mut Schedule<Ruled>, settings: Settings) {
    let model = schedule.search.evictions.model;
    let is_lattice = model.distance > 1 && model.graph().max_degree() <= SWEPT_DEGREE;
    if !is_lattice || model.has_pins() || model.has_shared_resources() || model.max_colors.is_some()
    {
        return;
    }
    let (fewest, before) = (schedule.bound.colors(), schedule.search.colors());
    let mut tight = (fewest..fewest + 2).take_while(|&palette| palette < palette_of(&before));
    let swept = tight.find_map(|palette| schedule.search.sweep(palette, settings));
    let colors = swept.unwrap_or(before);
    schedule.search.evictions.reset(&colors, palette_of(&colors));
    schedule.report("sweep");
}

/// The search has ended a color below the best coloring, with a few holes. Giving only those the
/// last color leaves it to fewer edges than the best coloring does.
fn thin_last_class(schedule: &mut Schedule<Ruled>, budget: &mut Budget) {
    let Score { holes, colors } = schedule.search.score();
    if holes > 0 && schedule.best_score() == Some(Score { holes: 0, colors: colors + 1 }) {
        schedule.search.set_palette(colors + 1);
        schedule.search.close_holes(0, budget);
    }
}

/// The search by evictions.
struct Ruled<'m> {
    evictions: Evictions<'m>,
    cliques: Option<Cliques>,
    /// The cliques that need every color, once they have been looked for.
    tight: Option<Tight>,
    directions: Option<Directions>,
    periods: Option<Periods<'m>>,
    work: Work,
}

impl Ruled<'_> {
    /// Tries forced moves from a new spot, with no more colors than the bound.
    fn grow(
        &mut self,
        (bound, manner): (&Bound, Manner),
        settings: Settings,
        budget: &mut Budget,
    ) -> bool {
        let (Self { evictions, directions, tight, .. }, palette) = (self, bound.colors());
        if bound.score.holes > 0 || !forced::applies(evictions.model, palette) {
            return false;
        }
        let directions = directions.as_ref().filter(|_| !evictions.model.names_colors());
        let model = evictions.model;
        let at_vertices = LazyCell::new(|| Tight::at_vertices(model, palette));
        let tight =
            tight.as_ref().filter(|it| it.palette == palette).unwrap_or_else(|| &at_vertices);
        let Evictions { conflicts, random, .. } = &mut *evictions;
        let grown = directions.map(Some).into_iter().chain([None]).find_map(|directions| {
            let colors = |edge| directions.and_then(|it| it.colors(edge, palette));
            let allowed = (tight, |edge| colors(edge).unwrap_or(0..palette));
            forced::grow(conflicts, allowed, manner, random, budget)
        });
        let Some(colors) = grown else { return false };
        evictions.reset(&colors, palette);
        settings.report("forced moves", bound, || score(&colors));
        true
    }

    /// Grows from a new spot, and then with one guess at a period after another.
    fn grow_anew(&mut self, bound: &Bound, settings: Settings, budget: &mut Budget) {
        let mut is_grown =
            budget.share(budget.left() / 4, |budget| self.grow_freely(bound, settings, budget));
        while !is_grown
            && let Some(periods) = &mut self.periods
            && let Some(alike) = periods.next(&mut self.evictions.random, budget)
        {
            is_grown = self.grow((bound, Manner::Periodic(&alike)), settings, budget);
        }
    }

    fn grow_freely(&mut self, bound: &Bound, settings: Settings, budget: &mut Budget) -> bool {
        [Manner::Quick, Manner::Careful]
            .into_iter()
            .any(|it| self.grow((bound, it), settings, budget))
    }

    /// Colors the edges in order, and closes each hole at the front or not at all. Holes stay only
    /// along seams, and take further colors. If they are all over, this gives up.
    fn sweep(&mut self, palette: u32, settings: Settings) -> Option<Vec<Color>> {
        let model = self.evictions.model;
        self.evictions.reset(&vec![UNCOLORED; model.num_edges()], palette);
        let (mut budget, mut holes) = (settings.budget(u64::MAX), 0);
        for edge in model.graph().edge_ids() {
            let colors = self.directions.as_ref().and_then(|it| it.colors(edge, palette));
            let colors = colors.unwrap_or(0..palette);
            // The lowest free color keeps a growing pattern regular.
            let first = Some(colors.start);
            let turn = Turn { colors, first, moves: GROWING_MOVES };
            holes += usize::from(!self.evictions.close(edge, &turn, &mut budget));
            let is_slow =
                budget.is_spent() || budget.spent() > growing_steps(edge.0.into(), palette);
            if holes > most_seam_holes(edge.index()) || is_slow {
                return None;
            }
        }
        let mut colors = self.colors();
        windows::fill(model, &mut colors, u32::MAX, settings.deadline);
        Some(colors)
    }
}

impl Search for Ruled<'_> {
    fn model(&self) -> &Model<'_> {
        self.evictions.model
    }

    fn max_colors(&self) -> Option<u32> {
        self.evictions.model.max_colors
    }

    fn colors(&self) -> Vec<Color> {
        self.evictions.state.colors()
    }

    fn finish(self) -> (Vec<Color>, Work) {
        (self.colors(), self.work)
    }

    fn score(&self) -> Score {
        Score { holes: self.evictions.holes.len(), colors: self.evictions.palette() }
    }

    fn random_hole(&mut self) -> Edge {
        self.evictions.holes[self.evictions.random.below(self.evictions.holes.len())]
    }

    fn set_palette(&mut self, palette: u32) {
        self.evictions.set_palette(palette);
    }

    fn overwrite(&mut self, colors: &[(Edge, Color)]) {
        self.evictions.overwrite(colors.iter().copied());
    }

    fn close_holes(&mut self, spare: usize, budget: &mut Budget) -> bool {
        self.evictions.search(spare, budget);
        true
    }

    fn try_shortcuts(
        &mut self,
        bound: &mut Bound,
        enough: u32,
        settings: Settings,
        budget: &mut Budget,
    ) {
        let model = self.evictions.model;
        if !model.is_graph() && budget.left() > model.num_edges() as u64 {
            let cliques = self.cliques.get_or_insert_with(|| Cliques::new(model, bound));
            budget
                .share(budget.left() / 2, |budget| cliques.search(model, (bound, enough), budget));
        }
        let palette = bound.colors();
        if palette < enough && forced::applies(model, palette) {
            if model.distance > 1 && self.tight.as_ref().is_none_or(|it| it.palette != palette) {
                let (edges, reach) =
                    (Vec::from_iter(model.graph().edge_ids()), &mut Reach::new(model));
                let cliques = budget
                    .afford(edges.len() as u64)
                    .and_then(|()| clique::tight((model, reach), &edges, palette, budget));
                self.tight = cliques.map(|cliques| Tight::new(model, palette, cliques));
            }
            self.grow_anew(bound, settings, budget);
        }
    }
}
