//! Finding text, and showing the matches.

use egui_kittest::kittest::Queryable;

use super::hand::Hand;
use super::*;
use crate::find::current_color;

impl Hand {
    fn search(&mut self, text: &str) {
        self.desk().page.find(&Query { text: text.into(), match_case: false });
        self.window.step();
    }

    fn go_on(&mut self, steps: isize) {
        self.desk().page.step_matches(steps);
        self.window.step();
    }

    #[track_caller]
    fn expect(&mut self, current: usize, total: usize) {
        self.wait_until(|desk| desk.page.tally() == Some(Tally { current, total }));
        self.window.run_steps(2);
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
    hand.desk().page.find(&Query { text: "high tide".into(), match_case: true });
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
    for (steps, nth, label) in [(1, 3, "three"), (1, 1, "one"), (-1, 3, "three")] {
        hand.go_on(steps);
        hand.expect(nth, 3);
        assert!(hand.is_on(label));
    }
}

#[test]
fn another_letter_stays_on_the_match() {
    let mut hand = Hand::new("tide tin tide tide");
    hand.search("ti");
    hand.go_on(1);
    hand.go_on(1);
    hand.expect(3, 4);
    hand.search("tid");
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
    hand.go_on(1);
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
fn an_empty_query_clears_the_page() {
    let mut hand = Hand::new("tide tide");
    hand.search("tide");
    hand.expect(1, 2);
    hand.search("");
    assert!(hand.painted(hand.palette().highlight).is_empty());
}
