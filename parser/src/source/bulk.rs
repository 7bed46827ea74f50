//! Reads a large file on several threads. The time goes into faulting in and filling fresh pages,
//! and that work divides well.

use std::fs::File;
use std::io;

/// Returns the first bytes of a file that claims to have `size`, with room for the rest, and leaves
/// the file's position after them.
pub(super) fn read_start(file: &File, size: usize) -> io::Result<Vec<u8>> {
    #[cfg(unix)]
    {
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;

        use rayon::prelude::*;

        const SHARE: usize = 2 << 20;
        if size > SHARE {
            let mut bytes = vec![0; size + 1];
            bytes.truncate(size);
            let shares = bytes.par_chunks_mut(SHARE).enumerate();
            // A file that has shrunk meanwhile is read again in the plain way.
            if shares.try_for_each(|(nth, share)| file.read_exact_at(share, (nth * SHARE) as u64)).is_ok() {
                return { file }.seek(SeekFrom::Start(size as u64)).map(|_| bytes);
            }
        }
    }
    #[cfg(not(unix))]
    let _ = file;
    Ok(Vec::with_capacity(size + 1))
}
