//! How a document falls into pages. The finished file is tried in `tests/tests/pdf.rs`.
#![cfg(feature = "pdf")]

use recto_export::{Format, Settings};
use recto_parser::{Dialect, Document, Options};
use recto_pdf::Pages;
use recto_threads::Progress;

fn read(text: &str) -> Document {
    Document::parse(text, &Settings::new(Format::Pdf).reading(Options::new(Dialect::Auto))).unwrap()
}

fn set(text: &str) -> Pages {
    recto_export::pages(&read(text), &mut Default::default(), &Progress::default()).unwrap()
}

fn texts(text: &str) -> Vec<String> {
    let pages = set(text);
    (0..pages.count()).map(|page| pages.text(page)).collect()
}

fn warnings(text: &str) -> Vec<String> {
    let warnings = recto_export::write(&read(text), &Settings::new(Format::Pdf), &mut Vec::new()).unwrap();
    warnings.into_iter().map(|warning| warning.message).collect()
}

fn rows(count: usize) -> String {
    (1..=count).map(|row| format!("| row{row} | x |\n")).collect()
}

#[test]
fn a_long_table_starts_in_place_and_repeats_its_head() {
    let pages = texts(&format!("Before.\n\n| Tide | Time |\n|--|--|\n{}", rows(120)));
    assert!(pages.len() > 2 && pages[0].starts_with("Before.\nTideTime\nrow1x"), "{pages:?}");
    assert!(pages.iter().all(|page| page.contains("TideTime\nrow")));
}

#[test]
fn each_note_is_on_the_page_of_its_mark() {
    let pages = texts("One.[^a]\n\n\\newpage\n\nTwo.[^b]\n\n[^a]: Ebb.[^c]\n[^b]: Flow.\n[^c]: Inner.");
    let notes =
        |page: &String| ["1Ebb.2", "2Inner.", "3Flow."].map(|note| page.replace('\n', "").contains(note));
    assert_eq!(pages.iter().map(notes).collect::<Vec<_>>(), [[true, true, false], [false, false, true]]);
}

#[test]
fn a_comma_parts_note_marks_that_stand_side_by_side() {
    let page =
        texts("Low[^a][^b] and high[^c] tide.\n\n[^a]: A\n[^b]: B\n[^c]: C").concat().replace('\n', "");
    assert!(page.contains("Low1,2 and high3 tide."), "{page}");
}

#[test]
fn no_note_starts_on_the_page_before_its_mark() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut part = |nth: usize| {
        let [after, note] = [(); 2].map(|()| "some words ".repeat(random.usize(..30)));
        let opening = if nth.is_multiple_of(4) { "### " } else { "" };
        format!(
            "{opening}M{nth}K[^{nth}] {}\n\n[^{nth}]: N{nth}Z {note}\n\n",
            if opening.is_empty() { &after } else { "" }
        )
    };
    let pages = texts(&format!(
        "Paper Size: a5\nRecto Theme: book\n\n# A\n\n## B\n\n{}",
        (1..160).map(&mut part).collect::<String>()
    ));
    let page_of = |word: String| pages.iter().position(|page| page.contains(&word));
    let strays: Vec<_> =
        (1..160).filter(|nth| page_of(format!("M{nth}K")) > page_of(format!("N{nth}Z"))).collect();
    assert_eq!(strays, [0; 0]);
}

#[test]
fn notes_in_tables_come_once_and_in_order() {
    for (dialect, caption) in [("multimarkdown", "[Cap[^c]]"), ("pandoc", "\n: Cap[^c]")] {
        let notes = "[^a]: Head.[^n]\n\n[^b]: Cell.\n\n[^c]: Caption.\n\n[^n]: Inner.";
        let text = texts(&format!(
            "---\ndialect: {dialect}\n---\n\n| H[^a] | b |\n|--|--|\n| c[^b] | d |\n{}{caption}\n\n{notes}",
            rows(90)
        ))
        .concat();
        let is_note = |line: &&str| line.contains('.') && line.starts_with(char::is_numeric);
        let numbers: String = text.lines().filter(is_note).map(|line| &line[..1]).collect();
        assert_eq!(numbers, "1234", "{dialect}");
    }
}

