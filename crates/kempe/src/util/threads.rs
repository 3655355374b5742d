//! How many threads to use, and a way to use a few of them for a moment.
//!
//! This is public only for the other crates of the project, and may change in any release.

use std::sync::Mutex;
use std::thread;

/// The threads that a request comes to: one for each core if it is 0, and never more.
pub fn count(asked: usize) -> usize {
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    match asked {
        0 => cores(),
        1 => 1,
        _ => asked.min(cores()),
    }
}

/// Runs `work` on `count` threads, the caller's among them. It must be work that any number of
/// them can finish, since the system may have none to spare.
pub fn run(count: usize, work: impl Fn() + Sync) {
    thread::scope(|scope| {
        for _ in 1..count {
            let _ = thread::Builder::new().spawn_scoped(scope, &work);
        }
        work();
    });
}

/// The results of `work`, in the order of the items, on up to `asked` threads.
pub(crate) fn map<T, R: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    asked: usize,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<_> = (0..items.len()).map(|_| None).collect();
    let threads = count(asked).min(items.len());
    let queue = Mutex::new(items.zip(&mut results));
    let next = || queue.lock().ok()?.next();
    run(threads, || {
        while let Some((item, result)) = next() {
            *result = Some(work(item));
        }
    });
    drop(queue);
    results.into_iter().flatten().collect()
}
