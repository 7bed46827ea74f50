//! The rules of tables that are drawn in columns, and the captions of Pandoc's tables.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, space0, space1};
use nom::combinator::{recognize, verify};
use nom::multi::{many1, many1_count};
use nom::sequence::{preceded, terminated};

use super::Parsed;
use super::markers::{line_end, run_of};

/// `-----  ---`; gives each column's dashes.
pub(crate) fn dashes(input: &str) -> Parsed<'_, Vec<&str>> {
    let runs = terminated(many1(preceded(space0, run_of('-'))), line_end);
    verify(runs, |runs: &[&str]| runs.iter().any(|run| run.len() > 1)).parse(input)
}

pub(crate) fn is_in_border(letter: char) -> bool {
    matches!(letter, '-' | '=' | ':')
}

/// `+-----+:===:+`
pub(crate) fn border(input: &str) -> Parsed<'_, &str> {
    let segment = verify(take_while1(is_in_border), |segment: &str| segment.contains(['-', '=']));
    terminated(recognize((char('+'), many1_count((segment, char('+'))))), line_end).parse(input)
}

/// `Table: ` or `: `, before the words of a caption.
pub(crate) fn caption_marker(input: &str) -> Parsed<'_, &str> {
    terminated(alt((tag("Table:"), tag("table:"), tag(":"))), space1).parse(input)
}
