//! Every construct's nom parser. The block pass and the inline pass decide only where to try them.

pub(crate) mod address;
pub(crate) mod attributes;
pub(crate) mod bibtex;
pub(crate) mod boxes;
pub(crate) mod citation;
pub(crate) mod critic;
pub(crate) mod drawn;
pub(crate) mod escape;
pub(crate) mod habits;
pub(crate) mod html;
pub(crate) mod include;
pub(crate) mod label;
pub(crate) mod link;
pub(crate) mod literal;
pub(crate) mod markers;
pub(crate) mod mdx;
pub(crate) mod mention;
pub(crate) mod naming;
pub(crate) mod numerals;
pub(crate) mod raw_tex;
pub(crate) mod row;
pub(crate) mod site;
pub(crate) mod tex;
pub(crate) mod wiki;

/// A nom result with no error detail: a construct that does not match is simply text.
pub(crate) type Parsed<'a, T> = nom::IResult<&'a str, T, ()>;

fn mismatch<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(()))
}

/// Space within a line.
pub(crate) const BLANKS: [char; 2] = [' ', '\t'];

/// Gives `parser` no more than `limit` bytes, so that an opener with no closer costs a bounded search.
pub(crate) fn within<'a, T>(
    limit: usize,
    input: &'a str,
    mut parser: impl nom::Parser<&'a str, Output = T, Error = ()>,
) -> Parsed<'a, T> {
    let start = &input[..input.floor_char_boundary(limit)];
    let (rest, found) = parser.parse(start)?;
    Ok((&input[start.len() - rest.len()..], found))
}
