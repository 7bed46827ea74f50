//! Why an export was not saved.

use std::io;
use std::path::PathBuf;

/// Why an export was not saved. Whatever was at its path is still there.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused.
    #[error("cannot write {}: {}", path.display(), describe(cause))]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The path is one of the document's own files.
    #[error("will not write {}: the document is made from that file; choose another name", .0.display())]
    IsSource(PathBuf),
    /// The path lies in a bundle that the document is read from.
    #[error("will not write {}: it is inside the bundle that the document is read from; choose another folder", .0.display())]
    InBundle(PathBuf),
}

fn describe(cause: &io::Error) -> String {
    match cause.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        io::ErrorKind::PermissionDenied => "permission denied".into(),
        io::ErrorKind::ReadOnlyFilesystem => "the disk is read-only".into(),
        io::ErrorKind::StorageFull => "the disk is full".into(),
        _ => cause.to_string(),
    }
}
