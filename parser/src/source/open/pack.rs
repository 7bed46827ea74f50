//! A TextPack as a [`Store`]: the zip file stands for a folder, and nothing is unpacked to the disk.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::ops::Bound;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use unicode_normalization::UnicodeNormalization;

use super::bundle;
use super::zipped::{Entry, MAX_BUNDLE, Zipped};
use crate::source::{FileKind, Stamp, Store};
use crate::{Error, Limit, Location};

/// Room for the zip file's own records.
const MAX_OVERHEAD: usize = 8 << 20;

/// The steps from a pack's root to a file. macOS spells accents in a file's name apart from their letters,
/// so each is composed.
type Steps = Vec<String>;

/// One pack, in front of the store that holds it and every other file.
#[derive(Debug)]
pub(super) struct Pack {
    outer: Arc<dyn Store>,
    path: PathBuf,
    real_path: PathBuf,
    archive: Mutex<Zipped>,
    entries: BTreeMap<Steps, Entry>,
}

/// Where a path leads.
enum Place {
    Inside(Steps),
    Outside(PathBuf),
}

fn damaged(cause: impl Display) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, format!("the zip file is damaged ({cause})"))
}

/// Nothing for a name that would leave the root, or for the attributes that macOS adds.
fn steps_of(name: &str) -> Option<Steps> {
    let steps = name.split(['/', '\\']).filter(|step| !matches!(*step, "" | "."));
    let steps: Steps = steps.map(|step| step.nfc().collect()).collect();
    let is_foreign = |step: &String| step == ".." || step == "__MACOSX" || step.ends_with(':');
    (!name.starts_with(['/', '\\']) && !steps.is_empty() && !steps.iter().any(is_foreign)).then_some(steps)
}

/// Keeps what lies beside the text, which is at the top or in one folder there.
fn below_root(entries: BTreeMap<Steps, Entry>) -> BTreeMap<Steps, Entry> {
    let texts = entries.keys().filter_map(|steps| {
        let (name, folder) = steps.split_last()?;
        let is_candidate = folder.len() <= 1 && folder.iter().all(|step| step != bundle::ASSETS);
        bundle::claim(name.as_ref()).filter(|_| is_candidate).map(|_| folder)
    });
    let root = texts.min_by_key(|folder| folder.len()).unwrap_or_default().to_vec();
    let below = |(steps, entry): (Steps, Entry)| Some((steps.strip_prefix(&root[..])?.to_vec(), entry));
    entries.into_iter().filter_map(below).filter(|(steps, _)| !steps.is_empty()).collect()
}

impl Pack {
    pub fn open(outer: Arc<dyn Store>, path: &Path) -> Result<Self, Error> {
        let too_large = || Error::Limit {
            limit: Limit::Bundle,
            location: Location { path: Some(path.into()), line: 1, column: 1 },
        };
        let unreadable = |cause: io::Error| match cause.kind() {
            ErrorKind::FileTooLarge => too_large(),
            _ => Error::Read { path: path.into(), cause },
        };
        let bytes = outer.read(path, MAX_BUNDLE + MAX_OVERHEAD).map_err(unreadable)?;
        if !bytes.starts_with(b"PK") {
            return Err(unreadable(io::Error::new(ErrorKind::InvalidData, "it is not a zip file")));
        }
        let (archive, files) = Zipped::open(bytes).map_err(|cause| match cause.kind() {
            ErrorKind::FileTooLarge => too_large(),
            _ => unreadable(damaged(cause)),
        })?;
        let entries = files.into_iter().filter_map(|(name, entry)| Some((steps_of(&name)?, entry))).collect();
        let real_path = outer.real_path(path).unwrap_or_else(|| path.into());
        let (archive, entries) = (Mutex::new(archive), below_root(entries));
        Ok(Self { outer, path: path.into(), real_path, archive, entries })
    }

    fn place(&self, path: &Path) -> Place {
        let Ok(below) = path.strip_prefix(&self.path).or_else(|_| path.strip_prefix(&self.real_path)) else {
            return Place::Outside(path.into());
        };
        let (mut steps, mut rest) = (Steps::new(), below.components());
        while let Some(step) = rest.next() {
            match step {
                Component::Normal(name) => steps.push(name.to_string_lossy().nfc().collect()),
                // The system cannot take `..` from a file.
                Component::ParentDir if steps.pop().is_none() => {
                    return Place::Outside(self.path.with_file_name(rest.as_path()));
                }
                _ => {}
            }
        }
        Place::Inside(steps)
    }

    /// What is left of the path of each file below `folder`.
    fn below<'p>(&'p self, folder: &'p [String]) -> impl Iterator<Item = &'p [String]> {
        let onwards = self.entries.range::<[String], _>((Bound::Excluded(folder), Bound::Unbounded));
        onwards.map_while(move |(steps, _)| steps.strip_prefix(folder))
    }

    fn unpack(&self, entry: Entry) -> io::Result<Vec<u8>> {
        self.archive.lock().unwrap_or_else(PoisonError::into_inner).unpack(entry).map_err(damaged)
    }
}

impl Store for Pack {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        match self.place(path) {
            Place::Outside(path) => self.outer.read(&path, limit),
            Place::Inside(steps) => match self.entries.get(&steps) {
                Some(entry) if entry.length > limit as u64 => Err(ErrorKind::FileTooLarge.into()),
                Some(&entry) => self.unpack(entry),
                None if self.below(&steps).next().is_some() => Err(ErrorKind::IsADirectory.into()),
                None => Err(ErrorKind::NotFound.into()),
            },
        }
    }

    /// An entry is known by its checksum, so that a picture outlives a new version of the pack.
    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let steps = match self.place(path) {
            Place::Outside(path) => return self.outer.stamp(&path),
            Place::Inside(steps) => steps,
        };
        let (kind, length, identity) = match self.entries.get(&steps) {
            Some(entry) => (FileKind::File, entry.length, entry.checksum.into()),
            None => self.below(&steps).next().map(|_| (FileKind::Folder, 0, 0))?,
        };
        Some(Stamp { kind, length, modified: SystemTime::UNIX_EPOCH, identity, permissions: 0 })
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        match self.place(path) {
            Place::Outside(path) => self.outer.real_path(&path),
            Place::Inside(steps) => self
                .stamp(path)
                .map(|_| steps.iter().fold(self.real_path.clone(), |path, step| path.join(step))),
        }
    }

    fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        let steps = match self.place(folder) {
            Place::Outside(folder) => return self.outer.list(&folder),
            Place::Inside(steps) => steps,
        };
        let kind = |rest: &[String]| if rest.len() == 1 { FileKind::File } else { FileKind::Folder };
        let mut names: Vec<_> =
            self.below(&steps).map(|rest| (OsString::from(&rest[0]), kind(rest))).collect();
        names.dedup();
        names
    }

    fn holder(&self, path: &Path) -> PathBuf {
        match self.place(path) {
            Place::Outside(path) => self.outer.holder(&path),
            Place::Inside(_) => self.outer.holder(&self.path),
        }
    }
}
