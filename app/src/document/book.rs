//! Writes the file that makes one book of a folder's chapters: its metadata, and an include for each.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use recto_parser::internal::containers::{is_bundle, text_file};
use recto_parser::internal::{Disk, is_markdown, one_line};
use recto_parser::{
    Block, BlockKind, Blocks, Change, Dialect, Document, Inline, InlineKind, Options, Source,
};
use serde_json::json;

use super::members;
use super::reading::preview_options;

const COVERS: [&str; 3] = ["cover.jpg", "cover.jpeg", "cover.png"];

const ADVICE: &str = "<!-- Each line in braces is a chapter. Reorder them, and delete those that are not part of the book. -->";

const EXISTS: &str = "Recto never writes over a text. Choose a new name, or add a line such as {{4 Storm.md}} to the book that you have.";

const EARLIER: &str = "is left out, as it is another list of chapters.";

const NOT_TEXT: &str = "cannot be included. Export it as a TextBundle to make it a chapter.";

/// Writes a new file at `target`. One that is there already is somebody's text, and is left alone.
pub fn gather(root: &Path, documents: Vec<PathBuf>, target: &Path) -> io::Result<()> {
    let (books, others): (Vec<_>, _) =
        members::read(root, documents, Dialect::Auto).into_iter().partition(|it| it.is_book);
    let folder = target.parent().unwrap_or(root);
    let mut text = text(root, &members::without_parts(others), folder);
    text.extend(books.iter().map(|book| format!("\n<!-- {} {EARLIER} -->\n", address(&book.path, folder))));
    let mut file = File::create_new(target).map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => io::Error::other(EXISTS),
        _ => cause,
    })?;
    file.write_all(text.as_bytes())
}

/// The picture in `root` that is named as a cover.
pub fn cover_in(root: &Path) -> Option<PathBuf> {
    let is_cover = |path: &PathBuf| {
        path.file_name().is_some_and(|name| COVERS.iter().any(|it| name.eq_ignore_ascii_case(it)))
            && path.is_file()
    };
    root.read_dir().ok()?.flatten().map(|entry| entry.path()).filter(is_cover).min()
}

/// How a file begins.
enum Opening {
    /// With a heading of this level.
    Heading(u8),
    /// With anything else, and this is what to call it: its `Title`, or else the words of its name.
    Text(String),
}

