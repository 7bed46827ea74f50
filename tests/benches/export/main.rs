//! Whole-process export beside peers: `cargo bench -p recto-tests --bench export`.
//!
//! Each peer is this same program, started again with the peer's name, so that it too pays for
//! starting, reading the file and writing the result.

mod documents;
mod peers;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use recto_tests::{binary, recto};

const ROUNDS: usize = 9;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [name, file] = &arguments[..]
        && peers::NAMES.contains(&name.as_str())
    {
        return peers::convert(name, file);
    }
    let built = Command::new(env!("CARGO")).args(["build", "--release", "--package", "recto"]).status();
    assert!(built.is_ok_and(|status| status.success()), "{} did not build", binary().display());
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let file = folder.path().join("input.md");
    beside_peers("Markdown syntax page × 1,024", &documents::syntax_page(1024), &file);
    beside_peers("Rust book, repeated to the same size", &documents::rust_book(28_000_000), &file);
    growth("Dense with notes, tables and terms", documents::dense, 4_000, &file);
}

fn export(dialect: &str, file: &Path) -> Command {
    let mut command = recto();
    command.args(["export", "--dialect", dialect]).arg(file);
    command
}

/// The median time of each command. They take turns, so that a slow spell of the machine hits all.
fn race(commands: &mut [Command]) -> Vec<Duration> {
    let mut times = vec![Vec::new(); commands.len()];
    for _ in 0..ROUNDS {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let start = Instant::now();
            let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
            assert!(status.is_ok_and(|status| status.success()), "{command:?} failed");
            times.push(start.elapsed());
        }
    }
    times.iter_mut().map(|times| *times.select_nth_unstable(ROUNDS / 2).1).collect()
}

fn row(name: &str, bytes: usize, time: Duration) -> String {
    let seconds = time.as_secs_f64();
    format!("  {name:<22} {:>7.1} ms {:>6.0} MB/s", seconds * 1e3, bytes as f64 / 1e6 / seconds)
}

fn beside_peers(title: &str, text: &str, file: &Path) {
    fs::write(file, text).expect("the input can be written");
    let dialects = ["commonmark", "gfm", "multimarkdown"];
    let peers = peers::NAMES.map(|name| peers::command(name, file));
    let times =
        race(&mut peers.into_iter().chain(dialects.map(|dialect| export(dialect, file))).collect::<Vec<_>>());
    println!("{title} ({:.1} MB); speed against {}", text.len() as f64 / 1e6, peers::NAMES.join(" and "));
    let names =
        peers::NAMES.map(String::from).into_iter().chain(dialects.map(|dialect| format!("recto {dialect}")));
    for (name, &time) in names.zip(&times) {
        let ratios =
            times[..peers::NAMES.len()].iter().map(|peer| format!(" {:>5.2}×", peer.div_duration_f64(time)));
        println!("{}{}", row(&name, text.len(), time), ratios.collect::<String>());
    }
}

fn growth(title: &str, make: fn(usize) -> String, size: usize, file: &Path) {
    println!("{title}, default dialect");
    let [small, large] = [size, size * 10].map(|size| {
        let text = make(size);
        fs::write(file, &text).expect("the input can be written");
        let time = race(&mut [export("multimarkdown", file)])[0];
        println!("{}", row(&format!("{:.1} MB", text.len() as f64 / 1e6), text.len(), time));
        time
    });
    println!("  ten times the input takes {:.1} times as long", large.div_duration_f64(small));
}
