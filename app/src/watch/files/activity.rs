//! What has happened to the files since they were read, and when that amounts to a save.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use recto_threads::lock;

use super::stamps::Size;
use crate::watch::timing::Timing;

/// What one event says about a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// It was closed after writing, or renamed into place.
    Finished,
    /// It was written to, and the system will say when it is closed.
    Writing,
    /// Something else happened, and more may follow.
    Touched,
}

/// A run of changes that has not been read.
#[derive(Clone, Copy)]
struct Run {
    first: Instant,
    last: Instant,
    finished: bool,
}

/// Events folded together as they arrive, so that a burst takes no more room than one save.
#[derive(Default)]
pub struct Activity {
    /// The paths whose events matter.
    pub subjects: HashSet<PathBuf>,
    /// The folders that events come from.
    pub folders: HashSet<PathBuf>,
    /// The watches may no longer stand on the right folders.
    pub resubscribe: bool,
    /// There is news since the watcher last looked at the files.
    pub unseen: bool,
    pub interrupted: bool,
    writing: HashSet<PathBuf>,
    run: Option<Run>,
}

impl Activity {
    pub fn record(&mut self, path: &Path, signal: Signal) {
        if signal == Signal::Writing {
            self.writing.insert(path.to_owned());
        } else {
            self.writing.remove(path);
        }
        self.extend_run(signal == Signal::Finished);
    }

    /// Anything may have happened, to the files and to their folders.
    pub fn record_loss(&mut self) {
        self.writing.clear();
        self.resubscribe = true;
        self.extend_run(false);
    }

    /// A look at the files found them changed.
    pub fn record_difference(&mut self) {
        match &mut self.run {
            Some(run) => run.last = Instant::now(),
            // No event told of it. Perhaps the mount sends none, or perhaps a watch has gone stale.
            None => self.record_loss(),
        }
    }

    fn extend_run(&mut self, finished: bool) {
        let last = Instant::now();
        self.run = Some(Run { first: self.run.map_or(last, |run| run.first), last, finished });
    }

    /// Starts afresh, as the files are about to be read.
    pub fn forget(&mut self) {
        self.writing.clear();
        self.run = None;
    }

    /// When to read the files if nothing more happens.
    pub fn due(&self, size: Size, timing: &Timing) -> Option<Instant> {
        let run = self.run?;
        let spell = if !self.writing.is_empty() {
            timing.stall
        } else if size == Size::Doubtful {
            timing.doubt
        } else if run.finished {
            Duration::ZERO
        } else {
            timing.quiet
        };
        let due = run.last + spell;
        Some(if size == Size::NoShorter { due.min(run.first + timing.patience) } else { due })
    }
}

/// The activity, shared between the watcher and the threads that wake it.
#[derive(Default)]
pub struct Inbox {
    activity: Mutex<Activity>,
    news: Condvar,
}

impl Inbox {
    pub fn lock(&self) -> MutexGuard<'_, Activity> {
        lock(&self.activity)
    }

    /// Changes the activity and wakes the watcher.
    pub fn update(&self, change: impl FnOnce(&mut Activity)) {
        let mut activity = self.lock();
        change(&mut activity);
        activity.unseen = true;
        self.news.notify_one();
    }

    /// Blocks until there is news, or for the given time.
    pub fn sleep(&self, activity: MutexGuard<'_, Activity>, at_most: Duration) {
        drop(self.news.wait_timeout_while(activity, at_most, |it| !it.unseen && !it.interrupted));
    }
}
