//! Tabs, links, and the way back.

use egui::{Event, Key, Modifiers, PointerButton, pos2};
use recto_parser::Destination;

use super::fixture::Window;
use crate::window::command::Command;

const FILES: [(&str, &str); 3] = [("a.md", "Ebb."), ("b.md", "Flood."), ("c.md", "Slack.")];

fn long() -> String {
    format!("The start.\n\n{}# Far\n\nThe end.", "Filler.\n\n".repeat(300))
}

fn link(window: &mut Window, name: &str, fragment: &str) {
    window.apply(Command::Follow(Destination::File {
        path: window.path(name),
        fragment: Some(fragment.into()),
    }));
}

#[test]
fn tabs_turn_round_the_ends_and_close_down_to_the_welcome_page() {
    let mut window = Window::among(&FILES, &["a.md", "b.md", "c.md"]);
    window.wait_for("Ebb.");
    window.press_with(Modifiers::CTRL | Modifiers::SHIFT, Key::Tab);
    window.wait_for("Slack.");
    window.press_with(Modifiers::CTRL, Key::Tab);
    window.wait_for("Ebb.");
    window.choose(&["Close Tab"]);
    window.wait_for("Flood.");
    window.press(Key::W);
    window.wait_for("Slack.");
    assert!(!window.shows("Close Tab"), "one tab has no strip");
    window.press(Key::W);
    window.wait_for("Welcome to Recto");
}

#[test]
fn a_file_that_is_open_already_is_brought_forward() {
    let mut window = Window::among(&FILES, &["a.md", "b.md"]);
    std::fs::create_dir(window.path("parts")).unwrap();
    window.apply(Command::Open(vec![window.path("parts/../b.md")]));
    window.wait_for("Flood.");
    window.press(Key::W);
    assert!(!window.shows("b.md"));
}

#[test]
fn back_and_forward_return_to_the_file_and_the_place() {
    let mut window = Window::among(&[("a.md", "Ebb."), ("b.md", &long())], &["a.md"]);
    window.wait_for("Ebb.");
    link(&mut window, "b.html", "far");
    window.wait_for("The end.");
    assert!(!window.shows("Close Tab"));
    window.choose(&["Go", "Back"]);
    window.wait_for("Ebb.");
    let (pos, modifiers) = (pos2(400.0, 300.0), Modifiers::NONE);
    window.harness.event(Event::PointerButton {
        pos,
        button: PointerButton::Extra2,
        pressed: true,
        modifiers,
    });
    window.wait_for("The end.");
}

#[test]
fn back_undoes_a_jump_within_the_document_and_a_dead_anchor_is_named() {
    let mut window = Window::open(&long());
    link(&mut window, "notes.md", "far");
    window.wait_for("The end.");
    link(&mut window, "notes.md", "nowhere");
    window.wait_for("#nowhere");
    window.apply(Command::Back);
    window.wait_for("The start.");
}

#[test]
fn a_save_moves_the_page_to_the_edit_unless_that_is_switched_off() {
    let mut window = Window::open(&long());
    window.save(&long().replace("The end.", "A new end."));
    window.wait_for("A new end.");
    window.choose(&["View", "Go to the Edit"]);
    window.save(&long().replace("The end.", "A new end.").replace("The start.", "A much longer start."));
    window.wait_for("308 words");
    window.harness.run_steps(8);
    assert!(window.shows("A new end."));
}

#[test]
fn a_link_opens_a_folders_readme_and_a_licence() {
    let files = [("a.md", "Ebb."), ("examples/README.md", "Flood."), ("LICENSE-MIT", "Slack.")];
    let mut window = Window::among(&files, &["a.md"]);
    for (name, text) in [("examples", "Flood."), ("LICENSE-MIT", "Slack.")] {
        window.apply(Command::Follow(Destination::File { path: window.path(name), fragment: None }));
        window.wait_for(text);
    }
}
