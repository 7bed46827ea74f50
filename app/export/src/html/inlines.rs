//! The HTML of each kind of inline.

use recto_parser::{Change, Inline, InlineKind, Inlines, Link, Math};

use super::{Edition, Markup, Writer, escape};

impl<'d> Writer<'d> {
    pub(super) fn inlines(&mut self, inlines: Inlines<'d>) {
        for inline in inlines {
            // Most inlines are of these few kinds, which no edition writes in a way of its own.
            match inline.kind() {
                InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
                    self.text(text)
                }
                InlineKind::Code(code) => self.code_span(code),
                kind => self.inline(inline, kind),
            }
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn inline(&mut self, inline: Inline<'d>, kind: InlineKind<'d>) {
        if self.edition != Edition::Plain && self.rich_inline(inline, kind) {
            return;
        }
        match kind {
            _ if self.in_label && kind.is_editorial() => {}
            InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
                self.text(text)
            }
            InlineKind::Code(code) => self.code_span(code),
            InlineKind::Break => self.raw("<br />\n"),
            InlineKind::Html(html) if !self.in_label => self.html(html),
            InlineKind::Raw { format, text, .. } if self.takes_raw(format) => self.raw(text),
            InlineKind::Math(math) => self.math(math),
            InlineKind::Emphasis => self.span("<em>", inline, "</em>"),
            InlineKind::Strong => self.span("<strong>", inline, "</strong>"),
            InlineKind::Strikethrough | InlineKind::Change(Change::Deletion) => {
                self.span("<del>", inline, "</del>")
            }
            InlineKind::Underline => self.span("<u>", inline, "</u>"),
            InlineKind::Superscript => self.span("<sup>", inline, "</sup>"),
            InlineKind::Subscript => self.span("<sub>", inline, "</sub>"),
            InlineKind::Keyboard => self.span("<kbd>", inline, "</kbd>"),
            InlineKind::Change(Change::Insertion) => self.span("<ins>", inline, "</ins>"),
            InlineKind::Change(Change::Highlight) => self.span("<mark>", inline, "</mark>"),
            InlineKind::Change(Change::Comment) => {
                self.span("<span class=\"critic comment\">", inline, "</span>")
            }
            InlineKind::Span(class) if !class.is_empty() => {
                self.raw("<span");
                self.attribute("class", class);
                self.span(">", inline, "</span>");
            }
            InlineKind::Anchor(id) if !self.in_label => {
                self.raw("<span");
                self.id(id);
                self.raw("></span>");
            }
            InlineKind::Link(link) if !self.in_label => self.link(inline, link),
            InlineKind::Image(picture) => self.picture(inline, picture, picture.url()),
            InlineKind::Glossary(term) | InlineKind::Abbreviation(term) if self.in_label => {
                self.text(term.text)
            }
            InlineKind::Footnote(reference) if !self.in_label => self.footnote_mark(reference),
            InlineKind::Citation(citation) if !self.in_label => self.citation(citation),
            InlineKind::Glossary(term) => self.glossary_term(term),
            InlineKind::Abbreviation(term) => self.abbreviation(term),
            InlineKind::Html(_)
            | InlineKind::Raw { .. }
            | InlineKind::Anchor(_)
            | InlineKind::Footnote(_)
            | InlineKind::Citation(_) => {}
            InlineKind::Change(_) | InlineKind::Span(_) | InlineKind::Link(_) => {
                self.inlines(inline.children())
            }
            _ => self.inlines(inline.children()),
        }
    }

    #[inline]
    fn code_span(&mut self, code: &str) {
        self.raw("<code>");
        self.text(code);
        self.raw("</code>");
    }

    #[inline]
    pub(super) fn span(&mut self, open: &str, inline: Inline<'d>, close: &str) {
        self.raw(open);
        self.inlines(inline.children());
        self.raw(close);
    }

    fn math(&mut self, math: Math) {
        self.raw(if math.display { "<span class=\"math\">\\[" } else { "<span class=\"math\">\\(" });
        self.text(math.tex);
        self.raw(if math.display { "\\]</span>" } else { "\\)</span>" });
    }

    fn address(&mut self, url: &str) {
        match self.markup {
            Markup::MultiMarkdown => self.text(url),
            _ => escape::url(&mut self.out, url),
        }
    }

    pub(super) fn title(&mut self, link: Link) {
        if !link.title().is_empty() {
            self.attribute("title", link.title());
        }
    }

    pub(super) fn link(&mut self, inline: Inline<'d>, link: Link) {
        self.raw("<a href=\"");
        match self.chapters.place_of(self.document, link) {
            Some(place) => self.address(&format!("#{}", place.id)),
            None => self.address(link.url()),
        }
        self.raw("\"");
        self.title(link);
        link.attributes().for_each(|(name, value)| self.attribute(name, value));
        self.span(">", inline, "</a>");
    }

    pub(super) fn picture(&mut self, inline: Inline<'d>, picture: Link, url: &str) {
        self.raw("<img src=\"");
        self.address(url);
        self.raw("\"");
        self.attribute("alt", &inline.children().plain_text());
        if let Some(id) = picture.id().filter(|_| !self.in_label && picture.attribute("id").is_none()) {
            self.id(id);
        }
        self.title(picture);
        // HTML's own size attributes count in pixels. Any other unit has to be a style.
        let mut style = String::new();
        for (name, value) in picture.attributes() {
            let pixels = value.strip_suffix("px").unwrap_or(value);
            match name {
                "width" | "height" if pixels.parse::<u32>().is_ok() => self.attribute(name, pixels),
                "width" | "height" => style.extend([name, ":", value, ";"]),
                "style" => style.extend([value, if value.ends_with(';') { "" } else { ";" }]),
                _ => self.attribute(name, value),
            }
        }
        if !style.is_empty() {
            self.attribute("style", &style);
        }
        self.raw(" />");
    }
}
