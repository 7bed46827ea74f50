//! The folders that need another look, gathered until the activity in them comes to rest.

use std::collections::BTreeSet;
use std::mem::take;
use std::path::PathBuf;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use recto_threads::lock;

use crate::watch::timing::Timing;

/// Past this many paths it is cheaper to list everything again.
const MAX_PATHS: usize = 8192;

/// What may have changed.
#[derive(Default)]
pub struct Hints {
    /// Folders whose entries may differ.
    pub folders: BTreeSet<PathBuf>,
    /// Paths that were deleted or renamed. A watch on or below one can no longer be trusted.
    pub replaced: BTreeSet<PathBuf>,
    /// The latest event came from a writer that has yet to close its file.
    pub writing: bool,
    /// Events were lost, so anything may have happened.
    pub lost: bool,
}

#[derive(Default)]
struct State {
    hints: Hints,
    /// When the first and the latest of the hints came.
    span: Option<(Instant, Instant)>,
    closed: bool,
}

impl State {
    fn due(&self) -> Option<Instant> {
        let (first, last) = self.span?;
        let limit = first + Timing::USUAL.patience;
        Some(if self.hints.writing { limit } else { limit.min(last + Timing::USUAL.quiet) })
    }
}

/// Why [`Inbox::wait`] returned.
pub enum Mail {
    Hints(Hints),
    /// The time is up, and hints are still arriving.
    Unsettled,
    Nothing,
    Closed,
}

/// Shared by the worker and the threads that wake it.
#[derive(Default)]
pub struct Inbox {
    state: Mutex<State>,
    news: Condvar,
}

impl Inbox {
    fn lock(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    pub fn post(&self, add: impl FnOnce(&mut Hints)) {
        let mut state = self.lock();
        let hints = &mut state.hints;
        add(hints);
        if hints.folders.len() + hints.replaced.len() > MAX_PATHS {
            *hints = Hints { lost: true, ..Hints::default() };
        }
        let now = Instant::now();
        state.span = Some((state.span.map_or(now, |(first, _)| first), now));
        self.news.notify_one();
    }

    pub fn close(&self) {
        self.lock().closed = true;
        self.news.notify_one();
    }

    /// Blocks until hints have come to rest, or until the deadline.
    pub fn wait(&self, deadline: Instant) -> Mail {
        let mut state = self.lock();
        loop {
            let (now, due) = (Instant::now(), state.due());
            if state.closed {
                return Mail::Closed;
            } else if due.is_some_and(|due| due <= now) {
                state.span = None;
                return Mail::Hints(take(&mut state.hints));
            } else if deadline <= now {
                return if due.is_some() { Mail::Unsettled } else { Mail::Nothing };
            }
            let rest = due.map_or(deadline, |due| due.min(deadline)) - now;
            state = self.news.wait_timeout(state, rest).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}
