use std::sync::Arc;

use crate::{Dialect, Document, Options, Source};

/// How many stretches there are, and how many of them have had their blocks and their inlines read again.
fn read_again(dialect: Dialect, from: &str, to: &str) -> [usize; 3] {
    let options = Options::new(dialect);
    let filler = "Boats go *out* at six, and come back with the [tide](/tide).\n\n".repeat(2_000);
    let text = format!(
        "{filler}# Log\n\nFog[^n] on the [sea].\n\n| a |\n|-|\n| b |\n\n{filler}[sea]: /sea\n\n[^n]: Thick fog.\n"
    );
    let source = |text: &str| Source::from_text(text, &options).unwrap();
    let old = Document::first_version(source(&text), &options).unwrap();
    let new = old.reparse(source(&text.replace(from, to))).unwrap();
    let [old, new] = [&old, &new].map(|document| &document.draft.as_ref().unwrap().stretches);
    let parts = new
        .iter()
        .flat_map(|it| &it.part)
        .filter(|part| !old.iter().flat_map(|it| &it.part).any(|it| Arc::ptr_eq(it, part)));
    let shares = new
        .iter()
        .flat_map(|it| &it.shares)
        .filter(|share| !old.iter().flat_map(|it| &it.shares).any(|it| Arc::ptr_eq(it, share)));
    [new.len(), parts.count(), shares.count()]
}

#[test]
fn an_edit_of_any_kind_has_only_the_parts_around_it_read_again() {
    let edits = [
        ("Fog", "Mist"),
        ("# Log", "## Book\n\n[^m]: New.\n\n[a]: /b"),
        ("| b |", "| b |\n| c |"),
        ("Thick", "Thin"),
    ];
    for &dialect in Dialect::ALL {
        for (from, to) in edits {
            let [all, parts, shares] = read_again(dialect, from, to);
            assert!(
                all > 50 && (1..=2).contains(&parts) && shares == parts,
                "{dialect} {to}: {parts}, {shares} of {all}"
            );
        }
    }
}

#[test]
fn a_changed_definition_has_the_inlines_that_use_it_read_again() {
    assert_eq!(read_again(Dialect::MultiMarkdown, "/sea", "/ocean")[1..], [1, 2]);
}
