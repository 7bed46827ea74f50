//! What makes a folder a TextBundle, and which of its files is the text.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::source::has_extension;
use crate::source::{Disk, FileKind, Source, Store};

pub(super) const BUNDLE: &str = "textbundle";
pub(super) const PACK: &str = "textpack";

/// The folder of a bundle that holds its pictures.
pub const ASSETS: &str = "assets";

/// Where several files are named `text`, the first of these counts.
const PREFERRED: [&str; 4] = ["md", "markdown", "mmd", "txt"];

/// Whether a folder at this path would be a bundle.
pub fn has_name(path: &Path) -> bool {
    has_extension(path, &[BUNDLE])
}

pub(super) fn has_either_name(path: &Path) -> bool {
    has_name(path) || has_extension(path, &[PACK])
}

/// Whether `file` lies at the top of a bundle or a pack.
pub(in crate::source) fn is_in_container(file: &Path) -> bool {
    file.parent().is_some_and(has_either_name)
}

/// Whether this is a `.textbundle` folder on the disk: one document, and not a folder of them.
pub fn is_bundle(path: &Path) -> bool {
    has_name(path) && Disk.stamp(path).is_some_and(|stamp| stamp.kind == FileKind::Folder)
}

/// How good a claim a file of this name has to be the text, the best being least. `text.md~` has none.
pub(super) fn claim(name: &OsStr) -> Option<usize> {
    let (stem, extension) = name.to_str()?.split_once('.')?;
    let is_text = stem.eq_ignore_ascii_case("text") && extension.chars().all(char::is_alphanumeric);
    let rank = PREFERRED.iter().position(|known| known.eq_ignore_ascii_case(extension));
    is_text.then_some(rank.unwrap_or(PREFERRED.len()))
}

/// The `text.*` file in `folder`.
pub fn text_file(store: &dyn Store, folder: &Path) -> Option<PathBuf> {
    let files = store.list(folder).into_iter().filter(|(_, kind)| *kind == FileKind::File);
    files.filter_map(|(name, _)| Some((claim(&name)?, name))).min().map(|(_, name)| folder.join(name))
}

/// The `.textpack` file that `path` is, or leads into.
pub fn pack_around<'p>(store: &dyn Store, path: &'p Path) -> Option<&'p Path> {
    let is_file = |path: &Path| store.stamp(path).is_some_and(|stamp| stamp.kind == FileKind::File);
    path.ancestors().find(|path| has_extension(path, &[PACK]) && is_file(path))
}

impl Source {
    /// The bundles and packs that the caller named.
    #[doc(hidden)]
    pub fn bundles(&self) -> &[PathBuf] {
        &self.bundles
    }

    /// Whether `path` exists, and lies in one of [`Self::bundles`] once symlinks are followed.
    #[doc(hidden)]
    pub fn is_in_bundle(&self, path: &Path) -> bool {
        let mut roots = self.bundles.iter().filter_map(|bundle| self.access.real_path(bundle));
        roots.any(|root| self.access.real_path(path).is_some_and(|real| real.starts_with(root)))
    }

    /// What the user knows the document as: [`Self::path`], or the bundle whose text that is.
    #[doc(hidden)]
    pub fn named_path(&self) -> Option<&Path> {
        self.bundles.first().map(PathBuf::as_path).filter(|bundle| *bundle == self.folder()).or(self.path())
    }
}
