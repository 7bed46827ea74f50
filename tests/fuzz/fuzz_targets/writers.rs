//! Any text, in any format: no panic, and flat OpenDocument is well-formed XML.
#![no_main]

use std::sync::Once;

use recto_export::{Format, Settings};
use recto_parser::{Dialect, Document, Options};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // libFuzzer's hook would abort on the panics that Recto contains on purpose. Any other still aborts.
    static UNHOOK: Once = Once::new();
    UNHOOK.call_once(|| drop(std::panic::take_hook()));

    let mut settings = Settings::new(Format::ALL[text.len() % Format::ALL.len()]);
    (settings.standalone, settings.support_files) = (text.len() % 3 == 0, text.len() % 5 == 0);
    let mut options = settings.reading(Options::new(Dialect::Auto));
    (options.includes, options.safe) = (false, text.len() % 7 == 0);
    let Ok(document) = Document::parse(text, &options) else { return };
    let mut bytes = Vec::new();
    if let Err(error) = recto_export::write(&document, &settings, &mut bytes) {
        // The text may name a file that is not there.
        return assert!(error.to_string().contains("reference document"), "{error}");
    }
    if settings.format == Format::Fodt {
        roxmltree::Document::parse(str::from_utf8(&bytes).expect("XML is text")).expect("XML is well-formed");
    }
});
