//! What can be learnt about files without opening them.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use crate::watch::{Stamp, stamp_of};

/// How the files' lengths compare with those that were last read. The worst file decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    NoShorter,
    Shorter,
    /// Gone, empty or more than a quarter shorter: most likely in the middle of a save.
    Doubtful,
}

/// A set of files as they were at one moment. A missing file has no stamp.
#[derive(Clone, Default)]
pub struct Stamps(BTreeMap<PathBuf, Option<Stamp>>);

impl Stamps {
    pub fn take(files: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut stamps = Self(files.into_iter().map(|file| (file, None)).collect());
        stamps.refresh();
        stamps
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys()
    }

    pub fn has(&self, file: &Path) -> bool {
        self.0.contains_key(file)
    }

    /// Drops the files that `other` has too.
    pub fn without(mut self, other: &Self) -> Self {
        self.0.retain(|file, _| !other.has(file));
        self
    }

    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// Drops every other file, and says whether there was any.
    pub fn keep_only(&mut self, files: &[PathBuf]) -> bool {
        let kept: HashSet<_> = files.iter().collect();
        let before = self.0.len();
        self.0.retain(|file, _| kept.contains(file));
        self.0.len() < before
    }

    /// Stamps each file again, and says whether any differs.
    pub fn refresh(&mut self) -> bool {
        let mut changed = false;
        for (file, stamp) in &mut self.0 {
            let fresh = stamp_of(file);
            changed |= fresh != *stamp;
            *stamp = fresh;
        }
        changed
    }

    pub fn size_beside(&self, earlier: &Self) -> Size {
        let length = |stamp: &Option<Stamp>| stamp.as_ref().map(|stamp| stamp.length);
        let sizes =
            self.0.iter().map(|(file, stamp)| match (earlier.0.get(file).and_then(length), length(stamp)) {
                (Some(_), None) | (None, Some(0)) => Size::Doubtful,
                (Some(before), Some(now)) if now < before - before / 4 => Size::Doubtful,
                (Some(before), Some(now)) if now < before => Size::Shorter,
                _ => Size::NoShorter,
            });
        sizes.max().unwrap_or(Size::NoShorter)
    }
}
