//! The rules by which `auto` chooses a dialect.

use recto_parser::Dialect::{Auto, CommonMark, Gfm, MultiMarkdown, Obsidian, Pandoc, Site};
use recto_parser::{Document, Options};

use crate::outline::{Tree, messages, outline};

fn read(text: &str) -> Document {
    Document::parse(text, &Options::new(Auto)).unwrap()
}

#[test]
fn a_construct_that_only_one_dialect_reads_decides() {
    for (text, dialect) in [
        ("See [[Tides]].", Obsidian),
        ("Nine. %%or less%%", Obsidian),
        ("Friday. ^a1b2c3", Obsidian),
        ("Offer %% or less %% nine.", Obsidian),
        ("Offer %%TODO%%", Obsidian),
        ("/// tip\nBoots\n///", Site),
        ("!!! note\n    Wet.", Site),
        (":::tip\nBoots\n:::", Site),
        ("import Tabs from '@theme/Tabs';", Site),
        ("[[One]] and [[Two]], [[Three]].\n\n!!! note", Obsidian),
        ("[#a] {++b++} [#c] and [[One]]", MultiMarkdown),
    ] {
        assert_eq!(read(text).dialect(), dialect, "{text}");
    }
}

#[test]
fn prose_and_code_are_no_evidence() {
    for text in [
        "a[[0]] is 50%% or 60%%, @name",
        "`[[Tides]]`",
        "```\n[[Tides]]\n:::tip\n```",
        "    !!! note",
        "!!! So there",
        "The %% operator.\n\nSo 5 %% 2 is 1.",
        "Use %% as in 100%% done.",
        "a %% b and c %% d",
        "[[Alder]]\n\n[Alder]: /a",
    ] {
        assert_eq!(read(text).dialect(), MultiMarkdown, "{text}");
    }
}

#[test]
fn key_extension_constructs_marker_and_name_count_in_that_order() {
    let tree = Tree::of(&[
        (".git/HEAD", ""),
        ("README.md", "Press [[Ctrl]]."),
        ("other.md", "Plain."),
        ("site/mkdocs.yml", ""),
        ("site/docs/README.md", "Plain."),
        ("site/docs/wiki.md", "[[Tide tables]]"),
        ("site/docs/wiki.mmd", "[[Tides]]"),
        ("site/docs/key.mmd", "Dialect: commonmark\n\n[[Tides]]"),
    ]);
    let names = [
        "site/docs/key.mmd",
        "site/docs/wiki.mmd",
        "site/docs/wiki.md",
        "site/docs/README.md",
        "README.md",
        "other.md",
    ];
    assert_eq!(
        names.map(|name| tree.open(name).dialect()),
        [CommonMark, MultiMarkdown, Obsidian, Site, Gfm, MultiMarkdown]
    );
    assert_eq!(outline(&tree.open("site/docs/key.mmd")), "[[Tides]]");
    let mut options = Options::new(Auto);
    options.surroundings.last_resort = CommonMark;
    assert_eq!(
        ["other.md", "README.md"].map(|name| tree.open_with(name, &options).dialect()),
        [CommonMark, Gfm]
    );
}

#[test]
fn metadata_beside_the_text_means_pandoc_unless_the_text_says_otherwise() {
    for (key, text, dialect) in [
        ("title", "Plain.", Pandoc),
        ("title", "A note.^[At low tide.]", Pandoc),
        ("title", "Author: The Harbour Board\n\nPlain.", MultiMarkdown),
        ("toc", "It was {~~dark~>late~~}.", MultiMarkdown),
        ("title", "See [[Tide tables]].", Obsidian),
        ("bibliography", "@alder has [[Tide tables]].", Pandoc),
    ] {
        let mut options = Options::new(Auto);
        options.surroundings.metadata.keys.push((key.into(), "tides".into()));
        assert_eq!(Document::parse(text, &options).unwrap().dialect(), dialect, "{text}");
    }
}

#[test]
fn a_choice_holds_while_its_evidence_is_being_retyped() {
    let mut options = Options::new(Auto);
    let chosen =
        ["!!! note", "!! note", "!!! note\n\n[[One]]", "!!! note\n\n[[One]] [[Two]] [[Three]]"].map(|text| {
            let document = Document::parse(text, &options).unwrap();
            options.surroundings.previous = Some(document.source().choice());
            document.dialect()
        });
    assert_eq!(chosen, [Site, Site, Site, Obsidian]);
}

#[test]
fn a_comment_is_found_far_down_and_hidden_whichever_dialect_wins() {
    assert_eq!(read(&("Words.\n\n".repeat(20_000) + "%%private%%")).dialect(), Obsidian);
    let site = read("!!! note\n\n!!! tip\n\n%%private%%");
    assert_eq!(outline(&site), "note() tip()");
    assert_eq!(messages(&site), ["each %%comment%% is left out, though the text is read as site"]);
    let named = read("Dialect: gfm\n\n%%private%%");
    assert_eq!(messages(&named), ["this %%comment%% is not hidden, as the text is read as gfm"]);
}

#[test]
fn what_is_no_evidence_does_not_end_the_search_for_a_comment() {
    let tree = Tree::of(&[(".git/HEAD", ""), ("README.md", &("[[Ctrl]] ".repeat(30) + "%%private%%"))]);
    assert!(!outline(&tree.open("README.md")).contains("private"));
}
