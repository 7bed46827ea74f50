//! The one way from a document to a file, and the list of the files that it is made from.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::containers::MAX_BUNDLE;
use super::disk::Disk;
use super::store::{FileKind, Stamp, Store};
use crate::error::MAX_TEXT;

/// What a file is to the document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The main file, or an include.
    Text,
    /// A BibTeX file.
    Bibliography,
    /// A picture, or the cover.
    Picture,
    /// The author's CSS.
    StyleSheet,
    /// A theme's TOML.
    Theme,
    /// The Word file whose styles and page an export takes.
    ReferenceDoc,
}

impl Purpose {
    /// The most bytes that are read.
    fn limit(self) -> usize {
        match self {
            Self::Text | Self::Bibliography => MAX_TEXT,
            // No picture within the limit on pixels needs a larger file.
            Self::Picture => 512 << 20,
            Self::StyleSheet => 16 << 20,
            Self::Theme => 1 << 20,
            Self::ReferenceDoc => MAX_BUNDLE,
        }
    }
}

/// Why a name is not looked up. To ask for such a path is to send a stranger's server the user's login.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it is on a network share, which a document may not name")]
pub(crate) struct OnShare;

/// Whether Windows could take this for `\\host\share`, or for a device path, which can lead to one.
fn names_share(name: &str) -> bool {
    let is_slash = |byte: &u8| matches!(byte, b'/' | b'\\');
    match name.trim_start().as_bytes() {
        [first, b'?', b'?', ..] => is_slash(first),
        [first, second, ..] => is_slash(first) && is_slash(second),
        _ => false,
    }
}

/// One reading's access to its files. It keeps to the limits, and remembers each path that is asked for.
#[derive(Debug)]
pub struct Files {
    store: Arc<dyn Store>,
    /// The document's own folder.
    folder: PathBuf,
    real_folder: OnceLock<Option<PathBuf>>,
    /// The real path of the folder that the user has named as a book. All that it holds is the document's own.
    book: Option<PathBuf>,
    /// Whether other files are out of reach.
    is_confined: bool,
    inputs: Mutex<BTreeMap<PathBuf, Purpose>>,
}

impl Default for Files {
    fn default() -> Self {
        Self::new(Arc::new(Disk), None, false)
    }
}

impl Files {
    pub(super) fn new(store: Arc<dyn Store>, main_file: Option<&Path>, is_confined: bool) -> Self {
        let folder = main_file.and_then(Path::parent).unwrap_or(Path::new("")).into();
        Self {
            store,
            folder,
            real_folder: OnceLock::new(),
            book: None,
            is_confined,
            inputs: Mutex::default(),
        }
    }

    pub(super) fn of_book(self, folder: Option<&Path>) -> Self {
        Self { book: folder.and_then(|folder| self.real_path(folder)), ..self }
    }

    /// The path that `name`, from a document's text, has in `folder`. No other code makes a path of such text.
    pub(crate) fn find(&self, folder: &Path, name: &str) -> Result<PathBuf, OnShare> {
        if names_share(name) {
            return Err(OnShare);
        }
        let path = folder.join(name);
        if cfg!(windows) || !name.contains('\\') || self.exists(&path) {
            return Ok(path);
        }
        // It was written on Windows. Markdown takes the backslash in `..\..\` for an escape, and drops it.
        let rest = name.trim_start_matches('.');
        Ok(folder.join(match name.len() - rest.len() {
            dots @ 4.. if dots % 2 == 0 => "../".repeat(dots / 2 - 1) + ".." + &rest.replace('\\', "/"),
            _ => name.replace('\\', "/"),
        }))
    }

    /// The same store for another document, whose files are not this one's.
    pub(crate) fn store(&self) -> Arc<dyn Store> {
        Arc::clone(&self.store)
    }

    /// Reads a file that the document names. A pipe or a device might never end, so it is refused.
    pub fn read(&self, path: &Path, purpose: Purpose) -> io::Result<Vec<u8>> {
        if self.is_out_of_reach(path) {
            self.note(path, purpose);
            return Err(io::Error::other("it is outside the document's folder"));
        }
        self.read_given(path, purpose)
    }

    /// The same for a file of the user's own, which may be anywhere.
    pub(crate) fn read_given(&self, path: &Path, purpose: Purpose) -> io::Result<Vec<u8>> {
        self.note(path, purpose);
        let limit = format!("the limit of {} MiB", purpose.limit() >> 20);
        if self.kind(path) == Some(FileKind::Stream) {
            let reason = format!("it is a device or a pipe, which could run past {limit}");
            return Err(io::Error::new(ErrorKind::InvalidInput, reason));
        }
        self.store.read(path, purpose.limit()).map_err(|cause| match cause.kind() {
            ErrorKind::FileTooLarge => io::Error::new(cause.kind(), format!("it is larger than {limit}")),
            _ => cause,
        })
    }

    /// Reads a text that the user names, which may be anywhere, and may be a pipe.
    pub(super) fn read_named(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.note(path, Purpose::Text);
        self.store.read(path, Purpose::Text.limit())
    }

    /// Puts a file on the list without reading it.
    pub(super) fn note(&self, path: &Path, purpose: Purpose) {
        let holder = self.store.holder(path);
        self.inputs.lock().unwrap_or_else(PoisonError::into_inner).entry(holder).or_insert(purpose);
    }

    pub(super) fn list(&self) -> BTreeMap<PathBuf, Purpose> {
        self.inputs.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// See [`Store::stamp`].
    pub fn stamp(&self, path: &Path) -> Option<Stamp> {
        self.store.stamp(path)
    }

    /// See [`Store::real_path`].
    pub fn real_path(&self, path: &Path) -> Option<PathBuf> {
        self.store.real_path(path)
    }

    pub(crate) fn kind(&self, path: &Path) -> Option<FileKind> {
        self.stamp(path).map(|stamp| stamp.kind)
    }

    pub(crate) fn exists(&self, path: &Path) -> bool {
        self.stamp(path).is_some()
    }

    pub(super) fn real_folder(&self) -> Option<&Path> {
        self.real_folder.get_or_init(|| self.real_path(&self.folder)).as_deref()
    }

    pub(super) fn is_outside(&self, path: &Path) -> bool {
        let own = || self.real_folder().into_iter().chain(self.book.as_deref());
        self.real_path(path).is_some_and(|real| !own().any(|folder| real.starts_with(folder)))
    }

    pub(super) fn is_confined(&self) -> bool {
        self.is_confined
    }

    pub(super) fn is_out_of_reach(&self, path: &Path) -> bool {
        self.is_confined && self.is_outside(path)
    }
}
