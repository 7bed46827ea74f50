//! Footnotes, citations and glossary terms: the marks and the lists.

use recto_parser::{Citation, Note, NoteKind};
use recto_present::{CitationText, NoteList, Piece, entry_id};

use super::blocks::BIBLIOGRAPHY;
use super::numbering::Marker;
use super::paragraph::Style;
use super::{Story, Writer, outline_level};

const MARK: &str = "footnote reference";

/// The id of the bookmark around a footnote's mark.
fn id_of_mark(number: u32) -> String {
    format!("_Ref Note {number}")
}

impl<'d> Writer<'_, 'd> {
    /// Footnotes do not nest. One that is first used in another follows it, and is referred to there.
    pub(super) fn footnote(&mut self, note: Note<'d>) {
        if self.footnotes.mark(note) && self.flow.story == Story::Body {
            return self.waiting_footnotes();
        }
        let number = self.job.note_order().number(note);
        let code = format!("NOTEREF {} \\f \\h", self.fields.name_of(&id_of_mark(number)));
        self.in_style(MARK, |this| this.field(&code, &number.to_string()));
    }

    pub(super) fn between_marks(&mut self) {
        self.in_style(MARK, |this| this.text(","));
    }

    pub(super) fn waiting_footnotes(&mut self) {
        while let Some(note) = (self.flow.story == Story::Body).then(|| self.footnotes.take()).flatten() {
            let number = self.job.note_order().number(note);
            let mark = format!("<w:footnoteReference w:id=\"{number}\"/>");
            self.bookmark(&id_of_mark(number), |this| this.in_style(MARK, |this| this.sign(&mark, '*')));
            let mut flow = self.flow.inner(Story::Footnotes, Style::new("footnote text"), self.page.room[0]);
            flow.next.lead = format!(
                "<w:r><w:rPr><w:rStyle w:val=\"{}\"/></w:rPr><w:footnoteRef/></w:r>\
                 <w:r><w:t xml:space=\"preserve\"> </w:t></w:r>",
                self.sheet.character_id(MARK)
            );
            let body = self.apart(flow, |this| this.note_text(note));
            put!(self.notes, "<w:footnote w:id=\"{number}\">{body}</w:footnote>\n");
            if self.footnotes.waiting() > 0 {
                self.between_marks();
            }
        }
    }

    /// The number opens the first paragraph, or stands above whatever else comes first.
    fn note_text(&mut self, note: Note<'d>) {
        if !note
            .blocks()
            .next()
            .is_some_and(|first| matches!(first.kind(), recto_parser::BlockKind::Paragraph))
        {
            self.paragraph(self.flow.setting.style, |_| ());
        }
        self.blocks(note.blocks());
    }

    pub(super) fn citation(&mut self, citation: Citation<'d>) {
        for Piece { text, work } in CitationText::pieces_of(citation, &self.flow.line.last.to_string()) {
            match work {
                Some(work) => self.link_to_entry(work, &text),
                None => self.text(&text),
            }
        }
    }

    pub(super) fn link_to_entry(&mut self, note: Note, text: &str) {
        self.link_within(&entry_id(note), "", |this| this.text(text));
    }

    /// The glossary and the works cited. Footnotes stand on their pages.
    pub(super) fn back_matter(&mut self) {
        let lists = self.job.note_order().back_matter(self.document);
        for NoteList { kind, heading, notes } in lists.filter(|list| list.kind != NoteKind::Footnote) {
            let style = Style::heading(outline_level(self.document, self.divisions.level()));
            self.flow.next.marker = self.sheet.is_numbered(style.name).then_some((0, 0));
            self.paragraph(style, |this| this.text(heading));
            match kind {
                NoteKind::Citation => self.references(notes),
                _ => notes.into_iter().for_each(|entry| self.glossary_entry(entry)),
            }
        }
    }

    fn glossary_entry(&mut self, entry: Note<'d>) {
        self.bookmark_ahead(&entry_id(entry));
        self.paragraph(Style::TERM, |this| this.text(entry.label()));
        self.styled(Style::DEFINITION, |this| this.blocks(entry.blocks()));
    }

    fn references(&mut self, works: Vec<Note<'d>>) {
        let item = self.begin_list(Marker::Reference, 1, Some(format!("[{}]", works.len()).len()), false);
        for work in works {
            self.bookmark_ahead(&entry_id(work));
            self.item(item, BIBLIOGRAPHY, |this| this.blocks(work.blocks()));
        }
    }
}
