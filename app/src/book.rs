//! Writes the file that makes one book of a folder's chapters: its metadata, and an include for each.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use recto_parser::{BlockKind, Document, Options};

use crate::names::file_name;

const COVERS: [&str; 3] = ["cover.jpg", "cover.jpeg", "cover.png"];

const ADVICE: &str = "<!-- Each line in braces is a chapter. Reorder them, and delete those that are not part of the book. -->";

/// Writes a new file at `target`. One that is there already is somebody's text, and is left alone.
pub fn gather(root: &Path, chapters: &[PathBuf], target: &Path) -> io::Result<()> {
    let text = text(root, chapters, target.parent().unwrap_or(root));
    let mut file = File::create_new(target).map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => io::Error::other("Recto never writes over a text. Choose a new name."),
        _ => cause,
    })?;
    file.write_all(text.as_bytes())
}

fn text(root: &Path, chapters: &[PathBuf], folder: &Path) -> String {
    let name_of = |path: &Path| {
        let name = path.strip_prefix(folder).map_or(path.to_owned(), |below| {
            match below.to_string_lossy().starts_with(char::is_alphanumeric) {
                true => below.into(),
                // Braces with a sigil inside are a template's.
                false => Path::new(".").join(below),
            }
        });
        name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    };
    let mut text = format!("Title: {}\nAuthor:\n", file_name(root));
    if let Some(cover) = COVERS.iter().map(|name| root.join(name)).find(|cover| cover.is_file()) {
        text += &format!("Cover Image: {}\n", name_of(&cover));
    }
    text += &format!("\n{ADVICE}\n\n{{{{TOC:1}}}}\n");
    for path in chapters {
        let chapter = Document::open(path, &Options::default()).ok();
        // A file that includes several others is an earlier book.
        if chapter.as_ref().is_some_and(|chapter| {
            chapter.source().files().filter(|file| chapters.iter().any(|it| it == file)).count() > 2
        }) {
            continue;
        }
        if let Some(heading) = chapter.and_then(|chapter| missing_heading(&chapter, path)) {
            text += &format!("\n# {heading}\n");
        }
        text += &format!("\n{{{{{}}}}}\n", name_of(path));
    }
    text
}

/// A chapter that opens with no heading is named by its `Title`, or else by its file.
fn missing_heading(chapter: &Document, path: &Path) -> Option<String> {
    if chapter.blocks().next().is_some_and(|block| matches!(block.kind(), BlockKind::Heading(_))) {
        return None;
    }
    let stem = path.file_stem()?.to_string_lossy().replace('_', " ");
    let words = stem.trim_start_matches(|letter: char| letter.is_ascii_digit() || " .-".contains(letter));
    let named = if words.is_empty() { &stem } else { words };
    Some(chapter.metadata().get("title").unwrap_or(named).replace('\n', " "))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn every_chapter_gets_a_heading_and_an_earlier_book_is_left_out() {
        let folder = tempfile::tempdir().unwrap();
        let files = [
            ("1 Ferry.md", "# The Ferry\n\nOne."),
            ("2.md", "---\ntitle: Salt\n---\n\nTwo."),
            ("10 Night.md", "Ten."),
            ("old.md", "{{1 Ferry.md}}\n\n{{2.md}}"),
        ];
        let chapters = files.map(|(name, text)| {
            fs::write(folder.path().join(name), text).map(|()| folder.path().join(name)).unwrap()
        });
        fs::write(folder.path().join("cover.png"), "").unwrap();
        let target = folder.path().join("book.md");
        gather(folder.path(), &chapters, &target).unwrap();

        let book = Document::open(&target, &Options::default()).unwrap();
        let headings: Vec<_> = book.headings().map(|(block, _)| block.inlines().plain_text()).collect();
        assert_eq!(headings, ["The Ferry", "Salt", "Night"]);
        assert_eq!((book.metadata().get("cover image"), book.problems()), (Some("cover.png"), Vec::new()));
    }

    #[test]
    fn no_file_is_written_over() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("book.md");
        fs::write(&target, "mine").unwrap();
        assert!(gather(folder.path(), &[], &target).unwrap_err().to_string().contains("new name"));
        assert_eq!(fs::read_to_string(target).unwrap(), "mine");
    }
}
