//! The inputs.

use std::fs;
use std::path::PathBuf;

use recto_tests::{data, files_below};

pub fn syntax_page(copies: usize) -> String {
    fs::read_to_string(data("mmd6/suite/Markdown Syntax.text")).expect("the page is UTF-8").repeat(copies)
}

fn joined(files: Vec<PathBuf>) -> String {
    files.iter().map(|file| fs::read_to_string(file).expect("a document is UTF-8") + "\n").collect()
}

pub fn rust_book() -> String {
    joined(recto_tests::rust_book())
}

/// The Markdown files in these folders of real documents, in order.
pub fn wild_files(folders: &[&str]) -> Vec<PathBuf> {
    let mut files =
        Vec::from_iter(folders.iter().flat_map(|name| files_below(&data("wild").join(name), &["md"])));
    files.sort();
    files
}

/// Each is repeated to 28 MB.
pub fn corpus() -> [(&'static str, String); 5] {
    let wild = |folders: &[&str]| joined(wild_files(folders));
    let texts = [
        ("Syntax page", syntax_page(1)),
        ("Rust book", rust_book()),
        ("Vault", wild(&["vault"])),
        ("Two sites", wild(&["docusaurus", "mkdocs"])),
        ("Novel", wild(&["novel"])),
    ];
    texts.map(|(title, text)| (title, text.repeat(28_000_000_usize.div_ceil(text.len()))))
}

/// Sections that each define and use a footnote, a citation, two terms and a captioned table.
pub fn dense(sections: usize) -> String {
    let section = |n: usize| {
        let earlier = n / 2;
        format!(
            "## Station {n}\n\n\
             The gauge TG{n} read the \"neap{n}\" tide[^n{n}] -- lower than TG{earlier} did[p. {n}][#c{n}], as \
             [the table][t{n}] and [Station {earlier}] show.[^An *inline* note on neap{earlier}.] It rose by $h_{n}$ m^3^.\n\n\
             | Hour | Height | Wind |\n|:--|--:|:-:|\n| 06:00 | 1.{n} | *west* |\n| 12:00 | calm ||\n[Readings {n}][t{n}]\n\n\
             [^n{n}]: Measured at the mole by TG{n}.\n\n\
             [#c{n}]: Harbour Office. *Tide Tables*, volume {n}.\n\n\
             [?neap{n}]: A tide of small range.\n\n\
             [>TG{n}]: tide gauge {n}\n\n"
        )
    };
    (0..sections).map(section).collect()
}
