//! Footnotes, citations and glossary terms: the marks and the lists.

use recto_parser::{Citation, Note, NoteKind};
use recto_present::{CitationText, NoteList, Piece};

use super::{Place, Writer};
use crate::markup::Value::{Code, Count, Switch, Text};

/// The size of a footnote's type against that of the text.
const SIZE: f32 = 0.85;

/// No id that an author writes can have a space.
fn id_of(note: Note) -> String {
    format!("{:?} {}", note.kind(), note.number())
}

impl<'d> Writer<'d> {
    /// One that is first used in another follows it, so that a long chain of them is not deep.
    pub(super) fn footnote(&mut self, note: Note<'d>) {
        let order = self.host.note_order();
        self.follows_space = false;
        if !self.footnotes.mark(note) || self.place.in_note {
            let number = order.number(note).to_string();
            return self.wrap("super", &[], |this| this.link_to(&id_of(note), |this| this.text(&number)));
        }
        let (room, size) = (self.theme.page.room()[0], self.theme.text.size * SIZE);
        let place = Place { room, size, boxes: 1, in_note: true, ..Place::default() };
        let (first, offset) = (note.number(), self.out.offset);
        while let Some(note) = self.footnotes.take() {
            let arguments = [Count(order.number(note) as usize), Switch(note.number() == first)];
            self.within(
                Place { direction: recto_present::Direction::of_document(self.document), ..place },
                |this| {
                    this.wrap("note", &arguments, |this| {
                        this.anchor(&id_of(note));
                        this.blocks(note.blocks());
                    })
                },
            );
        }
        (self.follows_space, self.out.offset) = (false, offset);
    }

    pub(super) fn citation(&mut self, citation: Citation<'d>) {
        let Some(CitationText { lead, pieces }) =
            CitationText::of(citation, self.out.text.trim_end_matches('"'))
        else {
            return;
        };
        self.text(&lead);
        for Piece { text, work } in pieces {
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
            self.out.call("head", &[level, Text("chapter"), Code("none"), Code("auto"), Text(heading)]);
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
