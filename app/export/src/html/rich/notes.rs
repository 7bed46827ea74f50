//! Marks and lists of notes, with the roles that screen readers and e-readers know them by.

use recto_parser::{Block, BlockKind, Citation, Note, NoteKind, Phrase};

use crate::html::{Edition, Writer};

/// How one kind of note is labelled.
struct Terms {
    /// The class of a mark. With `doc-` it is also its ARIA role, and alone its EPUB type.
    mark: &'static str,
    /// The same for the list.
    list: &'static str,
    heading: Phrase,
}

fn terms(kind: NoteKind) -> Terms {
    match kind {
        NoteKind::Citation => Terms { mark: "biblioref", list: "bibliography", heading: Phrase::References },
        NoteKind::Glossary => Terms { mark: "glossref", list: "glossary", heading: Phrase::Glossary },
        _ => Terms { mark: "noteref", list: "endnotes", heading: Phrase::Notes },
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
        if self.record_mark(note) {
            self.id(&self.note_id(note, "ref"));
        }
        self.role(terms(note.kind()).mark);
        self.raw(">");
        self.text(text);
        self.raw("</a>");
    }

    /// Records a note's mark. Says whether it is the first.
    fn record_mark(&mut self, note: Note<'d>) -> bool {
        let is_first = self.memory.marked.insert(self.note_id(note, ""));
        if is_first && note.kind() == NoteKind::Footnote {
            self.memory.due.push_back(note);
        }
        is_first
    }

    pub(super) fn rich_footnote_mark(&mut self, note: Note<'d>) {
        self.raw("<sup class=\"mark\">");
        self.mark(note, &note.number().to_string());
        self.raw("</sup>");
    }

    /// `[1, 2]`, `[see 1, p. 4]` or `Alder and Birch [1]`.
    pub(super) fn rich_citation(&mut self, citation: Citation<'d>) {
        if citation.is_silent() {
            return;
        }
        let (prefix, suffix) = citation.affixes();
        self.text(&citation.lead(&self.out));
        self.raw("<span class=\"citation\">[");
        if !prefix.is_empty() {
            self.text(prefix);
            self.raw(" ");
        }
        if citation.works().next().is_none() {
            self.text(citation.keys());
        }
        for (index, work) in citation.works().enumerate() {
            self.raw(if index == 0 { "" } else { ", " });
            self.mark(work.note, &work.note.number().to_string());
        }
        if !suffix.is_empty() {
            self.raw(", ");
            self.text(suffix);
        }
        self.raw("]</span>");
    }

    /// Lists all the notes of one kind under a heading, if there are any.
    pub(super) fn note_list(&mut self, kind: NoteKind) {
        let mut notes: Vec<_> = self.document.notes(kind).collect();
        if notes.is_empty() {
            return;
        }
        let Terms { list, heading, .. } = terms(kind);
        let level = if self.edition == Edition::Book { 1 } else { 2 };
        self.raw("<section");
        self.role(list);
        writeln!(self, ">\n<h{level}>{}</h{level}>", self.document.language().phrase(heading));
        let is_glossary = kind == NoteKind::Glossary;
        if is_glossary {
            notes.sort_by_cached_key(|note| note.label().to_lowercase());
        }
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
        self.raw("<p>");
        last.into_iter().for_each(|paragraph| self.inlines(paragraph.inlines()));
        if self.memory.marked.contains(&self.note_id(note, "")) {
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
            self.record_mark(note);
        }
    }

    /// Writes a book's footnotes that are due, each as an `aside` that a reader can pop up.
    pub(super) fn due_footnotes(&mut self) {
        if self.memory.due.is_empty() {
            return;
        }
        self.raw("<section class=\"footnotes\" epub:type=\"footnotes\">\n");
        while let Some(note) = self.memory.due.pop_front() {
            self.raw("<aside");
            self.id(&self.note_id(note, ""));
            self.role("footnote");
            self.raw(">\n<p>");
            self.backlink(note, &format!("{}.", note.number()));
            let mut blocks = note.blocks().peekable();
            match blocks.next_if(|block| is_paragraph(*block)) {
                Some(paragraph) => self.leaf(" ", paragraph, "</p>\n"),
                None => self.raw("</p>\n"),
            }
            blocks.for_each(|block| self.block(block, false));
            self.raw("</aside>\n");
        }
        self.raw("</section>\n");
    }
}

fn is_paragraph(block: Block) -> bool {
    matches!(block.kind(), BlockKind::Paragraph)
}
