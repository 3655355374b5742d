//! The way back from dense vertices to the caller's ids.

use super::ids::Vertex;

/// Vertices below `first_renamed` are their own ids.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    first_renamed: u32,
    ids: Vec<u32>,
}

impl Names {
    /// The names of `count` vertices that are their own ids.
    pub(crate) fn dense(count: usize) -> Self {
        Self { first_renamed: count as u32, ids: Vec::new() }
    }

    pub(crate) fn listed(ids: Vec<u32>) -> Self {
        Self { first_renamed: 0, ids }
    }

    /// Renumbers the vertices at `count` places by rank. `place` leads to each.
    pub(crate) fn by_rank<T: ?Sized>(
        store: &mut T,
        count: usize,
        place: impl Fn(&mut T, usize) -> &mut Vertex,
    ) -> Self {
        let mut by_id: Vec<_> = (0..count).map(|at| (place(store, at).0, at as u32)).collect();
        by_id.sort_unstable_by_key(|&(id, _)| id);
        let mut ids = Vec::new();
        for (id, at) in by_id {
            if ids.last() != Some(&id) {
                ids.push(id);
            }
            *place(store, at as usize) = Vertex(ids.len() as u32 - 1);
        }
        Self::listed(ids)
    }

    /// The number of vertices.
    pub(crate) fn len(&self) -> usize {
        self.first_renamed as usize + self.ids.len()
    }

    /// One more than the last vertex's id.
    pub(crate) fn end(&self) -> usize {
        self.ids.last().map_or(self.len(), |&id| (id as usize).saturating_add(1))
    }

    /// Adds a vertex with the id of `v`, for an edge that has `v` twice.
    pub(crate) fn stand_in(&mut self, v: Vertex) -> Vertex {
        self.ids.push(self.id(v));
        Vertex(self.len() as u32 - 1)
    }

    #[inline]
    pub(crate) fn id(&self, v: Vertex) -> u32 {
        v.0.checked_sub(self.first_renamed).map_or(v.0, |offset| self.ids[offset as usize])
    }

    /// The ids of some vertices, in increasing order and without repeats.
    pub(crate) fn ids(&self, vertices: impl IntoIterator<Item = Vertex>) -> Vec<u32> {
        let mut ids: Vec<u32> = vertices.into_iter().map(|v| self.id(v)).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The names when vertex i is what `vertices[i]` is here.
    pub(crate) fn of(&self, vertices: &[Vertex]) -> Self {
        Self::listed(vertices.iter().map(|&v| self.id(v)).collect())
    }
}

/// Numbers vertices in the order in which they are first seen.
pub(crate) struct Renaming {
    pub(super) new: Vec<Vertex>,
    pub(crate) former: Vec<Vertex>,
}

impl Renaming {
    pub(crate) fn new(order: usize) -> Self {
        Self { new: crate::util::memory::filled(order, Vertex::NONE), former: Vec::new() }
    }

    #[inline]
    pub(crate) fn rename(&mut self, v: Vertex) -> Vertex {
        if self.new[v] == Vertex::NONE {
            self.new[v] = Vertex(self.former.len() as u32);
            self.former.push(v);
        }
        self.new[v]
    }
}
