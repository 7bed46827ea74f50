//! Writes the file that makes one book of a folder's chapters: its metadata, and an include for each.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use recto_parser::internal::containers::{is_bundle, text_file};
use recto_parser::internal::{Disk, is_markdown};
use recto_parser::{Block, BlockKind, Blocks, Change, Dialect, Document, Inline, InlineKind};

use super::reading::preview_options;

const COVERS: [&str; 3] = ["cover.jpg", "cover.jpeg", "cover.png"];

const ADVICE: &str = "<!-- Each line in braces is a chapter. Reorder them, and delete those that are not part of the book. -->";

const NOT_TEXT: &str = "cannot be included. Export it as a TextBundle to make it a chapter.";

/// Writes a new file at `target`. One that is there already is somebody's text, and is left alone.
pub fn gather(root: &Path, chapters: &[PathBuf], target: &Path) -> io::Result<()> {
    let text = text(root, chapters, target.parent().unwrap_or(root));
    let mut file = File::create_new(target).map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => io::Error::other("Recto never writes over a text. Choose a new name."),
        _ => cause,
    })?;
    file.write_all(text.as_bytes())
}

/// How a file begins.
enum Opening {
    /// With a heading of this level.
    Heading(u8),
    /// With anything else, and this is what to call it: its `Title`, or else the words of its name.
    Text(String),
}

/// Nothing for an earlier book, which is a file that includes several of the others.
fn opening(path: &Path, chapters: &[PathBuf]) -> Option<Opening> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().replace('_', " ");
    let words = stem.trim_start_matches(|letter: char| letter.is_ascii_digit() || " .-".contains(letter));
    let name = if words.is_empty() { &stem } else { words };
    // The book's own problems will say why it cannot be read.
    let Ok(chapter) = Document::open(path, &preview_options(Dialect::default())) else {
        return Some(Opening::Text(name.into()));
    };
    let included = chapter.source().files().skip(1).filter(|file| chapters.iter().any(|it| it == file));
    (included.count() < 2).then(|| match first_shown(chapter.blocks()).map(Block::kind) {
        Some(BlockKind::Heading(heading)) => Opening::Heading(heading.level),
        _ => Opening::Text(chapter.metadata().get("title").unwrap_or(name).replace('\n', " ")),
    })
}

/// The first block that a reader sees. Comments, anchors and page breaks may stand above it, and a `div` around it.
fn first_shown(mut blocks: Blocks) -> Option<Block> {
    let is_unseen = |inline: Inline| match inline.kind() {
        InlineKind::Text(text) => text.trim().is_empty(),
        InlineKind::Span(_) => inline.children().is_blank(),
        kind => matches!(kind, InlineKind::Anchor(_) | InlineKind::Change(Change::Comment)),
    };
    blocks.find_map(|block| match block.kind() {
        BlockKind::Paragraph if block.inlines().all(is_unseen) => None,
        BlockKind::PageBreak | BlockKind::Raw(_) => None,
        BlockKind::Division { .. } => first_shown(block.children()),
        _ => Some(block),
    })
}

/// What a document in `folder` calls the file.
fn address(path: &Path, folder: &Path) -> String {
    let path = path.strip_prefix(folder).unwrap_or(path);
    let address = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    // Braces with a sigil inside are a template's.
    if path.is_absolute() || address.starts_with(char::is_alphanumeric) {
        address
    } else {
        format!("./{address}")
    }
}

fn text(root: &Path, chapters: &[PathBuf], folder: &Path) -> String {
    let openings: Vec<_> =
        chapters.iter().filter_map(|path| Some((path, opening(path, chapters)?))).collect();
    let levels = openings.iter().filter_map(|(_, opening)| match opening {
        Opening::Heading(level) => Some(*level),
        Opening::Text(_) => None,
    });
    let level = levels.min().unwrap_or(1);

    let mut text =
        format!("Title: {}\nAuthor:\n", root.file_name().unwrap_or(root.as_os_str()).to_string_lossy());
    if let Some(cover) = COVERS.iter().map(|name| root.join(name)).find(|cover| cover.is_file()) {
        text += &format!("Cover Image: {}\n", address(&cover, folder));
    }
    text += &format!("\n{ADVICE}\n\n{{{{TOC:{level}}}}}\n");
    for (path, opening) in openings {
        let inner = is_bundle(path).then(|| text_file(&Disk, path)).flatten();
        if inner.is_none() && !is_markdown(path) {
            text += &format!("\n<!-- {} {NOT_TEXT} -->\n", address(path, folder));
            continue;
        }
        let path = inner.as_ref().unwrap_or(path);
        if let Opening::Text(name) = opening {
            text += &format!("\n{} {name}\n", "#".repeat(level.into()));
        }
        text += &format!("\n{{{{{}}}}}\n", address(path, folder));
    }
    text
}

#[cfg(test)]
mod tests {
    use std::fs;

    use recto_parser::Options;

    use super::*;

    #[test]
    fn every_chapter_gets_a_heading_and_an_earlier_book_is_left_out() {
        let folder = tempfile::tempdir().unwrap();
        let files = [
            ("1 Ferry.md", "# The Ferry\n\nOne."),
            ("2.md", "---\ntitle: Salt\n---\n\nTwo."),
            ("10 Night.md", "Ten."),
            ("11.md", "<!-- Draft -->\n\n<a id=\"x\"></a>\n\n{>>Cut?<<}\n\n# Dawn"),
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
        assert_eq!(headings, ["The Ferry", "Salt", "Night", "Dawn"]);
        assert_eq!((book.metadata().get("cover image"), book.problems()), (Some("cover.png"), Vec::new()));
    }

    #[test]
    fn a_bundle_is_a_chapter_and_an_outline_is_named_as_left_out() {
        let folder = tempfile::tempdir().unwrap();
        let [bundle, outline, target] =
            ["Walk.textbundle", "a.opml", "book.md"].map(|it| folder.path().join(it));
        fs::create_dir(&bundle).and_then(|()| fs::write(bundle.join("text.md"), "Far.")).unwrap();
        gather(folder.path(), &[bundle, outline], &target).unwrap();
        let text = fs::read_to_string(target).unwrap();
        assert!(text.contains("# Walk\n\n{{Walk.textbundle/text.md}}\n\n<!-- a.opml cannot be"), "{text}");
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
