//! The one repair: colors an edge by a fan and at most one alternating path.
//!
//! Where only time counts, it takes the first way that it sees, as the paper does. Where each
//! recolored edge is a change to somebody's schedule, it looks for a fan that needs no path at both
//! ends, and failing that walks many paths side by side, and flips the shortest.

use super::fan::{Fan, Primed};
use super::path;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::PartialColoring;
use crate::util::random::Random;
use crate::util::tuning::moves::{GENTLE_PATIENCE, PATIENCE, SAMPLED, SHORT_FAN};

/// The most steps for one fan, and for one path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Limits {
    fan: Option<u64>,
    path: Option<usize>,
}

impl Limits {
    /// A repair never fails with min(Δ + μ, ⌊3Δ/2⌋) colors.
    pub(crate) const NONE: Self = Self { fan: None, path: None };

    pub(crate) const SHORT_FAN: Self = Self { fan: Some(SHORT_FAN), path: None };

    pub(crate) fn short_path(edges: usize) -> Self {
        Self { path: Some(edges), ..Self::SHORT_FAN }
    }

    /// Whether the alternating path from `start` is short enough to flip.
    pub(crate) fn allow_flip(
        self,
        chi: &mut impl PartialColoring,
        start: Vertex,
        colors: [Color; 2],
    ) -> bool {
        let Some(longest) = self.path else { return true };
        let length = path::walk(chi, start, colors).take(longest).count();
        chi.work().path_steps += length as u64;
        length < longest
    }
}

#[derive(Default)]
pub(crate) struct Repair {
    /// A fan at each end of the edge.
    fans: [Fan; 2],
    plans: Vec<Plan>,
}

/// Flip the path of `colors` from `start`, then shift a fan.
#[derive(Clone, Copy)]
struct Plan {
    start: Vertex,
    colors: [Color; 2],
    /// The plan fails if the path ends at one of these.
    dead_ends: [Vertex; 2],
    fan: usize,
    finish: Finish,
}

#[derive(Clone, Copy)]
enum Finish {
    /// The path leaves the center, as in Extend-Coloring.
    Extend(Primed),
    /// The path leaves this leaf, which then shares a missing color with the center.
    Shift(usize),
}

impl Repair {
    /// Colors `edge` with a multi-fan at `center`, if one can be primed within the limits.
    #[inline]
    pub(crate) fn color_quickly(
        &mut self,
        chi: &mut impl PartialColoring,
        (edge, center): (Edge, Vertex),
        limits: Limits,
        random: &mut Random,
    ) -> bool {
        let fan = &mut self.fans[0];
        fan.most_steps = limits.fan;
        let Some(primed) = fan.make_primed_multi_fan(chi, (edge, center), PATIENCE, |_| true)
        else {
            return false;
        };
        let mut c0 = UNCOLORED;
        if primed.earlier.is_some() {
            c0 = chi.random_missing(center, random);
            if !limits.allow_flip(chi, center, [primed.color, c0]) {
                return false;
            }
        }
        fan.extend_coloring(chi, primed, |_| c0);
        true
    }

    /// Colors `edge` with few changes, or changes nothing and returns false. Only edges that
    /// `may_move` are recolored. If all may, it succeeds on a bipartite graph with Δ colors too.
    pub(crate) fn color_gently(
        &mut self,
        chi: &mut impl PartialColoring,
        edge: Edge,
        (limits, may_move): (Limits, impl Fn(Edge) -> bool + Copy),
        random: &mut Random,
    ) -> bool {
        if let Some(color) = free_color(chi, edge, limits) {
            chi.paint(edge, color);
            return true;
        }
        let light = chi.lighter_end(edge);
        let centers = [light, chi.other_end(edge, light)];
        let mut primed = [None; 2];
        for (side, fan) in self.fans.iter_mut().enumerate() {
            fan.most_steps = limits.fan;
            primed[side] =
                fan.make_primed_multi_fan(chi, (edge, centers[side]), GENTLE_PATIENCE, may_move);
            if let Some(Primed { color, tip, earlier: None }) = primed[side] {
                fan.shift(chi, tip, color);
                return true;
            }
        }
        self.make_plans(chi, centers, primed, random);
        let (shortest, steps) = self.shortest_plan(chi, may_move);
        chi.work().path_steps += steps;
        let Some(Plan { start, colors, fan, finish, .. }) = shortest else {
            return false;
        };
        match finish {
            Finish::Extend(primed) => self.fans[fan].extend_coloring(chi, primed, |_| colors[1]),
            Finish::Shift(leaf) => {
                path::flip(chi, start, colors);
                self.fans[fan].shift(chi, leaf, colors[0]);
            }
        }
        true
    }

