//! What single site generators add: abbreviations, keys, subscripts, contents, and code between template tags.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while_m_n, take_while1};
use nom::character::complete::{char, one_of, space0, space1};
use nom::combinator::{not, opt, recognize, rest, value};
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded, terminated};

use super::Parsed;
use super::markers::list_marker;

/// `*[UN]: United Nations`; gives the short and the long form.
pub(crate) fn abbreviation(input: &str) -> Parsed<'_, (&str, &str)> {
    (delimited(tag("*["), take_till1(|letter| "[]".contains(letter)), tag("]:")), rest.map(str::trim))
        .parse(input)
}

/// `++ctrl+alt+del++`; gives what is between the double signs.
pub(crate) fn keys(input: &str) -> Parsed<'_, &str> {
    let key = || take_while_m_n(1, 24, |letter: char| letter.is_ascii_alphanumeric() || letter == '-');
    delimited(tag("++"), recognize((key(), many_m_n(0, 5, (char('+'), key())))), tag("++")).parse(input)
}

/// The `~2~` of `H~2~O`.
pub(crate) fn subscript(input: &str) -> Parsed<'_, &str> {
    delimited(char('~'), take_while_m_n(1, 16, char::is_alphanumeric), (char('~'), not(char('~'))))
        .parse(input)
}

/// An item with `{:toc}` in the line below it, which kramdown replaces with the contents.
pub(crate) fn contents_item(input: &str) -> Parsed<'_, ()> {
    let words = take_while_m_n(0, 200, |letter| letter != '\n');
    value((), (list_marker, words, char('\n'), space0, tag("{:"), space0, tag("toc"), space0, char('}')))
        .parse(input)
}

/// `{% highlight ruby %}` or `{{< highlight go >}}`; gives what is in the tag that ends it, and the language.
pub(crate) fn code_tag(input: &str) -> Parsed<'_, (&'static str, &str)> {
    let opener = alt((value("endhighlight", (tag("{%"), opt(char('-')))), value("/highlight", tag("{{<"))));
    let language = take_while1(|letter: char| letter.is_alphanumeric() || "+#-".contains(letter));
    (terminated(opener, (space0, tag("highlight"), space1)), preceded(opt(char('"')), language)).parse(input)
}

/// `{" "}`, or the same with other quotes: a string in MDX. Gives its text.
pub(crate) fn string_expression(input: &str) -> Parsed<'_, &str> {
    let (input, quote) = preceded(char('{'), one_of("\"'`")).parse(input)?;
    terminated(take_till(|letter| letter == quote), (char(quote), char('}'))).parse(input)
}
