//! The cycles and paths that two links at each vertex form, cut into stretches between posts.
//!
//! Following one long cycle would wait for memory at every step. Stretches are followed many at a
//! time, so the waits overlap. And after a change only the stretches at it are followed again: the
//! parities of all cycles come from the posts alone.

use super::rest::{Canvas, Link, Rest};
use crate::graph::ids::{Color, Vertex};
use crate::util::budget::Budget;
use crate::util::memory::{filled, prefetch};
use crate::util::random::Random;
use crate::util::tuning::moves::AT_ONCE;
use crate::util::tuning::peel::STRETCH;

/// Post p has the gates 2p and 2p + 1, one for each of its links.
type Gate = u32;

/// The color of some link: that of a gate's link, or the other one.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Relative(u32);

impl Relative {
    const UNKNOWN: Self = Self(u32::MAX);
    /// In place of a gate, where a path ends.
    const OPEN: Self = Self(u32::MAX - 1);
    const POST: u32 = 1 << 31;

    fn new(gate: Gate, is_other: bool) -> Self {
        Self(gate << 1 | u32::from(is_other))
    }

    fn gate(self) -> usize {
        (self.0 & !Self::POST) as usize >> 1
    }

    fn is_other(self) -> bool {
        self.0 & 1 == 1
    }

    fn is_post(self) -> bool {
        self != Self::UNKNOWN && self.0 & Self::POST != 0
    }
}

pub(super) struct OddCycle {
    /// The post whose two links have one color.
    pub(super) seam: Vertex,
    pub(super) somewhere: Vertex,
}

pub(super) struct Cycles {
    /// For each vertex, the color of its first link.
    firsts: Vec<Relative>,
    posts: Vec<Vertex>,
    /// For each gate, its color by the gate at the other end of its stretch.
    across: Vec<Relative>,
    /// For each gate, which of the two colors it has.
    colors: Vec<Option<bool>>,
}

/// A walk that is about to leave `from` by `link`.
struct Walk {
    gate: Gate,
    from: Vertex,
    link: Link,
    is_other: bool,
}

impl Cycles {
    pub(super) fn new(rest: &Rest) -> Self {
        let firsts = filled(rest.order(), Relative::UNKNOWN);
        let mut cycles = Self { firsts, posts: Vec::new(), across: Vec::new(), colors: Vec::new() };
        let vertices = (0..rest.order() as u32).map(Vertex);
        let gates: Vec<_> =
            vertices.clone().step_by(STRETCH).flat_map(|v| cycles.post(v)).collect();
        cycles.follow(rest, &gates);
        for v in vertices {
            if cycles.firsts[v] == Relative::UNKNOWN {
                let gates = cycles.post(v);
                cycles.follow(rest, &gates);
            }
        }
        cycles
    }

    /// Follows the stretches at the vertices whose links have `changed`.
    pub(super) fn mend(&mut self, rest: &Rest, changed: &[Vertex], budget: &mut Budget) {
        let gates: Vec<_> = changed.iter().flat_map(|&v| self.post(v)).collect();
        budget.spend(self.follow(rest, &gates));
    }

    /// Makes `v` a post, whose stretches are yet to be followed.
    fn post(&mut self, v: Vertex) -> [Gate; 2] {
        if !self.firsts[v].is_post() {
            self.firsts[v].0 = Relative::new(self.across.len() as Gate, false).0 | Relative::POST;
            self.posts.push(v);
            self.across.extend([Relative::UNKNOWN; 2]);
        }
        let gate = self.firsts[v].gate();
        self.across[gate..gate + 2].fill(Relative::UNKNOWN);
        [gate as Gate, gate as Gate + 1]
    }

    /// Returns the number of steps.
    fn follow(&mut self, rest: &Rest, gates: &[Gate]) -> u64 {
        let (mut gates, mut walks, mut steps) = (gates.iter(), Vec::new(), 0);
        loop {
            while walks.len() < AT_ONCE
                && let Some(&gate) =
                    gates.find(|&&it| self.across[it as usize] == Relative::UNKNOWN)
            {
                let from = self.posts[gate as usize / 2];
                walks.push(Walk {
                    gate,
                    from,
                    link: rest.row(from)[gate as usize % 2],
                    is_other: false,
                });
            }
            if walks.is_empty() {
                return steps;
            }
            steps += walks.len() as u64;
            walks.retain_mut(|walk| self.step(rest, walk));
        }
    }

    /// Returns whether the walk goes on.
    #[inline]
    fn step(&mut self, rest: &Rest, walk: &mut Walk) -> bool {
        let Walk { gate, from, link, is_other } = *walk;
        if link.to == from {
            self.across[gate as usize] = Relative::OPEN;
            return false;
        }
        let row = rest.row(link.to);
        let is_second = row[0] != link.back_to(from);
        if self.firsts[link.to].is_post() {
            let far = self.firsts[link.to].gate() + usize::from(is_second);
            self.across[gate as usize] = Relative::new(far as Gate, is_other);
            self.across[far] = Relative::new(gate, is_other);
            return false;
        }
        self.firsts[link.to] = Relative::new(gate, is_other ^ is_second);
        *walk =
            Walk { gate, from: link.to, link: row[usize::from(!is_second)], is_other: !is_other };
        rest.prefetch(walk.link.to);
        prefetch(&self.firsts, walk.link.to.index());
        true
    }

    /// Gives the gates their colors, and returns the cycles around which they cannot alternate.
    pub(super) fn alternate(&mut self, random: &mut Random, budget: &mut Budget) -> Vec<OddCycle> {
        let (mut odd, mut passed) = (Vec::new(), Vec::new());
        self.colors.clear();
        self.colors.resize(self.across.len(), None);
        for (post, &seam) in self.posts.iter().enumerate() {
            passed.clear();
            // A cycle comes back by the second gate, and a path must be followed both ways.
            for first in [2 * post, 2 * post + 1] {
                let (mut gate, mut color) = (first, first % 2 == 1);
                while self.colors[gate].is_none() {
                    self.colors[gate] = Some(color);
                    passed.push(gate / 2);
                    let far = self.across[gate];
                    if far == Relative::OPEN {
                        break;
                    }
                    self.colors[far.gate()] = Some(color ^ far.is_other());
                    (gate, color) = (far.gate() ^ 1, color == far.is_other());
                }
            }
            if self.colors[2 * post] == self.colors[2 * post + 1] {
                odd.push(OddCycle {
                    seam,
                    somewhere: self.posts[passed[random.below(passed.len())]],
                });
            }
        }
        budget.spend(self.posts.len() as u64 / 2);
        odd
    }

    /// Colors the links with `first` and the next color, as the gates were last given theirs.
    pub(super) fn paint(&self, rest: &Rest, colors: &mut Canvas, first: Color) {
        for (v, relative) in (0..).map(Vertex).zip(&self.firsts) {
            let gate = relative.gate();
            let color = self.colors[gate] != Some(relative.is_other());
            let second =
                if relative.is_post() { self.colors[gate + 1] == Some(true) } else { !color };
            colors.paint((v, rest.row(v)[0]), first + Color::from(color));
            colors.paint((v, rest.row(v)[1]), first + Color::from(second));
        }
    }
}
