//! Gives titles to a book that is made of a folder's files.

use std::path::Path;

use super::Part;

use crate::rules::Rules;
use crate::{Metadata, Source};

/// The heading to put before a file that does not open with one of the top level.
pub(super) fn heading(part: &Part, metadata: &Metadata, source: &Source, rules: &Rules) -> Option<String> {
    if part.outline(rules).opens_with_title || is_only_metadata(part) {
        return None;
    }
    let path = source.files[part.file].as_deref()?;
    let is_index = path.file_stem().is_some_and(|stem| stem == "index" || stem == "_index");
    let name =
        path.parent().and_then(Path::file_name).filter(|_| is_index).or(path.file_stem())?.to_string_lossy();
    let title =
        crate::document::one_line(metadata.get("title").filter(|title| !title.is_empty()).unwrap_or(&name));
    let escaped = title
        .chars()
        .flat_map(|letter| "\\`*_[]<&#~^${".contains(letter).then_some('\\').into_iter().chain([letter]));
    Some(format!("\n# {}\n\n", escaped.collect::<String>()))
}

fn is_only_metadata(part: &Part) -> bool {
    part.start.0 > 0 && part.text[part.start.0..].trim().is_empty()
}

/// Whether anything but includes follows the metadata.
fn has_own_text(part: &Part) -> bool {
    let markers = || part.markers.iter().filter(|marker| marker.start >= part.start.0);
    let starts = [part.start.0].into_iter().chain(markers().map(|marker| marker.end));
    let ends = markers().map(|marker| marker.start).chain([part.text.len()]);
    starts.zip(ends).any(|(start, end)| part.text.get(start..end).is_some_and(|text| !text.trim().is_empty()))
}

/// The first file's title is only that of its chapter, unless the file names an author or has no text of its own.
pub(super) fn name_book(metadata: &mut Metadata, first: &Part, title: &str) {
    let speaks_for_book = metadata.author_entry().is_some() || !has_own_text(first);
    if !speaks_for_book || metadata.get("title").is_none() {
        metadata.set_title(title);
    }
}
