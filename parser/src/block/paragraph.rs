//! Paragraphs, and what they can turn out to be: link definitions and headings.

use super::container::Container;
use super::line::Line;
use super::{Leaf, Parser, Started, Step};
use crate::Diagnostic;
use crate::document::Target;
use crate::document::store::{BlockTag, HeadingData, Run, RunKind, Span, push};
use crate::grammar::attributes::split_heading;
use crate::grammar::habits::{ENVIRONMENT_ENDS, environment_opener};
use crate::grammar::{BLANKS, link, markers};

/// An open paragraph. Its lines are in [`Parser::lines`].
#[derive(Clone, Copy)]
pub(super) struct Paragraph {
    /// The list that the blank line above this paragraph made loose.
    pub loosened: Option<u32>,
    /// What closes the display formula that the paragraph is in the middle of.
    math_closer: Option<&'static str>,
}

/// The text of `span` with each of its `gaps` turned to a line end and spaces, so that offsets stay as they are.
pub(crate) fn without_gaps<'a>(
    text: &str,
    span: Span,
    gaps: impl Iterator<Item = Span>,
    into: &'a mut String,
) -> &'a str {
    into.clear();
    let mut from = span.start as usize;
    for gap in gaps {
        into.push_str(&text[from..gap.start as usize]);
        into.push('\n');
        into.extend(std::iter::repeat_n(' ', gap.len() - 1));
        from = gap.end as usize;
    }
    into.push_str(&text[from..span.end as usize]);
    into
}

fn gaps(lines: &[Span]) -> impl Iterator<Item = Span> {
    lines.windows(2).map(|pair| Span { start: pair[0].end, end: pair[1].start })
}

impl<'a> Parser<'a> {
    /// Adds a line to the open paragraph, lazily if need be, or starts one with it.
    #[inline]
    pub(super) fn add_text(&mut self, line: Line<'a>) -> Step {
        let paragraph = match self.leaf {
            Leaf::Paragraph(paragraph) => paragraph,
            _ => {
                let loosened = self.begin_block()?;
                self.lines.clear();
                Paragraph { loosened, math_closer: None }
            }
        };
        let math_closer = match paragraph.math_closer {
            Some(closer) => Some(closer).filter(|closer| !line.rest().contains(closer)),
            None => self.math_closer_for(line),
        };
        self.leaf = Leaf::Paragraph(Paragraph { math_closer, ..paragraph });
        self.lines.push(line.span());
        Ok(())
    }

