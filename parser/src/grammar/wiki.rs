//! What the notes of a vault have: wiki links, tags and block ids.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1, take_while1};
use nom::character::complete::{char, digit1, space0};
use nom::combinator::{eof, opt, recognize, verify};
use nom::multi::many1_count;
use nom::sequence::{delimited, preceded, terminated};

use super::link::MAX_LABEL;
use super::{Parsed, within};

/// The place in a note that a link names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place<'a> {
    Whole,
    /// Headings within each other, with `#` between them.
    Heading(&'a str),
    Block(&'a str),
}

/// `[[Tide tables#Neaps|the tables]]`
#[derive(Clone, Copy, Debug)]
pub(crate) struct WikiLink<'a> {
    /// Empty for the note that the link stands in.
    pub name: &'a str,
    pub place: Place<'a>,
    pub label: Option<&'a str>,
}

impl WikiLink<'_> {
    /// What it shows when it has no label: `Tide tables > Neaps`. A block's id is never shown.
    pub fn title(&self) -> String {
        let headings = if let Place::Heading(path) = self.place { path } else { "" };
        let parts =
            [self.name].into_iter().chain(headings.split('#')).map(str::trim).filter(|part| !part.is_empty());
        Some(parts.collect::<Vec<_>>().join(" > "))
            .filter(|title| !title.is_empty())
            .unwrap_or_else(|| "↑".into())
    }
}

/// Text up to one of `stops`, in which brackets may stand in pairs.
fn words<'a>(stops: &'static str) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    let plain = move || take_till1(move |letter| stops.contains(letter));
    recognize(many1_count(alt((plain(), delimited(char('['), plain(), char(']'))))))
}

/// In a table the bar is written `\|`, which counts as a plain one everywhere.
pub(crate) fn wiki_link(input: &str) -> Parsed<'_, WikiLink<'_>> {
    let target = recognize((
        opt(take_till1(|letter| "[]|#\n".contains(letter))),
        opt((char('#'), opt(words("[]|\n")))),
    ));
    let target = target.map(|target: &str| target.trim_end_matches('\\').trim());
    let label = preceded(char('|'), opt(words("[]\n")));
    let link = delimited(
        tag("[["),
        (verify(target, |target: &str| !matches!(target, "" | "#")), opt(label)),
        tag("]]"),
    );
    let (rest, (target, label)) = within(MAX_LABEL, input, link)?;
    let (name, place) = match target.split_once('#') {
        None => (target, Place::Whole),
        Some((name, "")) => (name, Place::Whole),
        Some((name, place)) => (name, place.strip_prefix('^').map_or(Place::Heading(place), Place::Block)),
    };
    let label = label.flatten().map(str::trim).filter(|label| !label.is_empty());
    Ok((rest, WikiLink { name: name.trim(), place, label }))
}

/// `200` or `200x100`, and nothing else; gives the width and the height.
pub(crate) fn picture_size(input: &str) -> Parsed<'_, (&str, Option<&str>)> {
    delimited(space0, (digit1, opt(preceded(char('x'), digit1))), (space0, eof)).parse(input)
}

/// `#tides/spring`. Digits alone are a number.
pub(crate) fn hash_tag(input: &str) -> Parsed<'_, &str> {
    let name = take_while1(|letter: char| letter.is_alphanumeric() || "_-/".contains(letter));
    preceded(char('#'), verify(name, |name: &str| name.contains(char::is_alphabetic))).parse(input)
}

/// `^a1b2c3`, at the end of its input; gives the id.
pub(crate) fn block_id(input: &str) -> Parsed<'_, &str> {
    let id = take_while1(|letter: char| letter.is_ascii_alphanumeric() || letter == '-');
    terminated(preceded(char('^'), id), (space0, eof)).parse(input)
}
