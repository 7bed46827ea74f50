//! Moving through the page, and staying in place.

use egui::pos2;

use super::*;

#[test]
fn only_what_is_in_view_is_laid_out_and_the_end_is_reachable() {
    for text in [
        numbered(0..50_000, |n| format!("- n{n}\n")) + "- last\n",
        format!("```\n{}last\n```", numbered(0..50_000, |n| format!("n{n}\n"))),
        format!("| a |\n|---|\n{}| last |", numbered(0..20_000, |n| format!("| n{n} |\n"))),
    ] {
        let mut reader = Reader::new(&text);
        assert!(reader.page.cache.sheets().len() < 25);
        reader.press(Key::End);
        assert!(reader.find("last").rect.bottom() < 600.0);
        assert!(reader.page.cache.sheets().len() < 50);
        reader.press(Key::Home);
        assert!(reader.shows("n0"));
    }
}

#[test]
fn an_idle_page_neither_repaints_nor_lays_out_again() {
    let mut reader = Reader::new(&paragraphs(0..100));
    let sheet = reader.page.cache.sheets()[&0].clone();
    reader.frame(Vec::new());
    assert!(!reader.wants_repaint);
    assert!(std::rc::Rc::ptr_eq(&sheet, &reader.page.cache.sheets()[&0]));

    reader.ctx.set_zoom_factor(2.0);
    reader.settle();
    assert!(!std::rc::Rc::ptr_eq(&sheet, &reader.page.cache.sheets()[&0]));
}

#[test]
fn edits_elsewhere_leave_the_text_where_it_is() {
    let mut reader = Reader::new(&paragraphs(0..200));
    (0..3).for_each(|_| reader.press(Key::PageDown));
    let before = reader.pieces().remove(2);
    for edited in [
        format!("# New\n\nWords.\n\n{}", paragraphs(0..200)),
        paragraphs(10..200),
        paragraphs(10..150),
        format!("Above.\n\n{}Below.", paragraphs(5..160)),
    ] {
        reader.show(content(&edited));
        assert_eq!(reader.find(&before.text).rect, before.rect);
    }
}

#[test]
fn lines_added_above_in_the_same_code_block_move_nothing() {
    let code = |lines| format!("```\n{}```", numbered(lines, |n| format!("line {n}\n")));
    let mut reader = Reader::new(&code(20..300));
    (0..3).for_each(|_| reader.press(Key::PageDown));
    let before = reader.pieces().remove(2);
    reader.show(content(&code(7..300)));
    assert_eq!(reader.find(&before.text).rect, before.rect);
}

#[test]
fn a_picture_that_loads_above_the_text_does_not_move_it() {
    let folder = tempfile::tempdir().unwrap();
    let text = format!("a ![](late.png)\n\n{}", paragraphs(0..50));
    let mut reader = Reader::open(&folder.path().join("a.md"), &text);
    reader.wait_until(|reader| matches!(reader.find("\u{fffc}").body, Kind::Placeholder(_)));
    reader.page.scroll.jump(Position { unit: 0, offset: 5.0 });
    reader.settle();
    let before = reader.find("Paragraph 3 of the story.").rect;

    image::RgbImage::new(300, 300).save(folder.path().join("late.png")).unwrap();
    reader.show(reader.page.content.clone().unwrap());
    reader.wait_until(|reader| reader.page.cache.height(0) > Some(300.0));
    assert_eq!(reader.find("Paragraph 3 of the story.").rect, before);
}

#[test]
fn the_scrollbar_reaches_the_middle_and_both_ends() {
    let mut reader = Reader::new(&paragraphs(0..1000));
    reader.drag(pos2(794.0, 20.0), pos2(794.0, 300.0));
    assert!((450..550).contains(&reader.page.scroll.position.unit));
    reader.drag(pos2(794.0, 300.0), pos2(794.0, 599.0));
    assert!(reader.shows("Paragraph 999 of the story."));
    reader.drag(pos2(794.0, 580.0), pos2(794.0, 0.0));
    assert_eq!(reader.page.scroll.position, Position::START);
}

#[test]
fn links_within_the_document_are_followed_and_others_reported() {
    let text = format!("[out](https://example.org/) [down](#end)\n\n{}# End\n\n{0}", paragraphs(0..80));
    let mut reader = Reader::new(&text);
    reader.click("out");
    let event = reader.event.take();
    assert!(matches!(event, Some(PageEvent::Follow(Destination::Web(url))) if url == "https://example.org/"));
    reader.click("down");
    assert!(matches!(reader.event, Some(PageEvent::Jumped(_))));
    assert!(reader.find("End").rect.top() < 60.0);
}

#[test]
fn a_note_s_mark_leads_to_its_text() {
    let mut reader = Reader::new(&format!("Claim[^a]\n\n[^a]: Proof\n\n{}", paragraphs(0..80)));
    assert!(!reader.shows("Proof"));
    reader.click("1");
    assert!(reader.shows("Proof"));
}

#[test]
fn details_unfold_on_a_click() {
    let mut reader = Reader::new("<details><summary>More</summary>\n\nHidden\n\n</details>\n\nAfter");
    assert!(!reader.shows("Hidden") && reader.shows("After"));
    reader.click("More");
    assert!(reader.shows("Hidden"));
}
