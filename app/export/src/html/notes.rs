//! The HTML of footnotes, citations, glossary terms and abbreviations: the marks and the lists.

use recto_parser::{BlockKind, Citation, Note, NoteKind, Phrase, Reference};
use recto_present::BACK_MATTER;

use super::{Markup, Writer};

/// How MultiMarkdown names the parts of one kind of note.
struct Names {
    id: &'static str,
    class: &'static str,
    list: &'static str,
    tooltip: Phrase,
}

fn names(kind: NoteKind) -> Names {
    match kind {
        NoteKind::Citation => {
            Names { id: "cn", class: "citation", list: "citations", tooltip: Phrase::SeeCitation }
        }
        NoteKind::Glossary => {
            Names { id: "gn", class: "glossary", list: "glossary", tooltip: Phrase::SeeGlossary }
        }
        _ => Names { id: "fn", class: "footnote", list: "footnotes", tooltip: Phrase::SeeFootnote },
    }
}

impl<'d> Writer<'d> {
    /// The id of a note, or with `role` set to `ref`, of its first mark.
    pub(super) fn note_id(&self, note: Note, role: &str) -> String {
        let separator = if self.markup == Markup::GitHub { '-' } else { ':' };
        format!(
            "{}{role}{separator}{}",
            names(note.kind()).id,
            note.number().wrapping_add(self.job.settings.note_offset)
        )
    }

    fn open_note_link(&mut self, Reference { note, first, .. }: Reference) {
        let Names { class, tooltip, .. } = names(note.kind());
        let target = self.note_id(note, "");
        write!(self, "<a href=\"#{target}\"");
        if first {
            self.attribute("id", &self.note_id(note, "ref"));
        }
        if self.markup == Markup::GitHub {
            return self.raw(" data-footnote-ref=\"\">");
        }
        self.attribute("title", self.document.language().phrase(tooltip));
        write!(self, " class=\"{class}\">");
    }

    pub(super) fn footnote_mark(&mut self, reference: Reference) {
        let number = reference.note.number();
        if self.markup == Markup::GitHub {
            self.raw("<sup class=\"footnote-ref\">");
            self.open_note_link(reference);
            write!(self, "{number}</a></sup>");
        } else {
            self.open_note_link(reference);
            write!(self, "<sup>{number}</sup></a>");
        }
    }

    pub(super) fn citation(&mut self, citation: Citation) {
        if citation.is_silent() {
            return;
        }
        let count = citation.works().count();
        if count == 0 {
            // A BibTeX key stays in the text as it was written, for other tools.
            if !citation.locator().is_empty() {
                self.text(&format!("[{}]", citation.locator()));
            }
            return self.text(&format!(
                "[#{}{}]",
                citation.keys(),
                if citation.is_textual() { ";" } else { "" }
            ));
        }
        for (index, work) in citation.works().enumerate() {
            self.raw(if index == 0 { "" } else { ", " });
            self.open_note_link(work);
            self.raw(if index == 0 { "(" } else { "" });
            if index == 0 && !citation.locator().is_empty() {
                self.text(citation.locator());
                self.raw(", ");
            }
            write!(self, "{}{}</a>", work.note.number(), if index + 1 == count { ")" } else { "" });
        }
    }

    pub(super) fn glossary_term(&mut self, term: Reference) {
        self.open_note_link(term);
        self.text(term.text);
        self.raw("</a>");
    }

    pub(super) fn abbreviation(&mut self, term: Reference) {
        if term.first {
            self.text(term.note.plain());
            self.raw(" (");
        }
        self.raw("<abbr");
        self.attribute("title", term.note.plain());
        self.raw(">");
        self.text(term.text);
        self.raw(if term.first { "</abbr>)" } else { "</abbr>" });
    }

    pub(super) fn notes(&mut self) {
        for kind in BACK_MATTER {
            let notes = self.document.notes(kind);
            if notes.len() == 0 {
                continue;
            }
            let is_github = self.markup == Markup::GitHub;
            match is_github {
                true => self.raw("<section class=\"footnotes\" data-footnotes=\"\">\n<ol>\n"),
                false => writeln!(self, "<div class=\"{}\">\n<hr />\n<ol>", names(kind).list),
            }
            notes.for_each(|note| self.note(note));
            self.raw(if is_github { "</ol>\n</section>\n" } else { "</ol>\n</div>\n" });
        }
    }

    /// The link back stands at the end of the note's last paragraph.
    fn note(&mut self, note: Note<'d>) {
        let id = self.note_id(note, "");
        writeln!(self, "<li id=\"{id}\">");
        if note.kind() == NoteKind::Glossary {
            self.text(note.label());
            self.raw(": ");
        }
        let last = note
            .blocks()
            .filter(|block| matches!(block.kind(), BlockKind::Paragraph))
            .last()
            .map(|last| last.id());
        for block in note.blocks() {
            if Some(block.id()) == last {
                self.text_block("<p", block, " ");
                self.link_back(note);
            } else {
                self.block(block, false);
            }
        }
        if last.is_none() {
            self.raw("<p>");
            self.link_back(note);
        }
        self.raw("</li>\n");
    }

    fn link_back(&mut self, note: Note) {
        let (mark, title) = (self.note_id(note, "ref"), self.document.language().phrase(Phrase::Return));
        write!(self, "<a href=\"#{mark}\" title=\"{title}\"");
        match self.markup {
            Markup::GitHub => self.raw(" class=\"footnote-backref\">↩</a></p>\n"),
            _ => {
                writeln!(self, " class=\"reverse{}\">&#160;&#8617;&#xfe0e;</a></p>", names(note.kind()).class)
            }
        }
    }
}
