//! Fans, and the paper's Make-Primed-Fan and Extend-Coloring.
//!
//! A fan is a set of edges at one center. The first is uncolored, and the color of each other is
//! missing at an earlier leaf, its parent. In the paper's fan the parent of x_i is x_{i-1}. In a
//! multi-fan a leaf has a child for every missing color, which is what multigraphs and palettes
//! of only Δ colors need. Both are shifted, and extend the coloring, in the same way.

use crate::graph::ids::{Color, Edge, Vertex};
use crate::moves::path;
use crate::state::PartialColoring;

/// A fan, whose memory is reused from edge to edge.
#[derive(Default)]
pub(crate) struct Fan {
    center: Vertex,
    leaves: Vec<Leaf>,
    /// For each color followed so far, the leaf that misses it.
    followed: Marks,
    /// The vertices that are leaves already; parallel edges lead to one twice.
    reached: Marks,
    /// A multi-fan gives up after this many steps.
    pub(crate) most_steps: Option<u64>,
}

#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub(crate) vertex: Vertex,
    pub(crate) edge: Edge,
    parent: usize,
}

/// The paper's c₁, and where it is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Primed {
    pub(crate) color: Color,
    /// A leaf that misses the color: x_t.
    pub(crate) tip: usize,
    /// An earlier leaf that misses it too, x_{j-1}; or none if the center does.
    pub(crate) earlier: Option<usize>,
}

impl Fan {
    pub(crate) fn leaves(&self) -> &[Leaf] {
        &self.leaves
    }

    /// A copy to shift later, without the memory that building a fan needs.
    pub(crate) fn snapshot(&self) -> Self {
        Self { center: self.center, leaves: self.leaves.clone(), ..Self::default() }
    }

    /// Make-Primed-Fan, in O(d(center)) time, for a simple graph and at least Δ + 1 colors.
    pub(crate) fn make_primed_fan(
        &mut self,
        chi: &mut impl PartialColoring,
        edge: Edge,
        center: Vertex,
    ) -> Primed {
        self.begin(chi, edge, center);
        loop {
            chi.work().fan_steps += 1;
            let tip = self.leaves.len() - 1;
            let color = chi.missing(self.leaves[tip].vertex).next().expect("M(x) is not empty");
            let Some(edge) = chi.edge_at(center, color) else {
                return Primed { color, tip, earlier: None };
            };
            if let earlier @ Some(_) = self.followed.mark(color, tip) {
                return Primed { color, tip, earlier };
            }
            self.leaves.push(Leaf { vertex: chi.other_end(edge, center), edge, parent: tip });
        }
    }

    /// Grows a multi-fan breadth first, in O(d(center)) steps, over the edges that `may_move`.
    ///
    /// It stops as soon as a leaf shares a missing color with the center. Two leaves that share
    /// one prime it too, but that costs a path, so it looks on for `patience` more steps.
    ///
    /// With all edges movable and no limit on steps, it fails only if no two of its vertices miss the same color. By
    /// Vizing's fan equation that cannot happen with min(Δ + μ, ⌊3Δ/2⌋) colors.
    pub(crate) fn make_primed_multi_fan(
        &mut self,
        chi: &mut impl PartialColoring,
        (edge, center): (Edge, Vertex),
        patience: u64,
        may_move: impl Fn(Edge) -> bool,
    ) -> Option<Primed> {
        self.begin(chi, edge, center);
        let mut steps = 1;
        let primed = self.grow(chi, patience, may_move, &mut steps);
        chi.work().fan_steps += steps;
        primed
    }

