//! The lines of the title block that hold more than plain text.

use recto_present::{Field, TitleBlock, Words};

use super::{Place, Writer};

impl Writer<'_, '_> {
    /// Their definitions, for our own preamble. They are written first, as the title's footnotes come first.
    pub(super) fn title_commands(&mut self) -> String {
        let block = TitleBlock::of(self.document).filter(|_| self.plan.layout.is_some());
        self.place = Place { front: true, ..self.boxed() };
        for (field, words) in block.into_iter().flat_map(|block| block.lines) {
            let (name, inlines) = match (field, words) {
                // `\mytitle` stays plain, for the running heads.
                (Field::Title, Words::Prose(inlines))
                    if self.plan.title_id.is_some() || self.document.prose_of("title").is_some() =>
                {
                    ("rectoheading", inlines)
                }
                (Field::Abstract, Words::Prose(inlines)) => ("myabstract", inlines),
                (Field::Thanks, Words::Prose(inlines)) => ("mythanks", inlines),
                _ => continue,
            };
            self.place.title = field == Field::Title;
            self.all(["\\def\\", name, "{"]);
            self.inlines(inlines);
            self.raw("}\n");
        }
        self.authors();
        self.place = Place::default();
        std::mem::take(&mut self.out)
    }

    /// Each author above their own affiliations.
    fn authors(&mut self) {
        let metadata = self.document.metadata();
        let authors = metadata.affiliated_authors();
        if authors.is_empty() || self.plan.layout.is_none() || metadata.get("latexauthor").is_some() {
            return;
        }
        self.raw("\\def\\rectoauthors{");
        for author in authors {
            self.raw("\\rectoauthor{");
            self.text(&author.name);
            self.raw("}{");
            self.text(&author.affiliations.join("; "));
            self.raw("}");
        }
        self.raw("}\n");
    }
}
