//! What the window remembers.

use std::fs;

use egui::{Key, ViewportCommand, WindowLevel, vec2};

use super::fixture::{Answer, SETTINGS, Window};
use crate::window::command::Command;
use crate::window::settings::Appearance;

#[test]
fn choices_are_written_while_the_window_is_open_and_hold_after_a_restart() {
    let mut window = Window::welcome();
    window.choose(&["View", "Keep on Top"]);
    assert!(window.sent.contains(&ViewportCommand::WindowLevel(WindowLevel::AlwaysOnTop)));
    window.harness.set_size(vec2(700.0, 650.0));
    window.wait_until("the size", |window| window.stored().window.size == [700, 650]);
    window.choose(&["View", "Appearance", "Light"]);
    window.press(Key::Plus);

    let window = window.restart();
    assert_eq!((window.stored().appearance, window.harness.ctx.zoom_factor()), (Appearance::Light, 1.1));
    let viewport = window.harness.state().viewport();
    assert_eq!(viewport.window_level, Some(WindowLevel::AlwaysOnTop));
}

#[test]
fn nothing_is_written_if_nothing_changed() {
    let mut window = Window::welcome();
    window.wait_for("Welcome to Recto");
    window.harness.run_steps(10);
    assert!(!window.restart().path(SETTINGS).exists());
}

#[test]
fn a_damaged_file_gives_a_notice() {
    let mut window = Window::among(&[(SETTINGS, "zoom = ")], &[]);
    window.wait_for("settings are ignored");
    window.wait_for("Welcome to Recto");
}

#[test]
fn a_recent_file_opens_and_leaves_the_list_once_it_is_gone() {
    let mut window = Window::open("Remembered.").restart();
    window.choose(&["File", "Open Recent", "notes.md"]);
    window.wait_for("Remembered.");

    let mut window = window.restart();
    fs::remove_file(window.path("notes.md")).unwrap();
    window.choose(&["File", "Open Recent", "notes.md"]);
    window.wait_for("notes.md is gone");
    assert!(window.restart().stored().recent.is_empty());
}

#[test]
fn remote_pictures_are_not_offered_once_they_always_load() {
    // Far below the view, so that nothing is fetched.
    let mut window = Window::open(&format!("{}![](http://127.0.0.1/a.png)", "Text.\n\n".repeat(500)));
    assert!(window.shows("Load remote pictures"));
    window.choose(&["View", "Always Load Remote Pictures"]);
    assert!(!window.shows("Load remote pictures"));
}

#[test]
fn files_from_outside_are_named_before_remote_pictures_load_whatever_the_setting() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let picture = format!("![](http://{}/a.png)", server.local_addr().unwrap());
    let text = format!("{{{{../private.md}}}}\n\n{}{picture}", "Text.\n\n".repeat(500));
    let mut window = Window::among(&[("private.md", "Private."), ("inbox/a.md", &text)], &["inbox/a.md"]);
    window.wait_for("Private.");
    window.choose(&["View", "Always Load Remote Pictures"]);
    assert!(window.shows("outside its folder") && window.shows("private.md"));
    window.choose(&["Load remote pictures"]);
    assert!(!window.shows("outside its folder"));
}

#[test]
fn a_guessed_encoding_is_named_and_can_be_overridden() {
    let mut window = Window::open("Plain.");
    std::fs::write(window.path("notes.md"), b"Une cr\xeape au caf\xe9").unwrap();
    window.wait_for("crêpe");
    window.wait_for("windows-1252 (guessed)");
    window.choose(&["View", "Encoding", "Cyrillic (Windows-1251)"]);
    window.wait_for("crкpe");
    assert!(!window.shows("guessed"));
}

#[test]
fn a_bibliography_is_remembered_for_its_folder_and_followed() {
    let mut window = Window::open("Twice a day [@alder].");
    window.wait_for("alder?");
    let work = |year: u32| format!("@book{{alder, author={{Alder, Ann}}, title={{Tides}}, year={year}}}");
    window.desktop.script(Answer::Path(window.write("works.bib", &work(2001))));
    window.choose(&["View", "Bibliography", "Choose Files for This Folder…"]);
    window.wait_for("(Alder 2001)");
    let mut window = window.restart();
    window.apply(Command::Open(vec![window.write("other.md", "As @alder says.")]));
    window.wait_for("As Alder (2001) says.");
    window.write("works.bib", &work(1999));
    window.wait_for("As Alder (1999) says.");
    window.choose(&["View", "Bibliography", "IEEE"]);
    window.wait_for("As [1] says.");
    window.choose(&["View", "Bibliography", "Forget These Files"]);
    window.wait_for("As @alder says.");
}

#[test]
fn the_menu_of_styles_says_when_the_document_names_its_own() {
    let mut window = Window::open("---\ncsl: apa\n---\n\nTide.");
    window.wait_for("Tide.");
    window.choose(&["View", "Bibliography"]);
    assert!(window.shows("csl: apa") && !window.shows("IEEE"));
}

#[test]
fn the_dialect_holds_after_a_restart() {
    let mut window = Window::welcome();
    window.choose(&["View", "Dialect", "CommonMark"]);
    let mut window = window.restart();
    window.apply(Command::Open(vec![window.write("a.md", "HEAD~1")]));
    window.wait_for("HEAD~1");
    assert!(window.shows("CommonMark"));
}

#[test]
fn a_dialect_is_remembered_for_its_file_or_folder_alone() {
    let mut window = Window::welcome();
    let [one, two] = ["a.md", "b.md"].map(|name| window.write(name, &format!("See [[Tides]] in {name}.")));
    window.apply(Command::Open(vec![one.clone()]));
    window.wait_for("Obsidian");
    window.choose(&["View", "Dialect", "CommonMark"]);
    let mut window = window.restart();
    window.apply(Command::Open(vec![one]));
    window.wait_for("[[Tides]] in a.md");
    window.apply(Command::Open(vec![two.clone()]));
    window.wait_for("Obsidian");
    window.apply(Command::SetDialect(two.parent().map(Into::into), recto_parser::Dialect::Gfm));
    window.wait_for("[[Tides]] in b.md");
    window.apply(Command::SelectTab(0));
    window.wait_for("GitHub Flavored Markdown");
}

#[test]
fn the_dialect_stays_while_its_only_sign_is_retyped_and_an_embed_is_followed() {
    let mut window = Window::welcome();
    window.write("Tides.md", "Low water.");
    window.apply(Command::Open(vec![window.write("a.md", "![[Tides]]")]));
    window.wait_for("Low water.");
    window.write("Tides.md", "High water.");
    window.wait_for("High water.");
    window.write("a.md", "![[Tides");
    window.wait_for("![[Tides");
    assert!(window.shows("Obsidian"));
}

#[test]
fn the_view_menu_keeps_line_breaks() {
    let mut window = Window::open("The tide rises,\nthe tide falls.");
    assert!(window.shows("rises, the tide"));
    window.choose(&["View", "Keep Line Breaks"]);
    window.wait_until("the break", |window| {
        !window.shows("rises, the tide") && window.shows("the tide falls.")
    });
}
