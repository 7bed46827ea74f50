//! The block pass: one walk over the lines, with a stack of open containers.

mod boxes;
mod captions;
mod container;
mod divs;
mod drawn;
mod line;
mod lists;
mod mdx;
mod note;
mod paragraph;
mod seam;
mod site;
mod table;
mod terms;
mod tex;
mod verbatim;

pub(crate) use paragraph::without_gaps;
pub(crate) use seam::{Blocks, parse_part};
pub(crate) use tex::opening_lists;

use std::cell::Cell;
use std::ops::Range;
use std::sync::OnceLock;

use crate::document::store::{BlockTag, NONE, Span, Tree};
use crate::error::Exceeded;
use crate::grammar::{habits, link, markers};
use crate::raw_html::TagNames;
use crate::rules::Rules;
use container::{Container, Open};
use line::{Line, TAB};
use mdx::Mdx;
use paragraph::Paragraph;
use table::Table;
use verbatim::Lines;

type Step<T = ()> = Result<T, Exceeded>;

/// The block that is taking lines. It joins the tree when it closes.
#[derive(Default)]
enum Leaf {
    #[default]
    None,
    Paragraph(Paragraph),
    Verbatim(Lines),
    Table(Table),
}

/// What a recogniser did with a line.
enum Started {
    Nothing,
    /// It opened a container or took the start of the line, and the rest is still to be read.
    Container,
    /// It used the whole line.
    Leaf,
}

struct Parser<'a> {
    text: &'a str,
    rules: &'a Rules,
    tree: Tree,
    /// The document itself, then each open container.
    open: Vec<Open>,
    /// How many of `open` the current line continues.
    matched: usize,
    leaf: Leaf,
    /// The lines of the latest paragraph.
    lines: Vec<Span>,
    /// The blank lines directly above, and how many containers enclose their innermost quote.
    blanks: usize,
    blank_depth: usize,
    /// The end of the last line that had content.
    last_end: u32,
    /// No comment that starts before this offset closes in a way that counts.
    unclosed_comments: usize,
    /// Once a tag needs its partner looked for.
    tag_names: &'a OnceLock<TagNames>,
    /// Where reading goes on, after a construct that has taken later lines too.
    resume_at: usize,
    /// The environments of TeX for which no end was found.
    unclosed_environments: Vec<&'a str>,
    /// In the cell of a drawn table, whose lines are parts of the text's, nothing can look ahead.
    in_cell: bool,
    /// How many `(@)` items there have been.
    examples: u32,
    mdx: Mdx<'a>,
    padding: usize,
    /// How far the text has been looked at, where that is past the line.
    reach: Cell<usize>,
    scratch: String,
}

