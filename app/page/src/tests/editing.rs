//! Going to what a save has changed, and marking it.

use egui_kittest::kittest::Queryable;
use recto_parser::Changes;

use super::hand::Hand;
use super::*;

fn marks(hand: &Hand) -> Vec<Rect> {
    hand.painted(hand.palette().accent).into_iter().filter(|rect| rect.right() < 55.0).collect()
}

fn edited(text: &str, from: &str, to: &str) -> Hand {
    assert!(text.contains(from));
    let mut hand = Hand::new(text);
    hand.edit(&text.replacen(from, to, 1));
    hand
}

#[track_caller]
fn assert_marks_only(hand: &Hand, labels: &[&str]) {
    let marks = marks(hand);
    assert_eq!(marks.len(), labels.len(), "{marks:?}");
    for (mark, label) in marks.iter().zip(labels) {
        let text = hand.window.get_by_label_contains(label).rect();
        assert!(
            mark.y_range().contains(text.center().y) && mark.height() < text.height() + 24.0,
            "{mark:?} {text:?}"
        );
    }
}

#[track_caller]
fn assert_unmoved_and_unmarked(hand: &mut Hand) {
    assert_eq!((hand.desk().page.scroll.position, marks(hand)), (Position::START, vec![]));
}

#[test]
fn an_edit_out_of_view_is_gone_to_and_marked_for_a_moment() {
    let mut hand = edited(&paragraphs(0..300), "Paragraph 200 ", "Chapter ");
    assert_marks_only(&hand, &["Chapter"]);
    hand.window.run_steps(150);
    assert!(marks(&hand).is_empty() && hand.desk().page.edit.is_none());
}

#[test]
fn edits_in_view_are_each_marked_and_move_nothing() {
    let text = paragraphs(0..300);
    let mut hand = Hand::new(&text);
    hand.edit(&text.replace("h 2 ", "h two ").replace("h 7 ", "h seven ").replace("h 250 ", "h far "));
    assert_marks_only(&hand, &["two", "seven"]);
    assert_eq!(hand.desk().page.scroll.position, Position::START);
}

#[test]
fn only_the_changed_item_or_row_is_marked() {
    let list = numbered(0..300, |n| format!("- item {n}\n"));
    assert_marks_only(&edited(&list, "item 200", "new"), &["new"]);
    let table = format!("|a|b|\n|-|-|\n{}", numbered(0..300, |n| format!("|row {n}|x|\n")));
    assert_marks_only(&edited(&table, "row 200", "new"), &["new"]);
}

#[test]
fn a_longer_word_deep_in_a_table_widens_its_column() {
    let table = format!("|a|\n|-|\n{}", numbered(0..300, |n| format!("|{n}|\n")));
    let hand = edited(&table, "200", "unbroken");
    assert_eq!(hand.rect_of("unbroken").height(), hand.rect_of("199").height());
}

#[test]
fn only_the_changed_lines_of_code_are_marked_even_in_a_quote() {
    for prefix in ["", "> "] {
        let code = format!("{prefix}```\n{}{prefix}```", numbered(0..300, |n| format!("{prefix}line {n}\n")));
        let hand = edited(&code, "line 200\n", &format!("new\n{prefix}newer\n"));
        let slice = hand.window.get_by_label_contains("newer").rect();
        let [mark] = marks(&hand)[..] else { panic!("{:?}", marks(&hand)) };
        assert_eq!(((mark.top() - slice.top()).round(), mark.height().round()), (8.0 * 21.0, 2.0 * 21.0));
    }
}

#[test]
fn the_end_of_a_paragraph_that_is_taller_than_the_view_is_gone_to() {
    let text = format!("{}End\n\n{}", "Water rises and falls. ".repeat(400), paragraphs(0..40));
    assert!(edited(&text, "End", "Finis").sees("Paragraph 0 of the story."));
}

