//! As much of TeX as it takes to find macros, labels and rows in a formula.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_while};
use nom::character::complete::{alpha1, char, multispace0, multispace1, one_of};
use nom::combinator::{fail, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use super::Parsed;

/// `\name`, without its backslash.
pub(crate) fn command(input: &str) -> Parsed<'_, &str> {
    preceded(char('\\'), alpha1).parse(input)
}

/// What stands between a `{` and its partner.
pub(crate) fn group(input: &str) -> Parsed<'_, &str> {
    let (inside, _) = (multispace0, char('{')).parse(input)?;
    let (mut depth, mut bytes) = (0, inside.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'{' => depth += 1,
            b'}' if depth == 0 => return Ok((&inside[at + 1..], &inside[..at])),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    fail().parse(input)
}

/// White space and comments.
pub(crate) fn filler(input: &str) -> Parsed<'_, usize> {
    many0_count(alt((multispace1, recognize((char('%'), opt(is_not("\n"))))))).parse(input)
}

/// A macro's name, and its definition in the one form that every typesetter reads: `\def\name#1{…}`.
pub(crate) fn definition(input: &str) -> Parsed<'_, (&str, String)> {
    let name = || preceded(multispace0, alt((command, delimited(char('{'), command, char('}')))));
    let count = opt(delimited(char('['), one_of("0123456789"), char(']')));
    let keyword = alt((tag(r"\newcommand"), tag(r"\renewcommand"), tag(r"\providecommand")));
    let latex = preceded((keyword, opt(char('*'))), (name(), count, group)).map(|(name, count, body)| {
        let parameters: String = ('1'..=count.unwrap_or('0')).flat_map(|number| ['#', number]).collect();
        (name, format!(r"\def\{name}{parameters}{{{body}}}"))
    });
    let parameters = take_while(|letter: char| letter == '#' || letter.is_ascii_digit());
    let plain = preceded(alt((tag(r"\def"), tag(r"\gdef"))), (command, parameters, group))
        .map(|(name, parameters, body)| (name, format!(r"\def\{name}{parameters}{{{body}}}")));
    let operator =
        preceded(tag(r"\DeclareMathOperator"), (opt(tag("*")), name(), group)).map(|(star, name, words)| {
            (name, format!(r"\def\{name}{{\operatorname{}{{{words}}}}}", star.unwrap_or("")))
        });
    alt((latex, plain, operator)).parse(input)
}

/// The name and the body of an environment that is all of `tex`.
pub(crate) fn environment(tex: &str) -> Option<(&str, &str)> {
    let (rest, name) = preceded(tag(r"\begin"), group).parse(tex.trim()).ok()?;
    let body = rest.strip_suffix('}')?.strip_suffix(name)?.strip_suffix(r"\end{")?;
    (!body.contains(&format!(r"\end{{{name}}}"))).then_some((name, body))
}

/// Parts `tex` at each `separator` that is in no group or environment.
pub(crate) fn split<'t>(tex: &'t str, separator: &str) -> Vec<&'t str> {
    let (mut parts, mut start, mut at, mut depth) = (Vec::new(), 0, 0, 0_i32);
    while let Some(rest) = tex.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        if depth == 0 && rest.starts_with(separator.as_bytes()) {
            parts.push(&tex[start..at]);
            at += separator.len();
            start = at;
            continue;
        }
        depth += i32::from(rest[0] == b'{' || rest.starts_with(br"\begin{"));
        depth -= i32::from(rest[0] == b'}' || rest.starts_with(br"\end{"));
        at += if rest[0] == b'\\' { 2 } else { 1 };
    }
    parts.push(&tex[start..]);
    parts
}

/// Rewrites some of the commands in `tex`. `replace` gets a command's name and the text after it. If it
/// wants that command, it gives what is left of the text and what to write.
pub(crate) fn rewrite<'t>(
    mut tex: &'t str,
    mut replace: impl FnMut(&'t str, &'t str) -> Option<(&'t str, String)>,
) -> String {
    let mut out = String::new();
    while let Some(at) = tex.find('\\') {
        out.push_str(&tex[..at]);
        tex = &tex[at..];
        if let Some((rest, text)) = command(tex).ok().and_then(|(rest, name)| replace(name, rest)) {
            out.push_str(&text);
            tex = rest;
        } else {
            let (escape, rest) = tex.split_at(tex.ceil_char_boundary(2));
            out.push_str(escape);
            tex = rest;
        }
    }
    out + tex
}
