//! Finds out what a path names. All but [`tidy`] ask the file system, and so may block.

use std::path::{Component, Path, PathBuf};

use recto_parser::internal::containers::{is_bundle, is_document};

/// What the user has asked to open.
pub enum Found {
    File(PathBuf),
    Folder(PathBuf),
    Nothing(PathBuf),
}

impl Found {
    /// A file that is one of `open` under another name gets the name that it has there.
    pub fn at(path: &Path, open: &[PathBuf]) -> Self {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let Ok(real) = path.canonicalize() else { return Self::Nothing(tidy(&path)) };
        // `..` after a symbolic link does not lead where it seems to.
        let mut names = open.iter().cloned().chain([tidy(&path)]);
        let path = names.find(|name| name.canonicalize().is_ok_and(|it| it == real)).unwrap_or(path);
        if real.is_dir() && !is_bundle(&path) { Self::Folder(path) } else { Self::File(path) }
    }

    pub fn into_path(self) -> PathBuf {
        let (Self::File(path) | Self::Folder(path) | Self::Nothing(path)) = self;
        path
    }
}

/// The document that a link means. Books link to the web pages that their chapters become. READMEs link
/// to folders that have their own, and to texts such as `LICENSE-MIT`.
pub fn linked_document(path: &Path, open: &[PathBuf]) -> Option<PathBuf> {
    let source = path.with_extension("md");
    let is_page = recto_parser::internal::has_extension(path, &["html"]);
    let readme = ["README.md", "readme.md", "index.md"]
        .into_iter()
        .map(|name| path.join(name))
        .find(|readme| readme.is_file() && !is_bundle(path));
    let path = readme
        .unwrap_or_else(|| if is_page && !path.exists() && source.is_file() { source } else { path.into() });
    (is_document(&path) || is_notice(&path)).then(|| Found::at(&path, open).into_path())
}

fn is_notice(path: &Path) -> bool {
    const NAMES: [&str; 8] =
        ["AUTHORS", "CHANGELOG", "COPYING", "COPYRIGHT", "LICENCE", "LICENSE", "NOTICE", "UNLICENSE"];
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    NAMES.iter().any(|start| name.starts_with(start)) && !name.contains(char::is_lowercase)
}

/// An absolute path without its `.` and `..`.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = tidied.pop(),
            other => tidied.push(other),
        }
    }
    tidied
}
