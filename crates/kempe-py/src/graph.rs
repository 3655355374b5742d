//! Graphs from NumPy arrays, and back.

use kempe::copied::{Copied, likely_highest};
use numpy::{Element, IntoPyArray, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{detached, guarded, value_error};

#[pyclass(frozen, module = "kempe._native")]
pub(crate) struct Graph {
    pub(crate) inner: kempe::Graph,
    /// False rules out, at no cost, that every pair is listed in both directions.
    #[pyo3(get)]
    pub(crate) may_be_symmetric: bool,
}

/// `None` if a number is no `u32`. This is one pass: coloring takes only a few times as long.
fn convert<T: Element + Copy>(
    array: &Bound<'_, PyAny>,
    widen: impl Fn(T) -> u64,
) -> PyResult<Option<Graph>> {
    let array: PyReadonlyArray2<'_, T> = array.extract()?;
    let rows: &[[T; 2]] = array.as_slice().map_err(value_error)?.as_chunks().0;
    let likely = likely_highest(rows, |&[u, v]| widen(u).max(widen(v)) as u32);
    let (mut bits, mut balance) = (0, 0u32);
    let pairs = rows.iter().map(|&[u, v]| {
        let (u, v) = (widen(u), widen(v));
        bits |= u | v;
        balance = balance.wrapping_add(u.wrapping_sub(v) as u32);
        (u as u32, v as u32)
    });
    let copied = guarded(|| Copied::new(pairs, likely))?.map_err(value_error)?;
    if bits > u32::MAX.into() {
        return Ok(None);
    }
    let inner = detached(array.py(), || copied.into_graph())?;
    Ok(Some(Graph { inner, may_be_symmetric: balance == 0 }))
}

#[pymethods]
impl Graph {
    /// Takes an aligned (m, 2) array in C order, of `int32`, `uint32` or `int64`.
    #[staticmethod]
    fn from_array(array: &Bound<'_, PyAny>, vertices: usize) -> PyResult<Option<Self>> {
        let converted = if array.is_instance_of::<PyArray2<u32>>() {
            convert(array, |id: u32| id.into())?
        } else if array.is_instance_of::<PyArray2<i32>>() {
            convert(array, |id: i32| id as u64)?
        } else {
            convert(array, |id: i64| id as u64)?
        };
        Ok(converted.map(|graph| Self { inner: graph.inner.with_vertices(vertices), ..graph }))
    }

    #[getter]
    fn num_vertices(&self) -> usize {
        self.inner.num_vertices()
    }

    #[getter]
    fn num_edges(&self) -> usize {
        self.inner.num_edges()
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray2<u32>>> {
        let ends: Vec<[u32; 2]> = self.inner.edges().map(Into::into).collect();
        ends.into_flattened().into_pyarray(py).reshape([self.inner.num_edges(), 2])
    }

    fn stats<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (stats, facts) = (detached(py, || kempe::Stats::new(&self.inner))?, PyDict::new(py));
        for (name, count) in [
            ("num_vertices", stats.num_vertices()),
            ("num_edges", stats.num_edges()),
            ("max_degree", stats.max_degree()),
            ("degeneracy", stats.degeneracy()),
            ("arboricity_lower_bound", stats.arboricity_lower_bound()),
            ("arboricity_upper_bound", stats.arboricity_upper_bound()),
            ("num_components", stats.num_components()),
            ("num_loops", stats.num_loops()),
            ("num_repeats", stats.num_repeats()),
        ] {
            facts.set_item(name, count)?;
        }
        facts.set_item("weight", stats.weight())?;
        facts.set_item("mean_weight", stats.mean_weight())?;
        facts.set_item("is_bipartite", stats.is_bipartite())?;
        Ok(facts)
    }
}
