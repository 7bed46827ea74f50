//! Front matter between `---` lines.

use saphyr_parser::{Event, Parser};

use super::{Entry, plain};
use crate::document::store::Span;

/// The front matter that `text` opens with, and its length.
pub(super) fn front_matter(text: &str) -> Option<(Vec<Entry>, usize)> {
    let mut lines = text.strip_prefix("---")?.split_inclusive('\n');
    let start = 3 + lines.next().filter(|rest| rest.trim_ascii().is_empty())?.len();
    let first = lines.clone().find(|line| !line.starts_with('#'))?;
    // Only YAML takes a key with letters beyond ASCII.
    let in_ascii = first.replace(|letter: char| !letter.is_ascii() && letter.is_alphanumeric(), "a");
    plain::key(in_ascii.trim_start_matches(['"', '\''])).ok()?;
    let mut end = start;
    for line in lines {
        if matches!(line.trim_end(), "---" | "...") {
            // MultiMarkdown allows values that YAML does not, such as `Title: Tides: a primer`.
            let block = &text[start..end];
            let as_plain =
                || (in_ascii == first || plain::key(first).is_ok()).then(|| plain::entries(block, start));
            return Some((mapping(block, start).or_else(as_plain)?, end + line.len()));
        }
        end += line.len();
    }
    None
}

/// Reads a top-level mapping. Whatever is nested in a value becomes a flat list of its scalars.
/// Aliases are not expanded, so the result is never larger than the text.
fn mapping(block: &str, start: usize) -> Option<Vec<Entry>> {
    let line_starts: Vec<usize> =
        block.split('\n').map(|line| start + Span::within(block, line).range().start).collect();
    let mut entries: Vec<Entry> = Vec::new();
    // For each open collection: in a mapping, whether a key comes next.
    let mut open: Vec<Option<bool>> = Vec::new();
    for event in Parser::new_from_str(block) {
        let (event, place) = event.ok()?;
        let (depth, is_key) = (open.len(), open.last() == Some(&Some(true)));
        let is_end = matches!(event, Event::SequenceEnd | Event::MappingEnd);
        if let (Some(Some(key_is_next)), false) = (open.last_mut(), is_end) {
            *key_is_next = !*key_is_next;
        }
        match event {
            // `{{file}}` is an include here, not a mapping with a mapping for its key.
            Event::MappingStart(..) | Event::SequenceStart(..) if is_key => return None,
            Event::MappingStart(..) => open.push(Some(true)),
            Event::SequenceStart(..) => open.push(None),
            Event::Scalar(text, ..) if depth == 1 && is_key => {
                let offset = line_starts.get(place.start.line() - 1).copied().unwrap_or(start);
                entries.push(Entry::new(&text, String::new(), offset));
            }
            Event::Scalar(text, ..) if depth == 1 && text != "~" => {
                entries.last_mut()?.value = text.trim_end().into();
            }
            Event::Scalar(text, ..) if depth > 1 && !is_key => entries.last_mut()?.items.push(text.into()),
            _ if is_end => drop(open.pop()),
            _ => {}
        }
    }
    for entry in &mut entries {
        if !entry.items.is_empty() {
            entry.value = entry.items.join(", ");
        }
        entry.source.clone_from(&entry.value);
    }
    (!entries.is_empty()).then_some(entries)
}
