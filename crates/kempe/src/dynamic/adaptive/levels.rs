//! A level for each vertex, such that fewer than 12α of its edges go *up*: to its level or above.
//!
//! Level i has the density D(i) = 3 · (65/64)^i, and the limit T(i) = 2.4 D(i). A vertex on level i
//!
//! 1. has at most T(i) edges to level i and above, or else it rises;
//! 2. has at least D(i − 1) edges to level i − 1 and above, or else it sinks.
//!
//! **The bound.** Let Z(i) be the vertices on level i and above, which span fewer than α|Z(i)|
//! edges. Rule 2 gives D(i) |Z(i + 1)| < α|Z(i)| + α|Z(i + 1)|. So from the first level with
//! D(i) ≥ 3α on, each Z is less than half of the one before. There are at most 2³² vertices, so none
//! is more than 31 levels higher, and every limit in use is below 2.4 · 3α · (65/64)³² < 11.83α.
//! There are L = O(log m) levels, and α need not be known.
//!
//! **The time.** Give each edge 2 coins for each level above its lower end, and 1 more if its ends
//! are on one level. Give each vertex 10 coins for each edge that it lacks of T(i) in Z(i), for each
//! level i below its own. A step up frees a coin for each edge that it handles. A step down to
//! level i frees 10 T(i) − 22 D(i) = 2 D(i) coins, and handles fewer than D(i) edges. An update
//! adds O(L) coins, so that is its amortized time.
//!
//! After an insertion vertices only rise, and after a removal they only sink, each no further than
//! it must. So the levels do not depend on the order of the moves.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::dynamic::store::Store;
use crate::graph::ids::{Edge, Vertex};
use crate::state::PartialColoring;

pub(in crate::dynamic) type Level = u16;

/// D(i) in units of 2⁻¹⁶, up to a level whose limit no degree can reach.
static DENSITIES: [u64; 1300] = {
    let (mut densities, mut level) = ([3 << 16; 1300], 1);
    while level < densities.len() {
        densities[level] = densities[level - 1] + densities[level - 1] / 64;
        level += 1;
    }
    densities
};

/// D(i), rounded up.
pub(super) fn density(level: Level) -> usize {
    DENSITIES[usize::from(level)].div_ceil(1 << 16) as usize
}

/// T(i), rounded down.
pub(super) fn limit(level: Level) -> usize {
    ((DENSITIES[usize::from(level)] * 12 / 5) >> 16) as usize
}

/// The level of an edge is that of its lower end.
#[derive(Clone, Default)]
pub(in crate::dynamic) struct Levels {
    /// Vertices beyond its end are on level 0.
    levels: Vec<Level>,
    /// The edges of each level at each vertex, if there are any. Those of its own level go up.
    edges: FxHashMap<(Vertex, Level), Vec<Edge>>,
    /// The place of each edge in those lists, at its two ends.
    places: Vec<[u32; 2]>,
    /// The number of edges of each level.
    sizes: Vec<u32>,
}

impl Levels {
    /// The lowest levels that keep the rules, in O(mL) time.
    pub(super) fn by_peeling(store: &Store) -> Self {
        let mut core: Vec<[Vertex; 2]> = store.edges().map(|it| store.ends(it).into()).collect();
        let order = store.order() as usize;
        let (mut levels, mut degrees) = (vec![0; order], vec![0; order]);
        let mut level = 0;
        while !core.is_empty() {
            core.as_flattened().iter().for_each(|&v| degrees[v] += 1);
            for &v in core.as_flattened() {
                levels[v] += Level::from(std::mem::take(&mut degrees[v]) > limit(level));
            }
            level += 1;
            core.retain(|ends| ends.iter().all(|&v| levels[v] == level));
        }
        Self::new(store, levels)
    }

    /// The vertices above level 0, by the caller's ids, which outlast a repacking of the store.
    pub(in crate::dynamic) fn save(&self, store: &Store) -> Vec<(u32, Level)> {
        let raised = (0..).map(Vertex).zip(&self.levels).filter(|&(_, &level)| level > 0);
        raised.map(|(v, &level)| (store.id(v), level)).collect()
    }

    /// The levels that were saved. Any that break the rules are mended.
    pub(in crate::dynamic) fn restore(store: &Store, saved: &[(u32, Level)]) -> Self {
        let mut levels = Vec::new();
        for (v, level) in saved.iter().filter_map(|&(id, it)| Some((store.find_vertex(id)?, it))) {
            *grown(&mut levels, v.index()) = level.min(DENSITIES.len() as Level - 1);
        }
        let mut levels = Self::new(store, levels);
        levels.settle(store, (0..store.order()).map(Vertex).collect());
        levels
    }