#[test]
fn a_chapter_that_opens_with_a_large_picture_or_table_leaves_no_page_empty() {
    let picture = "![Map](data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20width='600'%20height='2000'/%3E)";
    for opening in [picture.into(), format!("|{}\n|{}", "wonderful|".repeat(20), "--|".repeat(20))] {
        let pages = texts(&format!("Recto Theme: book\n\n# One\n\nText.\n\n# Two\n\n{opening}"));
        assert!(pages.len() == 2 && pages[1].starts_with("Two\n"), "{pages:?}");
    }
}

#[test]
fn a_list_of_tables_has_the_page_of_each() {
    let table = |words: &str| format!("| a |\n|--|\n| b |\n\n: {words}\n\n\\newpage\n\n");
    let pages =
        texts(&format!("---\ndialect: pandoc\nlot: true\n---\n\n{}{}", table("Ebb {#tbl:e}"), table("Flow")));
    assert!(pages[0].replace(['.', '\n'], "").contains("1 Ebb12 Flow2"), "{}", pages[0]);
}

#[test]
fn each_list_counts_from_its_own_start() {
    let page = &texts("---\ndialect: commonmark\n---\n\n1. a\n1. b\n\nx\n\n1. c\n2. d\n\ny\n\n5. e\n6. f")[0];
    assert!(page.starts_with("1.a\n2.b\nx\n1.c\n2.d\ny\n5.e\n6.f"), "{page}");
}

#[test]
fn no_heading_term_or_caption_is_left_at_the_foot_of_a_page() {
    for ending in [
        "## Top\n\nBelow.",
        "Top\n: Below.",
        "| Below | b |\n|--|--|\n| c | d |\n[Top]",
        "> [!NOTE] Top\n> Below.",
    ] {
        let places: Vec<_> = (9..15)
            .map(|count| {
                let pages = texts(&format!("Paper Size: a6\n\n{}{ending}", "Line.\n\n".repeat(count)));
                ["Top", "Below"].map(|word| pages.iter().rposition(|page| page.contains(word)).unwrap())
            })
            .collect();
        assert!(places.iter().all(|[top, below]| top == below), "{ending}: {places:?}");
        assert!(places.contains(&[0, 0]) && places.contains(&[1, 1]), "{ending}: {places:?}");
    }
}

#[test]
fn a_book_has_a_title_page_contents_and_running_heads() {
    let chapter = |name: &str| format!("# {name}\n\n{}", "A line.\n\n".repeat(70));
    let pages = texts(&format!(
        "Title: Tides\nRecto Theme: book\n\n{}",
        ["Ebb", "Slack", "Flow"].map(chapter).concat()
    ));
    let first_lines: Vec<_> = pages[..8].iter().map(|page| page.lines().next().unwrap_or("")).collect();
    assert_eq!(first_lines, ["Tides", "", "Contents", "", "Ebb", "Tides", "Ebb", "Slack"]);
    assert!(pages[2].replace(['.', '\n'], "").contains("Ebb5Slack8Flow11"), "{}", pages[2]);
}

#[test]
fn a_manuscript_has_its_length_and_its_authors_name_on_each_page() {
    let keys = "Title: Tides\nAuthor: Ann Alder\nEmail: ann@example.org\nRecto Theme: manuscript";
    let pages = texts(&format!("{keys}\n\n{}", "word ".repeat(1230)));
    assert!(pages[0].contains("ann@example.org") && pages[0].contains("about 1,200 words"), "{}", pages[0]);
    assert!(pages[1].starts_with("Alder / Tides / 2\n"));
}

