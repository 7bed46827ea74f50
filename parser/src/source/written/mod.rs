//! How a document's parts are written in its text, for the exports that copy that text: bundles and outlines.

mod addresses;
mod headings;
mod labels;
mod metadata;

use std::ops::Range;

pub use addresses::Address;
pub(super) use headings::can_be_underlined;
pub(super) use metadata::{plain_entry, yaml_entry};

/// A stretch of text, and what takes its place.
pub type Edit = (Range<usize>, String);

/// `text` with the edits made. Of two that overlap, only the first is.
pub fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut result, mut from) = (String::with_capacity(text.len()), 0);
    for (range, replacement) in edits {
        if from <= range.start {
            result.extend([&text[from..range.start], &replacement]);
            from = range.end;
        }
    }
    result + &text[from..]
}
