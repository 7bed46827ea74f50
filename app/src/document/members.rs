//! Which of a folder's documents include which: the books among them, and the parts of others.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use recto_parser::{Options, Source};

/// What the file that gathers a folder's chapters is called, unless the writer chooses otherwise.
pub const BOOK: &str = "book.md";

/// One document of a folder.
pub struct Member {
    pub path: PathBuf,
    /// Whether it gathers chapters, and does not just draw on a file or two.
    pub is_book: bool,
    /// The real name of its text, which for a bundle is inside it.
    text: PathBuf,
    /// The texts of the other members that it includes.
    includes: HashSet<PathBuf>,
}

impl Member {
    fn read(path: PathBuf) -> Self {
        let real = |file: &Path| file.canonicalize().unwrap_or_else(|_| file.into());
        let source = Source::open(&[&path], &Options::default());
        let mut files = source.iter().flat_map(Source::files).map(real);
        let text = files.next().unwrap_or_else(|| real(&path));
        let includes = files.filter(|file| *file != text).collect();
        Self { path, is_book: false, text, includes }
    }
}

/// Reads the files of `root`. A book that is not its `book.md` is known by including half of the others, and at least two.
pub fn read(root: &Path, files: Vec<PathBuf>) -> Vec<Member> {
    let mut members = Vec::from_iter(files.into_iter().map(Member::read));
    let texts: HashSet<PathBuf> = members.iter().map(|member| member.text.clone()).collect();
    for member in &mut members {
        member.includes.retain(|file| texts.contains(file));
        let least = if member.path == root.join(BOOK) { 1 } else { (texts.len() / 2).max(2) };
        member.is_book = member.includes.len() >= least;
    }
    members
}

/// Leaves out those that another includes. Of two that include each other, the first stays.
pub fn without_parts(mut members: Vec<Member>) -> Vec<Member> {
    let mut parts = HashSet::new();
    for member in &members {
        if !parts.contains(&member.text) {
            parts.extend(member.includes.iter().cloned());
        }
    }
    members.retain(|member| !parts.contains(&member.text));
    members
}
