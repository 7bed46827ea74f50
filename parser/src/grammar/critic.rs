//! CriticMarkup's markers.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::combinator::value;

use super::Parsed;
use crate::Change;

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
