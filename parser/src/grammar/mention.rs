//! What stands in a bracket that opens with a sigil: footnotes, citations, terms and variables.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while_m_n};
use nom::character::complete::{char, multispace1, one_of};
use nom::combinator::value;
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded};

use super::Parsed;
use crate::NoteKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sigil {
    Note(NoteKind),
    Variable,
}

impl Sigil {
    pub fn is_citation(self) -> bool {
        self == Self::Note(NoteKind::Citation)
    }
}

/// The `(term) ` that starts an inline definition.
pub(crate) fn inline_term(input: &str) -> Parsed<'_, &str> {
    let term = take_while_m_n(1, 200, |letter: char| !"()[]\n".contains(letter));
    delimited(char('('), term, (char(')'), multispace1)).parse(input)
}

/// The `^`, `#`, `?` or `>` that tells the kinds of note apart.
pub(crate) fn note_sigil(input: &str) -> Parsed<'_, NoteKind> {
    alt((
        value(NoteKind::Footnote, char('^')),
        value(NoteKind::Citation, char('#')),
        value(NoteKind::Glossary, char('?')),
        value(NoteKind::Abbreviation, char('>')),
    ))
    .parse(input)
}

/// The sigil of a note, or the `%` of a variable.
#[inline]
pub(crate) fn sigil(input: &str) -> Parsed<'_, Sigil> {
    alt((note_sigil.map(Sigil::Note), value(Sigil::Variable, char('%')))).parse(input)
}

/// `alder` or `#alder`, with any white space around it.
fn citation_key(input: &str) -> Parsed<'_, &str> {
    take_till(|letter| matches!(letter, ',' | ';'))
        .map(|key: &str| key.trim().trim_start_matches('#'))
        .parse(input)
}

/// The keys of a citation: `a,b`, or `a; #b`. Any text is at least one key, if only an empty one.
pub(crate) fn citation_keys(keys: &str) -> Vec<&str> {
    separated_list1(one_of(",;"), citation_key).parse(keys).map_or_else(|_| vec![keys], |(_, keys)| keys)
}

/// `@alder`, as Pandoc's Markdown cites a work.
pub(crate) fn pandoc_key(input: &str) -> Parsed<'_, &str> {
    preceded(char('@'), take_till(|letter| " ,;\n".contains(letter))).parse(input)
}
