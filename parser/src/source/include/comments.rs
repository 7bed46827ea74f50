//! Finds the `%%comments%%` of a note. They are a layer above Markdown, except that none opens in code.

use std::ops::Range;

use memchr::memmem;

use crate::grammar::BLANKS;

/// Where code stands, in order.
#[derive(Default)]
pub(super) struct Code(pub Vec<(Range<usize>, CodeKind)>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CodeKind {
    Block,
    Span,
}

impl Code {
    pub fn at(&self, offset: usize) -> Option<CodeKind> {
        let (range, kind) = self.0.get(self.0.partition_point(|(range, _)| range.end <= offset))?;
        range.contains(&offset).then_some(*kind)
    }
}

#[derive(Default)]
pub(super) struct Comments {
    /// With their marks, in order.
    pub ranges: Vec<Range<usize>>,
    /// Whether the last one has no closer, and runs to the end.
    pub is_open: bool,
    /// A last mark within a line, which looks as if it was to open one.
    pub stray: Option<usize>,
    /// Whether a backtick or a fence in one was taken to open code that runs on past it.
    pub has_misled: bool,
}

impl Comments {
    pub fn hide(&self, offset: usize) -> bool {
        let next = self.ranges.get(self.ranges.partition_point(|range| range.end <= offset));
        next.is_some_and(|range| range.start <= offset)
    }
}

/// Whether nothing but the marks of quotes stand before `at` in its line. Gives the start of that line.
fn opened_line(text: &str, at: usize) -> Option<usize> {
    let before = text[..at].trim_end_matches([' ', '\t', '>']);
    (before.is_empty() || before.ends_with('\n')).then_some(before.len())
}

/// Whether only blanks stand after `at` in its line. Gives the start of the next line.
pub(super) fn next_line(text: &str, at: usize) -> Option<usize> {
    let after = text[at..].trim_start_matches(BLANKS);
    after.strip_prefix('\n').or(after.is_empty().then_some(after)).map(|next| text.len() - next.len())
}

pub(super) fn find(text: &str, from: usize, code: &Code) -> Comments {
    let marks: Vec<usize> = memmem::find_iter(&text.as_bytes()[from..], "%%").map(|at| from + at).collect();
    let follows_digit = |at: usize| text[..at].ends_with(|last: char| last.is_ascii_digit());
    // A comment may hold a diagram, which has comments of its own, or speak of the mark.
    let closes = |&at: &usize| match code.at(at) {
        Some(CodeKind::Block) => opened_line(text, at).is_some() && next_line(text, at + 2).is_some(),
        Some(CodeKind::Span) => !(text[..at].ends_with('`') && text[at + 2..].starts_with('`')),
        None => true,
    };
    let closers: Vec<usize> = marks.iter().copied().filter(closes).collect();
    let mut found = Comments::default();
    for (nth, &at) in marks.iter().enumerate() {
        let is_inside = found.ranges.last().is_some_and(|last| at < last.end);
        if is_inside || code.at(at).is_some() || text[..at].ends_with('\\') {
            continue;
        }
        match closers.get(closers.partition_point(|&closer| closer <= at)).or(marks.get(nth + 1)) {
            // `50%% to 60%%` are numbers.
            Some(&closer)
                if follows_digit(at)
                    && (follows_digit(closer) || text[at + 2..].starts_with([' ', '\n', '.', ',', ')'])) => {}
            Some(&closer) => {
                found.has_misled |= code.at(closer).is_some();
                found.ranges.push(at..closer + 2);
            }
            None if opened_line(text, at).is_some() => {
                found.is_open = true;
                found.ranges.push(at..text.len());
            }
            None => {
                found.stray =
                    (!follows_digit(at) && text[at + 2..].starts_with(char::is_alphabetic)).then_some(at)
            }
        }
    }
    found
}

/// What to cut so that `range` leaves no gap behind: its lines, if it has them to itself, or else a space.
pub(super) fn with_gap(text: &str, range: Range<usize>) -> Range<usize> {
    match (opened_line(text, range.start), next_line(text, range.end)) {
        (Some(start), Some(end)) => start..end,
        (_, Some(_)) => text[..range.start].trim_end_matches(BLANKS).len()..range.end,
        (start, None) if start.is_some() || text[..range.start].ends_with(BLANKS) => {
            range.start..text.len() - text[range.end..].trim_start_matches(BLANKS).len()
        }
        _ => range,
    }
}
