//! Turns errors, and panics, into Python exceptions that speak in the caller's labels.

use std::panic::{AssertUnwindSafe, catch_unwind};

use kempe::{Error, Fault, Reason};
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// Runs `work`. PyO3's own exception for a panic would slip past `except Exception`.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| PyRuntimeError::new_err("internal error in kempe; please report it"))
}

/// Runs `work` without the GIL.
pub(crate) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    py.detach(|| guarded(work))
}

pub(crate) fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// An `OSError` if the file failed, and a `ValueError` if its content did.
pub(crate) fn file_error(error: kempe_io::Error) -> PyErr {
    let Some(cause) = error.io_error() else { return value_error(error) };
    match cause.raw_os_error().filter(|_| cfg!(unix)) {
        // From the number, Python picks the subclass.
        Some(number) => PyOSError::new_err((number, error.to_string())),
        None => std::io::Error::new(cause.kind(), error.to_string()).into(),
    }
}

/// The Python object that knows what the caller calls each edge and vertex.
pub(crate) struct Names<'a, 'py>(pub(crate) &'a Bound<'py, PyAny>);

impl Names<'_, '_> {
    fn ask(&self, method: &str, number: usize) -> PyResult<String> {
        self.0.call_method1(method, (number,))?.extract()
    }

    fn vertex(&self, vertex: u32) -> PyResult<String> {
        self.ask("vertex_name", vertex as usize)
    }

    fn edge(&self, edge: usize) -> PyResult<String> {
        self.ask("edge_name", edge)
    }

    fn edges(&self, [first, second]: [usize; 2]) -> PyResult<String> {
        Ok(format!("edges {} and {}", self.edge(first)?, self.edge(second)?))
    }

    pub(crate) fn reason(&self, reason: &Reason) -> PyResult<String> {
        let mut raised = None;
        let words = reason.explain(|vertex| {
            // Once Python has raised, it is asked nothing more.
            let name = raised.take().map_or_else(|| self.vertex(vertex), Err);
            name.map_err(|error| raised = Some(error)).unwrap_or_default()
        });
        raised.map_or(Ok(words), Err)
    }

    /// A `ValueError`, or whatever Python raised while it was being worded.
    pub(crate) fn error(&self, error: Error) -> PyErr {
        self.error_words(error).map_or_else(|raised| raised, value_error)
    }

    fn error_words(&self, error: Error) -> PyResult<String> {
        Ok(match error {
            Error::ParallelEdges { algorithm, edges, .. } => format!(
                "the algorithm {algorithm} handles only simple graphs, and {} are parallel; \
                 use algorithm='auto' or merge=True",
                self.edges(edges)?
            ),
            Error::ClashingPins { edges, vertex, color, .. } => format!(
                "{} meet at vertex {}, and both are pinned to color {color}",
                self.edges(edges)?,
                self.vertex(vertex)?
            ),
            Error::ColorTooLarge { edge, color, limit, .. } => format!(
                "edge {} is given color {color}; colors must be below {limit}",
                self.edge(edge)?
            ),
            Error::Improper(error) => self.fault_words(&error.faults()[0])?,
            error => error.to_string(),
        })
    }

    fn fault_words(&self, fault: &Fault) -> PyResult<String> {
        Ok(match *fault {
            Fault::Uncolored { edge, .. } => format!("edge {} has no color", self.edge(edge)?),
            Fault::Clash { edges, vertex, color, .. } => format!(
                "{} both have color {color} at vertex {}",
                self.edges(edges)?,
                self.vertex(vertex)?
            ),
            Fault::Joined { edges, by, color, .. } => format!(
                "{} both have color {color}, and edge {} joins them",
                self.edges(edges)?,
                self.edge(by)?
            ),
            _ => fault.to_string(),
        })
    }
}
