//! What the page reads as the exports do.

use std::fs;

use super::hand::Hand;
use super::*;

fn read(text: &str) -> Arc<Content> {
    let mut options = Options::default();
    options.html = RawHtml::Interpret;
    Arc::new(Content::new(Arc::new(Document::parse(text, &options).unwrap())))
}

/// The text of each passage, from the top.
fn passages(text: &str) -> Vec<String> {
    let content = read(text);
    let all = (0..content.units().len()).flat_map(|unit| text::own_passages(&content, unit));
    all.map(|prose| prose.text.replace('\u{a0}', " ").replace('\u{fffc}', "□")).collect()
}

#[test]
fn a_caption_shows_the_number_that_a_reference_names() {
    let text = "Low[^n].\n\n![Pier](p.png id=main)\n\n| a |\n|---|\n[Heights]\n\nSee [](#main), [](#heights).\n\n\
        [^n]: ![Aside](p.png)\n";
    let expected = [
        "Low1.",
        "□",
        "Figure 1. Pier",
        "a",
        "Table 1. Heights",
        "See Figure 1, Table 1.",
        "Notes",
        "□",
        "Aside",
        "",
    ];
    assert_eq!(passages(text), expected);
}

#[test]
fn a_repeated_title_is_shown_once_with_its_note_and_the_contents_have_clean_labels() {
    let text = "Title: Tides\n\n# TIDES[^n]\n\n{{TOC}}\n\n## Neaps {>>fix me<<}\n\n[^n]: Thanks.\n";
    assert_eq!(
        passages(text),
        ["TIDES1", "Metadata", "Title", "Tides", "Neaps", "Neaps □", "Notes", "Thanks."]
    );
}

#[test]
fn notes_are_numbered_and_listed_as_on_paper() {
    let text = "A[^a] B[^b] [#w] [?tide] [?ebb]\n\n[^a]: First[^c]\n[^b]: Third\n[^c]: Second\n[#w]: Work\n\
        [?tide]: Rise\n[?ebb]: Fall\n";
    let expected = "A1 B3 [1] tide ebb|Notes|First2|Second|Third|Glossary|ebb|Fall|tide|Rise|References|Work";
    assert_eq!(passages(text).join("|"), expected);
}

#[test]
fn a_link_to_an_included_file_stays_in_the_book() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("two.md"), format!("# Two\n\n## Bee\n\nHoney\n\n{}", paragraphs(0..40)))
        .unwrap();
    for address in ["two.md#bee", "two.html#bee"] {
        let book = folder.path().join("book.md");
        fs::write(&book, format!("# Bee\n\n[There]({address})\n\n{}{{{{two.md}}}}\n", paragraphs(0..40)))
            .unwrap();
        let mut reader =
            Reader::of(Arc::new(Content::new(Arc::new(Document::open(&book, &Options::default()).unwrap()))));
        reader.click("There");
        assert!(reader.shows("Honey") && matches!(reader.event, Some(PageEvent::Jumped(_))), "{address}");
    }
}

#[test]
fn a_paragraph_and_a_caption_run_the_way_their_own_first_letter_does() {
    let content = read("English.\n\nשלום.\n\n![שלום](p.png)\n");
    let last_of = |unit| text::passages(&content, unit).pop().unwrap().is_right_to_left();
    assert_eq!([0, 1, 2].map(last_of), [false, true, true]);
}

#[test]
fn a_note_is_typeset_on_hover_as_it_is_at_the_foot() {
    let mut hand = Hand::new(&format!(
        "Tide[^n]\n\n{}[^n]: It is *low* at $x^2$.\n\n    - ebb\n    - flow\n",
        paragraphs(0..60)
    ));
    assert!(!hand.sees("ebb"));
    hand.move_to(hand.rect_of("1").center());
    hand.window.run_steps(60);
    let [first, item] = ["It is low at x^2.", "flow"].map(|label| hand.rect_of(label));
    assert!(item.left() > first.left() && item.top() > first.bottom());

    let cache = &hand.window.state().page.note_card.0;
    let texts = || cache.sheets().values().flat_map(|sheet| sheet.texts());
    assert!(texts().flat_map(|text| &text.prose.spans).any(|span| span.style.face.italic));
    assert!(texts().flat_map(|text| &text.pieces).any(|piece| matches!(piece.body, Body::Picture(_))));
}

#[test]
fn an_alert_with_a_fold_opens_on_its_title() {
    let mut options = options();
    options.dialect = recto_parser::Dialect::Auto;
    let document = Document::parse("> [!faq]- Boots\n> Wear them.\n", &options).unwrap();
    let mut reader = Reader::of(Arc::new(Content::new(Arc::new(document))));
    assert!(!reader.shows("Wear them."));
    reader.click("Boots");
    assert!(reader.shows("Wear them."));
}

#[test]
fn one_tab_shows_at_a_time_and_a_jump_brings_its_own_forward() {
    let mut options = options();
    options.dialect = recto_parser::Dialect::Site;
    let text = "=== \"Ebb\"\n    Out.\n=== \"Slack\"\n    Still.\n=== \"Flood\"\n    # Rising\n\nAfter.";
    let mut reader = Reader::of(Arc::new(Content::new(Arc::new(Document::parse(text, &options).unwrap()))));
    let shown = |reader: &Reader| ["Out.", "Still.", "Rising", "After."].map(|text| reader.shows(text));
    assert_eq!(shown(&reader), [true, false, false, true]);
    reader.click("Slack");
    assert_eq!(shown(&reader), [false, true, false, true]);
    reader.page.go_to_anchor("rising");
    reader.settle();
    assert_eq!(shown(&reader), [false, false, true, true]);
}

#[test]
fn a_copied_figure_gives_its_caption_once() {
    let mut hand = Hand::new("Before.");
    hand.desk().page.set_content(read("![Pier](p.png)\n\nAfter."));
    hand.desk().page.select_all();
    assert_eq!(hand.copy().unwrap(), "Figure\u{a0}1. Pier\n\nAfter.");
}
