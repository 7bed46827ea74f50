//! Each way of saving, against real files.
//!
//! A test shows that something does not depend on a delay by making that delay endless.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use notify::event::Flag;
use notify::{Event, EventKind, Watcher as _};
use tempfile::TempDir;

use super::*;

const NEVER: Duration = Duration::from_secs(3600);
const MOMENT: Duration = Duration::from_millis(250);

/// A watcher on one file that holds "first", and has been read.
struct Fixture {
    folder: TempDir,
    file: PathBuf,
    watcher: Watcher,
}

impl Fixture {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("book/text.md");
        fs::create_dir(folder.path().join("book")).unwrap();
        fs::write(&file, "first").unwrap();
        let watcher = Watcher::new(vec![file.clone()], &Interrupter::default());
        let mut fixture = Self { folder, file, watcher };
        fixture.follow(fixture.file.clone());
        fixture
    }

    /// Only events can report a change, and doubt never ends.
    fn without_polling() -> Self {
        let mut fixture = Self::new();
        fixture.watcher.timing =
            Timing { poll: NEVER, doubt: NEVER, stall: NEVER, patience: NEVER, ..Timing::USUAL };
        fixture
    }

    fn follow(&mut self, file: PathBuf) {
        self.watcher.read(|files| *files = vec![file.clone()]).unwrap();
        self.file = file;
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn wait_at_most(&mut self, time: Duration) -> Wake {
        let interrupter = Interrupter(Arc::clone(&self.watcher.inbox));
        let (done, waiting) = mpsc::channel::<()>();
        let alarm = thread::spawn(move || {
            if waiting.recv_timeout(time) == Err(RecvTimeoutError::Timeout) {
                interrupter.interrupt();
            }
        });
        let wake = self.watcher.wait();
        drop(done);
        alarm.join().unwrap();
        wake
    }

    /// The text at the next reported save, or "missing".
    #[track_caller]
    fn next(&mut self) -> String {
        loop {
            assert_eq!(self.wait_at_most(Duration::from_secs(20)), Wake::Saved, "no save was reported");
            if let Some(text) = self.watcher.read(|_| fs::read_to_string(&self.file)) {
                return text.unwrap_or_else(|_| "missing".into());
            }
        }
    }

    /// Expects this text next, and lets the last events of its save pass.
    #[track_caller]
    fn expect(&mut self, text: &str) {
        assert_eq!(self.next(), text);
        while self.wait_at_most(MOMENT) == Wake::Saved {
            assert_eq!(self.next(), text);
        }
    }

    #[track_caller]
    fn expect_silence(&mut self) {
        assert_eq!(self.wait_at_most(MOMENT), Wake::Interrupted, "a save was reported");
    }

    fn watches(&self) -> usize {
        let events = self.watcher.events.as_ref().unwrap();
        match &events.system {
            crate::watch::system::Watcher::Own(own) => own.watched_paths().unwrap().len(),
            // Other tests have a part in the system's watches.
            crate::watch::system::Watcher::Shared(_) => events.watched.len(),
        }
    }
}

fn rename_over(file: &Path, text: &str) {
    let temporary = file.with_extension("tmp");
    fs::write(&temporary, text).unwrap();
    fs::rename(temporary, file).unwrap();
}

#[test]
fn a_rewrite_in_place_is_followed() {
    let mut it = Fixture::without_polling();
    for text in ["again", "AGAIN"] {
        fs::write(&it.file, text).unwrap();
        it.expect(text);
    }
}

