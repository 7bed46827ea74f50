//! How CriticMarkup's markers pair across any Markdown between them.

use std::borrow::Cow;
use std::ops::Range;

use crate::grammar::critic::{MARKS, Mark, Marker, marker};
use crate::{Change, Document};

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

/// `text` without its comments, which would otherwise show in an id that is made from it.
pub(crate) fn without_comments(text: &str) -> Cow<'_, str> {
    let (mut kept, mut from, mut opener) = (String::new(), 0, None);
    for (at, marker) in markers(text, 0..text.len()) {
        if marker == Marker::Open(Mark::Comment) {
            opener.get_or_insert(at);
        } else if let Some(start) = opener.take_if(|_| marker == Marker::Close(Mark::Comment)) {
            kept.push_str(&text[from..start]);
            from = at + "<<}".len();
        }
    }
    if from == 0 { text.into() } else { (kept + &text[from..]).into() }
}

/// One whole mark. Each offset is that of a marker's first byte.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub mark: Mark,
    pub open: usize,
    pub divider: Option<usize>,
    pub close: usize,
}

impl Document {
    /// The change that holds all of this stretch of the text, if it reaches from one block into another. The
    /// inlines show it in each, but not that it also holds what lies between them.
    #[doc(hidden)]
    pub fn change_across(&self, stretch: Range<usize>) -> Option<Change> {
        let crossings = &self.tree.crossings;
        let pair = crossings.get(crossings.partition_point(|pair| pair.close < stretch.end))?;
        match pair.divider {
            _ if pair.open >= stretch.start => None,
            Some(divider) if divider < stretch.start => Some(Change::Insertion),
            Some(divider) if divider < stretch.end => None,
            _ => Some(pair.mark.change()),
        }
    }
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
