//! Labels, destinations, titles and attribute lists, as links and their definitions share them.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while1};
use nom::character::complete::{char, multispace0, multispace1, space0};
use nom::combinator::{eof, opt, peek, recognize, verify};
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded, separated_pair, terminated};

use super::attributes::{AttributeList, attribute_list};
use super::escape::{is_literal, unescape};
use super::{Parsed, mismatch};
use crate::ByteSet;
use crate::document::Target;
use crate::rules::Rules;

/// CommonMark's bound on a label. It also keeps each lookup's cost constant.
pub(crate) const MAX_LABEL: usize = 999;
/// These bounds keep a failed link from being read to the end of the paragraph again and again.
const MAX_PARENTHESES: usize = 32;
const MAX_ATTRIBUTES: usize = 32;

/// The text up to the first unescaped byte that `stops` accepts.
fn until_unescaped<'a>(mut stops: impl FnMut(u8) -> bool) -> impl FnMut(&'a str) -> Parsed<'a, &'a str> {
    move |input| {
        let (bytes, mut at) = (input.as_bytes(), 0);
        while at < bytes.len() && !stops(bytes[at]) {
            at += 1 + usize::from(
                bytes[at] == b'\\' && bytes.get(at + 1).is_some_and(u8::is_ascii_punctuation),
            );
        }
        Ok((&input[at..], &input[..at]))
    }
}

/// `[label]`, which may be empty.
pub(crate) fn label(input: &str) -> Parsed<'_, &str> {
    let inside = until_unescaped(|byte| matches!(byte, b'[' | b']'));
    let is_short = |label: &str| label.len() <= MAX_LABEL || label.chars().count() <= MAX_LABEL;
    delimited(char('['), verify(inside, is_short), char(']')).parse(input)
}

/// `<an address>` or `an/address(with)pairs`.
fn destination(input: &str) -> Parsed<'_, &str> {
    if input.starts_with('<') {
        let inside = until_unescaped(|byte| matches!(byte, b'<' | b'>' | b'\n'));
        return delimited(char('<'), inside, char('>')).parse(input);
    }
    // Most of an address holds nothing that could end it.
    const STOPS: ByteSet = ByteSet::new(b"()\\\x7f").with_all_through(b' ');
    let (mut depth, plain) = (0, STOPS.search(input.as_bytes()).find(0).unwrap_or(input.len()));
    let (rest, _) = until_unescaped(|byte| match byte {
        b'(' => {
            depth += 1;
            depth > MAX_PARENTHESES
        }
        b')' if depth == 0 => true,
        b')' => {
            depth -= 1;
            false
        }
        _ => byte <= b' ' || byte == 0x7f,
    })(&input[plain..])?;
    let url = &input[..input.len() - rest.len()];
    if depth == 0 && !url.is_empty() { Ok((rest, url)) } else { mismatch() }
}

/// `my holiday/the pier.jpg`: a path with spaces, which only its extension tells from prose.
fn spaced_path(input: &str) -> Parsed<'_, &str> {
    let has_extension = |path: &str| {
        let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
        matches!(extension.len(), 2..=4) && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    verify(take_till(|letter| "()[]<>\"=\n".contains(letter)).map(str::trim_end), has_extension).parse(input)
}

/// `"title"`, `'title'` or `(title)`.
fn title(input: &str) -> Parsed<'_, &str> {
    let between = |open: u8, close: u8| {
        let inside = until_unescaped(move |byte| byte == open || byte == close);
        delimited(char(open.into()), inside, char(close.into()))
    };
    alt((between(b'"', b'"'), between(b'\'', b'\''), between(b'(', b')'))).parse(input)
}