    fn make_plans(
        &mut self,
        chi: &impl PartialColoring,
        centers: [Vertex; 2],
        primed: [Option<Primed>; 2],
        random: &mut Random,
    ) {
        self.plans.clear();
        let missing = centers.map(|center| sample_missing(chi, center, random));
        for (fan, center) in centers.into_iter().enumerate() {
            let leaves = self.fans[fan].leaves();
            let from_leaf = |leaf: usize, colors, dead_end| Plan {
                start: leaves[leaf].vertex,
                colors,
                dead_ends: [center, dead_end],
                fan,
                finish: Finish::Shift(leaf),
            };
            for &c0 in &missing[fan] {
                self.plans
                    .extend(missing[1 - fan].iter().map(|&c1| from_leaf(0, [c0, c1], center)));
                if let Some(primed @ Primed { color: c1, tip, earlier: Some(earlier) }) =
                    primed[fan]
                {
                    // No path ends where it starts, so this plan cannot fail.
                    let (dead_ends, finish) = ([center; 2], Finish::Extend(primed));
                    self.plans.extend([
                        Plan { start: center, colors: [c1, c0], dead_ends, fan, finish },
                        from_leaf(earlier, [c0, c1], center),
                        from_leaf(tip, [c0, c1], leaves[earlier].vertex),
                    ]);
                }
            }
        }
    }

    /// Walks all the paths in step until one ends well. Returns the number of steps too.
    fn shortest_plan(
        &self,
        chi: &impl PartialColoring,
        may_move: impl Fn(Edge) -> bool,
    ) -> (Option<Plan>, u64) {
        let begin = |&plan: &Plan| (plan, plan.start, path::walk(chi, plan.start, plan.colors));
        let mut walks: Vec<_> = self.plans.iter().map(begin).collect();
        let (mut found, mut steps) = (None, 0);
        while found.is_none() && !walks.is_empty() {
            steps += walks.len() as u64;
            walks.retain_mut(|(plan, at, walk)| {
                let Some((edge, next)) = walk.next() else {
                    found = found.or((!plan.dead_ends.contains(at)).then_some(*plan));
                    return false;
                };
                *at = next;
                may_move(edge)
            });
        }
        (found, steps)
    }
}

/// A color missing at both ends of `edge`. Without limits it finds any, in O(w(e)) steps.
pub(crate) fn free_color(chi: &impl PartialColoring, edge: Edge, limits: Limits) -> Option<Color> {
    let most = limits.fan.map_or(usize::MAX, |steps| steps as usize);
    let light = chi.lighter_end(edge);
    let heavy = chi.other_end(edge, light);
    chi.common_missing(light, heavy)
        .or_else(|| chi.missing(heavy).take(most).find(|&color| chi.is_missing(light, color)))
}

/// The colors missing at `v`, or a few uniform ones, on which the paper's bound for paths rests.
fn sample_missing(chi: &impl PartialColoring, v: Vertex, random: &mut Random) -> Vec<Color> {
    let mut colors: Vec<_> = chi.missing(v).take(SAMPLED + 1).collect();
    if colors.len() > SAMPLED {
        colors.fill_with(|| chi.random_missing(v, random));
    }
    colors
}
