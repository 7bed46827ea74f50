//! An author's text never turns into a format's markup.

use recto_export::{Format, Settings};
use recto_parser::{Dialect, Document, Options};

use crate::{export_text, parse_xml, strings, xml_parts};

const PARTS: &str = "<evil>¦</p>¦\\evil¦{¦}¦%¦#¦$¦&¦&amp;¦_¦^¦~¦\"¦'¦]]>¦<!--¦a¦é";

/// Markdown for exactly this text.
fn escaped(text: &str) -> String {
    text.chars().map(|letter| format!("&#{};", u32::from(letter))).collect()
}

/// The text as prose, as an address and, where the dialect has metadata, as a title.
fn places(text: &str, dialect: Dialect) -> Vec<String> {
    let mut places = vec![format!("x{}x", escaped(text)), format!("[a](http://a.b/{})", escaped(text))];
    places.extend((dialect == Dialect::default()).then(|| format!("Title: x{text}x\n\na")));
    places
}

#[test]
fn in_xml_it_reads_back_and_makes_no_element() {
    for (text, &dialect) in strings(PARTS, 6, 80).zip(Dialect::ALL.iter().cycle()) {
        for source in places(&text, dialect) {
            for format in [Format::Fodt, Format::Epub, Format::Docx] {
                let mut read = String::new();
                for (_, xml) in xml_parts(&source, dialect, format) {
                    for node in parse_xml(&xml).unwrap().descendants() {
                        assert!(!node.has_tag_name("evil"), "{source:?}");
                        read.extend(node.text().filter(|_| node.is_text()));
                    }
                }
                let is_address = source.starts_with('[');
                assert!(is_address || read.contains(&format!("x{text}x")), "{source:?} as {format:?}");
            }
        }
    }
}

const TYPST_PARTS: &str =
    "#panic()¦\"¦\\¦\\\"¦[¦]¦)¦#¦$¦*¦_¦`¦//¦/*¦@a¦<a>¦\\u{41}¦#read(\"/etc/hosts\")¦\");panic(\"¦--¦=¦a¦é";

/// Each has the text once where it can be seen, and elsewhere in what Typst is given.
fn typst_places(text: &str) -> String {
    let (inline, quoted) = (escaped(text), text.replace('\'', "''"));
    let title = escaped(text).replace('\'', "''");
    format!(
        "---\ntitle: 'x{title}x'\nauthor: '{quoted}'\nkeywords: '{quoted}'\nlang: '{quoted}'\ncover-image: '{quoted}.png'\n---\n\n\
         # x{inline}x\n\n[x{inline}x](http://a.b/{inline}) [a](#{inline})^[x{inline}x] ![{inline}](<{inline}.png>)\n\n\
         <a id=\"{inline}\"></a>\n\n~~~ {{=typst}}\n#panic()\n~~~\n\n~~~\nx{text}x\n~~~\n\n| x{inline}x |\n|--|\n"
    )
}

#[test]
#[cfg(feature = "pdf")]
fn in_pdf_it_reads_back_and_runs_no_code() {
    let folder = tempfile::tempdir().unwrap();
    for text in strings(TYPST_PARTS, 4, 25) {
        // A file's name becomes the title of a document that has no other.
        let file = folder.path().join(format!("{}.md", text.replace(|it| cfg!(windows) || it == '/', "a")));
        for (source, count) in [(typst_places(&text), 5), (format!("x{}x", escaped(&text)), 1)] {
            std::fs::write(&file, &source).unwrap();
            let mut options = Settings::new(Format::Pdf).reading(Options::new(Dialect::Pandoc));
            options.smart = false;
            let document = Document::open(&file, &options).unwrap();
            let pages =
                recto_export::pages(&document, &mut Default::default(), &Default::default()).expect(&source);
            let read = pages.text(0).replace(['\n', '\u{ad}'], "");
            assert!(read.matches(&format!("x{text}x")).count() >= count, "{text:?} in {read:?}");
            assert!(pages.pdf((2026, [1; 5])).is_ok(), "{source:?}");
        }
    }
}

#[test]
fn in_html_and_tex_it_makes_no_tag_or_command() {
    for (text, &dialect) in strings(PARTS, 6, 400).zip(Dialect::ALL.iter().cycle()) {
        for source in places(&text, dialect) {
            assert!(!export_text(&source, dialect, Format::Html).contains("<evil"), "{source:?}");
            let tex = export_text(&source, dialect, Format::Latex).replace("\\\\", "");
            assert!(!tex.contains("\\evil"), "{source:?}");
            let groups =
                |brace: &str| tex.matches(brace).count() - tex.matches(&format!("\\{brace}")).count();
            assert_eq!(groups("{"), groups("}"), "{source:?}");
        }
    }
}
