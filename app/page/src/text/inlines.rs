//! Turns the document's inlines into prose.

use recto_parser::{
    BlockKind, Change, Citation, Document, Inline, InlineKind, Inlines, Link, Note, NoteKind, Reference,
};

use super::{Atom, Chip, Picture, Prose, Style, Target, Tone};

/// More characters than a hint has room for on any screen.
const HINT_LENGTH: usize = 4000;

impl Prose {
    /// Recurses no deeper than the parser's limit on nesting.
    pub(super) fn push_inlines(
        &mut self,
        document: &Document,
        inlines: Inlines<'_>,
        style: Style,
        link: Option<usize>,
    ) {
        for inline in inlines {
            self.push_inline(document, inline, style, link);
        }
    }

    fn push_inline(&mut self, document: &Document, inline: Inline<'_>, style: Style, link: Option<usize>) {
        match inline.kind() {
            InlineKind::Text(text)
            | InlineKind::Escaped(text)
            | InlineKind::Variable(text)
            | InlineKind::Raw { format: "*", text, .. } => self.push_words(text, style, link),
            InlineKind::Break => self.push("\n", self.base, None),
            InlineKind::Code(code) | InlineKind::Html(code) => {
                self.push(&code.replace('\n', " "), style.mono().on(Chip::Code), link);
            }
            InlineKind::Math(math) if math.defines => {}
            InlineKind::Math(math) => {
                let formula = Atom::Formula { tex: math.resolved.trim().to_owned(), display: math.display };
                self.push_atom(formula, style, link);
            }
            InlineKind::Change(Change::Comment) => {
                let comment = inline.children().plain_text().trim().replace('\n', " ");
                self.comments.push((self.text.len(), comment.clone()));
                let style = self.base.raised(0.36).scaled(0.85).toned(Tone::Warning);
                self.hotspot(None, comment, |prose, link| prose.push_atom(Atom::Comment, style, link));
            }
            InlineKind::Link(address) => {
                let target = Target::Address(document.destination(address));
                let hint = [address.title(), address.url()].join("\n").trim().to_owned();
                self.hotspot(Some(target), hint, |prose, link| {
                    prose.push_words(address.stand_in(), style.toned(Tone::Accent), link);
                    prose.push_inlines(document, inline.children(), style.toned(Tone::Accent), link);
                });
            }
            InlineKind::Image(address) => {
                self.push_atom(Atom::Picture(picture(document, address, inline.children())), style, link);
            }
            InlineKind::Footnote(Reference { note, .. }) => {
                let style = style.raised(0.36).toned(Tone::Accent);
                // Two marks side by side would read as one number.
                if self.spans.last().is_some_and(|last| last.style == style) {
                    self.push(",", style, None);
                }
                self.push_mention(&note.number().to_string(), note, style);
            }
            InlineKind::Abbreviation(short) if short.first => {
                self.push_words(&format!("{} (", short.note.plain()), style, link);
                self.push_term(short, style, link);
                self.push(")", style, link);
            }
            InlineKind::Glossary(term) | InlineKind::Abbreviation(term) => self.push_term(term, style, link),
            InlineKind::Citation(citation) => self.push_citation(citation, style),
            kind => self.push_inlines(document, inline.children(), restyled(style, kind), link),
        }
    }

    /// A glossary term or an abbreviation. Within a link it is only part of the link.
    fn push_term(&mut self, term: Reference<'_>, style: Style, link: Option<usize>) {
        let marked = Style { dotted: true, ..style };
        if link.is_some_and(|link| !matches!(self.links[link].target, Some(Target::Fold(_)))) {
            self.push_words(term.text, style, link);
        } else if term.note.kind() == NoteKind::Abbreviation {
            let hint = term.note.plain().to_owned();
            let target = Target::Note(NoteKind::Abbreviation, term.note.number());
            self.hotspot(Some(target), hint, |prose, link| prose.push_words(term.text, marked, link));
        } else {
            self.push_mention(term.text, term.note, marked);
        }
    }

    fn push_mention(&mut self, text: &str, note: Note<'_>, style: Style) {
        let target = Target::Note(note.kind(), note.number());
        self.hotspot(Some(target), hint(note), |prose, link| prose.push_words(text, style, link));
    }

    /// `[1, 2]`, `[see 1, p. 4]` or `Alder and Birch [1]`.
    fn push_citation(&mut self, citation: Citation<'_>, style: Style) {
        if citation.is_silent() {
            return;
        }
        let (prefix, suffix) = citation.affixes();
        self.push_words(&citation.lead(&self.text), style, None);
        self.push("[", style, None);
        if !prefix.is_empty() {
            self.push_words(&format!("{prefix} "), style, None);
        }
        if citation.works().next().is_none() {
            self.push_words(citation.keys(), style, None);
        }
        for (nth, work) in citation.works().enumerate() {
            self.push(if nth > 0 { ", " } else { "" }, style, None);
            self.push_mention(&work.note.number().to_string(), work.note, style.toned(Tone::Accent));
        }
        if !suffix.is_empty() {
            self.push_words(&format!(", {suffix}"), style, None);
        }
        self.push("]", style, None);
    }
}

/// A note's text, with a line for each of its blocks.
fn hint(note: Note<'_>) -> String {
    let blocks = note.blocks().flat_map(|block| std::iter::once(block).chain(block.descendants()));
    let lines = blocks.map(|block| match block.kind() {
        BlockKind::Code(code) => code.text().trim_end().to_owned(),
        _ => block.inlines().plain_text().replace('\n', " "),
    });
    let mut hint = String::new();
    for line in lines.filter(|line| !line.is_empty()) {
        hint.extend([if hint.is_empty() { "" } else { "\n" }, &line]);
        if let Some((end, _)) = hint.char_indices().nth(HINT_LENGTH) {
            hint.replace_range(end.., "…");
            break;
        }
    }
    hint
}

/// The style of what an inline holds.
fn restyled(style: Style, kind: InlineKind<'_>) -> Style {
    match kind {
        InlineKind::Emphasis => style.emphasised(),
        InlineKind::Strong => style.bold(),
        InlineKind::Strikethrough => Style { strike: true, ..style },
        InlineKind::Underline => Style { underline: true, ..style },
        InlineKind::Superscript => style.raised(0.36),
        InlineKind::Subscript => style.raised(-0.18),
        InlineKind::Keyboard => style.scaled(0.82).on(Chip::Key),
        InlineKind::Change(Change::Insertion) => {
            Style { underline: true, ..style.toned(Tone::Success).on(Chip::Tint) }
        }
        InlineKind::Change(Change::Deletion) => {
            Style { strike: true, ..style.toned(Tone::Error).on(Chip::Tint) }
        }
        InlineKind::Change(Change::Highlight) => style.on(Chip::Highlight),
        InlineKind::Span("caption") => style.scaled(0.9).toned(Tone::Muted),
        _ => style,
    }
}

fn picture(document: &Document, link: Link<'_>, description: Inlines<'_>) -> Picture {
    let declared = |name: &str| {
        let declarations = link.attribute("style")?.split(';').filter_map(|rule| rule.split_once(':'));
        declarations.into_iter().find(|(key, _)| key.trim() == name).map(|(_, value)| value)
    };
    let size = |name| declared(name).or(link.attribute(name)).map(|length| length.trim().to_owned());
    Picture {
        source: document.destination(link),
        dark_source: document.dark_destination(link),
        address: link.url().to_owned(),
        description: description.plain_text().replace('\n', " "),
        width: size("width"),
        height: size("height"),
    }
}