#[test]
fn a_rename_over_the_file_is_followed_every_time() {
    let mut it = Fixture::without_polling();
    for text in ["second", "third!", "fourth"] {
        rename_over(&it.file, text);
        it.expect(text);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_finished_save_waits_for_no_quiet_spell() {
    let mut it = Fixture::without_polling();
    it.watcher.timing.quiet = NEVER;
    fs::write(&it.file, "closed").unwrap();
    it.expect("closed");
    rename_over(&it.file, "renamed");
    it.expect("renamed");
}

#[test]
fn a_file_moved_away_and_then_written_is_never_missing() {
    let mut it = Fixture::without_polling();
    fs::rename(&it.file, it.path("book/text.md~")).unwrap();
    it.expect_silence();
    fs::write(&it.file, "second").unwrap();
    it.expect("second");
}

#[test]
fn a_file_deleted_and_recreated_is_never_missing() {
    let mut it = Fixture::without_polling();
    fs::remove_file(&it.file).unwrap();
    it.expect_silence();
    fs::write(&it.file, "second").unwrap();
    it.expect("second");
}

#[test]
fn a_folder_deleted_and_recreated_is_watched_again() {
    let mut it = Fixture::without_polling();
    for text in ["second", "third!"] {
        fs::remove_dir_all(it.path("book")).unwrap();
        it.expect_silence();
        fs::create_dir(it.path("book")).unwrap();
        fs::write(&it.file, text).unwrap();
        it.expect(text);
    }
    fs::write(&it.file, "fourth").unwrap();
    it.expect("fourth");
    assert_eq!(it.watches(), 1);
}

#[test]
fn a_folder_swapped_for_another_is_watched_again() {
    let mut it = Fixture::without_polling();
    fs::rename(it.path("book"), it.path("old")).unwrap();
    fs::create_dir(it.path("book")).unwrap();
    for text in ["second", "third!"] {
        fs::write(&it.file, text).unwrap();
        it.expect(text);
    }
}

#[test]
fn a_file_is_found_in_folders_that_did_not_exist() {
    let mut it = Fixture::without_polling();
    it.follow(it.path("parts/one/new.md"));
    fs::create_dir_all(it.path("parts/one")).unwrap();
    fs::write(&it.file, "here now").unwrap();
    it.expect("here now");
}

#[test]
#[cfg(target_os = "linux")]
fn a_slow_write_is_read_only_when_it_is_closed() {
    let mut it = Fixture::without_polling();
    let mut writer = File::create(&it.file).unwrap();
    for part in ["", "one half, ", "the other"] {
        writer.write_all(part.as_bytes()).unwrap();
        it.expect_silence();
    }
    drop(writer);
    it.expect("one half, the other");
}

#[test]
fn a_file_that_is_never_closed_is_read_in_the_end() {
    let mut it = Fixture::new();
    it.watcher.timing.patience = MOMENT;
    let mut writer = File::options().append(true).open(&it.file).unwrap();
    writer.write_all(b" and more").unwrap();
    it.expect("first and more");
}

#[test]
fn a_file_that_is_empty_or_cut_short_for_a_moment_is_not_reported() {
    let mut it = Fixture::without_polling();
    for part in ["", "se"] {
        fs::write(&it.file, part).unwrap();
        it.expect_silence();
    }
    fs::write(&it.file, "second").unwrap();
    it.expect("second");
}

#[test]
fn a_file_that_stays_empty_or_missing_is_reported() {
    let mut it = Fixture::new();
    fs::write(&it.file, "").unwrap();
    it.expect("");
    fs::remove_file(&it.file).unwrap();
    it.expect("missing");
}

#[test]
#[cfg(unix)]
fn a_link_is_followed_to_its_target_and_when_it_is_pointed_elsewhere() {
    use std::os::unix::fs::symlink;

    let mut it = Fixture::without_polling();
    let target = it.file.clone();
    symlink("book/text.md", it.path("link.md")).unwrap();
    it.follow(it.path("link.md"));
    rename_over(&target, "second");
    it.expect("second");

    fs::create_dir(it.path("other")).unwrap();
    fs::write(it.path("other/text.md"), "elsewhere").unwrap();
    symlink("other/text.md", it.path("new-link.md")).unwrap();
    fs::rename(it.path("new-link.md"), &it.file).unwrap();
    it.expect("elsewhere");
    fs::write(it.path("other/text.md"), "saved there").unwrap();
    it.expect("saved there");
    assert_eq!(it.watches(), 2);
}

#[cfg(any(target_os = "macos", windows))]
#[test]
fn a_name_in_another_case_is_followed_where_it_is_the_same_file() {
    let mut it = Fixture::without_polling();
    let (real, other) = (it.file.clone(), it.path("book/TEXT.md"));
    it.follow(other);
    rename_over(&real, "second");
    it.expect("second");
}

#[test]
fn reading_and_other_files_report_nothing() {
    let mut it = Fixture::new();
    it.expect_silence();
    fs::read(&it.file).unwrap();
    fs::write(it.path("book/.text.md.swp"), "an editor's own").unwrap();
    it.expect_silence();
}

#[test]
fn a_read_that_overlaps_a_write_is_discarded_and_repeated() {
    let mut it = Fixture::new();
    assert_eq!(it.watcher.read(|_| fs::write(&it.file, "meanwhile").unwrap()), None);
    it.expect("meanwhile");
}

#[test]
fn lost_events_and_errors_cause_a_fresh_read() {
    let mut it = Fixture::without_polling();
    let overflow = Ok(Event::new(EventKind::Other).set_flag(Flag::Rescan));
    for event in [overflow, Err(notify::Error::generic("the stream broke"))] {
        events::receive(&it.watcher.inbox, crate::watch::system::trusted(event));
        it.expect("first");
    }
    fs::write(&it.file, "second").unwrap();
    it.expect("second");
}

#[test]
fn polling_takes_over_where_no_events_come() {
    let mut it = Fixture::new();
    it.watcher.events = None;
    fs::write(&it.file, "second").unwrap();
    it.expect("second");
}

#[test]
fn a_thousand_saves_end_on_the_last_with_one_watch() {
    let mut it = Fixture::new();
    let file = it.file.clone();
    let editor = thread::spawn(move || {
        for number in 1..=1000 {
            rename_over(&file, &format!("save {number}"));
        }
    });
    while it.next() != "save 1000" {}
    editor.join().unwrap();
    assert_eq!(it.watches(), 1);
}

#[test]
fn saves_that_nobody_waited_for_count_as_one() {
    let mut it = Fixture::new();
    for number in 1..=100 {
        fs::write(&it.file, format!("save {number}")).unwrap();
    }
    it.expect("save 100");
}
