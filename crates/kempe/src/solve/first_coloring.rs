//! The first coloring under rules: from an easier job where there is one, or else by first fit.

use super::completion::Completion;
use super::{Outcome, Settings, balance, plain, ruled, score};
use crate::bound::{Bound, Score};
use crate::first::{admit, largest_subgraph, ports, windows};
use crate::graph::components::Components;
use crate::graph::ids::{Color, UNCOLORED, class_sizes, palette_of};
use crate::graph::twins::earlier_twins;
use crate::rules::Model;
use crate::rules::ranking::rename;
use crate::util::tuning::budget;
use crate::{Effort, Reason, Work};

/// A coloring that has holes only where the colors have a limit.
pub(super) fn color(model: &Model, bound: Bound, settings: Settings) -> Outcome {
    let mut first = Outcome { colors: Vec::new(), bound, work: Work::default() };
    let is_restricted = model.names_colors() || model.max_colors.is_some();
    if model.num_edges() == 0 {
        return first;
    }
    if model.is_graph() && !is_restricted {
        by_ports(model, &mut first, settings);
        return first;
    }
    if !model.is_graph() || model.max_colors.is_some() {
        first.colors = model.pinned_coloring();
        windows::fill(model, &mut first.colors, model.most_colors(), settings.deadline);
        settings.report("first fit", &first.bound, || score(&first.colors));
    }
    if model.is_graph() && first.bound.score.holes > 0 && !first.is_settled() {
        by_largest_subgraph(model, &mut first, settings);
    }
    let may_search = settings.effort != Effort::Fast;
    if !first.is_settled() && (model.is_graph() || model.has_pins() && may_search) {
        by_relaxing(model, &mut first, settings);
    } else if !first.is_settled() && may_search && !is_restricted && !model.has_shared_resources() {
        by_thickening(model, &mut first, settings);
    }
    first
}

impl Outcome {
    pub(super) fn is_settled(&self) -> bool {
        self.score().is_some_and(|score| score <= self.bound.score)
    }

    fn score(&self) -> Option<Score> {
        (!self.colors.is_empty()).then(|| score(&self.colors))
    }

    fn offer(&mut self, stage: &'static str, colors: Vec<Color>, settings: Settings) {
        settings.report(stage, &self.bound, || score(&colors));
        if self.score().is_none_or(|best| score(&colors) < best) {
            self.colors = colors;
        }
    }
}

/// Capacities become ports, and a cap is met by evening out enough classes (de Werra).
fn by_ports(model: &Model, first: &mut Outcome, mut settings: Settings) {
    let ports = ports::split(model);
    if model.has_capacities() {
        // König's theorem costs no search, and a proof about the ports would say nothing.
        let is_bipartite = ports::are_oriented(model) || Components::if_bipartite(&ports).is_some();
        if is_bipartite || settings.effort == Effort::Best {
            settings.effort = Effort::Default;
        }
    }
    let mut coloring = plain::color(&ports, first.bound.reason.clone(), settings);
    if !model.has_capacities() {
        first.bound.raise(coloring.reason);
    }
    if let Some(size) = model.class_size {
        let palette = coloring.num_colors.max(model.num_edges().div_ceil(size as usize));
        let (open, colors) = (vec![true; palette], &mut coloring.colors);
        coloring.work += balance::by_paths(&ports, colors, &open, |_, _| true);
        settings.report("even classes", &first.bound, || score(colors));
    }
    (first.colors, first.work) = (coloring.colors, coloring.work);
}

/// Solves the job as if every color were allowed, names the classes to agree with the pins, and
/// mends what does not fit. A few pins then cost no color even where the pattern is rigid.
fn by_relaxing(model: &Model, first: &mut Outcome, settings: Settings) {
    let relaxed = solve_easier(&model.relaxed(), &first.bound.reason, settings);
    first.bound.raise(relaxed.bound.reason);
    first.work += relaxed.work;
    let (mut colors, pins) = (relaxed.colors, model.pinned_coloring());
    if let Some(most) = model.max_colors {
        keep_largest_classes(&mut colors, most);
    }
    let palette = palette_of(&colors).max(first.bound.colors()).min(model.most_colors());
    rename(&mut colors, &pins, &vec![false; palette as usize]);
    let mut completion = Completion::new(model, &[], settings);
    let colors = completion.complete_anyhow(admit::overlay(model, &pins, &colors), palette);
    first.work += completion.work;
    first.offer("allowed colors", colors, settings);
}

