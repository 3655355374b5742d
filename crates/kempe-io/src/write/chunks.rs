//! Formats long runs of items on several threads, which take turns to write.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard};

use kempe::threads;

use crate::error::{Error, Result};

/// The items that a thread formats at a time: few enough for their text to stay in its cache.
const CHUNK: usize = 1 << 14;

/// The items that are fetched together.
pub(super) const BATCH: usize = 256;

/// A thread whose text grows past this stops for its turn, so that memory stays bounded.
const MOST_BYTES: usize = 1 << 22;

type Stream<'a> = &'a mut (dyn Write + Send);

pub(super) struct Output<'a> {
    stream: Stream<'a>,
    threads: usize,
}

impl<'a> Output<'a> {
    pub fn new(stream: Stream<'a>, threads: usize) -> Self {
        Self { stream, threads }
    }

    pub fn text(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.stream.write_all(text.as_ref()).map_err(Error::from_io)
    }

    /// Writes what `push` appends for each item, on this thread.
    pub fn each<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        mut push: impl FnMut(T, &mut Vec<u8>),
    ) -> Result<()> {
        let mut text = Vec::new();
        for item in items {
            push(item, &mut text);
            if text.len() >= 1 << 16 {
                self.text(&text)?;
                text.clear();
            }
        }
        self.text(&text)
    }

    /// Writes what `push` appends for each of `0..count`, in that order.
    pub fn indexed(
        &mut self,
        count: usize,
        push: impl Fn(usize, &mut Vec<u8>) + Sync,
    ) -> Result<()> {
        self.gathered(count, |index| index, push)
    }

    /// As [`Output::indexed`], but fetches a batch of items before it formats any. The fetches
    /// then miss the cache together, and not one after the other.
    pub fn gathered<T>(
        &mut self,
        count: usize,
        fetch: impl Fn(usize) -> T + Copy + Sync,
        push: impl Fn(T, &mut Vec<u8>) + Sync,
    ) -> Result<()> {
        self.in_chunks(count, CHUNK, fetch, push)
    }

    /// As [`Output::indexed`], for short items, of which `push` takes up to [`BATCH`] at a time.
    pub fn batched(
        &mut self,
        count: usize,
        push: impl Fn(Range<usize>, &mut Vec<u8>) + Sync,
    ) -> Result<()> {
        let items = |batch| batch * BATCH..count.min((batch + 1) * BATCH);
        self.in_chunks(count.div_ceil(BATCH), CHUNK / BATCH, items, push)
    }

    fn in_chunks<T>(
        &mut self,
        count: usize,
        per_chunk: usize,
        fetch: impl Fn(usize) -> T + Copy + Sync,
        push: impl Fn(T, &mut Vec<u8>) + Sync,
    ) -> Result<()> {
        let chunks = count.div_ceil(per_chunk);
        let turns = Turns::new(self.stream);
        let work = || {
            let (mut text, mut batch) = (Vec::new(), Vec::new());
            while let Some(chunk) = turns.claim(chunks) {
                let end = count.min((chunk + 1) * per_chunk);
                for start in (chunk * per_chunk..end).step_by(BATCH) {
                    batch.extend((start..end.min(start + BATCH)).map(fetch));
                    for item in batch.drain(..) {
                        push(item, &mut text);
                        if text.len() > MOST_BYTES && !turns.write(chunk, &mut text, false) {
                            return;
                        }
                    }
                }
                if !turns.write(chunk, &mut text, true) {
                    return;
                }
            }
        };
        // One stream keeps no more than a few threads busy.
        threads::run(if chunks < 4 { 1 } else { threads::count(self.threads).min(8) }, work);
        turns.lock().error.take().map_or(Ok(()), |error| Err(Error::from_io(error)))
    }
}

struct Turns<'a> {
    state: Mutex<State<'a>>,
    changed: Condvar,
    claimed: AtomicUsize,
}

struct State<'a> {
    stream: Stream<'a>,
    turn: usize,
    error: Option<io::Error>,
}

impl<'a> Turns<'a> {
    fn new(stream: Stream<'a>) -> Self {
        let state = Mutex::new(State { stream, turn: 0, error: None });
        Self { state, changed: Condvar::new(), claimed: AtomicUsize::new(0) }
    }

    fn claim(&self, chunks: usize) -> Option<usize> {
        Some(self.claimed.fetch_add(1, Ordering::Relaxed)).filter(|&chunk| chunk < chunks)
    }

    fn lock(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().expect("no stream panics")
    }

    /// Waits for the chunk's turn and empties `text` into the stream. False after any failure.
    #[cold]
    fn write(&self, chunk: usize, text: &mut Vec<u8>, ends_turn: bool) -> bool {
        let is_early = |state: &mut State| state.turn != chunk && state.error.is_none();
        let mut state = self.changed.wait_while(self.lock(), is_early).expect("no stream panics");
        // Those woken wait for the lock, and so see the outcome even if the stream panics.
        self.changed.notify_all();
        if state.error.is_none() {
            state.error = state.stream.write_all(text).err();
            state.turn += usize::from(ends_turn);
        }
        text.clear();
        state.error.is_none()
    }
}
