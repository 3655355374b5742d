//! The long search, which tries four ways of choosing moves, and gives more runs to the one that
//! has last closed holes the quickest.
//!
//! No one of them is enough. On the tests' jobs, each is the only one that finishes some.

use super::Evictions;
use crate::graph::ids::{Color, Edge, UNCOLORED};
use crate::util::budget::Budget;
use crate::util::tuning::evict::{
    COOLING_ODDS, EVEN_ODDS, FIRST_WEIGHT, GROWTH_PARTS, MOVES_ALONE, MOVES_PER_FADING,
    WEIGHT_PER_MOVE, shortest_run,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Temper {
    /// Each hole has short turns of its own, and wanders without melting the order around it. This
    /// suits large inputs and lattices.
    Alone,
    /// Weights fade, which packs edges with many conflicts tightly.
    Fading,
    /// No weights: moves that make no more holes are free, and others ever rarer. This suits jobs
    /// in which holes must meet, as in Latin squares.
    Cooling,
    /// Weights grow exponentially, so that only the latest moves count. Small lattices find their
    /// pattern so.
    Growing,
}

const TEMPERS: [Temper; 4] = [Temper::Alone, Temper::Fading, Temper::Cooling, Temper::Growing];

#[derive(Default)]
pub(super) struct Tempers {
    /// For each, the holes that its last run closed for each 2³² steps. The last one to close any
    /// keeps a rate above 0.
    rates: [u64; TEMPERS.len()],
    /// The runs that went to each in turn, and whether the last was one more for the quickest.
    turns: usize,
    is_extra: bool,
    /// The runs in a row that have closed nothing, and how often those have doubled the next.
    failures: usize,
    doublings: u32,
    /// The moves left until the weights fade.
    until_fading: usize,
}

impl Tempers {
    pub(super) fn begin_again(&mut self) {
        (self.failures, self.doublings) = (0, 0);
    }

    /// Every other run goes to the quickest, if any has closed a hole, and the rest to each in turn.
    fn next(&mut self) -> usize {
        let quickest =
            (0..TEMPERS.len()).filter(|&it| self.rates[it] > 0).max_by_key(|&it| self.rates[it]);
        self.is_extra = !self.is_extra && quickest.is_some();
        self.turns += usize::from(!self.is_extra);
        quickest.filter(|_| self.is_extra).unwrap_or((self.turns - 1) % TEMPERS.len())
    }

    fn record(&mut self, temper: usize, closed: usize, steps: u64) {
        let is_last_to_succeed = (0..TEMPERS.len()).all(|it| it == temper || self.rates[it] == 0);
        let least = u64::from(is_last_to_succeed && self.rates[temper] > 0);
        self.rates[temper] = (((closed as u64) << 32) / steps.max(1)).max(least);
        self.failures = if closed == 0 { self.failures + 1 } else { 0 };
        if self.failures == TEMPERS.len() {
            (self.failures, self.doublings) = (0, self.doublings + 1);
        }
    }
}

impl Evictions<'_> {
    /// Closes holes until only `spare` are left.
    pub(crate) fn search(&mut self, spare: usize, budget: &mut Budget) {
        while self.holes.len() > spare && !budget.is_spent() {
            let (holes, steps, temper) = (self.holes.len(), budget.spent(), self.tempers.next());
            let moves = shortest_run(holes).saturating_mul(1 << self.tempers.doublings.min(24));
            if TEMPERS[temper] == Temper::Alone {
                for _ in 0..moves / MOVES_ALONE {
                    if self.holes.len() > spare && !budget.is_spent() {
                        self.wander(1, (Temper::Alone, MOVES_ALONE), 0, budget);
                    }
                }
            } else {
                self.wander(holes, (TEMPERS[temper], moves), spare, budget);
            }
            self.tempers.record(temper, holes - self.holes.len(), budget.spent() - steps);
        }
    }

    /// Gives the first `count` holes one turn together, which ends at its last moment with the
    /// fewest.
    fn wander(
        &mut self,
        count: usize,
        (temper, moves): (Temper, usize),
        spare: usize,
        budget: &mut Budget,
    ) {
        self.queue.extend(self.holes.drain(..count));
        self.work_off(&self.turn_of(moves), Some(temper), spare, budget);
        let mut touched: Vec<Edge> = self.queue.drain(..).chain(self.state.changed()).collect();
        self.state.roll_back();
        self.state.reset_weights();
        touched.retain(|&edge| self.state.color(edge) == UNCOLORED);
        touched.sort_unstable();
        touched.dedup();
        self.holes.extend(touched);
    }

    /// Makes move number `count` of so many `moves`.
    pub(super) fn move_by(
        &mut self,
        temper: Temper,
        (count, moves): (usize, usize),
        budget: &mut Budget,
    ) {
        let colors = 0..self.palette;
        if temper == Temper::Alone {
            return self.move_oldest(&colors, None, budget);
        }
        let hole = self.queue.swap_remove_back(self.random.below(self.queue.len()));
        let hole = hole.expect("there is a hole");
        self.weigh(hole, &colors, budget);
        if temper == Temper::Cooling {
            let [hot, cold] = COOLING_ODDS;
            let odds = hot - (hot - cold) * (count / 64) as u64 / (moves / 64) as u64;
            let color = self.drawn_by_odds(odds);
            return self.take(hole, color, 0);
        }
        let color = self.lightest(hole, &colors, None);
        if temper == Temper::Growing {
            let weight = self.state.slots[hole].weight;
            self.take(hole, color, 1 + weight / GROWTH_PARTS);
            if weight > u32::MAX / 4 {
                self.state.fade_weights(8);
            }
        } else {
            self.take(hole, color, WEIGHT_PER_MOVE);
            if count == 0 || self.tempers.until_fading == 0 {
                self.state.fade_weights(1);
                self.tempers.until_fading = MOVES_PER_FADING * self.state.num_heavy() + MOVES_ALONE;
            }
            self.tempers.until_fading -= 1;
        }
    }

    /// A color by the number of its holders: a free one if there is any, and else one with a single
    /// holder or none at all, or with so many `odds` one with two.
    fn drawn_by_odds(&mut self, odds: u64) -> Option<Color> {
        let odds = |cost: u64| match cost / (2 * u64::from(FIRST_WEIGHT)) {
            0 => EVEN_ODDS << 16,
            1 => EVEN_ODDS,
            2 => odds,
            _ => 0,
        };
        let total = self.costs.iter().map(|&cost| odds(cost)).fold(EVEN_ODDS, u64::saturating_add);
        let mut left = self.random.bits() % total;
        let place = self.costs.iter().position(|&cost| {
            let is_drawn = left < odds(cost);
            left = left.saturating_sub(odds(cost));
            is_drawn
        });
        place.map(|place| place as Color)
    }
}
