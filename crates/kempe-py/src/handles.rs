//! Names for live edges that stay true in a pickle. The library's own hold within one process.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use pyo3::prelude::*;

/// Stands for one edge of a `DynamicColoring` and of its copies, until that edge is removed.
#[pyclass(frozen, eq, hash, from_py_object, module = "kempe")]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct EdgeHandle {
    /// Tells apart the processes that give out handles, forks too.
    origin: u64,
    serial: u64,
}

impl EdgeHandle {
    /// Handles that no process has given out before.
    pub(crate) fn unused() -> impl Iterator<Item = Self> {
        static SALT: LazyLock<RandomState> = LazyLock::new(RandomState::new);
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let origin = SALT.hash_one(std::process::id());
        std::iter::repeat_with(move || Self {
            origin,
            serial: SERIAL.fetch_add(1, Ordering::Relaxed),
        })
    }
}

#[pymethods]
impl EdgeHandle {
    #[staticmethod]
    pub(crate) fn _from_numbers(numbers: (u64, u64)) -> Self {
        Self { origin: numbers.0, serial: numbers.1 }
    }

    pub(crate) fn _numbers(&self) -> (u64, u64) {
        (self.origin, self.serial)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.import("kempe._updates")?.call_method1("reduce_handle", (self._numbers(),))
    }

    fn __repr__(&self) -> String {
        format!("<kempe.EdgeHandle {}>", self.serial)
    }
}
