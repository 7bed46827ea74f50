//! Spans whose content is not Markdown: math and raw source.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1, take_until};
use nom::character::complete::{alphanumeric1, anychar, char, satisfy};
use nom::combinator::{not, recognize, value, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};

use super::Parsed;

/// What opens a formula.
#[derive(Clone, Copy)]
pub(crate) struct MathOpener {
    pub closer: &'static str,
    pub display: bool,
}

/// `\\(` or `\\[`.
pub(crate) fn bracket_opener(input: &str) -> Parsed<'_, MathOpener> {
    let inline = value(MathOpener { closer: r"\\)", display: false }, char('('));
    let display = value(MathOpener { closer: r"\\]", display: true }, char('['));
    preceded(tag(r"\\"), alt((inline, display))).parse(input)
}

/// `$` or `$$`, and no more.
fn dollar_opener(input: &str) -> Parsed<'_, MathOpener> {
    let opener = |closer, display| value(MathOpener { closer, display }, tag(closer));
    terminated(alt((opener("$$", true), opener("$", false))), not(char('$'))).parse(input)
}

/// `$x$` or `$$x$$`; gives the TeX and whether it is displayed. Only the next unescaped delimiter can
/// close one, so prices stay text.
pub(crate) fn dollar_math(input: &str) -> Parsed<'_, (&str, bool)> {
    let (input, MathOpener { closer, display }) = dollar_opener(input)?;
    let plain = take_till1(|letter| letter == '$' || letter == '\\');
    let (escape, lone_dollar) = (recognize((char('\\'), anychar)), preceded(not(tag(closer)), tag("$")));
    let is_padded_well =
        |tex: &str| match (tex.starts_with(char::is_whitespace), tex.ends_with(char::is_whitespace)) {
            (true, true) => display,
            (before, after) => !before && !after,
        };
    let written = verify(recognize(many0_count(alt((plain, escape, lone_dollar)))), is_padded_well);
    let tex =
        verify(written.map(without_backticks), |tex: &str| !tex.trim().is_empty() && !tex.contains('`'));
    let end = (tag(closer), not(satisfy(|letter| letter.is_ascii_alphanumeric())));
    terminated(tex, end).map(|tex| (tex, display)).parse(input)
}

/// What Pandoc reads besides: `$$` with any space inside, and `$n$th`. Only a digit may not follow.
pub(crate) fn loose_math(input: &str) -> Parsed<'_, (&str, bool)> {
    let display =
        delimited(tag("$$"), verify(take_until("$$"), |tex: &str| !tex.trim().is_empty()), tag("$$"));
    let tex = verify(take_till1(|letter| letter == '$'), |tex: &str| {
        tex.trim() == tex && !tex.ends_with('\\') && !tex.contains('`')
    });
    let inline = delimited(tag("$"), tex, (tag("$"), not(satisfy(|next| next.is_ascii_digit()))));
    alt((display.map(|tex| (tex, true)), inline.map(|tex| (tex, false)))).parse(input)
}

/// GitHub also has `` $`x`$ ``.
fn without_backticks(tex: &str) -> &str {
    tex.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(tex)
}

/// `{=latex}` or `{=*}`.
pub(crate) fn raw_format(input: &str) -> Parsed<'_, &str> {
    delimited(tag("{="), alt((alphanumeric1, tag("*"))), char('}')).parse(input)
}
