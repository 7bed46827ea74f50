//! Finds and reads the files that the keys `bibliography` and `csl` name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::cite::{Library, Style};
use crate::resolve::bibliography::Reader;
use crate::source::{OnShare, has_extension};
use crate::{Document, Entry, Source};

impl Source {
    /// The files that `bibliography` names, and that of `csl` unless the style is bundled.
    pub(crate) fn citation_files(&self) -> impl Iterator<Item = PathBuf> {
        self.files_of_works().chain(self.metadata().get("csl").and_then(|name| style_file(self, name)?.ok()))
    }

    /// The files that `bibliography` names.
    pub(crate) fn files_of_works(&self) -> impl Iterator<Item = PathBuf> {
        names(self).filter_map(|name| locate(self, name).ok())
    }
}

fn names(source: &Source) -> impl Iterator<Item = &str> {
    let values = source.metadata().entry("bibliography").into_iter().flat_map(Entry::values);
    values.map(|name| name.trim()).filter(|name| !name.is_empty())
}

pub(super) fn has_bibliography(source: &Source) -> bool {
    names(source).next().is_some()
}

/// Looks beside the document, and then in the folder above, where a thesis has its build run.
fn locate(source: &Source, name: &str) -> Result<PathBuf, OnShare> {
    let (files, folder) = (source.access(), source.folder());
    let beside = files.find(folder, name)?;
    let parent = folder.parent().filter(|_| folder.file_name().is_some());
    let above = files.find(&parent.map_or_else(|| folder.join(".."), Path::to_owned), name)?;
    Ok(if !files.exists(&beside) && files.exists(&above) { above } else { beside })
}

/// Gives nothing for the name of a bundled style, unless a file has that name too.
fn style_file(source: &Source, name: &str) -> Option<Result<PathBuf, OnShare>> {
    let file =
        if has_extension(Path::new(name), &["csl", "xml"]) { name.into() } else { format!("{name}.csl") };
    let path = locate(source, &file);
    let exists = path.as_ref().is_ok_and(|path| source.access().exists(path));
    (exists || file == name && !name.contains("://") && !Style::is_bundled(name)).then_some(path)
}

pub(super) fn read_library(document: &mut Document) -> Library {
    let source = &document.source;
    let named: Vec<_> = names(source).map(|name| (name.to_owned(), locate(source, name))).collect();
    let mut reader = Reader::new(document, "bibliography");
    let paths = reader.allowed(named);
    let (others, bibtex): (Vec<_>, Vec<_>) =
        paths.into_iter().partition(|path| has_extension(path, &["json", "yaml", "yml", "ris", "xml"]));
    let mut library = Library::new(reader.bibtex(bibtex).0);
    for path in others {
        if !has_extension(&path, &["json"]) {
            reader.warn(format!("{}: only BibTeX, BibLaTeX and CSL JSON are read", path.display()));
        } else if let Some(Err((line, message))) = reader.text(&path).map(|text| library.add_json(&text)) {
            reader.warn_of_line(&path, line, &message);
        }
    }
    library
}

/// The style that `csl` names, if it names one that can be used.
pub(crate) fn read_style(document: &mut Document) -> Option<Arc<Style>> {
    let name = document.metadata().get("csl").map(str::trim).filter(|name| !name.is_empty())?.to_owned();
    let file = style_file(&document.source, &name);
    let mut reader = Reader::new(document, "csl");
    let Some(path) = file else {
        let style = Style::bundled(&name);
        if style.is_none() {
            let advice =
                "name a .csl file, or a style such as apa, chicago-author-date or harvard-cite-them-right";
            reader.warn(format!("no citation style named \"{name}\" is built in; {advice}"));
        }
        return style;
    };
    let path = reader.allowed(vec![(name, path)]).pop()?;
    let style = Style::read(&reader.text(&path)?);
    style.map_err(|(line, message)| reader.warn_of_line(&path, line, &message)).ok()
}
