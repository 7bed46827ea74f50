//! The constructs that both the block pass and the inline pass read.

pub(crate) mod escape;
pub(crate) mod html;
pub(crate) mod label;
pub(crate) mod link;
pub(crate) mod tex;

/// A nom result with no error detail: a construct that does not match is simply text.
pub(crate) type Parsed<'a, T> = nom::IResult<&'a str, T, ()>;

pub(crate) fn mismatch<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(()))
}

/// Space within a line.
pub(crate) const BLANKS: [char; 2] = [' ', '\t'];
