//! TeX that stands among Markdown: commands with their arguments, and environments.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{char, one_of, space0};
use nom::combinator::{consumed, eof, not, opt, peek, recognize, verify};
use nom::multi::{many_m_n, many0_count};
use nom::sequence::{preceded, terminated};

use super::habits::environment_opener;
use super::tex::{command, group};
use super::{Parsed, mismatch, within};

/// The most bytes of a command with its arguments.
const LONGEST: usize = 4 << 10;

/// A command with its arguments.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub name: &'a str,
    /// What the last pair of braces holds.
    pub argument: Option<&'a str>,
    pub whole: &'a str,
}

/// What a command means away from TeX.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    PageBreak,
    Contents,
    Figures,
    Tables,
    Label,
    Reference,
    /// It sets its argument in another face.
    Face,
    Unknown,
}

impl Call<'_> {
    pub fn meaning(&self) -> Meaning {
        match (self.name, self.argument) {
            ("newpage" | "pagebreak" | "clearpage" | "cleardoublepage", _) => Meaning::PageBreak,
            ("tableofcontents", _) => Meaning::Contents,
            ("listoffigures", _) => Meaning::Figures,
            ("listoftables", _) => Meaning::Tables,
            ("label", Some(_)) => Meaning::Label,
            ("ref" | "autoref" | "eqref" | "cref" | "Cref", Some(_)) => Meaning::Reference,
            ("emph" | "textit" | "textbf" | "textsc" | "underline", Some(_)) => Meaning::Face,
            _ => Meaning::Unknown,
        }
    }
}

/// `\vspace*{1cm}` or `\includegraphics[width=2cm]{pier}`.
pub(crate) fn call(input: &str) -> Parsed<'_, Call<'_>> {
    let option = (char('['), not(one_of("@^")), is_not("[]\n"), char(']'), not(char('('))).map(|_| None);
    let arguments = many_m_n(0, 9, alt((preceded(peek(char('{')), group).map(Some), option)));
    let star = opt((char('*'), peek(one_of("{["))));
    let call = consumed((terminated(command, star), arguments)).map(|(whole, (name, arguments))| Call {
        name,
        argument: arguments.into_iter().flatten().next_back(),
        whole,
    });
    within(LONGEST, input, call)
}

/// The name of the environment that opens here, unless it is one of math.
pub(crate) fn opener(input: &str) -> Parsed<'_, &str> {
    within(100, input, preceded((not(environment_opener), tag(r"\begin")), group))
}

/// An environment, through the `\end` that is its own.
pub(crate) fn environment(input: &str) -> Parsed<'_, &str> {
    let (_, name) = opener(input)?;
    let (braced, mut depth) = (format!("{{{name}}}"), 0);
    for (at, _) in input.match_indices(&braced) {
        depth += i32::from(input[..at].ends_with(r"\begin")) - i32::from(input[..at].ends_with(r"\end"));
        if depth == 0 {
            let (whole, rest) = input.split_at(at + braced.len());
            return Ok((rest, whole));
        }
    }
    mismatch()
}

/// The end of a line, perhaps after a comment.
pub(crate) fn line_end(input: &str) -> Parsed<'_, &str> {
    preceded((space0, opt((char('%'), opt(is_not("\n"))))), peek(alt((tag("\n"), eof)))).parse(input)
}

/// Commands that mean nothing away from TeX, with nothing else up to the end of a line.
pub(crate) fn settings(input: &str) -> Parsed<'_, &str> {
    let unknown = || verify(call, |call| call.meaning() == Meaning::Unknown && call.name != "begin");
    recognize((unknown(), many0_count((space0, unknown())), line_end)).parse(input)
}
