//! Threads, started only once there is enough work for them.

use std::sync::OnceLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// How many edges a thread takes at a time. A place among them fits 16 bits.
pub(super) const CHUNK: usize = 1 << 16;

/// Until [`Workers::start`], and if threads cannot be had, all work runs on the caller's thread.
pub(super) struct Workers {
    asked: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Workers {
    /// At most `asked` threads, or one for each core if that is 0.
    pub(super) fn new(asked: usize) -> Self {
        Self { asked, pool: OnceLock::new() }
    }

    /// Starts the threads if the graph has so many edges that they pay.
    pub(super) fn start(&self, edges: usize) {
        if edges >= 1 << 17 {
            self.pool.get_or_init(|| {
                let count = kempe::threads::count(self.asked);
                (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count).build().ok())?
            });
        }
    }

    fn pool(&self) -> Option<&ThreadPool> {
        self.pool.get()?.as_ref()
    }

    pub(super) fn count(&self) -> usize {
        self.pool().map_or(1, ThreadPool::current_num_threads)
    }

    /// The results of `work`, in the order of the items.
    pub(super) fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Send + Sync,
    ) -> Vec<R> {
        let Some(pool) = self.pool() else { return items.into_iter().map(work).collect() };
        let items: Vec<T> = items.into_iter().collect();
        pool.install(|| items.into_par_iter().with_max_len(1).map(work).collect())
    }

    /// Runs `first` and `second`, at the same time if there are threads.
    pub(super) fn join<R: Send>(
        &self,
        first: impl FnOnce() -> R + Send,
        second: impl FnOnce() + Send,
    ) -> R {
        match self.pool() {
            Some(pool) => pool.join(first, second).0,
            None => (first(), second()).0,
        }
    }
}
