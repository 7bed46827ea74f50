//! Each decision, as an input beside its result.

use std::fs;

use recto_parser::{Document, InlineKind, Options, RawHtml};
use recto_present::*;

fn parse(text: &str) -> Document {
    let mut options = Options::default();
    options.html = RawHtml::Interpret;
    Document::parse(text, &options).unwrap()
}

#[test]
fn without_a_title_the_block_holds_only_the_abstract() {
    let fields = |text| {
        TitleBlock::of(&parse(text)).map(|block| Vec::from_iter(block.lines.iter().map(|line| line.0)))
    };
    assert_eq!(fields("Date: 2026\nTitle: T\nAuthor:\n"), Some(vec![Field::Title, Field::Date]));
    assert_eq!(fields("Author: Ann\nAbstract: Short\n"), Some(vec![Field::Abstract]));
    assert_eq!(fields("Title:\nAuthor: Ann\n"), None);
}

#[test]
fn a_title_is_repeated_whatever_its_case_and_typography_but_not_with_other_signs() {
    let repeats =
        |title, heading| parse(&format!("Title: {title}\n\n# {heading}")).repeated_title().is_some();
    assert!(repeats("Ann's tides -- a log", "*Ann's* Tides -- A Log {>>ok?<<}"));
    assert!(!repeats("C", "C++"));
}

#[test]
fn the_outline_closes_gaps_and_skips_headings_without_words() {
    let document = parse("# A\n### B {~~old~>new~~}[^n]\n## C\n#\n## {>>later<<}\n# D\n\n[^n]: Note");
    let entries = outline(&document);
    let lines = entries.iter().map(|entry| format!("{} {} {:?}", entry.depth, entry.label(), entry.parent));
    assert_eq!(Vec::from_iter(lines), ["0 A None", "1 B new Some(0)", "1 C Some(0)", "0 D None"]);
    assert_eq!(Vec::from_iter(nested(&entries).map(|(_, below)| below.len())), [2, 0]);
}

#[test]
fn an_entry_does_not_stand_under_one_from_an_earlier_chapter() {
    let document = parse("# A\n## B\n# C\n### D");
    assert_eq!(Vec::from_iter(contents(&document, &(2..=3), true).iter().map(|entry| entry.depth)), [0, 0]);
}

#[test]
fn a_cell_moves_past_one_from_above_and_ends_where_it_meets_one() {
    let document = parse(
        "<table><tr><td>a<td rowspan=2>b<td>c<tr><td>d<td>e<tr><td>f<td rowspan=2>g<td>h<tr><td colspan=2>i</table>",
    );
    let grid = Grid::of(document.blocks().next().unwrap());
    let slot = |slot: &Slot| {
        format!(
            "{}{:?}",
            if slot.is_covered { "^".into() } else { slot.block.inlines().label() },
            slot.columns
        )
    };
    let rows = grid.rows().map(|row| Vec::from_iter(row.slots.iter().map(slot)).join(" "));
    assert_eq!(
        Vec::from_iter(rows),
        ["a0..1 b1..2 c2..3", "d0..1 ^1..2 e2..3", "f0..1 g1..2 h2..3", "i0..1 ^1..2"]
    );
}

#[test]
fn short_columns_are_filled_first_and_paper_shrinks_them_all() {
    let needs = Needs::of(3, 0.0, vec![(0..1, [4.0, 10.0]), (1..2, [4.0, 100.0]), (1..3, [8.0, 8.0])]);
    assert_eq!(needs.share(40.0), [10.0, 28.0, 2.0]);
    assert_eq!((needs.share(6.0), needs.fit(6.0)), (vec![4.0, 6.0, 2.0], vec![2.0, 3.0, 1.0]));
}

#[test]
fn attributes_size_a_picture_and_the_column_bounds_it() {
    let shown = |attributes| {
        let document = parse(&format!("![](p.png {attributes})"));
        AskedSize::of(document.blocks().next().unwrap().inlines().next().unwrap())
            .shown([1200.0, 800.0], 600.0)
    };
    assert_eq!(shown(""), [600.0, 400.0]);
    assert_eq!(shown("width=50%"), [300.0, 200.0]);
    assert_eq!(shown("width=wide height=1in"), [144.0, 96.0]);
    assert_eq!(shown("width=9 style=\"Width: 30px\""), [30.0, 20.0]);
}

#[test]
fn a_citation_has_its_prefix_its_works_and_its_suffix() {
    let document = parse("Low[see\\]\\[p. 4][#a,b] [Not cited][#a]\n\n[#a]: A\n[#b]: B");
    let texts =
        document.blocks().flat_map(|block| block.inlines()).filter_map(|inline| match inline.kind() {
            InlineKind::Citation(citation) => CitationText::of(citation, "Low"),
            _ => None,
        });
    let whole = |text: CitationText| text.pieces.iter().fold(text.lead, |all, piece| all + &piece.text);
    assert_eq!(Vec::from_iter(texts.map(whole)), ["\u{a0}[see 1, 2, p. 4]"]);
}

#[test]
fn the_first_letter_gives_a_block_its_direction() {
    let document = parse("1984, *שלום* hello\n\n{>>שלום<<} Hello\n\n> - مرحبا\n\n42\n\n```\nשלום\n```");
    let names = document.blocks().map(|block| Direction::of_block(block).map_or("none", Direction::name));
    assert_eq!(Vec::from_iter(names), ["rtl", "ltr", "rtl", "none", "ltr"]);
    for padding in 250..260 {
        assert!(
            Direction::turns_in(&("é".repeat(3) + &"a".repeat(padding) + "ש"))
                && !Direction::turns_in(&"🌊".repeat(padding))
        );
    }
}

#[test]
fn a_link_between_chapters_finds_the_id_that_its_target_has_in_the_book() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("parts")).unwrap();
    let links =
        ["b%20c.md#log", "b%20c.md#log-1", "b%20c.md#quay", "b%20c.md#nope", "d.md", "../book.md", "code.md"];
    for (name, text) in [
        (
            "book.md",
            "# Book\n\n{{parts/a.md}}\n\n{{parts/b c.md}}\n\n# Given\n\n{{parts/d.md}}\n\n```\n{{parts/code.md}}\n```",
        ),
        (
            "parts/a.md",
            &links.iter().fold(String::from("## Log\n\n"), |text, link| format!("{text}[x]({link}) ")),
        ),
        ("parts/b c.md", "<!-- draft -->\n\n## Two\n\n## Log\n\n## Log\n\n<a id=\"quay\"></a>Here."),
        ("parts/d.md", "Bare."),
        ("parts/code.md", "# Only code"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let document = Document::open(&folder.path().join("book.md"), &Options::default()).unwrap();
    let chapters = Chapters::of(&document);
    let ids =
        document.links().map(|link| chapters.place_of(&document, link).map_or("outside", |place| &place.id));
    assert_eq!(Vec::from_iter(ids), ["log-1", "log-2", "quay", "two", "given", "book", "outside"]);
}
