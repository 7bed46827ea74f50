//! CriticMarkup's markers, and how they pair across any Markdown between them.

use std::ops::Range;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::combinator::value;

use crate::Change;
use crate::grammar::Parsed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Insertion,
    Deletion,
    Substitution,
    Highlight,
    Comment,
}

pub(crate) const MARKS: usize = 5;

impl Mark {
    /// What the text directly after the opener is.
    pub fn change(self) -> Change {
        match self {
            Self::Insertion => Change::Insertion,
            Self::Deletion | Self::Substitution => Change::Deletion,
            Self::Highlight => Change::Highlight,
            Self::Comment => Change::Comment,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Open(Mark),
    Divider,
    Close(Mark),
}

/// `{++`, `++}` and their kin, or the `~>` of a substitution.
pub(crate) fn marker(input: &str) -> Parsed<'_, Marker> {
    let pair = |mark, open, close| {
        alt((value(Marker::Open(mark), tag(open)), value(Marker::Close(mark), tag(close))))
    };
    alt((
        pair(Mark::Insertion, "{++", "++}"),
        pair(Mark::Deletion, "{--", "--}"),
        pair(Mark::Substitution, "{~~", "~~}"),
        pair(Mark::Highlight, "{==", "==}"),
        pair(Mark::Comment, "{>>", "<<}"),
        value(Marker::Divider, tag("~>")),
    ))
    .parse(input)
}

/// Every marker in `range`, with its offset.
pub(crate) fn markers(text: &str, range: Range<usize>) -> impl Iterator<Item = (usize, Marker)> {
    let (start, part) = (range.start, &text[range]);
    let mut free = 0;
    memchr::memchr3_iter(b'{', b'}', b'~', part.as_bytes()).filter_map(move |at| {
        let is_closer = part.as_bytes()[at] == b'}';
        let at = if is_closer { at.checked_sub(2)? } else { at };
        let (rest, found) = marker(part.get(at..).filter(|_| at >= free)?).ok()?;
        free = part.len() - rest.len();
        Some((start + at, found))
    })
}

/// One whole mark. Each offset is that of a marker's first byte.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub mark: Mark,
    pub open: usize,
    pub divider: Option<usize>,
    pub close: usize,
}

/// A closer takes the nearest opener of its kind, and drops the openers between them.
#[derive(Default)]
pub(crate) struct Pairer {
    open: Vec<Pair>,
    counts: [usize; MARKS],
    pairs: Vec<Pair>,
}

impl Pairer {
    pub fn feed(&mut self, offset: usize, marker: Marker) {
        match marker {
            Marker::Open(mark) => {
                self.counts[mark as usize] += 1;
                self.open.push(Pair { mark, open: offset, divider: None, close: offset });
            }
            Marker::Divider => {
                if let Some(Pair { mark: Mark::Substitution, divider: divider @ None, .. }) =
                    self.open.last_mut()
                {
                    *divider = Some(offset);
                }
            }
            Marker::Close(mark) => {
                while self.counts[mark as usize] > 0
                    && let Some(pair) = self.open.pop()
                {
                    self.counts[pair.mark as usize] -= 1;
                    if pair.mark == mark {
                        return self.pairs.push(Pair { close: offset, ..pair });
                    }
                }
            }
        }
    }

    /// The pairs, in the order in which they close.
    pub fn finish(self) -> Vec<Pair> {
        self.pairs
    }
}
