//! Finds where a text can most likely be cut.

use std::iter::successors;
use std::ops::Range;

use memchr::memmem;

/// Cuts `range` into parts of at least `size` bytes. Each but the first opens with a sentence after a blank line.
pub(super) fn cut(text: &str, range: Range<usize>, size: usize) -> impl Iterator<Item = Range<usize>> {
    let bytes = &text.as_bytes()[..range.end];
    let opens_sentence =
        |&at: &usize| matches!(bytes[at..], [b'A'..=b'Z', b'a'..=b'z', ..] | [0x80..=0xff, ..]);
    let part_from = move |start: usize| {
        let from = (start + size).min(bytes.len());
        let mut lines = memmem::find_iter(&bytes[from..], b"\n\n").map(|at| from + at + 2);
        (start < bytes.len()).then(|| start..lines.find(opens_sentence).unwrap_or(bytes.len()))
    };
    successors(part_from(range.start), move |part| part_from(part.end))
}
