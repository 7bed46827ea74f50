//! Finding text, through the bar.

use egui_kittest::kittest::Queryable;

use super::hand::Hand;
use super::*;
use crate::page::find::current_color;

impl Hand {
    fn search(&mut self, text: &str) {
        self.desk().bar.get_or_insert_default().focus();
        self.window.run_steps(2);
        self.window.event(Event::Text(text.into()));
        self.window.step();
    }

    #[track_caller]
    fn expect(&mut self, current: usize, total: usize) {
        self.wait_until(|desk| desk.page.tally() == Some(Tally { current, total }));
        self.window.run_steps(2);
        assert!(self.sees(&if total == 0 { "No matches".into() } else { format!("{current} of {total}") }));
    }

    fn is_on(&self, label: &str) -> bool {
        let text = self.window.get_by_label_contains(label).rect();
        self.painted(current_color(self.palette())).first().is_some_and(|found| text.contains(found.center()))
    }
}

#[test]
fn matches_are_counted_across_styles_and_line_ends_and_in_every_kind_of_block() {
    let mut hand = Hand::new(&format!(
        "hi**gh** *ti*de high\ntide[^a]\n\n{}|High tide|\n|-|\n\n```\nhigh tide\n```\n\n\
         <details><summary>More</summary>\n\nhigh tide\n\n</details>\n\n[^a]: high tide",
        paragraphs(0..100)
    ));
    hand.search("high tide");
    hand.expect(1, 6);
    assert_eq!(hand.painted(hand.palette().highlight).len(), 2);
    assert_eq!(hand.painted(current_color(hand.palette())).len(), 1);
    hand.window.get_by_label("Match Case").click();
    hand.expect(1, 5);
    hand.search("low tide");
    hand.expect(0, 0);
}

#[test]
fn the_first_match_is_at_the_reading_position_and_steps_wrap() {
    let mut hand = Hand::new(&format!("tide one\n\n{}tide two\n\n{0}tide three", paragraphs(0..60)));
    hand.press(Modifiers::NONE, Key::PageDown);
    hand.search("tide");
    hand.expect(2, 3);
    assert!(hand.is_on("two"));
    for (modifiers, nth, label) in
        [(Modifiers::NONE, 3, "three"), (Modifiers::NONE, 1, "one"), (Modifiers::SHIFT, 3, "three")]
    {
        hand.window.key_press_modifiers(modifiers, Key::Enter);
        hand.expect(nth, 3);
        assert!(hand.is_on(label));
    }
    for (button, nth) in [("Previous Match", 2), ("Next Match", 3)] {
        hand.window.get_by_label(button).click();
        hand.expect(nth, 3);
    }
}

#[test]
fn another_letter_stays_on_the_match() {
    let mut hand = Hand::new("tide tin tide tide");
    hand.search("ti");
    hand.window.key_press(Key::Enter);
    hand.window.key_press(Key::Enter);
    hand.expect(3, 4);
    hand.window.event(Event::Text("d".into()));
    hand.expect(2, 3);
}

#[test]
fn a_match_above_the_view_in_the_same_paragraph_is_passed_over() {
    let mut hand = Hand::new(&format!("tide {}tide", "Water rises and falls. ".repeat(400)));
    hand.press(Modifiers::NONE, Key::PageDown);
    hand.search("tide");
    hand.expect(2, 2);
    assert!(hand.is_on("Water"));
}

#[test]
fn a_match_is_unfolded_and_scrolled_to_sideways() {
    let wide = "wave ".repeat(100);
    let mut hand =
        Hand::new(&format!("<details><summary>More</summary>\n\n```\n{wide}tide {wide}\n```\n\n</details>"));
    hand.search("tide");
    hand.expect(1, 1);
    assert!(hand.is_on("wave"));
}

#[test]
fn the_search_follows_a_save_without_moving_the_page() {
    let text = format!("tide one\n\ntide two\n\n{}", paragraphs(0..60));
    let mut hand = Hand::new(&text);
    hand.search("tide");
    hand.window.key_press(Key::Enter);
    hand.expect(2, 2);
    hand.edit(&format!("tide zero\n\n{text}"));
    hand.expect(3, 3);
    assert!(hand.is_on("two"));
    hand.edit(&format!("tide zero\n\n{text}last tide"));
    hand.expect(3, 4);
    assert!(hand.sees("last tide"));
    hand.edit("");
    hand.expect(0, 0);
}

#[test]
fn escape_closes_the_bar_and_clears_the_page() {
    let mut hand = Hand::new("tide tide");
    hand.search("tide");
    hand.expect(1, 2);
    hand.press(Modifiers::NONE, Key::Escape);
    assert!(hand.desk().bar.is_none() && hand.painted(hand.palette().highlight).is_empty());
}
