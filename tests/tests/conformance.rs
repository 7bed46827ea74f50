//! The public suites. They need no validator, so `RECTO_PROGRAM` can put any build through them.

use std::fs;

use recto_parser::{BlockKind, Dialect, Document, Options};
use recto_tests::checkers::suites::{Suite, assert_conforms, assert_conforms_except};
use recto_tests::rust_book;

#[test]
#[ignore = "needs the public suites"]
fn commonmark_matches_byte_for_byte() {
    assert_conforms(Suite::CommonMark, 652);
}

#[test]
#[ignore = "needs the public suites"]
fn the_gfm_extensions_match() {
    assert_conforms(Suite::Gfm, 24);
}

#[test]
#[ignore = "needs the public suites"]
fn mmd_matches_as_html() {
    assert_conforms(Suite::Mmd, 65);
}

#[test]
#[ignore = "needs the public suites"]
fn compatibility_mode_matches() {
    assert_conforms(Suite::Compatibility, 65);
}

#[test]
#[ignore = "needs the public suites"]
fn critic_markup_matches_when_accepted_and_when_rejected() {
    assert_conforms(Suite::Critic, 2);
}

#[test]
#[ignore = "needs the public suites"]
fn the_guide_matches() {
    assert_conforms(Suite::Guide, 1);
}

#[test]
#[ignore = "needs the public suites"]
fn latex_matches_except_where_the_reference_is_faulty() {
    let faulty = [
        // Prints `&copy;` as it is written.
        "Amps and Angles.tex",
        // Leaves `--` and `~` unescaped in code.
        "CriticMarkup.tex",
        // Puts a link's footnote inside a footnote.
        "Inline Footnotes.tex",
        // Turns `&amp;` in a code span into `&`.
        "Markdown Syntax.tex",
        // Has a bare `%`, which hides the rest of the line.
        "Variables.tex",
    ];
    assert_conforms_except(Suite::Latex, 65, &faulty);
}

#[test]
#[ignore = "needs the public suites"]
fn beamer_matches() {
    assert_conforms(Suite::Beamer, 2);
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
