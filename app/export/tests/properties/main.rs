//! What holds for every document, tried on generated ones.

mod against_cmark;
mod text_stays_text;
mod well_formed;

use recto_export::{Format, Settings};
use recto_parser::{Dialect, Document, Options};

fn export(text: &str, dialect: Dialect, format: Format) -> Vec<u8> {
    let settings = Settings::new(format);
    let mut options = settings.reading(Options::new(dialect));
    (options.includes, options.smart) = (false, false);
    let mut bytes = Vec::new();
    recto_export::write(&Document::parse(text, &options).unwrap(), &settings, &mut bytes).unwrap();
    bytes
}

fn export_text(text: &str, dialect: Dialect, format: Format) -> String {
    String::from_utf8(export(text, dialect, format)).unwrap()
}

/// The same strings in every run, each of up to `length` of the `¦`-separated parts.
fn strings(parts: &str, length: usize, usual_count: usize) -> impl Iterator<Item = String> {
    let parts: Vec<&str> = parts.split('¦').collect();
    let count = std::env::var("RECTO_ROUNDS").map_or(usual_count, |rounds| rounds.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    let mut below = move |limit: usize| random.usize(..limit);
    // A small pool makes openers meet their closers.
    (0..count).map(move |_| {
        let pool: Vec<&str> = (0..10).map(|_| parts[below(parts.len())]).collect();
        (0..=below(length)).map(|_| pool[below(pool.len())]).collect()
    })
}

/// Every XML part of an export, by name.
fn xml_parts(text: &str, dialect: Dialect, format: Format) -> Vec<(String, String)> {
    if !format.is_binary() {
        return vec![(format.name().into(), export_text(text, dialect, format))];
    }
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(export(text, dialect, format))).unwrap();
    let parts = (0..archive.len()).filter_map(|index| {
        let file = archive.by_index(index).unwrap();
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        let is_xml = ["ml", ".opf", ".ncx", ".rels"].iter().any(|end| name.ends_with(end));
        is_xml.then(|| (name, std::io::read_to_string(file).unwrap()))
    });
    parts.collect()
}

fn parse_xml(xml: &str) -> Result<roxmltree::Document<'_>, roxmltree::Error> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(xml, options)
}