/// Parses `text` from `start` on.
pub(crate) fn parse(text: &str, start: usize, rules: &Rules) -> Step<Tree> {
    let tag_names = OnceLock::new();
    let mut parser = Parser::new(text, rules, &tag_names);
    parser.read_lines(start..text.len())?;
    parser.close_all().map(|()| parser.tree)
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, rules: &'a Rules, tag_names: &'a OnceLock<TagNames>) -> Self {
        Self {
            text,
            rules,
            tree: Tree::default(),
            open: vec![Open { indents_code: rules.indented_code, ..Open::ROOT }],
            matched: 1,
            leaf: Leaf::None,
            lines: Vec::new(),
            blanks: 0,
            blank_depth: 0,
            last_end: 0,
            unclosed_comments: 0,
            tag_names,
            resume_at: 0,
            unclosed_environments: Vec::new(),
            in_cell: false,
            examples: 0,
            mdx: Mdx::default(),
            padding: 0,
            reach: Cell::new(0),
            scratch: String::new(),
        }
    }

    fn read_lines(&mut self, Range { start, end }: Range<usize>) -> Step {
        let (text, mut from) = (self.text, start);
        let part = &text.as_bytes()[start..end];
        let unterminated = part.last().is_some_and(|&last| last != b'\n').then_some(part.len());
        for end in memchr::memchr_iter(b'\n', part).chain(unterminated).map(|end| start + end) {
            match self.resume_at {
                at if at <= from => self.read(Line::new(text, from, end))?,
                at if at <= end => {
                    self.start_blocks(Line::after_blanks(text, at, end))?;
                    self.last_end = end as u32;
                }
                _ => {}
            }
            from = end + 1;
        }
        Ok(())
    }

    fn close_all(&mut self) -> Step {
        self.matched = 1;
        self.close_unmatched()
    }

    fn tag_names(&self) -> &'a TagNames {
        self.tag_names.get_or_init(|| TagNames::of(self.text))
    }

    #[inline]
    fn read(&mut self, mut line: Line<'a>) -> Step {
        // One more blank line changes nothing, however many items are open.
        if line.is_blank() && self.blanks > 0 && self.blank_depth == 0 && matches!(self.leaf, Leaf::None) {
            self.blanks += 1;
            return Ok(());
        }
        self.match_containers(&mut line);
        let continues = self.matched == self.open.len();
        if !(continues && self.continue_verbatim(line)) {
            if line.is_blank() {
                return self.blank_line();
            }
            self.start_blocks(line)?;
        }
        (self.blanks, self.last_end) = (0, line.end as u32);
        Ok(())
    }

    fn blank_line(&mut self) -> Step {
        let stays_open = match &self.leaf {
            Leaf::Verbatim(lines) => lines.is_indented(),
            Leaf::Table(table) => table.takes_more_bodies() && self.blanks == 0,
            Leaf::None | Leaf::Paragraph(_) => false,
        };
        if !stays_open || self.matched < self.open.len() {
            self.close_unmatched()?;
        }
        self.blanks += 1;
        self.blank_depth =
            self.open.iter().rposition(|open| matches!(open.kind, Container::Quote)).unwrap_or(0);
        Ok(())
    }

    fn start_blocks(&mut self, mut line: Line<'a>) -> Step {
        while !line.is_blank() {
            let is_indented = line.indent() >= TAB && self.open[self.matched - 1].indents_code;
            if is_indented && !self.in_paragraph() {
                return self.start_indented_code(line);
            }
            let is_word =
                line.first().is_ascii_alphabetic() && !self.rules.components && !self.rules.lettered_lists;
            let is_plain = is_indented || is_word || self.in_display_math();
            match if is_plain { Started::Nothing } else { self.start_block(&mut line)? } {
                Started::Container => {}
                Started::Leaf => return Ok(()),
                Started::Nothing if self.continue_table(line)? => return Ok(()),
                Started::Nothing if self.rules.components => {
                    return self.add_text(line).and_then(|()| self.close_components_after(line));
                }
                Started::Nothing => return self.add_text(line),
            }
        }
        Ok(())
    }

    /// Tries, in order of precedence, each block that can start with the line's first byte.
    fn start_block(&mut self, line: &mut Line<'a>) -> Step<Started> {
        type Recogniser<'a> = fn(&mut Parser<'a>, &mut Line<'a>) -> Step<Started>;
        let recognisers: &[Recogniser<'a>] = match line.first() {
            b'>' => &[Self::start_quote],
            b'#' => &[Self::start_atx_heading, Self::start_lettered_item],
            b'`' => &[Self::start_wrapper, Self::start_fence],
            b'~' => &[Self::start_wrapper, Self::start_fence, Self::start_definition],
            b'<' => &[Self::start_component, Self::start_works, Self::start_html],
            b'-' => &[
                Self::start_metadata,
                Self::start_drawn_table,
                Self::start_underline,
                Self::start_rule,
                Self::start_contents_item,
                Self::start_item,
                Self::start_table,
            ],
            b'=' => &[Self::start_underline, Self::start_rule, Self::start_table, Self::start_tab],
            b'*' | b'_' => {
                &[Self::start_rule, Self::start_abbreviation, Self::start_contents_item, Self::start_item]
            }
            b'+' => &[Self::start_drawn_table, Self::start_contents_item, Self::start_item],
            b'0'..=b'9' => &[Self::start_contents_item, Self::start_item],
            b':' => &[Self::start_container, Self::start_division, Self::start_table, Self::start_definition],
            b'|' | b'.' => &[Self::start_table],
            b'[' => &[Self::start_contents_word, Self::start_note],
            b'{' => {
                &[Self::start_contents, Self::start_comment, Self::start_attributes, Self::start_tagged_code]
            }
            b'/' => &[Self::start_slashed],
            b'!' | b'?' => &[Self::start_admonition],
            b'i' | b'e' => &[Self::start_statement, Self::start_lettered_item],
            b'a'..=b'z' | b'A'..=b'Z' => &[Self::start_lettered_item],
            b'(' => &[Self::start_example, Self::start_lettered_item],
            b'\\' => &[Self::start_tex, Self::start_page_break],
            _ => &[],
        };
        for recognise in recognisers {
            match recognise(self, line)? {
                Started::Nothing => {}
                started => return Ok(started),
            }
        }
        Ok(Started::Nothing)
    }

    fn start_rule(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let rest = line.rest();
        let is_equals =
            self.rules.equals_make_a_rule && rest.starts_with("===") && markers::underline(rest).is_ok();
        if !is_equals && markers::thematic_break(rest).is_err() {
            return Ok(Started::Nothing);
        }
        self.add_line(BlockTag::Rule, line)
    }

    fn start_contents(&mut self, line: &mut Line<'a>) -> Step<Started> {
        match markers::contents_marker(line.rest()) {
            Ok((_, (top, last))) if self.rules.contents_marker && !self.in_paragraph() => {
                self.add_line(BlockTag::Contents { top, last }, line)
            }
            _ => Ok(Started::Nothing),
        }
    }

    fn start_contents_word(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let is_link = self.rules.wiki_links && line.rest().starts_with("[[");
        match self.rules.contents_word
            && !is_link
            && !self.in_paragraph()
            && habits::contents_word(line.rest()).is_ok()
        {
            true => self.add_line(BlockTag::Contents { top: 1, last: 6 }, line),
            false => Ok(Started::Nothing),
        }
    }

    fn start_page_break(&mut self, line: &mut Line<'a>) -> Step<Started> {
        match self.rules.page_breaks && markers::page_break(line.rest()).is_ok() {
            true => self.add_line(BlockTag::PageBreak, line),
            false => Ok(Started::Nothing),
        }
    }

    fn add_line(&mut self, tag: BlockTag, line: &Line<'a>) -> Step<Started> {
        self.begin_block()?;
        self.add(tag, line.span(), NONE);
        Ok(Started::Leaf)
    }

    fn close_leaf(&mut self) -> Step {
        match std::mem::take(&mut self.leaf) {
            Leaf::None => {}
            Leaf::Paragraph(_) => self.close_paragraph(),
            Leaf::Verbatim(lines) => self.close_verbatim(lines),
            Leaf::Table(table) => self.close_table(table)?,
        }
        Ok(())
    }

    /// Whether a paragraph is open, though perhaps in a container that this line has left.
    #[inline]
    fn in_paragraph(&self) -> bool {
        matches!(self.leaf, Leaf::Paragraph(_))
    }

    /// Whether this line is more of the paragraph above, whatever marker it opens with.
    fn runs_on(&self) -> bool {
        self.rules.blocks_need_a_blank
            && self.continues_paragraph()
            && self.lines.last().is_some_and(|&last| link::definition(self.slice(last), self.rules).is_err())
    }

    /// Whether this line would continue a paragraph without being lazy.
    fn continues_paragraph(&self) -> bool {
        self.in_paragraph() && self.matched == self.open.len()
    }

    #[inline]
    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }
}
