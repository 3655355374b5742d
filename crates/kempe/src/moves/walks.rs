//! Moves many holes along their alternating paths at once.
//!
//! A hole takes a color missing at the end behind it, from the edge that has it at the end ahead,
//! which becomes the hole. That is a path flip done one edge at a time, with two gains. It ends as
//! soon as the hole's ends share any missing color. And the coloring is proper between steps, so
//! holes can take steps in turn, and all wait for memory at the same time. On a large regular
//! graph nearly every step misses the cache twice, so that is several times faster than flipping.

use super::chains::Chains;
use crate::graph::ids::{Color, Edge, Vertex};
use crate::moves::path;
use crate::state::{MissingIndex, PartialColoring};
use crate::util::tuning::moves::AT_ONCE;

struct Walk {
    hole: Edge,
    behind: Vertex,
    ahead: Vertex,
    /// The colors missing behind and ahead.
    colors: [Color; 2],
    /// The hole's first place, and a later one. Coming back to either shows an odd cycle.
    landmarks: [Edge; 2],
    steps: u32,
}

enum Step {
    Moved,
    Ended,
    Blocked,
}

impl<M: MissingIndex> Chains<'_, M> {
    /// Walks the holes, from the last, until `most_steps` are spent. Those that cannot go on are
    /// taken out and returned.
    pub(crate) fn walk_holes(&mut self, most_steps: u64) -> Vec<Edge> {
        let (mut walks, mut blocked) = (Vec::new(), Vec::new());
        let last_step = self.steps().saturating_add(most_steps);
        while self.steps() < last_step {
            while walks.len() < AT_ONCE && !self.holes.is_empty() {
                self.chi.prefetch_for(&self.holes);
                walks.extend(self.holes.pop().and_then(|hole| self.start_walk(hole)));
            }
            if walks.is_empty() {
                break;
            }
            if walks.len() > 1 {
                self.prefetch_next_steps(&walks);
            }
            walks.retain_mut(|walk| match self.step(walk) {
                Step::Moved => true,
                Step::Ended => false,
                Step::Blocked => {
                    blocked.push(walk.hole);
                    false
                }
            });
        }
        self.holes.extend(walks.iter().map(|walk| walk.hole));
        blocked
    }

    #[inline]
    fn start_walk(&mut self, hole: Edge) -> Option<Walk> {
        let (behind, ahead) = self.chi.ends(hole);
        if let Some(color) = self.chi.common_missing(behind, ahead) {
            self.chi.paint(hole, color);
            return None;
        }
        let colors = [behind, ahead].map(|end| self.chi.random_missing(end, &mut self.random));
        Some(Walk { hole, behind, ahead, colors, landmarks: [hole; 2], steps: 0 })
    }

    /// The second loop needs what the first has asked for, so they are not one.
    #[inline]
    fn prefetch_next_steps(&self, walks: &[Walk]) {
        let next = |walk: &Walk| self.chi.edge_at(walk.ahead, walk.colors[0]);
        walks.iter().filter_map(next).for_each(|edge| self.chi.prefetch_edge(edge));
        for walk in walks {
            if let Some(edge) = next(walk) {
                self.chi.prefetch_vertex(self.chi.other_end(edge, walk.ahead), walk.colors);
            }
        }
    }

    #[inline]
    fn step(&mut self, walk: &mut Walk) -> Step {
        let Walk { hole, behind, ahead, colors: [color, other], .. } = *walk;
        if let Some(color) = self.chi.common_missing(behind, ahead) {
            self.chi.paint(hole, color);
            return Step::Ended;
        }
        // Another walk may have passed by and taken the color.
        if !self.chi.is_missing(behind, color) {
            self.holes.push(hole);
            return Step::Ended;
        }
        let Some(next) = path::slide(&mut self.chi, hole, behind, color) else {
            return Step::Ended;
        };
        let beyond = self.chi.other_end(next, ahead);
        (walk.hole, walk.behind, walk.ahead, walk.colors) = (next, ahead, beyond, [other, color]);
        if walk.landmarks.contains(&next) {
            return Step::Blocked;
        }
        // Other walks can lead this one onto a cycle that avoids its first place.
        walk.steps += 1;
        if walk.steps >= 16 && walk.steps.is_power_of_two() {
            walk.landmarks[1] = next;
        }
        Step::Moved
    }
}
