//! Writes a file so that nothing is lost when that fails.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::iter::successors;
use std::path::{Path, PathBuf};

use recto_parser::Document;
use tempfile::{NamedTempFile, TempPath};

use crate::Error;

/// The files that a document is made from.
pub(crate) struct Sources<'d> {
    document: &'d Document,
    /// Canonical paths, found only once there is a file to overwrite.
    paths: OnceCell<HashSet<PathBuf>>,
}

impl<'d> Sources<'d> {
    pub fn of(document: &'d Document) -> Self {
        Self { document, paths: OnceCell::new() }
    }

    /// A hard link to a source passes, and rightly: a rename over it leaves the source as it was.
    pub fn check(&self, path: &Path) -> Result<(), Error> {
        let is_source = |target: PathBuf| match target.is_dir() {
            true => self.paths().iter().any(|source| source.starts_with(&target)),
            false => target.is_file() && self.paths().contains(&target),
        };
        match path.canonicalize().is_ok_and(is_source) {
            true => Err(Error::IsSource(path.into())),
            false => self.check_bundles(path),
        }
    }

    /// Refuses a path inside a bundle that is being read, where even a temporary file has no place.
    pub fn check_bundles(&self, path: &Path) -> Result<(), Error> {
        let mut bundles = self.document.source().bundles().iter().filter_map(|it| it.canonicalize().ok());
        let is_inside = bundles.any(|bundle| {
            let target = Path::new(".").join(followed(path));
            let folder = target.ancestors().skip(1).find_map(|folder| folder.canonicalize().ok());
            folder.is_some_and(|folder| folder.starts_with(bundle))
        });
        if is_inside { Err(Error::InBundle(path.into())) } else { Ok(()) }
    }

    fn paths(&self) -> &HashSet<PathBuf> {
        self.paths.get_or_init(|| {
            self.document.inputs().keys().filter_map(|path| path.canonicalize().ok()).collect()
        })
    }
}

/// A whole file under a temporary name beside its place. Dropping it removes it.
pub(crate) struct Staged<'p> {
    path: &'p Path,
    /// The file, and its place with symlinks followed. A device or a pipe has been written directly.
    file: Option<(TempPath, PathBuf)>,
}

impl Staged<'_> {
    /// Renames the file into place.
    pub fn commit(self) -> Result<(), Error> {
        let Some((mut temporary, target)) = self.file else { return Ok(()) };
        // On Windows, `persist` can neither replace a file that is being read nor take a long path.
        fs::rename(&temporary, target).map_err(|cause| Error::Write { path: self.path.into(), cause })?;
        temporary.disable_cleanup(true);
        Ok(())
    }
}

pub(crate) fn stage(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Staged<'_>, Error> {
    if let Some(number) = descriptor(path) {
        fill_descriptor(path, number, fill).map_err(|cause| Error::Write { path: path.into(), cause })?;
        return Ok(Staged { path, file: None });
    }
    let target = followed(path);
    let file = fill_beside(&target, fill).map_err(|cause| Error::Write { path: path.into(), cause })?;
    Ok(Staged { path, file: file.map(|file| (file.into_temp_path(), target)) })
}

/// Where `path` leads once symlinks are followed.
pub(crate) fn followed(path: &Path) -> PathBuf {
    // A link to a file that is yet to be made cannot be made canonical.
    let target = path.canonicalize().or_else(|_| path.read_link().map(|to| path.with_file_name(to)));
    target.unwrap_or_else(|_| path.into())
}

/// A network share may be unable to flush a file or set its permissions, and has the bytes all the same.
fn unless_unsupported(error: io::Error) -> io::Result<()> {
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED; ENOTTY and, on macOS, ENOTSUP.
    let codes: &[i32] = if cfg!(windows) {
        &[1, 50]
    } else if cfg!(target_os = "macos") {
        &[25, 45]
    } else {
        &[25]
    };
    let is_unsupported = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code));
    if is_unsupported { Ok(()) } else { Err(error) }
}

/// The number of the open descriptor that `path` stands for, as `/dev/stdout` does.
pub(crate) fn descriptor(path: &Path) -> Option<u32> {
    let steps = successors(Some(path.to_owned()), |path| Some(path.with_file_name(path.read_link().ok()?)));
    steps.take(8).find_map(|step| {
        let folder = step.parent()?.canonicalize().ok()?;
        let is_table =
            folder == Path::new("/dev/fd") || folder == Path::new("/proc/self/fd").canonicalize().ok()?;
        step.file_name()?.to_str()?.parse().ok().filter(|_| is_table)
    })
}

/// Writes after what the descriptor has been given so far. A rename would replace the file behind it.
fn fill_descriptor(
    path: &Path,
    number: u32,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match number {
        1 => fill(&mut io::stdout().lock()),
        2 => fill(&mut io::stderr().lock()),
        _ => fill(&mut File::options().append(true).open(path)?),
    }
}

/// Replaces a file, or the one that it links to, whole or not at all.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    stage(path, |out| out.write_all(bytes))?.commit()
}

/// Makes the hidden names that files and folders have until they are whole.
pub(crate) fn temporary() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".recto-").suffix(".tmp");
    builder
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Writes a new file in a folder that has yet to be renamed into place.
pub(crate) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::create_new(path)?;
    file.write_all(bytes)?;
    file.sync_all().or_else(unless_unsupported)
}

/// Whether `path` is a file with these very bytes.
pub(crate) fn holds(path: &Path, bytes: &[u8]) -> bool {
    path.is_file() && fs::read(path).is_ok_and(|present| present == bytes)
}

fn fill_beside(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Option<NamedTempFile>> {
    let existing = fs::metadata(path).ok();
    // A rename would put a file in the place of a device or a pipe.
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return fill(&mut File::options().write(true).open(path)?).map(|()| None);
    }
    if existing.as_ref().is_some_and(|found| found.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    // Opened like any new file, it gets the usual permissions and not a temporary file's private ones.
    let mut file = temporary().make_in(folder_of(path), |path| File::create_new(path))?;
    let mut out = BufWriter::new(file.as_file_mut());
    fill(&mut out)?;
    let written = out.into_inner()?;
    if let Some(existing) = existing {
        written.set_permissions(existing.permissions()).or_else(unless_unsupported)?;
    }
    written.sync_all().or_else(unless_unsupported)?;
    Ok(Some(file))
}

/// Writes a file that the export needs beside it, unless it is there already.
pub(crate) fn save_companion(path: &Path, bytes: &[u8], sources: &Sources) -> Result<(), Error> {
    if holds(path, bytes) {
        return Ok(());
    }
    sources.check(path)?;
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(|cause| Error::Write { path: folder.into(), cause })?;
    }
    replace(path, bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_being_read_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.html");
        fs::write(&path, "old").unwrap();
        let reader = File::open(&path).unwrap();
        stage(&path, |out| out.write_all(b"new")).unwrap().commit().unwrap();
        assert_eq!(io::read_to_string(reader).unwrap(), "old");
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_flush_that_the_disk_lacks_is_no_failure_but_a_full_disk_is() {
        assert!(unless_unsupported(ErrorKind::Unsupported.into()).is_ok());
        assert!(unless_unsupported(ErrorKind::StorageFull.into()).is_err());
    }

    #[test]
    fn a_write_that_fails_midway_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.html");
        fs::write(&path, "old").unwrap();
        let error = stage(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err::<(), _>(io::ErrorKind::StorageFull.into())
        });
        assert!(error.err().unwrap().to_string().ends_with("out.html: the disk is full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