    /// What will close the display formula that `line` opens, if it is nothing but an opener.
    #[inline]
    fn math_closer_for(&self, line: Line) -> Option<&'static str> {
        // The same sign closes a formula that was opened in the middle of an earlier line.
        let is_closer = || {
            let above = self.lines.iter().rev().map(|&line| self.slice(line).trim_ascii());
            above.take_while(|&line| line != "$$").flat_map(|line| line.matches("$$")).count() % 2 == 1
        };
        match line.rest().trim_ascii_end() {
            "$$" if self.rules.math && !is_closer() => Some("$$"),
            r"\\[" if self.rules.bracket_math => Some(r"\\]"),
            r"\[" if self.rules.tex_delimiters => Some(r"\]"),
            rest if self.rules.tex_delimiters && rest.starts_with('\\') => {
                let (_, (kind, _)) = environment_opener(rest).ok()?;
                Some(ENVIRONMENT_ENDS[kind]).filter(|closer| !rest.contains(closer))
            }
            _ => None,
        }
    }

    /// In a formula, a line that starts with `-` or `=` is not a list or a heading.
    #[inline]
    pub(super) fn in_display_math(&self) -> bool {
        matches!(self.leaf, Leaf::Paragraph(Paragraph { math_closer: Some(_), .. }))
            && self.continues_paragraph()
    }

    pub(super) fn close_paragraph(&mut self) {
        self.take_definitions();
        if let Some(span) = self.paragraph_span() {
            let run = self.add_run(span);
            if !self.add_caption_below(span, run) {
                self.add(BlockTag::Paragraph, span, run);
            }
        }
    }

    pub(super) fn paragraph_span(&self) -> Option<Span> {
        let span = Span { start: self.lines.first()?.start, end: self.lines.last()?.end };
        Some(Span::within(self.text, self.slice(span).trim_end_matches(BLANKS)))
    }

    /// Adds the run for `span`, which lies within the paragraph's lines.
    pub(super) fn add_run(&mut self, span: Span) -> u32 {
        if self.in_cell && self.lines.len() > 1 {
            let slices = push(&mut self.tree.slices, gaps(&self.lines).collect());
            return push(&mut self.tree.runs, Run::new(span, RunKind::Sliced(slices)));
        }
        let is_quoted =
            self.lines.len() > 1 && self.open.iter().any(|open| matches!(open.kind, Container::Quote));
        if is_quoted {
            self.tree.gaps.extend(gaps(&self.lines).filter(|gap| gap.end <= span.end));
        }
        push(&mut self.tree.runs, Run::new(span, if is_quoted { RunKind::Quoted } else { RunKind::Prose }))
    }

    /// Moves the link definitions that open the paragraph out of its lines.
    #[inline]
    pub(super) fn take_definitions(&mut self) {
        if self.lines.first().is_none_or(|first| self.text.as_bytes()[first.start as usize] != b'[') {
            return;
        }
        let Some(span) = self.paragraph_span() else { return };
        let whole = without_gaps(self.text, span, gaps(&self.lines), &mut self.scratch);
        let single_lines = self.rules.definitions_are_single_lines;
        let mut rest = whole;
        while !rest.is_empty() {
            let offset = span.end as usize - rest.len();
            let after = match link::definition(rest, self.rules) {
                Ok((after, (label, written))) if !(single_lines && written.title.contains('\n')) => {
                    self.tree.links.push((label.into(), Target { offset, ..written.into_target() }));
                    after
                }
                found if single_lines && (found.is_ok() || rest.len() < whole.len()) => {
                    let message = "this line runs on from a link definition, and is left out";
                    self.tree.diagnostics.push(Diagnostic::new(offset, message));
                    rest.split_once('\n').map_or("", |(_, after)| after)
                }
                _ => break,
            };
            rest = after.trim_start_matches(BLANKS);
        }
        let kept_from = span.end - rest.len() as u32;
        self.lines.retain(|line| line.start >= kept_from);
    }

    pub(super) fn start_atx_heading(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Ok((_, (level, title))) =
            markers::atx_heading(line.rest(), self.rules.closing_hashes_need_no_space)
        else {
            return Ok(Started::Nothing);
        };
        if self.runs_on() {
            return Ok(Started::Nothing);
        }
        if self.rules.hash_makes_a_rule && line.rest().trim_ascii_end() == "#" {
            return self.add_line(BlockTag::Rule, line);
        }
        self.begin_block()?;
        self.lines.clear();
        self.add_heading(level, Span::within(self.text, title), line.span());
        Ok(Started::Leaf)
    }

    pub(super) fn start_underline(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if self.continues_paragraph()
            && let Ok((_, level)) = markers::underline(line.rest())
        {
            self.take_definitions();
            if let Some(title) = self.paragraph_span() {
                self.leaf = Leaf::None;
                self.add_heading(level, title, Span { end: line.end as u32, ..title });
                return Ok(Started::Leaf);
            }
        }
        Ok(Started::Nothing)
    }

    fn add_heading(&mut self, level: u8, mut title: Span, span: Span) {
        let (mut label, mut attributes) = (None, None);
        if self.rules.cross_references
            && let Some((words, written)) = split_label(self.slice(title))
        {
            (title, label) = (Span::within(self.text, words), Some(Span::within(self.text, written)));
        } else if self.rules.attribute_lists
            && let Some((words, list)) = split_heading(self.slice(title))
        {
            (title, label) =
                (Span::within(self.text, words), list.get("id").map(|id| Span::within(self.text, id)));
            attributes = self.rules.spans.then_some(list);
        }
        let run = self.add_run(title);
        let heading = push(&mut self.tree.headings, HeadingData { level, label, ..HeadingData::default() });
        let block = self.add(BlockTag::Heading(heading), span, run);
        if let Some(list) = attributes {
            self.give_attributes(block, &list);
        }
    }
}

/// Parts `Title [label]`. Brackets pair up as links from the left, so only an odd one is a label.
fn split_label(title: &str) -> Option<(&str, &str)> {
    fn last_bracket(text: &str) -> Option<(&str, &str)> {
        let (before, inside) = text.strip_suffix(']')?.rsplit_once('[')?;
        (!inside.contains(']') && !inside.ends_with('\\')).then_some((before, inside))
    }
    let (before, label) = last_bracket(title)?;
    let (mut start, mut is_odd) = (before, true);
    while let Some((earlier, _)) = last_bracket(start) {
        (start, is_odd) = (earlier, !is_odd);
    }
    let is_other_markup =
        label.starts_with(['^', '#', '?', '>', '%']) || before.ends_with(['!', '\\', ']']) && start == before;
    let words = before.trim_ascii_end();
    // A change log marks a release as in `1.2.0 [YANKED]`.
    let is_release = || {
        words.trim_start_matches(['[', 'v']).starts_with(|first: char| first.is_ascii_digit())
            && label.len() > 3
            && label.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b' ')
    };
    (is_odd
        && !is_other_markup
        && !is_release()
        && !words.is_empty()
        && !label.trim().is_empty()
        && !label.contains('\n'))
    .then_some((words, label))
}
