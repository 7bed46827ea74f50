//! Tells a list of chapters, and gives titles to a book that is made of a folder's files.

use std::path::Path;

use super::Part;

use crate::grammar::habits::contents_word;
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

/// Whether the file has several includes, and opens with one or with its contents. A chapter opens with words.
pub(super) fn lists_chapters(part: &Part) -> bool {
    if part.markers.len() < 2 {
        return false;
    }
    let mut text = part.text[part.start.0..].trim_start();
    while let Some((_, rest)) = text.strip_prefix("<!--").and_then(|comment| comment.split_once("-->")) {
        text = rest.trim_start();
    }
    text.starts_with("{{") || contents_word(text).is_ok()
}

/// The first file's title is only that of its chapter, unless the file names an author, lists chapters or holds nothing else.
pub(super) fn name_book(metadata: &mut Metadata, first: &Part, title: &str) {
    let speaks_for_book =
        metadata.author_entry().is_some() || lists_chapters(first) || is_only_metadata(first);
    if !speaks_for_book || metadata.get("title").is_none() {
        metadata.set_title(title);
    }
}
