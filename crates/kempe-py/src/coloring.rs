//! Coloring and verifying.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use kempe::{Algorithm, Colorer, Coloring, Effort, UNCOLORED};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{Names, detached, guarded, value_error};
use crate::graph::Graph;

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

impl Options<'_> {
    /// Whether a thread that lets Ctrl-C through costs nothing beside the work.
    fn may_take_long(&self, edges: usize) -> bool {
        let is_near_linear = self.distance == 1 && self.algorithm == Algorithm::Auto.name();
        self.effort == Effort::Best.name()
            || edges >= if is_near_linear { 1 << 22 } else { 1 << 14 }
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
) -> PyResult<(Bound<'py, PyArray1<u32>>, Bound<'py, PyDict>)> {
    let (py, names, colorer) = (names.py(), Names(names), options.colorer()?);
    let inner = &graph.get().inner;
    let coloring = if options.may_take_long(inner.num_edges()) {
        color_until_signal(colorer, graph)?
    } else {
        detached(py, || colorer.color(inner))?
    };
    let coloring = coloring.map_err(|error| names.error(error))?;

    let facts = PyDict::new(py);
    facts.set_item("num_colors", coloring.num_colors())?;
    facts.set_item("max_degree", coloring.max_degree())?;
    facts.set_item("lower_bound", coloring.lower_bound())?;
    facts.set_item("reason", coloring.reason().explain(|v| names.vertex(v)))?;
    facts.set_item("reason_vertices", coloring.reason().vertices())?;
    facts.set_item("stopped_early", coloring.stopped_early())?;
    facts.set_item("recolored", coloring.recolored())?;
    facts.set_item("extra_colors", coloring.extra_colors())?;
    facts.set_item("fan_steps", coloring.work().fan_steps())?;
    facts.set_item("path_steps", coloring.work().path_steps())?;
    Ok((coloring.into_colors().into_pyarray(py), facts))
}

/// Python handles signals only on its own thread, so the work gets another. After a signal nobody
/// waits for it: a search stops soon, but a named algorithm runs to its end.
fn color_until_signal(
    colorer: Colorer,
    graph: &Bound<'_, Graph>,
) -> PyResult<Result<Coloring, kempe::Error>> {
    let (stop, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let (colorer, owned) = (colorer.stop_flag(stop.clone()), graph.clone().unbind());
    std::thread::Builder::new().spawn(move || {
        let result = guarded(|| colorer.color(&owned.get().inner));
        // The graph goes back too: without the GIL, freeing it has to wait for a later call.
        let _ = sender.send((result, owned));
    })?;
    let finished = graph.py().detach(move || {
        loop {
            if let Ok(finished) = receiver.recv_timeout(Duration::from_millis(20)) {
                return Ok::<_, PyErr>(finished);
            }
            Python::attach(|py| py.check_signals())
                .inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
        }
    });
    finished?.0
}

#[pyfunction]
pub(crate) fn verify(
    graph: &Graph,
    colors: Colors<'_>,
    distance: u32,
    names: &Bound<'_, PyAny>,
) -> PyResult<()> {
    Colorer::new().distance(distance).check().map_err(value_error)?;
    let check = if distance == 2 { kempe::verify_strong } else { kempe::verify };
    let colors = colors.as_array().to_vec();
    detached(names.py(), || check(&graph.inner, &colors))?
        .map_err(|error| value_error(Names(names).fault(&error.faults()[0])))
}
