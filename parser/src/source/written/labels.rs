//! Finds the labels that mean one thing in one file and another in the next.

use foldhash::{HashMap, HashSet};

use crate::grammar::label;
use crate::{Changes, Diagnostic, Document, NoteKind, Options};

const CLASH: &str =
    "an earlier file defines this label too, and in one text only the first counts; rename it";

impl Document {
    /// A warning for each definition that counts only in its own file, and so not in a copy of the expanded text.
    #[doc(hidden)]
    pub fn clashing_labels(&self) -> Vec<Diagnostic> {
        if self.source.files.len() < 2 {
            return Vec::new();
        }
        let offsets = self.clashing_footnotes().chain(self.clashing_links());
        offsets.map(|offset| Diagnostic::new(offset, CLASH)).collect()
    }

    fn clashing_footnotes(&self) -> impl Iterator<Item = usize> {
        let mut first_files = HashMap::default();
        self.definitions(NoteKind::Footnote).filter_map(move |note| {
            let offset = note.data.offset as usize;
            let file = self.source.file_at(offset);
            (*first_files.entry(label::folded(note.label())).or_insert(file) != file).then_some(offset)
        })
    }

    /// A document keeps no list of its link definitions, so the body is parsed again as one text.
    fn clashing_links(&self) -> impl Iterator<Item = usize> {
        let options = Options {
            dialect: self.dialect(),
            includes: false,
            changes: Changes::Show,
            ..self.options.clone()
        };
        let joined = Self::parse(&self.source.text[self.source.body..], &options);
        let known: HashSet<_> = self.redefinitions.iter().map(|it| it.offset).collect();
        let all = joined.map(|joined| joined.redefinitions).unwrap_or_default();
        all.into_iter().map(|it| self.source.body + it.offset).filter(move |offset| !known.contains(offset))
    }
}
