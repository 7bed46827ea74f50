//! Lists the documents below a folder once, with no thread and no watches.

use std::collections::VecDeque;
use std::io;
use std::path::Path;

use super::listing::{self, Listing};
use super::reader::Reader;
use super::worker::Limits;

/// What the sidebar would show for `root`. Blocks until all is listed. Each path starts with `root` as given.
///
/// Only a root that cannot be read is an error. A folder below it counts as empty, as in the sidebar.
pub fn list(root: &Path) -> io::Result<Listing> {
    list_at_most(root, Limits::default().files)
}

pub(super) fn list_at_most(root: &Path, most: usize) -> io::Result<Listing> {
    // The patterns of a repository are found among the ancestors.
    let top = std::path::absolute(Path::new(".").join(root))?;
    let (mut reader, mut waiting) = (Reader::new(&top), VecDeque::from([top.clone()]));
    let mut files = Vec::new();
    while let Some(folder) = waiting.pop_front().filter(|_| files.len() <= most) {
        let contents = match reader.read(&folder, None) {
            Err(error) if folder == top => return Err(error),
            contents => contents.unwrap_or_default(),
        };
        waiting.extend(contents.subfolders.iter().map(|name| folder.join(name)));
        let as_given = root.join(folder.strip_prefix(&top).unwrap_or(&folder));
        files.extend(contents.files.into_iter().map(|(name, _)| (as_given.clone(), name)));
    }
    let listed = files.iter().take(most).map(|(folder, name)| (folder.as_path(), name.as_os_str()));
    Ok(Listing { rows: listing::rows(root, listed), scanned: true, truncated: files.len() > most })
}
