//! Ctrl-C stops a search, if one is running. Otherwise it ends the program, as SIGTERM and SIGHUP
//! do, once the drafts of the output files are removed.

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

struct State {
    /// The stop flag of the search that is running.
    search: Option<Arc<AtomicBool>>,
    drafts: Vec<PathBuf>,
}

fn state() -> MutexGuard<'static, State> {
    static STATE: Mutex<State> = Mutex::new(State { search: None, drafts: Vec::new() });
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes over the signals. Until then they end the program at once, with nothing to clean up.
pub(crate) fn watch() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        #[cfg(unix)]
        if let Err(error) = unix::start() {
            crate::output::warn(format!("an interrupt will not be handled: {error}"));
        }
    });
}

/// Runs `search` with a flag that the first Ctrl-C sets.
pub(crate) fn stoppable<T>(search: impl FnOnce(Arc<AtomicBool>) -> T) -> T {
    let flag = Arc::new(AtomicBool::new(false));
    state().search = Some(flag.clone());
    watch();
    let outcome = search(flag);
    state().search = None;
    outcome
}

/// Runs `step`, holding back signals if it `makes_draft`; it then adds any draft that it leaves to
/// the list. Other steps may block for long, as on a pipe, and so stay open to signals.
pub(crate) fn uninterrupted_if<T>(
    makes_draft: bool,
    step: impl FnOnce(&mut Vec<PathBuf>) -> T,
) -> T {
    if makes_draft { step(&mut state().drafts) } else { step(&mut Vec::new()) }
}

#[cfg(unix)]
mod unix {
    use std::sync::atomic::Ordering;
    use std::time::{Duration, Instant};
    use std::{fs, io, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// Wrappers such as `timeout` deliver one interrupt twice, which is no second Ctrl-C.
    const ECHO: Duration = Duration::from_millis(100);

    pub fn start() -> io::Result<()> {
        let mut signals = Signals::new([0; 0])?;
        let handle = signals.handle();
        thread::Builder::new().spawn(move || {
            let mut stopped_at: Option<Instant> = None;
            for signal in &mut signals {
                let state = super::state();
                match (signal, &state.search, stopped_at) {
                    // Once caught, a limit on file size shows as a failed write.
                    (SIGXFSZ, ..) => {}
                    (SIGINT, _, Some(time)) if time.elapsed() < ECHO => {}
                    (SIGINT, Some(flag), None) => {
                        flag.store(true, Ordering::Relaxed);
                        stopped_at = Some(Instant::now());
                    }
                    _ => {
                        state.drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
                        let _ = emulate_default_handler(signal);
                    }
                }
            }
        })?;
        // Under `nohup`, a hangup must stay ignored.
        let hangup = (!is_ignored(SIGHUP)).then_some(SIGHUP);
        let mut watched = hangup.into_iter().chain([SIGXFSZ, SIGTERM, SIGINT]);
        watched.try_for_each(|signal| handle.add_signal(signal))
    }

    fn is_ignored(signal: i32) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }
}
