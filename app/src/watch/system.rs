//! The system's source of file events, as a document's watcher and a folder's both use it.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use notify::event::EventKindMask;
use notify::{Config, Event, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::outermost::{Outermost, Share};

/// Only inotify says when a writer closes its file.
pub const REPORTS_CLOSE: bool = cfg!(target_os = "linux");

/// Watches on folders. Dropping it ends them.
pub enum Watcher {
    Own(RecommendedWatcher),
    /// On Windows, a watch keeps every folder above it from being renamed.
    Shared(Share),
}

impl Watcher {
    /// One with no watches yet, unless the system refuses. `receive` gets `None` when events were lost.
    pub fn new(receive: impl Fn(Option<Event>) + Send + Sync + 'static) -> Option<Self> {
        static SHARED: LazyLock<Option<Arc<Outermost>>> = LazyLock::new(|| Outermost::new(native));
        if cfg!(windows) {
            SHARED.as_ref().map(|shared| Self::Shared(shared.share(receive)))
        } else {
            native(Box::new(receive)).map(Self::Own)
        }
    }

    /// Says whether it worked.
    pub fn watch(&mut self, folder: &Path, depth: RecursiveMode) -> bool {
        match self {
            Self::Own(watcher) => watcher.watch(folder, depth).is_ok(),
            Self::Shared(share) => share.watch(folder, depth),
        }
    }

    pub fn unwatch(&mut self, folder: &Path) {
        match self {
            // This fails for a deleted folder, whose watch went with it.
            Self::Own(watcher) => _ = watcher.unwatch(folder),
            Self::Shared(share) => share.unwatch(folder),
        }
    }
}

pub fn native(receive: Box<dyn Fn(Option<Event>) + Send>) -> Option<RecommendedWatcher> {
    // Opening and reading are left out, or each reload would cause the next.
    let config = Config::default().with_event_kinds(EventKindMask::CORE | EventKindMask::ACCESS_CLOSE);
    RecommendedWatcher::new(move |event| receive(trusted(event)), config).ok()
}

/// The event, unless it says that others were lost.
pub fn trusted(event: notify::Result<Event>) -> Option<Event> {
    event.ok().filter(|event| !event.need_rescan())
}
