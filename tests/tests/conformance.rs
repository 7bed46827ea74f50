//! The public suites.

use std::fs;

use recto_parser::{BlockKind, Dialect, Document, Options};
use recto_tests::{binary, rust_book, tool};

fn score(suites: &[&str]) -> String {
    let output = tool("conformance").arg(binary()).args(suites).arg("--verbose").output().unwrap();
    format!("{}{}", String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr))
}

#[test]
#[ignore = "needs the public suites"]
fn commonmark_and_github_markdown_get_full_marks() {
    assert_eq!(score(&["commonmark", "gfm"]), "commonmark 652/652, gfm 24/24\n");
}

#[test]
#[ignore = "needs the public suites"]
fn multimarkdown_gets_full_marks() {
    assert_eq!(
        score(&["mmd", "compatibility", "critic", "guide"]),
        "mmd 65/65, compatibility 65/65, critic 2/2, guide 1/1\n"
    );
}

/// One line for each heading, list, item, quote, table, row and code block, with its place.
fn structure(text: &str, dialect: Dialect) -> Vec<String> {
    let document = Document::parse(text, &Options::new(dialect)).unwrap();
    let describe = |block: recto_parser::Block| {
        let what = match block.kind() {
            BlockKind::Heading(heading) => format!("heading {}", heading.level),
            BlockKind::List { start, tight, .. } => format!("list {start:?} {tight}"),
            BlockKind::Item { task, .. } => format!("item {task:?}"),
            BlockKind::Quote | BlockKind::Alert(_) => "quote".into(),
            BlockKind::Table(table) => format!("table {:?}", table.columns),
            BlockKind::Row => format!("row {}", block.children().count()),
            BlockKind::Code(code) => format!("code {} {:?}", code.info(), code.text()),
            _ => return None,
        };
        Some(format!("{:?} {what}", block.range()))
    };
    document.all_blocks().filter_map(describe).collect()
}

#[test]
#[ignore = "needs the public suites"]
fn the_rust_book_has_the_same_structure_in_the_default_dialect_as_in_gfm() {
    let chapters = rust_book();
    assert!(chapters.len() > 100);
    let differences: Vec<String> = chapters
        .iter()
        .filter_map(|chapter| {
            let text = fs::read_to_string(chapter).unwrap();
            let (default, github) = (structure(&text, Dialect::default()), structure(&text, Dialect::Gfm));
            let at = (0..default.len().max(github.len())).find(|&at| default.get(at) != github.get(at))?;
            Some(format!("{}: {:?} against {:?}", chapter.display(), default.get(at), github.get(at)))
        })
        .collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
