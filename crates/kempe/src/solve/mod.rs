//! The one solver: a first coloring, then search and proof in turns, then the lesser aims.
//!
//! [`schedule`] takes the turns for every job. [`plain`] prepares it for a graph without rules,
//! with the quick moves and the theorems that only those have, and [`ruled`] for any other, by way
//! of the plain case wherever a theorem allows.

pub(crate) mod balance;
mod completion;
mod first_coloring;
mod plain;
mod ruled;
mod schedule;
mod start;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::bound::{Bound, Score};
use crate::graph::ids::{Color, Edge, UNCOLORED, palette_of, unordered};
use crate::rules::ranking::Ranking;
use crate::rules::reach::check_distance;
use crate::rules::{Model, Rules};
use crate::stage::Observer;
use crate::util::budget::{Budget, Deadline};
use crate::util::random::Random;
use crate::util::tuning::budget::TIME_FOR_AIMS;
use crate::{Coloring, Effort, Error, Graph, Hypergraph, Reason, Stage, Work};

#[derive(Clone, Copy, Default)]
pub(crate) struct Settings<'a> {
    pub(crate) effort: Effort,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) deadline: Deadline<'a>,
    pub(crate) observer: Option<&'a Observer>,
}

/// What the caller asks for beyond the rules.
pub(crate) struct Aims<'a> {
    pub(crate) start: Option<&'a [Option<u32>]>,
    pub(crate) balance: bool,
}

/// A coloring that keeps the rules, and what is known about it.
struct Outcome {
    colors: Vec<Color>,
    bound: Bound,
    work: Work,
}

impl<'a> Settings<'a> {
    fn budget(&self, steps: u64) -> Budget<'a> {
        Budget::new(steps, self.deadline)
    }

    /// Tells the observer, if there is one, what a stage has left.
    fn report(&self, name: &'static str, bound: &Bound, left: impl FnOnce() -> Score) {
        if let Some(Observer(observe)) = self.observer {
            let (left, lower_bound) = (left(), bound.colors() as usize);
            observe(Stage {
                name,
                colors: left.colors as usize,
                uncolored: left.holes,
                lower_bound,
            });
        }
    }

    /// The order in which the edges are taken. Seed 0 keeps theirs, which is the quickest.
    fn shuffled(&self, edges: usize) -> Option<Vec<Edge>> {
        (self.seed != 0).then(|| {
            let mut order: Vec<_> = (0..edges as u32).map(Edge).collect();
            Random::new(self.seed).shuffle(&mut order);
            order
        })
    }

    fn stopped_early(&self, coloring: &Coloring) -> bool {
        self.effort != Effort::Fast && !coloring.is_optimal() && self.deadline.has_passed()
    }
}

fn score(colors: &[Color]) -> Score {
    let holes = colors.iter().map(|&color| u32::from(color == UNCOLORED)).sum::<u32>() as usize;
    Score { holes, colors: palette_of(colors) }
}

/// Colors a graph that has no rules and no start.
pub(crate) fn color_plain(graph: &Graph, settings: Settings) -> Coloring {
    let reason = Reason::max_degree(graph);
    let coloring = match settings.shuffled(graph.num_edges()) {
        None => plain::color(graph, reason, settings),
        Some(order) => {
            let shuffled = plain::color(&graph.reordered(&order), reason, settings);
            Coloring { colors: unordered(&order, &shuffled.colors), ..shuffled }
        }
    };
    Coloring { stopped_early: settings.stopped_early(&coloring), ..coloring }
}

/// Colors under any rules, of which the `pins` break none.
pub(crate) fn color(
    graph: Cow<Hypergraph>,
    (rules, mut pins): (&Rules, Vec<Color>),
    aims: Aims,
    settings: Settings,
) -> Result<Coloring, Error> {
    let (max_degree, mut ranking) = (graph.max_degree(), Ranking::new(rules.is_calendar()));
    ranking.rank(&mut pins);
    let mut model = Model::new(graph, rules, pins);
    check_distance(&model)?;
    let order = settings.shuffled(model.num_edges());
    if let Some(order) = &order {
        model = model.part(order);
    }

    let bound = Bound::by_counting(&model);
    let start = aims.start.map(|start| start::Start::new((&model, &bound), start, &mut ranking));
    let start = start.filter(start::Start::says_anything);
    let mut search = settings;
    if aims.balance || start.is_some() {
        search.deadline = settings.deadline.leaving(TIME_FOR_AIMS);
    }
    let Outcome { mut colors, bound, mut work } = match &start {
        Some(start) => start.color(&model, bound, search, settings.deadline),
        None => ruled::color(&model, bound, search),
    };
    if aims.balance {
        let start = start.as_ref().map_or(&[][..], start::Start::colors);
        work += balance::under_rules(&model, &mut colors, start, settings);
        settings.report("balance", &bound, || score(&colors));
    }

    let num_colors = model.count(&colors);
    let extra_colors = if model.has_pins() { start::beyond_usual(&model, num_colors) } else { 0 };
    if ranking.is_in_use() || num_colors < palette_of(&colors) {
        ranking.unrank(&mut colors);
    }
    if let Some(order) = &order {
        colors = unordered(order, &colors);
    }
    let changed = aims.start.unwrap_or_default().iter().zip(&colors).enumerate();
    let changed = changed.filter(|(_, (old, new))| old.is_some_and(|old| old != **new));
    let may_be_uncolored = 0..if model.max_colors.is_some() { colors.len() } else { 0 };
    let uncolored = may_be_uncolored.filter(|&edge| colors[edge] == UNCOLORED);
    let coloring = Coloring {
        recolored: changed.map(|(edge, _)| edge).collect(),
        uncolored: uncolored.collect(),
        extra_colors: extra_colors as usize,
        best_possible: [bound.score.holes, bound.score.colors as usize],
        ..Coloring::new((colors, num_colors), max_degree, bound.reason, work)
    };
    Ok(Coloring { stopped_early: search.stopped_early(&coloring), ..coloring })
}
