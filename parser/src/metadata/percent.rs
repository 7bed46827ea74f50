//! Pandoc's title block: up to three lines that open with `%`, for the title, the authors and the date.

use nom::Parser;
use nom::bytes::complete::take_till;
use nom::character::complete::{char, space1};
use nom::combinator::{opt, recognize};
use nom::multi::{many_m_n, many0_count};
use nom::sequence::delimited;

use super::Entry;
use crate::document::store::Span;
use crate::grammar::Parsed;

/// A field, which indented lines continue.
fn field(input: &str) -> Parsed<'_, &str> {
    let line = || take_till(|letter| letter == '\n');
    let lines = recognize((line(), many0_count((char('\n'), space1, line()))));
    delimited(char('%'), lines, opt(char('\n'))).parse(input)
}

/// The title block that `text` opens with, and its length.
pub(super) fn title_block(text: &str) -> Option<(Vec<Entry>, usize)> {
    let (rest, fields) = many_m_n(1, 3, field).parse(text).ok().filter(|_| !text.starts_with("%%"))?;
    let entry = |(name, field): (&str, &str)| {
        let is_list = name == "author";
        let parts = field.split(|letter| letter == '\n' || is_list && letter == ';').map(str::trim);
        let parts: Vec<String> = parts.filter(|part| !part.is_empty()).map(String::from).collect();
        let offset = Span::within(text, field).start as usize - 1;
        let entry = Entry::new(name, parts.join(if is_list { ", " } else { " " }), offset);
        (!parts.is_empty()).then(|| Entry { items: if is_list { parts } else { Vec::new() }, ..entry })
    };
    let entries = ["title", "author", "date"].into_iter().zip(fields).filter_map(entry);
    Some((entries.collect(), text.len() - rest.len()))
}