    #[inline]
    fn grow(
        &mut self,
        chi: &impl PartialColoring,
        patience: u64,
        may_move: impl Fn(Edge) -> bool,
        steps: &mut u64,
    ) -> Option<Primed> {
        let (center, first) = (self.center, self.leaves[0].vertex);
        if let Some(color) = chi.common_missing(center, first) {
            return Some(Primed { color, tip: 0, earlier: None });
        }
        self.reached.clear();
        self.reached.mark(first.0, 0);
        let (mut by_path, mut last_step) = (None, self.most_steps.unwrap_or(u64::MAX));
        let mut tip = 0;
        while let Some(&Leaf { vertex: leaf, .. }) = self.leaves.get(tip) {
            for color in chi.missing(leaf) {
                *steps += 1;
                let Some(edge) = chi.edge_at(center, color) else {
                    return Some(Primed { color, tip, earlier: None });
                };
                if let earlier @ Some(_) = self.followed.mark(color, tip) {
                    by_path = by_path.or(Some(Primed { color, tip, earlier }));
                    last_step = last_step.min(steps.saturating_add(patience));
                } else if may_move(edge) {
                    let (vertex, place) = (chi.other_end(edge, center), self.leaves.len());
                    if self.reached.mark(vertex.0, place).is_none() {
                        self.leaves.push(Leaf { vertex, edge, parent: tip });
                        if let Some(color) = chi.common_missing(center, vertex) {
                            return Some(Primed { color, tip: place, earlier: None });
                        }
                    }
                }
                if *steps >= last_step {
                    return by_path;
                }
            }
            tip += 1;
        }
        by_path
    }

    fn begin(&mut self, chi: &impl PartialColoring, edge: Edge, center: Vertex) {
        self.center = center;
        self.leaves.clear();
        self.leaves.push(Leaf { vertex: chi.other_end(edge, center), edge, parent: 0 });
        self.followed.clear();
    }

    /// Extend-Coloring: colors the fan's first edge in O(|F| + |P|) time, where P is the maximal
    /// (c₀, c₁)-path from the center. `c0` is asked for a color missing there only if P is needed.
    pub(crate) fn extend_coloring<C: PartialColoring>(
        &self,
        chi: &mut C,
        primed: Primed,
        c0: impl FnOnce(&C) -> Color,
    ) {
        let Primed { color: c1, tip, earlier } = primed;
        let from = earlier.map_or(tip, |earlier| {
            let c0 = c0(chi);
            let end = path::flip(chi, self.center, [c1, c0]);
            if end == self.leaves[earlier].vertex { tip } else { earlier }
        });
        self.shift(chi, from, c1);
    }

    /// Shifts the fan from a leaf, and gives that leaf's edge `color`. The colors are read as
    /// they are now, because a flip may have changed one since the fan was made.
    pub(crate) fn shift(&self, chi: &mut impl PartialColoring, mut from: usize, mut color: Color) {
        while from != 0 {
            let Leaf { edge, parent, .. } = self.leaves[from];
            let freed = chi.erase(edge);
            chi.paint(edge, color);
            (from, color) = (parent, freed);
        }
        chi.paint(self.leaves[0].edge, color);
    }

    /// Shifts the fan so that its edge to `leaf` is the uncolored one, and returns that edge.
    pub(crate) fn rotate_to(&self, chi: &mut impl PartialColoring, leaf: Vertex) -> Edge {
        let place = self.leaves.iter().position(|own| own.vertex == leaf).expect("it is a leaf");
        let Leaf { edge, parent, .. } = self.leaves[place];
        if place > 0 {
            let color = chi.erase(edge);
            self.shift(chi, parent, color);
        }
        edge
    }
}

/// A map from small numbers to leaves that is cleared in the time it took to fill.
#[derive(Default)]
struct Marks {
    /// One more than the leaf, or zero.
    leaves: Vec<u32>,
    keys: Vec<u32>,
}

impl Marks {
    /// Returns the key's leaf, or gives it `leaf` if it has none.
    #[inline]
    fn mark(&mut self, key: u32, leaf: usize) -> Option<usize> {
        if key as usize >= self.leaves.len() {
            self.leaves.resize(key as usize + 1, 0);
        }
        let known = (self.leaves[key as usize] as usize).checked_sub(1);
        if known.is_none() {
            self.leaves[key as usize] = leaf as u32 + 1;
            self.keys.push(key);
        }
        known
    }

    #[inline]
    fn clear(&mut self) {
        self.keys.drain(..).for_each(|key| self.leaves[key as usize] = 0);
    }
}
