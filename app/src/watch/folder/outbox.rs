//! Carries listings and events from the worker to the window.

use std::mem::take;
use std::sync::Mutex;

use recto_threads::lock;

use super::{FolderEvent, Listing};

/// What the window has not yet taken. It does not grow while a hidden window takes nothing.
pub struct Outbox {
    news: Mutex<(Option<Listing>, Vec<FolderEvent>)>,
    wake: Box<dyn Fn() + Send + Sync>,
}

impl Outbox {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { news: Mutex::default(), wake: Box::new(wake) }
    }

    pub fn take(&self) -> (Option<Listing>, Vec<FolderEvent>) {
        take(&mut lock(&self.news))
    }

    /// Keeps only the latest listing, the latest save and the last `max_events` events.
    pub fn send(&self, listing: Option<Listing>, events: Vec<FolderEvent>, max_events: usize) {
        let is_save = |event: &FolderEvent| matches!(event, FolderEvent::Saved(_));
        {
            let (held_listing, held) = &mut *lock(&self.news);
            *held_listing = listing.or(held_listing.take());
            if events.iter().any(is_save) {
                held.retain(|event| !is_save(event));
            }
            held.extend(events);
            held.drain(..held.len().saturating_sub(max_events));
        }
        (self.wake)();
    }
}
