//! Tells when a set of files has been saved and is safe to read.
//!
//! Events from the system make this prompt, and a periodic look at each file makes it certain. The
//! watcher knows nothing of windows or documents: its owner calls [`Watcher::read`] and
//! [`Watcher::wait`] in turn, on a thread that may block.

mod activity;
mod events;
mod follower;
mod stamps;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use super::timing::Timing;
use activity::Inbox;
use events::Events;
pub use follower::Follower;
pub use stamps::Stamps;

/// Why [`Watcher::wait`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wake {
    /// A file changed, and has come to rest.
    Saved,
    /// An [`Interrupter`] asked for it.
    Interrupted,
}

/// Ends a [`Watcher::wait`] from another thread, or the next one if none is under way.
#[derive(Clone, Default)]
pub struct Interrupter(Arc<Inbox>);

impl Interrupter {
    pub fn interrupt(&self) {
        self.0.update(|activity| activity.interrupted = true);
    }
}

/// Follows files, whether or not they or their folders exist.
pub struct Watcher {
    inbox: Arc<Inbox>,
    /// Absent when the system refuses to send events, which leaves polling.
    events: Option<Events>,
    timing: Timing,
    /// The files at the latest look.
    seen: Stamps,
    /// The files at the latest undisturbed read.
    read: Stamps,
}

impl Watcher {
    pub fn new(files: Vec<PathBuf>, interrupter: &Interrupter) -> Self {
        let inbox = Arc::clone(&interrupter.0);
        Self {
            events: Events::new(Arc::clone(&inbox)),
            inbox,
            timing: Timing::USUAL,
            seen: Stamps::take(files),
            read: Stamps::default(),
        }
    }

    /// Runs `read`, and from then on follows the files that it leaves in its argument, which starts
    /// as the files followed so far.
    ///
    /// Gives nothing if a file was written meanwhile, as the result may be torn. The next
    /// [`wait`](Self::wait) then reports that save.
    pub fn read<T>(&mut self, mut read: impl FnMut(&mut Vec<PathBuf>) -> T) -> Option<T> {
        let mut files: Vec<_> = self.seen.files().cloned().collect();
        let value = loop {
            self.seen = Stamps::take(files.iter().cloned());
            self.subscribe();
            self.inbox.lock().forget();
            let value = read(&mut files);
            // A file that was read before it was followed could have been saved in between.
            if files.iter().all(|file| self.seen.has(file)) {
                break value;
            }
        };
        if self.seen.keep_only(&files) {
            self.subscribe();
        }
        if self.look() {
            return None;
        }
        self.read = self.seen.clone();
        Some(value)
    }

    /// Follows these files too, until a [`read`](Self::read) leaves them out.
    pub fn add<'a>(&mut self, files: impl Iterator<Item = &'a PathBuf>) {
        self.add_stamped(Stamps::take(files.filter(|file| !self.seen.has(file)).cloned()));
    }

    /// Like [`add`](Self::add). A file that has changed since it was stamped counts as saved.
    fn add_stamped(&mut self, files: Stamps) {
        let fresh = files.without(&self.seen);
        if fresh.files().next().is_some() {
            self.read.extend(fresh.clone());
            self.seen.extend(fresh);
            self.subscribe();
        }
    }

    /// Blocks until there is something new to read. Any number of saves count as one.
    pub fn wait(&mut self) -> Wake {
        loop {
            if std::mem::take(&mut self.inbox.lock().interrupted) {
                return Wake::Interrupted;
            }
            if self.inbox.lock().resubscribe {
                self.subscribe();
            }
            self.look();
            let size = self.seen.size_beside(&self.read);

            let activity = self.inbox.lock();
            let rest = activity.due(size, &self.timing).map(|due| due.duration_since(Instant::now()));
            if rest.is_some_and(|rest| rest.is_zero()) {
                return Wake::Saved;
            }
            self.inbox.sleep(activity, rest.unwrap_or(self.timing.poll).min(self.timing.poll));
        }
    }

    /// Looks at every file, and says whether any has changed since the previous look.
    fn look(&mut self) -> bool {
        self.inbox.lock().unseen = false;
        let changed = self.seen.refresh();
        if changed {
            self.inbox.lock().record_difference();
        }
        changed
    }

    fn subscribe(&mut self) {
        let afresh = std::mem::take(&mut self.inbox.lock().resubscribe);
        if let Some(events) = &mut self.events {
            events.subscribe(self.seen.files(), afresh);
        }
    }
}
