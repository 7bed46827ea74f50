//! Any bytes as a BibTeX file: no panic, and a sound entry before them is always read.
#![no_main]

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use recto_parser::internal::{Stamp, Store};
use recto_parser::{Document, NoteKind, Options, Source};

#[derive(Debug)]
struct Files {
    text: String,
    bibtex: Vec<u8>,
}

impl Store for Files {
    fn read(&self, path: &Path, _: usize) -> io::Result<Vec<u8>> {
        Ok(match path.to_str() {
            Some("a.md") => self.text.clone().into(),
            Some("sound.bib") => b"@book{sound, title={Tides}}".into(),
            _ => self.bibtex.clone(),
        })
    }

    fn stamp(&self, _: &Path) -> Option<Stamp> {
        None
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        Some(path.into())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Whatever could be a key is cited, so that its entry is set as well as read.
    let written = String::from_utf8_lossy(bytes);
    let keys = written.split('@').filter_map(|entry| entry.split(['{', '(']).nth(1)?.split(',').next());
    let keys = keys.map(str::trim).filter(|key| key.chars().all(|letter| letter.is_alphanumeric() || letter == ':'));
    let text = format!("BibTeX: sound, any\n\n[#sound] {}", keys.map(|key| format!("[#{key};] ")).collect::<String>());
    let mut options = Options::default();
    options.bibliography = true;
    let source = Source::open_in(Arc::new(Files { text, bibtex: bytes.into() }), &["a.md"], &options).unwrap();
    let document = Document::new(source, &options).unwrap();
    assert_eq!(document.notes(NoteKind::Citation).next().map(|work| work.label()), Some("sound"));
    for block in document.all_blocks_with_notes() {
        block.inlines().plain_text();
    }
});
