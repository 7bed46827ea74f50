//! Plain HTML of real documents, beside other converters.

use std::path::Path;

use crate::race::{on_one_core, peak_memory, race};
use crate::{ROUNDS, documents, export, peers, write};

const COLUMNS: [&str; 5] = ["pulldown-cmark", "commonmark", "default", "one core", "one core"];

pub fn run(file: &Path) {
    println!("Speed against ferromark; then peak memory against the input, as commonmark and by default");
    println!("{:<12}{}", "", COLUMNS.map(|name| format!("{name:>15}")).concat());
    let row = |title: &str, ratios: &[f64]| {
        println!("{title:<12}{}", String::from_iter(ratios.iter().map(|ratio| format!("{ratio:>14.2}×"))));
    };
    let (corpus, mut products) = (documents::corpus(), [1.0; COLUMNS.len()]);
    let count = corpus.len() as f64;
    for (title, text) in corpus {
        let size = write(file, text) * 1e6;
        let mut default = recto_tests::recto();
        default.arg("export").arg(file);
        let own = [export("commonmark", file), default];
        let (pinned, memory) =
            (own.each_ref().map(on_one_core), own.each_ref().map(|it| peak_memory(it) as f64 / size));
        let peers = ["ferromark", "pulldown-cmark"].map(|name| peers::command(name, file));
        let times = race(ROUNDS, [peers, own, pinned].into_iter().flatten());
        let ratios = Vec::from_iter(times[1..].iter().map(|&time| times[0].div_duration_f64(time)));
        products.iter_mut().zip(&ratios).for_each(|(product, ratio)| *product *= ratio);
        row(title, &[&ratios[..], &memory].concat());
    }
    row("Mean", &products.map(|product| product.powf(1.0 / count)));
}
