//! The disk as a [`Store`].

use std::ffi::OsString;
use std::fs::{self, DirEntry, File, Metadata};
use std::hash::BuildHasher;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::store::{FileKind, Stamp, Store};

/// The system's own files.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl From<Metadata> for Stamp {
    fn from(found: Metadata) -> Self {
        #[cfg(unix)]
        let (inode, permissions) = {
            use std::os::unix::fs::MetadataExt;
            (found.ino(), found.mode())
        };
        #[cfg(not(unix))]
        let (inode, permissions) = (0_u64, u32::from(found.permissions().readonly()));
        let kind = match (found.is_file(), found.is_dir()) {
            (true, _) => FileKind::File,
            (_, true) => FileKind::Folder,
            _ => FileKind::Stream,
        };
        // An inode's number is used again, and not every system has one or keeps the time of creation.
        let identity = foldhash::quality::FixedState::default().hash_one((inode, found.created().ok()));
        let modified = found.modified().unwrap_or(SystemTime::UNIX_EPOCH);
        Self { kind, length: found.len(), modified, identity, permissions }
    }
}

impl Store for Disk {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let file = File::open(path)?;
        let size = usize::try_from(file.metadata()?.len()).ok().filter(|&size| size <= limit);
        let start = read_start(&file, size.ok_or(ErrorKind::FileTooLarge)?)?;
        read_rest(file, start, limit)
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        fs::metadata(path).ok().map(Stamp::from)
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        // An empty path is the working folder. Windows would put `\\?\` in front, which people and editors stumble over.
        dunce::canonicalize(Path::new(".").join(path)).ok()
    }

    fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        let named = |entry: DirEntry| {
            let kind = match entry.file_type().ok()? {
                kind if kind.is_dir() => FileKind::Folder,
                kind if kind.is_file() || kind.is_symlink() && entry.path().is_file() => FileKind::File,
                _ => return None,
            };
            Some((entry.file_name(), kind))
        };
        fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten().filter_map(named).collect()
    }
}

/// Adds all that `reader` has to `bytes`, unless that makes more than `limit`.
pub(super) fn read_rest(reader: impl Read, mut bytes: Vec<u8>, limit: usize) -> io::Result<Vec<u8>> {
    reader.take((limit + 1 - bytes.len()) as u64).read_to_end(&mut bytes)?;
    if bytes.len() > limit { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
}

/// Returns the first bytes of a file that claims to have `size`, with room for the rest, and leaves
/// the file's position after them. A large file is read on several threads: the time goes into faulting
/// in and filling fresh pages, and that work divides well.
fn read_start(file: &File, size: usize) -> io::Result<Vec<u8>> {
    #[cfg(unix)]
    {
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;

        const SHARE: usize = 2 << 20;
        if size > SHARE {
            let mut bytes = vec![0; size + 1];
            bytes.truncate(size);
            crate::huge::advise(&bytes);
            let shares = bytes.chunks_mut(SHARE).enumerate().collect();
            let reads = crate::parallel::map(shares, 1, |(nth, share)| {
                file.read_exact_at(share, (nth * SHARE) as u64)
            });
            // A file that has shrunk meanwhile is read again in the plain way.
            if reads.iter().all(Result::is_ok) {
                return { file }.seek(SeekFrom::Start(size as u64)).map(|_| bytes);
            }
        }
    }
    #[cfg(not(unix))]
    let _ = file;
    Ok(Vec::with_capacity(size + 1))
}
