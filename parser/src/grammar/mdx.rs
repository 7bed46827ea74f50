//! The JavaScript in an MDX page: tags, imports and exports. It is measured, and never run.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while1};
use nom::character::complete::{char, multispace0, multispace1, one_of, satisfy, space1};
use nom::combinator::{opt, peek, recognize, verify};
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded};

use super::{Parsed, mismatch, within};

const LONGEST: usize = 16 << 10;
const DEEPEST: usize = 24;

/// Code up to the first byte outside all brackets and strings at which `ends` holds for the rest.
fn code<'a>(input: &'a str, ends: impl Fn(&str, &str) -> bool) -> Parsed<'a, &'a str> {
    let (mut depth, mut quote) = (0, None);
    let mut letters = input.char_indices();
    while let Some((at, letter)) = letters.next() {
        if depth == 0
            && quote.is_none_or(|quote| quote != '`' && letter == '\n')
            && ends(&input[..at], &input[at..])
        {
            return Ok((&input[at..], &input[..at]));
        }
        match (quote, letter) {
            (_, '\\') => drop(letters.next()),
            (Some(open), _) if letter == open || letter == '\n' && open != '`' => quote = None,
            (Some(_), _) => {}
            // An apostrophe in the text of an element opens no string.
            (None, '\'') if input[..at].ends_with(char::is_alphanumeric) => {}
            (None, '"' | '\'' | '`') => quote = Some(letter),
            (None, '(' | '[' | '{') if depth == DEEPEST => return mismatch(),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    if depth == 0 && ends(input, "") { Ok((&input[input.len()..], input)) } else { mismatch() }
}

fn expression(input: &str) -> Parsed<'_, &str> {
    preceded(peek(char('{')), |input| code(input, |before, _| !before.is_empty())).parse(input)
}

/// A tag as JSX has it.
pub(crate) struct Tag<'a> {
    pub name: &'a str,
    pub is_end: bool,
    /// Whether it ends with `/>`.
    pub is_empty: bool,
    attributes: Vec<(&'a str, &'a str)>,
}

impl<'a> Tag<'a> {
    /// Whether its name is a component's, and not HTML in capitals.
    pub fn is_component(&self) -> bool {
        self.name.starts_with(|first: char| first.is_ascii_uppercase())
            && (self.name.len() > 10 || self.name.contains(|letter: char| letter.is_ascii_lowercase()))
    }

    /// The string, or the expression with its braces. An attribute with no value has an empty one.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
    }

    /// The value of an attribute, if that is a string.
    pub fn words(&self, name: &str) -> Option<&'a str> {
        let value = self.get(name)?;
        let string = delimited(
            (char('{'), one_of::<_, _, ()>("'\"")),
            take_till(|letter| "'\"".contains(letter)),
            one_of("'\""),
        )
        .parse(value);
        string.ok().map(|(_, words)| words).or((!value.starts_with('{')).then_some(value))
    }

    /// The string in an attribute, also where that is `{require("./pier.png").default}` or the like.
    pub fn address(&self, name: &str) -> Option<&'a str> {
        self.words(name).or_else(|| {
            let value = self.get(name)?;
            string(&value[value.find(['"', '\''])?..]).ok().map(|(_, address)| address)
        })
    }

    /// Whether it is more than HTML.
    pub fn is_jsx(&self) -> bool {
        self.is_component()
            || self
                .attributes
                .iter()
                .any(|(_, value)| value.starts_with('{') && value.contains([' ', '"', '\'']))
    }

    /// The `label` that the list in `values` gives for each `value`.
    pub fn labels(&self) -> Vec<(&'a str, &'a str)> {
        let objects = self.get("values").unwrap_or_default().split('{');
        objects.filter_map(|object| Some((field(object, "value:")?, field(object, "label:")?))).collect()
    }
}

fn field<'a>(object: &'a str, key: &str) -> Option<&'a str> {
    preceded(multispace0, string).parse(object.split_once(key)?.1).ok().map(|(_, value)| value)
}

fn string(input: &str) -> Parsed<'_, &str> {
    let quoted = |quote| delimited(char(quote), take_till(move |letter| letter == quote), char(quote));
    alt((quoted('"'), quoted('\''))).parse(input)
}

fn name(input: &str) -> Parsed<'_, &str> {
    let letters = take_while1(|letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter));
    preceded(peek(satisfy(|first| first.is_ascii_alphabetic())), letters).parse(input)
}

/// `<TabItem value="npm" items={[1, 2]}>`, `</TabItem>` or `<Badge />`.
pub(crate) fn jsx_tag(input: &str) -> Parsed<'_, Tag<'_>> {
    let key = recognize((opt(one_of(":@")), name, opt((char(':'), name))));
    let pair = (key, opt(preceded(char('='), alt((string, expression)))));
    let pair = pair.map(|(key, value): (&str, _)| (key, value.unwrap_or(&key[..0])));
    let attributes =
        many_m_n(0, 64, preceded(multispace1, alt((pair, expression.map(|spread| ("", spread))))));
    let inside = (opt(char('/')), name, attributes, multispace0, opt(char('/')));
    let whole = delimited(char('<'), inside, char('>')).map(|(end, name, attributes, _, empty)| Tag {
        name,
        is_end: end.is_some(),
        is_empty: empty.is_some(),
        attributes,
    });
    within(LONGEST, input, whole)
}

/// `import Tabs from '@theme/Tabs';` or `export const year = 2026;`, to the end of its last line.
pub(crate) fn module_statement(input: &str) -> Parsed<'_, &str> {
    let statement = |input| {
        code(input, |before, rest| {
            let goes_on = || before.trim_end().ends_with(['=', '>', ',']) || rest.starts_with("\n ");
            rest.is_empty() || rest.starts_with("\n\n") || rest.starts_with('\n') && !goes_on()
        })
    };
    let names_module = |code: &str| {
        let (_, module) = code.rsplit_once(" from ").unwrap_or(("", code));
        string(module.trim_start()).is_ok_and(|(rest, _)| rest.trim().is_empty() || rest.starts_with(';'))
    };
    let import = (tag("import"), space1, verify(statement, names_module));
    let declared = (
        alt((tag("const"), tag("let"), tag("var"))),
        space1,
        alt((name, expression)),
        multispace0,
        one_of("=:"),
    );
    let function =
        (opt(tag("default ")), opt(tag("async ")), tag("function"), space1, name, multispace0, char('('));
    let default = (tag("default "), alt((recognize(one_of("({")), recognize((name, char(';'))))));
    let exported =
        alt((recognize(declared), recognize(function), recognize(default), tag("{"), tag("* from")));
    let export = (tag("export"), space1, peek(exported), statement);
    within(LONGEST, input, alt((recognize(import), recognize(export))))
}
