//! Follows the Markdown files below a folder, and tells which one was saved.
//!
//! One thread does all the work. Events and polling only say which folders to list again; what has
//! happened is always found by comparing two listings, so it does not matter how an editor saves or
//! how a system words its events.
//!
//! A TextBundle is followed as a folder whose only file is its text, and is told of as one file.

mod changes;
mod events;
mod inbox;
mod index;
mod listing;
mod names;
mod outbox;
mod poll;
mod reader;
mod rules;
#[cfg(test)]
mod tests;
mod walk;
mod watches;
mod worker;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use inbox::Inbox;
use outbox::Outbox;
use watches::Source;
use worker::{Limits, Worker};

pub use listing::{Listing, Row};
pub use walk::list;

/// Something that the window may want to follow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FolderEvent {
    /// The file to open on. It comes once, and not at all from a folder without Markdown.
    Newest(PathBuf),
    /// A file was saved or created. Of a few at once this is the last; a bulk change gives none.
    Saved(PathBuf),
    /// A file has another name or place, and the same text.
    Renamed { from: PathBuf, to: PathBuf },
}

/// An open folder.
pub struct Folder {
    root: PathBuf,
    listing: Arc<Listing>,
    inbox: Arc<Inbox>,
    outbox: Arc<Outbox>,
}

impl Folder {
    /// Returns at once. `wake` is called whenever [`update`](Self::update) has something new.
    pub fn open(root: PathBuf, wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self::open_with(root, wake, Limits::default(), events::subscribe)
    }

    fn open_with(
        root: PathBuf,
        wake: impl Fn() + Send + Sync + 'static,
        limits: Limits,
        subscribe: impl FnOnce(&Path, Arc<Inbox>) -> Option<Box<dyn Source>> + Send + 'static,
    ) -> Self {
        let root = std::path::absolute(&root).unwrap_or(root);
        let (inbox, outbox) = (Arc::new(Inbox::default()), Arc::new(Outbox::new(wake)));
        let folder = Self {
            root: root.clone(),
            listing: Arc::default(),
            inbox: Arc::clone(&inbox),
            outbox: Arc::clone(&outbox),
        };
        recto_threads::start_once("folder", move || {
            let source = subscribe(&root, Arc::clone(&inbox));
            let mut worker = Worker::new(&root, limits, source, inbox, outbox);
            // After a panic it goes on with what it knows, less the folder that it was listing.
            recto_threads::persist(|| worker.run());
        });
        folder
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Takes in what the thread has found since the last call.
    pub fn update(&mut self) -> Vec<FolderEvent> {
        let (listing, events) = self.outbox.take();
        if let Some(listing) = listing {
            self.listing = Arc::new(listing);
        }
        events
    }

    pub fn listing(&self) -> &Arc<Listing> {
        &self.listing
    }

    /// Whether the scan has ended without finding a Markdown file.
    pub fn is_empty(&self) -> bool {
        self.listing.scanned && self.listing.rows.is_empty()
    }
}

impl Drop for Folder {
    /// The thread is not waited for, as it may be stuck on a mount that does not answer.
    fn drop(&mut self) {
        self.inbox.close();
    }
}
