//! Collects edges between any labels, and numbers the vertices.
//!
//! Integers come first, in ascending order, so that a graph keeps whatever locality its own
//! numbering has. Other labels follow in the order of their first appearance.

use hashbrown::HashSet;

use super::limits::vertex_count;
use super::names::{Batch, Names};
use super::parsed::{Edges, Parsed};
use super::ranks::Ranks;
use super::workers::{CHUNK, Workers};
use crate::error::Result;
use crate::labels::{Labels, Run};

#[derive(Default)]
pub(super) struct Builder {
    /// Pairs of keys.
    pub(super) edges: Edges,
    names: Names,
    /// The names of the second column, if it is a set of its own.
    right: Option<Names>,
    /// The keys of the vertices that were declared, with or without edges.
    declared: Vec<u32>,
    /// The same for the second column, if it is a set of its own.
    declared_right: Vec<u32>,
}

impl Builder {
    pub(super) fn new(two_sided: bool) -> Self {
        Self { right: two_sided.then(Names::default), ..Self::default() }
    }

    /// Counts a vertex whether or not it gets an edge, and returns its key.
    pub(super) fn declare(&mut self, label: &[u8]) -> Result<u32> {
        let key = self.names.key(label)?;
        self.declared.push(key);
        Ok(key)
    }

    /// As [`Builder::declare`], for a vertex of the second column.
    pub(super) fn declare_second(&mut self, label: &[u8]) -> Result<u32> {
        let Some(right) = &mut self.right else { return self.declare(label) };
        let key = right.key(label)?;
        self.declared_right.push(key);
        Ok(key)
    }

    /// The key of a label that is a number, or has been seen in the first column's set.
    pub(super) fn find_key(&self, label: &[u8]) -> Option<u32> {
        self.names.find_key(label)
    }

    #[inline]
    pub(super) fn add_edge(&mut self, first: &[u8], second: &[u8]) -> Result<()> {
        let u = self.names.key(first)?;
        let v = self.right.as_mut().unwrap_or(&mut self.names).key(second)?;
        self.edges.push(u, v)
    }

    /// Does the part of [`Builder::add_row`] that needs no change, and so may run on any thread.
    pub(super) fn look_up(&self, [first, second]: &mut [Batch; 2]) {
        self.names.look_up(first);
        self.right.as_ref().unwrap_or(&self.names).look_up(second);
    }

    /// Adds the edge between the labels in one row of two batches.
    #[inline]
    pub(super) fn add_row(&mut self, [first, second]: &[Batch; 2], row: usize) -> Result<()> {
        let u = self.names.key_in(first, row)?;
        let v = self.right.as_mut().unwrap_or(&mut self.names).key_in(second, row)?;
        self.edges.push(u, v)
    }

    /// The number of distinct labels that are not small integers.
    pub(super) fn num_names(&self) -> usize {
        self.names.len() + self.right.as_ref().map_or(0, Names::len)
    }

    /// As [`Builder::finish`], for a format that is meant to declare every vertex.
    pub(super) fn finish_declared(self, workers: &Workers) -> Result<Parsed> {
        let declared = self.declared.iter().collect::<HashSet<_>>().len();
        let mut parsed = self.finish(workers)?;
        let undeclared = parsed.labels.len() - declared;
        if declared > 0 && undeclared > 0 {
            let message = format!("edges name {undeclared} vertices that are not among the nodes");
            parsed.warnings.push(crate::Error::new(message));
        }
        Ok(parsed)
    }

    pub(super) fn finish(self, workers: &Workers) -> Result<Parsed> {
        let Self { mut edges, names, right, declared, declared_right } = self;
        workers.start(edges.0.len());
        let (mut labels, mut left) = (Labels::default(), None);
        let mut number = |ranks: &Ranks, names: Names| {
            labels.0.extend([ranks.labels(), Run::Text(names.into_strings())]);
            vertex_count(labels.len() as u64)
        };
        if let Some(right) = right {
            let firsts = Ranks::new(&edges.0, |(u, _)| [u], &declared, workers);
            let seconds = Ranks::new(&edges.0, |(_, v)| [v], &declared_right, workers);
            let offset = *left.insert(number(&firsts, names)?);
            number(&seconds, right)?;
            renumber(&mut edges.0, workers, |(u, v)| (firsts.of(u), offset + seconds.of(v)));
        } else {
            let ranks = Ranks::new(&edges.0, |(u, v)| [u, v], &declared, workers);
            let order = number(&ranks, names)?;
            if !ranks.are_keys(order) {
                renumber(&mut edges.0, workers, |(u, v)| (ranks.of(u), ranks.of(v)));
            }
        }
        labels.0.retain(|run| run.len() > 0);
        Ok(Parsed { edges, labels, left, ..Parsed::default() })
    }
}

fn renumber(
    edges: &mut [(u32, u32)],
    workers: &Workers,
    change: impl Fn((u32, u32)) -> (u32, u32) + Sync,
) {
    workers.map(edges.chunks_mut(CHUNK), |chunk| chunk.iter_mut().for_each(|e| *e = change(*e)));
}
