//! The markup of each kind of inline.

use recto_parser::internal::Attributes;
use recto_parser::internal::classes::{SECTION_NUMBER, SMALL_CAPS, UNRESOLVED};
use recto_parser::{Change, Inline, InlineKind};
use recto_present::{AdjacentMarks, Direction, Words, abbreviation, is_language_tag};

use super::runs::Looks;
use super::{Writer, changes, sheet};

/// The language that the author gives a span or a division.
pub(super) fn language(attributes: Attributes<'_>) -> Option<&str> {
    attributes.get("lang").filter(|tag| is_language_tag(tag))
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn words(&mut self, words: Words<'d>) {
        match words {
            Words::Plain(text) => self.text(&text),
            Words::Prose(inlines) => self.inlines(inlines),
        }
    }

    pub(super) fn inlines(&mut self, mut inlines: impl Iterator<Item = Inline<'d>> + Clone) {
        let mut marks = AdjacentMarks::default();
        while let Some(inline) = inlines.next() {
            if marks.needs_comma(inline) && !self.flow.looks.in_copy {
                self.between_marks();
            }
            if changes::is_commented(inline, inlines.clone()) && !self.flow.looks.in_copy {
                self.begin_comment();
            }
            self.inline(inline);
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn inline(&mut self, inline: Inline<'d>) {
        let children = |this: &mut Self| this.inlines(inline.children());
        let (offset, in_copy) = (inline.range().start, self.flow.looks.in_copy);
        match inline.kind() {
            kind if in_copy && kind.is_editorial() => {}
            InlineKind::Footnote(_) | InlineKind::Citation(_) | InlineKind::Anchor(_) if in_copy => {}
            InlineKind::Image(_) | InlineKind::Change(_) if in_copy => children(self),
            InlineKind::Abbreviation(term) if in_copy => self.text(term.text),
            InlineKind::Break if in_copy => self.text(" "),
            InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
                self.text(text)
            }
            InlineKind::Break => self.sign("<w:br/>", ' '),
            InlineKind::Code(code) => self.code_span(code),
            InlineKind::Raw { format: "*", text, .. } => self.text(text),
            InlineKind::Raw { format, text, .. } if !in_copy => self.raw_inline(format, text, offset),
            InlineKind::Math(math) if math.defines => {}
            InlineKind::Math(math) => self.formula(math, offset),
            InlineKind::Emphasis => self.looking(|looks| looks.is_emphasised = true, children),
            InlineKind::Strong => self.looking(|looks| looks.is_strong = true, children),
            InlineKind::Strikethrough => self.looking(|looks| looks.is_struck = true, children),
            InlineKind::Underline => self.looking(|looks| looks.is_underlined = true, children),
            InlineKind::Superscript => self.looking(|looks| looks.position = Some("superscript"), children),
            InlineKind::Subscript => self.looking(|looks| looks.position = Some("subscript"), children),
            InlineKind::Keyboard => self.in_style("Key", children),
            InlineKind::Span(SECTION_NUMBER) if !in_copy => self.section_number(inline),
            InlineKind::Span(UNRESOLVED) => self.in_style("Unresolved", children),
            InlineKind::Span(_) => self.looking(|looks| span(looks, inline.attributes()), children),
            InlineKind::Change(Change::Highlight) => self.looking(|it| it.is_highlighted = true, children),
            InlineKind::Change(Change::Insertion) => self.looking(|looks| looks.is_inserted = true, children),
            InlineKind::Change(Change::Deletion) => self.looking(|looks| looks.is_deleted = true, children),
            InlineKind::Change(Change::Comment) => self.comment(inline.children()),
            InlineKind::Anchor(id) => self.bookmark(id, |_| ()),
            InlineKind::Link(link) => self.link(link, inline),
            InlineKind::Image(picture) => self.picture(inline, picture),
            InlineKind::Footnote(reference) => self.footnote(reference.note),
            InlineKind::Citation(citation) => self.citation(citation),
            InlineKind::Glossary(term) => self.link_to_entry(term.note, term.text),
            InlineKind::Abbreviation(term) => self.text(&abbreviation(term)),
            InlineKind::Html(_) | InlineKind::Raw { .. } => {}
            InlineKind::Change(_) => children(self),
            _ => children(self),
        }
    }

    pub(super) fn code_span(&mut self, code: &str) {
        let style = match self.flow.looks.style {
            Some("Key") => "Key",
            Some("Hyperlink" | "Cross-Reference") => "Verbatim Link",
            _ => "Verbatim Char",
        };
        let write = |this: &mut Self| this.in_style(style, |this| this.verbatim(&code.replace('\n', " ")));
        self.directed(Some(Direction::LeftToRight), write);
    }
}

fn span<'d>(looks: &mut Looks<'d>, attributes: Attributes<'d>) {
    looks.is_small_caps |= attributes.classes().any(|class| class == SMALL_CAPS);
    looks.style = sheet::custom(attributes).or(looks.style);
    looks.language = language(attributes).or(looks.language);
}
