//! A partial coloring of a graph whose edges come and go.
//!
//! As in [`Graph`](crate::Graph), the algorithms see dense vertices and no loops: a loop is an
//! edge to a stand-in vertex of its own. The places of removed edges and vertices are reused.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::EdgeHandle;
use super::node::Node;
use crate::Work;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::PartialColoring;

#[derive(Clone, Default)]
pub(super) struct Store {
    pub(super) palette: u32,
    /// Each edge whose color was set, with its color before, in order of time.
    pub(super) log: Vec<(Edge, Color)>,
    nodes: Slab<Node>,
    vertex_of: FxHashMap<u32, Vertex>,
    records: Slab<Record>,
    /// The edges that are no longer at the place that their handles name.
    moved: FxHashMap<EdgeHandle, Edge>,
    /// The number of vertices of each degree from 1 to Δ.
    degrees: Vec<u32>,
    classes: Census,
    /// The number of edges between two vertices, for the pairs that it has been asked for.
    multiplicities: FxHashMap<[Vertex; 2], u32>,
    work: Work,
}

#[derive(Clone, Copy)]
struct Record {
    handle: EdgeHandle,
    ends: (Vertex, Vertex),
    /// Between calls, only a vacant place has no color.
    color: Color,
}

impl Store {
    /// Adds an edge without a color, under the `handle` made for its place.
    pub(super) fn add(
        &mut self,
        (u, v): (u32, u32),
        handle: impl FnOnce(Edge) -> EdgeHandle,
    ) -> Edge {
        let first = self.vertex(u);
        let second = if u == v { Vertex(self.nodes.add(Node::new(u))) } else { self.vertex(v) };
        for end in [first, second] {
            self.set_degree(end, self.degree(end) + 1);
        }
        if let Some(count) = self.multiplicities.get_mut(&pair((first, second))) {
            *count += 1;
        }
        let edge = Edge(self.records.next_place());
        let handle = handle(edge);
        self.records.add(Record { handle, ends: (first, second), color: UNCOLORED });
        if handle.place != edge {
            self.moved.insert(handle, edge);
        }
        edge
    }

    /// Removes an edge, and returns its color.
    pub(super) fn remove(&mut self, handle: EdgeHandle) -> Option<Color> {
        let edge = self.find(handle)?;
        if handle.place != edge {
            self.moved.remove(&handle);
        }
        let ((u, v), color) = (self.ends(edge), self.erase(edge));
        self.records.vacant.push(edge.0);
        match self.multiplicities.get_mut(&pair((u, v))) {
            Some(1) => drop(self.multiplicities.remove(&pair((u, v)))),
            Some(count) => *count -= 1,
            None => {}
        }
        let is_loop = self.nodes.items[u].id == self.nodes.items[v].id;
        for (end, is_stand_in) in [(u, false), (v, is_loop)] {
            self.set_degree(end, self.degree(end) - 1);
            if self.degree(end) == 0 {
                self.nodes.vacant.push(end.0);
                if !is_stand_in {
                    self.vertex_of.remove(&self.nodes.items[end].id);
                }
            }
        }
        self.log.clear();
        Some(color)
    }

    /// Whether so many places are vacant that the removals have paid for a repacking.
    pub(super) fn is_sparse(&self) -> bool {
        self.records.vacant.len() > 3 * self.len() + 64
    }

    /// Gives back the memory of vacant places.
    pub(super) fn repack(&mut self) {
        // A pin may lie beyond the palette.
        let mut packed = Self { palette: u32::MAX, ..Self::default() };
        for edge in self.edges() {
            let place = packed.add(self.ids(edge), |_| self.handle(edge));
            packed.paint(place, self.color(edge));
            packed.log.clear();
        }
        *self = Self { palette: self.palette, ..packed };
    }

    fn vertex(&mut self, id: u32) -> Vertex {
        *self.vertex_of.entry(id).or_insert_with(|| Vertex(self.nodes.add(Node::new(id))))
    }

    fn set_degree(&mut self, v: Vertex, degree: u32) {
        let node = &mut self.nodes.items[v];
        if let Some(count) = self.degrees.get_mut((node.degree as usize).wrapping_sub(1)) {
            *count -= 1;
        }
        if let Some(place) = (degree as usize).checked_sub(1) {
            self.degrees.resize(self.degrees.len().max(place + 1), 0);
            self.degrees[place] += 1;
        }
        self.degrees.pop_if(|count| *count == 0);
        node.set_degree(degree);
    }

    pub(super) fn len(&self) -> usize {
        self.records.items.len() - self.records.vacant.len()
    }

    pub(super) fn find(&self, handle: EdgeHandle) -> Option<Edge> {
        match self.records.items.get(handle.place.index()) {
            Some(record) if record.handle == handle && record.color != UNCOLORED => {
                Some(handle.place)
            }
            _ => self.moved.get(&handle).copied(),
        }
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        let places = (0..self.records.items.len() as u32).map(Edge);
        places.filter(|&edge| self.color(edge) != UNCOLORED)
    }

    pub(super) fn handle(&self, edge: Edge) -> EdgeHandle {
        self.records.items[edge].handle
    }

    /// The caller's ids of the edge's ends.
    pub(super) fn ids(&self, edge: Edge) -> (u32, u32) {
        let (u, v) = self.ends(edge);
        (self.id(u), self.id(v))
    }

    pub(super) fn id(&self, v: Vertex) -> u32 {
        self.nodes.items[v].id
    }

    pub(super) fn find_vertex(&self, id: u32) -> Option<Vertex> {
        self.vertex_of.get(&id).copied()
    }

