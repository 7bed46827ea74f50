//! Backslash escapes and character references.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{char, one_of};
use nom::combinator::recognize;
use nom::sequence::{delimited, preceded};

use super::Parsed;

/// `&amp;`, `&#38;` or `&#x26;`.
pub(crate) fn entity(input: &str) -> Parsed<'_, Cow<'static, str>> {
    let number = |radix, most| {
        take_while_m_n(1, most, move |digit: char| digit.is_digit(radix)).map(move |digits| {
            let letter = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
            Cow::Owned(letter.filter(|&letter| letter != '\0').unwrap_or('\u{fffd}').into())
        })
    };
    let numeric = preceded(char('#'), alt((preceded(one_of("xX"), number(16, 6)), number(10, 7))));
    let name = take_while_m_n(2, 32, |letter: char| letter.is_ascii_alphanumeric());
    let named = recognize((char('&'), name, char(';')))
        .map_opt(|whole: &str| htmlize::ENTITIES.get(whole.as_bytes()))
        .map(|text| String::from_utf8_lossy(text));
    alt((named, delimited(char('&'), numeric, char(';')))).parse(input)
}

/// Whether [`unescape`] is sure to leave `text` as it is. Without a `;`, an `&` opens no entity.
pub(crate) fn is_literal(text: &str) -> bool {
    memchr::memchr3(b'\\', b';', b'\n', text.as_bytes()).is_none()
}

/// Resolves escapes and entities, and drops the indent of continuation lines.
pub(crate) fn unescape(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(at) = memchr::memchr3(b'\\', b'&', b'\n', text.as_bytes()) {
        plain.push_str(&text[..at]);
        let (first, after) = text[at..].split_at(1);
        let (rest, meaning) = match first {
            "\n" => (after.trim_start_matches(super::BLANKS), first.into()),
            "\\" if after.starts_with(|next: char| next.is_ascii_punctuation()) => {
                (&after[1..], after[..1].into())
            }
            _ => entity(&text[at..]).unwrap_or((after, first.into())),
        };
        plain.push_str(&meaning);
        text = rest;
    }
    plain + text
}
