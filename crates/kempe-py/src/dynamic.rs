//! Live updates. No method runs Python code halfway, so Ctrl-C finds each done or not begun.

use std::collections::{BTreeSet, HashMap};

use kempe::{DynamicColoring, Error, Recoloring};
use pyo3::prelude::*;

use crate::coloring::Colors;
use crate::errors::{Names, detached, guarded, value_error};
use crate::graph::Graph;
use crate::handles::EdgeHandle;

/// The library's handle. These are ordered by their time of insertion.
type Inner = kempe::EdgeHandle;

/// Each edge with its old color and its new one.
type Changes = Vec<(EdgeHandle, u32, u32)>;

#[pyclass(module = "kempe._native")]
#[derive(Clone)]
pub(crate) struct Dynamic {
    coloring: DynamicColoring,
    inner: HashMap<EdgeHandle, Inner>,
    outer: HashMap<Inner, EdgeHandle>,
    /// Each edge as seen from both its ends.
    arcs: BTreeSet<Arc>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arc {
    ends: (u32, u32),
    is_reversed: bool,
    /// `None` only to begin a search.
    edge: Option<Inner>,
}

fn arcs(edge: Inner, (u, v): (u32, u32)) -> [Arc; 2] {
    [(u, v), (v, u)].map(|ends| Arc { ends, is_reversed: ends != (u, v), edge: Some(edge) })
}

/// All that a coloring is, as plain data, with the edges by their time of insertion.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Saved {
    ends: Vec<(u32, u32)>,
    colors: Vec<u32>,
    handles: Vec<(u64, u64)>,
    pins: Vec<usize>,
    palette: u32,
    spare_colors: u32,
    random: [u8; 32],
    /// `None` unless it is adaptive.
    levels: Option<Vec<(u32, u16)>>,
}

impl Dynamic {
    /// Takes a coloring that has had no update yet, and the positions of its pinned edges.
    fn index(
        mut coloring: DynamicColoring,
        handles: impl Iterator<Item = EdgeHandle>,
        pins: &[usize],
    ) -> Result<Self, Error> {
        let edges: Vec<_> = coloring.edges().map(|(edge, ..)| edge).collect();
        for &pin in pins {
            coloring.pin(*edges.get(pin).ok_or(Error::StaleHandle)?)?;
        }
        let outer: HashMap<_, _> = edges.into_iter().zip(handles).collect();
        let inner = outer.iter().map(|(&edge, &handle)| (handle, edge)).collect();
        let arcs = coloring.edges().flat_map(|(edge, ends, _)| arcs(edge, ends)).collect();
        Ok(Self { coloring, inner, outer, arcs })
    }

    fn find(&self, edge: EdgeHandle) -> PyResult<Inner> {
        self.inner.get(&edge).copied().ok_or_else(|| value_error(Error::StaleHandle))
    }

    fn arcs_from(&self, ends: (u32, u32)) -> impl Iterator<Item = &Arc> {
        self.arcs.range(Arc { ends, is_reversed: false, edge: None }..)
    }

    fn oldest_first(&self) -> Vec<(Inner, (u32, u32), u32)> {
        let mut edges: Vec<_> = self.coloring.edges().collect();
        edges.sort_unstable();
        edges
    }

    fn changes(&self, recolored: &[Recoloring]) -> Changes {
        let change = |it: &Recoloring| (self.outer[&it.edge()], it.old_color(), it.color());
        recolored.iter().map(change).collect()
    }
}

#[pymethods]
impl Dynamic {
    #[new]
    fn new(
        graph: &Graph,
        colors: Colors<'_>,
        pins: Vec<usize>,
        spare_colors: u32,
        names: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let (graph, colors) = (graph.pairs()?, colors.as_array().to_vec());
        let dynamic = detached(names.py(), || {
            let coloring = DynamicColoring::from_coloring(graph, &colors)?;
            Self::index(coloring.spare_colors(spare_colors), EdgeHandle::unused(), &pins)
        })?;
        dynamic.map_err(|error| Names(names).error(error))
    }

