//! Whole-process export beside peers: `cargo bench -p recto-tests --bench export [-- PART ...]`.
//!
//! The peers that are libraries are this same program, started again with the peer's name, so that
//! they too pay for starting, reading the file and writing the result.

mod awkward;
mod choice;
mod documents;
mod media;
mod pdf;
mod peers;
mod race;
mod speed;
mod typing;
mod vault;

use std::fs;
use std::path::Path;
use std::process::Command;

use race::{milliseconds, peak_memory, race};
use recto_tests::{data, recto};

const ROUNDS: usize = 11;

/// Each is given a file to write its input to.
type Part = fn(&Path);
const PARTS: [(&str, Part); 12] = [
    ("speed", speed::run),
    ("growth", growth),
    ("start", start),
    ("book", book),
    ("media", media::run),
    ("pdf", pdf::speed),
    ("pdf-growth", pdf::growth),
    ("pages", pdf::pages),
    ("typing", typing::run),
    ("vault", vault::run),
    ("choice", choice::run),
    ("awkward", awkward::run),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if let [name, file] = &arguments[..]
        && peers::NAMES.contains(&name.as_str())
    {
        return peers::convert(name, file);
    }
    let mut cargo = Command::new(env!("CARGO"));
    // Build scripts watch these, so passing on this package's values would rebuild them.
    for (key, _) in std::env::vars() {
        if key.starts_with("CARGO_PKG_") || key.starts_with("CARGO_MANIFEST_") {
            cargo.env_remove(key);
        }
    }
    let built = cargo.args(["build", "--release", "--package", "recto"]).status();
    assert!(built.is_ok_and(|status| status.success()), "recto did not build");
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    for (name, part) in PARTS {
        if arguments.is_empty() || arguments.iter().any(|wanted| wanted == name) {
            part(&folder.path().join("input.md"));
        }
    }
}

fn export(dialect: &str, file: &Path) -> Command {
    let mut command = recto();
    command.args(["export", "--dialect", dialect]).arg(file);
    command
}

/// Returns the size in megabytes.
fn write(file: &Path, text: String) -> f64 {
    fs::write(file, &text).expect("the input can be written");
    text.len() as f64 / 1e6
}

fn growth(file: &Path) {
    type Make = fn(usize) -> String;
    let inputs: [(&str, Make, [usize; 2]); 2] = [
        ("Syntax page", documents::syntax_page, [1_024, 4_096]),
        ("Dense with notes, tables and terms", documents::dense, [2_000, 20_000]),
    ];
    for (title, make, counts) in inputs {
        println!("{title}, default dialect");
        let [small, large] = counts.map(|count| {
            let (size, command) = (write(file, make(count)), export("multimarkdown", file));
            let memory = peak_memory(&command) as f64 / 1e6 / size;
            let time = race(ROUNDS, [command])[0];
            println!("  {size:>6.1} MB {:>7.1} ms, peak memory {memory:.2}× the input", milliseconds(time));
            time
        });
        println!(
            "  {}× the input takes {:.1}× as long",
            counts[1] / counts[0],
            large.div_duration_f64(small)
        );
    }
}

fn start(file: &Path) {
    write(file, documents::syntax_page(1));
    let mut cmark = Command::new("cmark");
    cmark.arg(file);
    let times = race(301, [cmark, export("multimarkdown", file)]);
    println!(
        "Syntax page once: cmark {:.2} ms, recto {:.2} ms",
        milliseconds(times[0]),
        milliseconds(times[1])
    );
}

/// Both programs get the book's pictures.
fn book(file: &Path) {
    write(file, documents::rust_book());
    let copied = Command::new("cp")
        .args(["-R", "--no-preserve=mode"])
        .arg(data("rust-book/img"))
        .arg(file.with_file_name("img"))
        .status();
    assert!(copied.is_ok_and(|status| status.success()), "the pictures were not copied");
    println!("Rust book as one document; speed against pandoc");
    for extension in ["docx", "epub", "odt", "tex"] {
        let (mut pandoc, mut own) = (Command::new("pandoc"), export("multimarkdown", file));
        pandoc.args(["--standalone", "--metadata=title:Book"]).arg(file).current_dir(file.with_file_name(""));
        pandoc.arg("-o").arg(file.with_file_name("pandoc").with_extension(extension));
        own.arg("-o").arg(file.with_file_name("recto").with_extension(extension));
        let times = race(3, [pandoc, own]);
        let [theirs, ours] = [times[0], times[1]].map(milliseconds);
        println!("  {extension:<5} pandoc {theirs:>6.0} ms, recto {ours:>5.0} ms, {:.1}×", theirs / ours);
    }
}
