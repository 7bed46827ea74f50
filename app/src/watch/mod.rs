//! The two watchers: one for the files of a document, and one for all the Markdown below a folder.
//!
//! Both take their events from [`system`], tell versions apart by a [`Stamp`], and wait by one [`timing`].

pub mod files;
pub mod folder;
mod outermost;
mod system;
mod timing;

use std::path::Path;

use recto_parser::internal::{Disk, Stamp, Store};

/// Nothing for a file that is not there.
fn stamp_of(path: &Path) -> Option<Stamp> {
    Disk.stamp(path)
}
