//! Footnotes, citations, glossary terms and abbreviations: the marks and the lists.

use std::collections::{HashMap, VecDeque};

use recto_parser::{Citation, Note, NoteKind, Phrase, Reference};

use super::Writer;
use super::blocks::TERM;
use super::lists::Marker;
use super::paragraph::{Flow, Style};

/// The footnotes so far.
#[derive(Default)]
pub(super) struct Footnotes<'d> {
    /// From a note's number in the document to the one that a reader counts on the page.
    shown: HashMap<u32, usize>,
    /// Notes that have a number and are still to be written.
    waiting: VecDeque<(usize, Note<'d>)>,
}

/// The bookmark of a work cited or a glossary entry.
fn entry_id(note: Note) -> String {
    let list = if note.kind() == NoteKind::Citation { "Reference" } else { "Glossary" };
    format!("__{list}_{}", note.number())
}

impl<'d> Writer<'_, 'd> {
    /// Footnotes do not nest. One that is first used in another follows it, and is referred to there.
    pub(super) fn footnote(&mut self, note: Note<'d>) {
        let Footnotes { shown, waiting } = &mut self.footnotes;
        let next = shown.len() + 1;
        let number = *shown.entry(note.number()).or_insert(next);
        if number == next {
            waiting.push_back((number, note));
        }
        if number != next || self.flow.in_note {
            return put!(
                self.out,
                "<text:span text:style-name=\"Footnote_20_anchor\"><text:note-ref text:note-class=\"footnote\" \
                 text:reference-format=\"text\" text:ref-name=\"note{number}\">{number}</text:note-ref></text:span>"
            );
        }
        while let Some((number, note)) = self.footnotes.waiting.pop_front() {
            if number != next {
                self.markup("<text:span text:style-name=\"Footnote_20_anchor\">,</text:span>");
            }
            put!(
                self.out,
                "<text:note text:id=\"note{number}\" text:note-class=\"footnote\">\
                 <text:note-citation>{number}</text:note-citation><text:note-body>"
            );
            self.in_flow(Flow::note(), |this| this.blocks(note.blocks()));
            self.markup("</text:note-body></text:note>");
        }
    }

    /// `[see 1, 2, p. 4]`, with the authors' names before it if they are part of the sentence.
    pub(super) fn citation(&mut self, citation: Citation<'d>) {
        if citation.is_silent() {
            return;
        }
        let (prefix, suffix) = citation.affixes();
        self.text(&(citation.lead(&self.out) + "["));
        if !prefix.is_empty() {
            self.text(prefix);
            self.text(" ");
        }
        if citation.works().next().is_none() {
            self.text(citation.keys());
        }
        for (index, work) in citation.works().enumerate() {
            self.text(if index == 0 { "" } else { ", " });
            self.link_to_entry(work.note, &work.note.number().to_string());
        }
        if !suffix.is_empty() {
            self.text(", ");
            self.text(suffix);
        }
        self.text("]");
    }

    pub(super) fn glossary_term(&mut self, term: Reference) {
        self.link_to_entry(term.note, term.text);
    }

    fn link_to_entry(&mut self, note: Note, text: &str) {
        self.hyperlink(&format!("#{}", entry_id(note)), "", |this| this.text(text));
    }

    pub(super) fn abbreviation(&mut self, term: Reference) {
        match term.first {
            true => self.text(&format!("{} ({})", term.note.plain(), term.text)),
            false => self.text(term.text),
        }
    }

    pub(super) fn glossary(&mut self) {
        let mut entries: Vec<_> = self.document.notes(NoteKind::Glossary).collect();
        if entries.is_empty() {
            return;
        }
        entries.sort_by_cached_key(|entry| entry.label().to_lowercase());
        self.paragraph(Style::new("Glossary_20_Heading"), |this| this.text(this.phrase(Phrase::Glossary)));
        for entry in entries {
            self.bookmark_ahead(&entry_id(entry));
            self.paragraph(TERM, |this| this.text(entry.label()));
            self.styled(Style::DEFINITION, |this| this.blocks(entry.blocks()));
        }
    }

    pub(super) fn references(&mut self) {
        let works = self.document.notes(NoteKind::Citation);
        if works.len() == 0 {
            return;
        }
        let heading = self.phrase(Phrase::References);
        self.paragraph(Style::new("Bibliography_20_Heading"), |this| this.text(heading));
        self.in_list(Marker::Reference, 1, |this| {
            for work in works {
                this.bookmark_ahead(&entry_id(work));
                this.item(Marker::Reference, |this| {
                    this.styled(Style::new("Bibliography_20_1"), |this| this.blocks(work.blocks()));
                });
            }
        });
    }
}
