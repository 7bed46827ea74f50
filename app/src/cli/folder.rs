//! The files that a folder stands for on the command line.

use std::collections::HashSet;
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};

use recto_parser::internal::containers::{is_bundle, is_document};
use recto_parser::{Destination, Dialect, Document, Options, Source};

use crate::document::book;
use crate::watch::folder;

pub(super) fn is_folder(path: &Path) -> bool {
    path.is_dir() && !is_bundle(path)
}

pub(super) fn warn(message: String) {
    // A warning that cannot be printed is no reason to stop.
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// The documents in `root`, in the sidebar's order. A file that another includes is no document of its own.
pub(super) fn documents(root: &Path) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let listing = folder::list(root).map_err(|cause| format!("cannot read {}: {cause}", root.display()))?;
    if listing.truncated {
        warn(format!(
            "{}: warning: the folder has too many files, and the deepest are left out",
            root.display()
        ));
    }
    let (mut files, options) = (listing.documents(), Options::default());
    let included_by = |file: &PathBuf| {
        let real = |source: Source| source.files().filter_map(|path| path.canonicalize().ok()).collect();
        let mut all: Vec<PathBuf> = Source::open(&[file], &options).map(real).unwrap_or_default();
        let own = all.first().cloned();
        all.retain(|path| Some(path) != own.as_ref());
        (own, all)
    };
    // Of two files that include each other, the first stays.
    let mut parts = HashSet::new();
    for (own, included) in files.iter().map(included_by) {
        if own.is_some_and(|own| !parts.contains(&own)) {
            parts.extend(included);
        }
    }
    files.retain(|file| !file.canonicalize().is_ok_and(|real| parts.contains(&real)));
    if files.is_empty() {
        Err(format!("{} holds no Markdown files", root.display()).into())
    } else {
        Ok(files)
    }
}

/// The file that lists the chapters of `root`, if it has one.
pub(super) fn summary_of(root: &Path) -> Option<PathBuf> {
    ["SUMMARY.md", "src/SUMMARY.md"].map(|name| root.join(name)).into_iter().find(|path| path.is_file())
}

/// The first file gives a book its metadata and dialect, so one that gathers chapters goes before those that it lacks.
fn gathered_first(root: &Path, mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    let gathered = root.join(book::NAME);
    let has_includes = Source::open(&[&gathered], &Options::default()).is_ok_and(|it| it.files().count() > 1);
    if has_includes && let Some(place) = files.iter().position(|file| *file == gathered) {
        files[..=place].rotate_right(1);
        for file in &files[1..] {
            warn(format!(
                "{}: warning: {} does not list this file, so it comes last",
                file.display(),
                book::NAME
            ));
        }
    }
    files
}

/// The chapters of `root` as a book: those that its `SUMMARY.md` links to, or else all its documents.
pub(super) fn chapters(root: &Path, safe: bool) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let Some(path) = summary_of(root) else {
        return documents(root).map(|files| gathered_first(root, files));
    };
    let mut options = Options::new(Dialect::Obsidian);
    options.safe = safe;
    let summary = Document::open(&path, &options)?;
    let mut links: Vec<_> = summary.links().collect();
    links.sort_by_key(|link| link.offset());
    let (mut files, mut seen, top) = (Vec::new(), HashSet::new(), root.canonicalize());
    for link in links {
        let Destination::File { path: file, .. } = summary.destination(link) else { continue };
        let place = || summary.source().locate(link.offset());
        match file.canonicalize() {
            _ if !is_document(&file) => {}
            Ok(real) if seen.contains(&real) => {}
            Ok(real) => {
                if !top.as_ref().is_ok_and(|top| real.starts_with(top)) {
                    warn(format!(
                        "{}: warning: {} is pulled in from outside the folder",
                        place(),
                        file.display()
                    ));
                }
                seen.insert(real);
                files.push(file);
            }
            Err(_) => warn(format!("{}: warning: the chapter \"{}\" does not exist", place(), link.url())),
        }
    }
    if files.is_empty() { documents(root) } else { Ok(files) }
}

/// `paths`, with each folder among them replaced by the files that `list` gives for it.
pub(super) fn expand(
    paths: &[PathBuf],
    list: impl Fn(&Path) -> Result<Vec<PathBuf>, Box<dyn Error>>,
) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let files = paths.iter().map(|path| if is_folder(path) { list(path) } else { Ok(vec![path.clone()]) });
    Ok(files.collect::<Result<Vec<_>, _>>()?.concat())
}

/// What a book that is made of `root` is called, unless its first chapter says.
pub(super) fn title(root: &Path) -> String {
    let real = root.canonicalize().unwrap_or_else(|_| root.into());
    real.file_name().unwrap_or(real.as_os_str()).to_string_lossy().into_owned()
}
