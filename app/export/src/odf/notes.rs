//! Footnotes, citations, glossary terms and abbreviations: the marks and the lists.

use recto_parser::{Citation, Inline, Note, Reference};
use recto_present::{AdjacentMarks, CitationText, NoteList, Piece, entry_id};

use super::Writer;
use super::blocks::TERM;
use super::lists::Marker;
use super::paragraph::{Flow, Style};

impl<'d> Writer<'_, 'd> {
    /// Writes a comma if `next` is a note's mark that follows another.
    pub(super) fn part_marks(&mut self, marks: &mut AdjacentMarks, next: Inline) {
        if marks.needs_comma(next) {
            self.between_marks();
        }
    }

    fn between_marks(&mut self) {
        self.markup("<text:span text:style-name=\"Footnote_20_anchor\">,</text:span>");
    }

    /// Footnotes do not nest. One that is first used in another follows it, and is referred to there.
    pub(super) fn footnote(&mut self, note: Note<'d>) {
        let order = self.job.note_order();
        let number = order.number(note);
        if !self.footnotes.mark(note) || self.flow.in_note {
            return put!(
                self.out,
                "<text:span text:style-name=\"Footnote_20_anchor\"><text:note-ref text:note-class=\"footnote\" \
                 text:reference-format=\"text\" text:ref-name=\"note{number}\">{number}</text:note-ref></text:span>"
            );
        }
        let first = number;
        while let Some(note) = self.footnotes.take() {
            let number = order.number(note);
            if number != first {
                self.between_marks();
            }
            put!(
                self.out,
                "<text:note text:id=\"note{number}\" text:note-class=\"footnote\">\
                 <text:note-citation>{number}</text:note-citation><text:note-body>"
            );
            self.in_flow(Flow::note(self.document.theme().page.room()[0]), |this| this.blocks(note.blocks()));
            self.markup("</text:note-body></text:note>");
        }
    }

    pub(super) fn citation(&mut self, citation: Citation<'d>) {
        for Piece { text, work } in CitationText::pieces_of(citation, &self.out) {
            match work {
                Some(work) => self.link_to_entry(work, &text),
                None => self.text(&text),
            }
        }
    }

    pub(super) fn glossary_term(&mut self, term: Reference) {
        self.link_to_entry(term.note, term.text);
    }

    fn link_to_entry(&mut self, note: Note, text: &str) {
        self.hyperlink(&format!("#{}", entry_id(note)), "", |this| this.text(text));
    }

    pub(super) fn glossary(&mut self, list: NoteList<'d>) {
        self.paragraph(Style::new("Glossary_20_Heading"), |this| this.text(list.heading));
        for entry in list.notes {
            self.bookmark_ahead(&entry_id(entry));
            self.paragraph(TERM, |this| this.text(entry.label()));
            self.styled(Style::DEFINITION, |this| this.blocks(entry.blocks()));
        }
    }

    pub(super) fn references(&mut self, list: NoteList<'d>) {
        self.paragraph(Style::new("Bibliography_20_Heading"), |this| this.text(list.heading));
        self.in_list(Marker::Reference, 1, |this| {
            for work in list.notes {
                this.bookmark_ahead(&entry_id(work));
                this.item(Marker::Reference, |this| {
                    this.styled(Style::new("Bibliography_20_1"), |this| this.blocks(work.blocks()));
                });
            }
        });
    }
}
