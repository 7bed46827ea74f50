//! Blocks whose lines are kept as written: fenced code, indented code and raw HTML.

use super::line::{Line, TAB};
use super::{Leaf, Parser, Started, Step};
use crate::document::classes::RAW_TEX;
use crate::document::store::{BlockTag, NONE, Run, RunKind, Span, Text, Verbatim, push};
use crate::grammar::attributes::{attribute_list, fence_info};
use crate::grammar::escape::unescape;
use crate::grammar::html::{Enclosed, bare_tag};
use crate::grammar::markers::{self, Fence, HtmlEnd};
use crate::grammar::mdx::jsx_tag;
use crate::grammar::site::code_tag;

#[derive(Clone, Copy)]
enum Kind {
    Fenced {
        fence: Fence,
        indent: usize,
        info: Span,
        title: Option<Span>,
        id: Option<Span>,
    },
    /// Holds the pieces that are sure to stay: trailing blank lines are not part of the code.
    Indented {
        kept: usize,
    },
    /// Between template tags, which stay as they are written.
    Tagged {
        closer: &'static str,
        language: Span,
    },
    Html(HtmlEnd),
    /// Raw TeX through the line that ends at `end`. Macros are given to the formulas.
    Tex {
        end: usize,
        is_macro: bool,
    },
}

/// An open verbatim block.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    kind: Kind,
    span: Span,
    first_piece: usize,
}

impl Lines {
    pub fn is_indented(&self) -> bool {
        matches!(self.kind, Kind::Indented { .. })
    }
}

impl<'a> Parser<'a> {
    fn open_verbatim(&mut self, kind: Kind, line: &Line) -> Step {
        self.begin_block()?;
        self.leaf = Leaf::Verbatim(Lines { kind, span: line.span(), first_piece: self.tree.pieces.len() });
        Ok(())
    }

    pub(super) fn start_indented_code(&mut self, line: Line<'a>) -> Step {
        self.open_verbatim(Kind::Indented { kept: 0 }, &line)?;
        self.continue_verbatim(line);
        Ok(())
    }

    pub(super) fn open_tex(&mut self, line: &Line<'a>, end: usize, is_macro: bool) -> Step<Started> {
        self.open_verbatim(Kind::Tex { end, is_macro }, line)?;
        self.continue_verbatim(*line);
        Ok(Started::Leaf)
    }

    pub(super) fn start_fence(&mut self, line: &mut Line<'a>) -> Step<Started> {
        match markers::opening_fence(line.rest()) {
            Ok((_, (_, info))) if self.rules.backtick_quotes && info.trim_end().ends_with("''") => {
                Ok(Started::Nothing)
            }
            Ok((_, (mut fence, info))) if self.rules.fences => {
                fence.length = fence.length.min(self.rules.longest_fence);
                let list = self.rules.spans.then(|| attribute_list(info.trim_ascii()).ok()).flatten();
                let id =
                    list.as_ref().and_then(|(_, list)| list.get("id")).map(|id| Span::within(self.text, id));
                let has_info = self.rules.fence_titles
                    && !(self.rules.raw_source && info.trim_ascii().starts_with("{="));
                let (word, title) = match has_info.then(|| fence_info(info)) {
                    _ if let Some((_, list)) = list.filter(|(_, list)| list.is_unmistakable) => {
                        let title =
                            ["caption", "lst-cap", "filename", "title"].iter().find_map(|key| list.get(key));
                        (list.classes().next().unwrap_or(&info[..0]), title)
                    }
                    Some(Ok((_, info))) => (info.language, info.title),
                    _ => (info.split_ascii_whitespace().next().unwrap_or(&info[..0]), None),
                };
                let (info, title) =
                    (Span::within(self.text, word), title.map(|title| Span::within(self.text, title)));
                self.open_verbatim(Kind::Fenced { fence, indent: line.indent(), info, title, id }, line)?;
                Ok(Started::Leaf)
            }
            _ => Ok(Started::Nothing),
        }
    }

