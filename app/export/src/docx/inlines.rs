//! The markup of each kind of inline.

use recto_parser::internal::classes::{SECTION_NUMBER, SMALL_CAPS, UNRESOLVED};
use recto_parser::internal::{Attributes, decode_percents, split_scheme};
use recto_parser::{Change, Inline, InlineKind, Link};
use recto_present::{Words, abbreviation, is_language_tag, is_portable, uri};

use super::relations::Kind;
use super::runs::Looks;
use super::{Writer, changes, sheet};
use crate::xml::Escaped;

/// Word takes a file with a longer address, or a longer tip on a link, for a damaged one.
const MAX_ADDRESS: usize = 2080;
const MAX_TIP: usize = 255;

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
        let mut follows_mark = false;
        while let Some(inline) = inlines.next() {
            let is_mark = matches!(inline.kind(), InlineKind::Footnote(_)) && !self.flow.looks.in_copy;
            if std::mem::replace(&mut follows_mark, is_mark) && is_mark {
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
        self.in_style(style, |this| this.verbatim(&code.replace('\n', " ")));
    }

    fn link(&mut self, link: Link<'d>, inline: Inline<'d>) {
        let words = |this: &mut Self| match (link.counted(), link.stand_in()) {
            (Some(counted), "") => this.cross_reference(&inline.children().plain_text(), counted),
            (Some(counted), words) => this.cross_reference(words, counted),
            (None, "") => this.inlines(inline.children()),
            (None, words) => this.text(words),
        };
        if let Some(id) = link.anchor().filter(|_| !self.flow.looks.in_copy) {
            self.bookmark(id, |_| ());
        }
        let (job, url) = (self.job, link.url().trim());
        if let Some(id) = job.id_named_by(link) {
            return self.link_within(&decode_percents(id), link.title(), words);
        }
        // A file beside the document may be sent along with it.
        let is_relative = split_scheme(url).is_none() && !url.is_empty() && !url.starts_with(['/', '\\']);
        let address = uri(url);
        if self.flow.looks.in_link || link.is_missing() || !(is_relative || is_portable(url)) {
            return words(self);
        }
        if address.len() > MAX_ADDRESS {
            job.warn(
                link.offset(),
                format!("a link is left as text: Word's limit for an address is {MAX_ADDRESS} characters"),
            );
            return words(self);
        }
        let id = self.relations[self.flow.story as usize].id(Kind::Hyperlink, &address);
        self.hyperlink(&format!("r:id=\"{id}\""), link.title(), Some("Hyperlink"), words);
    }

    pub(super) fn link_within(&mut self, id: &str, tip: &str, write: impl FnOnce(&mut Self)) {
        let anchor = if id.is_empty() { "_top" } else { self.fields.name_of(id) };
        let place = format!("w:anchor=\"{anchor}\"");
        let style = (!self.flow.looks.in_copy).then_some("Cross-Reference");
        self.hyperlink(&place, tip, style, write);
    }

    /// Links do not nest: inside another, this writes only the text.
    fn hyperlink(&mut self, place: &str, tip: &str, style: Option<&'d str>, write: impl FnOnce(&mut Self)) {
        if self.flow.looks.in_link {
            return write(self);
        }
        put!(self.out, "<w:hyperlink {place}");
        if !tip.is_empty() {
            put!(self.out, " w:tooltip=\"{}\"", Escaped(&tip[..tip.floor_char_boundary(MAX_TIP)]));
        }
        self.markup(">");
        self.looking(|looks| (looks.in_link, looks.style) = (true, style), write);
        self.markup("</w:hyperlink>");
    }
}

fn span<'d>(looks: &mut Looks<'d>, attributes: Attributes<'d>) {
    looks.is_small_caps |= attributes.classes().any(|class| class == SMALL_CAPS);
    looks.style = sheet::custom(attributes).or(looks.style);
    looks.language = language(attributes).or(looks.language);
}
