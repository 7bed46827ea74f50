//! Runs: pieces of text that have one look. Word does not nest them, so each carries all that is around it.

use recto_present::{Direction, Script};

use super::Writer;
use crate::xml::{self, Escaped};

/// What the inlines around a run ask of it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Looks<'d> {
    /// A run can have only one character style, and the innermost counts.
    pub style: Option<&'d str>,
    pub language: Option<&'d str>,
    /// `superscript` or `subscript`.
    pub position: Option<&'static str>,
    pub is_strong: bool,
    pub is_emphasised: bool,
    pub is_struck: bool,
    pub is_underlined: bool,
    pub is_highlighted: bool,
    pub is_small_caps: bool,
    pub is_inserted: bool,
    pub is_deleted: bool,
    pub is_turned: bool,
    pub in_link: bool,
    /// Whether it is repeated in the contents, without its notes, bookmarks and changes.
    pub in_copy: bool,
}

/// The paragraph that is being written.
pub(super) struct Line<'d> {
    /// The last character that is shown.
    pub last: char,
    /// That of the last letter.
    direction: Direction,
    /// Whether the paragraph is bold already. Word would take a bold character style to undo that.
    pub is_bold: bool,
    /// Whether Word puts a section's number before it.
    pub is_counted: bool,
    /// The comment whose range has begun.
    pub comment: Option<u32>,
    /// The last run of text, which more text of the same look can join.
    joinable: Option<Joinable<'d>>,
}

struct Joinable<'d> {
    looks: Looks<'d>,
    text_end: usize,
    run_end: usize,
}

impl Line<'_> {
    pub fn new(direction: Direction) -> Self {
        Self { last: ' ', direction, is_bold: false, is_counted: false, comment: None, joinable: None }
    }
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn looking(&mut self, change: impl FnOnce(&mut Looks<'d>), write: impl FnOnce(&mut Self)) {
        let outer = self.flow.looks;
        change(&mut self.flow.looks);
        write(self);
        self.flow.looks = outer;
    }

    pub(super) fn in_style(&mut self, style: &'d str, write: impl FnOnce(&mut Self)) {
        self.looking(|looks| looks.style = Some(style), write);
    }

    /// Running text, in which any white space is one space.
    pub(super) fn text(&mut self, text: &str) {
        let mut last = self.flow.line.last;
        let spaced = text.chars().map(|letter| if letter.is_ascii_whitespace() { ' ' } else { letter });
        let words: String =
            spaced.filter(|&it| std::mem::replace(&mut last, it) != ' ' || it != ' ').collect();
        self.characters(&words);
    }

    /// Text whose spaces, tabs and line ends all count.
    pub(super) fn verbatim(&mut self, text: &str) {
        for piece in text.split_inclusive(['\t', '\n']) {
            self.characters(piece.trim_end_matches(['\t', '\n']));
            if piece.ends_with(['\t', '\n']) {
                self.sign(if piece.ends_with('\t') { "<w:tab/>" } else { "<w:br/>" }, ' ');
            }
        }
    }

    /// A run that shows something other than text, which counts as the character `like`.
    pub(super) fn sign(&mut self, content: &str, like: char) {
        self.run(content);
        self.flow.line.last = like;
    }

    fn characters(&mut self, text: &str) {
        let Some(last) = text.chars().next_back() else { return };
        self.flow.line.last = last;
        if !self.turns {
            return self.text_run(text);
        }
        // Word orders the runs by their own direction, and not by their letters.
        for (piece, direction) in self.flow.setting.direction.pieces(text, &mut self.flow.line.direction) {
            self.looking(
                |looks| looks.is_turned = direction == Direction::RightToLeft,
                |it| it.text_run(piece),
            );
        }
    }

    fn text_run(&mut self, text: &str) {
        let looks = self.flow.looks;
        let element = if looks.is_deleted { "w:delText" } else { "w:t" };
        match self.flow.line.joinable.take().filter(|it| it.looks == looks && it.run_end == self.out.len()) {
            Some(run) => self.out.truncate(run.text_end),
            None => {
                self.open_run();
                put!(self.out, "<{element} xml:space=\"preserve\">");
            }
        }
        xml::text(&mut self.out, text);
        let text_end = self.out.len();
        put!(self.out, "</{element}></w:r>");
        self.close_changes();
        self.flow.line.joinable = Some(Joinable { looks, text_end, run_end: self.out.len() });
    }

    pub(super) fn run(&mut self, content: &str) {
        self.open_run();
        put!(self.out, "{content}</w:r>");
        self.close_changes();
    }

    fn open_run(&mut self) {
        self.open_changes();
        self.markup("<w:r><w:rPr>");
        let start = self.out.len();
        self.run_properties();
        match self.out.len() == start {
            true => self.out.truncate(start - "<w:rPr>".len()),
            false => self.markup("</w:rPr>"),
        }
    }

    /// In the schema's order.
    fn run_properties(&mut self) {
        let mut looks = self.flow.looks;
        if looks.style.is_none() && looks.is_strong && !self.flow.line.is_bold {
            (looks.style, looks.is_strong) = (Some("Strong"), false);
        } else if looks.style.is_none() && looks.is_emphasised {
            (looks.style, looks.is_emphasised) = (Some("Emphasis"), false);
        }
        if let Some(style) = looks.style {
            put!(self.out, "<w:rStyle w:val=\"{}\"/>", self.sheet.character_id(style));
        }
        let switches = [
            (looks.is_strong, "<w:b/><w:bCs/>"),
            (looks.is_emphasised, "<w:i/><w:iCs/>"),
            (looks.is_small_caps, "<w:smallCaps/>"),
            (looks.is_struck, "<w:strike/>"),
            (looks.is_highlighted, "<w:highlight w:val=\"yellow\"/>"),
            (looks.is_underlined, "<w:u w:val=\"single\"/>"),
        ];
        self.out.extend(switches.into_iter().filter(|&(is_on, _)| is_on).map(|(_, property)| property));
        if let Some(position) = looks.position {
            put!(self.out, "<w:vertAlign w:val=\"{position}\"/>");
        }
        if looks.is_turned {
            self.markup("<w:rtl/>");
        }
        if let Some(tag) = looks.language {
            let attribute = match Script::of(tag) {
                Script::Western => "val",
                Script::Asian => "eastAsia",
                Script::Complex => "bidi",
            };
            put!(self.out, "<w:lang w:{attribute}=\"{}\"/>", Escaped(tag));
        }
    }
}
