//! The lines of a table: rules, rows and captions.

use nom::Parser;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, space0};
use nom::combinator::{all_consuming, opt, verify};
use nom::multi::separated_list1;
use nom::sequence::delimited;

use super::literal::dollar_math;
use super::{BLANKS, Parsed, link, within};
use crate::rules::Tables;
use crate::{Align, ByteSet, Column};

/// `| :--- | ---: |`. An `extended` rule may be drawn with `=` or `.`, and may end a column with `+`.
pub(crate) fn rule(input: &str, extended: bool) -> Parsed<'_, Vec<Column>> {
    let stroke = take_while1(|letter| letter == '-' || extended && (letter == '=' || letter == '.'));
    let wrap_mark = opt(verify(char('+'), |_| extended));
    let column = (opt(char(':')), stroke, opt(char(':')), wrap_mark).map(|(left, _, right, wraps)| Column {
        align: match (left, right) {
            (Some(_), Some(_)) => Some(Align::Center),
            (Some(_), None) => Some(Align::Left),
            (None, Some(_)) => Some(Align::Right),
            (None, None) => None,
        },
        wraps: wraps.is_some(),
    });
    let columns = separated_list1(char('|'), delimited(space0, column, space0));
    all_consuming(delimited(opt(char('|')), columns, (opt(char('|')), space0))).parse(input)
}

/// `[Caption]` or `[Caption][label]`. The caption may hold brackets of its own.
pub(crate) fn caption(line: &str) -> Option<(&str, Option<&str>)> {
    let inside = line.trim_end_matches(BLANKS).strip_prefix('[')?;
    let mut depth = 1;
    let end = inside.find(|letter| {
        depth += i32::from(letter == '[') - i32::from(letter == ']');
        depth == 0
    })?;
    let label = all_consuming(delimited(space0, opt(link::label), space0)).parse(&inside[end + 1..]).ok()?.1;
    Some((inside[..end].trim(), label.filter(|label| !label.is_empty())))
}

/// The cells of a row, each with the number of columns that it covers.
///
/// In MultiMarkdown's row, `||` widens a cell, and a bar within backticks does not end one.
/// In Pandoc's, neither does one in code or in a formula.
pub(crate) fn cells(line: &str, kind: Tables) -> impl Iterator<Item = (&str, usize)> + Clone {
    let line = line.trim_end_matches(BLANKS);
    let mut rest = line.strip_prefix('|').unwrap_or(line);
    let (extended, mut skips_code) = (kind == Tables::MultiMarkdown, kind != Tables::GitHub);
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let end = find_bar(rest, &mut skips_code, kind == Tables::Pandoc);
        let (cell, after) = rest.split_at(end.unwrap_or(rest.len()));
        let bars =
            after.bytes().take_while(|&byte| byte == b'|').take(if extended { MAX_SPAN } else { 1 }).count();
        rest = &after[bars..];
        Some((cell.trim_matches(BLANKS), bars.max(1)))
    })
}

const MAX_SPAN: usize = u16::MAX as usize;

/// Whether the line has a bar that would part cells.
pub(crate) fn has_bar(line: &str) -> bool {
    find_bar(line, &mut true, false).is_some()
}

/// The first bar that ends a cell. An unclosed backtick turns `skips_code` off, so that a line is
/// searched to its end only once.
fn find_bar(text: &str, skips_code: &mut bool, skips_math: bool) -> Option<usize> {
    const STOPS: ByteSet = ByteSet::new(b"|\\`$");
    let bytes = text.as_bytes();
    let (mut stops, mut at) = (STOPS.search(bytes), 0);
    loop {
        at = stops.find(at)?;
        match bytes[at] {
            b'|' => return Some(at),
            b'\\' => at += 1 + usize::from(matches!(bytes.get(at + 1), Some(b'|' | b'`'))),
            b'$' => {
                const LONGEST: usize = 500;
                let formula = skips_math.then(|| within(LONGEST, &text[at..], dollar_math).ok()).flatten();
                at = formula.map_or(at + 1, |(rest, _)| text.len() - rest.len());
            }
            _ if !*skips_code => at += 1,
            _ => {
                let length = bytes[at..].iter().take_while(|&&byte| byte == b'`').count();
                let closer = text[at + length..].find(&text[at..at + length]);
                *skips_code = closer.is_some();
                at += length + closer.map_or(0, |distance| distance + length);
            }
        }
    }
}
