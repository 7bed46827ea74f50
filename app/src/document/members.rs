//! Which of a folder's documents include which: the books among them, and the parts of others.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use recto_parser::{Dialect, Options, Source};

/// What the file that gathers a folder's chapters is called, unless the writer chooses otherwise.
pub const BOOK: &str = "book.md";

/// One document of a folder.
pub struct Member {
    pub path: PathBuf,
    /// Whether it is a list of chapters, and not a chapter or a part that draws on other files.
    pub is_book: bool,
    /// The real name of its text, which for a bundle is inside it.
    text: PathBuf,
    /// The texts of the other members that it includes.
    includes: HashSet<PathBuf>,
}

impl Member {
    fn read(root: &Path, path: PathBuf, dialect: Dialect) -> Self {
        let real = |file: &Path| file.canonicalize().unwrap_or_else(|_| file.into());
        let source = with_includes(&path, dialect);
        let mut files = source.iter().flat_map(Source::files).map(real);
        let text = files.next().unwrap_or_else(|| real(&path));
        let includes = files.filter(|file| *file != text).collect();
        let is_book = path == root.join(BOOK) || source.is_some_and(|it| it.lists_chapters());
        Self { path, is_book, text, includes }
    }

    pub fn includes(&self, other: &Self) -> bool {
        self.includes.contains(&other.text)
    }

    /// How many of the others both include.
    pub fn overlap(&self, other: &Self) -> usize {
        self.includes.intersection(&other.includes).count()
    }

    /// How many of the others it includes.
    pub fn reach(&self) -> usize {
        self.includes.len()
    }
}

/// The text with the includes that its dialect fills in. A vault's embeds are left alone, as they only quote a note.
fn with_includes(path: &Path, dialect: Dialect) -> Option<Source> {
    let read = |dialect: Dialect| Source::open(&[path], &Options::new(dialect)).ok();
    let widest = read(Dialect::MultiMarkdown)?;
    if widest.files().count() == 1 {
        return Some(widest);
    }
    let own = read(dialect)?;
    match own.choice().dialect {
        // These take includes as Pandoc's does, and pull in other things too.
        Dialect::Obsidian | Dialect::Site => read(Dialect::Pandoc),
        _ => Some(own),
    }
}

/// Reads the `files` of `root`, and keeps their order.
pub fn read(root: &Path, files: Vec<PathBuf>, dialect: Dialect) -> Vec<Member> {
    let mut members = Vec::from_iter(files.into_iter().map(|path| Member::read(root, path, dialect)));
    let texts: HashSet<PathBuf> = members.iter().map(|member| member.text.clone()).collect();
    for member in &mut members {
        member.includes.retain(|file| texts.contains(file));
        member.is_book &= !member.includes.is_empty();
    }
    members
}

/// The paths of those that no other includes. Of two that include each other, the first stays.
pub fn without_parts(members: Vec<Member>) -> Vec<PathBuf> {
    let mut parts = HashSet::new();
    for member in &members {
        if !parts.contains(&member.text) {
            parts.extend(member.includes.iter().cloned());
        }
    }
    members.into_iter().filter(|member| !parts.contains(&member.text)).map(|member| member.path).collect()
}
