//! The `commonmark` dialect beside the reference implementation.

use std::io::Write;
use std::process::{Command, Stdio};

use recto_export::Format;
use recto_parser::Dialect;

use crate::{export_text, strings};

fn cmark(text: &str) -> String {
    let mut command = Command::new("cmark");
    let mut child = command.arg("--unsafe").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// The spec leaves open what becomes of tags and line ends in a picture's description.
fn without_alt(html: &str) -> String {
    let mut parts = html.split(" alt=\"");
    parts.next().into_iter().chain(parts.map(|part| part.split_once('"').unwrap().1)).collect()
}

fn assert_agreement(texts: impl Iterator<Item = String>) {
    let differences = texts.filter_map(|text| {
        let (ours, theirs) = (export_text(&text, Dialect::CommonMark, Format::Html), cmark(&text));
        (without_alt(&ours) != without_alt(&theirs))
            .then(|| format!("{text:?}\n  recto {ours:?}\n  cmark {theirs:?}\n"))
    });
    let report: String = differences.take(12).collect();
    assert!(report.is_empty(), "{report}");
}

#[test]
#[ignore = "needs cmark"]
fn every_short_sequence_of_line_kinds_agrees() {
    let kinds: Vec<&str> =
        "¦a¦  a¦    a¦# a¦===¦---¦```¦> a¦>¦- a¦-¦  - a¦2. a¦<div>¦[a]: b".split('¦').collect();
    let sequence = |number: usize| {
        let line = |place| kinds[number / kinds.len().pow(place) % kinds.len()];
        format!("{}\n{}\n{}\n", line(0), line(1), line(2))
    };
    // After a definition, cmark reads `---` as text. By the spec it is a rule, as no heading can be made.
    let is_comparable = |text: &String| !text.contains("[a]: b\n---");
    assert_agreement((0..kinds.len().pow(3)).map(sequence).filter(is_comparable));
}

#[test]
#[ignore = "needs cmark"]
fn generated_documents_agree() {
    const PARTS: &str = "*¦**¦_¦`¦[¦]¦![¦](b)¦(¦)¦\\¦&amp;¦<b>¦<http://a.b>¦a¦a¦é¦.¦ a¦a ¦\na¦\n\n¦\n> ¦\n- ¦\n1. ¦\n# ¦\n\n[a]: b\n\n";
    // cmark 0.30.2 keeps one search floor for all runs of `_`, and so misses openers among long runs.
    let texts = strings(PARTS, 16, 3_000).filter(|text| !text.contains("__"));
    assert_agreement(texts.map(|text| text + "\n"));
}
