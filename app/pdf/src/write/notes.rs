//! Footnotes, citations and glossary terms: the marks and the lists.

use recto_parser::{Citation, InlineKind, Inlines, Note, NoteKind};
use recto_present::{CitationText, Direction, NoteList, Piece};

use super::{Place, Writer};
use crate::markup::Value::{Code, Count, Switch, Text};

/// The size of a footnote's type against that of the text.
const SIZE: f32 = 0.85;

/// No id that an author writes can have a space.
fn id_of(note: Note) -> String {
    format!("{:?} {}", note.kind(), note.number())
}

/// The ids of a footnote and of its first mark.
pub(crate) fn footnote_ids(number: u32) -> [String; 2] {
    [format!("{:?} {number}", NoteKind::Footnote), format!("Mark {number}")]
}

/// The footnotes that are first used in these inlines.
pub(super) fn first_marks(inlines: Inlines) -> impl Iterator<Item = u32> {
    inlines.deep().filter_map(|inline| match inline.kind() {
        InlineKind::Footnote(mark) if mark.first => Some(mark.note.number()),
        _ => None,
    })
}

impl<'d> Writer<'d> {
    pub(super) fn footnote(&mut self, note: Note<'d>) {
        if !self.footnotes.mark(note) || self.place.in_note || self.place.defers_notes {
            let number = self.host.note_order().number(note).to_string();
            self.follows_space = false;
            return self.wrap("super", &[], |this| {
                this.link_with("mark-to", &id_of(note), |this| this.text(&number))
            });
        }
        self.waiting_notes(Some(note.number()));
        self.follows_space = false;
    }

    /// Only `marked` has its mark here. The others were first used in a note, where a long chain of them would
    /// be too deep, or in a place that defers them.
    pub(super) fn waiting_notes(&mut self, marked: Option<u32>) {
        if self.footnotes.waiting() == 0 {
            return;
        }
        let (room, size) = (self.theme.page.room()[0], self.theme.text.size * SIZE);
        let (direction, offset) = (Direction::of_document(self.document), self.out.offset);
        while let Some(note) = self.footnotes.take() {
            let [_, mark] = footnote_ids(note.number());
            self.anchor(&mark);
            let arguments =
                [Count(self.host.note_order().number(note) as usize), Switch(Some(note.number()) == marked)];
            self.within(
                Place { room, size, direction, boxes: 1, in_note: true, ..Place::default() },
                |this| {
                    this.wrap("note", &arguments, |this| {
                        this.anchor(&id_of(note));
                        this.blocks(note.blocks());
                    })
                },
            );
        }
        self.out.offset = offset;
    }

    pub(super) fn citation(&mut self, citation: Citation<'d>) {
        for Piece { text, work } in CitationText::pieces_of(citation, self.out.text.trim_end_matches('"')) {
            match work {
                Some(work) => self.link_to_entry(work, &text),
                None => self.text(&text),
            }
        }
    }

    pub(super) fn link_to_entry(&mut self, note: Note, text: &str) {
        self.link_to(&id_of(note), |this| this.text(text));
    }

    pub(super) fn back_matter(&mut self) {
        let lists = self.host.note_order().back_matter(self.document);
        for NoteList { kind, heading, notes } in lists.filter(|list| list.kind != NoteKind::Footnote) {
            let level = Count(self.heading_level(self.divisions.level()).into());
            self.out.call(
                "head",
                &[level, Text("chapter"), Code("none"), Code("auto"), Text(heading), Switch(false)],
            );
            (0..2).for_each(|_| self.content(|this| this.out.words(heading, false)));
            self.end_paragraph();
            match kind {
                NoteKind::Citation => self.references(notes),
                _ => notes.into_iter().for_each(|entry| self.glossary_entry(entry)),
            }
            self.end_paragraph();
        }
    }

    fn references(&mut self, works: Vec<Note<'d>>) {
        self.out.call("numbers", &[Switch(false), Count(1), Text("[1]")]);
        for work in works {
            self.within(self.boxed(3.0), |this| {
                this.content(|this| {
                    this.anchor(&id_of(work));
                    this.blocks(work.blocks());
                })
            });
        }
    }

    fn glossary_entry(&mut self, entry: Note<'d>) {
        self.follows_space = true;
        self.in_box("term", &[], 0.0, |this| {
            this.anchor(&id_of(entry));
            this.text(entry.label());
        });
        self.in_box("definition", &[], 1.6, |this| this.blocks(entry.blocks()));
    }
}
