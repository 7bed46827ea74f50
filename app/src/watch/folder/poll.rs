//! Looks for changes that no event told of, a few files at a time.
//!
//! Watched folders are polled too, as nothing tells a mount that sends no events from a quiet one.

use std::ops::Bound;
use std::path::{Path, PathBuf};

use super::index::Records;
use crate::watch::stamp_of;

/// A place in an endless round through some folders and their files.
#[derive(Default)]
pub struct Round {
    folder: PathBuf,
    /// How many of that folder's stamps have been compared.
    done: usize,
}

impl Round {
    /// Compares at most this many stamps, none twice, and gives the folders in which one differs.
    pub fn advance(&mut self, records: &Records, mut allowance: usize) -> Vec<PathBuf> {
        let Self { folder: start, mut done } = std::mem::take(self);
        let onwards = records.range::<Path, _>((Bound::Included(&*start), Bound::Unbounded));
        let before = records.range::<Path, _>((Bound::Unbounded, Bound::Excluded(&*start)));
        if !records.contains_key(&start) {
            done = 0;
        }

        let mut changed = Vec::new();
        for (folder, record) in onwards.chain(before) {
            let files = record.files.iter().chain(&record.ignore_files);
            let files = files.map(|(name, stamp)| (Some(name), Some(*stamp)));
            let stamps = std::iter::once((None, record.stamp)).chain(files);
            for (index, (name, stamp)) in stamps.enumerate().skip(std::mem::take(&mut done)) {
                if allowance == 0 {
                    *self = Self { folder: folder.clone(), done: index };
                    return changed;
                }
                allowance -= 1;
                let path = name.map_or_else(|| folder.clone(), |name| folder.join(name));
                if stamp_of(&path) != stamp {
                    changed.push(folder.clone());
                    break;
                }
            }
        }
        changed
    }
}
