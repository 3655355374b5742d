//! Coloring and verifying.

use std::time::Duration;

use kempe::{Algorithm, Colorer, Effort, Error, UNCOLORED};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{Names, detached, value_error};
use crate::graph::Graph;
use crate::interrupt::{StopFlag, on_another_thread, on_this_thread};

pub(crate) type Colors<'py> = PyReadonlyArray1<'py, u32>;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options<'py> {
    effort: String,
    algorithm: String,
    time_limit: Option<f64>,
    balance: bool,
    restarts: bool,
    seed: u64,
    threads: usize,
    distance: u32,
    start: Option<Colors<'py>>,
    fixed: Option<Colors<'py>>,
}

/// Whether a thread that lets every signal through costs nothing beside a pass over the edges.
fn is_large(graph: &Graph, is_near_linear: bool) -> bool {
    graph.inner.num_edges() >= if is_near_linear { 1 << 22 } else { 1 << 14 }
}

impl Options<'_> {
    fn may_take_long(&self, graph: &Graph) -> bool {
        let is_near_linear = self.distance == 1 && self.algorithm == Algorithm::Auto.name();
        self.effort == Effort::Best.name() || is_large(graph, is_near_linear)
    }

    fn colorer(&self) -> PyResult<Colorer> {
        let given = |colors: &Colors| -> Vec<_> {
            colors.as_array().iter().map(|&color| (color != UNCOLORED).then_some(color)).collect()
        };
        let mut colorer = Colorer::new()
            .effort(self.effort.parse().map_err(value_error)?)
            .algorithm(self.algorithm.parse().map_err(value_error)?)
            .balance(self.balance)
            .restarts(self.restarts)
            .seed(self.seed)
            .threads(self.threads)
            .distance(self.distance);
        if let Some(seconds) = self.time_limit {
            colorer =
                colorer.time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        if let Some(start) = &self.start {
            colorer = colorer.start(given(start));
        }
        if let Some(fixed) = &self.fixed {
            colorer = colorer.fixed(given(fixed));
        }
        Ok(colorer)
    }
}

/// Returns the colors, and what is known about them.
#[pyfunction]
pub(crate) fn color<'py>(
    graph: &Bound<'py, Graph>,
    options: Options<'py>,
    names: &Bound<'py, PyAny>,
    is_main_thread: bool,
) -> PyResult<(Bound<'py, PyArray1<u32>>, Bound<'py, PyDict>)> {
    let (py, names, colorer) = (names.py(), Names(names), options.colorer()?);
    let inner = &graph.get().inner;
    let here = if options.may_take_long(graph.get()) {
        None
    } else if is_main_thread {
        on_this_thread(py, |stop| colorer.clone().stop_flag(stop).color(inner))?
    } else {
        Some(detached(py, || colorer.color(inner))?)
    };
    let coloring = match here {
        Some(coloring) => coloring,
        None => beside_signals(graph, |graph, stop| colorer.stop_flag(stop).color(graph))?,
    };
    let coloring = coloring.map_err(|error| names.error(error))?;

    let facts = PyDict::new(py);
    facts.set_item("num_colors", coloring.num_colors())?;
    facts.set_item("max_degree", coloring.max_degree())?;
    facts.set_item("lower_bound", coloring.lower_bound())?;
    facts.set_item("reason", names.reason(coloring.reason())?)?;
    facts.set_item("reason_vertices", coloring.reason().vertices())?;
    facts.set_item("stopped_early", coloring.stopped_early())?;
    facts.set_item("recolored", coloring.recolored())?;
    facts.set_item("extra_colors", coloring.extra_colors())?;
    facts.set_item("fan_steps", coloring.work().fan_steps())?;
    facts.set_item("path_steps", coloring.work().path_steps())?;
    Ok((coloring.into_colors().into_pyarray(py), facts))
}

fn beside_signals<T: Send + 'static>(
    graph: &Bound<'_, Graph>,
    work: impl FnOnce(&kempe::Graph, StopFlag) -> T + Send + 'static,
) -> PyResult<T> {
    let owned = graph.clone().unbind();
    // The graph comes back too: without the GIL, freeing it has to wait for a later call.
    Ok(on_another_thread(graph.py(), move |stop| (work(&owned.get().inner, stop), owned))?.0)
}

#[pyfunction]
pub(crate) fn verify(
    graph: &Bound<'_, Graph>,
    colors: Colors<'_>,
    distance: u32,
    names: &Bound<'_, PyAny>,
) -> PyResult<()> {
    let rules = Colorer::new().distance(distance);
    rules.check().map_err(value_error)?;
    let check = move |graph: &kempe::Graph, colors: &[u32]| rules.verify(graph, colors);
    let colors = colors.as_array().to_vec();
    let verdict = if is_large(graph.get(), distance == 1) {
        beside_signals(graph, move |graph, _| check(graph, &colors))?
    } else {
        let graph = &graph.get().inner;
        detached(names.py(), || check(graph, &colors))?
    };
    verdict.map_err(|error| Names(names).error(Error::Improper(error)))
}
