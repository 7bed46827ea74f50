//! Metadata that is given beside the text: in files of YAML, on the command line, or in the window.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::decode::Asked;
use super::read::as_text;
use super::{Files, Source, has_extension};
use crate::metadata::Role;
use crate::rules::Rules;
use crate::{Entry, Error, Metadata, Options};

/// A key that is given more than once is a list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OutsideMetadata {
    /// Keys and values that overrule the document's.
    pub keys: Vec<(String, String)>,
    /// Files of YAML, whose keys count where the document has none. A later file overrules an earlier one.
    pub files: Vec<PathBuf>,
    /// Keys and values that count where nothing else gives them: a cover, and works for a document that can cite.
    pub defaults: Vec<(String, String)>,
}

impl OutsideMetadata {
    /// Whether it is what a call of pandoc would have.
    pub fn is_given(&self) -> bool {
        !self.keys.is_empty() || !self.files.is_empty()
    }

    /// Whether it names a bibliography.
    pub fn names_works(&self) -> bool {
        self.keys.iter().chain(&self.defaults).any(|(key, _)| key == "bibliography")
    }
}

/// Whether this file among the inputs holds metadata, and no text.
pub fn is_yaml(path: &Path) -> bool {
    has_extension(path, &["yaml", "yml"])
}

fn read_yaml(access: &Files, path: &Path, options: &Options) -> Result<Vec<Entry>, Error> {
    let text = as_text(access.read_named(path), Some(path), Asked::Always(options.encoding))?.text;
    Metadata::entries_of_file(&text).map_err(|fault| Error::Read {
        path: path.into(),
        cause: io::Error::new(ErrorKind::InvalidData, fault),
    })
}

impl Source {
    pub(super) fn add_outside_metadata(&mut self, options: &Options, rules: &Rules) -> Result<(), Error> {
        let outside = &options.surroundings.metadata;
        if *outside == OutsideMetadata::default() {
            return Ok(());
        }
        self.given = outside.keys.iter().chain(&outside.defaults).map(|(_, value)| value.into()).collect();
        let mut last = Vec::new();
        for path in outside.files.iter().rev() {
            last.append(&mut read_yaml(&self.access, path, options)?);
        }
        let cites = rules.citations || rules.scholarly_notes && self.text.contains("[#");
        last.extend(
            Entry::all_of(&outside.defaults).into_iter().filter(|it| cites || it.role() == Role::Cover),
        );
        self.metadata.surround(Entry::all_of(&outside.keys), last);
        // MultiMarkdown has a key of its own for the same files.
        let files = self.metadata.entry("bibliography").filter(|entry| entry.offset == 0 && !rules.citations);
        let files = files.map(|entry| ("bibtex".to_owned(), entry.value.clone()));
        self.metadata.surround(Vec::new(), Entry::all_of(files.as_slice()));
        if options.safe {
            self.diagnostics.splice(..0, self.metadata.disarm().into_iter().filter(|it| it.offset == 0));
        }
        Ok(())
    }
}
