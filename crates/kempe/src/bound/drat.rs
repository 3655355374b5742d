//! Writes a proof as text in the DRAT format: the clauses that are derived, and those deleted.

use std::io::{self, BufWriter, Write};

use rustc_hash::FxHashSet;

use super::formula::Literal;

pub(super) struct Drat<W: Write> {
    out: BufWriter<W>,
    /// A SAT solver's callbacks cannot fail, so the first error waits here.
    outcome: io::Result<()>,
    learned: FxHashSet<Vec<Literal>>,
}

impl<W: Write> Drat<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out: BufWriter::new(out), outcome: Ok(()), learned: FxHashSet::default() }
    }

    pub(super) fn add(&mut self, clause: &[Literal]) {
        self.line("", clause);
    }

    pub(super) fn delete(&mut self, clause: &[Literal]) {
        self.line("d ", clause);
    }

    /// Adds a clause, in increasing order, that the solver may later [`forget`](Self::forget).
    pub(super) fn learn(&mut self, clause: Vec<Literal>) {
        self.add(&clause);
        self.learned.insert(clause);
    }

    /// The solver shortens clauses without a word. Those stay, since a checker would not find them.
    pub(super) fn forget(&mut self, clause: &[Literal]) {
        if self.learned.remove(clause) {
            self.delete(clause);
        }
    }

    pub(super) fn has_failed(&self) -> bool {
        self.outcome.is_err()
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.outcome?;
        self.out.flush()
    }

    fn line(&mut self, prefix: &str, clause: &[Literal]) {
        if self.outcome.is_ok() {
            let out = &mut self.out;
            self.outcome =
                out.write_all(prefix.as_bytes()).and_then(|()| write_clause(out, clause));
        }
    }
}

/// A line of a DIMACS formula, or of a proof.
pub(super) fn write_clause(out: &mut impl Write, clause: &[Literal]) -> io::Result<()> {
    clause.iter().try_for_each(|literal| write!(out, "{literal} "))?;
    out.write_all(b"0\n")
}
