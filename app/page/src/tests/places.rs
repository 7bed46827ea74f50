//! What the page tells the window about places and selections, and where the window can send it.

use egui::Shape;
use egui_kittest::kittest::Queryable;

use super::hand::Hand;
use super::*;

#[test]
fn an_offset_that_is_gone_to_is_the_one_being_read_even_near_the_end() {
    let text = format!("{}# Middle\n\n{0}# End\n", paragraphs(0..80));
    let mut reader = Reader::new(&text);
    for heading in ["Middle", "End"] {
        let offset = text.find(&format!("# {heading}")).unwrap();
        reader.page.go_to_offset(offset);
        reader.settle();
        assert!(reader.shows(heading));
        assert_eq!(reader.page.reading_offset(), offset);
    }
    reader.press(Key::Home);
    assert_eq!(reader.page.reading_offset(), 0);
}

#[test]
fn an_offset_in_a_note_or_deep_in_code_is_gone_to() {
    let text = format!("A[^a]\n\n[^a]: Proof\n\n```\n{}```", numbered(0..300, |n| format!("line {n}\n")));
    let mut reader = Reader::new(&text);
    for goal in ["line 200", "Proof"] {
        reader.page.go_to_offset(text.find(goal).unwrap());
        reader.settle();
        assert!(reader.shows(goal));
    }
}

#[test]
fn a_jump_tells_the_place_that_it_left_and_a_new_page_finds_it_in_an_edited_file() {
    let text = format!("{}[down](#end)\n\n{}# End\n", paragraphs(0..60), paragraphs(60..200));
    let mut reader = Reader::new(&text);
    while !reader.shows("down") {
        reader.press(Key::PageDown);
    }
    let before = reader.find("down").rect;
    reader.click("down");
    let Some(PageEvent::Jumped(place)) = reader.event.take() else { panic!("no jump") };
    for text in [text.clone(), paragraphs(500..520) + &text] {
        reader.page = Page::default();
        reader.page.restore(place.clone());
        reader.show(content(&text));
        assert_eq!(reader.find("down").rect, before);
    }
}

#[test]
fn open_in_editor_names_the_block_row_or_line_under_the_pointer() {
    let text = "Intro\n\n[link](/a)\n\n|a|\n|-|\n|b|\n\n> ```\n> one\n> two\n> ```\n";
    for (label, source) in [("link", "[link]"), ("b", "|b|"), ("one\ntwo", "two")] {
        let mut hand = Hand::new(text);
        let pos = hand.rect_of(label).left_bottom() + vec2(4.0, -8.0);
        hand.move_to(pos);
        for pressed in [true, false] {
            let (button, modifiers) = (PointerButton::Secondary, Modifiers::NONE);
            hand.window.event(Event::PointerButton { pos, button, pressed, modifiers });
        }
        hand.window.run_steps(4);
        hand.window.get_by_label("Open in Editor").click();
        hand.window.run_steps(2);
        let event = hand.desk().event.take();
        assert!(
            matches!(event, Some(PageEvent::Edit(at)) if text[at..].starts_with(source)),
            "{label}: {event:?}"
        );
    }
}

#[test]
fn a_selection_is_counted_without_list_markers_whatever_its_size() {
    for items in [2, 2000] {
        let mut hand = Hand::new(&"1. high tide\n".repeat(items));
        hand.desk().page.select_all();
        hand.wait_until(|desk| desk.page.selection_counts().is_some());
        let counts = hand.desk().page.selection_counts().unwrap();
        assert_eq!((counts.words, counts.characters), (2 * items, 9 * items));
        hand.click_margin();
        assert_eq!(hand.desk().page.selection_counts(), None);
    }
}

#[test]
fn an_abbreviation_leads_to_its_entry() {
    let text = format!("[>HW]: High water\n\nHW first\n\n{}", paragraphs(0..80));
    let document = Document::parse(&text, &Options::default()).unwrap();
    let mut reader = Reader::of(Arc::new(Content::new(Arc::new(document))));
    reader.click("HW");
    assert!(reader.shows("Glossary"));
}

#[test]
fn code_that_the_view_cuts_off_ends_above_its_scrollbar() {
    let hand = Hand::new(&format!("```\n{}```", format!("{}\n", "wave ".repeat(100)).repeat(100)));
    let thumbs = hand.painted(hand.palette().muted.gamma_multiply(0.35));
    let thumb = thumbs.iter().find(|thumb| thumb.width() > thumb.height()).unwrap();
    let texts = hand.window.output().shapes.iter().filter(|clipped| matches!(clipped.shape, Shape::Text(_)));
    assert!(texts.map(|text| text.clip_rect.bottom()).reduce(f32::max).unwrap() <= thumb.top());
}
