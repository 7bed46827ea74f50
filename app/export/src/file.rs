//! Writes a file so that nothing is lost when that fails.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use recto_parser::{Destination, Document};
use same_file::Handle;

use crate::Error;

/// Compares the files themselves, so that no link or other spelling of a path gets past.
pub(crate) fn check_is_not_source(document: &Document, path: &Path) -> Result<(), Error> {
    // Opening a pipe would block, and nothing that is read from one can be overwritten.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(target) = handle(path) else { return Ok(()) };
    let pictures = document.pictures().filter_map(|picture| match document.destination(picture) {
        Destination::File { path, .. } => Some(path),
        _ => None,
    });
    let source = document.source();
    let mut sources = source.files().map(Path::to_owned).chain(source.bibliographies()).chain(pictures);
    match sources.any(|source| handle(&source).is_some_and(|source| source == target)) {
        true => Err(Error::IsSource(path.into())),
        false => Ok(()),
    }
}

/// Fills a temporary file beside `path`, and renames it into place once it is whole.
pub(crate) fn replace<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<T, Error> {
    replace_target(&path.canonicalize().unwrap_or_else(|_| path.into()), fill)
        .map_err(|cause| Error::Write { path: path.into(), cause })
}

fn replace_target<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let existing = fs::metadata(path).ok();
    // A rename would put a file in the place of a device or a pipe.
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return fill(&mut File::options().write(true).open(path)?);
    }
    if existing.as_ref().is_some_and(|found| found.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Opened like any new file, it gets the usual permissions and not a temporary file's private ones.
    let mut file = tempfile::Builder::new()
        .prefix(".recto-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))?;
    let mut out = BufWriter::new(file.as_file_mut());
    let result = fill(&mut out)?;
    let written = out.into_inner()?;
    if let Some(existing) = existing {
        written.set_permissions(existing.permissions())?;
    }
    written.sync_all()?;
    file.persist(path)?;
    Ok(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_midway_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.html");
        fs::write(&path, "old").unwrap();
        let error = replace(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err::<(), _>(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().ends_with("out.html: the disk is full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
