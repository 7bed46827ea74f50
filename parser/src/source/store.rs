//! What stands behind a document's files: the disk, or anything else that can answer a few questions.

use std::ffi::OsString;
use std::fmt::Debug;
use std::io;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A place where files are kept.
pub trait Store: Debug + Send + Sync + RefUnwindSafe {
    /// The whole file. One with more than `limit` bytes gives [`io::ErrorKind::FileTooLarge`].
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>>;

    /// What is at `path` now, if anything is.
    fn stamp(&self, path: &Path) -> Option<Stamp>;

    /// The one name that all paths to this file or folder share, if it exists.
    fn real_path(&self, path: &Path) -> Option<PathBuf>;

    /// The names in a folder, in no set order. A link to a folder is left out, so that a walk ends.
    fn list(&self, _folder: &Path) -> Vec<(OsString, FileKind)> {
        Vec::new()
    }

    /// The file to watch, and not to write over, for the sake of `path`: itself, or the archive that holds it.
    fn holder(&self, path: &Path) -> PathBuf {
        path.into()
    }
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileKind {
    /// An ordinary file.
    File,
    /// A folder.
    Folder,
    /// A device or a pipe, which may never end.
    Stream,
}

/// Tells one version of a file or folder from the next. A rename leaves it as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    /// What it is.
    pub kind: FileKind,
    /// In bytes.
    pub length: u64,
    /// When it was last written.
    pub modified: SystemTime,
    /// Tells a replaced file from the old one, even if the time of change was copied.
    pub identity: u64,
    /// Who may read and write it.
    pub permissions: u32,
}
