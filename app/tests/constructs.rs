//! No construct vanishes: the words of each reach every format and the page.
//!
//! The parser's own tests hold the first fixture to having every construct.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use recto_export::{Format, Settings};
use recto_page::{Content, Page, theme};
use recto_parser::{Dialect, Document, Options, RawHtml};

const TEXTS: [&str; 3] = [
    include_str!("../../tests/fixtures/constructs.md"),
    include_str!("../../tests/fixtures/note.md"),
    include_str!("../../tests/fixtures/page.mdx"),
];

fn options(html: RawHtml) -> Options {
    let mut options = Options::new(Dialect::Auto);
    options.html = html;
    options
}

fn words(text: &str) -> BTreeSet<String> {
    let text = text.to_lowercase();
    let word = |(at, _)| text[at..].chars().take_while(char::is_ascii_lowercase).collect();
    text.match_indices("zz").map(word).collect()
}

#[test]
fn the_words_of_every_construct_reach_every_format() {
    TEXTS.into_iter().for_each(reach_every_format);
}

fn reach_every_format(text: &str) {
    for (&format, standalone) in
        Format::ALL.iter().map(|format| (format, true)).chain([(&Format::Html, false)])
    {
        let mut settings = Settings::new(format);
        settings.standalone = standalone;
        let document = Document::parse(text, &settings.reading(options(RawHtml::Keep))).unwrap();
        let mut bytes = Vec::new();
        recto_export::write(&document, &settings, &mut bytes).unwrap();
        if format == Format::Pdf {
            let pages = recto_export::pages(&document, &mut Default::default(), &Default::default()).unwrap();
            let lines: String = (0..pages.count()).map(|page| pages.text(page)).collect();
            // The words of pictures and formulas are in the file's tags.
            bytes.extend(lines.replace("\u{ad}\n", "").bytes());
        } else if format.is_binary() {
            bytes = recto_tests::unzip(bytes).into_values().flatten().collect();
        }
        let lost = &words(text) - &words(&String::from_utf8_lossy(&bytes));
        assert!(lost.is_empty(), "{} lacks {lost:?}", format.name());
    }
}

#[test]
fn the_words_of_every_construct_reach_the_page() {
    TEXTS.into_iter().for_each(reach_the_page);
}

fn reach_the_page(text: &str) {
    let mut page = Page::default();
    page.set_content(Arc::new(Content::new(Arc::new(
        Document::parse(text, &options(RawHtml::Interpret)).unwrap(),
    ))));
    let builder = Harness::builder().with_size([800.0, 4000.0]).with_context_setup(theme::install);
    let mut window = builder.build_ui_state(|ui, page: &mut Page| _ = page.show(ui), page);
    window.run_steps(3);
    let is_shown = |word: &String| window.query_all_by_label_contains(&word[1..]).next().is_some();
    let lost: Vec<_> = words(text).into_iter().filter(|word| !is_shown(word)).collect();
    assert!(lost.is_empty(), "the page lacks {lost:?}");
}
