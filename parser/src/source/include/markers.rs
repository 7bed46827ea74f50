//! Finds the `{{file}}` markers of a text.

use std::ops::Range;

use memchr::memmem;

use super::comments::next_line;
use super::outline::prose_of;
use crate::grammar::include::marker;
use crate::rules::Rules;
use crate::source::is_markdown;

/// Where each include stands in `text`, leaving out those in HTML comments.
pub(super) fn markers(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let mut comments = html_comments(text);
    let mut comment = Some(0..0);
    let found = memmem::find_iter(bytes, "{{").filter_map(|start| {
        let start = start + usize::from(bytes.get(start + 2) == Some(&b'{'));
        let (rest, _) = marker(&text[start..]).ok()?;
        while comment.as_ref().is_some_and(|comment| comment.end <= start) {
            comment = comments.next();
        }
        comment.as_ref().is_none_or(|comment| start < comment.start).then_some(start..text.len() - rest.len())
    });
    found.collect()
}

/// Those of the [`markers`] that name a Markdown file on a line of their own, outside code and comments.
pub(super) fn chapter_lines(text: &str, body: usize, rules: &Rules) -> Vec<Range<usize>> {
    let mut found = markers(text);
    found.retain(|marker| {
        matches!(text[..marker.start].chars().next_back(), None | Some('\n'))
            && next_line(text, marker.end).is_some()
            && is_markdown(name_in(text, marker).as_ref())
    });
    if !found.is_empty() {
        let is_prose = prose_of(text, body, rules);
        found.retain(|marker| is_prose(marker.start));
    }
    found
}

/// The file's name in one of the [`markers`] of `text`.
pub(super) fn name_in<'t>(text: &'t str, marker: &Range<usize>) -> &'t str {
    &text[marker.start + "{{".len()..marker.end - "}}".len()]
}

/// Each runs from a `<!--` up to the `-->`, which is not part of it.
pub(super) fn html_comments(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    let starts = memmem::find_iter(text.as_bytes(), "<!--").filter(|&start| !text[..start].ends_with('`'));
    let spans = starts.map_while(move |start| {
        if start >= end {
            end = start + memmem::find(&text.as_bytes()[start..], b"-->")?;
        }
        Some(start..end)
    });
    spans.fuse()
}
