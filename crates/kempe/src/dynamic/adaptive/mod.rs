//! Colors below the present Δ + 12α after every update, for arboricity α.
//!
//! The method is that of Bhattacharya, Costa, Panski and Solomon, "Arboricity-Dependent Algorithms
//! for Edge Coloring" (SWAT 2024, arXiv:2311.08367). The [`levels`] give each vertex fewer than 12α
//! edges that go up. An edge uv, with u the lower end, takes a color that v lacks and that no edge
//! up from u has, and there is one below d(v) + 12α. If an edge down from u had that color, it is
//! next. That one is on a lower level, so with L levels at most L edges change.
//!
//! When Δ or the highest level falls, the edges whose colors are now too high are colored again.
//! To count them, call an edge *good* if its color is below d + min(d, T) − 1, for the higher degree
//! d of its ends and the limit T of its level. It is good when it gets its color, and a good edge
//! is never too high. A removal spoils O(L) edges at its ends, one for each value of T, and a move
//! to a lower level spoils only edges that it handles anyway. So an update recolors O(L²) edges,
//! amortized, each in O(log m) time.

mod color_sets;
mod levels;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::store::Store;
use super::{DynamicColoring, EdgeHandle, Recoloring};
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::PartialColoring;
use color_sets::ColorSets;
pub(super) use levels::{Level, Levels};

/// What an adaptive coloring keeps beside its store.
#[derive(Clone, Default)]
pub(super) struct Adaptive {
    pub(super) levels: Levels,
    /// The colors in use at each vertex.
    used: ColorSets,
    /// Those that it cannot give to another edge: of the edges that go up, and of pins.
    firm: ColorSets,
    /// The edges that are not pinned.
    by_color: BTreeSet<(Color, Edge)>,
}

impl DynamicColoring {
    /// A coloring without edges, whose colors follow the graph down as well as up, with no
    /// [`compact`](Self::compact).
    ///
    /// After every call all colors are below Δ + 12α, and below 2Δ − 1, for the *present* maximum
    /// degree Δ and arboricity α: the fewest forests that the edges can be split into, which is at
    /// most 3 on a planar graph. Each spare color and each pin allows one more. Removals recolor
    /// edges too. An update takes O(log² m) recolorings and O(log³ m) time, both amortized.
    ///
    /// That suits sparse graphs whose hubs come and go. Where α is near Δ, [`new`](Self::new) needs
    /// fewer colors, and it is quicker on any graph.
    ///
    /// ```
    /// let mut live = kempe::DynamicColoring::adaptive();
    /// let links: Vec<_> = (1..=1000).map(|leaf| live.insert(0, leaf)).collect::<Result<_, _>>()?;
    /// for link in &links[..990] {
    ///     live.remove(link.edge())?;
    /// }
    /// assert!(live.edges().all(|(.., color)| color < 10 + 12));
    /// # Ok::<(), kempe::Error>(())
    /// ```
    pub fn adaptive() -> Self {
        let mut live = Self::new();
        live.make_adaptive();
        live
    }

    /// Makes this coloring [adaptive](Self::adaptive) from now on, and returns the edges that had
    /// to come down to that bound. Takes O(m log m) time.
    ///
    /// ```
    /// let path = kempe::Graph::from_edges([(0, 1), (1, 2)])?;
    /// let mut live = kempe::DynamicColoring::from_coloring(&path, &[0, 50])?;
    /// assert_eq!(live.make_adaptive()[0].color(), 1);
    /// assert!(live.is_adaptive());
    /// # Ok::<(), kempe::Error>(())
    /// ```
    pub fn make_adaptive(&mut self) -> Vec<Recoloring> {
        if !self.is_adaptive() {
            self.adopt(Levels::by_peeling(&self.store));
        }
        if let Some(mut updater) = self.updater() {
            updater.fit(None);
        }
        self.take_changes()
    }

    /// Whether it is [adaptive](Self::adaptive).
    /// [`make_adaptive`](Self::make_adaptive) has an example.
    pub fn is_adaptive(&self) -> bool {
        self.adaptive.is_some()
    }

    /// Indexes the colors anew, for levels that fit the store.
    pub(super) fn adopt(&mut self, levels: Levels) {
        self.adaptive = Some(Box::new(Adaptive { levels, ..Adaptive::default() }));
        let edges: Vec<_> = self.store.edges().collect();
        if let Some(mut updater) = self.updater() {
            edges.into_iter().for_each(|edge| updater.index(edge));
        }
    }

