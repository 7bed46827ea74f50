//! Pandoc's citations, whose form its cross-references share: `[see @alder, p. 4; -@birch]` and `@alder [p. 4]`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till1, take_while1};
use nom::character::complete::{anychar, char, multispace0, none_of, one_of};
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

use super::{Parsed, mismatch, within};
use crate::language::Counted;

const LONGEST: usize = 2000;

/// One work of a citation. Its prefix and suffix are Markdown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cited<'a> {
    pub prefix: &'a str,
    pub key: &'a str,
    /// With the locator, and the comma or space before it.
    pub suffix: &'a str,
    pub mode: Mode,
}

/// Where a citation has the authors of a work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// `[@key]`
    Normal,
    /// The author's name is part of the sentence.
    InText,
    /// `[-@key]`
    WithoutAuthor,
}

/// `@alder:2001`, or `@{any key}`. Punctuation counts only inside a key.
pub(crate) fn key(input: &str) -> Parsed<'_, &str> {
    let word = || take_while1(|letter: char| letter.is_alphanumeric() || letter == '_');
    let joint = alt((tag("://"), recognize(one_of(":.#$%&-+?<>~/"))));
    let plain = recognize((word(), many0_count((joint, word()))));
    let braced =
        delimited(char('{'), take_till1(|letter: char| letter == '}' || letter.is_whitespace()), char('}'));
    preceded(char('@'), alt((plain, braced))).parse(input)
}

/// What a key such as `fig:pier` or `tbl-tides` refers to, by its form alone. Any other is a work's.
pub(crate) fn kind_of(key: &str) -> Option<Counted> {
    use Counted::*;
    let known = [("fig", Figure), ("tbl", Table), ("sec", Section), ("eq", Equation), ("lst", Listing)];
    let (prefix, _) = key.split_once([':', '-'])?;
    known.into_iter().find(|(known, _)| prefix.eq_ignore_ascii_case(known)).map(|(_, kind)| kind)
}

/// Whether a key can start after `before`, which it cannot in a mail address.
pub(crate) fn may_follow(before: char) -> bool {
    !before.is_alphanumeric() && !"\\/.".contains(before)
}

/// The words before the first key.
fn prefix(input: &str) -> Parsed<'_, &str> {
    for (at, sign) in input.match_indices(['@', ';', '[', ']']) {
        let words = &input[..at];
        if sign != "@" {
            break;
        } else if words.chars().next_back().is_none_or(may_follow)
            && words.matches('`').count().is_multiple_of(2)
        {
            let words = words.strip_suffix('-').unwrap_or(words);
            return Ok((&input[words.len()..], words.trim()));
        }
    }
    mismatch()
}

fn suffix(input: &str) -> Parsed<'_, &str> {
    let bracketed = recognize((char('['), opt(is_not("[]")), char(']')));
    let piece = alt((is_not(";[]\\"), recognize((char('\\'), anychar)), bracketed));
    recognize(many0_count(piece)).map(str::trim_end).parse(input)
}

fn work(input: &str) -> Parsed<'_, Cited<'_>> {
    let mode = opt(char('-')).map(|minus| if minus.is_some() { Mode::WithoutAuthor } else { Mode::Normal });
    (prefix, mode, key, suffix)
        .map(|(prefix, mode, key, suffix)| Cited { prefix, key, suffix, mode })
        .parse(input)
}

/// The `]` that ends neither a link's text nor a span.
fn closer(input: &str) -> Parsed<'_, char> {
    terminated(char(']'), not(one_of("({"))).parse(input)
}

fn in_text(input: &str) -> Parsed<'_, Vec<Cited<'_>>> {
    let locator = verify(suffix, |words: &str| !words.is_empty() && prefix(words).is_err());
    let later = many0(preceded(char(';'), work));
    let others = separated_list1(char(';'), work).map(|works| ("", works));
    let end = (closer, not((char('['), none_of("^"))));
    let more = delimited((multispace0, char('['), not(char('^'))), alt(((locator, later), others)), end);
    let (rest, key) = key(input)?;
    let are_works = |(_, later): &(&str, Vec<Cited>)| {
        later.iter().map(|work| work.key).chain([key]).all(|key| kind_of(key).is_none())
    };
    let (rest, more) = opt(verify(more, are_works)).parse(rest)?;
    let (suffix, mut works) = more.unwrap_or_default();
    works.insert(0, Cited { prefix: "", key, suffix, mode: Mode::InText });
    Ok((rest, works))
}

pub(crate) fn citation(input: &str) -> Parsed<'_, Vec<Cited<'_>>> {
    let bracketed = delimited(char('['), separated_list1(char(';'), work), closer);
    within(LONGEST, input, alt((bracketed, in_text)))
}
