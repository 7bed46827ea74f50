//! The system's source of file events, as a document's watcher and a folder's both use it.

use notify::event::EventKindMask;
use notify::{Config, Event, RecommendedWatcher, Watcher as _};

/// Only inotify says when a writer closes its file.
pub const REPORTS_CLOSE: bool = cfg!(target_os = "linux");

/// A watcher with no watches yet, unless the system refuses one. `receive` gets `None` when events were lost.
pub fn watcher(receive: impl Fn(Option<Event>) + Send + 'static) -> Option<RecommendedWatcher> {
    // Opening and reading are left out, or each reload would cause the next.
    let config = Config::default().with_event_kinds(EventKindMask::CORE | EventKindMask::ACCESS_CLOSE);
    RecommendedWatcher::new(move |event| receive(trusted(event)), config).ok()
}

/// The event, unless it says that others were lost.
pub fn trusted(event: notify::Result<Event>) -> Option<Event> {
    event.ok().filter(|event| !event.need_rescan())
}
