//! The search on a plain graph, with too few colors for every fan to succeed.
//!
//! The uncolored edges, or holes, take turns. A hole walks along the path that alternates a color
//! missing at each of its ends. That closes it unless the path joins the two ends in an odd cycle.
//! Then a fan may close it; and if not, it wanders off, and changes a missing color for next time.

use crate::graph::ids::{Edge, Vertex};
use crate::moves::chains::Chains;
use crate::moves::path;
use crate::moves::repair::Limits;
use crate::state::{MissingIndex, PartialColoring};
use crate::util::budget::Budget;
use crate::util::tuning::moves::{STEPS_PER_WALK, TRAPPED};

impl<M: MissingIndex> Chains<'_, M> {
    /// Searches while the budget lasts. Returns whether the holes seem stuck: their number falls
    /// more slowly than the longest paths would explain, or has not fallen for several turns each.
    pub(crate) fn search(&mut self, budget: &mut Budget) -> bool {
        let steps = budget.left();
        let steps_per_walk = STEPS_PER_WALK.max(4 * self.chi.graph().order() as u64);
        let at_first = self.holes.len();
        let (mut fewest, mut since_fewest, mut since_closed) = (at_first, 0, 0);
        while !self.holes.is_empty() && !budget.is_spent() {
            let (before, first_step) = (self.holes.len(), self.steps());
            let last_step = first_step + steps_per_walk.min(budget.left());
            let mut blocked = self.walk_holes(last_step - self.steps());
            let turns = blocked.len();
            blocked.retain_mut(|hole| {
                self.steps() >= last_step || !self.close_or_wander(hole, Limits::SHORT_FAN)
            });
            // Those that have not had their turn stay last, and so come first.
            self.holes.splice(..0, blocked);

            let holes = self.holes.len();
            since_closed = if holes < before { 0 } else { since_closed + turns };
            since_fewest = if holes < fewest { 0 } else { since_fewest + turns };
            fewest = fewest.min(holes);
            if since_closed > TRAPPED * holes && holes <= fewest + 2 {
                self.kick();
                since_closed = 0;
            }
            budget.spend(self.steps() - first_step);
        }
        let explained = (at_first - fewest) as u64 * 4 * self.chi.graph().order() as u64;
        !self.holes.is_empty() && (explained < steps || since_fewest > 3 * self.holes.len())
    }

    /// Closes the hole by a fan, or else slides it a few edges on and swaps a color missing at one
    /// of its ends for another.
    pub(crate) fn close_or_wander(&mut self, hole: &mut Edge, limits: Limits) -> bool {
        if self.color_by_fan(*hole, self.chi.lighter_end(*hole), limits) {
            return true;
        }
        let mut behind = self.random_end(*hole);
        for _ in 0..1 + self.random.below(3) {
            let color = self.chi.random_missing(behind, &mut self.random);
            let Some(next) = path::slide(&mut self.chi, *hole, behind, color) else { return true };
            (behind, *hole) = (self.chi.other_end(*hole, behind), next);
        }
        let end = self.random_end(*hole);
        let missing = self.chi.random_missing(end, &mut self.random);
        let other = self.random.below(self.chi.palette() as usize) as u32;
        if limits.allow_flip(&mut self.chi, end, [other, missing]) {
            path::flip(&mut self.chi, end, [other, missing]);
        }
        false
    }

    /// Opens a hole beside another. Flips alone can keep a structured coloring's structure for good.
    fn kick(&mut self) {
        let place = self.random.below(self.holes.len());
        let end = self.random_end(self.holes[place]);
        let color = self.random.below(self.chi.palette() as usize) as u32;
        if let Some(edge) = self.chi.edge_at(end, color) {
            self.chi.erase(edge);
            self.holes.push(edge);
        }
    }

    fn random_end(&mut self, edge: Edge) -> Vertex {
        let (u, v) = self.chi.ends(edge);
        [u, v][self.random.below(2)]
    }
}
