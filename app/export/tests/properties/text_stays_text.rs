//! An author's text never turns into a format's markup.

use recto_export::Format;
use recto_parser::Dialect;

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
            for format in [Format::Fodt, Format::Epub] {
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
