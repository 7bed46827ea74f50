//! A window on a TextBundle, a TextPack or an outline.

use std::fs;

use recto_export::{Format, Settings};
use recto_parser::{Document, Options};

use super::fixture::{Answer, Window};

#[test]
fn a_bundle_opens_as_one_document_and_follows_its_text_to_another_name() {
    let mut window = Window::among(&[("Walk.textbundle/text.md", "Ebb.")], &["Walk.textbundle"]);
    window.wait_for("Ebb.");
    assert_eq!(window.title(), "Walk.textbundle");
    window.write("Walk.textbundle/text.md", "Flood.");
    window.wait_for("Flood.");
    fs::remove_file(window.path("Walk.textbundle/text.md")).unwrap();
    window.wait_for("no text file");
    window.write("Walk.textbundle/text.markdown", "Slack.");
    window.wait_for("Slack.");
}

#[test]
fn a_pack_and_an_outline_follow_their_saves() {
    for format in [Format::BundleZip, Format::Opml] {
        let name = format!("Walk.{}", format.extension());
        let save = |path: std::path::PathBuf, text: &str| {
            let document = Document::parse(text, &Options::default()).unwrap();
            recto_export::save(&document, &Settings::new(format), &path).unwrap();
            path
        };
        let mut window = Window::start(|folder| vec![save(folder.join(&name), "Ebb.")]);
        window.wait_for("Ebb.");
        save(window.path(&name), "Flood.");
        window.wait_for("Flood.");
        assert_eq!(window.title(), name);
    }
}

#[test]
fn a_folder_shows_the_bundle_that_is_saved() {
    let mut window = Window::among(&[("Walk.textbundle/text.md", "Ebb."), ("a.md", "Slack.")], &[""]);
    window.wait_for("Slack.");
    window.write("Walk.textbundle/text.md", "Flood.");
    window.wait_for("Flood.");
    assert!(window.title() == "Walk.textbundle" && !window.shows("text.md"));
}

#[test]
fn the_menu_exports_all_three() {
    let mut window = Window::open("Ebb.");
    for (item, name) in
        [("OPML Outline…", "a.opml"), ("TextBundle…", "a.textbundle"), ("TextPack…", "a.textpack")]
    {
        window.desktop.script(Answer::Path(window.path(name)));
        window.choose(&["File", "Export", item]);
        window.wait_for(&format!("Exported {name}"));
        assert_eq!(Document::open(&window.path(name), &Options::default()).unwrap().source().text(), "Ebb.");
    }
}
