//! Prose that looks like markup, and layout that the author asks for.

use recto_parser::{Dialect, Options, RawHtml, Source};

use crate::outline::{outline_in, outline_of, outline_with, parse};

fn typeset(text: &str) -> String {
    outline_with(text, |options| (options.typeset, options.html) = (true, RawHtml::Interpret))
}

#[test]
fn an_opening_line_with_a_colon_is_shown_and_can_still_be_asked_for() {
    for line in [
        "Chapter 1: The Harbour",
        "Meeting at 10:30",
        "Note: draft",
        "Anna: Hello\nBen: Hi",
        "Date: Monday\nPresent: Al\nWe met at noon.",
        "Language: a tool of thought",
    ] {
        assert_eq!(typeset(&format!("{line}\n\nMore.")), format!("{line} ¶ More."));
    }
    assert_eq!(outline_of("Chapter 1: The Harbour\n\nMore."), "Chapter 1: The Harbour ¶ More.");
    assert_eq!(parse("Chapter 1: The Harbour\n\nMore.").metadata().get("chapter 1"), Some("The Harbour"));
}

#[test]
fn a_known_key_or_a_variable_still_makes_metadata() {
    assert_eq!(
        [
            "Status: draft\nTitle: T\n\nText",
            "Ship: Text\n\n[%ship]",
            "lang: de\n\nText",
            "Author: Ann of Acme and Sons Inc.\n\nText"
        ]
        .map(typeset),
        ["Text"; 4]
    );
}

#[test]
fn a_word_in_angle_brackets_is_text() {
    for text in [
        "It returns List<String>.",
        "Put <user-name> first.",
        "Vec<U> and Box<P>",
        "<name of file>",
        "<title> is the <input>, <script> or <a file>",
        "End with </wrap>.",
        "Press <Del>, or take <U> for <S>",
    ] {
        assert_eq!(typeset(text), text);
    }
    assert_eq!(
        typeset("<table><tr><td>List<Object> or <id></table>"),
        "table(body(row((List<Object> or <id>))))"
    );
}

#[test]
fn an_end_tag_in_code_is_no_partner() {
    assert_eq!(typeset("Put <name> here, and `</name>`"), "Put <name> here, and code(</name>)");
}

#[test]
fn a_tag_with_a_partner_a_value_or_no_need_of_an_end_is_markup() {
    assert_eq!(typeset("<x-y>a</x-y> <z k=v>b<Icon/><BR>c <b>d"), "a bbreak()c strong(d)");
    assert_eq!(typeset("<Tabs>\n\nText\n\n</Tabs>"), "Text");
    assert_eq!(outline_of("List<String>"), "Listhtml(<String>)");
}

#[test]
fn a_tilde_between_numbers_is_a_range() {
    for text in ["18~22°C by day and 9~12°C by night", "9am~5pm", "18~22度,9~12度"] {
        assert_eq!([outline_of(text), outline_in(Dialect::Gfm, text)], [text; 2]);
    }
    assert_eq!([typeset("3~5 days"), outline_of("3~5")], ["3~5 days", "3sub(5)"]);
    assert_eq!(outline_of("C~6~H~12~ 101~2~ x~1"), "Csub(6)Hsub(12) 101sub(2) xsub(1)");
}

#[test]
fn a_stray_nul_or_a_cut_character_is_no_evidence_of_another_encoding() {
    let read = |bytes: &[u8]| Source::from_reader(bytes, &Options::default()).unwrap().text().to_owned();
    for text in ["Hello \0world\n\n", "a\0", "The tide, \0 at six.", "潮汐 \0表\n"] {
        assert_eq!(read(text.as_bytes()), text.replace('\0', "\u{fffd}"));
    }
    assert_eq!(read(b"It turns\xe2\x80"), "It turns\u{fffd}");
    assert_eq!([read(b"It costs \xa35"), read(b"na\xefve 5 \xb5m")], ["It costs £5", "naïve 5 µm"]);
    for text in ["Hi", "Прилив и отлив\n", "潮汐表\n", "ज्वार भाटा\n"] {
        assert_eq!(read(&Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes))), text);
    }
}

#[test]
fn a_page_break_is_asked_for_in_tex_or_by_a_style() {
    assert_eq!(typeset("a\n\\newpage\nb \\newpage"), "a page() b \\newpage");
    assert_eq!(typeset("<div style=\"page-break-after: always\"></div>"), "div() page()");
    assert_eq!(
        typeset("<div style='break-after:page'><div>\n\na\n\n</div>b</div>c"),
        "div(div(a) b) page() c"
    );
    assert_eq!(typeset("<h2 style='page-break-before:always!important'>a</h2>"), "page() h2#a(a)");
    assert_eq!(typeset("<p style='page-break-after: avoid'>a</p>"), "a");
    assert_eq!(outline_of("\\newpage"), "\\newpage");
}

#[test]
fn authors_keep_their_own_affiliations_however_yaml_gives_them() {
    for yaml in [
        "author:\n- name: Ann Alder\n  affiliation: Harbour\n  email: a@b.test\n- name: Bo Birch\n  affiliation: [Pier, Harbour]",
        "authors:\n- {name: {given: Ann, family: Alder}, affiliation: 1}\n- {name: Bo Birch, affiliation: '2, 1'}\naffiliations:\n- {name: Harbour, index: 1}\n- {name: Pier, index: 2}",
        "author:\n- Ann Alder: {institute: h}\n- Bo Birch: {institute: [p, h]}\ninstitute:\n- h: Harbour\n- p: Pier",
    ] {
        let document = parse(&format!("---\n{yaml}\n---\n"));
        let authors = document
            .metadata()
            .affiliated_authors()
            .iter()
            .map(|it| format!("{}: {}", it.name, it.affiliations.join("+")));
        assert_eq!(Vec::from_iter(authors), ["Ann Alder: Harbour", "Bo Birch: Pier+Harbour"]);
        assert_eq!(document.metadata().author_entry().unwrap().value, "Ann Alder, Bo Birch");
    }
}

#[test]
fn a_repeated_id_is_made_unique() {
    let document = parse("![a](a.png id=x) ![b](b.png id=x) [c](c id=x)");
    assert_eq!(Vec::from_iter(document.links().filter_map(|link| link.attribute("id"))), ["x", "x-1", "x-2"]);
}
