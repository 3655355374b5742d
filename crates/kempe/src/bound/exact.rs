//! Hands a [`Formula`] to a SAT solver, which keeps what it has learned between its turns.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};

use super::Score;
use super::formula::{Formula, Literal};
use crate::graph::ids::{Color, Edge};
use crate::rules::Model;
use crate::rules::reach::Reach;
use crate::util::budget::Budget;
use crate::util::tuning::bound::{
    CLAUSE_STEPS, LITERAL_STEPS, MOST_CLAUSES, PROPAGATION_STEPS, PROPAGATIONS_PER_CONFLICT,
};

pub(super) enum Verdict {
    Colored(Vec<(Edge, Color)>),
    Impossible,
}

pub(super) struct Solver<'a> {
    formula: Formula,
    sat: batsat::Solver<Meter<'a>>,
}

impl<'a> Solver<'a> {
    /// Asks whether the edges have a coloring with at most the holes and the colors of `question`.
    /// `None` if the budget does not suffice even to ask.
    pub(super) fn new(
        (model, reach): (&Model, &mut Reach),
        edges: &[Edge],
        question: Score,
        budget: &mut Budget<'a>,
    ) -> Option<Self> {
        let formula = Formula::new((model, reach), edges, question, budget)?;
        let clauses =
            formula.count_clauses(MOST_CLAUSES.min(budget.left() / CLAUSE_STEPS), budget)?;
        budget.afford(clauses * CLAUSE_STEPS)?;
        let meter = Meter { budget: budget.clone(), conflict_steps: 0 };
        let mut sat = batsat::Solver::new(SolverOpts::default(), meter);
        let mut clause = Vec::new();
        formula.encode(|literals| {
            clause.clear();
            clause.extend(literals.iter().map(|&literal| translate(&mut sat, literal)));
            sat.add_clause_reuse(&mut clause);
            Some(())
        });
        Some(Self { formula, sat })
    }

    /// `None` if the budget does not suffice.
    pub(super) fn solve(&mut self, budget: &mut Budget<'a>) -> Option<Verdict> {
        let per_conflict = self.sat.num_propagations().checked_div(self.sat.num_conflicts());
        let conflict_steps = PROPAGATION_STEPS * per_conflict.unwrap_or(PROPAGATIONS_PER_CONFLICT);
        *self.sat.cb_mut() = Meter { budget: budget.clone(), conflict_steps };
        let answer = self.sat.solve_limited(&[]);
        *budget = self.sat.cb().budget.clone();
        if answer == lbool::TRUE {
            let values = self.sat.get_model();
            let is_true = |literal: Literal| values[literal as usize - 1] == lbool::TRUE;
            return Some(Verdict::Colored(self.formula.decode(is_true)));
        }
        (answer == lbool::FALSE).then_some(Verdict::Impossible)
    }
}

fn translate(sat: &mut impl SolverInterface, literal: Literal) -> Lit {
    Lit::new(sat.var_of_int(literal.unsigned_abs() - 1), literal > 0)
}

struct Meter<'a> {
    budget: Budget<'a>,
    conflict_steps: u64,
}

impl Callbacks for Meter<'_> {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.budget.spend(self.conflict_steps + LITERAL_STEPS * clause.len() as u64);
        }
    }

    fn stop(&self) -> bool {
        self.budget.is_spent()
    }
}
