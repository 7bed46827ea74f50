//! The system's file events: which folders to ask about, and what each answer means.
//!
//! Folders are watched rather than files, because a watch on a file is lost when an editor replaces
//! the file. No watch is recursive, so their number is bounded by the number of files.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use notify::event::{AccessKind, AccessMode, ModifyKind, RenameMode};
use notify::{Event, EventKind, RecursiveMode};

use super::activity::{Inbox, Signal};
use crate::watch::system::{REPORTS_CLOSE, Watcher};

/// As many links as Linux follows in one path.
const MAX_LINKS: usize = 40;

/// A subscription to the events of some files.
pub struct Events {
    pub(super) system: Watcher,
    inbox: Arc<Inbox>,
    pub(super) watched: HashSet<PathBuf>,
}

impl Events {
    pub fn new(inbox: Arc<Inbox>) -> Option<Self> {
        let receiver = Arc::clone(&inbox);
        let system = Watcher::new(move |event| receive(&receiver, event))?;
        Some(Self { system, inbox, watched: HashSet::new() })
    }

    /// Moves the watches to where these files need them. With `afresh`, no existing watch is
    /// trusted: a folder of the same name may be a different folder by now.
    pub fn subscribe<'a>(&mut self, files: impl Iterator<Item = &'a PathBuf>, afresh: bool) {
        let subjects: HashSet<_> = files.flat_map(|file| link_chain(file)).filter_map(subject).collect();
        let folders: HashSet<_> = subjects.iter().filter_map(|it| it.parent()).map(Path::to_owned).collect();
        {
            let mut activity = self.inbox.lock();
            activity.subjects = subjects;
            activity.folders = folders.clone();
        }

        for folder in self.watched.extract_if(|folder| afresh || !folders.contains(folder)) {
            self.system.unwatch(&folder);
        }
        for folder in folders {
            // A folder that cannot be watched, as when the system's budget is spent, is left to polling.
            if !self.watched.contains(&folder) && self.system.watch(&folder, RecursiveMode::NonRecursive) {
                self.watched.insert(folder);
            }
        }
    }
}

/// A path, and each path that it leads to as a symbolic link. A save may replace any of them.
fn link_chain(file: &Path) -> impl Iterator<Item = PathBuf> {
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(std::path::absolute(file).ok(), target).take(MAX_LINKS)
}

/// The name under which news of a file will arrive: its own or, while its folder is missing, that
/// of the first missing folder on the way to it.
fn subject(file: PathBuf) -> Option<PathBuf> {
    file.ancestors().find_map(|path| {
        let folder = fs::canonicalize(path.parent()?).ok().filter(|folder| folder.is_dir())?;
        let name = folder.join(path.file_name()?);
        // Events spell a name as the disk does, and macOS and Windows open it in any case.
        Some(if name.is_symlink() { name } else { fs::canonicalize(&name).unwrap_or(name) })
    })
}

/// Folds one event into the inbox.
pub fn receive(inbox: &Inbox, event: Option<Event>) {
    let Some(event) = event else {
        return inbox.update(|activity| activity.record_loss());
    };
    let Some(signal) = signal(event.kind) else { return };
    for path in &event.paths {
        let (is_folder, is_subject) = {
            let activity = inbox.lock();
            (activity.folders.contains(path), activity.subjects.contains(path))
        };
        // Windows reports a folder as modified whenever something in it is.
        let folder_moved = is_folder && event.kind != EventKind::Modify(ModifyKind::Any);
        if folder_moved || (is_subject && !is_folder && path.is_dir()) {
            inbox.update(|activity| activity.record_loss());
        } else if is_subject && !is_folder {
            inbox.update(|activity| activity.record(path, signal));
        }
    }
}

fn signal(kind: EventKind) -> Option<Signal> {
    match kind {
        EventKind::Access(AccessKind::Close(AccessMode::Write))
        | EventKind::Modify(ModifyKind::Name(RenameMode::To)) => Some(Signal::Finished),
        EventKind::Modify(ModifyKind::Data(_)) if REPORTS_CLOSE => Some(Signal::Writing),
        // Both halves of a rename are also reported by themselves. Editors set attributes just after
        // a save, and polling finds the few such changes that matter.
        EventKind::Modify(ModifyKind::Name(RenameMode::Both) | ModifyKind::Metadata(_))
        | EventKind::Access(_) => None,
        _ => Some(Signal::Touched),
    }
}