    pub(super) fn start_tagged_code(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Some(Ok((_, (closer, language)))) = self.rules.template_tags.then(|| code_tag(line.rest()))
        else {
            return Ok(Started::Nothing);
        };
        self.open_verbatim(Kind::Tagged { closer, language: Span::within(self.text, language) }, line)?;
        self.continue_verbatim(*line);
        Ok(Started::Leaf)
    }

    pub(super) fn start_html(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Ok((rest, mut end)) = markers::html_start(line.rest(), self.in_paragraph()) else {
            return Ok(Started::Nothing);
        };
        // `<Link>` is not HTML's `<link>`.
        if self.rules.components && jsx_tag(line.rest()).is_ok_and(|(_, tag)| tag.is_component()) {
            return Ok(Started::Nothing);
        }
        if self.rules.tags_can_be_words
            && let Ok((after, tag)) = bare_tag(line.rest())
        {
            let names = self.tag_names();
            // `<title> is the name` opens a sentence, but `<table><tr>` a table.
            let has_words = !tag.is_end && after.trim_start().starts_with(|next: char| next != '<');
            if names.is_word_among_tags(&tag, "") || has_words && names.is_word(&tag, "") {
                return Ok(Started::Nothing);
            }
        }
        if end == HtmlEnd::Closer(Enclosed::Comment) && self.rules.comments_can_fail {
            if rest.trim_ascii().is_empty() {
                end = HtmlEnd::CommentAtLineEnd;
            } else if !self.comment_closes(line.content) {
                return Ok(Started::Nothing);
            }
        }
        // `<div markdown>` asks for its content to be read.
        let is_wrapper = || {
            let name = line.rest()[1..].trim_start_matches('/');
            ["div", "center", "section", "aside", "br"].iter().any(|known| name.starts_with(known))
        };
        if (self.rules.boxes && line.rest().contains(" markdown")
            || self.rules.markdown_in_html && is_wrapper())
            && end == HtmlEnd::BlankLine
            && line.rest().trim_end().ends_with('>')
        {
            end = HtmlEnd::SameLine;
        }
        self.open_verbatim(Kind::Html(end), line)?;
        self.continue_verbatim(*line);
        Ok(Started::Leaf)
    }

    /// Whether the comment that opens at `start` has a closer, and not in the line after a blank one.
    fn comment_closes(&mut self, start: usize) -> bool {
        if start < self.unclosed_comments {
            return false;
        }
        let rest = &self.text[start..];
        let closer = memchr::memmem::find(rest.as_bytes(), b"-->");
        self.depend_on(closer.map_or(usize::MAX, |closer| start + closer + "-->".len()));
        let line_above = closer.map(|closer| rest[..closer].rsplit('\n').nth(1).unwrap_or("<!--"));
        let closes = line_above.is_some_and(|line| !line.trim_matches([' ', '\t', '>']).is_empty());
        if !closes {
            self.unclosed_comments = start + closer.unwrap_or(rest.len());
        }
        closes
    }

    /// Gives `line` to the open verbatim block, and says whether that has used it up.
    #[inline]
    pub(super) fn continue_verbatim(&mut self, mut line: Line<'a>) -> bool {
        let Leaf::Verbatim(mut lines) = self.leaf else { return false };
        let mut is_last = false;
        match &mut lines.kind {
            Kind::Fenced { fence, indent, .. } => {
                let margin = if self.top().indents_code { 0 } else { *indent };
                is_last = line.first() == fence.mark
                    && line.indent() < margin + TAB
                    && markers::closing_fence(line.rest(), *fence).is_ok();
                if !is_last {
                    line.skip_indent(*indent);
                    self.add_piece(line, lines.first_piece);
                }
            }
            Kind::Indented { kept } if line.is_blank() || line.indent() >= TAB => {
                line.skip_indent(TAB);
                self.add_piece(line, usize::MAX);
                if line.is_blank() {
                    return false;
                }
                *kept = self.tree.pieces.len();
            }
            Kind::Indented { .. } => return false,
            Kind::Tagged { closer, .. } => {
                is_last = line.rest().contains(*closer);
                self.add_piece(line, lines.first_piece);
            }
            Kind::Tex { end, .. } => {
                is_last = line.end >= *end;
                self.add_piece(line, lines.first_piece);
            }
            Kind::Html(HtmlEnd::BlankLine) if line.is_blank() => return false,
            Kind::Html(HtmlEnd::BlankLine)
                if line.content > lines.span.start as usize && self.leaves_html(&line) =>
            {
                return false;
            }
            Kind::Html(end) => {
                is_last = end.is_met_in(line.rest());
                self.add_piece(line, lines.first_piece);
            }
        }
        lines.span.end = line.end as u32;
        self.leaf = Leaf::Verbatim(lines);
        if is_last {
            self.leaf = Leaf::None;
            self.close_verbatim(lines);
        }
        true
    }

