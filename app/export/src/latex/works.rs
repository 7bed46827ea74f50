//! Citations and the bibliography, in natbib's terms.

use recto_parser::{Citation, Note, NoteKind, Phrase};

use super::Writer;

/// BibTeX styles that cite by author and year. Any other is taken to cite by number.
const AUTHOR_YEAR: [&str; 5] = ["abbrvnat", "apalike", "chicago", "plainnat", "unsrtnat"];

fn words(note: Note) -> String {
    note.blocks().map(|block| block.inlines().plain_text()).collect()
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn citation(&mut self, citation: Citation<'d>) {
        self.uses.citations = true;
        if citation.is_silent() {
            self.raw(if self.plan.classic { "~\\nocite" } else { "\\nocite" });
        } else {
            if !citation.is_textual()
                && !self.plan.classic
                && self.out.ends_with([' ', '\n'])
                && !self.out.ends_with("\n\n")
            {
                // The tie is the space.
                self.out.pop();
            }
            self.raw(if citation.is_textual() { "\\citet" } else { "~\\citep" });
            if !citation.locator().is_empty() {
                let (prefix, suffix) = citation.affixes();
                self.citation_notes(prefix, suffix);
            }
        }
        let mut keys: Vec<_> = citation.works().map(|work| work_key(work.note)).collect();
        if keys.is_empty() {
            keys.extend(citation.each_key().map(String::from));
        }
        self.citation_keys(keys.iter().map(String::as_str));
    }

    /// The words before and after a citation. A single option is the one after.
    pub(super) fn citation_notes(&mut self, prefix: &str, suffix: &str) {
        for part in [prefix, suffix].into_iter().skip_while(|part| part.is_empty()) {
            self.option(|writer| writer.text(part));
        }
    }

    pub(super) fn citation_keys<'k>(&mut self, keys: impl Iterator<Item = &'k str>) {
        self.raw("{");
        for (index, key) in keys.enumerate() {
            self.raw(if index == 0 { "" } else { "," });
            self.key(key);
        }
        self.raw("}");
    }

    fn bibliography_style(&self) -> &'d str {
        let metadata = self.document.metadata();
        metadata.get("bibliostyle").or(metadata.get("biblio-style")).unwrap_or("plainnat")
    }

    /// Whether every cited work is left to the BibTeX file.
    fn is_all_bibtex(&self) -> bool {
        // BibTeX would pass on whatever TeX the file holds.
        self.document.metadata().get("bibtex").is_some()
            && !self.document.options().safe
            && self.document.notes(NoteKind::Citation).all(Note::is_from_bibliography)
    }

    pub(super) fn natbib_options(&self) -> &'static str {
        if (self.plan.natbib || self.is_all_bibtex()) && AUTHOR_YEAR.contains(&self.bibliography_style()) {
            "round"
        } else {
            "numbers,square"
        }
    }

    pub(super) fn bibliography(&mut self) {
        let uses_bibtex = self.is_all_bibtex();
        let is_empty =
            !self.uses.citations || !uses_bibtex && self.document.notes(NoteKind::Citation).len() == 0;
        // Someone else's frame runs `\bibliocommand` by itself.
        if is_empty || uses_bibtex && self.plan.layout.is_none() {
            return;
        }
        self.blank_line();
        let mut title = self.document.language().phrase(Phrase::References);
        if self.plan.slides.is_some() && self.plan.classic {
            title = "Bibliography";
            self.all(["\\part{", title, "}\n"]);
        }
        self.back_slides(title, |writer| {
            if writer.plan.slides.is_some() {
                writer.raw("\\def\\newblock{}\n");
            }
            if uses_bibtex { writer.bibtex_list(Self::works) } else { writer.works() }
        });
    }

    pub(super) fn bibtex_list(&mut self, stand_in: impl FnOnce(&mut Self)) {
        self.raw("\\bibliographystyle{");
        self.file_name(self.bibliography_style());
        self.raw("}\n");
        self.bibliography_command();
        self.raw("\n% Until BibTeX has run, this list stands in for its own.\n");
        self.raw("\\IfFileExists{\\jobname.bbl}{}{");
        stand_in(self);
        self.raw("}");
    }

    fn works(&mut self) {
        let works = self.document.notes(NoteKind::Citation);
        if works.len() == 0 {
            return;
        }
        self.all(["\\begin{thebibliography}{", &"0".repeat(works.len().to_string().len()), "}\n"]);
        for note in works {
            self.blank_line();
            self.raw("\\bibitem");
            if !self.plan.classic && (note.is_from_bibliography() || self.plan.names_authors) {
                self.author_and_year(note);
            }
            self.keyed("", &work_key(note));
            self.raw("\n");
            self.note_blocks(note);
            self.waiting_notes();
        }
        self.raw("\n\\end{thebibliography}");
    }

    /// The label from which natbib takes the name for `\citet`.
    fn author_and_year(&mut self, note: Note) {
        let words = words(note);
        let opening = || words.split([',', '(']).next().and_then(|text| text.split(". ").next());
        let author = Some(note.plain()).filter(|name| !name.is_empty()).or_else(opening);
        let year = words.split(|letter: char| !letter.is_ascii_digit()).find(|digits| digits.len() == 4);
        self.raw("[{");
        self.text(author.unwrap_or_default().trim());
        self.all(["}(", year.unwrap_or("n.d."), ")]"]);
    }
}

/// BibTeX's own key, or else the label in the form of an id.
fn work_key(note: Note) -> String {
    if note.is_from_bibliography() {
        return note.label().into();
    }
    let kept = note.label().chars().filter(|&letter| letter.is_alphanumeric() || ".:-_".contains(letter));
    let key: String = kept.flat_map(char::to_lowercase).collect();
    if key.is_empty() { format!("work-{}", note.number()) } else { key }
}