fn opening(path: &Path, dialect: Dialect) -> Opening {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().replace('_', " ");
    let words = stem.trim_start_matches(|letter: char| letter.is_ascii_digit() || " .-".contains(letter));
    let name = if words.is_empty() { &stem } else { words };
    // The book's own problems will say why it cannot be read.
    let Ok(chapter) = Document::open(path, &preview_options(dialect)) else {
        return Opening::Text(name.into());
    };
    // A note or a site's page has a title of its own, so a lower heading only opens a section.
    let is_titled = matches!(dialect, Dialect::Obsidian | Dialect::Site);
    match first_shown(chapter.blocks()).map(Block::kind) {
        Some(BlockKind::Heading(heading)) if heading.level == 1 || !is_titled => {
            Opening::Heading(heading.level)
        }
        _ => Opening::Text(chapter.metadata().get("title").unwrap_or(name).replace('\n', " ")),
    }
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

/// The dialect that the chapters need. A book of ordinary Markdown is MultiMarkdown, whose metadata is the plainest.
fn dialect_of(chapters: &[PathBuf]) -> Dialect {
    let texts = Vec::from_iter(chapters.iter().filter(|path| is_markdown(path)));
    match Source::open(&texts, &Options::new(Dialect::Auto)).map(|source| source.choice().dialect) {
        Ok(own @ (Dialect::Obsidian | Dialect::Site | Dialect::Pandoc)) => own,
        _ => Dialect::MultiMarkdown,
    }
}

/// The chapters' bibliographies and the first of their styles, as lines of YAML. An include leaves them behind.
fn keys_of_works(chapters: &[PathBuf], folder: &Path) -> String {
    let (mut files, mut style) = (Vec::new(), None);
    for chapter in
        chapters.iter().filter_map(|path| Source::open(&[path], &Options::new(Dialect::Pandoc)).ok())
    {
        for file in chapter.bibliographies().iter().map(|file| address(file, folder)) {
            files.extend((!files.contains(&file)).then_some(file));
        }
        let named = chapter.metadata().get("csl").map(|name| match chapter.folder().join(name) {
            file if file.is_file() => address(&file, folder),
            _ => name.into(),
        });
        style = style.or(named);
    }
    let files = (!files.is_empty()).then(|| format!("bibliography: {}\n", json!(files)));
    files.into_iter().chain(style.map(|style| format!("csl: {}\n", json!(style)))).collect()
}

/// The title and the authors, as an export of the folder would have them. A note or a site's page speaks only for itself.
fn names(root: &Path, chapters: &[PathBuf], dialect: Dialect) -> (String, Vec<String>) {
    let own = root.file_name().unwrap_or(root.as_os_str()).to_string_lossy().into_owned();
    let mut options = Options::new(dialect);
    options.surroundings.book = Some(own.clone());
    let first = chapters.first().filter(|_| !matches!(dialect, Dialect::Obsidian | Dialect::Site));
    let first = first.and_then(|path| Source::open(&[path], &options).ok());
    let metadata = first.as_ref().map(Source::metadata);
    let authors = metadata.and_then(|it| it.author_entry()).into_iter().flat_map(|entry| entry.values());
    (
        metadata.and_then(|it| it.get("title")).map_or(own, one_line),
        authors.map(|name| one_line(name)).filter(|name| !name.is_empty()).collect(),
    )
}

fn text(root: &Path, chapters: &[PathBuf], folder: &Path) -> String {
    let dialect = dialect_of(chapters);
    let openings = Vec::from_iter(chapters.iter().map(|path| (path, opening(path, dialect))));
    let levels = openings.iter().filter_map(|(_, opening)| match opening {
        Opening::Heading(level) => Some(*level),
        Opening::Text(_) => None,
    });
    let level = levels.min().unwrap_or(1);

    let (title, authors) = names(root, chapters, dialect);
    let cover = cover_in(root).map(|cover| address(&cover, folder));
    let mut text = if dialect == Dialect::MultiMarkdown {
        let cover = cover.map(|cover| format!("Cover Image: {cover}\n")).unwrap_or_default();
        let author = format!("Author: {}", authors.join("; "));
        format!("Title: {title}\n{}\n{cover}\n{ADVICE}\n\n{{{{TOC:{level}}}}}\n", author.trim_end())
    } else {
        let cover = cover.map(|cover| format!("cover-image: {}\n", json!(cover))).unwrap_or_default();
        let works = if dialect == Dialect::Pandoc { keys_of_works(chapters, folder) } else { String::new() };
        let (title, dialect) = (json!(title), dialect.name());
        let author = if authors.is_empty() { String::new() } else { format!(" {}", json!(authors)) };
        format!(
            "---\ntitle: {title}\nauthor:{author}\ndialect: {dialect}\n{cover}{works}---\n\n{ADVICE}\n\n[TOC]\n"
        )
    };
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

    use super::*;

    #[test]
    fn every_chapter_gets_a_heading_and_an_earlier_book_is_left_out() {
        let folder = tempfile::tempdir().unwrap();
        let files = [
            ("1 Ferry.md", "# The Ferry\n\nOne."),
            ("2.md", "---\ntitle: Salt\n---\n\nTwo."),
            ("10 Night.md", "Ten."),
            ("11.md", "<!-- Draft -->\n\n<a id=\"x\"></a>\n\n{>>Cut?<<}\n\n# Dawn"),
            ("old.md", "{{TOC}}\n\n{{1 Ferry.md}}\n\n{{2.md}}"),
        ];
        let chapters = files.map(|(name, text)| {
            fs::write(folder.path().join(name), text).map(|()| folder.path().join(name)).unwrap()
        });
        fs::write(folder.path().join("Cover.PNG"), "").unwrap();
        let target = folder.path().join("book.md");
        gather(folder.path(), chapters.into(), &target).unwrap();

        let book = Document::open(&target, &Options::default()).unwrap();
        let headings: Vec<_> = book.headings().map(|(block, _)| block.inlines().plain_text()).collect();
        assert_eq!(headings, ["The Ferry", "Salt", "Night", "Dawn"]);
        assert_eq!((book.metadata().get("cover image"), book.problems()), (Some("Cover.PNG"), Vec::new()));
    }

    /// The book of these files as a page's text, and its problems.
    fn gathered(files: &[(&str, &str)]) -> (String, usize) {
        let folder = recto_tests::folder(files);
        let chapters = files.iter().map(|(name, _)| folder.path().join(name)).filter(|it| is_markdown(it));
        let target = folder.path().join("book.md");
        gather(folder.path(), chapters.collect(), &target).unwrap();
        let book = Document::open(&target, &preview_options(Dialect::Auto)).unwrap();
        let lines = book.all_blocks().map(|block| block.inlines().plain_text() + "\n");
        (lines.collect(), book.problems().len())
    }

    #[test]
    fn a_book_of_notes_keeps_their_embeds_and_hides_their_comments() {
        let (text, problems) = gathered(&[
            (".obsidian/app.json", "{}"),
            ("Walk.md", "See [[Tides|the tables]].%% Private. %%\n\n![[Tides#^low]]"),
            ("sea/Tides.md", "## Neaps\n\nLow at six. ^low"),
            (
                "old.md",
                "[TOC]\n\n{{Walk.md}}\n\n{{sea/Tides.md}}\n\n{{Walk.md}}\n\n{{Walk.md}}\n\n{{Walk.md}}",
            ),
        ]);
        assert!(text.ends_with("Walk\nSee the tables.\nLow at six.\nTides\nNeaps\nLow at six.\n"), "{text}");
        assert_eq!(problems, 0);
    }

    #[test]
    fn a_chapter_that_includes_two_passages_stays_and_shows_each_once() {
        let (text, _) = gathered(&[
            ("1.md", "{{ebb.md}}\n\n# One\n\nSlack.\n\n{{flow.md}}"),
            ("2.md", "# Two"),
            ("ebb.md", "Ebb."),
            ("flow.md", "Flow."),
        ]);
        assert!(text.ends_with("Ebb.\nOne\nSlack.\nFlow.\nTwo\n"), "{text}");
    }

    #[test]
    fn parts_keep_their_own_words_and_their_includes_are_found_beside_them() {
        let (text, problems) = gathered(&[
            (
                "a/Part.md",
                "---\ntitle: Tides\nauthor: Ann Alder\n---\n\n# Ebb\n\nMotto.\n\n{{1.md}}\n\n{{2.md}}",
            ),
            ("a/1.md", "## One"),
            ("a/2.md", "## Two"),
            ("b/Part.md", "# Flow\n\n{{1.md}}"),
            ("b/1.md", "## Three"),
        ]);
        assert!(text.ends_with("Ebb\nMotto.\nOne\nTwo\nFlow\nThree\n") && problems == 0, "{text}");
    }

    #[test]
    fn the_first_chapter_can_name_the_book_and_an_earlier_book_is_named_as_left_out() {
        let files = [
            ("1.md", "---\ntitle: Tides\nauthor: [Ann Alder, Ben Birch]\n---\n\n# One"),
            ("2.md", "# Two"),
            ("old.md", "Title: Old\n\n{{1.md}}\n\n{{2.md}}"),
        ];
        let folder = recto_tests::folder(&files);
        let target = folder.path().join("new.md");
        gather(folder.path(), files.map(|(name, _)| folder.path().join(name)).into(), &target).unwrap();
        let text = fs::read_to_string(target).unwrap();
        recto_tests::holds(
            &text,
            &["Title: Tides\nAuthor: Ann Alder; Ben Birch\n", "<!-- old.md is left out"],
        );
    }

    #[test]
    fn a_thesis_keeps_its_citations() {
        let (text, problems) = gathered(&[
            ("part/1.md", "---\nbibliography: works.bib\ncsl: apa\n---\n\n# One\n\nEbb [@alder, p. 4]."),
            ("part/2.md", "# Two\n\n@alder agrees."),
            ("part/works.bib", "@book{alder, author={Ann Alder}, title={Tides}, year=2001}"),
        ]);
        recto_tests::holds(&text, &["Ebb (Alder, 2001, p. 4).", "Alder (2001) agrees.", "Alder, A. (2001)."]);
        assert_eq!(problems, 0);
    }

    #[test]
    fn a_bundle_is_a_chapter_and_an_outline_is_named_as_left_out() {
        let folder = tempfile::tempdir().unwrap();
        let [bundle, outline, target] =
            ["Walk.textbundle", "a.opml", "book.md"].map(|it| folder.path().join(it));
        fs::create_dir(&bundle).and_then(|()| fs::write(bundle.join("text.md"), "Far.")).unwrap();
        gather(folder.path(), vec![bundle, outline], &target).unwrap();
        let text = fs::read_to_string(target).unwrap();
        assert!(text.contains("# Walk\n\n{{Walk.textbundle/text.md}}\n\n<!-- a.opml cannot be"), "{text}");
    }

    #[test]
    fn no_file_is_written_over() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("book.md");
        fs::write(&target, "mine").unwrap();
        assert!(gather(folder.path(), Vec::new(), &target).unwrap_err().to_string().contains("new name"));
        assert_eq!(fs::read_to_string(target).unwrap(), "mine");
    }
}
