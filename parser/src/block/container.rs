//! The stack of open containers: quotes, lists, definitions, notes and boxes.

use super::line::{Line, TAB};
use super::{Leaf, Parser, Started, Step};
use crate::Limit;
use crate::document::store::{BlockTag, NONE, Span};
use crate::error::{Exceeded, MAX_NESTING};
use crate::grammar::markers::{self, ListMarker};

#[derive(Clone, Copy)]
pub(super) enum Container {
    Document,
    Quote,
    List(ListMarker),
    DefinitionList,
    /// An item, a definition, a note, an admonition or a tab.
    Indented(Indent),
    /// A set of `===` tabs, which ends as a list does.
    Tabs,
    /// `:::`, which a line of colons ends.
    Fenced {
        colons: usize,
        holds_tabs: bool,
    },
    /// `///`, which as many slashes end.
    Slashed(usize),
    /// Holds its name.
    Component(Span),
}

/// What a line must be indented by to stay in a container.
#[derive(Clone, Copy)]
pub(super) struct Indent {
    /// The column at which the first line's content starts.
    content: usize,
    /// The column at which the second line's content may start instead.
    widest: usize,
    /// The columns that each line loses. Where tab stops count too, the second line decides.
    width: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Open {
    pub kind: Container,
    pub block: u32,
    pub last_child: u32,
    /// Whether it has had any content, if only a link definition.
    pub used: bool,
    /// Its depth, in which a list and its item are one level.
    pub level: usize,
    /// Whether an indent makes code in it.
    pub indents_code: bool,
}

impl Open {
    pub const ROOT: Self = Self {
        kind: Container::Document,
        block: NONE,
        last_child: NONE,
        used: false,
        level: 0,
        indents_code: true,
    };
}

impl Indent {
    /// For the text of a box that `line` opens. The tools ask for four columns, and writers make do with two.
    pub fn below(line: &Line) -> Self {
        Self { content: line.indent() + 2, widest: line.indent() + TAB, width: None }
    }

    /// Consumes the indent if `line` has it.
    fn admit(&mut self, line: &mut Line, by_tab_stop: bool) -> bool {
        let indent = line.indent();
        if indent < if by_tab_stop { self.content.min(TAB) } else { self.content } {
            return false;
        }
        let width = match self.width {
            Some(width) if width <= indent => width,
            None if by_tab_stop && indent.is_multiple_of(TAB) => TAB,
            _ => self.widest.min(indent),
        };
        self.width = Some(width);
        line.skip_indent(width);
        true
    }
}

impl<'a> Parser<'a> {
    /// Consumes the prefix of each open container that `line` continues.
    #[inline]
    pub(super) fn match_containers(&mut self, line: &mut Line) {
        let (by_tab_stop, count) = (self.rules.indents_by_tab_stop, self.open.len());
        let in_fence = matches!(&self.leaf, Leaf::Verbatim(lines) if !lines.is_indented());
        self.matched = 1;
        for open in &mut self.open[1..] {
            match &mut open.kind {
                Container::Quote if (line.indent() < TAB || !open.indents_code) && line.first() == b'>' => {
                    skip_quote_mark(line, by_tab_stop, self.matched + 1 == count && !in_fence);
                }
                Container::Indented(indent) if line.is_blank() && open.used => {
                    line.skip_indent(indent.width.unwrap_or(indent.content));
                }
                Container::Indented(indent) if !line.is_blank() => {
                    if !indent.admit(line, by_tab_stop) {
                        break;
                    }
                }
                Container::Quote | Container::Indented(_) => break,
                Container::Document | Container::List(_) | Container::DefinitionList | Container::Tabs => {}
                Container::Fenced { .. } | Container::Slashed(_) | Container::Component(_) => {}
            }
            self.matched += 1;
        }
    }

