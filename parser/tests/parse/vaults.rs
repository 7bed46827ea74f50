//! The notes of an Obsidian vault.

use recto_parser::Dialect::Obsidian;
use recto_parser::{Document, Error, Limit, Options};

use crate::outline::{Tree, expect, messages, outline};

const TABLES: &str = "---\naliases: [Almanac]\n---\n# Springs\nHigh.[^1] ^high\n\n## Neaps\nLow. %%secret%%\n\n\
    - a\n\t- b ^item\n\t\t- c\n\n# End\n\n[^1]: Note.\n";

fn vault(note: &str) -> Tree {
    Tree::of(&[
        (".obsidian/app.json", ""),
        ("sea/Tide tables.md", TABLES),
        ("old/sea/Tide tables.md", "Old."),
        ("files/pier.png", ""),
        ("files/map.pdf", ""),
        ("walks/note.md", note),
    ])
}

fn shown(note: &str) -> String {
    outline(&vault(note).open("walks/note.md"))
}

#[test]
fn a_link_finds_its_note_by_shortest_path_alias_and_any_case() {
    let tables = "../sea/Tide%20tables.md";
    assert_eq!(shown("[[tide TABLES|the tables]]"), format!("link<{tables}>(the tables)"));
    assert_eq!(shown("[[Almanac#Neaps]]"), format!("link<{tables}#neaps>(Almanac > Neaps)"));
    assert_eq!(shown("[[old/sea/Tide tables|a]]"), "link<../old/sea/Tide%20tables.md>(a)");
    assert_eq!(shown("|[[note\\|a]]|\n|-|"), "table(head(row((link<note.md>(a)))))");
    assert_eq!(shown("# A: b\n[[#A b]]"), "h1#a-b(A: b) link<#a-b>(A b)");
}

#[test]
fn check_knows_wiki_links() {
    let sound = "[[Tide tables#Springs#Neaps]] [[Tide tables#^high]] [[map.pdf#page=2]] [a](Tide%20tables.md) ![[pier.png]]";
    assert!(vault(sound).problems("walks/note.md").is_empty());
    assert_eq!(
        vault("[[Gone]] [[Almanac#Ebb]] [[Almanac#^low]]").problems("walks/note.md"),
        [
            "nothing in the vault is named \"Gone\"",
            "nothing in Tide tables.md is named #ebb",
            "no block in Tide tables.md has the ^id of this link",
        ]
    );
}

#[test]
fn pictures_take_sizes_and_other_files_become_links() {
    let document = vault("![[pier.png|200]] ![[pier.png|Pier|20x10]] ![Pier|30](pier.png) ![[map.pdf]]")
        .open("walks/note.md");
    assert_eq!(
        outline(&document),
        "image<../files/pier.png>(pier.png) image<../files/pier.png>(Pier) image<pier.png>(Pier) link<../files/map.pdf>(map.pdf)"
    );
    let sizes = document
        .pictures()
        .map(|picture| ["width", "height"].map(|name| picture.attribute(name).unwrap_or("")));
    assert_eq!(Vec::from_iter(sizes), [["200", ""], ["20", "10"], ["30", ""]]);
}

#[test]
fn sections_and_blocks_are_embedded_where_they_stand() {
    let neaps = "h2#neaps(Neaps) Low. list(item(a list(item(b list(item(c))))))";
    assert_eq!(shown("Before ![[Tide tables#Neaps]] after"), format!("Before {neaps} after"));
    assert_eq!(shown("> [!tip]\n> ![[Tide tables#Neaps]]\n\nOut."), format!("tip({neaps}) Out."));
    assert_eq!(shown("- [ ] ![[Tide tables#^item]]\n- d").matches("code").count(), 0);
    assert_eq!(shown("![[Tide tables#^item]]"), "list(item(b list(item(c))))");
    assert_eq!(
        shown("Own.[^1]\n\n![[Tide tables#^high]]\n\n[^1]: Mine."),
        "Own.^1 ¶ High.^2 | Mine. | Note."
    );
    assert_eq!(shown("`![[Tide tables]]`"), "code(![[Tide tables]])");
}

#[test]
fn an_embed_is_an_input_and_leads_back_to_its_own_line() {
    let document = vault("![[Tide tables#Neaps]]\n\n![[Later]]").open("walks/note.md");
    let place = document.source().locate(document.source().text().find("Low.").unwrap());
    assert!(place.path.unwrap().ends_with("sea/Tide tables.md") && place.line == 8);
    for name in ["sea/Tide tables.md", "walks/Later.md"] {
        assert!(document.inputs().keys().any(|path| path.ends_with(name)), "{name}");
    }
}

#[test]
fn an_embed_that_cannot_be_made_is_a_link_with_a_warning() {
    let document = vault("![[note]] ![[Gone]] ![[Almanac#Ebb]]").open("walks/note.md");
    assert_eq!(document.links().count(), 3);
    assert_eq!(
        messages(&document),
        [
            "cannot embed \"note\": it would hold itself without end",
            "cannot embed \"Gone\": no note in the vault has that name",
            "cannot embed \"Almanac > Ebb\": the note has no such heading",
        ]
    );
}

