//! Builds a run's nodes from its paired tokens and the text between them.

use super::Terms;
use super::scanner::{Action, Scanner, Token};
use crate::NoteKind;
use crate::document::store::{InlineTag, Mention, Span, Text, push};
use crate::raw_html::{Spans, Tag};

impl Scanner<'_, '_> {
    pub(super) fn build(&mut self) {
        let mut tokens = std::mem::take(&mut self.stacks.tokens);
        let (mut from, mut spans) = (0, Spans::default());
        let first_node = self.output.builder.chunk.nodes.len();
        for Token { span: local, action } in tokens.drain(..).filter(|token| token.action != Action::Text) {
            if !spans.is_hiding() {
                self.build_text(Span { start: from, end: local.start });
            }
            from = local.end;
            let span = self.in_source(local);
            let builder = &mut self.output.builder;
            match action {
                Action::Open(tag) => builder.open(tag, span),
                Action::Close => builder.close(span.end),
                Action::Element => {
                    if let Some(tag) = Tag::read(&self.text[local.range()]) {
                        spans.add_in_prose(builder, first_node, &tag, span);
                    }
                }
                _ if spans.is_hiding() => {}
                Action::Leaf(tag) => drop(builder.leaf(tag, span)),
                Action::Address { link, trim } => {
                    let inside =
                        Span { start: span.start + u32::from(trim), end: span.end - u32::from(trim) };
                    if trim == 0 && builder.in_link() {
                        builder.leaf(InlineTag::Text, inside);
                    } else {
                        builder.open(InlineTag::Link(link), span);
                        builder.leaf(InlineTag::Text, inside);
                        builder.close(span.end);
                    }
                }
                Action::Text | Action::Skip => {}
            }
        }
        if !spans.is_hiding() {
            self.build_text(Span { start: from, end: self.text.len() as u32 });
        }
        self.output.builder.close_all(self.base + self.text.len() as u32);
        self.stacks.tokens = tokens;
    }

    #[inline]
    fn build_text(&mut self, mut local: Span) {
        if let Some(terms) = self.context.definitions.terms.as_ref().filter(|_| local.start < local.end) {
            local = self.build_terms(terms, local);
        }
        if local.start < local.end {
            let span = self.in_source(local);
            self.output.builder.leaf(InlineTag::Text, span);
        }
    }

    /// Builds the text in `local` through its last term, and returns what is left of it.
    fn build_terms(&mut self, terms: &Terms, mut local: Span) -> Span {
        for (found, kind) in terms.find(self.text, local) {
            let (before, span) = (self.in_source(Span { end: found.start, ..local }), self.in_source(found));
            let builder = &mut self.output.builder;
            // A glossary term is a link, which cannot stand inside another.
            if found.start < local.start || kind == NoteKind::Glossary && builder.in_link() {
                continue;
            }
            if before.len() > 0 {
                builder.leaf(InlineTag::Text, before);
            }
            let term = Text::source(span);
            let mention = Mention {
                kind,
                key: term,
                text: term,
                defines: false,
                textual: false,
                uses: Span::default(),
            };
            let index = push(&mut builder.chunk.mentions, mention);
            builder.leaf(InlineTag::Mention(index), span);
            local.start = found.end;
        }
        local
    }
}
