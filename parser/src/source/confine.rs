//! Tells the files in a document's own folder from those outside it.

use std::path::{Path, PathBuf};

use super::Source;

impl Source {
    /// Whether `path` is a file that lies outside [`Self::folder`] once symlinks are followed.
    pub fn is_outside(&self, path: &Path) -> bool {
        let folder = self.real_folder.get_or_init(|| Path::new(".").join(self.folder()).canonicalize().ok());
        path.canonicalize().is_ok_and(|real| folder.as_ref().is_none_or(|folder| !real.starts_with(folder)))
    }

    /// The includes and bibliographies that were read from outside [`Self::folder`].
    pub fn outside_files(&self) -> impl Iterator<Item = &Path> {
        let pulled = self
            .files
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.is_confined && !self.named.contains(index));
        pulled
            .filter_map(|(_, path)| path.as_ref().map(PathBuf::as_path))
            .filter(|path| path.is_file() && self.is_outside(path))
    }

    pub(super) fn is_out_of_reach(&self, path: &Path) -> bool {
        self.is_confined && self.is_outside(path)
    }
}
