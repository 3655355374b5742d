//! The Vizing fan of a u-edge (Sections 4 and 5.3), and the set F of such fans.

use rustc_hash::FxHashMap;

use super::collection::{Collection, Component, UEdge};
use crate::graph::ids::Vertex;
use crate::moves::fan::{Fan, Primed};

pub(super) struct VizingFan {
    pub(super) u_edge: UEdge,
    pub(super) fan: Fan,
    /// Its color is the paper's c_k.
    pub(super) primed: Primed,
}

impl VizingFan {
    /// Vizing-Fan (Algorithm 2), built in the memory of `scratch`. It is U-avoiding.
    pub(super) fn new(chi: &mut Collection, u_edge: UEdge, scratch: &mut Fan) -> Self {
        let primed = scratch.make_primed_fan(chi, u_edge.edge, u_edge.center);
        Self { u_edge, fan: scratch.snapshot(), primed }
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.primed.earlier.is_none()
    }

    /// The center, and then the leaves in order.
    pub(super) fn vertices(&self) -> impl Iterator<Item = Vertex> {
        [self.u_edge.center].into_iter().chain(self.fan.leaves().iter().map(|leaf| leaf.vertex))
    }

    /// Vizing (Algorithm 3): colors the u-edge, by a flip of the fan's path and a rotation.
    pub(super) fn vizing(self, chi: &mut Collection) {
        self.fan.extend_coloring(chi, self.primed, |_| self.u_edge.alpha);
    }
}

/// F: vertex-disjoint fans, whose u-edges have the same α. Each keeps its number.
#[derive(Default)]
pub(super) struct VizingFans {
    fans: Vec<Option<VizingFan>>,
    len: usize,
    /// The latest fan at each vertex, which may have been removed.
    latest: FxHashMap<Vertex, usize>,
}

impl VizingFans {
    pub(super) fn add(&mut self, fan: VizingFan) {
        self.latest.extend(fan.vertices().map(|vertex| (vertex, self.fans.len())));
        self.fans.push(Some(fan));
        self.len += 1;
    }

    /// Removes a fan from F, and its u-edge from U.
    pub(super) fn remove(&mut self, chi: &mut Collection, number: usize) -> VizingFan {
        let fan = self.fans[number].take().expect("a fan is removed once");
        chi.delete(Component::Edge(fan.u_edge));
        self.len -= 1;
        fan
    }

    pub(super) fn get(&self, number: usize) -> Option<&VizingFan> {
        self.fans[number].as_ref()
    }

    /// The number of the fan that contains `vertex`.
    pub(super) fn at(&self, vertex: Vertex) -> Option<usize> {
        self.latest.get(&vertex).copied().filter(|&number| self.fans[number].is_some())
    }

    pub(super) fn numbers(&self) -> Vec<usize> {
        (0..self.fans.len()).filter(|&number| self.fans[number].is_some()).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }
}