#[test]
fn embeds_that_multiply_meet_the_limit_of_includes() {
    let text: String = (0..20).map(|nth| format!("# h{nth}\n![[#h{0}]] ![[#h{0}]]\n", nth + 1)).collect();
    assert!(matches!(
        Document::parse(&text, &Options::new(Obsidian)),
        Err(Error::Limit { limit: Limit::Includes, .. })
    ));
}

#[test]
fn comments_are_cut_wherever_they_do_not_open_in_code() {
    expect(
        Obsidian,
        &[
            ("a %%b%% c%%d%%. 5%%e%%", "a c. 5"),
            ("a\n%%b%%\nc", "abreak()c"),
            ("%%\n# a\n\n```\n%%\nb\n\n%%c%%", "b"),
            ("%%a ` b%% c `d` %%e%%", "c code(d)"),
            ("%%\n```mermaid\n%% a\n```\nb\n%%\nc", "c"),
            ("`%%a%%` 50%% to 60%%\n```\n%%b%%\n```", "code(%%a%%) 50%% to 60%% code:(%%b%%\n)"),
            ("a\n\n%% to the end\n\nb", "a"),
        ],
    );
}

#[test]
fn a_block_id_leaves_only_an_anchor_that_does_not_spell_it() {
    for text in ["Friday. ^a1b2c3\n\n[[#^a1b2c3|see]]", "> Friday.\n\n^a1b2c3\n\n[[#^A1B2C3|see]]"] {
        let document = Document::parse(text, &Options::new(Obsidian)).unwrap();
        let id = &document.links().next().unwrap().url()[1..];
        assert_eq!(document.anchor(id).unwrap().inlines().plain_text(), "Friday.");
        assert!(!outline(&document).contains("a1b2c3"));
    }
}

#[test]
fn tags_inline_notes_tasks_and_line_ends() {
    expect(
        Obsidian,
        &[
            ("#sea/tide #1 a#b", "span(#sea/tide) #1 a#b"),
            ("a^[An *aside*.] b", "a^1 b | An em(aside)."),
            ("- [/] a\n- [ ] b", "list(done(a) todo(b))"),
            ("a\nb un==like==ly", "abreak()b unhighlight(like)ly"),
            ("[[[a]]](u)", "[link<a.md>(a)](u)"),
            ("[[a#[b](c)|d [e]]]", "link<a.md#bc>(d [e])"),
        ],
    );
}

#[test]
fn without_a_marker_the_vault_is_the_open_folder_or_the_unbroken_line_of_notes() {
    let tree =
        Tree::of(&[("far.md", ""), ("gap/top/near.md", ""), ("gap/top/in/note.md", "[[near]] [[far]]")]);
    let missing = |options: &Options| {
        let document = tree.open_with("gap/top/in/note.md", options);
        Vec::from_iter(document.links().map(|link| link.is_missing()))
    };
    let mut options = Options::new(Obsidian);
    assert_eq!(missing(&options), [false, true]);
    options.surroundings.open_folder = Some(tree.0.path().into());
    assert_eq!(missing(&options), [false, false]);
    options.safe = true;
    assert_eq!(missing(&options), [true, true]);
}

#[test]
fn a_kept_index_sees_new_notes_and_new_aliases() {
    let (tree, options) = (vault("[[Fresh]] [[Nickname]]"), Options::new(Obsidian));
    let missing =
        || tree.open_with("walks/note.md", &options).links().filter(|link| link.is_missing()).count();
    assert_eq!(missing(), 2);
    tree.write("sea/Tide tables.md", "---\nalias: Other, Nickname\n---\n");
    assert_eq!(missing(), 1);
    tree.write("new/Fresh.md", "");
    assert_eq!(missing(), 0);
}

#[test]
fn links_in_markdowns_own_form_name_blocks_and_embed_notes() {
    assert!(
        vault("[a](Tide%20tables.md#^high) [b](../sea/Tide%20tables.md#%5Ehigh)")
            .problems("walks/note.md")
            .is_empty()
    );
    assert_eq!(shown("![](Tide%20tables.md#^item)"), "list(item(b list(item(c))))");
    assert_eq!(shown("# ![](a%20b.md)"), "h1#a-bmd(link<a%20b.md>(a b.md))");
}

#[test]
fn a_section_takes_its_link_definitions_along() {
    let tree = vault("![[Other#Part]]");
    tree.write("Other.md", "# Part\n[a][r]\n# End\n[r]: /b\n");
    assert_eq!(outline(&tree.open("walks/note.md")), "h1#part(Part) link</b>(a)");
}

#[test]
fn a_mark_with_no_partner_is_warned_of() {
    assert_eq!(
        messages(&vault("Hi %%private").open("walks/note.md")),
        ["this %% has no partner, so it hides nothing"]
    );
}

#[test]
fn a_bundle_in_a_vault_shows_its_own_picture() {
    let tree = vault("");
    ["assets/p.png", "a.textbundle/assets/p.png"].iter().for_each(|name| tree.write(name, ""));
    tree.write("a.textbundle/text.md", "![[assets/p.png]]");
    assert_eq!(outline(&tree.open("a.textbundle")), "image<assets/p.png>(assets/p.png)");
}
