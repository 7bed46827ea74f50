//! The markup of each kind of inline.

use recto_parser::internal::classes::SMALL_CAPS;
use recto_parser::internal::split_scheme;
use recto_parser::{Change, Inline, InlineKind, Inlines, Link};
use recto_present::{AdjacentMarks, uri};

use super::Writer;
use super::escape;
use crate::xml::Escaped;

/// A named character style of `assets/odf/styles.xml`.
#[derive(Clone, Copy)]
pub(super) enum Look {
    Emphasis,
    Strong,
    Strikethrough,
    Underline,
    Superscript,
    Subscript,
    Highlight,
    Code,
    Keyboard,
    Placeholder,
    SmallCaps,
}

impl Look {
    fn style(self) -> &'static str {
        match self {
            Self::Emphasis => "Emphasis",
            Self::Strong => "Strong_20_Emphasis",
            Self::Strikethrough => "Strikethrough",
            Self::Underline => "Underline",
            Self::Superscript => "Superscript",
            Self::Subscript => "Subscript",
            Self::Highlight => "Highlight",
            Self::Code => "Source_20_Text",
            Self::Keyboard => "User_20_Entry",
            Self::SmallCaps => "Small_20_Caps",
            Self::Placeholder => "Placeholder",
        }
    }
}

/// The looks of the spans that are open.
#[derive(Clone, Copy, Default)]
pub(super) struct Looks(u16);

impl Looks {
    fn has(self, look: Look) -> bool {
        self.0 & 1 << look as u16 != 0
    }

    /// The same looks as attributes of `style:text-properties`.
    fn attributes(self) -> String {
        let position = match self.has(Look::Subscript) {
            true => (Look::Subscript, r#" style:text-position="sub 58%""#),
            false => (Look::Superscript, r#" style:text-position="super 58%""#),
        };
        let all = [
            (Look::Emphasis, r#" fo:font-style="italic" style:font-style-complex="italic""#),
            (Look::Strong, r#" fo:font-weight="bold" style:font-weight-complex="bold""#),
            (Look::Strikethrough, r#" style:text-line-through-style="solid""#),
            (Look::Underline, r#" style:text-underline-style="solid""#),
            (Look::Highlight, r##" fo:background-color="#fff3a3""##),
            (Look::SmallCaps, r#" fo:font-variant="small-caps""#),
            position,
        ];
        all.into_iter().filter(|&(look, _)| self.has(look)).map(|(_, attributes)| attributes).collect()
    }
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn inlines(&mut self, inlines: Inlines<'d>) {
        let mut marks = AdjacentMarks::default();
        for inline in inlines {
            self.part_marks(&mut marks, inline);
            self.inline(inline);
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn inline(&mut self, inline: Inline<'d>) {
        let children = |this: &mut Self| this.inlines(inline.children());
        let offset = inline.range().start;
        match inline.kind() {
            InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
                self.text(text)
            }
            InlineKind::Break => self.markup("<text:line-break/>"),
            InlineKind::Code(code) => {
                self.span(Look::Code, |this| escape::verbatim(&mut this.out, &code.replace('\n', " ")))
            }
            InlineKind::Raw { format, text, .. } if self.admits_raw(format, text, offset) => {
                self.markup(text)
            }
            InlineKind::Math(math) if math.defines => {}
            InlineKind::Math(math) => self.formula(math, offset),
            InlineKind::Emphasis => self.span(Look::Emphasis, children),
            InlineKind::Strong => self.span(Look::Strong, children),
            InlineKind::Strikethrough => self.span(Look::Strikethrough, children),
            InlineKind::Underline => self.span(Look::Underline, children),
            InlineKind::Superscript => self.span(Look::Superscript, children),
            InlineKind::Subscript => self.span(Look::Subscript, children),
            InlineKind::Span(SMALL_CAPS) => self.span(Look::SmallCaps, children),
            InlineKind::Keyboard => self.span(Look::Keyboard, children),
            InlineKind::Change(Change::Highlight) => self.span(Look::Highlight, children),
            InlineKind::Change(Change::Insertion) => self.insertion(inline.children()),
            InlineKind::Change(Change::Deletion) => self.deletion(inline.children()),
            InlineKind::Change(Change::Comment) => self.comment(inline.children()),
            InlineKind::Anchor(id) => self.bookmark(id),
            InlineKind::Link(link) if !link.stand_in().is_empty() => {
                self.link(link, |this| this.text(link.stand_in()))
            }
            InlineKind::Link(link) => self.link(link, children),
            InlineKind::Image(picture) => self.picture(inline, picture),
            InlineKind::Footnote(reference) => self.footnote(reference.note),
            InlineKind::Citation(citation) => self.citation(citation),
            InlineKind::Glossary(term) => self.glossary_term(term),
            InlineKind::Abbreviation(term) => self.text(&recto_present::abbreviation(term)),
            InlineKind::Html(_) | InlineKind::Raw { .. } => {}
            InlineKind::Change(_) | InlineKind::Span(_) => children(self),
            _ => children(self),
        }
    }

    /// Word processors give a character one named style, so an inner span repeats the outer looks.
    pub(super) fn span(&mut self, look: Look, write: impl FnOnce(&mut Self)) {
        let outer = self.flow.looks;
        self.open_span(Some(look.style()));
        self.flow.looks.0 |= 1 << look as u16;
        write(self);
        self.flow.looks = outer;
        self.markup("</text:span>");
    }

    /// Opens a span with the looks of those around it, on top of a named style.
    pub(super) fn open_span(&mut self, style: Option<&'static str>) {
        match (self.flow.looks.attributes(), style) {
            (inherited, Some(style)) if inherited.is_empty() => {
                put!(self.out, "<text:span text:style-name=\"{style}\">")
            }
            (inherited, _) => {
                let name =
                    self.automatic.style("text", style, format!("<style:text-properties{inherited}/>"));
                put!(self.out, "<text:span text:style-name=\"{name}\">");
            }
        }
    }

    fn link(&mut self, link: Link<'d>, write: impl FnOnce(&mut Self)) {
        let url = link.url().trim();
        let has_scheme = split_scheme(url).is_some();
        if let Some(id) = self.job.id_named_by(link) {
            self.hyperlink(&format!("#{id}"), link.title(), write);
        } else if url.is_empty() {
            write(self);
        } else if self.is_flat() || has_scheme || url.starts_with(['#', '/']) {
            self.hyperlink(url, link.title(), write);
        } else {
            // A package counts as a folder, which a relative address has to leave first.
            self.hyperlink(&format!("../{url}"), link.title(), write);
        }
    }

    /// Links do not nest: inside another, this writes only the text.
    pub(super) fn hyperlink(&mut self, url: &str, title: &str, write: impl FnOnce(&mut Self)) {
        if self.flow.in_link {
            return write(self);
        }
        let (style, visited) = match url.starts_with('#') {
            true => ("Cross-reference", "Cross-reference"),
            false => ("Internet_20_link", "Visited_20_Internet_20_Link"),
        };
        self.open_link(url, title, [style, visited]);
        self.flow.in_link = true;
        write(self);
        self.flow.in_link = false;
        self.markup("</text:a>");
    }

    pub(super) fn open_link(&mut self, url: &str, title: &str, [style, visited]: [&str; 2]) {
        put!(self.out, "<text:a xlink:type=\"simple\" xlink:href=\"{}\"", Escaped(&uri(url)));
        if !title.is_empty() {
            put!(self.out, " office:title=\"{}\"", Escaped(title));
        }
        put!(self.out, " text:style-name=\"{style}\" text:visited-style-name=\"{visited}\">");
    }
}
