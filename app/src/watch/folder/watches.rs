//! Spends a fixed number of watches on the folders where a save is most likely.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

/// Something that posts hints about the folders that it is asked to watch.
pub trait Source {
    /// The most folders to watch at a time.
    fn budget(&self) -> usize;
    /// Says whether it worked.
    fn watch(&mut self, folder: &Path) -> bool;
    fn unwatch(&mut self, folder: &Path);
}

/// The watched folders.
pub struct Watches {
    source: Option<Box<dyn Source>>,
    budget: usize,
    watched: HashSet<PathBuf>,
    /// Those that give way to a folder with Markdown, by depth. The deepest goes first.
    spare: BTreeSet<(usize, PathBuf)>,
}

fn by_depth(folder: &Path) -> (usize, PathBuf) {
    (folder.iter().count(), folder.to_owned())
}

impl Watches {
    pub fn new(source: Option<Box<dyn Source>>) -> Self {
        let budget = source.as_ref().map_or(0, |source| source.budget());
        Self { source, budget, watched: HashSet::new(), spare: BTreeSet::new() }
    }

    /// Watches a folder if the budget has room.
    pub fn offer(&mut self, folder: &Path) {
        if self.watched.len() < self.budget
            && !self.watched.contains(folder)
            && self.source.as_mut().is_some_and(|source| source.watch(folder))
        {
            self.watched.insert(folder.to_owned());
        }
    }

    /// Watches a folder, at the cost of a spare one if need be.
    pub fn insist(&mut self, folder: &Path) {
        if self.watched.contains(folder) {
            self.spare.remove(&by_depth(folder));
            return;
        }
        if self.watched.len() >= self.budget
            && let Some((_, spare)) = self.spare.pop_last()
        {
            self.release(&spare);
        }
        self.offer(folder);
    }

    /// Lets a folder's watch be taken for a better use.
    pub fn make_spare(&mut self, folder: &Path) {
        if self.watched.contains(folder) {
            self.spare.insert(by_depth(folder));
        }
    }

    pub fn release(&mut self, folder: &Path) {
        if self.watched.remove(folder)
            && let Some(source) = &mut self.source
        {
            self.spare.remove(&by_depth(folder));
            source.unwatch(folder);
        }
    }
}