#[test]
fn an_edit_in_an_included_file_is_gone_to() {
    let folder = tempfile::tempdir().unwrap();
    let (book, part) = (folder.path().join("book.md"), folder.path().join("part.md"));
    std::fs::write(&book, format!("{}{{{{part.md}}}}\n", paragraphs(0..100))).unwrap();
    let mut hand = Hand::new("");
    for text in ["One\n\nTwo\n", "One\n\nSecond\n"] {
        std::fs::write(&part, text).unwrap();
        hand.load(Document::open(&book, &Options::default()).unwrap());
    }
    assert_marks_only(&hand, &["Second"]);
}

#[test]
fn an_edit_in_a_note_leads_to_where_the_note_is_listed() {
    let text = format!("A[^b] B[^a]\n\n[^a]: First\n\n[^b]: Second\nline\n\n{}", paragraphs(0..100));
    assert_marks_only(&edited(&text, "First", "Proof"), &["Proof"]);
    assert_marks_only(&edited(&text, "line\n", ""), &["Second"]);
}

#[test]
fn a_deleted_block_is_marked_between_its_neighbours() {
    let hand = edited(&paragraphs(0..300), "Paragraph 200 of the story.\n\n", "");
    let [above, below] = [199, 201].map(|n| hand.rect_of(&format!("Paragraph {n} of the story.")));
    let [mark] = marks(&hand)[..] else { panic!("{:?}", marks(&hand)) };
    assert!(above.bottom() < mark.top() && mark.bottom() < below.top());

    let hand = edited(&(paragraphs(0..300) + "Last\n"), "Last\n", "");
    assert!(marks(&hand)[0].top() >= hand.rect_of("Paragraph 299 of the story.").center().y);
}

#[test]
fn a_deleted_line_marks_its_paragraph_or_its_place_in_code() {
    let text = format!("{}one\ntwo\nthree\n\n```\nfour\nfive\nsix\n```\n", paragraphs(0..100));
    for (line, rest) in [("one\n", "two three"), ("two\n", "one three"), ("three\n", "one two")] {
        assert_marks_only(&edited(&text, line, ""), &[rest]);
    }
    assert_marks_only(&edited(&text, "five\n", ""), &["six"]);
}

#[test]
fn an_edit_is_unfolded() {
    let text = format!("{}<details><summary>More</summary>\n\nHidden\n\n</details>\n", paragraphs(0..100));
    assert_marks_only(&edited(&text, "Hidden", "Shown"), &["Shown"]);
    assert!(!edited(&text, "More", "Less").sees("Hidden"));
}

#[test]
fn a_new_title_or_a_deleted_key_is_marked_without_unfolding_the_metadata() {
    let text = "---\ntitle: Tides\nkey: value\n---\n\nText";
    assert_marks_only(&edited(text, "Tides", "Waves"), &["Waves"]);
    assert_marks_only(&edited(text, "key: value\n", ""), &["Tides"]);
}

#[test]
fn a_change_that_shows_nowhere_moves_nothing() {
    let text = format!("{}<!-- aside -->\n\n[unused]: /a\n\nLast\n", paragraphs(0..100));
    for (from, to) in [("Last", "Last"), ("aside", "remark"), ("/a", "/b"), ("\nLast", "\n\n\nLast")] {
        assert_unmoved_and_unmarked(&mut edited(&text, from, to));
    }
}

#[test]
fn marks_outlast_a_reload_of_the_same_text() {
    let mut hand = edited("One\n\nTwo", "Two", "Second");
    hand.edit("One\n\nSecond");
    assert_marks_only(&hand, &["Second"]);
}

#[test]
fn another_view_of_the_same_file_is_no_edit() {
    let text = paragraphs(0..100) + "Some {++new ++}words";
    let (mut hand, mut options) = (Hand::new(&text), Options::default());
    for changes in [Changes::Accept, Changes::Reject] {
        options.changes = changes;
        hand.load(Document::parse(&text, &options).unwrap());
        assert_unmoved_and_unmarked(&mut hand);
    }
}

