//! The files that a folder stands for on the command line.

use std::collections::HashSet;
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};

use recto_parser::internal::containers::{is_bundle, is_document};
use recto_parser::{Destination, Dialect, Document, Options};

use super::warn_of;
use crate::document::members::{self, Member};
use crate::watch::folder;

pub(super) fn is_folder(path: &Path) -> bool {
    path.is_dir() && !is_bundle(path)
}

fn warn(message: String) {
    // A warning that cannot be printed is no reason to stop.
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// The documents in `root`, in the sidebar's order.
fn members_of(root: &Path, options: &Options) -> Result<Vec<Member>, Box<dyn Error>> {
    let listing = folder::list(root).map_err(|cause| format!("cannot read {}: {cause}", root.display()))?;
    if listing.truncated {
        warn(format!(
            "{}: warning: the folder has too many files, and the deepest are left out",
            root.display()
        ));
    }
    let members = members::read(root, listing.documents(), options.dialect);
    if members.is_empty() {
        return Err(format!("{} holds no Markdown files", root.display()).into());
    }
    Ok(members)
}

/// The files of `root` that no other includes.
pub(super) fn documents(root: &Path, options: &Options) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    members_of(root, options).map(members::without_parts)
}

/// The file that lists the chapters of `root`, if it has one.
pub(super) fn summary_of(root: &Path) -> Option<PathBuf> {
    ["SUMMARY.md", "src/SUMMARY.md"].map(|name| root.join(name)).into_iter().find(|path| path.is_file())
}

/// One passage may well stand in two chapters. Where two files share more, one is likely a copy of the other.
fn warn_of_repeats(members: &[Member]) {
    let wide = Vec::from_iter(members.iter().filter(|member| member.reach() > 1));
    for (place, member) in wide.iter().enumerate() {
        let repeats = |it: &&&Member| it.overlap(member) > 1 && !it.includes(member) && !member.includes(it);
        if let Some(first) = wide[..place].iter().find(repeats) {
            let [path, first] = [member, first].map(|it| it.path.display());
            warn(format!("{path}: warning: {first} includes some of the same files, so they appear twice"));
        }
    }
}

/// The first file gives a book its metadata and dialect, so one that gathers chapters goes before those that it lacks.
/// Of several, it is `book.md` or else the fullest, and those that would repeat its chapters are left out.
fn gathered_first(root: &Path, mut members: Vec<Member>) -> Vec<PathBuf> {
    let books = members.iter().enumerate().filter(|(_, member)| member.is_book);
    let rank = |book: &Member| (book.path == root.join(members::BOOK), book.reach());
    let Some((place, _)) = books.max_by_key(|(_, book)| rank(book)) else {
        warn_of_repeats(&members);
        return members::without_parts(members);
    };
    let book = members.remove(place);
    let name = book.path.file_name().unwrap_or_default().display().to_string();
    for Member { path, .. } in
        members.extract_if(.., |other| other.is_book && book.overlap(other) > 0 && !book.includes(other))
    {
        warn(format!("{}: warning: this book is left out, as the export follows {name}", path.display()));
    }
    members.insert(0, book);
    warn_of_repeats(&members);
    let files = members::without_parts(members);
    for path in files.iter().skip(1) {
        warn(format!("{}: warning: {name} does not list this file, so it comes last", path.display()));
    }
    files
}

/// The chapters of `root` as a book: those that its `SUMMARY.md` links to, or else all its documents.
pub(super) fn chapters(root: &Path, options: &Options) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let Some(path) = summary_of(root) else {
        return members_of(root, options).map(|members| gathered_first(root, members));
    };
    let mut reading = Options::new(Dialect::Obsidian);
    reading.safe = options.safe;
    let summary = Document::open(&path, &reading)?;
    // A safe reading has already dropped the links that lead outside.
    if options.safe {
        warn_of(summary.source(), summary.diagnostics());
    }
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
    if files.is_empty() { documents(root, options) } else { Ok(files) }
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