    /// Every vertex is below this.
    pub(super) fn order(&self) -> u32 {
        self.nodes.items.len() as u32
    }

    pub(super) fn max_degree(&self) -> u32 {
        self.degrees.len() as u32
    }

    /// A color that is missing at both ends of `edge`, if there is one.
    pub(super) fn free_color(&self, edge: Edge) -> Option<Color> {
        let light = self.lighter_end(edge);
        let heavy = self.other_end(edge, light);
        let [light_node, heavy_node] = [light, heavy].map(|v| &self.nodes.items[v]);
        self.common_missing(light, heavy).or_else(|| {
            heavy_node
                .missing_beyond(light_node, self.palette)
                .find(|&it| light_node.is_missing(it))
        })
    }

    /// The number of edges with the ends of `edge`, a hole, other holes aside. They are counted once, and
    /// then followed.
    pub(super) fn multiplicity(&mut self, edge: Edge) -> u32 {
        let ends = pair(self.ends(edge));
        let (node, records) = (&self.nodes.items[self.lighter_end(edge)], &self.records.items);
        let others = || node.edges().filter(|&other| pair(records[other].ends) == ends).count();
        *self.multiplicities.entry(ends).or_insert_with(|| 1 + others() as u32)
    }

    pub(super) fn num_colors(&self) -> usize {
        self.classes.0.len()
    }
}

fn pair((u, v): (Vertex, Vertex)) -> [Vertex; 2] {
    [u.min(v), u.max(v)]
}

impl PartialColoring for Store {
    fn palette(&self) -> u32 {
        self.palette
    }

    fn ends(&self, edge: Edge) -> (Vertex, Vertex) {
        self.records.items[edge].ends
    }

    fn degree(&self, v: Vertex) -> u32 {
        self.nodes.items[v].degree
    }

    fn color(&self, edge: Edge) -> Color {
        self.records.items[edge].color
    }

    fn edge_at(&self, v: Vertex, color: Color) -> Option<Edge> {
        self.nodes.items[v].edge(color)
    }

    fn is_missing(&self, v: Vertex, color: Color) -> bool {
        self.nodes.items[v].is_missing(color)
    }

    fn missing(&self, v: Vertex) -> impl Iterator<Item = Color> {
        self.nodes.items[v].missing(self.palette)
    }

    fn common_missing(&self, u: Vertex, v: Vertex) -> Option<Color> {
        let (light, heavy) = if self.degree(u) <= self.degree(v) { (u, v) } else { (v, u) };
        let color = self.nodes.items[heavy].common_missing(&self.nodes.items[light]);
        color.filter(|&color| color < self.palette)
    }

    fn work(&mut self) -> &mut Work {
        &mut self.work
    }

    fn set_color(&mut self, edge: Edge, color: Color) {
        let before = std::mem::replace(&mut self.records.items[edge].color, color);
        if before != UNCOLORED {
            self.classes.remove(before);
        }
        if color != UNCOLORED {
            self.classes.add(color);
        }
        self.log.push((edge, before));
    }

    fn occupy(&mut self, v: Vertex, color: Color, edge: Edge) {
        self.nodes.items[v].occupy(color, edge);
    }

    fn replace(&mut self, v: Vertex, color: Color, edge: Edge) {
        self.occupy(v, color, edge);
    }

    fn release(&mut self, v: Vertex, color: Color) {
        self.nodes.items[v].release(color);
    }
}

/// An array whose vacant places are filled first.
#[derive(Clone)]
struct Slab<T> {
    items: Vec<T>,
    vacant: Vec<u32>,
}

impl<T> Default for Slab<T> {
    fn default() -> Self {
        Self { items: Vec::new(), vacant: Vec::new() }
    }
}

impl<T> Slab<T> {
    fn next_place(&self) -> u32 {
        self.vacant.last().copied().unwrap_or(self.items.len() as u32)
    }

    fn add(&mut self, item: T) -> u32 {
        let Some(place) = self.vacant.pop() else {
            self.items.push(item);
            return self.items.len() as u32 - 1;
        };
        self.items[place as usize] = item;
        place
    }
}

/// How many things have each value, for the values that some have.
#[derive(Clone, Default)]
struct Census(FxHashMap<u32, u32>);

impl Census {
    fn add(&mut self, value: u32) {
        *self.0.entry(value).or_default() += 1;
    }

    fn remove(&mut self, value: u32) {
        if let Entry::Occupied(mut count) = self.0.entry(value) {
            *count.get_mut() -= 1;
            if *count.get() == 0 {
                count.remove();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::DynamicColoring;

    #[test]
    fn memory_follows_the_live_graph() {
        let mut live = DynamicColoring::new();
        let mut insert = |leaf| live.insert(leaf % 3, leaf).unwrap().edge();
        let handles: Vec<_> = (0..30_000).map(&mut insert).collect();
        for &handle in handles.iter().skip(5).rev().skip(5) {
            live.remove(handle).unwrap();
        }
        for leaf in 30_000..60_000 {
            let handle = live.insert(leaf, leaf + 1).unwrap().edge();
            live.remove(handle).unwrap();
        }
        let store = &live.store;
        let capacities = [
            store.nodes.items.capacity(),
            store.records.items.capacity(),
            store.vertex_of.capacity(),
            store.moved.capacity(),
            store.degrees.capacity(),
            store.classes.0.capacity(),
            store.log.capacity(),
        ];
        assert!(store.len() == 10 && capacities.iter().all(|&it| it <= 512), "{capacities:?}");
    }
}