    #[inline]
    pub(super) fn top(&mut self) -> &mut Open {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    /// Closes the leaf, and every container that this line did not continue.
    #[inline]
    pub(super) fn close_unmatched(&mut self) -> Step {
        self.close_leaf()?;
        for open in self.open.drain(self.matched..) {
            self.tree.close(open.block, self.last_end);
        }
        Ok(())
    }

    /// Closes the container at `depth`, whose closer is in `line`, and all that it holds.
    pub(super) fn close_at(&mut self, depth: usize, line: &Line) -> Step {
        (self.matched, self.last_end) = (depth, line.end as u32);
        self.close_unmatched()
    }

    /// Makes room for a block that is not an item. Returns the list that this has made loose, if any.
    #[inline]
    pub(super) fn begin_block(&mut self) -> Step<Option<u32>> {
        self.close_unmatched()?;
        if matches!(self.top().kind, Container::List(_) | Container::DefinitionList | Container::Tabs) {
            self.matched -= 1;
            self.close_unmatched()?;
        }
        Ok(self.use_top())
    }

    /// Notes that the innermost container gets a child. After a blank line, that makes its list loose.
    pub(super) fn use_top(&mut self) -> Option<u32> {
        let was_used = std::mem::replace(&mut self.top().used, true);
        let depth = self.open.len() - 1;
        if !was_used || self.blanks == 0 || depth <= self.blank_depth {
            return None;
        }
        let list = match self.open[depth].kind {
            Container::Indented(_) => self.open[depth - 1].block,
            _ => self.open[depth].block,
        };
        self.set_tight(list, false).then_some(list)
    }

    /// Says whether that changed anything.
    pub(super) fn set_tight(&mut self, list: u32, to: bool) -> bool {
        match self.tree.blocks.get_mut(list as usize).map(|block| &mut block.tag) {
            Some(BlockTag::List { tight, .. }) => std::mem::replace(tight, to) != to,
            _ => false,
        }
    }

    /// Adds a block to the innermost container.
    #[inline]
    pub(super) fn add(&mut self, tag: BlockTag, span: Span, run: u32) -> u32 {
        let parent = self.top().block;
        let block = self.tree.add(tag, span, parent, run);
        self.top().last_child = block;
        block
    }

    pub(super) fn push(&mut self, tag: BlockTag, kind: Container, span: Span) -> Step<u32> {
        let is_level = !matches!(kind, Container::List(_) | Container::DefinitionList | Container::Tabs);
        let level = self.top().level + usize::from(is_level);
        if level > MAX_NESTING {
            return Err(Exceeded(Limit::Nesting, span.start as usize));
        }
        // A container that opens on its item's first line is laid out by that line's columns.
        if let Open { kind: Container::Indented(indent), last_child: NONE, .. } = self.top() {
            indent.width = indent.width.or(Some(indent.content));
        }
        let block = self.add(tag, span, NONE);
        let indents_code = self.top().indents_code && !matches!(kind, Container::Component(_));
        self.open.push(Open { kind, block, last_child: NONE, used: false, level, indents_code });
        (self.matched, self.blanks) = (self.open.len(), 0);
        Ok(block)
    }

    /// Opens an indented container whose marker of `length` bytes starts the line.
    pub(super) fn push_indented(&mut self, tag: BlockTag, line: &mut Line, length: usize) -> Step<u32> {
        let (span, marker_end) = (line.span(), line.indent() + length);
        line.skip_marker(length);
        let is_note = matches!(tag, BlockTag::Note(_));
        let starts_with_code = line.indent() > TAB && !self.rules.indents_by_tab_stop && !is_note;
        let gap = if line.is_blank() || starts_with_code { 1 } else { line.indent() };
        line.skip_indent(gap);
        let content = if is_note { TAB } else { marker_end + gap };
        self.push(tag, Container::Indented(Indent { content, widest: content, width: None }), span)
    }

    pub(super) fn start_quote(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if self.runs_on() {
            return Ok(Started::Nothing);
        }
        self.begin_block()?;
        let span = line.span();
        skip_quote_mark(line, self.rules.indents_by_tab_stop, true);
        match markers::alert_marker(line.rest()) {
            Ok((_, marker)) if self.rules.callouts || self.rules.alerts && marker.is_plain() => {
                self.open_alert(&marker, Container::Quote, span).map(|()| Started::Leaf)
            }
            _ => self.push(BlockTag::Quote, Container::Quote, span).map(|_| Started::Container),
        }
    }
}

/// Consumes `>` and the space after it. By tab stops, a whole level of indent keeps that space.
fn skip_quote_mark(line: &mut Line, by_tab_stop: bool, may_start_code: bool) {
    line.skip_marker(1);
    let is_level = line.margin().starts_with('\t') || may_start_code && line.margin() == "    ";
    if !(by_tab_stop && is_level) {
        line.skip_indent(1);
    }
    if by_tab_stop {
        line.restart_columns();
    }
}
