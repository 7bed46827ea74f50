//! A window that follows a folder.

use std::fs;

use recto_export::Format;

use super::fixture::{Answer, Window};
use crate::window::command::Command;

fn folder() -> Window {
    let mut window = Window::among(
        &[("part.md", "A part."), ("old.md", "Ebb."), ("book.md", "Flood.\n\n{{part.md}}")],
        &[""],
    );
    window.wait_for("Flood.");
    window
}

#[test]
fn a_folder_opens_on_its_newest_file_and_shows_whichever_is_saved_or_clicked() {
    let mut window = folder();
    window.write("old.md", "Ebb again.");
    window.wait_for("Ebb again.");
    window.choose(&["part.md"]);
    window.wait_until("the clicked file", |window| window.title() == "part.md");
    assert!(!window.shows("Close Tab"));
}

#[test]
fn a_book_stays_when_its_part_is_saved() {
    let mut window = folder();
    window.write("part.md", "A better part.");
    window.wait_for("A better part.");
    // Saves are told in order, so the part's has been by the time that this one is.
    window.write("new.md", "Slack.");
    window.wait_for("Slack.");
    window.apply(Command::Back);
    window.wait_for("Flood.");
}

#[test]
fn a_pinned_document_stays() {
    let mut window = folder();
    window.apply(Command::TogglePin);
    window.write("new.md", "Slack.");
    window.wait_for("new.md");
    window.write("book.md", "High water.");
    window.wait_for("High water.");
    window.apply(Command::Back);
    assert_eq!(window.title(), "book.md");
}

#[test]
fn a_file_that_was_shown_before_comes_back_at_its_edit() {
    let long = "Filler.\n\n".repeat(300);
    let mut window = Window::among(&[("long.md", &long)], &[""]);
    window.wait_for("Filler.");
    window.write("short.md", "Slack.");
    window.wait_for("Slack.");
    window.write("long.md", &(long + "The new end."));
    window.wait_for("The new end.");
}

#[test]
fn an_export_into_the_folder_is_not_taken_for_a_save() {
    let mut window = folder();
    window.desktop.script(Answer::Path(window.path("out.txt")));
    window.choose(&["File", "Export", "HTML…"]);
    window.wait_for("Exported out.txt");
    window.write("new.md", "Slack.");
    window.wait_for("Slack.");
    window.apply(Command::Back);
    window.wait_for("Flood.");
}

#[test]
fn a_renamed_file_is_followed() {
    let mut window = folder();
    fs::rename(window.path("book.md"), window.path("tides.md")).unwrap();
    window.wait_until("the new name", |window| window.title() == "tides.md");
}

#[test]
fn an_empty_folder_says_so_until_its_first_file() {
    let mut window = Window::welcome();
    window.desktop.script(Answer::Path(window.path("")));
    window.choose(&["File", "Open Folder…"]);
    window.wait_for("Nothing here yet");
    window.write("first.md", "First words.");
    window.wait_for("First words.");
}

#[test]
fn a_folder_is_gathered_into_a_book_whose_export_follows_its_chapters() {
    let mut window = Window::among(&[("10 End.md", "Ten."), ("2 Start.md", "Two.")], &[""]);
    window.wait_for("Two.");
    window.desktop.script(Answer::Path(window.path("book")));
    window.choose(&["File", "Gather into a Book"]);
    window.wait_for("Ten.");
    assert_eq!(window.title(), "book.md");

    window.desktop.script(Answer::Path(window.path("book.html")));
    window.apply(Command::Export(Format::Html));
    window.wait_for("Exported book.html");
    window.apply(Command::ToggleExportOnSave);
    window.write("notes.md", "Not in the book.");
    window.wait_for("Not in the book.");
    window.write("10 End.md", "Eleven.");
    let exported = |window: &Window| fs::read_to_string(window.path("book.html")).unwrap();
    window.wait_until("the export", |window| exported(window).contains("Eleven."));
    assert!(exported(&window).find("Two.") < exported(&window).find("Eleven."));
}

#[test]
fn a_book_comes_back_at_the_edit_when_a_chapter_is_saved_after_another_file() {
    let long = "Filler.\n\n".repeat(300);
    let mut window = Window::among(&[("one.md", &long), ("book.md", "Flood.\n\n{{one.md}}")], &[""]);
    window.wait_for("Flood.");
    window.write("notes.md", "Slack.");
    window.wait_for("Slack.");
    window.write("one.md", &(long + "The new end."));
    window.wait_for("The new end.");
    assert_eq!(window.title(), "book.md");
}
