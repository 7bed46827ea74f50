//! The `.gitignore` and `.ignore` patterns that hold in a folder.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::names::IGNORE_FILES;

/// Compiled patterns are large, so those of only this many folders are kept.
const CACHED_FOLDERS: usize = 512;

/// An ignore file that is longer than this is something else.
const MAX_LENGTH: u64 = 1 << 20;

/// The patterns of a folder and of those above it, outermost first.
#[derive(Clone, Default)]
pub struct Patterns(Vec<Rc<Gitignore>>);

impl Patterns {
    pub fn ignore_entry(&self, folder: &Path, name: &OsStr, is_folder: bool) -> bool {
        !self.0.is_empty() && self.ignore(&folder.join(name), is_folder)
    }

    fn ignore(&self, path: &Path, is_folder: bool) -> bool {
        let mut verdicts = self.0.iter().rev().map(|level| level.matched(path, is_folder));
        verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    }

    /// Adds a folder's own patterns. A line that is not a pattern is passed over, as in git.
    fn entering(mut self, folder: &Path) -> Self {
        let mut builder = GitignoreBuilder::new(folder);
        let mut found = false;
        for file in IGNORE_FILES.map(|name| folder.join(name)) {
            if file.metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_LENGTH) {
                builder.add(file);
                found = true;
            }
        }
        if found {
            self.0.extend(builder.build().map(Rc::new));
        }
        self
    }

    /// What the repository around the root says about it, unless that is to ignore it altogether:
    /// whoever opens an ignored folder wants to see it.
    fn around(root: &Path) -> Option<Self> {
        let top = root.ancestors().position(|folder| folder.join(".git").exists())?;
        let way: Vec<_> = root.ancestors().take(top + 1).collect();
        way.windows(2).rev().try_fold(Self::default(), |outer, step| {
            Some(outer.entering(step[1])).filter(|patterns| !patterns.ignore(step[0], true))
        })
    }
}

/// Reads patterns as they are needed.
pub struct Rules {
    root: PathBuf,
    cache: HashMap<PathBuf, Patterns>,
}

impl Rules {
    pub fn new(root: &Path) -> Self {
        Self { root: root.to_owned(), cache: HashMap::new() }
    }

    /// The patterns for the entries of the root, or of a folder below it.
    pub fn within(&mut self, folder: &Path) -> Patterns {
        if let Some(patterns) = self.cache.get(folder) {
            return patterns.clone();
        }
        let outer = match folder.parent() {
            Some(parent) if folder != self.root => self.within(parent),
            _ => Patterns::around(folder).unwrap_or_default(),
        };
        let patterns = outer.entering(folder);
        if self.cache.len() >= CACHED_FOLDERS {
            self.forget();
        }
        self.cache.insert(folder.to_owned(), patterns.clone());
        patterns
    }

    pub fn forget(&mut self) {
        self.cache.clear();
    }
}
