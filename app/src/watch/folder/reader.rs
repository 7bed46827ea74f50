//! Lists one folder: the Markdown files and the subfolders that count.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use recto_parser::internal::Disk;
use recto_parser::internal::containers::text_file;

use super::names::{is_bundle, is_document, is_hidden, is_ignore_file};
use super::rules::Rules;
use crate::watch::{Stamp, stamp_of};

/// The coarsest step of a file system's clock, which is FAT's.
const CLOCK_STEP: Duration = Duration::from_secs(2);

/// The most links to folders that are followed.
const MAX_LINKS: usize = 256;

/// Whether another change is sure to give another time.
fn is_settled(stamp: &Stamp) -> bool {
    stamp.modified.elapsed().unwrap_or_else(|ahead| ahead.duration()) > CLOCK_STEP
}

/// Asking through the open folder saves the walk along the path. On Windows, a folder's own record can be out of date.
fn stamp_of_entry(entry: &DirEntry) -> Option<Stamp> {
    let own = cfg!(unix).then(|| entry.metadata().ok()).flatten();
    own.filter(|own| own.is_file()).map(Stamp::from).or_else(|| stamp_of(&entry.path()))
}

/// Files with their stamps, sorted by name.
pub type Stamped = Vec<(OsString, Stamp)>;

/// What a folder holds.
#[derive(Default)]
pub struct Contents {
    /// Absent if an equal stamp would not prove that the folder is unchanged.
    pub stamp: Option<Stamp>,
    pub files: Stamped,
    pub ignore_files: Stamped,
    pub subfolders: Vec<OsString>,
}

/// Lists the folders below one root.
pub struct Reader {
    root: PathBuf,
    rules: Rules,
    /// The links to folders that are followed, and where they lead.
    links: HashMap<PathBuf, PathBuf>,
}

impl Reader {
    pub fn new(root: &Path) -> Self {
        Self { root: root.to_owned(), rules: Rules::new(root), links: HashMap::new() }
    }

    /// `known` are the folder's ignore files as they were at its previous listing.
    pub fn read(&mut self, folder: &Path, known: Option<&Stamped>) -> io::Result<Contents> {
        let mut contents = Contents { stamp: stamp_of(folder).filter(is_settled), ..<_>::default() };
        let stamped = |name: &OsStr| Some((name.to_owned(), stamp_of(&folder.join(name))?));
        let entries = fs::read_dir(folder)?;
        if is_bundle(&self.root, folder) {
            let text = text_file(&Disk, folder).filter(|_| folder.file_name().is_some_and(is_document));
            contents.files.extend(text.and_then(|text| stamped(text.file_name()?)));
            return Ok(contents);
        }
        for entry in entries {
            let entry = entry?;
            let name = entry.file_name();
            if is_ignore_file(&name) {
                contents.ignore_files.extend(stamped(&name));
            } else if !is_hidden(&name) && !has_hidden_attribute(&entry) {
                match self.kind(&entry) {
                    Some(kind) if kind.is_dir() => contents.subfolders.push(name),
                    Some(kind) if kind.is_file() && is_document(&name) => {
                        contents.files.extend(stamp_of_entry(&entry).map(|stamp| (name, stamp)))
                    }
                    _ => {}
                }
            }
        }
        contents.files.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        contents.ignore_files.sort_unstable_by(|a, b| a.0.cmp(&b.0));

        if known.is_some_and(|known| *known != contents.ignore_files) {
            self.rules.forget();
        }
        if !contents.files.is_empty() || !contents.subfolders.is_empty() {
            let patterns = self.rules.within(folder);
            contents.files.retain(|(name, _)| !patterns.ignore_entry(folder, name, false));
            contents.subfolders.retain(|name| !patterns.ignore_entry(folder, name, true));
        }
        Ok(contents)
    }

    /// Folders have gone, and others with other patterns may take their names.
    pub fn forget_patterns(&mut self) {
        self.rules.forget();
    }

    /// What an entry is, or what it leads to if it is a link worth following.
    fn kind(&mut self, entry: &DirEntry) -> Option<fs::FileType> {
        let kind = entry.file_type().ok()?;
        if !kind.is_symlink() {
            return Some(kind);
        }
        let link = entry.path();
        let kind = fs::metadata(&link).ok()?.file_type();
        (!kind.is_dir() || self.follows(link).unwrap_or(false)).then_some(kind)
    }

    /// A link is followed only to a tree that shares no folder with what is listed already. That
    /// rules out both cycles and duplicates.
    fn follows(&mut self, link: PathBuf) -> io::Result<bool> {
        let target = fs::canonicalize(&link)?;
        let overlaps = |other: &Path| other.starts_with(&target) || target.starts_with(other);
        if overlaps(&fs::canonicalize(&self.root)?) {
            return Ok(false);
        }
        self.links.remove(&link);
        // A link that has been deleted or pointed elsewhere has no claim.
        self.links.retain(|rival, to| !overlaps(to) || fs::canonicalize(rival).is_ok_and(|now| now == *to));
        let is_new = self.links.len() < MAX_LINKS && !self.links.values().any(|to| overlaps(to));
        if is_new {
            self.links.insert(link, target);
        }
        Ok(is_new)
    }
}

#[cfg(windows)]
fn has_hidden_attribute(entry: &DirEntry) -> bool {
    use std::os::windows::fs::MetadataExt;
    const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
    entry.metadata().is_ok_and(|it| it.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0)
}

#[cfg(not(windows))]
fn has_hidden_attribute(_: &DirEntry) -> bool {
    false
}
