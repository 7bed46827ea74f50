//! The lines that open and close the boxes and tabs of documentation sites.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{char, one_of, space0, space1};
use nom::combinator::{map_opt, opt, rest, value, verify};
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded, terminated};

use super::attributes::{AttributeList, attribute_list};
use super::markers::{AlertMarker, line_end, run_of, type_name, word_end};
use super::{BLANKS, Parsed};
use crate::Alert;

/// `"A title"` to the end of the line. It may hold quotes of its own.
fn quoted_title(input: &str) -> Parsed<'_, &str> {
    let (input, quote) = one_of("\"'").parse(input)?;
    map_opt(rest, |title: &str| title.trim_end_matches(BLANKS).strip_suffix(quote)).parse(input)
}

/// `!!! warning "Mind the step"`, or with `???` or `???+` one that folds.
pub(crate) fn admonition(input: &str) -> Parsed<'_, AlertMarker<'_>> {
    let fold = alt((value(None, tag("!!!")), value(Some(true), tag("???+")), value(Some(false), tag("???"))));
    let (input, (open, name)) =
        (terminated(fold, space0), terminated(type_name, opt(char(':')))).parse(input)?;
    let classes = many_m_n(0, 8, preceded(space1, type_name));
    let placing = many_m_n(0, 3, preceded(space1, alt((tag("inline"), tag("end"), tag("annotate")))));
    // Without quotes, only a known type tells a title from an exclamation.
    let unquoted = verify(preceded(space1, rest), |_: &str| Alert::is_type(name)).map(str::trim_end);
    alt((preceded((classes, space0), quoted_title), preceded(placing, line_end), unquoted))
        .map(|title| AlertMarker { name, open, title, has_style: false })
        .parse(input)
}

/// `=== "Title"`; gives whether it starts a new set, as `===!` does, and the title.
pub(crate) fn tab(input: &str) -> Parsed<'_, (bool, &str)> {
    let signs = many_m_n(0, 2, one_of("!+")).map(|signs| signs.contains(&'!'));
    (delimited(tag("==="), signs, space1), quoted_title).parse(input)
}

fn colons(input: &str) -> Parsed<'_, usize> {
    verify(run_of(':').map(str::len), |&count| count >= 3).parse(input)
}

/// `:::tip[Boots]`, `::: tip Boots` or `::: {.tip title="Boots"}`; gives the number of colons too.
pub(crate) fn container_opener(input: &str) -> Parsed<'_, (usize, AlertMarker<'_>)> {
    let (input, count) = terminated(colons, space0).parse(input)?;
    let nothing = &input[..0];
    let listed = || terminated(attribute_list, (space0, opt(colons), line_end));
    let titled = || listed().map(|list| list.get("title").unwrap_or(nothing));
    let label = map_opt(preceded(char('['), rest), |label: &str| Some(label.rsplit_once(']')?.0));
    let words = preceded(word_end, take_till(|letter| letter == '\n')).map(str::trim);
    let named = (type_name, alt((label, preceded(space0, titled()), words)));
    let classed = listed().map(|list| {
        let class = list.get("class").unwrap_or(nothing);
        (class.strip_prefix("callout-").unwrap_or(class), list.get("title").unwrap_or(nothing))
    });
    alt((named, classed))
        .map(|(name, title)| (count, AlertMarker { name, open: None, title, has_style: false }))
        .parse(input)
}

/// `::: {#id .class}` or `::: class`, as Pandoc opens a division; gives the number of colons too.
pub(crate) fn division_opener(input: &str) -> Parsed<'_, (usize, AttributeList<'_>)> {
    let class = type_name.map(|class| AttributeList::of("class", class));
    let list = alt((attribute_list, tag("{}").map(|_| AttributeList::default()), class));
    (terminated(colons, space0), terminated(list, (space0, opt(run_of(':')), line_end))).parse(input)
}

/// `:::` alone on its line; gives the number of colons.
pub(crate) fn container_closer(input: &str) -> Parsed<'_, usize> {
    terminated(colons, line_end).parse(input)
}

fn slashes(input: &str) -> Parsed<'_, usize> {
    verify(run_of('/').map(str::len), |&count| count >= 3).parse(input)
}

/// `/// note | Title`; gives the number of slashes too.
pub(crate) fn slashed_opener(input: &str) -> Parsed<'_, (usize, AlertMarker<'_>)> {
    let title = alt((preceded((space0, char('|')), rest.map(str::trim)), line_end));
    (terminated(slashes, space0), type_name, title)
        .map(|(count, name, title)| (count, AlertMarker { name, open: None, title, has_style: false }))
        .parse(input)
}

/// `///` alone on its line; gives the number of slashes.
pub(crate) fn slashed_closer(input: &str) -> Parsed<'_, usize> {
    terminated(slashes, line_end).parse(input)
}

/// The indented `key: value` lines directly below a slashed opener, from the end of its line.
pub(crate) fn box_options(input: &str) -> Parsed<'_, Vec<(&str, &str)>> {
    let value = take_till(|letter| letter == '\n').map(str::trim);
    many_m_n(0, 8, preceded((tag("\n    "), space0), (terminated(type_name, tag(": ")), value))).parse(input)
}
