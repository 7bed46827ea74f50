//! The markers of lists that count in letters or Roman numerals, or between parentheses.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{char, one_of, space1};
use nom::combinator::{peek, recognize};
use nom::sequence::{delimited, terminated};

use super::citation::key;
use super::markers::ListMarker;
use super::{Parsed, mismatch};
use crate::document::Numerals;

/// The values of Roman numerals go no higher in a list, which keeps `mix.` and `did.` words.
const MAX_ROMAN: u32 = 200;

fn roman(letters: &str) -> Option<u32> {
    let is_roman = letters.bytes().all(|letter| b"ivxlc".contains(&letter.to_ascii_lowercase()));
    (1..=MAX_ROMAN)
        .take_while(|_| is_roman)
        .find(|&value| Numerals::LowerRoman.spell(value).eq_ignore_ascii_case(letters))
}

/// `a.`, `iv)`, `(B)`, `(1)` or `#.`. A lone letter counts as the list `above` does.
pub(crate) fn lettered_marker(input: &str, above: Option<Numerals>) -> Parsed<'_, ListMarker> {
    let numeral = || alt((take_while_m_n(1, 9, |letter: char| letter.is_ascii_alphanumeric()), tag("#")));
    let enclosed = delimited(char('('), numeral(), char(')')).map(|numeral| (numeral, '('));
    let (rest, (numeral, sign)) =
        terminated(alt((enclosed, (numeral(), one_of(".)")))), peek(space1)).parse(input)?;
    let is_upper = numeral.bytes().all(|letter| letter.is_ascii_uppercase());
    let (letters, romans) = match is_upper {
        true => (Numerals::UpperLetters, Numerals::UpperRoman),
        false => (Numerals::LowerLetters, Numerals::LowerRoman),
    };
    let is_roman = above == Some(romans) || above != Some(letters) && numeral.eq_ignore_ascii_case("i");
    let in_one_case = is_upper || numeral.bytes().all(|letter| letter.is_ascii_lowercase());
    let (numerals, number) = match (numeral.as_bytes(), roman(numeral).filter(|_| in_one_case)) {
        (b"#", _) => (above.unwrap_or_default(), 1),
        _ if let Ok(number) = numeral.parse() => (Numerals::Digits, number),
        (_, Some(number)) if is_roman || numeral.len() > 1 => (romans, number),
        (&[letter], _) => (letters, u32::from(letter.to_ascii_lowercase() - b'a') + 1),
        _ => return mismatch(),
    };
    // `B. Russell` is a name and `p. 4` a page.
    let is_initial = is_upper && numeral.len() == 1 && !rest.starts_with("  ") && !rest.starts_with('\t');
    let is_page = numeral == "p" && rest.trim_start().starts_with(|next: char| next.is_ascii_digit());
    if sign == '.' && (is_initial || is_page) {
        return mismatch();
    }
    Ok((rest, ListMarker { sign, number: Some(number), numerals }))
}

/// `(@)` or `(@label)`; gives what the parentheses hold.
pub(crate) fn example_marker(input: &str) -> Parsed<'_, &str> {
    delimited(char('('), alt((recognize(key), tag("@"))), (char(')'), peek(space1))).parse(input)
}
