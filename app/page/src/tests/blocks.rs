//! Where tables, frames, comments, notes and the title block stand.

use super::*;
use crate::layout::Sheet;
use crate::text::{Style, Tone, passages};
use crate::theme;
use crate::theme::Typeface;

const COMMENTED: &str = "First{>>one<<} and{>>two<<} more{>>three<<}.\n\nSecond{>>four<<}.\n\nThird.";

fn multimarkdown(text: &str) -> Arc<Content> {
    let mut options = Options::new(Dialect::MultiMarkdown);
    options.html = RawHtml::Interpret;
    Arc::new(Content::new(Arc::new(Document::parse(text, &options).unwrap())))
}

fn reader(text: &str, width: f32) -> Reader {
    let mut reader = Reader::of(multimarkdown(text));
    reader.size.x = width;
    reader.settle();
    reader
}

fn sheet(reader: &Reader, unit: usize) -> &Sheet {
    &reader.page.cache.sheets()[&unit]
}

fn assert_nothing_overlaps(reader: &Reader) {
    let pieces = reader.pieces();
    for (nth, a) in pieces.iter().enumerate() {
        for b in &pieces[nth + 1..] {
            assert!(!a.rect.shrink(1.0).intersects(b.rect.shrink(1.0)), "{a:?} meets {b:?}");
        }
    }
}

#[test]
fn a_spanning_cell_is_centred_on_its_columns() {
    let reader = reader("| left | right |\n|:-:|:-:|\n| wide ||\n", 800.0);
    let [left, wide, right] = ["left", "wide", "right"].map(|text| reader.find(text).rect);
    assert!((wide.center().x - (left.left() + right.right()) / 2.0).abs() <= 1.5);
}

#[test]
fn cells_make_way_for_one_that_spans_rows() {
    let table = "<table><tr><td rowspan=2>a<br>b<br>c<br>d<td>up<tr><td>down<tr><td>next<td>last</table>";
    let reader = reader(table, 800.0);
    assert_eq!(reader.find("up").rect.left(), reader.find("down").rect.left());
    assert!(reader.find("next").rect.top() > reader.find("d").rect.bottom());
    assert_nothing_overlaps(&reader);
}

#[test]
fn a_long_cell_wraps_and_leaves_short_ones_whole() {
    let reader = reader(&format!("| a | b |\n|-|-|\n| two words | {} |\n", "long text ".repeat(40)), 500.0);
    assert!(reader.shows("two words"));
    assert!(reader.pieces().iter().all(|piece| piece.rect.right() <= 475.0));
    assert_nothing_overlaps(&reader);
}

#[test]
fn columns_narrow_to_their_words_before_a_table_scrolls() {
    let reader =
        reader(&format!("{0}|\n{1}|\n{0}|\n", "| a few words of text ".repeat(5), "|-".repeat(5)), 500.0);
    let pane = sheet(&reader, 0).pane.as_ref().unwrap();
    assert!(pane.width <= pane.window.width());
}

#[test]
fn a_table_that_cannot_fit_scrolls() {
    let reader = reader(&format!("{0}|\n{1}|\n{0}|\n", "| column ".repeat(20), "|-".repeat(20)), 500.0);
    let pane = sheet(&reader, 0).pane.as_ref().unwrap();
    assert!(pane.width > 2.0 * pane.window.width());
    assert_nothing_overlaps(&reader);
}

#[test]
fn a_centred_division_centres_a_table_and_its_caption() {
    let reader = reader("<div align=center><table><caption>title</caption><tr><td>cell</table></div>", 800.0);
    for rect in [reader.find("Table\u{a0}1.").rect | reader.find("title").rect, reader.find("cell").rect] {
        assert!((rect.center().x - 400.0).abs() <= 2.0, "{:?}", reader.pieces());
    }
}

#[test]
fn a_cell_s_blocks_each_start_a_line() {
    let content = multimarkdown("<table><tr><td><p>Steps</p><ol><li>one<li>two</ol></table>");
    assert_eq!(passages(&content, 0)[0].text, "Steps\n1.\u{a0}one\n2.\u{a0}two");
}

#[test]
fn a_wide_formula_scrolls_without_the_text_around_it() {
    let reader = reader(&format!("Before\n$${}b$$\nafter.", "a + ".repeat(60)), 500.0);
    let sheet = sheet(&reader, 0);
    let pane = sheet.pane.as_ref().unwrap();
    assert!(pane.width > pane.window.width());
    assert_eq!((sheet.drawing.texts.len(), pane.drawing.texts.len()), (2, 1));
}

