//! Tells a list of chapters, and gives titles to a book that is made of a folder's files.

use std::path::Path;

use super::Part;
use super::markers::html_comments;

use crate::grammar::habits::contents_word;
use crate::grammar::markers::contents_marker;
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

/// Whether the file ends in a list of includes, with only headings and comments among them, and has a table of
/// contents above it or else a title and no text. A chapter that draws on other files has words between them.
pub(super) fn lists_chapters(part: &Part, metadata: &Metadata) -> bool {
    let [first, _, ..] = &part.markers[..] else { return false };
    let ends = part.markers[1..].iter().map(|marker| marker.start).chain([part.text.len()]);
    let mut gaps = part.markers.iter().zip(ends).filter_map(|(marker, end)| part.text.get(marker.end..end));
    let front = &part.text[part.start.0..first.start];
    let is_contents = |line: &str| contents_marker(line).is_ok() || contents_word(line).is_ok();
    gaps.all(|gap| shown_lines(gap).all(|line| line.starts_with('#')))
        && (shown_lines(front).any(is_contents)
            || metadata.get("title").is_some() && shown_lines(front).next().is_none())
}

/// The lines that are neither blank nor in a comment.
fn shown_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut from = 0;
    let pieces =
        html_comments(text).chain(std::iter::once(text.len()..text.len())).filter_map(move |comment| {
            text.get(std::mem::replace(&mut from, comment.end + "-->".len())..comment.start)
        });
    pieces.flat_map(str::lines).map(str::trim).filter(|line| !line.is_empty())
}

/// The first file's title is only that of its chapter, unless the file names an author, lists chapters or holds nothing else.
pub(super) fn name_book(source: &mut Source, first: &Part, title: &str) {
    let metadata = &mut source.metadata;
    let speaks_for_book =
        metadata.author_entry().is_some() || source.lists_chapters || is_only_metadata(first);
    if !speaks_for_book || metadata.get("title").is_none() {
        metadata.set_title(title);
    }
}