    /// None unless the coloring is adaptive.
    pub(super) fn updater(&mut self) -> Option<Updater<'_>> {
        let Self { store, pins, spare_colors, adaptive, .. } = self;
        Some(Updater { state: adaptive.as_deref_mut()?, store, pins, spare: *spare_colors })
    }
}

/// The parts of an adaptive coloring that an update needs.
pub(super) struct Updater<'a> {
    state: &'a mut Adaptive,
    store: &'a mut Store,
    pins: &'a FxHashSet<Edge>,
    spare: u32,
}

impl Updater<'_> {
    /// Colors an edge that the store has just been given.
    pub(super) fn insert(&mut self, edge: Edge) {
        self.state.levels.link(self.store, edge);
        self.settle(self.store.ends(edge));
        self.fit(Some(edge));
    }

    /// Removes an edge from the store, and returns its color.
    pub(super) fn remove(&mut self, handle: EdgeHandle) -> Option<Color> {
        let edge = self.store.find(handle)?;
        let ends = self.store.ends(edge);
        self.unindex(edge);
        self.state.levels.unlink(self.store, edge);
        let color = self.store.remove(handle);
        self.settle(ends);
        self.fit(None);
        color
    }

    fn settle(&mut self, (u, v): (Vertex, Vertex)) {
        let handled = self.state.levels.settle(self.store, vec![u, v]);
        handled.into_iter().for_each(|edge| self.index(edge));
    }

    /// Sets the palette to the present bound, and colors the edges beyond it and the `new` one.
    pub(super) fn fit(&mut self, new: Option<Edge>) {
        let (delta, store) = (self.store.max_degree(), &mut *self.store);
        let firm = self.state.levels.most_up().saturating_add(self.pins.len() as u32).min(delta);
        store.palette = (delta + firm).saturating_sub(1).saturating_add(self.spare);
        let mut beyond: Vec<_> =
            self.state.by_color.range((store.palette, Edge(0))..).copied().collect();
        beyond.sort_unstable_by_key(|&(color, edge)| (color, store.handle(edge)));
        beyond.iter().for_each(|&(_, edge)| self.erase(edge));
        for edge in new.into_iter().chain(beyond.into_iter().map(|(_, edge)| edge)) {
            self.extend_coloring(edge);
        }
    }

    /// Colors `edge`, and then each that loses its color to the one before.
    fn extend_coloring(&mut self, mut edge: Edge) {
        loop {
            let (Adaptive { levels, used, firm, .. }, store) = (&*self.state, &*self.store);
            let mut ends = <[_; 2]>::from(store.ends(edge));
            ends.sort_by_key(|&end| (levels.of(end), store.degree(end)));
            let [u, v] = ends;
            let good = store.degree(u).max(store.degree(v)) + levels.up(u) - 1;
            let free = color_sets::in_neither([(used, u), (used, v)]);
            let color = if free < good.saturating_add(self.spare) {
                free
            } else {
                color_sets::in_neither([(firm, u), (used, v)])
            };
            let loser = store.edge_at(u, color);
            if let Some(loser) = loser {
                self.erase(loser);
            }
            self.store.paint(edge, color);
            self.index(edge);
            let Some(loser) = loser else { return };
            edge = loser;
        }
    }

    fn erase(&mut self, edge: Edge) {
        self.unindex(edge);
        self.store.erase(edge);
    }

    /// Brings the indexes up to date with an edge's color, level and pin.
    pub(super) fn index(&mut self, edge: Edge) {
        let (color, is_pinned) = (self.store.color(edge), self.pins.contains(&edge));
        if color == UNCOLORED {
            return;
        }
        let Adaptive { levels, used, firm, by_color } = &mut *self.state;
        let (u, v) = self.store.ends(edge);
        for (end, other) in [(u, v), (v, u)] {
            used.set(end, color, true);
            firm.set(end, color, is_pinned || levels.of(end) <= levels.of(other));
        }
        if is_pinned {
            by_color.remove(&(color, edge));
        } else {
            by_color.insert((color, edge));
        }
    }

    fn unindex(&mut self, edge: Edge) {
        let color = self.store.color(edge);
        for end in <[_; 2]>::from(self.store.ends(edge)) {
            self.state.used.set(end, color, false);
            self.state.firm.set(end, color, false);
        }
        self.state.by_color.remove(&(color, edge));
    }
}