/// Solves a job that only prepares another, with a part of that one's steps. No fewer colors than
/// the `known` reason shows are sought.
fn solve_easier(model: &Model, known: &Reason, settings: Settings) -> Outcome {
    let mut bound = Bound::by_counting(model);
    bound.raise(known.clone());
    let effort = if settings.effort == Effort::Best { Effort::Default } else { settings.effort };
    let settings = Settings { effort, observer: None, ..settings };
    let first = color(model, bound, settings);
    let steps = if model.is_graph() { 0 } else { ruled::steps(model, effort) / 4 };
    ruled::improve(model, first, steps, settings)
}

fn keep_largest_classes(colors: &mut [Color], most: u32) {
    let mut by_size: Vec<_> = class_sizes(colors).into_iter().zip(0..).collect();
    by_size.sort_by_key(|&(size, _)| std::cmp::Reverse(size));
    let mut names = vec![UNCOLORED; by_size.len()];
    (0..most).zip(by_size).for_each(|(name, (_, class)): (_, (_, usize))| names[class] = name);
    colors.iter_mut().for_each(|color| *color = names[*color as usize]);
}

/// On a bipartite graph a flow tells the most edges that fit, and which.
fn by_largest_subgraph(model: &Model, first: &mut Outcome, settings: Settings) {
    let (edges, most) = (model.num_edges(), model.most_colors());
    let mut budget = settings.budget(budget::repair(edges as u64));
    let Some(chosen) = largest_subgraph::find(model, most, &mut budget) else { return };
    first.bound.raise_holes(edges - chosen.len());
    let settings = Settings { effort: Effort::Default, ..settings };
    let part = solve_easier(&model.relaxed().part(&chosen), &Reason::NoEdges, settings);
    let mut colors = vec![UNCOLORED; edges];
    chosen.into_iter().zip(part.colors).for_each(|(edge, color)| colors[edge] = color);
    let mut colors = admit::overlay(model, &model.pinned_coloring(), &colors);
    windows::fill(model, &mut colors, most, settings.deadline);
    first.offer("largest subgraph", colors, settings);
}

/// Where many edges are repeated, colors one of each, and widens each class to hold the repeats.
fn by_thickening(model: &Model, first: &mut Outcome, settings: Settings) {
    let edges: Vec<_> = model.graph().edge_ids().collect();
    // For each edge: the place of its first twin among the single edges, and its own among theirs.
    let (mut singles, mut places) = (Vec::new(), Vec::<(usize, u32)>::new());
    for (&edge, twin) in edges.iter().zip(earlier_twins(model.graph(), &edges)) {
        let twin = twin.filter(|_| !model.graph().ends(edge).is_empty());
        let after_twin = twin.map(|twin| places[twin as usize]).map(|(at, rank)| (at, rank + 1));
        places.push(after_twin.unwrap_or((singles.len(), 0)));
        singles.extend(twin.is_none().then_some(edge));
    }
    if 3 * singles.len() > 2 * edges.len() {
        return;
    }
    let thin = solve_easier(&model.part(&singles), &Reason::NoEdges, settings).colors;
    let mut ends = vec![0; palette_of(&thin) as usize + 1];
    for &(single, rank) in &places {
        let width = &mut ends[thin[single] as usize + 1];
        *width = (rank + 1).max(*width);
    }
    (1..ends.len()).for_each(|class| ends[class] += ends[class - 1]);
    let colors = places.into_iter().map(|(single, rank)| ends[thin[single] as usize] + rank);
    first.offer("repeated edges", colors.collect(), settings);
}
