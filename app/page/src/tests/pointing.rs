//! Hovering, buttons, jumps, and what screen readers are told.

use egui::{CursorIcon, Role, pos2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::hand::Hand;
use super::*;

#[test]
fn headings_text_and_links_have_their_roles() {
    let hand = Hand::new("## Tides\n\nSee [the chart](https://example.org/).");
    let heading = hand.window.get_by_role_and_label(Role::Heading, "Tides");
    assert_eq!(heading.accesskit_node().level(), Some(2));
    assert_eq!(hand.window.get_by_label("See the chart.").accesskit_node().role(), Role::Label);
    assert_eq!(hand.window.get_by_label("the chart").accesskit_node().role(), Role::Link);
}

#[test]
fn the_cursor_tells_text_from_links_and_margins() {
    let mut hand = Hand::new("Read [it](https://example.org/)");
    for (point, cursor) in [
        (hand.start_of("Read it"), CursorIcon::Text),
        (hand.start_of("it"), CursorIcon::PointingHand),
        (pos2(20.0, 300.0), CursorIcon::Default),
    ] {
        hand.move_to(point);
        assert_eq!(hand.window.output().platform_output.cursor_icon, cursor);
    }
}

#[test]
fn resting_on_a_mark_shows_its_note_in_a_card_of_readable_width() {
    let note = "The tide turns twice a day. ".repeat(8) + "Always.";
    let mut hand = Hand::new(&format!("Claim[^a]\n\n{}[^a]: {note}", paragraphs(0..40)));
    assert!(!hand.sees(&note));
    hand.window.get_by_role(Role::Link).hover();
    hand.window.run_steps(60);
    let card = hand.window.get_by_label(&note).rect();
    assert!((300.0..=400.0).contains(&card.width()) && card.height() > 60.0, "{card:?}");
}

#[test]
fn the_card_of_a_link_gives_a_file_its_own_name_and_leaves_a_web_address_alone() {
    for (address, shown) in [("2%20Salt.md", "2 Salt.md"), ("https://a.b/c%20d", "https://a.b/c%20d")] {
        let mut hand = Hand::new(&format!("See [it]({address})."));
        hand.window.get_by_role(Role::Link).hover();
        hand.window.run_steps(60);
        assert!(hand.sees(shown), "{shown}");
    }
}

#[test]
fn the_copy_button_copies_the_whole_block_and_says_so_for_a_moment() {
    let code = numbered(0..100, |n| format!("line {n}\n"));
    let mut hand = Hand::new(&format!("```\n{code}```"));
    hand.press(Modifiers::NONE, Key::End);
    hand.window.get_by_role_and_label(Role::Button, "Copy code").click_accesskit();
    hand.window.step();
    assert_eq!(hand.desk().clipboard.take(), Some(code));
    assert!(hand.sees("Copied"));
    hand.window.run_steps(100);
    hand.window.get_by_label("Copy code").click();
    hand.window.step();
    assert!(hand.desk().clipboard.is_some());
}

#[test]
fn a_mark_leads_to_its_note_and_back_even_deep_in_a_long_paragraph() {
    let long = "Water rises and falls. ".repeat(200);
    let mut hand = Hand::new(&format!("{long}Claim[^a]\n\n{}[^a]: Proof", paragraphs(0..60)));
    let link = |hand: &Hand| hand.window.query_by_role(Role::Link).map(|link| link.rect().center());
    while link(&hand).is_none() {
        hand.press(Modifiers::NONE, Key::PageDown);
    }
    for at_note in [true, false] {
        hand.click(link(&hand).unwrap());
        hand.window.step();
        assert_eq!(hand.window.query_by_label_contains("Proof").is_some(), at_note);
        assert!(link(&hand).is_some() && hand.desk().page.landing.is_some());
        hand.window.run_steps(100);
        assert!(hand.desk().page.landing.is_none());
    }
}

#[test]
fn an_anchor_can_be_asked_for_before_the_first_frame() {
    let mut reader = Reader::new("");
    reader.page.set_content(content(&format!("{}# End\n\n{0}", paragraphs(0..80))));
    assert!(!reader.page.go_to_anchor("nowhere") && reader.page.go_to_anchor("end"));
    reader.settle();
    assert!(reader.find("End").rect.top() < 60.0);
}

#[test]
fn a_page_with_a_selection_and_a_resting_pointer_does_not_repaint() {
    let mut reader = Reader::new("```\ncode\n```\n\nWords");
    reader.page.select_all();
    reader.frame(vec![Event::PointerMoved(reader.find("code").rect.center())]);
    reader.settle();
    // The count of the selection may still come from its thread, and ask for a frame or two.
    let repaints = (0..100).filter(|_| {
        reader.frame(Vec::new());
        reader.wants_repaint
    });
    assert!(repaints.count() < 10);
}
