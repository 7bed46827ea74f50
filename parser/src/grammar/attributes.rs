//! Attribute lists in braces, and the words after a code fence.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_until, take_while1};
use nom::character::complete::{char, multispace0, one_of, space0};
use nom::combinator::{eof, opt, peek, recognize, verify};
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded, terminated};

use super::link::attribute;
use super::{BLANKS, Parsed, within};
use crate::document::classes::UNNUMBERED;
use crate::document::store::Pairs;

const LONGEST: usize = 1000;
const MOST: usize = 32;

/// `{#id .class key=value}` as names and values, with `id` and `class` among the names.
#[derive(Default)]
pub(crate) struct AttributeList<'a> {
    pairs: Vec<(&'a str, &'a str)>,
    /// Whether it opens with `:`, `#` or `.`, as prose in braces hardly does.
    pub is_unmistakable: bool,
}

impl<'a> AttributeList<'a> {
    pub fn of(name: &'a str, value: &'a str) -> Self {
        Self { pairs: vec![(name, value)], is_unmistakable: true }
    }

    pub fn into_pairs(self) -> Vec<(&'a str, &'a str)> {
        self.pairs
    }

    pub fn classes(&self) -> impl Iterator<Item = &'a str> {
        self.pairs.iter().filter(|(name, _)| *name == "class").map(|&(_, class)| class)
    }

    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.pairs.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
    }

    /// Adds the attributes that `pairs` lacks, and every class.
    pub fn add_to(&self, pairs: &mut Pairs) {
        for &(name, value) in &self.pairs {
            match pairs.iter_mut().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
                Some((_, classes)) if name == "class" => classes.extend([" ", value]),
                Some(_) => {}
                None => pairs.push((name.into(), value.into())),
            }
        }
    }
}

fn name(input: &str) -> Parsed<'_, &str> {
    take_while1(|letter: char| letter.is_alphanumeric() || "-_:.".contains(letter)).parse(input)
}

/// `{#id .class key=value}`, or `{: .class }`.
pub(crate) fn attribute_list(input: &str) -> Parsed<'_, AttributeList<'_>> {
    let class =
        verify(name, |class: &str| class.starts_with(|first: char| first.is_alphabetic() || first == '_'));
    let id = preceded(char('#'), name).map(|id| ("id", id));
    let class = preceded(char('.'), class).map(|class| ("class", class));
    let switch = name.map(|name| (name, &name[..0]));
    let minus = (char('-'), peek(one_of(" }"))).map(|_| ("class", UNNUMBERED));
    let item = alt((id, class, minus, |input| attribute(input, Some('}')), switch));
    let items = many_m_n(1, MOST, terminated(item, (opt(char(',')), multispace0)));
    let list = delimited(char('{'), (opt(char(':')), preceded(space0, items)), char('}'));
    // A bare word, such as `download`, counts only beside something else.
    let list =
        verify(list, |(_, pairs): &(_, Vec<(&str, &str)>)| pairs.iter().any(|(_, value)| !value.is_empty()));
    let (rest, (colon, pairs)) = within(LONGEST, input, list)?;
    let is_unmistakable = colon.is_some() || input[1..].trim_start_matches(BLANKS).starts_with(['#', '.']);
    Ok((rest, AttributeList { pairs, is_unmistakable }))
}

/// Parts `Title {#id}` or `Title {/* #id */}` into the title and its attributes.
pub(crate) fn split_heading(title: &str) -> Option<(&str, AttributeList<'_>)> {
    let (words, list) = title.split_at(title.strip_suffix('}')?.rfind('{')?);
    let in_comment = delimited((tag("{/*"), space0, char('#')), name, (space0, tag("*/}")));
    let in_comment = in_comment.map(|id| AttributeList::of("id", id));
    let is_meant = |list: &AttributeList| {
        list.is_unmistakable || words.ends_with(BLANKS) || list.pairs == [("class", UNNUMBERED)]
    };
    let (_, list) = terminated(alt((in_comment, verify(attribute_list, is_meant))), eof).parse(list).ok()?;
    Some((words.trim_end_matches('\\').trim_end_matches(BLANKS), list))
}

/// What a site generator reads after an opening fence.
pub(crate) struct FenceInfo<'a> {
    pub language: &'a str,
    pub title: Option<&'a str>,
}

/// `py title="main.py"`, `{ .py title="main.py" }`, `js{2,4} [main.js]` or `{r setup}`.
pub(crate) fn fence_info(input: &str) -> Parsed<'_, FenceInfo<'_>> {
    let word = take_till(|letter: char| letter.is_whitespace() || "{}[:,".contains(letter));
    let (_, word) = preceded((space0, opt((char('{'), space0, opt(char('.'))))), word).parse(input)?;
    let language = if word.contains('=') { &word[..0] } else { word };
    let named = |key| preceded(take_until(key), |input| attribute(input, Some('}'))).map(|(_, title)| title);
    let opener = recognize((take_till(|letter| letter == '['), char('[')));
    let opener = verify(opener, |before: &str| before.ends_with(" [") && !before.contains('='));
    let bracketed = delimited(opener, take_till1(|letter| letter == ']'), one_of("]"));
    let (rest, title) = opt(alt((named("title="), named("filename="), bracketed))).parse(input)?;
    Ok((rest, FenceInfo { language, title: title.filter(|title| !title.is_empty()) }))
}
