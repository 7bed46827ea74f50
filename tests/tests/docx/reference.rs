//! Reference documents.

use std::fs;
use std::io::{Cursor, Write};

use recto_tests::{errors, export_in, folder, png};
use zip::write::SimpleFileOptions;

use crate::{docx, docx_in, holds, value, words};

const NAMESPACES: &str = "xmlns:x='http://schemas.openxmlformats.org/wordprocessingml/2006/main' \
    xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'";
const TEXT: &str = "# One\n\nA.\n\nB.\n\n> Said.\n\n1. Item\n\n![](logo.png)\n";

fn zipped(parts: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn ties(all: &[(&str, &str)]) -> Vec<u8> {
    let tie = |(kind, target): &(&str, &str)| {
        format!(
            "<Relationship Id='{kind}' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}' Target='{target}'/>"
        )
    };
    let all: String = all.iter().map(tie).collect();
    format!("<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{all}</Relationships>").into()
}

/// A publisher's file from a German Word, with a logo in the header of its first section and with these styles too.
fn house(more_styles: &[&str]) -> Vec<(&'static str, Vec<u8>)> {
    let part = |root: &str, inner: &str| format!("<x:{root} {NAMESPACES}>{inner}</x:{root}>").into_bytes();
    let style = |name: &&str| {
        format!(
            "<x:style x:type='paragraph' x:styleId='{}'><x:name x:val='{name}'/></x:style>",
            name.replace(' ', "-")
        )
    };
    let styles = "<x:style x:type='paragraph' x:default='1' x:styleId='Standard'><x:name x:val='Normal'/>\
        <x:rPr><x:sz x:val='28'/><x:rFonts x:ascii='Garamond'/></x:rPr></x:style>\
        <x:style x:type='paragraph' x:styleId='berschrift1'><x:name x:val='heading 1'/>\
        <x:pPr><x:numPr><x:numId x:val='7'/></x:numPr></x:pPr></x:style>";
    let body = "<x:body><x:p><x:pPr><x:sectPr><x:headerReference x:type='default' r:id='header'/></x:sectPr></x:pPr>\
        <x:r><x:t>Sample text</x:t></x:r></x:p><x:sectPr><x:pgSz x:w='8000' x:h='11000'/>\
        <x:pgMar x:top='900' x:right='1000' x:bottom='900' x:left='1000'/><x:lnNumType x:countBy='1'/></x:sectPr></x:body>";
    let types = "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Default Extension='png' ContentType='image/png'/>\
        <Override PartName='/word/header1.xml' ContentType='application/vnd.openxmlformats-officedocument.wordprocessingml.header+xml'/></Types>";
    let own = [
        ("styles", "styles.xml"),
        ("header", "header1.xml"),
        ("numbering", "/word/numbering.xml"),
        ("settings", "settings.xml"),
    ];
    vec![
        ("[Content_Types].xml", types.into()),
        ("_rels/.rels", ties(&[("officeDocument", "word/document.xml")])),
        ("word/document.xml", part("document", body)),
        ("word/_rels/document.xml.rels", ties(&own)),
        (
            "word/styles.xml",
            part("styles", &(styles.to_owned() + &more_styles.iter().map(style).collect::<String>())),
        ),
        ("word/settings.xml", part("settings", "<x:mirrorMargins/><x:updateFields x:val='true'/>")),
        (
            "word/numbering.xml",
            part(
                "numbering",
                "<x:abstractNum x:abstractNumId='3'/><x:num x:numId='7'><x:abstractNumId x:val='3'/></x:num>",
            ),
        ),
        ("word/header1.xml", part("hdr", "<x:p><x:r><x:t>Pier Press</x:t></x:r></x:p>")),
        ("word/_rels/header1.xml.rels", ties(&[("image", "media/logo.png")])),
        ("word/media/logo.png", png(3, 3)),
    ]
}

fn beside(text: &str, reference: Vec<u8>) -> tempfile::TempDir {
    folder(&[("a.md", text.into()), ("house.docx", reference), ("logo.png", png(2000, 100))])
}

const FLAG: &[&str] = &["--reference-doc", "house.docx"];

#[test]
fn styles_page_and_headers_come_from_it() {
    let file = docx_in(beside(TEXT, zipped(&house(&[]))), FLAG);
    assert_eq!(file.paragraphs()[..3], ["berschrift1: One", "BodyText: A.", "BodyText: B."]);
    holds(file.style("Standard"), &["<w:rFonts w:ascii=\"Garamond\"/><w:sz w:val=\"28\"/>"]);
    // What it lacks follows its own text.
    holds(file.style("BodyText"), &["<w:basedOn w:val=\"Standard\"/>"]);
    assert!(
        !file.part("styles").contains("Arial") && file.style("FootnoteText").contains("<w:sz w:val=\"24\"/>")
    );
    holds(file.part("document"), &["w:w=\"8000\"", "<w:lnNumType", "<w:headerReference", "cx=\"3810000\""]);
    holds(file.part("header1"), &["Pier Press"]);
    assert_eq!(
        [&file.parts["word/media/logo.png"], &file.parts["word/media/_logo.png"]],
        [&png(3, 3), &png(2000, 100)]
    );
    assert_eq!(file.each("numbering", "num", |it| value(it, "num", "numId")), ["7", "8"]);
    assert!(
        file.part("settings").contains("mirrorMargins") && !file.part("settings").contains("updateFields")
    );
    assert!(!file.part("document").contains("Sample text"));
}

#[test]
fn one_that_was_made_for_pandoc_has_its_own_names_used() {
    let names = ["First Paragraph", "Body Text", "Block Text", "Compact"];
    let file = docx_in(beside(TEXT, zipped(&house(&names))), FLAG);
    assert_eq!(
        file.paragraphs()[1..5],
        ["First-Paragraph: A.", "Body-Text: B.", "Block-Text: Said.", "Compact: Item"]
    );
}

#[test]
fn an_export_can_be_the_reference_for_the_next_whose_head_is_then_its_own() {
    for (theme, head) in [("book", "Neaps"), ("plain", "Neaps"), ("manuscript", "Birch / Neaps / 1")] {
        let first =
            docx(&format!("Title: Tides\nAuthor: Ada Alder\nRecto Theme: {theme}\n\n# One\n\n1. A\n"));
        let second =
            docx_in(beside("Title: Neaps\nAuthor: Bo Birch\n\nNo heading.", first.bytes.clone()), FLAG);
        assert_eq!(first.part("styles"), second.part("styles"));
        assert!(second.each("header1", "p", words) == [head] && !second.part("header1").contains("STYLEREF"));
    }
}

#[test]
fn its_numbered_headings_are_followed_by_references_and_left_out_where_the_text_says() {
    let text = "# Preface {-}\n\n# One {#sec:a}\n\nSee @sec:a.\n";
    let file = docx_in(beside(text, zipped(&house(&[]))), FLAG);
    assert_eq!(file.each("document", "p", |it| value(it, "numId", "val")), ["0", "", ""]);
    holds(file.part("document"), &["REF sec_a \\r"]);
}

#[test]
fn the_metadata_can_name_it_unless_the_text_is_a_strangers() {
    for key in ["Reference Doc: house.docx\n\n", "---\nreference-doc: house.docx\n---\n\n"] {
        let files = beside(&format!("{key}{TEXT}"), zipped(&house(&[])));
        holds(docx_in(&files, &[]).part("header1"), &["Pier Press"]);
        let safe = docx_in(&files, &["--safe"]);
        assert!(!safe.part("header1").contains("Pier Press") && safe.warnings.contains("to be safe"));
        holds(docx_in(&files, &["--safe", FLAG[0], FLAG[1]]).part("header1"), &["Pier Press"]);
        holds(&errors(&export_in(&files, &["a.md", "-o", "house.docx"], "")), &["made from that file"]);
    }
}

#[test]
fn a_damaged_or_oversized_one_is_refused_with_the_cause() {
    let with = |name: &str, bytes: Vec<u8>| {
        let mut parts = house(&[]);
        parts.iter_mut().find(|(own, _)| *own == name).unwrap().1 = bytes;
        zipped(&parts)
    };
    let whole = zipped(&house(&[]));
    // Its last entry says that it is 512 MiB.
    let mut huge = whole.clone();
    let size = huge.windows(4).rposition(|sign| sign == b"PK\x01\x02").unwrap() + 24;
    huge[size..size + 4].copy_from_slice(&(512_u32 << 20).to_le_bytes());
    for (bytes, cause) in [
        (b"Plain text".to_vec(), "it is no Word document"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1".to_vec(), "an old .doc file"),
        (zipped(&[("mimetype", Vec::new())]), "it is no Word document"),
        (whole[..whole.len() / 2].to_vec(), "it is damaged"),
        (with("word/styles.xml", "<a><b></a>".into()), "damaged (word/styles.xml"),
        (with("word/header1.xml", "<a>".into()), "damaged (word/header1.xml"),
        (with("word/styles.xml", "<a>".repeat(100_000).into()), "limit"),
        (with("word/_rels/header1.xml.rels", ties(&[("image", "../../secret.png")])), "lies outside it"),
        (
            with("word/_rels/header1.xml.rels", ties(&[("image", "media/no.png")])),
            "word/media/no.png is missing",
        ),
        (huge, "larger than the limit of 256 MiB"),
    ] {
        let files = beside(TEXT, bytes);
        fs::write(files.path().join("out.docx"), "old").unwrap();
        let output = export_in(&files, &["a.md", "-o", "out.docx", FLAG[0], FLAG[1]], "");
        holds(&errors(&output), &["the reference document house.docx", cause]);
        assert_eq!(
            (output.status.code(), fs::read(files.path().join("out.docx")).unwrap()),
            (Some(1), b"old".into())
        );
    }
    let files = beside(TEXT, whole);
    holds(&errors(&export_in(&files, &["a.md", "-o", "o.docx", FLAG[0], "no.docx"], "")), &["no such file"]);
}
