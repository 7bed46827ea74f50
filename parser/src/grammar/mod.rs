//! Every construct's nom parser. The block pass and the inline pass decide only where to try them.

pub(crate) mod address;
pub(crate) mod bibtex;
pub(crate) mod critic;
pub(crate) mod escape;
pub(crate) mod html;
pub(crate) mod include;
pub(crate) mod label;
pub(crate) mod link;
pub(crate) mod literal;
pub(crate) mod markers;
pub(crate) mod mention;
pub(crate) mod row;
pub(crate) mod tex;

/// A nom result with no error detail: a construct that does not match is simply text.
pub(crate) type Parsed<'a, T> = nom::IResult<&'a str, T, ()>;

pub(crate) fn mismatch<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(()))
}

/// Space within a line.
pub(crate) const BLANKS: [char; 2] = [' ', '\t'];
