//! Any bytes, in any dialect: no panic, and every range lies in the source.
#![no_main]

use recto_parser::{Changes, Dialect, Document, Options, RawHtml, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks the options, so that any Markdown file is a seed.
    let choice = bytes.len();
    let mut options = Options::new(if choice % 2 == 0 { Dialect::default() } else { Dialect::ALL[choice / 2 % Dialect::ALL.len()] });
    options.html = [RawHtml::Keep, RawHtml::Interpret, RawHtml::Interpret][choice % 3];
    options.changes = [Changes::Show, Changes::Show, Changes::Show, Changes::Accept, Changes::Reject][choice % 5];
    (options.includes, options.typeset) = (false, choice % 11 < 6);
    let Ok(document) = Source::from_reader(bytes, &options).and_then(|source| Document::new(source, &options)) else {
        return;
    };
    let source = document.source();
    for block in document.all_blocks_with_notes() {
        block.kind();
        block.inlines().plain_text();
        for range in block.inlines().deep().map(|inline| inline.range()).chain([block.range()]) {
            assert!(source.text().get(range).is_some());
        }
    }
    for diagnostic in document.diagnostics() {
        source.locate(diagnostic.offset);
    }
});
