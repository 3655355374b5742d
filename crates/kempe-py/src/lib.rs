//! `kempe._native`: the library on dense vertex numbers. The Python package adds the labels.

#[cfg(target_os = "linux")]
mod allocator;
mod coloring;
mod dynamic;
mod errors;
mod files;
mod graph;
mod handles;
mod interrupt;
mod proofs;
mod rules;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::coloring::{color, verify};
    #[pymodule_export]
    use crate::dynamic::Dynamic;
    #[pymodule_export]
    use crate::files::{header_ends, header_vertices, read, render, write};
    #[pymodule_export]
    use crate::graph::Graph;
    #[pymodule_export]
    use crate::handles::EdgeHandle;
    #[pymodule_export]
    use crate::proofs::refute_bound;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `kempe` program, and returns its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, args: Vec<OsString>) -> PyResult<u8> {
        crate::errors::detached(py, || kempe_cli::run(args))
    }
}