#[test]
fn words_are_hyphenated_in_the_documents_language() {
    let breaks = |language: &str| {
        let text = "Die Schifffahrtsgesellschaft veröffentlicht Gezeitentabellen. ".repeat(12);
        let page = texts(&format!("Language: {language}\nPaper Size: a6\n\n{text}")).remove(0);
        page.lines()
            .filter_map(|line| Some(line.strip_suffix('\u{ad}')?.rsplit(' ').next()?.to_owned()))
            .collect::<Vec<_>>()
    };
    assert!(!breaks("de").is_empty() && breaks("de") != breaks("en"), "{:?}", breaks("de"));
}

#[test]
fn a_table_that_is_too_wide_turns_its_page_and_takes_its_heading_along() {
    let row = |cell: &str| format!("|{}\n", format!("{cell}|").repeat(22));
    let pages = set(&format!("Before.\n\n## Top\n\n{}{}\nAfter.", row("wonderful"), row("--")));
    let is_turned = |page: usize| pages.size(page)[0] > pages.size(page)[1];
    assert_eq!([0, 1, 2].map(is_turned), [false, true, false]);
    assert!(pages.text(1).contains("Top\nwonderful"));
}

#[test]
fn an_offset_leads_to_its_page_and_back() {
    let text =
        format!("# Top\n\n{{{{TOC}}}}\n\n{}The end.\n\n# Last", "A line of *some* words. ".repeat(900));
    let (pages, end) = (set(&text), text.find("The end").unwrap());
    for offset in [end, text.len() - 2, text.rfind('#').unwrap()] {
        assert_eq!(pages.spot_of(offset).unwrap().page, pages.count() - 1);
    }
    let middle = pages.offset_at(pages.spot_of(end / 2).unwrap()).unwrap();
    assert!(middle.abs_diff(end / 2) < 200, "{middle} of {end}");
}

#[test]
fn what_cannot_be_shown_is_a_warning() {
    assert_eq!(warnings("a \u{10fff}"), ["no font on this computer has \u{10fff} (U+10FFF)"]);
    assert!(warnings(r"$\nonsense$")[0].starts_with("a formula is left as its source"));
    // It has a head, and so a size, but no pixels.
    let cut = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVQ=";
    let text = format!("Kept ![Pier](data:image/png;base64,{cut})");
    assert!(warnings(&text)[0].contains("is left out") && texts(&text)[0].contains("Pier"));
}

#[test]
fn a_heading_or_caption_that_is_taller_than_a_page_goes_on_to_the_next() {
    let words = "many words ".repeat(1500);
    for text in [format!("So.\n\n## {words} last\n\nSo."), format!("So.\n\n{}[{words} last]\n", rows(2))] {
        let pages = texts(&text);
        let first = pages.iter().position(|page| page.contains("many")).unwrap();
        assert!(!pages[first].contains("last") && pages[first + 1..].concat().contains("last"));
    }
}

#[test]
fn the_deepest_document_keeps_its_words() {
    for text in [
        format!("{}{}z{}", "- ".repeat(250), "*a ".repeat(250), " b*".repeat(250)),
        format!("{}z", "> 1. ".repeat(80)),
    ] {
        assert!(texts(&text).concat().contains('z'));
    }
}

#[test]
fn a_cancelled_export_leaves_the_old_file() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    progress.cancel();
    for &format in Format::ALL.iter().filter(|&&format| format != Format::Bundle) {
        let file = folder.path().join("old");
        std::fs::write(&file, "old").unwrap();
        let error =
            recto_export::save_watched(&read("New."), &Settings::new(format), &file, &progress).unwrap_err();
        assert!(error.to_string().ends_with("cancelled"), "{error}");
        assert_eq!(
            (std::fs::read(file).unwrap(), folder.path().read_dir().unwrap().count()),
            (b"old".into(), 1)
        );
    }
}

#[test]
fn a_text_past_the_limit_is_refused() {
    let error =
        recto_export::pages(&read(&"word ".repeat(2 << 20)), &mut Default::default(), &Progress::default());
    assert!(error.err().unwrap().contains("limit of 8 MiB"));
    let error =
        recto_export::pages(&read(&"$x$ ".repeat(100_000)), &mut Default::default(), &Progress::default());
    assert!(error.err().unwrap().contains("limit of 4 GB"));
}
