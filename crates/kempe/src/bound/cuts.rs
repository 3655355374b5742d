//! Refutes a [`Formula`] on a long ring or strip in linear time, where a SAT solver takes far more.
//!
//! The edges are colored in a [narrow order](narrow), in every way at once: all that matters of the
//! edges behind a cut is which colorings of the cut they allow. If some cut has none, no coloring
//! of an earlier cut extends either. Each of those facts is a clause that unit propagation derives
//! from the next cut's, so read backwards they are a DRAT proof. Only the resources of capacity 1
//! take part, so a coloring that gets through shows nothing.

use std::io::Write;

use super::drat::Drat;
use super::formula::Formula;
use crate::graph::narrow;
use crate::util::budget::Budget;
use crate::util::tuning::narrow::{COLORING_STEPS, MOST_ALLOWED, MOST_COLORS};

/// A coloring of a cut is a word, in which each edge on the cut has so many bits.
const BITS: u32 = MOST_COLORS.ilog2();
const MASK: u64 = (1 << BITS) - 1;

/// The edges on a cut, each with the place of its bits.
type Cut = Vec<(usize, u32)>;

pub(super) struct Cuts {
    order: Vec<usize>,
    /// For each edge, those that must have another color.
    rivals: Vec<Vec<usize>>,
    /// Each edge's place in the order.
    places: Vec<usize>,
    /// The number of edges behind the cut.
    done: usize,
    cut: Cut,
    colorings: Vec<u64>,
    /// If a proof is wanted, the cuts that came after a choice. Propagation crosses the others.
    kept: Option<Vec<(Cut, Vec<u64>)>>,
}

impl Cuts {
    /// `None` if no narrow order is found.
    pub(super) fn new(formula: &Formula, keeps_proof: bool, budget: &mut Budget) -> Option<Self> {
        (formula.question.holes == 0).then_some(())?;
        let single = formula.resources.iter().filter(|resource| resource.capacity == 1);
        let groups: Vec<_> = single.map(|resource| &resource.users[..]).collect();
        let edges = formula.edges.len();
        let order = narrow::order(&groups, edges, formula.question.colors as usize, budget)?;
        let (mut rivals, mut places) = (vec![Vec::new(); edges], vec![0; edges]);
        for group in groups {
            group.iter().for_each(|&edge| rivals[edge].extend_from_slice(group));
        }
        order.iter().enumerate().for_each(|(place, &edge)| places[edge] = place);
        let kept = keeps_proof.then(Vec::new);
        Some(Self { order, rivals, places, done: 0, cut: Vec::new(), colorings: vec![0], kept })
    }

    /// Whether the formula is refuted this way. `None` if the budget does not suffice to tell.
    pub(super) fn refute(&mut self, formula: &Formula, budget: &mut Budget) -> Option<bool> {
        while !self.colorings.is_empty() {
            budget.spend(1)?;
            let Some(tried) = self.advance(formula) else { return Some(false) };
            budget.spend(COLORING_STEPS * tried as u64);
        }
        Some(true)
    }

    /// Moves the cut past an edge, and returns how many colorings it tried. `None` at the end, and
    /// if the cut is too wide after all.
    fn advance(&mut self, formula: &Formula) -> Option<usize> {
        let edge = *self.order.get(self.done).filter(|_| self.colorings.len() <= MOST_ALLOWED)?;
        let rivals = self.cut.iter().filter(|(other, _)| self.rivals[edge].contains(other));
        let rivals: Vec<_> = rivals.map(|&(_, shift)| shift).collect();
        let stays = |edge: usize| self.rivals[edge].iter().any(|&it| self.places[it] > self.done);
        let mut cut: Cut = self.cut.iter().copied().filter(|&(other, _)| stays(other)).collect();
        let staying = cut.iter().fold(0, |bits, &(_, shift)| bits | MASK << shift);
        let shift = Some(staying.trailing_ones()).filter(|&shift| shift < u64::BITS)?;
        let own = if stays(edge) { MASK << shift } else { 0 };
        cut.extend((own != 0).then_some((edge, shift)));

        let (row, mut next, mut has_choice) = (formula.row(edge), Vec::new(), false);
        for &coloring in &self.colorings {
            let taken = rivals.iter().fold(0u32, |set, at| set | 1 << (coloring >> at & MASK));
            let free = (0..row.len()).filter(|&color| row[color] != 0 && taken >> color & 1 == 0);
            let before = next.len();
            next.extend(free.map(|color| coloring & staying | (color as u64) << shift & own));
            has_choice |= next.len() > before + 1;
        }
        let tried = self.colorings.len().max(next.len());
        next.sort_unstable();
        next.dedup();
        if let Some(kept) = self.kept.as_mut().filter(|_| has_choice) {
            kept.push((cut.clone(), next.clone()));
        }
        (self.done, self.cut, self.colorings) = (self.done + 1, cut, next);
        Some(tried)
    }

    /// After a refutation, writes the clauses from which the empty one follows.
    pub(super) fn write_proof(&self, formula: &Formula, proof: &mut Drat<impl Write>) {
        let clause = |cut: &Cut, coloring: u64| {
            let color = |shift: u32| (coloring >> shift & MASK) as usize;
            Vec::from_iter(cut.iter().map(|&(edge, shift)| -formula.row(edge)[color(shift)]))
        };
        let mut later: Option<&(Cut, Vec<u64>)> = None;
        for stage @ (cut, colorings) in self.kept.iter().flatten().rev() {
            colorings.iter().for_each(|&coloring| proof.add(&clause(cut, coloring)));
            // Checkers differ on whether a unit clause can be deleted.
            if let Some((cut, colorings)) = later.replace(stage).filter(|it| it.0.len() > 1) {
                colorings.iter().for_each(|&coloring| proof.delete(&clause(cut, coloring)));
            }
        }
    }
}