/// `width=40px` or `style="border: 0"`. A value without quotes also stops at `end`.
pub(super) fn attribute(input: &str, end: Option<char>) -> Parsed<'_, (&str, &str)> {
    let name = take_while1(|letter: char| letter.is_ascii_alphanumeric() || "-_:.".contains(letter));
    let name = verify(name, |name: &str| name.starts_with(|first: char| first.is_ascii_alphabetic()));
    let quoted = |quote| {
        delimited(char(quote), take_till(move |letter| letter == quote || letter == '\n'), char(quote))
    };
    let bare = take_while1(|letter: char| {
        !letter.is_whitespace() && !"\"'()[]<>".contains(letter) && Some(letter) != end
    });
    separated_pair(name, char('='), alt((quoted('"'), quoted('\''), bare))).parse(input)
}

/// A link's parts as written.
#[derive(Default)]
pub(crate) struct Written<'a> {
    pub url: &'a str,
    pub title: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
}

impl Written<'_> {
    /// Whether it has no attributes, leads outside the document, and means what it says.
    pub fn is_plain(&self) -> bool {
        self.attributes.is_empty()
            && self.url.starts_with(|first| first != '#')
            && is_literal(self.url)
            && is_literal(self.title)
    }

    pub fn into_target(self) -> Target {
        let mut attributes: Vec<(String, String)> = Vec::new();
        for (name, value) in self.attributes {
            if !attributes.iter().any(|(known, _)| known.eq_ignore_ascii_case(name)) {
                attributes.push((name.into(), value.into()));
            }
        }
        Target { url: unescape(self.url), title: unescape(self.title), attributes, ..Target::default() }
    }
}

fn attributes(allowed: bool, input: &str) -> Parsed<'_, Vec<(&str, &str)>> {
    if allowed {
        many_m_n(0, MAX_ATTRIBUTES, preceded(multispace1, |input| attribute(input, None))).parse(input)
    } else {
        Ok((input, Vec::new()))
    }
}

/// `(address "title")`, the tail of an inline link. `extended` allows attributes and spaced paths.
pub(crate) fn inline_target(input: &str, extended: bool) -> Parsed<'_, Written<'_>> {
    let (input, _) = (char('('), multispace0).parse(input)?;
    let close = || (multispace0, char(')'));
    let usual = (destination, opt(preceded(multispace1, title)), |input| attributes(extended, input));
    let spaced =
        (verify(spaced_path, |_: &str| extended), opt(title)).map(|(url, title)| (url, title, Vec::new()));
    let empty = close().map(|_| ("", None, Vec::new()));
    alt((terminated(usual, close()), empty, terminated(spaced, close())))
        .map(|(url, title, attributes)| Written { url, title: title.unwrap_or(""), attributes })
        .parse(input)
}

/// `(my holiday/the pier.jpg)` or `({{ site.url }}/pier)`: the tail of a link that CommonMark takes for text.
pub(crate) fn loose_target(input: &str) -> Parsed<'_, Written<'_>> {
    let has_template = |url: &str| url.contains("{{") || url.contains("{%");
    let templated = verify(take_till(|letter| "()[\n".contains(letter)), has_template).map(|url| (url, None));
    delimited((char('('), space0), alt((templated, (spaced_path, opt(title)))), (space0, char(')')))
        .map(|(url, title)| Written { url, title: title.unwrap_or(""), attributes: Vec::new() })
        .parse(input)
}

/// `[label]: address "title"`, through the end of its last line.
pub(crate) fn definition<'a>(input: &'a str, rules: &Rules) -> Parsed<'a, (&'a str, Written<'a>)> {
    let (extended, braces) = (rules.link_attributes, rules.spans);
    let line_end = || (space0, alt((recognize(char('\n')), eof)));
    let name = verify(label, |name: &str| !name.trim_ascii().is_empty());
    let (input, (name, _, _, url)) = (name, char(':'), multispace0, destination).parse(input)?;
    let tail = || {
        let braced = preceded(space0, verify(attribute_list, move |_| braces)).map(AttributeList::into_pairs);
        let listed = terminated(alt((braced, move |input| attributes(extended, input))), peek(line_end()));
        terminated(opt(listed).map(Option::unwrap_or_default), line_end())
    };
    alt(((preceded(multispace1, title), tail()), tail().map(|attributes| ("", attributes))))
        .map(|(title, attributes)| (name, Written { url, title, attributes }))
        .parse(input)
}
