//! Turns the document's inlines into prose.

use recto_parser::{
    Change, Citation, Destination, Document, Inline, InlineKind, Inlines, Link, Note, Reference,
};

use super::{Atom, Chip, Length, Picture, Prose, Style, Target, Tone};

/// The most characters of a note that hovering over its mark shows.
const HINT_LENGTH: usize = 400;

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
            | InlineKind::Raw { format: "*", text } => self.push_words(text, style, link),
            InlineKind::Break => self.push("\n", self.base, None),
            InlineKind::Code(code) | InlineKind::Html(code) => {
                self.push(&code.replace('\n', " "), style.mono().on(Chip::Code), link);
            }
            InlineKind::Math(math) => {
                let style = style.mono().toned(Tone::Important);
                if math.display {
                    self.start_line();
                    self.push(math.tex.trim(), style, link);
                    self.start_line();
                } else {
                    self.push_words(math.tex.trim(), style, link);
                }
            }
            InlineKind::Link(address) => {
                let target = Target::Address(document.destination(address));
                let hint = [address.title(), address.url()].join("\n").trim().to_owned();
                self.hotspot(Some(target), hint, |prose, link| {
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
            InlineKind::Glossary(term) => self.push_mention(term.text, term.note, style.toned(Tone::Accent)),
            InlineKind::Abbreviation(short) if short.first => {
                self.push_words(&format!("{} ({})", short.note.plain(), short.text), style, link);
            }
            InlineKind::Abbreviation(short) if link.is_some() => self.push_words(short.text, style, link),
            InlineKind::Abbreviation(short) => {
                let hint = short.note.plain().to_owned();
                self.hotspot(None, hint, |prose, link| prose.push_words(short.text, style, link));
            }
            InlineKind::Citation(citation) => self.push_citation(citation, style),
            kind => self.push_inlines(document, inline.children(), restyled(style, kind), link),
        }
    }

    fn push_mention(&mut self, text: &str, note: Note<'_>, style: Style) {
        let blocks = note.blocks().next().into_iter();
        let opening: String = blocks.map(|block| block.inlines().plain_text().replace('\n', " ")).collect();
        let mut hint: String = opening.chars().take(HINT_LENGTH).collect();
        if hint.len() < opening.len() {
            hint.push('…');
        }
        let target = Target::Note(note.kind(), note.number());
        self.hotspot(Some(target), hint, |prose, link| prose.push_words(text, style, link));
    }

    /// `(p. 4, 1)`, with the authors before it if they are part of the sentence.
    fn push_citation(&mut self, citation: Citation<'_>, style: Style) {
        if citation.is_silent() {
            return;
        }
        let works: Vec<_> = citation.works().map(|work| work.note).collect();
        let named = works.first().filter(|work| citation.is_textual() && !work.plain().is_empty());
        if let Some(work) = named {
            self.push_words(&format!("{} ", work.plain()), style, None);
        }
        self.push("(", style, None);
        for part in citation.locator().split("\\]\\[").filter(|part| !part.is_empty()) {
            self.push_words(&format!("{part}, "), style, None);
        }
        if works.is_empty() {
            self.push_words(citation.keys(), style, None);
        }
        for (nth, work) in works.into_iter().enumerate() {
            self.push(if nth > 0 { ", " } else { "" }, style, None);
            self.push_mention(&work.number().to_string(), work, style.toned(Tone::Accent));
        }
        self.push(")", style, None);
    }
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
        InlineKind::Change(Change::Comment) => {
            style.scaled(0.875).emphasised().toned(Tone::Warning).on(Chip::Code)
        }
        InlineKind::Span("caption") => style.scaled(0.9).toned(Tone::Muted),
        _ => style,
    }
}

fn picture(document: &Document, link: Link<'_>, description: Inlines<'_>) -> Picture {
    let declared = |name: &str| {
        let declarations = link.attribute("style")?.split(';').filter_map(|rule| rule.split_once(':'));
        declarations.into_iter().find(|(key, _)| key.trim() == name).map(|(_, value)| value)
    };
    let size = |name| declared(name).or(link.attribute(name)).and_then(length);
    let folder = document.source().path().and_then(|path| path.parent());
    let dark = link.attribute("data-dark-src").filter(|address| !address.contains(':')).zip(folder);
    Picture {
        source: document.destination(link),
        dark_source: dark.map(|(name, folder)| Destination::File { path: folder.join(name), fragment: None }),
        address: link.url().to_owned(),
        description: description.plain_text().replace('\n', " "),
        width: size("width"),
        height: size("height"),
    }
}

/// A CSS length. A bare number counts as pixels, as in HTML's attributes.
fn length(text: &str) -> Option<Length> {
    let text = text.trim();
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_alphabetic() || c == '%').unwrap_or(text.len()));
    let number = number.trim().parse().ok().filter(|number: &f32| number.is_finite() && *number > 0.0)?;
    let points = match unit {
        "%" => return Some(Length::Share(number / 100.0)),
        "" | "px" => 1.0,
        "em" | "rem" => Style::BODY.size,
        "pt" => 96.0 / 72.0,
        "in" => 96.0,
        "cm" => 96.0 / 2.54,
        "mm" => 96.0 / 25.4,
        _ => return None,
    };
    Some(Length::Points(number * points))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_take_css_units() {
        assert_eq!(length("40"), Some(Length::Points(40.0)));
        assert_eq!(length(" 2in"), Some(Length::Points(192.0)));
        assert_eq!(length("50%"), Some(Length::Share(0.5)));
        assert_eq!([length("auto"), length("-3px"), length("0")], [None; 3]);
    }
}
