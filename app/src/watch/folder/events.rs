//! The system's file events, as hints about which folders to list again.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use notify::event::{AccessKind, AccessMode, CreateKind, ModifyKind, RemoveKind};
use notify::{Event, EventKind, RecursiveMode};

use super::inbox::Inbox;
use super::names::{is_bundle, is_document, is_hidden, is_ignore_file};
use super::watches::Source;
use crate::watch::system::{REPORTS_CLOSE, Watcher};

/// On these systems one watch covers a tree of any size, while many watches are slow to set up
/// (macOS) or keep folders from being renamed (Windows).
const WATCHES_TREES: bool = cfg!(any(target_os = "macos", windows));

const MAX_WATCHES: usize = 2048;

struct System {
    watcher: Watcher,
    root: PathBuf,
}

/// Gives nothing when the system refuses to send events, which leaves polling.
pub fn subscribe(root: &Path, inbox: Arc<Inbox>) -> Option<Box<dyn Source>> {
    let top = root.to_owned();
    let watcher = Watcher::new(move |event| receive(&inbox, &top, event))?;
    Some(Box::new(System { watcher, root: root.to_owned() }))
}

impl Source for System {
    fn budget(&self) -> usize {
        // kqueue spends a file descriptor on each entry of a watched folder.
        if !WATCHES_TREES && !cfg!(target_os = "linux") {
            return 1;
        }
        let allowed = fs::read_to_string("/proc/sys/fs/inotify/max_user_watches").ok();
        let allowed = allowed.and_then(|text| text.trim().parse::<usize>().ok());
        allowed.map_or(MAX_WATCHES, |allowed| MAX_WATCHES.min(allowed / 8))
    }

    fn watch(&mut self, folder: &Path) -> bool {
        if WATCHES_TREES {
            folder != self.root || self.watcher.watch(folder, RecursiveMode::Recursive)
        } else {
            self.watcher.watch(folder, RecursiveMode::NonRecursive)
        }
    }

    fn unwatch(&mut self, folder: &Path) {
        if !WATCHES_TREES || folder == self.root {
            self.watcher.unwatch(folder);
        }
    }
}

/// Posts one event, unless it cannot concern a Markdown file or a folder.
pub fn receive(inbox: &Inbox, root: &Path, event: Option<Event>) {
    let Some(Event { kind, paths, .. }) = event else {
        return inbox.post(|hints| hints.lost = true);
    };
    let (may_be_folder, leaves) = match kind {
        EventKind::Create(CreateKind::File)
        | EventKind::Modify(ModifyKind::Data(_) | ModifyKind::Metadata(_) | ModifyKind::Any)
        | EventKind::Access(AccessKind::Close(AccessMode::Write)) => (false, false),
        EventKind::Access(_) => return,
        EventKind::Remove(RemoveKind::File) => (false, true),
        EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => (true, true),
        _ => (true, false),
    };
    let writes = matches!(kind, EventKind::Create(CreateKind::File) | EventKind::Modify(ModifyKind::Data(_)));
    for path in &paths {
        let Ok(below) = path.strip_prefix(root) else { continue };
        let mut steps = below.iter();
        let name = steps.next_back().unwrap_or_default();
        let is_in_bundle = path.parent().is_some_and(|folder| is_bundle(root, folder));
        let is_file = is_document(name) || is_ignore_file(name) || is_in_bundle;
        if steps.any(is_hidden) || !(is_file || may_be_folder && !is_hidden(name)) {
            continue;
        }
        inbox.post(|hints| {
            hints.folders.insert(path.parent().filter(|_| path != root).unwrap_or(root).to_owned());
            if may_be_folder && leaves {
                hints.replaced.insert(path.clone());
            }
            hints.writing = REPORTS_CLOSE && writes;
        });
    }
}
