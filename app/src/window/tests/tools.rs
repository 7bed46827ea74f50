//! The writer's tools: counts, outline, find, problems, the editor, changes and repeated exports.

use std::fs;

use egui::{Event, Key, Modifiers};

use super::fixture::{Answer, Request, Window};
use crate::window::command::Command;

fn export(window: &mut Window, name: &str) {
    window.desktop.script(Answer::Path(window.path(name)));
    window.press(Key::E);
    window.wait_for("Exported");
    window.apply(Command::DismissNotice);
}

fn holds(window: &Window, name: &str, text: &str) -> bool {
    fs::read_to_string(window.path(name)).is_ok_and(|html| html.contains(text))
}

#[test]
fn the_status_bar_counts_the_document_or_the_selection() {
    let mut window = Window::open("The *tide* turns.");
    assert!(window.shows("3 words · 15 characters · 1 min"));
    window.apply(Command::SelectAll);
    window.wait_for("Selected: 3 words");
}

#[test]
fn the_outline_shows_without_a_folder_and_leads_to_a_heading() {
    let mut window = Window::open(&format!("{}# Far\n\nThe end.", "Filler.\n\n".repeat(300)));
    window.choose(&["View", "Outline", "Far"]);
    window.wait_for("The end.");
}

#[test]
fn the_find_bar_counts_and_steps() {
    let mut window = Window::open("Tide after tide after tide.");
    window.press(Key::F);
    window.harness.event(Event::Text("tide".into()));
    window.wait_for("1 of 3");
    window.press(Key::G);
    window.wait_for("2 of 3");
    window.press_with(Modifiers::NONE, Key::Escape);
    assert!(!window.shows("of 3"));
}

#[test]
fn the_count_of_problems_opens_their_panel() {
    let mut window = Window::open("See [there](#nowhere).");
    assert!(!window.shows("#nowhere"));
    window.choose(&["1 problem"]);
    window.wait_for("#nowhere");
}

#[test]
fn the_chosen_editor_opens_at_the_true_file_and_line() {
    let mut window =
        Window::among(&[("book.md", "Book.\n\n{{part.md}}"), ("part.md", "One.\n\nTwo.")], &["book.md"]);
    window.wait_for("Two.");
    let first = || Request::Edit(Vec::new(), window.path("book.md"), 1);
    let expected = [first(), Request::Edit(vec!["quill".into()], window.path("part.md"), 3)];
    window.choose(&["Edit", "Open in Editor"]);
    window.wait_for_requests(&expected[..1]);
    window.choose(&["Edit", "Choose Editor"]);
    window.wait_for("Quill");
    window.choose(&["Quill"]);
    window.apply(Command::EditAt("Book.\n\nOne.\n\nT".len()));
    window.wait_for_requests(&expected);
}

#[test]
fn the_page_and_its_export_follow_the_view_of_changes() {
    let mut window = Window::open("Meet on {~~Tuesday~>Friday~~}.");
    window.choose(&["View", "Changes", "Original"]);
    window.wait_for("Meet on Tuesday.");
    window.choose(&["View", "Changes", "Edited"]);
    window.wait_for("Meet on Friday.");
    export(&mut window, "out.html");
    assert!(holds(&window, "out.html", "Meet on Friday."));
}

#[test]
fn export_on_save_is_quiet_unless_it_fails() {
    let mut window = Window::open("First draft.");
    fs::create_dir(window.path("site")).unwrap();
    export(&mut window, "site/out.html");
    window.choose(&["File", "Export on Save"]);
    window.save("Second draft.");
    window.wait_until("the export", |window| holds(window, "site/out.html", "Second draft."));
    assert!(!window.shows("Exported"));

    fs::remove_dir_all(window.path("site")).unwrap();
    window.write("site", "A file where the folder was.");
    window.save("Third draft.");
    window.wait_for("Could not export out.html");
}

#[test]
fn export_on_save_follows_the_style_sheet_the_bibliography_and_a_picture_that_only_raw_html_names() {
    let mut window =
        Window::open("CSS: look.css\nBibTeX: works\n\nSee [#k].\n\n`<img src=\"map.svg\">`{=html}\n");
    export(&mut window, "out.html");
    window.choose(&["File", "Export on Save"]);
    for (name, text, sign) in [
        ("look.css", "p { color: teal }", "color: teal"),
        ("works.bib", "@book{k, title={Neap Tides}}", "Neap Tides"),
        ("map.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>", "data:image/svg"),
    ] {
        window.write(name, text);
        window.wait_until(name, |window| holds(window, "out.html", sign));
    }
}
