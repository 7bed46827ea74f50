//! What choosing a dialect adds to reading and parsing a file.

use std::path::Path;
use std::time::{Duration, Instant};

use recto_parser::{Dialect, Document, Options, Source};
use recto_tests::{data, files_below, rust_book};

use crate::{documents, write};

const ROUNDS: usize = 41;

fn median(mut work: impl FnMut()) -> Duration {
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed()
    };
    let mut times: Vec<_> = (0..ROUNDS).map(time).collect();
    times.sort();
    times[ROUNDS / 2]
}

pub fn run(file: &Path) {
    write(file, documents::rust_book());
    let sets = [
        ("Rust book as one file", vec![file.to_owned()]),
        ("Novel", files_below(&data("wild/novel"), &["md"])),
        ("Rust book's chapters", rust_book()),
        ("Vault", files_below(&data("wild/vault"), &["md"])),
        ("MkDocs site", files_below(&data("wild/mkdocs"), &["md"])),
    ];
    println!("Choosing a dialect by the text, as a share of opening and parsing; then all that auto adds");
    let options = Options::new(Dialect::Auto);
    for (title, files) in sets {
        let [mut choosing, mut whole, mut named, mut parse] = [Duration::ZERO; 4];
        for path in &files {
            let open = || Document::open(path, &options).expect("it can be read");
            let document = open();
            choosing += median(|| _ = std::hint::black_box(document.source().choose_again(&options)));
            whole += median(|| drop(Source::open(&[path], &options)));
            let mut given = Options::new(document.dialect());
            given.surroundings = options.surroundings.clone();
            named += median(|| drop(Source::open(&[path], &given)));
            parse += median(|| drop(open()));
        }
        let added = whole.saturating_sub(named);
        let [text, all] = [choosing, added].map(|part| 100.0 * part.div_duration_f64(parse));
        let each = added.as_secs_f64() * 1e6 / files.len() as f64;
        println!("  {title:<24} {text:>5.1}% {all:>5.1}%, {each:.0} µs a file");
    }
}
