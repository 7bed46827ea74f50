//! The texts of a folder's files as they were before their next save, so that the page can go to the edit
//! in a file that it has not shown.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use recto_parser::internal::{Disk, Store};
use recto_threads::lock;

use super::unsaved::{Draft, Unsaved, real_name};

/// How much text is kept of one file, and of all.
const MAX_FILE: u64 = 2 << 20;
const MAX_BYTES: u64 = 16 << 20;
const MAX_FILES: usize = 2_000;

/// Clones are the same place.
#[derive(Clone, Default)]
pub struct Earlier(Arc<Mutex<HashMap<PathBuf, Unsaved>>>);

impl Earlier {
    /// Reads those of the files that were saved last, as far as there is room. This blocks.
    pub fn read(&self, files: Vec<PathBuf>) {
        if files.len() > MAX_FILES {
            // So many would take the processor from the first page that a window draws.
            thread::sleep(Duration::from_millis(300));
        }
        let mut files = Vec::from_iter(files.into_iter().filter_map(|file| Some((Disk.stamp(&file)?, file))));
        files.retain(|(stamp, _)| stamp.length <= MAX_FILE);
        files.sort_by_key(|(stamp, _)| std::cmp::Reverse(stamp.modified));
        let mut bytes = 0;
        for (stamp, file) in files.into_iter().take(MAX_FILES) {
            bytes += stamp.length;
            if let Some(text) = (bytes <= MAX_BYTES).then(|| Unsaved::default().text_of(&file)).flatten() {
                let overlay = Unsaved::from_iter([(real_name(&file), Draft::new(&text))]);
                lock(&self.0).insert(file, overlay);
            }
        }
    }

    /// The disk as it was before this file was saved.
    pub fn take(&self, file: &Path) -> Option<Unsaved> {
        lock(&self.0).remove(file)
    }
}
