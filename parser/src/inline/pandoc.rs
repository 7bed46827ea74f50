//! What Pandoc's Markdown has in its prose: citations, spans, the labels of formulas, and line blocks.

use super::brackets::{Bracket, Kind};
use super::scanner::{Action, Scanner};
use crate::document::Attributes;
use crate::document::Change;
use crate::document::classes::SMALL_CAPS;
use crate::document::store::{InlineTag, Pairs, push};
use crate::grammar::attributes::{AttributeList, attribute_list};
use crate::grammar::citation::{citation, key, may_follow};
use crate::grammar::link;

/// The name by which references know what has these attributes.
fn label<'a>(list: &AttributeList<'a>) -> Option<&'a str> {
    list.get("id").or(list.get("label"))
}

impl<'s> Scanner<'s, '_> {
    /// A citation or a cross-reference. Which it is, and what it reads as, is decided when all are known.
    pub(super) fn cited_works(&mut self, at: usize) -> Option<usize> {
        let text = self.rules.citations.then_some(self.text)?;
        let is_bracketed = self.byte(at) == Some(b'[');
        let (rest, _) =
            (is_bracketed || may_follow(self.before(at))).then(|| citation(&text[at..]).ok())??;
        // With no works to cite, `@ann` is a person, and takes no locator.
        let is_person = !is_bracketed && self.context.metadata.get("bibliography").is_none();
        let end = self.offset_of(if is_person { key(&text[at..]).ok()?.0 } else { rest });
        if is_bracketed
            && (self.is_link(&text[at + 1..end - 1])
                || link::label(rest).is_ok_and(|(_, it)| self.is_link(it)))
        {
            return None;
        }
        let written = self.keep_indexed(&text[at..end]);
        Some(self.leaf(at..end, InlineTag::Citation(written)))
    }

    /// In the text of a link, `@alder` is someone's name.
    pub(super) fn forget_citations(&mut self, from: usize) {
        for token in &mut self.stacks.tokens[from..] {
            if let Action::Leaf(InlineTag::Citation(written)) = token.action {
                token.action = Action::Leaf(InlineTag::Stored(written));
            }
        }
    }

    /// `[words]{.class}`
    pub(super) fn close_span(&mut self, bracket: Bracket, at: usize) -> Option<usize> {
        let is_read = self.rules.spans && bracket.kind == Kind::Link;
        let (rest, list) = is_read.then(|| attribute_list(&self.text[at + 1..]).ok())??;
        let mut pairs = Pairs::new();
        list.add_to(&mut pairs);
        let attributes = Attributes::of(Some(&pairs));
        let has = |names: &[&str]| attributes.classes().any(|class| names.contains(&class));
        let tag = match () {
            _ if has(&["underline", "ul"]) => InlineTag::Underline,
            _ if has(&["mark"]) => InlineTag::Change(Change::Highlight),
            _ if has(&[SMALL_CAPS, "sc"]) || attributes.style("font-variant") == Some("small-caps") => {
                self.small_caps()
            }
            _ => InlineTag::Span(push(&mut self.output.builder.chunk.attributes, pairs)),
        };
        self.pair_delimiters(bracket.delimiters);
        self.stacks.tokens[bracket.token].action = Action::Open(tag);
        self.token(at..at + 1, Action::Close);
        let anchor = label(&list).map(|id| Action::Leaf(InlineTag::Anchor(self.keep_indexed(id))));
        Some(self.token(at + 1..self.offset_of(rest), anchor.unwrap_or(Action::Skip)))
    }

    pub(super) fn small_caps(&mut self) -> InlineTag {
        let pairs = vec![("class".into(), SMALL_CAPS.into())];
        InlineTag::Span(push(&mut self.output.builder.chunk.attributes, pairs))
    }

    /// The label of the displayed formula that ends at `end`, or of a span around it, and where to go on.
    pub(super) fn formula_label(&self, end: usize) -> Option<(&'s str, usize)> {
        let after = &self.rules.spans.then_some(self.text)?[end..];
        let in_span = after.strip_prefix(']');
        let (rest, list) = attribute_list(in_span.unwrap_or(after.trim_ascii_start())).ok()?;
        Some((label(&list)?, if in_span.is_some() { end } else { self.offset_of(rest) }))
    }

    /// Takes the bar that opens a line of a line block at `at`, and keeps the indent after it.
    pub(super) fn verse_line(&mut self, at: usize) -> usize {
        let start = at + 1 + usize::from(self.byte(at + 1) == Some(b' '));
        let end = self.offset_of(self.text[start..].trim_start_matches(' '));
        let indent = self.output.builder.chunk.store(&"\u{a0}".repeat(end - start));
        self.token(at..end, if end > start { Action::Leaf(InlineTag::Stored(indent)) } else { Action::Skip })
    }

    pub(super) fn is_verse(&self) -> bool {
        self.rules.line_blocks
            && !self.in_cell
            && (self.text.starts_with("| ") || self.text.starts_with("|\n"))
    }
}
