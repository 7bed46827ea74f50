use std::fs;
use std::sync::mpsc::RecvTimeoutError;

use recto_parser::Dialect;
use tempfile::TempDir;

use super::*;
use crate::document::survey::Survey;

const PATIENCE: Duration = Duration::from_secs(20);

fn fragile(document: Arc<Document>) -> Content {
    assert!(!document.source().text().contains("Poison"), "poisoned");
    Content::new(document)
}

fn start(text: &str) -> (TempDir, Loader, Receiver<()>) {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("book.md");
    fs::write(&file, text).unwrap();
    let (sender, announced) = mpsc::channel();
    let loader = Loader::start_with(
        fragile,
        Origin::File(file),
        Options::default(),
        Drafts::default(),
        None,
        move || _ = sender.send(()),
    );
    announced.recv_timeout(PATIENCE).unwrap();
    (folder, loader, announced)
}

fn text(update: &Update) -> &str {
    update.content.as_ref().map_or("", |content| content.document().source().text())
}

#[test]
fn an_include_is_followed_before_its_folder_exists() {
    let (folder, loader, announced) = start("Start.\n\n{{parts/one.md}}\n");
    fs::create_dir(folder.path().join("parts")).unwrap();
    for chapter in ["A draft.", "A better draft."] {
        fs::write(folder.path().join("parts/one.md"), chapter).unwrap();
        while !loader.take_update().is_some_and(|update| text(&update).contains(chapter)) {
            announced.recv_timeout(PATIENCE).expect(chapter);
        }
    }
}

#[test]
fn a_large_vault_is_checked_after_its_note_has_been_shown() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join(".obsidian")).unwrap();
    (0..2_100).for_each(|nth| fs::write(folder.path().join(format!("a{nth}.md")), "").unwrap());
    fs::write(folder.path().join("z.md"), "---\naliases: Sea\n---\n\nWide.").unwrap();
    fs::write(folder.path().join("log.md"), "[[z]] [[Sea]] [[Gone]]").unwrap();
    let (sender, announced) = mpsc::sync_channel(0);
    let (origin, mut options) = (Origin::File(folder.path().join("log.md")), Options::new(Dialect::Obsidian));
    options.surroundings.vaults = options.surroundings.vaults.hasty();
    let loader = Loader::start(origin, options, Drafts::default(), None, move || _ = sender.send(()));
    let links = || {
        // The loader waits in its announcement, so the update that it announces is still there.
        let content =
            std::iter::repeat_with(|| loader.take_update()).flatten().next().unwrap().content.unwrap();
        announced.recv_timeout(PATIENCE).unwrap();
        let links = content.document().links().map(|link| format!("{} {}", link.url(), link.is_missing()));
        (Vec::from_iter(links).join(", "), Survey::of(content.document(), || true).unwrap().problems.len())
    };
    assert_eq!(links(), ("z.md false, Sea.md false, Gone.md false".into(), 0));
    assert_eq!(links(), ("z.md false, z.md false, Gone.md true".into(), 1));
}

#[test]
fn a_changed_picture_gives_new_content() {
    let (folder, loader, announced) = start("![A map](map.svg)\n");
    assert!(loader.take_update().is_some());
    fs::write(folder.path().join("map.svg"), "<svg/>").unwrap();
    announced.recv_timeout(PATIENCE).unwrap();
    let update = loader.take_update().unwrap();
    assert!(update.content.is_some());
}

#[test]
fn a_changed_bibliography_is_read_again() {
    let (folder, loader, announced) = start("BibTeX: works\n\nAs in [#alder].\n");
    loader.read(crate::document::reading::preview_options(Default::default()));
    for title in ["Tides", "Tides and Currents"] {
        fs::write(folder.path().join("works.bib"), format!("@book{{alder, title={{{title}}}}}")).unwrap();
        let cites = |content: Arc<Content>| {
            content
                .document()
                .all_blocks_with_notes()
                .any(|block| block.inlines().plain_text() == format!("{title}."))
        };
        while !loader.take_update().and_then(|update| update.content).is_some_and(cites) {
            announced.recv_timeout(PATIENCE).expect(title);
        }
    }
}

#[test]
fn a_panic_is_reported_and_the_next_save_is_read() {
    let (folder, loader, announced) = start("Poison.\n");
    assert!(loader.take_update().unwrap().error.unwrap().ends_with("poisoned"));
    fs::write(folder.path().join("book.md"), "An antidote.").unwrap();
    while !loader
        .take_update()
        .is_some_and(|update| text(&update) == "An antidote." && update.error.is_none())
    {
        announced.recv_timeout(PATIENCE).unwrap();
    }
}

#[test]
fn a_failure_does_not_displace_text_that_the_window_has_yet_to_take() {
    let (folder, loader, announced) = start("Good text.\n");
    fs::remove_file(folder.path().join("book.md")).unwrap();
    announced.recv_timeout(PATIENCE).unwrap();
    let update = loader.take_update().unwrap();
    assert_eq!(text(&update), "Good text.\n");
    assert!(update.error.unwrap().contains("no such file"));
}

#[test]
fn dropping_the_loader_frees_its_documents_and_ends_its_thread() {
    let (_folder, loader, announced) = start("Text.\n");
    let content = loader.take_update().unwrap().content.unwrap();
    let remains = Arc::downgrade(&content);
    loader.discard(content);
    drop(loader);
    assert_eq!(announced.recv_timeout(PATIENCE), Err(RecvTimeoutError::Disconnected));
    assert!(remains.upgrade().is_none());
}
