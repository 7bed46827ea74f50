//! Real folders, followed by events and by polling.

use std::collections::{BTreeSet, VecDeque};
use std::fs::{self, File};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use notify::event::Flag;
use notify::{Event, EventKind};
use tempfile::TempDir;

use super::*;

const NEVER: Duration = Duration::from_secs(3600);
const OFTEN: Duration = Duration::from_millis(10);

/// A mount that accepts this many watches, and sends no events.
#[derive(Clone, Default)]
struct Mute(usize, Arc<Mutex<BTreeSet<PathBuf>>>);

impl Source for Mute {
    fn budget(&self) -> usize {
        self.0
    }

    fn watch(&mut self, folder: &Path) -> bool {
        self.1.lock().unwrap().insert(folder.to_owned())
    }

    fn unwatch(&mut self, folder: &Path) {
        self.1.lock().unwrap().remove(folder);
    }
}

fn polling(poll: Duration) -> Limits {
    Limits { poll, ..Limits::default() }
}

/// A folder with these files. A name that ends in `/` is an empty folder.
fn tree(files: &[&str]) -> TempDir {
    let top = TempDir::new().unwrap();
    for file in files {
        write(&top.path().join("root").join(file), "first");
    }
    top
}

fn write(path: &Path, text: &str) {
    if path.to_string_lossy().ends_with('/') {
        return fs::create_dir_all(path).unwrap();
    }
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

#[track_caller]
fn wait_until(mut is_done: impl FnMut() -> bool) {
    let began = Instant::now();
    while !is_done() {
        assert!(began.elapsed() < Duration::from_secs(20), "waited in vain");
        thread::sleep(Duration::from_millis(2));
    }
}

struct Fixture {
    folder: Folder,
    events: VecDeque<FolderEvent>,
    newest: Option<FolderEvent>,
    _top: TempDir,
}

impl Fixture {
    /// Without `mute`, the system's events are used.
    fn open(top: TempDir, limits: Limits, mute: Option<Mute>) -> Self {
        let subscribe = |root: &Path, inbox| match mute {
            Some(mute) => Some(Box::new(mute) as Box<dyn Source>),
            None => events::subscribe(root, inbox),
        };
        let folder = Folder::open_with(top.path().join("root"), || {}, limits, subscribe);
        let mut it = Self { folder, events: VecDeque::new(), newest: None, _top: top };
        it.until(|it| it.folder.listing.scanned);
        it.newest = it.events.pop_front();
        it
    }

    fn by_events(files: &[&str]) -> Self {
        Self::open(tree(files), polling(NEVER), None)
    }

    fn by_polling(files: &[&str]) -> Self {
        Self::open(tree(files), Limits { slice: 2, ..polling(OFTEN) }, Some(Mute::default()))
    }

    fn both_ways(files: &[&str]) -> [Self; 2] {
        [Self::by_events(files), Self::by_polling(files)]
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.root().join(name)
    }

    #[track_caller]
    fn until(&mut self, is_done: impl Fn(&Self) -> bool) {
        wait_until(|| {
            self.events.extend(self.folder.update());
            is_done(self)
        });
    }

    /// The rows' names, each after a `>` for every folder that it is in.
    fn rows(&self) -> String {
        let show = |row: &Row| ">".repeat(row.depth) + &row.path.file_name().unwrap().to_string_lossy();
        self.folder.listing.rows.iter().map(show).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn expect_rows(&mut self, rows: &str) {
        self.until(|it| it.rows() == rows);
    }

    #[track_caller]
    fn expect(&mut self, event: FolderEvent) {
        self.until(|it| !it.events.is_empty());
        assert_eq!(self.events.pop_front(), Some(event));
    }

    /// Saves a file, and expects that to be the very next event.
    #[track_caller]
    fn save(&mut self, name: &str) {
        let path = self.path(name);
        write(&path, &(fs::read_to_string(&path).unwrap_or_default() + " and more"));
        self.expect(FolderEvent::Saved(path));
    }

    fn rename(&self, from: &str, to: &str) {
        fs::rename(self.path(from), self.path(to)).unwrap();
    }
}

#[test]
fn folders_come_first_and_numbers_sort_by_value() {
    let it =
        Fixture::by_events(&["ch10.md", "Ch2.MD", "ch2-b.txt", "ch01.mmd", "p10/a.text", "p9/x/a.markdown"]);
    assert_eq!(it.rows(), "p9 >x >>a.markdown p10 >a.text ch01.mmd Ch2.MD ch2-b.txt ch10.md");
}

#[test]
fn every_kind_of_document_is_listed_and_a_bundle_is_one_file() {
    let files = ["a.textpack", "b.opml", "d.mdx", "e.qmd", "f.Rmd", "g.mdown", "h.mkd", "z/i.md"];
    let bundles = [
        "c.textbundle/text.md",
        "c.textbundle/more.md",
        "c.textbundle/assets/x.md",
        "c.bak.textbundle/text.md",
    ];
    let it = Fixture::by_events(&[&files[..], &bundles].concat());
    assert_eq!(it.rows(), "z >i.md a.textpack b.opml c.textbundle d.mdx e.qmd f.Rmd g.mdown h.mkd");
    assert_eq!(list(it.folder.root()).unwrap().documents(), it.folder.listing.documents());
}

#[test]
fn a_bundle_is_saved_renamed_and_made_as_one_file() {
    for mut it in Fixture::both_ways(&["a.textbundle/text.md", "c.textbundle/"]) {
        assert_eq!(it.newest, Some(FolderEvent::Newest(it.path("a.textbundle"))));
        write(&it.path("a.textbundle/text.md"), "the second");
        it.expect(FolderEvent::Saved(it.path("a.textbundle")));
        it.rename("a.textbundle", "b.textbundle");
        it.expect(FolderEvent::Renamed { from: it.path("a.textbundle"), to: it.path("b.textbundle") });
        write(&it.path("c.textbundle/text.fountain"), "new");
        it.expect(FolderEvent::Saved(it.path("c.textbundle")));
        it.expect_rows("b.textbundle c.textbundle");
    }
}

#[test]
fn a_single_listing_keeps_to_the_patterns_and_the_limit() {
    let top = tree(&["b.md", "a.md", "deep/c.md", "out/d.md"]);
    let root = top.path().join("root");
    write(&root.join(".gitignore"), "out/");
    let (whole, cut) = (list(&root).unwrap(), walk::list_at_most(&root, 2).unwrap());
    assert_eq!(whole.documents(), ["deep/c.md", "a.md", "b.md"].map(|name| root.join(name)));
    assert_eq!(cut.documents(), ["a.md", "b.md"].map(|name| root.join(name)));
    assert!(cut.truncated && !whole.truncated && list(&root.join("gone")).is_err());
}

#[test]
fn hidden_files_editors_copies_and_folders_without_markdown_are_left_out() {
    let copies = [".a.md.swp", "a.md~", "#a.md#", ".#a.md", "~$a.md", "a.bak.md", "a.md___jb_tmp___"];
    let it = Fixture::by_events(&[&copies[..], &["a.md", ".git/b.md", "art/c.png", "bare/below/"]].concat());
    assert_eq!(it.rows(), "a.md");
}

#[test]
fn ignore_files_hold_without_a_repository_and_as_they_change() {
    for mut it in Fixture::both_ways(&["a.md", "a.txt", "out/b.md", "sub/c.txt", "sub/d.txt"]) {
        write(&it.path(".gitignore"), "out/\n*.txt");
        it.expect_rows("a.md");
        write(&it.path("sub/.ignore"), "!c.txt");
        it.expect_rows("sub >c.txt a.md");
        write(&it.path("out/b.md"), "ignored");
        write(&it.path("sub/d.txt"), "ignored");
        it.save("a.md");
        fs::remove_file(it.path(".gitignore")).unwrap();
        it.expect_rows("out >b.md sub >c.txt >d.txt a.md a.txt");
        it.save("out/b.md");
    }
}

#[test]
fn the_repository_around_the_folder_counts_unless_it_ignores_the_folder() {
    for (patterns, rows) in [("b.md", "a.md"), ("*", "a.md b.md")] {
        let top = tree(&["a.md", "b.md"]);
        fs::create_dir(top.path().join(".git")).unwrap();
        write(&top.path().join(".gitignore"), patterns);
        assert_eq!(Fixture::open(top, polling(NEVER), None).rows(), rows);
    }
}

#[test]
#[cfg(unix)]
fn links_lead_out_of_the_folder_but_never_in_circles() {
    let top = tree(&["sub/a.md", "../other/b.md"]);
    let links = [("..", "root/sub/up"), ("..", "root/top"), ("../other", "root/out"), (".", "other/again")];
    for (target, link) in links {
        std::os::unix::fs::symlink(target, top.path().join(link)).unwrap();
    }
    let mut it = Fixture::open(top, polling(OFTEN), None);
    assert_eq!(it.rows(), "out >b.md sub >a.md");
    it.save("out/b.md");
}

#[test]
fn it_opens_on_the_newest_file() {
    let top = tree(&["a.md", "sub/b.md", "z.md"]);
    let newest = top.path().join("root/sub/b.md");
    File::options().write(true).open(&newest).unwrap().set_modified(SystemTime::now() + NEVER).unwrap();
    let mut it = Fixture::open(top, polling(NEVER), None);
    assert_eq!(it.newest, Some(FolderEvent::Newest(newest)));
    it.save("a.md");
}

#[test]
fn a_save_ahead_of_the_scan_is_a_save() {
    /// Saves a file just as the scan comes to its folder.
    struct Hasty;

    impl Source for Hasty {
        fn budget(&self) -> usize {
            1
        }

        fn watch(&mut self, folder: &Path) -> bool {
            let file = File::options().write(true).open(folder.join("a.md")).unwrap();
            file.set_modified(SystemTime::now()).is_ok()
        }

        fn unwatch(&mut self, _: &Path) {}
    }

    let top = tree(&["a.md"]);
    let root = top.path().join("root");
    let mut folder = Folder::open_with(root.clone(), || {}, polling(NEVER), |_, _| Some(Box::new(Hasty)));
    wait_until(|| folder.update().contains(&FolderEvent::Saved(root.join("a.md"))));
}

#[test]
fn an_empty_folder_shows_its_first_file() {
    for mut it in Fixture::both_ways(&["bare/"]) {
        assert!(it.folder.is_empty() && it.newest.is_none());
        it.save("bare/new/deep/a.md");
        assert_eq!(it.rows(), "bare >new >>deep >>>a.md");
        fs::remove_dir_all(it.path("bare/new")).unwrap();
        it.until(|it| it.folder.is_empty());
    }
}

#[test]
fn every_way_of_saving_is_one_save_of_the_real_name() {
    let ways: [fn(&Fixture); 5] = [
        |it| write(&it.path("a.md"), "in place"),
        |it| {
            it.rename("a.md", "a.md~");
            write(&it.path("a.md"), "the old one moved away");
            fs::remove_file(it.path("a.md~")).unwrap();
        },
        |it| {
            write(&it.path("a.tmp.md"), "renamed over it");
            it.rename("a.tmp.md", "a.md");
        },
        |it| {
            fs::copy(it.path("a.md"), it.path("a.md.bak")).unwrap();
            write(&it.path("a.md"), "after a backup");
        },
        |it| {
            fs::remove_file(it.path("a.md")).unwrap();
            write(&it.path("a.md"), "deleted first");
        },
    ];
    for mut it in Fixture::both_ways(&["a.md", "b.md"]) {
        for save in ways {
            save(&it);
            it.expect(FolderEvent::Saved(it.path("a.md")));
            it.save("b.md");
            assert_eq!(it.rows(), "a.md b.md");
        }
    }
}

#[test]
fn renamed_files_and_folders_are_followed() {
    for mut it in Fixture::both_ways(&["one/in/a.md"]) {
        it.rename("one/in/a.md", "one/in/b.md");
        it.expect(FolderEvent::Renamed { from: it.path("one/in/a.md"), to: it.path("one/in/b.md") });
        it.rename("one", "two");
        it.expect_rows("two >in >>b.md");
        it.events.clear();
        it.save("two/in/b.md");
    }
}

#[test]
fn a_renamed_folder_renames_its_files() {
    let mut it = Fixture::by_events(&["one/in/a.md"]);
    it.rename("one", "two");
    it.expect(FolderEvent::Renamed { from: it.path("one/in/a.md"), to: it.path("two/in/a.md") });
}

#[test]
fn a_subfolder_replaced_at_once_is_watched_again() {
    let mut it = Fixture::by_events(&["sub/in/a.md"]);
    fs::remove_dir_all(it.path("sub")).unwrap();
    it.save("sub/in/a.md");
    it.save("sub/in/a.md");
}

#[test]
fn the_root_may_be_deleted_and_recreated() {
    let mut it = Fixture::open(tree(&["sub/a.md"]), polling(OFTEN), None);
    for _ in 0..3 {
        fs::remove_dir_all(it.folder.root()).unwrap();
        it.until(|it| it.folder.is_empty());
        it.save("sub/b.md");
        assert_eq!(it.rows(), "sub >b.md");
    }
}

#[test]
fn lost_events_and_errors_have_everything_listed_again() {
    let mut it = Fixture::open(tree(&["sub/a.md"]), polling(NEVER), Some(Mute::default()));
    let overflow = Ok(Event::new(EventKind::Other).set_flag(Flag::Rescan));
    for (event, name) in [(overflow, "sub/a.md"), (Err(notify::Error::generic("broken")), "sub/new/b.md")] {
        write(&it.path(name), "unannounced");
        events::receive(&it.folder.inbox, it.folder.root(), crate::watch::system::trusted(event));
        it.expect(FolderEvent::Saved(it.path(name)));
    }
}

#[test]
fn a_bulk_change_is_no_save() {
    let mut it = Fixture::open(tree(&["a.md"]), polling(NEVER), Some(Mute::default()));
    for number in 0..200 {
        write(&it.path(&format!("part{}/{number}.md", number % 10)), "checked out");
    }
    it.folder.inbox.post(|hints| hints.lost = true);
    it.until(|it| it.folder.listing.rows.len() == 211);
    // Until the bulk change is over, a save counts as part of it.
    let mut text = String::new();
    let mut due = Instant::now();
    wait_until(|| {
        if due <= Instant::now() {
            text.push('a');
            write(&it.path("a.md"), &text);
            it.folder.inbox.post(|hints| hints.lost = true);
            due += Duration::from_secs(1);
        }
        it.events.extend(it.folder.update());
        !it.events.is_empty()
    });
    assert_eq!(it.events, [FolderEvent::Saved(it.path("a.md"))]);
}

#[test]
fn watches_go_to_folders_with_markdown_and_end_with_the_folder() {
    let mute = Mute(3, Arc::default());
    let top = tree(&["a/", "b/", "c/", "d/in/1.md", "e/in/2.md", "e/in/far/3.md"]);
    let mut it = Fixture::open(top, polling(OFTEN), Some(mute.clone()));
    assert_eq!(*mute.1.lock().unwrap(), ["", "d/in", "e/in"].map(|name| it.path(name)).into());
    it.save("e/in/far/3.md");
    it.save("c/4.md");
    drop(it);
    wait_until(|| Arc::strong_count(&mute.1) == 1);
}

#[test]
fn a_slice_of_polling_is_bounded_and_the_next_goes_on_from_it() {
    let top = tree(&["1.md", "2.md", "3.md", "4.md", "5.md"]);
    let root = top.path().join("root");
    let files = reader::Reader::new(&root).read(&root, None).unwrap().files;
    let record = index::Record { stamp: crate::watch::stamp_of(&root), files, ..Default::default() };
    let records = [(root.clone(), record)].into();
    write(&root.join("5.md"), "changed");
    let mut round = poll::Round::default();
    assert_eq!([(); 3].map(|()| round.advance(&records, 2).len()), [0, 0, 1]);
}

#[test]
fn files_are_found_past_the_limit_on_folders_and_new_folders_are_followed() {
    let top = tree(&["a/", "b/", "c/x/", "d/x/y/z/far.md"]);
    let mut it = Fixture::open(top, Limits { bare_folders: 2, ..polling(NEVER) }, None);
    assert_eq!(it.rows(), "d >x >>y >>>z >>>>far.md");
    it.save("d/x/y/z/far.md");
    fs::create_dir(it.path("new")).unwrap();
    it.save("top.md");
    it.save("new/a.md");
}

#[test]
fn past_the_limit_on_files_the_nearest_are_listed() {
    let top = tree(&["a/b/far.md", "z/near.md", "top.md"]);
    let it = Fixture::open(top, Limits { files: 2, ..polling(NEVER) }, None);
    assert_eq!((it.rows().as_str(), it.folder.listing.truncated), ("z >near.md top.md", true));
}

#[test]
fn once_there_is_room_again_the_rest_are_listed_and_the_warning_goes() {
    let top = tree(&["a/b/far.md", "z/near.md", "top.md"]);
    let mut it = Fixture::open(top, Limits { files: 2, ..polling(NEVER) }, None);
    fs::remove_file(it.path("top.md")).unwrap();
    it.expect_rows("a >b >>far.md z >near.md");
    it.until(|it| !it.folder.listing.truncated);
}