    /// Keeps the rest of `line`, as part of the last piece if that is at `joinable` or later.
    #[inline]
    fn add_piece(&mut self, line: Line<'a>, joinable: usize) {
        let tree = &mut self.tree;
        if line.spare > 0 {
            tree.pieces.push(tree.arena.store(&"   "[..line.spare]));
        }
        let has_end = self.text.as_bytes().get(line.end) == Some(&b'\n');
        let span = Span::new(line.at, line.end + usize::from(has_end));
        if !tree.pieces.get_mut(joinable..).and_then(<[_]>::last_mut).is_some_and(|last| last.absorb(span)) {
            tree.pieces.push(Text::source(span));
        }
        if !has_end && self.rules.completes_last_line {
            tree.pieces.push(tree.arena.store("\n"));
        }
    }

    pub(super) fn close_verbatim(&mut self, Lines { kind, span, first_piece }: Lines) {
        if let Kind::Indented { kept } = kind {
            self.tree.pieces.truncate(kept);
        }
        let pieces = Span::new(first_piece, self.tree.pieces.len());
        let index = push(&mut self.tree.verbatims, Verbatim { info: Text::default(), pieces });
        let holder = match kind {
            Kind::Fenced { info, title, .. } => {
                self.box_of_code(self.slice(info), title.map(|title| self.slice(title)), span)
            }
            _ => None,
        };
        if let Kind::Fenced { id: Some(id), .. } = kind {
            let parent = holder.unwrap_or(self.top().block);
            self.add_anchor(id, parent);
        }
        let (tag, run) = match kind {
            Kind::Fenced { info, .. } => self.fenced_block(index, info, span),
            Kind::Tagged { language, .. } => self.fenced_block(index, language, span),
            Kind::Indented { .. } => (BlockTag::Code(index), NONE),
            Kind::Html(_) => (BlockTag::Html(index), NONE),
            Kind::Tex { is_macro: true, .. } => {
                (BlockTag::Paragraph, push(&mut self.tree.runs, Run::new(span, RunKind::Math(index))))
            }
            Kind::Tex { .. } => {
                self.tree.verbatims[index as usize].info = self.tree.arena.store(RAW_TEX);
                (BlockTag::Raw(index), NONE)
            }
        };
        match holder {
            Some(holder) => {
                self.tree.add(tag, span, holder, run);
                self.tree.close(holder, span.end);
            }
            None => drop(self.add(tag, span, run)),
        }
    }

    /// The word after a fence makes it code, raw source or a formula.
    fn fenced_block(&mut self, index: u32, info: Span, span: Span) -> (BlockTag, u32) {
        let word = self.slice(info);
        if word == "math" && self.rules.math {
            return (BlockTag::Paragraph, push(&mut self.tree.runs, Run::new(span, RunKind::Math(index))));
        }
        let format =
            word.strip_prefix("{=").and_then(|rest| rest.strip_suffix('}')).filter(|_| self.rules.raw_source);
        self.tree.verbatims[index as usize].info = match format {
            Some(format) => Text::source(Span::within(self.text, format)),
            None if word.contains(['\\', '&']) => self.tree.arena.store(&unescape(word)),
            None => Text::source(info),
        };
        (if format.is_some() { BlockTag::Raw(index) } else { BlockTag::Code(index) }, NONE)
    }
}
