//! What a unit says, as logical text with styled ranges. Nothing here needs a font.

mod inlines;
mod style;
mod units;

use std::ops::Range;

use recto_parser::{Align, BlockId, Destination, NoteKind};

pub(super) use style::{Chip, Style, Tone};
pub(super) use units::{base_style, cell, heading_level, passages};

use super::content::Fold;

/// Stands for an atom in the text.
const OBJECT: char = '\u{fffc}';

/// One run of text that is broken into lines: a paragraph, a cell, some lines of code.
pub(super) struct Prose {
    /// In reading order. A `\n` ends a line.
    pub text: String,
    /// In order, and covering all of the text.
    pub spans: Vec<Span>,
    pub links: Vec<Hotspot>,
    /// The style that sets the height of a line.
    pub base: Style,
    /// The height of a line, as a multiple of the base size.
    pub leading: f32,
    /// Without one, lines start on the side that the script starts on.
    pub align: Option<Align>,
    pub purpose: Purpose,
}

/// What a [`Prose`] is, as far as screen readers and the order of words care.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    Text,
    Heading(u8),
    Code,
}

pub(super) struct Span {
    pub range: Range<usize>,
    pub style: Style,
    /// An index into [`Prose::links`].
    pub link: Option<usize>,
    pub atom: Option<Atom>,
}

/// Something that stands in a line as one unbreakable box.
pub(super) enum Atom {
    Picture(Picture),
}

pub(super) struct Picture {
    pub source: Destination,
    /// What to show on a dark page instead.
    pub dark_source: Option<Destination>,
    /// The address as the author wrote it.
    pub address: String,
    pub description: String,
    pub width: Option<Length>,
    pub height: Option<Length>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Length {
    Points(f32),
    /// A share of the width of the line.
    Share(f32),
}

/// A range of text that answers the pointer.
pub(super) struct Hotspot {
    pub range: Range<usize>,
    pub target: Option<Target>,
    /// What hovering shows, or nothing.
    pub hint: String,
}

/// Where a click leads.
#[derive(Clone, Debug)]
pub(super) enum Target {
    Address(Destination),
    Block(BlockId),
    Note(NoteKind, u32),
    Fold(Fold),
}

impl Prose {
    fn new(base: Style) -> Self {
        let (text, spans, links) = Default::default();
        Self { text, spans, links, base, leading: 1.625, align: None, purpose: Purpose::Text }
    }

    /// Text in one style, kept exactly as given.
    pub fn plain(text: &str, style: Style) -> Self {
        let mut prose = Self::new(style);
        prose.push(text, style, None);
        prose
    }

    fn push(&mut self, text: &str, style: Style, link: Option<usize>) {
        let start = self.text.len();
        self.text.push_str(text);
        match self.spans.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.style == style && last.link == link && last.atom.is_none() => {
                last.range.end = self.text.len();
            }
            _ => self.spans.push(Span { range: start..self.text.len(), style, link, atom: None }),
        }
    }

    /// Adds text in which, as in HTML, any run of white space is one space, or none at a line's start.
    fn push_words(&mut self, text: &str, style: Style, link: Option<usize>) {
        for (nth, word) in text.split([' ', '\t', '\n', '\r']).enumerate() {
            if nth > 0 && !self.at_line_start() && !self.text.ends_with(' ') {
                self.push(" ", style, link);
            }
            self.push(word, style, link);
        }
    }

    fn push_atom(&mut self, atom: Atom, style: Style, link: Option<usize>) {
        let start = self.text.len();
        self.text.push(OBJECT);
        self.spans.push(Span { range: start..self.text.len(), style, link, atom: Some(atom) });
    }

    /// Makes a hotspot of all that `fill` adds with the link that it is given.
    fn hotspot(&mut self, target: Option<Target>, hint: String, fill: impl FnOnce(&mut Self, Option<usize>)) {
        let (index, start) = (self.links.len(), self.text.len());
        self.links.push(Hotspot { range: start..start, target, hint });
        fill(self, Some(index));
        self.links[index].range.end = self.text.len();
    }

    fn at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    fn start_line(&mut self) {
        if !self.at_line_start() {
            self.push("\n", self.base, None);
        }
    }

    /// A range of the text as it is read aloud, with descriptions in place of pictures.
    pub fn spoken(&self, range: Range<usize>) -> String {
        let spans = self.spans.iter().filter(|span| range.contains(&span.range.start));
        let parts = spans.map(|span| match &span.atom {
            Some(Atom::Picture(picture)) => picture.description.as_str(),
            None => &self.text[span.range.clone()],
        });
        parts.collect::<String>().trim_end().to_owned()
    }
}
