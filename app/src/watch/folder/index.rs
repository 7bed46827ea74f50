//! What is remembered of each folder between one listing of it and the next.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Bound;
use std::path::{Path, PathBuf};

use super::reader::Stamped;
use crate::watch::Stamp;

/// A folder as it was last listed.
#[derive(Default)]
pub struct Record {
    pub stamp: Option<Stamp>,
    pub files: Stamped,
    pub ignore_files: Stamped,
    pub subfolders: NameSet,
}

impl Record {
    pub fn file(&self, name: &OsStr) -> Option<Stamp> {
        let index = self.files.binary_search_by(|(own, _)| own.as_os_str().cmp(name)).ok()?;
        Some(self.files[index].1)
    }
}

/// A set of names, in eight bytes for each.
#[derive(Default)]
pub struct NameSet(Box<[u64]>);

impl NameSet {
    pub fn new(names: &[impl AsRef<OsStr>]) -> Self {
        let mut hashes: Box<[_]> = names.iter().map(|name| hash(name.as_ref())).collect();
        hashes.sort_unstable();
        Self(hashes)
    }

    pub fn contains(&self, name: &OsStr) -> bool {
        self.0.binary_search(&hash(name)).is_ok()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().all(|hash| other.0.binary_search(hash).is_ok())
    }
}

fn hash(name: &OsStr) -> u64 {
    let mut hasher = DefaultHasher::new();
    name.hash(&mut hasher);
    hasher.finish()
}

/// Records by path, in which order a folder is directly followed by all that is below it.
pub type Records = BTreeMap<PathBuf, Record>;

/// The remembered folders. Those with Markdown are kept apart, as they get more attention.
#[derive(Default)]
pub struct Index {
    pub with_files: Records,
    pub without_files: Records,
    pub file_count: usize,
}

impl Index {
    pub fn get(&self, folder: &Path) -> Option<&Record> {
        self.with_files.get(folder).or_else(|| self.without_files.get(folder))
    }

    pub fn insert(&mut self, folder: PathBuf, record: Record) {
        self.file_count += record.files.len();
        let records = if record.files.is_empty() { &mut self.without_files } else { &mut self.with_files };
        records.insert(folder, record);
    }

    pub fn remove(&mut self, folder: &Path) -> Option<Record> {
        let record = self.with_files.remove(folder).or_else(|| self.without_files.remove(folder))?;
        self.file_count -= record.files.len();
        Some(record)
    }

    /// A folder and those below it, as far as they are remembered.
    pub fn subtree<'a>(&'a self, top: &'a Path) -> impl Iterator<Item = &'a PathBuf> {
        [&self.with_files, &self.without_files].into_iter().flat_map(move |records| {
            let onwards = records.range::<Path, _>((Bound::Included(top), Bound::Unbounded));
            onwards.map(|(folder, _)| folder).take_while(move |folder| folder.starts_with(top))
        })
    }

    /// Every file, as its folder, its name and its stamp.
    pub fn files(&self) -> impl Iterator<Item = (&Path, &OsStr, Stamp)> {
        self.with_files.iter().flat_map(|(folder, record)| {
            record.files.iter().map(move |(name, stamp)| (folder.as_path(), name.as_os_str(), *stamp))
        })
    }
}
