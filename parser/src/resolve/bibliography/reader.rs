//! Reads the files of works and styles that the metadata names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::bibtex::{Database, Flaw};
use crate::cite::read_bibtex;
use crate::source::OnShare;
use crate::{Diagnostic, Document};

/// The flaws that are named one by one.
const MAX_FLAWS: usize = 50;

/// Reads the files that one key of the metadata names, and warns at that key.
pub(in crate::resolve) struct Reader<'d> {
    document: &'d mut Document,
    offset: usize,
}

impl<'d> Reader<'d> {
    pub fn new(document: &'d mut Document, key: &str) -> Self {
        let offset = document.metadata().entry(key).map_or(0, |entry| entry.offset);
        Self { document, offset }
    }

    pub fn warn(&mut self, message: String) {
        self.document.diagnostics.push(Diagnostic::new(self.offset, message));
    }

    pub fn warn_of_line(&mut self, path: &Path, line: usize, message: &str) {
        self.warn(format!("{}:{line}: {message}", path.display()));
    }

    /// The paths that may be looked up, each once.
    pub fn allowed(&mut self, named: Vec<(String, Result<PathBuf, OnShare>)>) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for (name, path) in named {
            match path {
                Ok(path) if paths.contains(&path) => {}
                Ok(path) => paths.push(path),
                Err(refusal) => self.warn(format!("cannot read \"{name}\": {refusal}")),
            }
        }
        paths
    }

    pub fn text(&mut self, path: &Path) -> Option<Arc<str>> {
        let read = self.document.source.read_bibliography(path, &self.document.options);
        let (text, warning) = read.map_err(|error| self.warn(error.to_string())).ok()?;
        warning.into_iter().for_each(|warning| self.warn(format!("{}: {warning}", path.display())));
        Some(text)
    }

    /// Also says whether any of the files could be read.
    pub fn bibtex(&mut self, paths: Vec<PathBuf>) -> (Arc<(Database, Vec<Flaw>)>, bool) {
        let (texts, files): (Vec<_>, Vec<_>) =
            paths.into_iter().filter_map(|path| Some((self.text(&path)?, path))).unzip();
        let read = read_bibtex(&texts);
        for Flaw { file, line, message } in read.1.iter().take(MAX_FLAWS) {
            self.warn_of_line(&files[*file], *line, message);
        }
        if read.1.len() > MAX_FLAWS {
            self.warn(format!("the bibliography has {} more flaws", read.1.len() - MAX_FLAWS));
        }
        (read, !files.is_empty())
    }
}