    #[staticmethod]
    fn restore(py: Python<'_>, saved: Saved) -> PyResult<Self> {
        let Saved { ends, colors, handles, pins, palette, spare_colors, random, levels } = saved;
        let dynamic = detached(py, || {
            let (graph, progress) =
                (kempe::Graph::from_edges(ends)?, (palette, spare_colors, random));
            let mut coloring = DynamicColoring::resume(&graph, &colors, progress)?;
            if let Some(levels) = levels {
                coloring.resume_levels(&levels);
            }
            Self::index(coloring, handles.into_iter().map(EdgeHandle::_from_numbers), &pins)
        })?;
        dynamic.map_err(value_error)
    }

    fn save(&self) -> Saved {
        let (edges, (palette, spare_colors, random)) =
            (self.oldest_first(), self.coloring.progress());
        Saved {
            ends: edges.iter().map(|&(_, ends, _)| ends).collect(),
            colors: edges.iter().map(|&(.., color)| color).collect(),
            handles: edges.iter().map(|(edge, ..)| self.outer[edge]._numbers()).collect(),
            pins: (0..edges.len()).filter(|&at| self.coloring.is_pinned(edges[at].0)).collect(),
            palette,
            spare_colors,
            random,
            levels: self.coloring.levels(),
        }
    }

    fn copy(&self) -> Self {
        self.clone()
    }

    fn insert(&mut self, u: u32, v: u32) -> PyResult<(EdgeHandle, u32, Changes)> {
        let update = guarded(|| self.coloring.insert(u, v))?.map_err(value_error)?;
        let handle = EdgeHandle::unused().next().expect("the handles never end");
        self.inner.insert(handle, update.edge());
        self.outer.insert(update.edge(), handle);
        self.arcs.extend(arcs(update.edge(), (u, v)));
        Ok((handle, update.color(), self.changes(update.recolored())))
    }

    /// Returns the edge's color, the changes, and the vertices that have no edge left.
    fn remove(&mut self, handle: EdgeHandle) -> PyResult<(u32, Changes, Vec<u32>)> {
        let (edge, (u, v)) = (self.find(handle)?, self.ends(handle)?);
        let update = guarded(|| self.coloring.remove(edge))?.map_err(value_error)?;
        self.inner.remove(&handle);
        self.outer.remove(&edge);
        for arc in arcs(edge, (u, v)) {
            self.arcs.remove(&arc);
        }
        if self.inner.capacity() > 8 * self.inner.len() + 64 {
            self.inner.shrink_to_fit();
            self.outer.shrink_to_fit();
        }
        let mut gone = if u == v { vec![u] } else { vec![u, v] };
        gone.retain(|&end| self.arcs_from((end, 0)).next().is_none_or(|arc| arc.ends.0 != end));
        Ok((update.color(), self.changes(update.recolored()), gone))
    }

    fn compact(&mut self, py: Python<'_>) -> PyResult<Changes> {
        let recolored = detached(py, || self.coloring.compact())?;
        Ok(self.changes(&recolored))
    }

    fn make_adaptive(&mut self, py: Python<'_>) -> PyResult<()> {
        detached(py, || drop(self.coloring.make_adaptive()))
    }

    /// Counts from 0 through the edges from `u` to `v`, oldest first, and then those from `v` to `u`.
    fn between(&self, u: u32, v: u32, copy: usize) -> Option<EdgeHandle> {
        let arc = self.arcs_from((u, v)).take_while(|arc| arc.ends == (u, v)).nth(copy)?;
        Some(self.outer[&arc.edge?])
    }

    fn has(&self, edge: EdgeHandle) -> bool {
        self.inner.contains_key(&edge)
    }

    fn color(&self, edge: EdgeHandle) -> PyResult<u32> {
        self.coloring.color(self.find(edge)?).map_err(value_error)
    }

    fn ends(&self, edge: EdgeHandle) -> PyResult<(u32, u32)> {
        self.coloring.ends(self.find(edge)?).map_err(value_error)
    }

    fn edges(&self) -> Vec<(EdgeHandle, (u32, u32), u32)> {
        let edges = self.oldest_first().into_iter();
        edges.map(|(edge, ends, color)| (self.outer[&edge], ends, color)).collect()
    }

    #[getter]
    fn adaptive(&self) -> bool {
        self.coloring.is_adaptive()
    }

    #[getter]
    fn num_edges(&self) -> usize {
        self.coloring.num_edges()
    }

    #[getter]
    fn num_colors(&self) -> usize {
        self.coloring.num_colors()
    }

    #[getter]
    fn max_degree(&self) -> usize {
        self.coloring.max_degree()
    }
}
