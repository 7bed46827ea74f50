//! Schemes, and the addresses that are links without any markup, as on GitHub.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{
    tag, tag_no_case, take_till, take_till1, take_while, take_while_m_n, take_while1,
};
use nom::character::complete::{char, one_of};
use nom::combinator::{cond, not, peek, recognize, value, verify};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};

use super::{Parsed, critic};

const MAX_HOST: usize = 253;

/// What kind of place an address names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme {
    Web,
    Mail,
    Data,
    File,
    Other,
}

/// `https:`, `mailto:` or the like. One letter before a colon is a Windows drive, and no scheme.
pub(crate) fn scheme(input: &str) -> Parsed<'_, Scheme> {
    let name = verify(take_while(ascii_or("+-.")), |name: &str| name.len() > 1);
    alt((
        value(Scheme::Web, alt((tag_no_case("https:"), tag_no_case("http:")))),
        value(Scheme::Mail, tag_no_case("mailto:")),
        value(Scheme::Data, tag_no_case("data:")),
        value(Scheme::File, tag_no_case("file:")),
        value(Scheme::Other, terminated(name, char(':'))),
    ))
    .parse(input)
}

/// Whatever stands before a colon in the first part of an address. A browser skips control characters
/// there, so it may find a scheme where [`scheme`] does not.
fn possible_scheme(input: &str) -> Parsed<'_, &str> {
    terminated(take_till(|letter| "/?#:".contains(letter)), char(':')).parse(input)
}

/// The scheme of an address that is absolute for a browser or a word processor, and what follows its colon.
pub fn split_scheme(url: &str) -> Option<(&str, &str)> {
    possible_scheme(url).ok().map(|(rest, scheme)| (scheme, rest))
}

/// What ends a bare address, besides white space.
#[derive(Clone, Copy)]
pub(crate) struct Stops {
    /// A `]`, which closes a bracket that is open.
    pub bracket: bool,
    /// A marker of CriticMarkup.
    pub critic: bool,
}

/// `https://example.org/tides`, or with `ftp` allowed, `ftp://example.org`.
pub(crate) fn bare_url(input: &str, ftp: bool, stops: Stops) -> Parsed<'_, &str> {
    let file_transfer = verify(tag_no_case("ftp://"), |_: &str| ftp);
    let opening = alt((tag_no_case("https://"), tag_no_case("http://"), file_transfer));
    recognize((opening, place(stops))).parse(input)
}

/// `www.example.org/tides`
pub(crate) fn bare_host(input: &str, stops: Stops) -> Parsed<'_, &str> {
    recognize((tag("www."), place(stops))).parse(input)
}

/// `ann@example.org`; gives the address. Underscores on both sides of it are emphasis.
pub(crate) fn bare_mail(input: &str) -> Parsed<'_, &str> {
    let (input, underscores) = many0_count(char('_')).parse(input)?;
    let host = shortened(take_while(ascii_or(".-_")), |host| {
        host.trim_end_matches('.').trim_end_matches(|last| last == '_' && underscores > 0)
    });
    let is_valid = |host: &str| host.contains('.') && !host.ends_with(['-', '_']);
    recognize((take_while1(is_in_mail_name), char('@'), verify(host, is_valid))).parse(input)
}

/// Whether this may stand before the `@` of a [`bare_mail`].
pub(crate) fn is_in_mail_name(letter: char) -> bool {
    ascii_or(".-_+")(letter)
}

/// A host, and the path after it.
fn place<'a>(stops: Stops) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    const MAY_STOP: &str = "]{+-~=";
    let plain = take_till1(|letter: char| {
        letter.is_whitespace()
            || matches!(letter, '<' | '"' | '，' | '。' | '、' | '）')
            || letter.is_ascii_punctuation() && MAY_STOP.contains(letter)
    });
    let goes_on = (cond(stops.bracket, not(char(']'))), cond(stops.critic, not(critic::marker)));
    let whole = recognize(many0_count(alt((plain, recognize((goes_on, one_of(MAY_STOP)))))));
    preceded(peek(host), shortened(whole, without_sentence_end))
}

/// `example.org`. Its last two parts may hold no underscore.
fn host(input: &str) -> Parsed<'_, &str> {
    let letters =
        take_while_m_n(1, MAX_HOST, |letter: char| letter.is_alphanumeric() || "-_.".contains(letter));
    let is_valid = |name: &str| {
        name.starts_with(char::is_alphanumeric) && !name.rsplit('.').take(2).any(|part| part.contains('_'))
    };
    verify(shortened(letters, |name| name.trim_end_matches(['.', '_'])), is_valid).parse(input)
}

fn ascii_or(others: &'static str) -> impl Fn(char) -> bool {
    move |letter| letter.is_ascii_alphanumeric() || others.contains(letter)
}

/// Takes only as much of what `parser` recognises as `trim_end` leaves.
fn shortened<'a>(
    mut parser: impl Parser<&'a str, Output = &'a str, Error = ()>,
    trim_end: impl Fn(&'a str) -> &'a str,
) -> impl FnMut(&'a str) -> Parsed<'a, &'a str> {
    move |input| {
        let kept = trim_end(parser.parse(input)?.1);
        Ok((&input[kept.len()..], kept))
    }
}

/// Leaves out what belongs to the sentence: end punctuation, a `)` with no `(`, and an entity.
fn without_sentence_end(mut address: &str) -> &str {
    let mut unopened = address.matches(')').count().saturating_sub(address.matches('(').count());
    loop {
        address = address.trim_end_matches(['?', '!', '.', ',', ':', '*', '_', '~', '\'', '>', '”', '’']);
        if unopened > 0 && address.ends_with(')') {
            (address, unopened) = (&address[..address.len() - 1], unopened - 1);
        } else if let Some(name) = address.strip_suffix(';') {
            let before = name.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric());
            address = before.strip_suffix('&').filter(|_| before.len() < name.len()).unwrap_or(name);
        } else {
            return address;
        }
    }
}
