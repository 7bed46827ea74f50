//! What a line starts with. Each parser is given the line after its indent.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while_m_n, take_while1};
use nom::character::complete::{char, one_of, satisfy, space0, space1};
use nom::combinator::{eof, not, opt, peek, recognize, rest, value, verify};
use nom::sequence::{delimited, preceded, terminated};

use super::html::{Enclosed, element_tag, enclosed_start, tag_name};
use super::mention::note_sigil;
use super::{BLANKS, Parsed, mismatch};
use crate::document::Numerals;
use crate::{Alert, NoteKind};

pub(super) fn line_end(input: &str) -> Parsed<'_, &str> {
    preceded(space0, eof).parse(input)
}

pub(super) fn word_end(input: &str) -> Parsed<'_, &str> {
    peek(alt((space1, eof))).parse(input)
}

pub(super) fn run_of<'a>(mark: char) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    take_while1(move |letter| letter == mark)
}

/// `***`, `- - -` or `___`.
pub(crate) fn thematic_break(input: &str) -> Parsed<'_, ()> {
    let (_, mark) = one_of("*-_").parse(input)?;
    let marks = take_while1(|letter| letter == mark || BLANKS.contains(&letter));
    value((), verify(terminated(marks, eof), |marks: &str| marks.matches(mark).count() >= 3)).parse(input)
}

/// `===` or `---` under a heading; gives the level.
pub(crate) fn underline(input: &str) -> Parsed<'_, u8> {
    terminated(alt((value(1, run_of('=')), value(2, run_of('-')))), line_end).parse(input)
}

/// `## Title ##`; gives the level and the title.
pub(crate) fn atx_heading(input: &str, closers_need_no_space: bool) -> Parsed<'_, (u8, &str)> {
    let hashes = terminated(take_while_m_n(1, 6, |letter| letter == '#'), word_end);
    let (end, (hashes, title)) = (hashes, rest).parse(input)?;
    let title = title.trim_matches(BLANKS);
    let open = title.trim_end_matches('#');
    let is_sharp =
        open.len() + 1 == title.len() && open.rsplit([' ', '/']).next().is_some_and(|word| word.len() == 1);
    let is_closed = open.is_empty()
        || open.ends_with(BLANKS)
        || closers_need_no_space && !is_sharp && !open.ends_with('\\');
    Ok((end, (hashes.len() as u8, if is_closed { open.trim_end_matches(BLANKS) } else { title })))
}

#[derive(Clone, Copy)]
pub(crate) struct Fence {
    pub mark: u8,
    pub length: usize,
}

/// ```` ```rust ```` or `~~~`; gives the fence and the text after it.
pub(crate) fn opening_fence(input: &str) -> Parsed<'_, (Fence, &str)> {
    let backticks = (run_of('`'), verify(rest, |info: &str| !info.contains('`')));
    verify(alt((backticks, (run_of('~'), rest))), |(fence, _): &(&str, &str)| fence.len() >= 3)
        .map(|(fence, info)| (Fence { mark: fence.as_bytes()[0], length: fence.len() }, info))
        .parse(input)
}

/// A fence at least as long as `opener`, with nothing after it.
pub(crate) fn closing_fence(input: &str, opener: Fence) -> Parsed<'_, &str> {
    terminated(verify(run_of(opener.mark.into()), |fence: &str| fence.len() >= opener.length), line_end)
        .parse(input)
}

#[derive(Clone, Copy)]
pub(crate) struct ListMarker {
    /// The bullet, or the sign after the number; `(` if there is one on each side.
    pub sign: char,
    pub number: Option<u32>,
    pub numerals: Numerals,
}

/// `-`, `+`, `*`, `1.` or `1)`.
pub(crate) fn list_marker(input: &str) -> Parsed<'_, ListMarker> {
    let numerals = Numerals::Digits;
    let bullet = one_of("-+*").map(|sign| ListMarker { sign, number: None, numerals });
    let digits = take_while_m_n(1, 9, |digit: char| digit.is_ascii_digit());
    let numbered = (digits, one_of(".)")).map(|(digits, sign): (&str, _)| ListMarker {
        sign,
        number: digits.parse().ok(),
        numerals,
    });
    terminated(alt((bullet, numbered)), word_end).parse(input)
}

/// `[ ] ` or `[x] `; gives whether it is ticked. With `any_mark`, so is `[/] `.
pub(crate) fn task_box(input: &str, any_mark: bool) -> Parsed<'_, bool> {
    let mark = satisfy(|mark| " xX".contains(mark) || any_mark && !"[]".contains(mark));
    delimited(char('['), mark, (char(']'), space1)).map(|mark| mark != ' ').parse(input)
}

/// What opens an alert.
pub(crate) struct AlertMarker<'a> {
    pub name: &'a str,
    /// Whether it starts unfolded, if it has a sign that makes it fold.
    pub open: Option<bool>,
    pub title: &'a str,
    /// Whether its type is followed by `|` and words for a style sheet.
    pub has_style: bool,
}

impl AlertMarker<'_> {
    /// Whether it is one that GitHub reads: one of five types, alone on its line.
    pub fn is_plain(&self) -> bool {
        let is_known = Alert::ALL.iter().any(|alert| alert.name().eq_ignore_ascii_case(self.name));
        is_known && self.open.is_none() && self.title.is_empty() && !self.has_style
    }
}