#[test]
fn comments_stand_in_a_wide_margin() {
    let reader = reader(COMMENTED, 1600.0);
    for comment in ["one", "two", "three", "four"] {
        let rect = reader.find(comment).rect;
        assert!(rect.left() > 800.0 + COLUMN / 2.0 && rect.right() < 1600.0, "{rect:?}");
    }
    assert_nothing_overlaps(&reader);
}

#[test]
fn comments_follow_their_block_in_a_narrow_view() {
    let reader = reader(COMMENTED, 500.0);
    let tops =
        ["First", "one", "two", "three", "Second", "four", "Third."].map(|it| reader.find(it).rect.top());
    assert!(tops.is_sorted(), "{tops:?}");
    assert!(reader.pieces().iter().all(|piece| piece.rect.right() < 500.0));
    assert_nothing_overlaps(&reader);
}

#[test]
fn the_title_unfolds_to_its_keys_and_stays_so_after_a_save() {
    let mut reader = reader("Title: Tides\nKeywords: sea\n\nText.", 800.0);
    assert!(reader.shows("Tides") && !reader.shows("Keywords"));
    reader.click("Metadata");
    reader.show(multimarkdown("Title: Tides\nKeywords: moon\n\nText."));
    assert_eq!(reader.find("Keywords").baseline, reader.find("moon").baseline);
    assert_nothing_overlaps(&reader);
}

#[test]
fn a_title_is_shown_once_and_keys_are_offered_without_one() {
    let shown = |text| reader(text, 800.0).pieces().into_iter().map(|it| it.text).collect::<Vec<_>>();
    assert_eq!(shown("Title: Tides\nAuthor: Ebb\n\n# Tides"), ["Tides", "Ebb", "Metadata"]);
    assert_eq!(shown("Keywords: sea\n\n# Tides"), ["Metadata", "Tides"]);
}

#[test]
fn right_to_left_text_has_its_markers_and_bars_on_the_right() {
    for text in ["- שלום", "1. שלום", "> שלום"] {
        let reader = reader(text, 800.0);
        let marker = sheet(&reader, 0).drawing.shapes[0].visual_bounding_rect().translate(vec2(50.0, 0.0));
        let word = reader.find("שלום").rect;
        assert!((word.right()..word.right() + 20.0).contains(&marker.left()), "{text}: {marker:?} {word:?}");
        assert!(marker.right() <= 751.0);
    }
}

#[test]
fn a_note_s_arrow_leads_back_to_its_first_mark() {
    let text = format!("{}Marked.[^a]\n\n{}Again.[^a]\n\n[^a]: Note.", paragraphs(0..40), paragraphs(40..80));
    let mut reader = reader(&text, 800.0);
    reader.press(Key::End);
    reader.click("↑");
    assert!(reader.shows("Marked."));
}

#[test]
fn both_typefaces_can_draw_the_arrow() {
    let mut reader = reader("", 800.0);
    for typeface in [Typeface::Sans, Typeface::Serif] {
        theme::set_typeface(&reader.ctx, typeface);
        reader.settle();
        let font = egui::FontId::new(14.0, Style::BODY.face.family());
        assert!(reader.ctx.fonts_mut(|fonts| fonts.has_glyph(&font, '↑')));
    }
}

#[test]
fn a_comment_keeps_its_colour_from_one_slice_of_code_to_the_next() {
    let mut reader = reader(&format!("```rust\n/*\n{}*/\n```", "let\n".repeat(40)), 800.0);
    reader.size.y = 1200.0;
    let tone = |reader: &Reader, unit| {
        sheet(reader, unit).pane.as_ref().unwrap().drawing.texts[0].prose.spans[0].style.tone
    };
    reader.wait_until(|reader| tone(reader, 0) != Tone::Text);
    reader.settle();
    assert_eq!(tone(&reader, 1), tone(&reader, 0));
}

#[test]
fn only_pictures_on_the_network_count_as_remote() {
    let content =
        multimarkdown("![a](https://example.org/a.png) ![b](b.png) ![c](data:image/png;base64,//AA)");
    assert_eq!(content.remote_pictures(), 1);
}
