//! A watcher with a thread of its own, for an owner that only asks whether anything was saved.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use recto_threads::lock;

use super::{Interrupter, Stamps, Wake, Watcher};

struct Shared {
    /// Nothing once the thread is to end.
    files: Mutex<Option<Stamps>>,
    saved: AtomicBool,
}

/// Dropping it ends the thread and its watches.
pub struct Follower {
    shared: Arc<Shared>,
    interrupter: Interrupter,
}

impl Follower {
    /// `wake` is called, on the follower's thread, after each save. A change since `files` were stamped is one.
    pub fn start(files: Stamps, wake: impl Fn() + Send + 'static) -> Self {
        let shared = Arc::new(Shared { files: Mutex::new(Some(files)), saved: AtomicBool::new(false) });
        let follower = Self { shared: Arc::clone(&shared), interrupter: Interrupter::default() };
        let interrupter = follower.interrupter.clone();
        recto_threads::start("follower", move || {
            let mut watcher = Watcher::new(Vec::new(), &interrupter);
            let wanted = || lock(&shared.files).clone();
            while let Some(files) = wanted() {
                watcher.add_stamped(files.clone());
                if watcher.wait() == Wake::Saved {
                    watcher.read(|followed| *followed = files.files().cloned().collect());
                    shared.saved.store(true, Ordering::Relaxed);
                    wake();
                }
            }
        });
        follower
    }

    /// Follows these files from now on.
    pub fn follow(&self, files: Stamps) {
        self.set(Some(files));
    }

    /// Whether there has been a save since the last call. Any number of them count as one.
    pub fn take_save(&self) -> bool {
        self.shared.saved.swap(false, Ordering::Relaxed)
    }

    fn set(&self, files: Option<Stamps>) {
        *lock(&self.shared.files) = files;
        self.interrupter.interrupt();
    }
}

impl Drop for Follower {
    fn drop(&mut self) {
        self.set(None);
    }
}
