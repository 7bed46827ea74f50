//! The pieces of a BibTeX file.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{not, opt, value};
use nom::multi::{many1_count, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

use super::tex::filler;
use super::{Parsed, mismatch};

/// One of the parts that `#` joins into a value.
#[derive(Clone, Copy)]
pub(crate) enum Piece<'t> {
    Text(&'t str),
    /// The name of a `@string`.
    Name(&'t str),
}

/// The name of a kind of entry, a field or a string.
fn identifier(input: &str) -> Parsed<'_, &str> {
    take_while1(|letter: char| !letter.is_whitespace() && !"\"#%'(),={}@".contains(letter)).parse(input)
}

/// `@book{` or `@book(`; gives the kind, and what closes the entry.
pub(crate) fn opening(input: &str) -> Parsed<'_, (&str, char)> {
    let closer = alt((value('}', char('{')), value(')', char('('))));
    (delimited((char('@'), filler), identifier, filler), closer).parse(input)
}

/// An entry's key, which may hold anything but a comma or a space.
pub(crate) fn key(input: &str, closer: char) -> Parsed<'_, &str> {
    let ends = |letter: char| letter == ',' || letter.is_whitespace() || letter == closer && closer == '}';
    preceded(filler, take_till(ends)).parse(input)
}

/// Text up to the `end` that is in no braces. To BibTeX, a backslash does not hide a brace.
fn balanced(input: &str, end: u8) -> Parsed<'_, &str> {
    let mut depth = 0_usize;
    for (at, byte) in input.bytes().enumerate() {
        match byte {
            // Biber takes `\"` for an accent, as its author meant.
            b'"' if input[..at].ends_with('\\') => {}
            _ if byte == end && depth == 0 => return Ok((&input[at + 1..], &input[..at])),
            b'{' => depth += 1,
            b'}' if depth == 0 => break,
            b'}' => depth -= 1,
            _ => {}
        }
    }
    mismatch()
}

fn piece(input: &str) -> Parsed<'_, Piece<'_>> {
    let braced = preceded(char('{'), |rest| balanced(rest, b'}'));
    let quoted = preceded(char('"'), |rest| balanced(rest, b'"'));
    let number = terminated(digit1, not(identifier));
    alt((alt((braced, quoted, number)).map(Piece::Text), identifier.map(Piece::Name))).parse(input)
}

/// `{Tides} # series # "2"`
pub(crate) fn pieces(input: &str) -> Parsed<'_, Vec<Piece<'_>>> {
    separated_list1((filler, char('#')), preceded(filler, piece)).parse(input)
}

/// `title = {Tides}`
pub(crate) fn field(input: &str) -> Parsed<'_, (&str, Vec<Piece<'_>>)> {
    (delimited(filler, identifier, (filler, char('='))), pieces).parse(input)
}

/// What stands between two fields.
pub(crate) fn commas(input: &str) -> Parsed<'_, usize> {
    many1_count((filler, char(','))).parse(input)
}

/// The end of an entry.
pub(crate) fn closing(input: &str) -> Parsed<'_, char> {
    preceded((opt(commas), filler), one_of("})")).parse(input)
}