#[test]
fn with_the_switch_off_the_reader_stays_put() {
    let mut hand = Hand::new(&paragraphs(0..100));
    hand.desk().page.stays_put = true;
    hand.edit(&paragraphs(0..101));
    assert_unmoved_and_unmarked(&mut hand);
}

#[test]
fn a_page_that_showed_nothing_before_marks_nothing() {
    let mut hand = edited(&paragraphs(0..100), "Paragraph 90", "New");
    let compared = std::mem::take(&mut hand.desk().page).content.unwrap();
    hand.desk().page.set_content(compared);
    hand.window.run();
    assert_unmoved_and_unmarked(&mut hand);
}

#[test]
fn half_typed_markup_leaves_the_reader_where_they_were() {
    let text = paragraphs(0..300);
    // Above the view, and in it with the end of the page near.
    for (reading, typing, stays_put) in [(200, 20, true), (286, 290, false)] {
        let (mut hand, label) = (Hand::new(&text), format!("Paragraph {reading} "));
        hand.desk().page.go_to_offset(text.find(&label).unwrap());
        hand.window.run_steps(3);
        (hand.desk().page.is_draft, hand.desk().page.stays_put) = (true, stays_put);
        let top = |hand: &Hand| hand.window.get_by_label_contains(&label).rect().top();
        let (before, at) = (top(&hand), format!("Paragraph {typing} "));
        for typed in ["``", "```", "```\ncode", "```\ncode\n```", "<!--", "$", "$$", "[[", ""] {
            hand.edit(&text.replace(&at, &format!("{typed}\n\n{at}")));
            assert!(stays_put || top(&hand) == before, "{typed}");
        }
        assert_eq!(top(&hand), before);
    }
}

#[test]
fn a_jump_in_the_same_frame_as_an_edit_has_the_last_word() {
    let mut hand = Hand::new(&paragraphs(0..300));
    let text = paragraphs(0..300).replace("Paragraph 2 ", "Chapter ");
    hand.hand_over(Document::parse(&text, &options()).unwrap());
    hand.desk().page.go_to_offset(text.find("Paragraph 200 ").unwrap());
    hand.window.run_steps(2);
    assert!(hand.window.query_by_label_contains("Paragraph 200 ").is_some());
}

#[test]
fn the_cursor_is_followed_only_out_of_the_view() {
    let text =
        format!("{}```\n{}```\n", paragraphs(0..300), numbered(0..300, |line| format!("code {line};\n")));
    let mut hand = Hand::new(&text);
    let mut follow = |words: &str| {
        hand.desk().page.follow_cursor(text.find(words).unwrap());
        hand.window.run_steps(2);
        assert!(hand.window.query_all_by_label_contains(words).next().is_some(), "{words}");
        hand.desk().page.scroll.position
    };
    assert_eq!(follow("Paragraph 3 "), Position::START);
    assert_eq!(follow("Paragraph 200 "), follow("Paragraph 202 "));
    assert_eq!(follow("code 250;"), follow("code 252;"));
}

#[test]
fn a_cursor_at_the_very_end_is_in_the_last_paragraph_and_not_in_the_works_cited() {
    let folder = tempfile::tempdir().unwrap();
    let works = numbered(0..60, |n| format!("@book{{k{n}, author={{Alder, A.}}, title={{Tides {n}}}}}\n"));
    std::fs::write(folder.path().join("works.bib"), works).unwrap();
    let text = format!("---\nbibliography: works.bib\nnocite: '@*'\n---\n\n{}The end.", paragraphs(0..60));
    std::fs::write(folder.path().join("paper.md"), &text).unwrap();
    let mut options = Options::new(Dialect::Pandoc);
    options.bibliography = true;
    let document = Document::open(&folder.path().join("paper.md"), &options).unwrap();
    let mut reader = Reader::of(Arc::new(Content::new(Arc::new(document))));
    reader.page.follow_cursor(text.len());
    reader.settle();
    assert!(reader.shows("The end.") && reader.pieces().iter().any(|piece| piece.text.contains("Alder")));
}
