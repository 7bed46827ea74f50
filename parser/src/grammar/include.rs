//! The marker of an included file.

use nom::Parser;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::combinator::verify;
use nom::sequence::delimited;

use super::Parsed;

/// `{{chapter.md}}`. Template languages use the braces too, but with a space or a sigil inside.
pub(crate) fn marker(input: &str) -> Parsed<'_, &str> {
    let name = take_while_m_n(1, 1000, |letter: char| !"{}\n".contains(letter));
    let is_path = |name: &str| {
        !name.starts_with([' ', '#', '<', '>', '%', '!', '^', '&']) && name.split(':').next() != Some("TOC")
    };
    delimited(tag("{{"), verify(name, is_path), tag("}}")).parse(input)
}
