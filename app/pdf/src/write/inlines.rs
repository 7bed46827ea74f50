//! The markup of each kind of inline.

use recto_parser::internal::classes::{SECTION_NUMBER, SMALL_CAPS, UNRESOLVED};
use recto_parser::{Change, Inline, InlineKind, Inlines, Link};
use recto_present::AdjacentMarks;

use super::{MAX_DEPTH, Place, Writer};
use crate::markup::Value::Text;

/// The longest address that Typst takes.
const MAX_ADDRESS: usize = 8000;

impl<'d> Writer<'d> {
    pub(super) fn inlines(&mut self, inlines: Inlines<'d>) {
        let mut marks = AdjacentMarks::default();
        for inline in inlines {
            if marks.needs_comma(inline) && !self.place.in_copy {
                self.out.code("#super[,]");
            }
            self.inline(inline);
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn inline(&mut self, inline: Inline<'d>) {
        self.out.offset = inline.range().start;
        match inline.kind() {
            kind if self.place.in_copy && kind.is_editorial() => {}
            InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
                self.text(text)
            }
            InlineKind::Raw { format: "*", text, .. } => self.text(text),
            InlineKind::Break if self.place.in_copy => self.text(" "),
            InlineKind::Break => {
                self.out.code("#linebreak()");
                self.follows_space = true;
            }
            InlineKind::Code(code) => self.code_span(code),
            InlineKind::Math(math) if math.defines => {}
            InlineKind::Math(math) => {
                if self.place.in_copy {
                    self.wrap("unseen", &[], |this| this.out.words(math.tex, false));
                }
                self.formula(math)
            }
            InlineKind::Emphasis => self.span("emph", inline),
            InlineKind::Strong => self.span("strong", inline),
            InlineKind::Strikethrough => self.span("strike", inline),
            InlineKind::Underline => self.span("underline", inline),
            InlineKind::Superscript => self.span("super", inline),
            InlineKind::Subscript => self.span("sub", inline),
            InlineKind::Keyboard => self.span("key", inline),
            InlineKind::Change(Change::Highlight) => self.span("marked", inline),
            InlineKind::Change(Change::Insertion) => self.span("inserted", inline),
            InlineKind::Change(Change::Deletion) => self.span("deleted", inline),
            InlineKind::Change(Change::Comment) => self.span("comment", inline),
            InlineKind::Span(SMALL_CAPS) => self.span("small-capitals", inline),
            InlineKind::Span(UNRESOLVED) => self.span("unresolved", inline),
            InlineKind::Span(SECTION_NUMBER) => self.span("section-number", inline),
            InlineKind::Anchor(id) => self.anchor(id),
            InlineKind::Link(link) => self.link(link, inline),
            InlineKind::Image(_) if self.place.in_copy => self.inlines(inline.children()),
            InlineKind::Image(link) => self.picture(inline, link),
            InlineKind::Footnote(_) | InlineKind::Citation(_) if self.place.in_copy => {}
            InlineKind::Footnote(mark) => self.footnote(mark.note),
            InlineKind::Citation(citation) => self.citation(citation),
            InlineKind::Glossary(term) => self.link_to_entry(term.note, term.text),
            InlineKind::Abbreviation(term) if self.place.in_copy => self.text(term.text),
            InlineKind::Abbreviation(term) => self.text(&recto_present::abbreviation(term)),
            InlineKind::Html(_) | InlineKind::Raw { .. } => {}
            InlineKind::Change(_) | InlineKind::Span(_) => self.inlines(inline.children()),
            _ => self.inlines(inline.children()),
        }
    }

    fn span(&mut self, name: &'static str, inline: Inline<'d>) {
        if self.place.spans >= MAX_DEPTH {
            return self.inlines(inline.children());
        }
        self.within(Place { spans: self.place.spans + 1, ..self.place }, |this| {
            this.wrap(name, &[], |this| this.inlines(inline.children()))
        });
    }

    /// A link to a file would lead nowhere once the PDF is handed over, so only its words are kept.
    fn link(&mut self, link: Link<'d>, inline: Inline<'d>) {
        let words = |this: &mut Self| match link.stand_in() {
            "" => this.inlines(inline.children()),
            words => this.text(words),
        };
        let url = link.url().trim();
        let is_live = url.len() <= MAX_ADDRESS && recto_present::is_portable(url);
        if let Some(id) = self.host.id_named_by(link) {
            self.link_to(id, words);
        } else if is_live && !self.place.in_link && !self.place.in_copy {
            let address = recto_present::uri(url);
            self.within(Place { in_link: true, ..self.place }, |this| {
                this.wrap("web", &[Text(&address)], words)
            });
        } else {
            words(self);
        }
    }
}
