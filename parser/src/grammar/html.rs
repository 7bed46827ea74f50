//! Recognises raw HTML and autolinks, as CommonMark defines them.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while, take_while_m_n, take_while1};
use nom::character::complete::{char, multispace0, multispace1, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use super::Parsed;

pub(crate) fn tag_name(input: &str) -> Parsed<'_, &str> {
    let rest = take_while(|letter: char| letter.is_ascii_alphanumeric() || letter == '-');
    recognize((satisfy(|letter| letter.is_ascii_alphabetic()), rest)).parse(input)
}

/// ` name`, ` name=value` or ` name="value"`.
fn attribute(input: &str) -> Parsed<'_, &str> {
    let first = satisfy(|letter| letter.is_ascii_alphabetic() || "_:".contains(letter));
    let rest = take_while(|letter: char| letter.is_ascii_alphanumeric() || "_.:-".contains(letter));
    let quoted = |quote| delimited(char(quote), take_till(move |letter| letter == quote), char(quote));
    let bare = take_till1(|letter| " \t\n\"'=<>`".contains(letter));
    let value = (multispace0, char('='), multispace0, alt((quoted('"'), quoted('\''), bare)));
    recognize((multispace1, first, rest, opt(value))).parse(input)
}

/// `<a href="x">`, `<br/>` or `</a>`.
pub(crate) fn element_tag(input: &str) -> Parsed<'_, &str> {
    let open = recognize((tag_name, many0_count(attribute), multispace0, opt(char('/'))));
    let close = recognize((char('/'), tag_name, multispace0));
    recognize((char('<'), alt((open, close)), char('>'))).parse(input)
}

/// A tag in which no attribute has a value.
pub(crate) struct BareTag<'t> {
    pub name: &'t str,
    pub is_end: bool,
    /// What follows the name.
    pub words: &'t str,
}

/// `<String>`, `<name of file>` or `</b>`, but not `<br/>`.
pub(crate) fn bare_tag(input: &str) -> Parsed<'_, BareTag<'_>> {
    let words = take_while(|letter: char| letter.is_alphanumeric() || " \t\n_.,:-".contains(letter));
    delimited(char('<'), (opt(char('/')), tag_name, words), char('>'))
        .map(|(slash, name, words)| BareTag { name, is_end: slash.is_some(), words })
        .parse(input)
}

/// Raw HTML that runs until a fixed string, whatever stands between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Enclosed {
    Comment,
    Instruction,
    CharacterData,
    Declaration,
}

impl Enclosed {
    pub const KINDS: usize = 4;

    pub fn closer(self) -> &'static str {
        match self {
            Self::Comment => "-->",
            Self::Instruction => "?>",
            Self::CharacterData => "]]>",
            Self::Declaration => ">",
        }
    }
}

/// `<!--`, `<?`, `<![CDATA[` or `<!DOCTYPE`.
pub(crate) fn enclosed_start(input: &str) -> Parsed<'_, Enclosed> {
    alt((
        tag("<!--").map(|_| Enclosed::Comment),
        tag("<?").map(|_| Enclosed::Instruction),
        tag("<![CDATA[").map(|_| Enclosed::CharacterData),
        preceded(tag("<!"), satisfy(|letter| letter.is_ascii_alphabetic())).map(|_| Enclosed::Declaration),
    ))
    .parse(input)
}

/// `<https://example.org>`; gives the address.
pub(crate) fn uri_autolink(input: &str) -> Parsed<'_, &str> {
    let rest = take_while_m_n(1, 31, |letter: char| letter.is_ascii_alphanumeric() || "+.-".contains(letter));
    let scheme = (satisfy(|letter| letter.is_ascii_alphabetic()), rest, char(':'));
    let address = take_till(|letter: char| letter.is_ascii_control() || " <>".contains(letter));
    delimited(char('<'), recognize((scheme, address)), char('>')).parse(input)
}

/// `<name@example.org>`; gives the address.
pub(crate) fn mail_autolink(input: &str) -> Parsed<'_, &str> {
    let name =
        take_while1(|letter: char| letter.is_ascii_alphanumeric() || ".!#$%&'*+/=?^_`{|}~-".contains(letter));
    let part = || {
        let letters = take_while_m_n(1, 63, |letter: char| letter.is_ascii_alphanumeric() || letter == '-');
        verify(letters, |part: &str| !part.starts_with('-') && !part.ends_with('-'))
    };
    let address = recognize((name, char('@'), part(), many0_count((char('.'), part()))));
    delimited(char('<'), address, char('>')).parse(input)
}
