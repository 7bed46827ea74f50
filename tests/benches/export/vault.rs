//! How soon the real window draws a note of a large vault, beside the same note by itself.

use std::fs;
use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use recto_tests::display::Display;
use recto_tests::recto;

use crate::documents::wild_files;
use crate::race::milliseconds;

const NOTES: usize = 20_000;
const ROUNDS: usize = 9;
/// The middle of the page, with the sidebar or without it.
const COLUMNS: std::ops::Range<usize> = 480..540;

/// Only a search of every note's aliases shows that the last link is dead.
fn note() -> String {
    let prose = "Warm wind from the west moved the boats along the mole. ".repeat(5) + "\n\n";
    format!("# Harbour log\n\n{}[[Note 7]], [[Note 19000]] and [[Nowhere]]\n", prose.repeat(12))
}

fn write(path: &Path, text: impl AsRef<[u8]>) {
    let folder = path.parent().expect("it is in a folder");
    fs::create_dir_all(folder).and_then(|()| fs::write(path, text)).expect("there is room");
}

/// How long a new window takes to get the `look` at the top of its page. The first call only learns that look.
fn opening(display: &Display, path: &Path, look: &mut Vec<u8>) -> Duration {
    let glimpse = || display.glimpse(COLUMNS)[..COLUMNS.len() * 4 * 80].to_vec();
    sleep(Duration::from_millis(300));
    let start = Instant::now();
    let _window = display.launch(recto().arg(path));
    if look.is_empty() {
        sleep(Duration::from_secs(3));
        *look = glimpse();
    }
    while glimpse() != *look {
        assert!(start.elapsed() < Duration::from_secs(20), "{} was not drawn", path.display());
        sleep(Duration::from_millis(2));
    }
    start.elapsed()
}

pub fn run(file: &Path) {
    let [lone, vault] = ["lone", "vault"].map(|name| file.with_file_name(name));
    let texts =
        Vec::from_iter(wild_files(&["vault"]).iter().map(|note| fs::read(note).expect("a note can be read")));
    for (nth, text) in texts.iter().cycle().take(NOTES).enumerate() {
        write(&vault.join(format!("area {}/topic {}/Note {nth}.md", nth % 20, nth / 20 % 20)), text);
    }
    let cases = [
        ("A lone note", lone.join("log.md")),
        ("A note in the vault", vault.join("area 7/topic 9/log.md")),
        ("The vault", vault.clone()),
    ];
    sleep(Duration::from_millis(50));
    cases[..2].iter().for_each(|(_, path)| write(path, note()));
    [lone, vault].iter().for_each(|top| write(&top.join(".obsidian/app.json"), "{}"));
    let mut runs = cases.each_ref().map(|_| (Display::start(), Vec::new(), Vec::new()));
    for _ in 0..=ROUNDS {
        for ((_, path), (display, look, times)) in cases.iter().zip(&mut runs) {
            times.push(opening(display, path, look));
        }
    }
    let medians = runs.map(|(.., mut times)| *times[1..].select_nth_unstable(ROUNDS / 2).1);
    println!("Opening, beside {NOTES} notes");
    for ((title, _), time) in cases.iter().zip(medians) {
        println!("  {title:<20} {:>4.0} ms, {:.2}×", milliseconds(time), time.div_duration_f64(medians[0]));
    }
}
