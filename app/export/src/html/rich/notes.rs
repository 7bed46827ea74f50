//! Marks and lists of notes, with the roles that screen readers and e-readers know them by.

use std::collections::BTreeMap;

use recto_parser::{Block, BlockKind, Citation, Note, NoteKind, Phrase};
use recto_present::{CitationText, Direction, NoteList, Piece};

use crate::html::{Edition, Writer};

/// How one kind of note is labelled.
struct Terms {
    /// The class of a mark. With `doc-` it is also its ARIA role, and alone its EPUB type.
    mark: &'static str,
    /// The same for the list.
    list: &'static str,
}

fn terms(kind: NoteKind) -> Terms {
    match kind {
        NoteKind::Citation => Terms { mark: "biblioref", list: "bibliography" },
        NoteKind::Glossary => Terms { mark: "glossref", list: "glossary" },
        _ => Terms { mark: "noteref", list: "endnotes" },
    }
}

impl<'d> Writer<'d> {
    fn role(&mut self, name: &str) {
        write!(self, " class=\"{name}\" role=\"doc-{name}\"");
        if self.edition == Edition::Book {
            self.attribute("epub:type", name);
        }
    }

    /// Writes `text` as a link to the note. The first such link is where the note leads back to.
    pub(super) fn mark(&mut self, note: Note<'d>, text: &str) {
        self.raw("<a");
        self.href_to(&self.note_id(note, ""));
        if self.memory.notes.mark(note) {
            self.id(&self.note_id(note, "ref"));
        }
        self.role(terms(note.kind()).mark);
        self.raw(">");
        self.text(text);
        self.raw("</a>");
    }

    pub(super) fn rich_footnote_mark(&mut self, note: Note<'d>) {
        // Only the output shows which marks are side by side, as those in a link's text are held until its end.
        let comma = if self.out.ends_with("</a></sup>") { "," } else { "" };
        self.raw("<sup class=\"mark\">");
        self.raw(comma);
        self.mark(note, &self.job.note_order().number(note).to_string());
        self.raw("</sup>");
    }

    pub(super) fn rich_citation(&mut self, citation: Citation<'d>) {
        let Some(CitationText { lead, pieces }) = CitationText::of(citation, &self.out) else { return };
        self.text(&lead);
        self.raw("<span class=\"citation\">");
        for Piece { text, work } in pieces {
            match work {
                Some(work) => self.mark(work, &text),
                None => self.text(&text),
            }
        }
        self.raw("</span>");
    }

    pub(super) fn note_list(&mut self, NoteList { kind, heading, notes }: NoteList<'d>) {
        let level = if self.edition == Edition::Book { 1 } else { 2 };
        self.raw("<section");
        self.role(terms(kind).list);
        writeln!(self, ">\n<h{level}>{heading}</h{level}>");
        let is_glossary = kind == NoteKind::Glossary;
        self.raw(if is_glossary { "<dl>\n" } else { "<ol>\n" });
        for note in notes {
            self.raw(if is_glossary { "<dt" } else { "<li" });
            self.id(&self.note_id(note, ""));
            self.raw(">");
            if is_glossary {
                self.text(note.label());
                self.raw("</dt>\n<dd>");
            }
            self.note_text(note);
            self.raw(if is_glossary { "</dd>\n" } else { "</li>\n" });
        }
        self.raw(if is_glossary { "</dl>\n</section>\n" } else { "</ol>\n</section>\n" });
    }

    /// The link back stands at the end of the last paragraph.
    fn note_text(&mut self, note: Note<'d>) {
        let mut blocks: Vec<_> = note.blocks().collect();
        let last = blocks.pop_if(|block| is_paragraph(*block));
        blocks.into_iter().for_each(|block| self.block(block, false));
        match last {
            Some(paragraph) => self.text_block("<p", paragraph, ""),
            None => self.raw("<p>"),
        }
        if self.memory.notes.is_marked(note) {
            self.raw("\u{a0}");
            self.backlink(note, "↩\u{fe0e}");
        }
        self.raw("</p>\n");
    }

    fn backlink(&mut self, note: Note, text: &str) {
        self.raw("<a");
        self.href_to(&self.note_id(note, "ref"));
        self.attribute("title", self.document.language().phrase(Phrase::Return));
        self.role("backlink");
        write!(self, ">{text}</a>");
    }

    /// Makes due the footnotes whose marks come after the last chapter, in another kind of note, or
    /// are never written, as in a picture's description.
    pub(super) fn call_in_footnotes(&mut self) {
        for note in self.document.notes(NoteKind::Footnote) {
            self.memory.notes.mark(note);
        }
    }

    /// Writes a book's footnotes that are due, each as an `aside` that a reader can pop up.
    pub(super) fn due_footnotes(&mut self) {
        if self.memory.notes.waiting() == 0 {
            return;
        }
        self.raw("<section class=\"footnotes\" epub:type=\"footnotes\">\n");
        let mut due = BTreeMap::new();
        loop {
            // Writing a note makes due those that are first used in it, which go before the next of the text.
            let order = self.job.note_order();
            due.extend(
                std::iter::from_fn(|| self.memory.notes.take()).map(|note| (order.number(note), note)),
            );
            let Some((number, note)) = due.pop_first() else { break };
            self.aside(number, note);
        }
        self.raw("</section>\n");
    }

    fn aside(&mut self, number: u32, note: Note<'d>) {
        let mut blocks = note.blocks().peekable();
        let first = blocks.next_if(|block| is_paragraph(*block));
        self.raw("<aside");
        self.id(&self.note_id(note, ""));
        self.role("footnote");
        self.raw(">\n<p");
        self.turn_to(first.and_then(Direction::of_block));
        self.raw(">");
        self.backlink(note, &format!("{number}."));
        match first {
            Some(paragraph) => self.leaf(" ", paragraph, "</p>\n"),
            None => self.raw("</p>\n"),
        }
        blocks.for_each(|block| self.block(block, false));
        self.raw("</aside>\n");
    }
}

fn is_paragraph(block: Block) -> bool {
    matches!(block.kind(), BlockKind::Paragraph)
}
