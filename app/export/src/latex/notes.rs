//! Footnotes, abbreviations and the glossary.

use recto_parser::{Note, NoteKind, Reference};
use recto_present::NoteList;

use super::plan::Layout;
use super::{Place, Writer};

impl<'d> Writer<'_, 'd> {
    pub(super) fn footnote(&mut self, mark: Reference<'d>) {
        if !self.footnotes.mark(mark.note) && (!self.plan.classic || self.place.boxed) {
            return self.raw(&format!("\\textsuperscript{{\\ref{{note={}}}}}", mark.note.number()));
        }
        let ahead = self.footnotes.waiting();
        if self.place.front {
            self.raw(&format!("\\textsuperscript{{{ahead}}}"));
        } else if self.place.boxed {
            // The mark leaves the counter alone, since TeX may set a table or a caption twice.
            self.raw(&format!("\\protect\\footnotemark[\\the\\numexpr\\value{{footnote}}+{ahead}\\relax]"));
        } else {
            // Outside a box no other waits, so this takes the note itself unless it is a repeat.
            self.footnotes.take();
            self.note_text("\\footnote{", mark.note);
            self.waiting_notes();
        }
    }

    pub(super) fn waiting_notes(&mut self) {
        while let Some(note) = self.footnotes.take() {
            self.note_text("\\refstepcounter{footnote}\\footnotetext{", note);
        }
    }

    fn note_text(&mut self, open: &str, note: Note<'d>) {
        self.raw(open);
        if !self.plan.classic && self.plan.repeated.contains(&note.number()) {
            self.raw(&format!("\\label{{note={}}}", note.number()));
        }
        self.note_blocks(note);
        self.raw("}");
    }

    pub(super) fn note_blocks(&mut self, note: Note<'d>) {
        let Place { lists, numbered, direction, .. } = self.place;
        let defined_note = !note.is_inline();
        let place = Place {
            argument: true,
            boxed: true,
            defined_note,
            lists,
            numbered,
            direction,
            ..Place::default()
        };
        let outer = std::mem::replace(&mut self.place, place);
        self.blocks(note.blocks());
        self.place = outer;
    }

    pub(super) fn term(&mut self, term: Reference<'d>) {
        let (note, classic) = (term.note, self.plan.classic);
        let defines = classic && term.first && note.is_inline();
        if defines {
            self.define_term(note);
        }
        if self.place.heading || classic && self.place.defined_note {
            self.text(term.text);
        } else if self.place.boxed && !classic {
            // A trial setting of the box would use up the long form.
            self.term_command(if term.first { "\\glsfirst" } else { "\\glstext" }, note);
            if term.first {
                self.term_command("\\protect\\glsunset", note);
            }
            self.raw("{}");
        } else {
            self.term_command("\\gls", note);
        }
    }

    /// The definitions that come before the body.
    pub(super) fn define_terms(&mut self) {
        let mut entries = self.terms(NoteKind::Glossary);
        entries.sort_by_key(|note| note.label());
        for (index, note) in entries.into_iter().enumerate() {
            self.term_command("\\longnewglossaryentry", note);
            self.raw("{name=");
            self.term_name(note);
            self.raw(if self.plan.classic && index > 0 { "}{\n\n" } else { "}{" });
            self.note_blocks(note);
            self.raw("}\n\n");
        }
        for note in self.terms(NoteKind::Abbreviation) {
            self.define_term(note);
            self.blank_line();
        }
    }

    fn terms(&self, kind: NoteKind) -> Vec<Note<'d>> {
        if self.plan.classic {
            self.document.definitions(kind).collect()
        } else {
            self.document.notes(kind).collect()
        }
    }

    fn define_term(&mut self, note: Note<'d>) {
        if note.kind() == NoteKind::Abbreviation {
            self.term_command("\\newacronym", note);
            self.raw("{");
            self.text(note.label());
            self.raw("}{");
            self.text(note.plain());
            self.raw("}");
        } else {
            self.term_command("\\newglossaryentry", note);
            self.raw("{name=");
            self.term_name(note);
            self.raw(", description={");
            self.note_blocks(note);
            self.raw("}}");
        }
    }

    fn term_command(&mut self, command: &str, note: Note) {
        if note.kind() == NoteKind::Abbreviation && self.plan.terms.contains(note.label()) {
            self.keyed(command, &format!("{}:short", note.label()));
        } else {
            self.keyed(command, note.label());
        }
    }

    fn term_name(&mut self, note: Note) {
        let (open, close) = if note.label().contains([',', '=']) { ("{", "}") } else { ("", "") };
        self.raw(open);
        self.text(note.label());
        self.raw(close);
    }

    /// The terms that are used, already sorted, so that no indexing program has to run.
    pub(super) fn glossary(&mut self) {
        let Some(NoteList { heading: title, notes, .. }) =
            self.job.note_order().list(self.document, NoteKind::Glossary)
        else {
            return;
        };
        self.blank_line();
        match self.plan.layout {
            Some(Layout::Beamer) => {}
            Some(layout) if layout.has_chapters() || self.uses.chapters => {
                self.all(["\\chapter*{", title, "}\n"])
            }
            _ => self.all(["\\section*{", title, "}\n"]),
        }
        self.back_slides(title, |writer| {
            writer.environment("description", |writer| {
                for note in notes {
                    writer.term_command("\\item[{\\glstarget", note);
                    writer.term_command("{\\glsentryname", note);
                    writer.raw("}}] ");
                    writer.note_blocks(note);
                    writer.waiting_notes();
                    writer.blank_line();
                }
            });
        });
    }
}
