//! U-edges, u-fans, and a separable collection of them (Sections 5 and 9).
//!
//! Each component *claims* a missing color at some of its vertices, the paper's c_g(x). The
//! collection is separable: no two components share an edge or a claim. It owns the coloring, so
//! the lemmas on damage need no code of their own: a component goes as soon as a color that it
//! claims is used, and a fan that is built here is offered no claimed color, so it is U-avoiding.

use rustc_hash::FxHashMap;

use super::class_sizes::ClassSizes;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::{MissingIndex, MissingLists, PartialColoring, Table, Unindexed};
use crate::{Graph, Work};

/// Definition 5.2: an uncolored edge, and a color that is missing at one end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct UEdge {
    pub(super) edge: Edge,
    pub(super) center: Vertex,
    pub(super) alpha: Color,
}

/// Definition 5.1: two uncolored edges at one center, and two different colors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct UFan {
    pub(super) center: Vertex,
    /// The edge to each leaf, and that leaf.
    pub(super) leaves: [(Edge, Vertex); 2],
    /// The first is missing at the center, and the second at both leaves.
    pub(super) colors: [Color; 2],
}

impl UFan {
    pub(super) fn vertices(self) -> [Vertex; 3] {
        self.claims().map(|(vertex, _)| vertex)
    }

    pub(super) fn claims(self) -> [(Vertex, Color); 3] {
        let Self { center, leaves: [(_, v), (_, w)], colors: [alpha, beta] } = self;
        [(center, alpha), (v, beta), (w, beta)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Component {
    Edge(UEdge),
    Fan(UFan),
}

impl Component {
    pub(super) fn claims(self) -> impl Iterator<Item = (Vertex, Color)> {
        match self {
            Self::Edge(u_edge) => [(u_edge.center, u_edge.alpha); 3].into_iter().take(1),
            Self::Fan(u_fan) => u_fan.claims().into_iter().take(3),
        }
    }
}

/// A partial (Δ + 1)-coloring χ with its collection U. Each operation takes O(1) time.
pub(super) struct Collection<'g> {
    table: Table<'g, Unindexed>,
    classes: ClassSizes,
    components: Vec<Component>,
    /// ψ: for each claim, the place of its component.
    places: FxHashMap<(Vertex, Color), usize>,
    /// Those of its first d(v) + 1 colors that are neither used nor claimed at v.
    unclaimed: MissingLists,
}

impl<'g> Collection<'g> {
    /// Initialize: an empty collection, in O(m) time.
    pub(super) fn new(graph: &'g Graph, colors: Vec<Color>) -> Self {
        let palette = graph.delta() + 1;
        // Halfway through a flip, a class has one edge more than a matching can.
        let mut classes = ClassSizes::new(palette, graph.order() / 2 + 1);
        let mut unclaimed = MissingLists::new(graph, palette);
        for (&(u, v), &color) in graph.ends().iter().zip(&colors) {
            if color != UNCOLORED {
                classes.grow(color);
                unclaimed.occupy(u, color);
                unclaimed.occupy(v, color);
            }
        }
        let table = Table::new(graph, colors, palette);
        Self { table, classes, components: Vec::new(), places: FxHashMap::default(), unclaimed }
    }

    /// Insert. The component's colors must be missing; any other that claims one of them goes.
    pub(super) fn insert(&mut self, component: Component) {
        component.claims().for_each(|(v, color)| self.take(v, color));
        self.places.extend(component.claims().map(|claim| (claim, self.components.len())));
        self.components.push(component);
    }

    /// Delete. Does nothing if the component has gone already.
    pub(super) fn delete(&mut self, component: Component) {
        let place = component.claims().next().and_then(|claim| self.places.get(&claim));
        let Some(&place) = place.filter(|&&place| self.components[place] == component) else {
            return;
        };
        for (v, color) in self.components.swap_remove(place).claims() {
            self.places.remove(&(v, color));
            self.unclaimed.release(v, color);
        }
        if let Some(moved) = self.components.get(place) {
            self.places.extend(moved.claims().map(|claim| (claim, place)));
        }
    }

    /// Find-Component.
    pub(super) fn find_component(&self, v: Vertex, color: Color) -> Option<Component> {
        self.places.get(&(v, color)).map(|&place| self.components[place])
    }

    /// Missing-Color: one that is neither used nor claimed at `v`.
    pub(super) fn missing_color(&self, v: Vertex) -> Color {
        self.missing(v).next().expect("a vertex misses more colors than it has uncolored edges")
    }

    pub(super) fn components(&self) -> &[Component] {
        &self.components
    }

    /// Deletes every component.
    pub(super) fn clear(&mut self) {
        while let Some(&last) = self.components.last() {
            self.delete(last);
        }
    }

    pub(super) fn two_least_common_colors(&self) -> [Color; 2] {
        self.classes.two_least_common()
    }

    pub(super) fn graph(&self) -> &'g Graph {
        self.table.graph()
    }

    pub(super) fn colors(&self) -> &[Color] {
        self.table.colors()
    }

    pub(super) fn finish(self) -> (Vec<Color>, Work) {
        self.table.finish()
    }

    /// Takes a missing color for an edge or a claim, which damages the component that had it.
    fn take(&mut self, v: Vertex, color: Color) {
        debug_assert!(self.is_missing(v, color));
        if let Some(damaged) = self.find_component(v, color) {
            self.delete(damaged);
        }
        self.unclaimed.occupy(v, color);
    }
}

impl PartialColoring for Collection<'_> {
    /// Only the unclaimed ones, and of those only the listed.
    fn missing(&self, v: Vertex) -> impl Iterator<Item = Color> {
        self.unclaimed.missing(v, self.palette())
    }

    fn common_missing(&self, _: Vertex, _: Vertex) -> Option<Color> {
        None
    }

    fn set_color(&mut self, edge: Edge, color: Color) {
        if self.table.is_colored(edge) {
            self.classes.shrink(self.color(edge));
        }
        if color != UNCOLORED {
            self.classes.grow(color);
        }
        self.table.set_color(edge, color);
    }

    fn occupy(&mut self, v: Vertex, color: Color, edge: Edge) {
        self.take(v, color);
        self.table.occupy(v, color, edge);
    }

    fn release(&mut self, v: Vertex, color: Color) {
        self.unclaimed.release(v, color);
        self.table.release(v, color);
    }

    fn replace(&mut self, v: Vertex, color: Color, edge: Edge) {
        self.table.replace(v, color, edge);
    }

    fn palette(&self) -> u32 {
        self.table.palette()
    }

    fn ends(&self, edge: Edge) -> (Vertex, Vertex) {
        self.table.ends(edge)
    }

    fn degree(&self, v: Vertex) -> u32 {
        self.table.degree(v)
    }

    fn color(&self, edge: Edge) -> Color {
        self.table.color(edge)
    }

    fn edge_at(&self, v: Vertex, color: Color) -> Option<Edge> {
        self.table.edge_at(v, color)
    }

    fn work(&mut self) -> &mut Work {
        self.table.work()
    }
}
