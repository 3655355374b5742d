//! The edges that each edge conflicts with, for searches that ask again and again.
//!
//! A list is kept once it is asked for, while there is room. So a small input gets its conflict
//! graph, and a large one only the part where the search first works.

use super::Model;
use super::reach::Reach;
use crate::graph::ids::Edge;
use crate::util::tuning::conflicts::MOST_KEPT;

pub(crate) struct Conflicts<'m> {
    pub(crate) model: &'m Model<'m>,
    reach: Reach,
    kept: Vec<Edge>,
    /// Where each edge's list starts and ends in `kept`; both are 0 if it is not there.
    places: Vec<[u32; 2]>,
    /// The edge whose list `reach` still holds.
    last: Option<Edge>,
}

impl<'m> Conflicts<'m> {
    pub(crate) fn new(model: &'m Model<'m>) -> Self {
        let places = vec![[0; 2]; model.num_edges()];
        Self { model, reach: Reach::new(model), kept: Vec::new(), places, last: None }
    }

    /// The edges that can never have the color of `edge`, perhaps with `edge` itself; and the
    /// entries that finding and scanning them reads.
    #[inline]
    pub(crate) fn of(&mut self, edge: Edge) -> (&[Edge], usize) {
        let [start, end] = self.places[edge].map(|place| place as usize);
        if end > 0 {
            return (&self.kept[start..end], end - start);
        }
        if self.last.replace(edge) == Some(edge) {
            return (self.reach.last_edges(), self.reach.last_edges().len());
        }
        let list = self.reach.conflicts(self.model, edge);
        if self.kept.len() + list.len() <= MOST_KEPT {
            let start = self.kept.len();
            self.kept.extend(list);
            self.places[edge] = [start as u32, self.kept.len() as u32];
        }
        let work = self.reach.take_work();
        (self.reach.last_edges(), work + self.reach.last_edges().len())
    }

    /// The list that the last call of [`of`](Self::of) gave, which was for `edge`.
    #[inline]
    pub(crate) fn again(&self, edge: Edge) -> &[Edge] {
        let [start, end] = self.places[edge].map(|place| place as usize);
        if end > 0 { &self.kept[start..end] } else { self.reach.last_edges() }
    }
}
