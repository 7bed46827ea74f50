//! How far a long piece of work has come, and whether it is still wanted.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::lock;

/// Shared by the work and by whoever waits for it.
#[derive(Debug, Default)]
pub struct Progress {
    step: Mutex<&'static str>,
    is_cancelled: AtomicBool,
}

impl Progress {
    /// Says, in words for the user, what is being done now.
    pub fn begin(&self, step: &'static str) {
        *lock(&self.step) = step;
    }

    /// What is being done.
    pub fn step(&self) -> &'static str {
        *lock(&self.step)
    }

    /// Asks the work to stop as soon as it can.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether it has been asked to.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }
}
