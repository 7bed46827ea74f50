//! Text, spans and links.

use recto_parser::internal::classes::{CITATION, RAW_TEX, SECTION_NUMBER, SMALL_CAPS};
use recto_parser::{Change, Inline, InlineKind, Inlines, Link};
use recto_present::AdjacentMarks;

use super::{Place, Writer};

/// For each `[` in the text of these siblings, whether a `]` closes it.
fn closed_brackets(inlines: Inlines) -> Vec<bool> {
    let (mut closed, mut open) = (Vec::new(), Vec::new());
    for inline in inlines {
        let InlineKind::Text(text) = inline.kind() else { continue };
        for byte in text.bytes() {
            if byte == b'[' {
                open.push(closed.len());
                closed.push(false);
            } else if let Some(index) = open.pop_if(|_| byte == b']') {
                closed[index] = true;
            }
        }
    }
    closed
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn inlines(&mut self, inlines: Inlines<'d>) {
        // Braces round a pair of brackets keep it from being read as an option.
        let (mut closed, mut depth) = (closed_brackets(inlines.clone()).into_iter(), 0);
        let mut marks = AdjacentMarks::default();
        for inline in inlines {
            if marks.needs_comma(inline) && !self.plan.classic {
                self.raw("\\textsuperscript{,}");
            }
            let InlineKind::Text(mut text) = inline.kind() else {
                self.inline(inline);
                continue;
            };
            while let Some(index) = text.find(['[', ']']) {
                self.prose(&text[..index]);
                match &text[index..=index] {
                    "[" if closed.next() == Some(true) => {
                        depth += 1;
                        self.raw("{[");
                    }
                    "]" if depth > 0 => {
                        depth -= 1;
                        self.raw("]}");
                    }
                    alone => self.text(alone),
                }
                text = &text[index + 1..];
            }
            self.prose(text);
        }
    }

    /// Text in which MultiMarkdown takes an unpaired `"` for a closing quote.
    fn prose(&mut self, text: &str) {
        if self.plan.classic { self.text(&text.replace('"', "”")) } else { self.text(text) }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn inline(&mut self, inline: Inline<'d>) {
        match inline.kind() {
            InlineKind::Escaped(angle @ ("<" | ">")) if self.plan.classic => self.all(["$", angle, "$"]),
            InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
                self.text(text)
            }
            InlineKind::Break => self.line_break(),
            InlineKind::Code(code) => self.code_span(code),
            InlineKind::Raw { format: "latex" | RAW_TEX | "*", text, .. } => self.raw(text),
            InlineKind::Math(math) => self.math(math, inline.range().start),
            InlineKind::Emphasis => self.span("\\emph{", inline, "}"),
            InlineKind::Strong => self.span("\\textbf{", inline, "}"),
            InlineKind::Superscript => self.box_span("\\textsuperscript{", inline, "}"),
            InlineKind::Subscript => self.box_span("\\textsubscript{", inline, "}"),
            InlineKind::Keyboard => self.box_span("{\\fboxsep1.5pt\\fbox{\\small\\textsf{", inline, "}}}"),
            InlineKind::Strikethrough | InlineKind::Change(Change::Deletion) => {
                self.box_span("\\sout{", inline, "}");
            }
            InlineKind::Underline | InlineKind::Change(Change::Insertion) => {
                self.box_span("\\underline{", inline, "}");
            }
            InlineKind::Change(Change::Highlight) => self.box_span("\\hl{", inline, "}"),
            InlineKind::Change(Change::Comment) => self.box_span("\\cmnote{", inline, "}"),
            InlineKind::Span(SMALL_CAPS) => self.span("\\textsc{", inline, "}"),
            InlineKind::Span(CITATION) if self.plan.natbib => self.natbib_citation(inline),
            // LaTeX counts the sections itself, and a formula has its own label.
            InlineKind::Span(SECTION_NUMBER) => {}
            InlineKind::Anchor(id) if self.plan.equations.contains(id) => {}
            InlineKind::Anchor(id) if !self.place.title => self.anchor(id),
            InlineKind::Link(link) => self.link(link, inline),
            InlineKind::Image(link) => self.picture(link, inline),
            InlineKind::Footnote(mark) => self.footnote(mark),
            InlineKind::Glossary(term) | InlineKind::Abbreviation(term) => self.term(term),
            InlineKind::Citation(citation) => self.citation(citation),
            InlineKind::Html(_) | InlineKind::Raw { .. } | InlineKind::Anchor(_) => {}
            InlineKind::Change(_) | InlineKind::Span(_) => self.inlines(inline.children()),
            _ => self.inlines(inline.children()),
        }
    }

    pub(super) fn anchor(&mut self, id: &str) {
        self.keyed("\\phantomsection\\label", id);
    }

    fn span(&mut self, open: &str, inline: Inline<'d>, close: &str) {
        // These commands cannot hold a paragraph's end, which a footnote may have.
        let is_mark = |inline: Inline| matches!(inline.kind(), InlineKind::Footnote(_));
        let boxed = self.place.boxed || inline.children().any(is_mark);
        self.enclose(Place { argument: true, boxed, ..self.place }, open, inline, close);
    }

    fn box_span(&mut self, open: &str, inline: Inline<'d>, close: &str) {
        self.enclose(self.boxed(), open, inline, close);
    }

    fn enclose(&mut self, place: Place, open: &str, inline: Inline<'d>, close: &str) {
        self.within(place, |writer| {
            writer.raw(open);
            writer.inlines(inline.children());
            writer.raw(close);
        });
    }

    fn line_break(&mut self) {
        if self.place.title {
            return self.raw(" ");
        }
        let before = self.out.trim_end_matches(' ');
        if before.is_empty() || before.ends_with(['\n', '{', '&']) || before.ends_with("\\item") {
            self.raw("\\leavevmode");
        }
        self.raw(if self.place.cell { "\\newline\n" } else { "\\\\\n" });
    }

    fn link(&mut self, link: Link<'d>, inline: Inline<'d>) {
        let url = link.url();
        if let Some(id) = self.job.id_named_by(link) {
            return self.cross_reference(id, link, inline);
        }
        if url.is_empty() && !self.plan.classic || link.is_wiki() {
            return self.inlines(inline.children());
        }
        self.raw("\\href{");
        self.address(url);
        if self.plan.classic {
            self.span("}{", inline, "}");
        } else {
            self.box_span("}{", inline, "}");
        }
        // Paper cannot be clicked, so the address goes in a footnote where there can be one.
        if !link.is_bare() && !self.place.boxed {
            self.raw("\\footnote{\\href{");
            self.address(url);
            self.raw("}{");
            self.literal(url);
            self.raw("}}");
        }
    }

    fn cross_reference(&mut self, id: &str, link: Link, inline: Inline<'d>) {
        let has_number = self.plan.classic || self.plan.numbered.contains(id);
        if !has_number && !link.stand_in().is_empty() {
            self.raw("\\hyperref[");
            self.key(id);
            self.raw("]{");
            self.text(link.stand_in());
            self.raw("}");
        } else if inline.children().next().is_none() {
            self.keyed("\\autoref", id);
        } else if has_number {
            self.inlines(inline.children());
            self.keyed(" (\\autoref", id);
            self.raw(")");
        } else if self.place.title {
            self.inlines(inline.children());
        } else {
            self.raw("\\hyperref[");
            self.key(id);
            self.box_span("]{", inline, "}");
        }
    }
}