/// The word that names the type of a box.
pub(super) fn type_name(input: &str) -> Parsed<'_, &str> {
    take_while1(|letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_')).parse(input)
}

/// `[!NOTE]`, or `[!faq]- Before you go`. `[!badge](address)` is a link.
pub(crate) fn alert_marker(input: &str) -> Parsed<'_, AlertMarker<'_>> {
    let style = opt(preceded(char('|'), take_till(|letter| letter == ']')));
    let fold = alt((value(true, char('+')), value(false, char('-'))));
    let hashes = opt((space0, run_of('#'), space1));
    let title = preceded((not(one_of("([:")), hashes), rest).map(|title: &str| title.trim_matches(BLANKS));
    (delimited(tag("[!"), (type_name, style), char(']')), opt(fold), title)
        .map(|((name, style), open, title)| AlertMarker { name, open, title, has_style: style.is_some() })
        .parse(input)
}

/// `[^label]:`, `[#key]:`, `[?term]:` or `[>short]:`.
pub(crate) fn note_marker(input: &str) -> Parsed<'_, (NoteKind, &str)> {
    let label = verify(take_till1(|letter| letter == '[' || letter == ']').map(str::trim), |label: &str| {
        !label.is_empty()
    });
    delimited(char('['), (note_sigil, label), tag("]:")).parse(input)
}

/// The `:` or `~` before a definition.
pub(crate) fn definition_marker(input: &str) -> Parsed<'_, char> {
    terminated(one_of(":~"), peek(space1)).parse(input)
}

/// `{{TOC}}`, `{{TOC:2}}` or `{{TOC:2-3}}`; gives the top and the last level.
pub(crate) fn contents_marker(input: &str) -> Parsed<'_, (u8, u8)> {
    let level = || one_of("123456").map(|digit| digit as u8 - b'0');
    let range = (level(), opt(preceded(char('-'), level()))).map(|(top, last)| (top, last.unwrap_or(top)));
    delimited(tag("{{TOC"), opt(preceded(char(':'), range)), (tag("}}"), line_end))
        .map(|levels| levels.unwrap_or((1, 6)))
        .parse(input)
}

/// What ends an HTML block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum HtmlEnd {
    /// The end tag of any of [`RAW_TEXT_TAGS`].
    RawTextTag,
    Closer(Enclosed),
    /// A line that ends with `-->`.
    CommentAtLineEnd,
    BlankLine,
    /// The end of its first line.
    SameLine,
}

const RAW_TEXT_TAGS: [&str; 4] = ["pre", "script", "style", "textarea"];

#[rustfmt::skip]
fn is_block_tag(name: &str) -> bool {
    matches!(
        name,
        "address" | "article" | "aside" | "base" | "basefont" | "blockquote" | "body" | "caption" | "center"
            | "col" | "colgroup" | "dd" | "details" | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset"
            | "figcaption" | "figure" | "footer" | "form" | "frame" | "frameset" | "h1" | "h2" | "h3" | "h4"
            | "h5" | "h6" | "head" | "header" | "hr" | "html" | "iframe" | "legend" | "li" | "link" | "main"
            | "menu" | "menuitem" | "nav" | "noframes" | "ol" | "optgroup" | "option" | "p" | "param"
            | "search" | "section" | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "title"
            | "tr" | "track" | "ul"
    )
}

/// `\newpage`, or another of TeX's commands that end the page, alone on its line.
pub(crate) fn page_break(input: &str) -> Parsed<'_, &str> {
    let name = alt((tag("newpage"), tag("pagebreak"), tag("clearpage"), tag("cleardoublepage")));
    delimited(char('\\'), name, (opt(tag("{}")), line_end)).parse(input)
}

/// The first line of an HTML block. A lone tag of no known kind starts one only after a break.
pub(crate) fn html_start(input: &str, in_paragraph: bool) -> Parsed<'_, HtmlEnd> {
    if let Ok((rest, enclosed)) = enclosed_start(input) {
        return Ok((rest, HtmlEnd::Closer(enclosed)));
    }
    let name_end = alt((word_end, tag(">"), tag("/>")));
    let (rest, (slash, name)) = delimited(char('<'), (opt(char('/')), tag_name), name_end).parse(input)?;
    let name = name.to_ascii_lowercase();
    if slash.is_none() && RAW_TEXT_TAGS.contains(&name.as_str()) {
        Ok((rest, HtmlEnd::RawTextTag))
    } else if is_block_tag(&name) || !in_paragraph && recognize((element_tag, line_end)).parse(input).is_ok()
    {
        Ok((rest, HtmlEnd::BlankLine))
    } else {
        mismatch()
    }
}

impl HtmlEnd {
    /// Whether `line` is the block's last.
    pub fn is_met_in(self, line: &str) -> bool {
        match self {
            Self::RawTextTag => line.split("</").skip(1).any(|after| {
                let name = terminated(tag_name, char('>')).parse(after);
                name.is_ok_and(|(_, name)| RAW_TEXT_TAGS.iter().any(|known| known.eq_ignore_ascii_case(name)))
            }),
            Self::Closer(enclosed) => line.contains(enclosed.closer()),
            Self::CommentAtLineEnd => line.trim_end().ends_with("-->"),
            Self::BlankLine => false,
            Self::SameLine => true,
        }
    }
}
