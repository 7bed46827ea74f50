use std::fs;

use super::*;
use crate::{Dialect, Document, Options};

/// The document, with `own.toml` beside it and in the folder of themes.
fn themed(text: &str, own: &str, choice: ThemeChoice) -> Document {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("own.toml"), own).unwrap();
    fs::write(folder.path().join("a.md"), text).unwrap();
    let mut options = Options { typeset: true, ..Options::new(Dialect::Auto) };
    options.surroundings.theme = ThemeChoice { folder: Some(folder.path().into()), ..choice };
    Document::open(&folder.path().join("a.md"), &options).unwrap()
}

fn with_own(own: &str) -> Document {
    themed("Recto Theme: own.toml\n\nSo.", own, ThemeChoice::default())
}

#[test]
fn every_shipped_theme_reads() {
    for (name, text) in SHIPPED {
        assert_eq!(file::read(text).ok(), Some(Theme::shipped(name).expect(name)));
    }
}

#[test]
fn a_file_of_version_one_changes_only_what_it_names() {
    let document =
        with_own("version = 1\nbase = \"book\"\n[faces]\ntext = \"Lora\"\n[light]\naccent = \"#f00\"");
    let mut expected = Theme::shipped("book").unwrap();
    (expected.faces.text, expected.faces.headings) = (vec!["Lora".into()], vec!["Lora".into()]);
    expected.light.accent = [255, 0, 0];
    assert_eq!(**document.theme(), expected);
    assert!(document.inputs().keys().any(|path| path.ends_with("own.toml")));
}

#[test]
fn headings_keep_a_face_that_is_named_for_them() {
    let document = with_own("version = 1\n[faces]\ntext = \"Lora\"\nheadings = \"Inter\"");
    assert_eq!(document.theme().faces.all().map(|names| &*names[0]), ["Lora", "Inter", "JetBrains Mono"]);
}

#[test]
fn a_bad_theme_names_its_line_and_falls_back() {
    for (own, fault) in [
        ("[text]\nsize = 12", "own.toml:1: a theme must start with version = 1"),
        ("\nversion = 2", "own.toml:2: this Recto reads themes of version 1"),
        ("version = 1\n[text]\nsize = 120", "own.toml:3: size must be a number from 6 to 36"),
        ("version = 1\n[text]\nsise = 12", "own.toml:3: [text] has no key sise"),
        ("version = 1\n\n[text\n", "own.toml:3: "),
        ("version = 1\n[faces]\ntext = \"a</style>\"", "own.toml:3: text must be the name of a typeface"),
        (
            "version = 1\n[page]\nmargins = [\"1in\", \"4in\", \"1in\", \"4in\"]",
            "own.toml:2: the margins leave",
        ),
    ] {
        let document = with_own(own);
        assert!(document.diagnostics()[0].message.contains(fault), "{:?}", document.diagnostics());
        assert_eq!(document.theme(), Theme::plain());
    }
}

#[test]
fn the_caller_overrules_the_document_which_overrules_the_usual_theme() {
    let size = |text: &str, named: Option<&str>| {
        let choice = ThemeChoice { named: named.map(Into::into), usual: Some("own".into()), folder: None };
        themed(text, "version = 1\n[text]\nsize = 20", choice).theme().text.size
    };
    let named = "Recto Theme: book\n\nSo.";
    assert_eq!([size("So.", None), size(named, None), size(named, Some("manuscript"))], [20.0, 11.0, 12.0]);
}

#[test]
fn paper_is_named_or_measured() {
    let paper = |size: &str| {
        let document = themed(&format!("Paper Size: {size}\n\nSo."), "", ThemeChoice::default());
        (document.theme().page.paper.map(f32::round), document.diagnostics().len())
    };
    assert_eq!(paper("US Letter"), ([612.0, 792.0], 0));
    assert_eq!(paper("a5paper, landscape"), ([595.0, 420.0], 0));
    assert_eq!(paper("6 x 9 in"), ([432.0, 648.0], 0));
    assert_eq!(paper("huge"), ([595.0, 842.0], 1));
}

#[test]
fn a_theme_numbers_the_headings_below_a_title_unless_the_writer_has() {
    let headings = |text: &str| {
        let document = themed(text, "", ThemeChoice { named: Some("article".into()), ..Default::default() });
        let all = document.headings().map(|(block, it)| format!("{}#{}", block.inlines().label(), it.id));
        all.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(
        headings("# Tides\n\n## Ebb\n\n### Low\n\n## Flow"),
        "Tides#tides, 1 Ebb#ebb, 1.1 Low#low, 2 Flow#flow"
    );
    assert_eq!(headings("# Ebb\n\n~~a~~\n\n- [ ] b\n\n# Flow"), "1 Ebb#ebb, 2 Flow#flow");
    assert_eq!(headings("Title: Tides\n\n# Tides\n\n# Ebb"), "Tides#tides, 1 Ebb#ebb");
    assert_eq!(headings("# 1. Ebb [a]\n\n# 2. Flow [b]"), "1. Ebb#a, 2. Flow#b");
}

#[test]
fn figures_keep_their_numbers_below_numbered_headings() {
    let document =
        themed("Recto Theme: article\n\n# Ebb\n\n![Pier](p.png)\n\n# Flow", "", ThemeChoice::default());
    assert!(document.blocks().nth(1).unwrap().number().is_some());
}
