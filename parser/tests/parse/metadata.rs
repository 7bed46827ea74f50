use recto_parser::Dialect;

use crate::outline::{outline, outline_in, outline_of, parse};

#[test]
fn an_opening_that_reads_as_a_sentence_is_text() {
    assert_eq!(
        outline_of("The sign read: no swimming after dusk.\n\nWe went in."),
        "The sign read: no swimming after dusk. ¶ We went in."
    );
    assert_eq!(outline_of("Pack:\n- tent"), "Pack: list(item(tent))");
    assert_eq!(outline_of("Tides: a primer\n====="), "h1#tides:aprimer(Tides: a primer)");
}

#[test]
fn a_known_key_or_a_short_value_makes_metadata() {
    assert_eq!(outline_of("Title: It is a long way to the sea.\n\n[%title]"), "It is a long way to the sea.");
    assert_eq!(outline_of("ship: Tern\n\n[%Ship]"), "Tern");
}

#[test]
fn yaml_gives_unquoted_strings_and_lists() {
    let document = parse("---\ntitle: \"Tides: a primer\"\ntags:\n  - sea\n  - moon\n---\n\nWater rises.");
    assert_eq!(document.metadata().get("Title"), Some("Tides: a primer"));
    assert_eq!(document.metadata().entry("tags").unwrap().items, ["sea", "moon"]);
    assert_eq!(outline(&document), "Water rises.");
}

#[test]
fn fenced_metadata_need_not_be_valid_yaml() {
    assert_eq!(parse("---\nTitle: Tides: a primer\n---\n").metadata().get("title"), Some("Tides: a primer"));
}

#[test]
fn github_reads_only_fenced_metadata_and_commonmark_none() {
    assert_eq!(outline_in(Dialect::Gfm, "---\na: b\n---\nc"), "c");
    assert_eq!(outline_in(Dialect::Gfm, "Title: a"), "Title: a");
    assert_eq!(outline_in(Dialect::CommonMark, "---\na: b\n---\n"), "rule() h2#a-b(a: b)");
}

#[test]
fn a_format_has_its_own_header_level() {
    let document = parse("Base Header Level: 2\nLaTeX Header Level: 3\n");
    assert_eq!(["html", "latex"].map(|format| document.metadata().heading_shift(format)), [1, 2]);
}

#[test]
fn yaml_keys_may_be_in_any_script_and_know_their_line() {
    let document = parse("---\ntítulo: Mareas\nbibtex: a\n---\n\nText");
    assert_eq!(document.metadata().get("título"), Some("Mareas"));
    assert_eq!(document.source().locate(document.metadata().entry("bibtex").unwrap().offset).line, 3);
}

#[test]
fn an_abstract_is_prose_however_it_is_written() {
    let words = |text: &str| parse(text).abstract_text().map(|inlines| inlines.plain_text());
    assert_eq!(words("Abstract: *Ebb* and\n  $x$\nTitle: T\n\nText").as_deref(), Some("Ebb and\nx"));
    assert_eq!(words("---\nabstract: >\n  *Ebb* and\n  flood\n---\n").as_deref(), Some("Ebb and\nflood"));
    assert_eq!(words("---\nabstract: \"a: *b*\"\n---\n").as_deref(), Some("a: b"));
    assert_eq!(words("---\nabstract: \"a \\\"b\\\" c\"\n---\n"), None);
}
