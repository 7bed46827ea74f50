//! Serves every watcher of the process from watches on their outermost folders.
//!
//! Windows refuses to rename a folder while one inside it is open, and a watch holds its folder open. So a
//! watch on `book/part-1` would pin `book`. Here the watch on `book` stands in for all that are below it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};
use recto_threads::lock;

/// Gets `None` when events were lost.
type Receiver = Arc<dyn Fn(Option<Event>) + Send + Sync>;

/// A watch that a [`Share`] has asked for.
struct Wish {
    /// As the share spells it, and as its events must.
    folder: PathBuf,
    real: PathBuf,
    depth: RecursiveMode,
    receiver: Receiver,
}

impl Wish {
    /// Passes on what a watch of its own would have reported.
    fn hear(&self, event: Option<&Event>) {
        let Some(event) = event else { return (self.receiver)(None) };
        let below = event.paths.iter().filter_map(|path| path.strip_prefix(&self.real).ok());
        let seen = below.filter(|below| self.depth == RecursiveMode::Recursive || below.iter().count() <= 1);
        let paths = Vec::from_iter(seen.map(|below| self.folder.iter().chain(below).collect()));
        if !paths.is_empty() {
            (self.receiver)(Some(Event { paths, ..Event::new(event.kind) }));
        }
    }
}

/// The watches that the system really has.
struct Held {
    watcher: RecommendedWatcher,
    folders: HashMap<PathBuf, RecursiveMode>,
}

pub struct Outermost {
    held: Mutex<Held>,
    /// The system's thread takes this lock, and a change of the watches waits for that thread. So it is apart.
    wishes: Arc<Mutex<Vec<Wish>>>,
}

impl Outermost {
    /// `start` makes the system's watcher, which hands its events to the argument.
    pub fn new(
        start: impl FnOnce(Box<dyn Fn(Option<Event>) + Send>) -> Option<RecommendedWatcher>,
    ) -> Option<Arc<Self>> {
        let wishes: Arc<Mutex<Vec<Wish>>> = Arc::default();
        let hearers = Arc::clone(&wishes);
        let watcher =
            start(Box::new(move |event| lock(&hearers).iter().for_each(|it| it.hear(event.as_ref()))))?;
        Some(Arc::new(Self { held: Mutex::new(Held { watcher, folders: HashMap::new() }), wishes }))
    }

    pub fn share(self: &Arc<Self>, receive: impl Fn(Option<Event>) + Send + Sync + 'static) -> Share {
        Share { outermost: Arc::clone(self), receiver: Arc::new(receive) }
    }

    /// Changes the wishes, and moves the watches to suit. A folder that cannot be watched is left to polling.
    fn change(&self, change: impl FnOnce(&mut Vec<Wish>)) {
        let Held { watcher, folders } = &mut *lock(&self.held);
        let wanted = {
            let mut wishes = lock(&self.wishes);
            change(&mut wishes);
            outermost(&wishes)
        };
        // The new watches come first, so that no event falls between.
        for (folder, depth) in &wanted {
            if folders.get(folder) != Some(depth) && watcher.watch(folder, *depth).is_ok() {
                folders.insert(folder.clone(), *depth);
            }
        }
        for (folder, _) in folders.extract_if(|folder, _| !wanted.contains_key(folder)) {
            watcher.unwatch(&folder).ok();
        }
    }
}

/// A watch is deep only if it must be: a note in the home folder should not hear of all that happens below.
fn outermost(wishes: &[Wish]) -> HashMap<PathBuf, RecursiveMode> {
    let mut sorted = Vec::from_iter(wishes);
    sorted.sort_by_key(|wish| &wish.real);
    let mut tops: Vec<(PathBuf, RecursiveMode)> = Vec::new();
    for Wish { real, depth, .. } in sorted {
        match tops.last_mut().filter(|(top, _)| real.starts_with(top)) {
            Some((top, _)) if top == real && *depth == RecursiveMode::NonRecursive => {}
            Some((_, depth)) => *depth = RecursiveMode::Recursive,
            None => tops.push((real.clone(), *depth)),
        }
    }
    tops.into_iter().collect()
}

/// One watcher's part. Dropping it ends its watches.
pub struct Share {
    outermost: Arc<Outermost>,
    receiver: Receiver,
}

impl Share {
    /// Says whether there is such a folder.
    pub fn watch(&self, folder: &Path, depth: RecursiveMode) -> bool {
        let Ok(real) = folder.canonicalize() else { return false };
        let wish = Wish { folder: folder.into(), real, depth, receiver: Arc::clone(&self.receiver) };
        self.outermost.change(|wishes| wishes.push(wish));
        true
    }

    pub fn unwatch(&self, folder: &Path) {
        self.outermost.change(|wishes| wishes.retain(|wish| !self.owns(wish) || wish.folder != folder));
    }

    fn owns(&self, wish: &Wish) -> bool {
        Arc::ptr_eq(&wish.receiver, &self.receiver)
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        self.outermost.change(|wishes| wishes.retain(|wish| !self.owns(wish)));
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::sync::mpsc;
    use std::time::Duration;

    use notify::RecursiveMode::{NonRecursive, Recursive};

    use super::*;
    use crate::watch::system::native;

    fn book() -> (tempfile::TempDir, PathBuf, Arc<Outermost>) {
        let folder = recto_tests::folder(&[("book/part/deep/a.md", ""), ("book 2/b.md", "")]);
        let book = folder.path().canonicalize().unwrap().join("book");
        (folder, book, Outermost::new(native).unwrap())
    }

    fn held(outermost: &Outermost) -> Vec<(PathBuf, RecursiveMode)> {
        let watched = lock(&outermost.held).watcher.watched_paths().unwrap();
        let mut all = Vec::from_iter(watched.into_iter().map(|it| (it.path, it.recursive_mode)));
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all
    }

    #[test]
    fn no_folder_inside_a_watched_one_is_held_open() {
        let (_folder, book, outermost) = book();
        let (part, other) = (book.join("part"), book.with_file_name("book 2"));
        let (chapter, sidebar) = (outermost.share(|_| {}), outermost.share(|_| {}));
        assert!(chapter.watch(&part, NonRecursive) && chapter.watch(&other, NonRecursive));
        assert!(sidebar.watch(&book, NonRecursive) && !sidebar.watch(&book.join("absent"), NonRecursive));
        assert_eq!(held(&outermost), [(book.clone(), Recursive), (other.clone(), NonRecursive)]);

        sidebar.unwatch(&part);
        sidebar.unwatch(&book);
        assert_eq!(held(&outermost), [(part, NonRecursive), (other, NonRecursive)]);
        drop(chapter);
        assert_eq!(held(&outermost), []);
    }

    #[test]
    fn each_hears_only_of_its_own_folder_and_in_its_own_spelling() {
        let (_folder, book, outermost) = book();
        let (sender, heard) = mpsc::channel();
        let chapter = outermost.share(move |event| _ = sender.send(event.unwrap().paths));
        let (sidebar, spelling) = (outermost.share(|_| {}), book.join("part/deep/.."));
        assert!(sidebar.watch(&book, Recursive) && chapter.watch(&spelling, NonRecursive));
        for name in ["above.md", "part/deep/below.md", "part/own.md"] {
            fs::write(book.join(name), "Ebb").unwrap();
        }
        let paths = std::iter::from_fn(|| heard.recv_timeout(Duration::from_secs(20)).ok()).flatten();
        assert_eq!({ paths }.find(|path| path.extension().is_some()), Some(spelling.join("own.md")));
    }
}
