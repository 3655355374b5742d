//! A partial coloring of a plain graph, its holes, and the quick moves that close them.

use super::path;
use super::repair::{Limits, Repair};
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::{MissingIndex, PartialColoring, Table};
use crate::util::random::Random;

pub(crate) struct Chains<'g, M> {
    pub(crate) chi: Table<'g, M>,
    pub(crate) holes: Vec<Edge>,
    pub(crate) random: Random,
    repair: Repair,
    fans: u64,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    NoFan,
    OutOfSteps,
}

impl<'g, M: MissingIndex> Chains<'g, M> {
    pub(crate) fn new(chi: Table<'g, M>, holes: Vec<Edge>, seed: u64) -> Self {
        Self { chi, holes, random: Random::new(seed), repair: Repair::default(), fans: 0 }
    }

    /// The work so far, in steps of about equal time. A step compares longer bitsets where there are
    /// more colors, and setting up a fan takes a few.
    pub(crate) fn steps(&self) -> u64 {
        let weight = 1 + u64::from(self.chi.graph().delta().min(4096)) / 512;
        (self.chi.steps() + 8 * self.fans) * weight
    }

    /// Colors `edge` with a multi-fan at `center`, if one can be primed within the limits.
    #[inline]
    pub(crate) fn color_by_fan(&mut self, edge: Edge, center: Vertex, limits: Limits) -> bool {
        self.fans += 1;
        self.repair.color_quickly(&mut self.chi, (edge, center), limits, &mut self.random)
    }

    /// Flips the path that alternates a color missing at each end of `edge`. That frees a color
    /// for the edge, unless the path joins its ends.
    pub(crate) fn color_by_flip(&mut self, edge: Edge, limits: Limits) -> bool {
        let (u, v) = self.chi.ends(edge);
        let [a, b] = [u, v].map(|end| self.chi.random_missing(end, &mut self.random));
        let is_free = limits.allow_flip(&mut self.chi, v, [a, b])
            && path::flip(&mut self.chi, v, [a, b]) != u;
        if is_free {
            self.chi.paint(edge, a);
        }
        is_free
    }

    /// Colors all holes, unless a fan fails or `most_steps` more steps do not suffice.
    pub(crate) fn fill_holes(&mut self, limits: Limits, most_steps: u64) -> Result<(), Stop> {
        let last_step = self.steps().saturating_add(most_steps);
        // Walks are quicker than fans, but come with no bound. What they leave is repaired in the
        // paper's random order.
        let blocked = self.walk_holes(most_steps.min(4 * self.chi.graph().num_edges() as u64));
        self.holes.extend(blocked);
        self.random.shuffle(&mut self.holes);
        while let Some(&edge) = self.holes.last() {
            if self.steps() >= last_step {
                return Err(Stop::OutOfSteps);
            }
            self.chi.prefetch_for(&self.holes);
            if !self.color_by_fan(edge, self.chi.lighter_end(edge), limits) {
                return Err(Stop::NoFan);
            }
            self.holes.pop();
        }
        Ok(())
    }

    /// Changes the number of colors on offer. The edges of those that go become holes.
    pub(crate) fn set_palette(&mut self, palette: u32) {
        if palette < self.chi.palette() {
            for edge in self.chi.graph().edge_ids() {
                if (palette..UNCOLORED).contains(&self.chi.color(edge)) {
                    self.chi.erase(edge);
                    self.holes.push(edge);
                }
            }
        }
        self.chi.set_palette(palette);
    }

    /// Gives the edges these colors, whatever they had. The result must be proper.
    pub(crate) fn overwrite(&mut self, colors: impl Iterator<Item = (Edge, Color)> + Clone) {
        colors.clone().for_each(|(edge, _)| self.chi.clear(edge));
        colors.for_each(|(edge, color)| self.chi.paint(edge, color));
        self.holes.retain(|&edge| !self.chi.is_colored(edge));
    }
}