    fn new(store: &Store, levels: Vec<Level>) -> Self {
        let mut levels = Self { levels, ..Self::default() };
        store.edges().for_each(|edge| levels.link(store, edge));
        levels
    }

    pub(super) fn of(&self, v: Vertex) -> Level {
        self.levels.get(v.index()).copied().unwrap_or(0)
    }

    /// The number of edges that go up from `v`.
    pub(super) fn up(&self, v: Vertex) -> u32 {
        self.edges(v, self.of(v)).len() as u32
    }

    /// The limit of the highest level that has an edge: below 12α, and no vertex has more edges up.
    pub(super) fn most_up(&self) -> u32 {
        self.sizes.len().checked_sub(1).map_or(0, |top| limit(top as Level) as u32)
    }

    pub(super) fn link(&mut self, store: &Store, edge: Edge) {
        let (u, v) = store.ends(edge);
        let level = self.of(u).min(self.of(v));
        *grown(&mut self.sizes, level.into()) += 1;
        *grown(&mut self.places, edge.index()) = [u, v].map(|end| {
            let list = self.edges.entry((end, level)).or_default();
            list.push(edge);
            list.len() as u32 - 1
        });
    }

    pub(super) fn unlink(&mut self, store: &Store, edge: Edge) {
        let (u, v) = store.ends(edge);
        let level = self.of(u).min(self.of(v));
        self.sizes[usize::from(level)] -= 1;
        for (end, place) in [u, v].into_iter().zip(self.places[edge]) {
            let Entry::Occupied(mut entry) = self.edges.entry((end, level)) else {
                unreachable!("the edge is linked");
            };
            let list = entry.get_mut();
            list.swap_remove(place as usize);
            if let Some(&moved) = list.get(place as usize) {
                self.places[moved][usize::from(store.ends(moved).1 == end)] = place;
            }
            if list.is_empty() {
                entry.remove();
            } else if list.capacity() > 4 * list.len() {
                list.shrink_to(2 * list.len());
            }
        }
    }

    /// Restores the rules, which only the `suspects` may break. Returns the edges that may have
    /// begun or ceased to go up.
    pub(super) fn settle(&mut self, store: &Store, mut suspects: Vec<Vertex>) -> Vec<Edge> {
        let mut handled = Vec::new();
        while let Some(v) = suspects.pop() {
            let old = self.of(v);
            let is_crowded = self.edges(v, old).len() > limit(old);
            let new = if is_crowded { self.rise(store, v) } else { self.sink(v) };
            if new == old {
                continue;
            }
            let first = handled.len();
            (old.min(new)..=old).for_each(|level| handled.extend_from_slice(self.edges(v, level)));
            handled[first..].iter().for_each(|&edge| self.unlink(store, edge));
            *grown(&mut self.levels, v.index()) = new;
            handled[first..].iter().for_each(|&edge| self.link(store, edge));
            suspects.extend(handled[first..].iter().map(|&edge| store.other_end(edge, v)));
        }
        while self.sizes.pop_if(|size| *size == 0).is_some() {}
        handled.sort_unstable();
        handled.dedup();
        handled
    }

    /// The next level on which `v` keeps rule 1.
    fn rise(&self, store: &Store, v: Vertex) -> Level {
        let mut level = self.of(v);
        let others = self.edges(v, level).iter().map(|&edge| store.other_end(edge, v));
        let mut above: Vec<_> = others.map(|other| self.of(other)).collect();
        while above.len() > limit(level) {
            level += 1;
            above.retain(|&other| other >= level);
        }
        level
    }

    /// The next level on which `v` keeps rule 2, which may be its own.
    fn sink(&self, v: Vertex) -> Level {
        let (mut level, mut edges) = (self.of(v), self.up(v) as usize);
        while level > 0 {
            edges += self.edges(v, level - 1).len();
            if edges >= density(level - 1) {
                break;
            }
            level -= 1;
        }
        level
    }

    fn edges(&self, v: Vertex, level: Level) -> &[Edge] {
        self.edges.get(&(v, level)).map_or(&[], Vec::as_slice)
    }
}

/// An item of a list, which grows to have it.
fn grown<T: Clone + Default>(list: &mut Vec<T>, place: usize) -> &mut T {
    list.resize(list.len().max(place + 1), T::default());
    &mut list[place]
}
