//! OpenDocument text: `.odt` and `.fodt`.

use std::fs;
use std::process::Command;

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{data, errors, every_construct, export_in, folder, png, recto, run, unzip};

/// The bytes and the warnings, for a text beside a picture `wide.png` of 1200×800 pixels.
fn export_as(format: &str, text: &str) -> (Vec<u8>, String) {
    let folder = folder(&[("wide.png", png(1200, 800)), ("text.md", text.into())]);
    let output = export_in(&folder, &["-t", format, "text.md"], "");
    let warnings = errors(&output);
    assert!(output.status.success(), "{warnings}");
    (output.stdout, warnings)
}

fn part(text: &str, name: &str) -> String {
    String::from_utf8(unzip(export_as("odt", text).0).remove(name).unwrap()).unwrap()
}

fn content(text: &str) -> String {
    part(text, "content.xml")
}

fn flat(text: &str) -> String {
    String::from_utf8(export_as("fodt", text).0).unwrap()
}

/// What stands between the first `start` and the next `end`.
#[track_caller]
fn between<'x>(xml: &'x str, start: &str, end: &str) -> &'x str {
    let (_, rest) = xml.split_once(start).unwrap_or_else(|| panic!("no {start} in {xml}"));
    rest.split_once(end).unwrap_or_else(|| panic!("no {end} in {rest}")).0
}

#[track_caller]
fn assert_in_order(xml: &str, pieces: &[&str]) {
    let mut rest = xml;
    for piece in pieces {
        rest = rest.split_once(piece).unwrap_or_else(|| panic!("no {piece} in {rest}")).1;
    }
}

#[test]
fn emphasis_is_italic_and_strong_is_bold_in_both_forms() {
    let text = "*gently*, **never**";
    for (body, styles) in [(content(text), part(text, "styles.xml")), (flat(text), flat(text))] {
        assert_in_order(&body, &["\"Emphasis\">gently<", "\"Strong_20_Emphasis\">never<"]);
        assert!(between(&styles, "style:name=\"Emphasis\"", "</style:style>").contains("italic"));
        assert!(between(&styles, "style:name=\"Strong_20_Emphasis\"", "</style:style>").contains("bold"));
    }
}

#[test]
fn an_inner_span_keeps_the_look_of_the_outer() {
    assert!(between(&content("***both***"), "parent-style-name=\"Emphasis\"", "</").contains("bold"));
}

#[test]
fn a_large_picture_keeps_its_shape_and_fits_the_text() {
    let text = "![The pier](wide.png)";
    let xml = content(text);
    assert_in_order(&xml, &["width=\"453.00pt\" svg:height=\"302.00pt\"", ">1</text:sequence>", "The pier"]);
    assert_eq!(unzip(export_as("odt", text).0)[between(&xml, "xlink:href=\"", "\"")], png(1200, 800));
    assert!(flat(text).contains("<office:binary-data>iVBOR"));
}

#[test]
fn a_missing_picture_is_a_placeholder_and_a_warning() {
    let text = "See ![the pier](gone.png).";
    assert!(between(&content(text), "\"Placeholder\">", "<").contains("the pier"));
    assert!(export_as("odt", text).1.contains("gone.png"));
}

#[test]
fn styles_in_the_header_join_or_replace_ours() {
    let text = "ODF Header: <office:styles><style:style style:name=\"Aside\" style:family=\"paragraph\"/>\
                <style:style style:name=\"Quotations\" style:family=\"paragraph\"/></office:styles>\n\na";
    let styles = part(text, "styles.xml");
    for once in
        ["<office:styles>", "style:name=\"Aside\"", "style:name=\"Quotations\"", "style:name=\"Title\""]
    {
        assert_eq!(styles.matches(once).count(), 1, "{once}");
    }
    assert_eq!(export_as("odt", text).1, "");
}

#[test]
fn any_other_header_is_left_out_with_a_warning() {
    for header in ["stray words", "<office:styles><stray>", "<text:p>stray</text:p>", "<stray:style/>"] {
        let (bytes, warnings) = export_as("fodt", &format!("ODF Header: {header}\n\na"));
        assert!(!String::from_utf8(bytes).unwrap().contains("stray"), "{header}");
        assert!(warnings.contains("ODF Header"), "{header}");
    }
}

#[test]
fn a_second_use_of_a_footnote_refers_to_the_first() {
    let xml = content("a[^n] b[^n]\n\n[^n]: Once.");
    assert_in_order(&xml, &["<text:note text:id=\"note1\"", "Once.", " b", "text:ref-name=\"note1\">1<"]);
    assert_eq!(xml.matches("Once.").count(), 1);
}

#[test]
fn a_footnote_in_a_footnote_follows_it() {
    let xml = content("a[^n]\n\n[^n]: Outer[^m]\n\n[^m]: Inner[^n]");
    assert_in_order(&xml, &["Outer", "ref-name=\"note2\"", "</text:note>", "Inner", "ref-name=\"note1\""]);
}

#[test]
fn a_list_counts_on_after_a_table_in_an_item() {
    let xml = content("3. a\n\n    | b | c |\n    |---|---|\n    | d | e |\n\n    more\n\n4. f");
    let pieces =
        ["start-value=\"3\"", "</text:list>", "<table:table ", "<text:list-header>", "start-value=\"4\""];
    assert_in_order(&xml, &pieces);
}

#[test]
fn a_task_has_a_box_for_a_bullet() {
    assert_in_order(&content("- [ ] a\n- [x] b"), &["override=\"Tasks\"", "override=\"Done\""]);
}

#[test]
fn a_table_repeats_its_head_and_covers_what_a_cell_spans() {
    let xml = content("| a | b |\n|---|---|\n| wide ||\n");
    assert_in_order(&xml, &[">b<", "</table:table-header-rows>", "columns-spanned=\"2\"", "<table:covered"]);
    let xml = content("<table><tr><td rowspan=2>a<td>b<tr><td>c</table>");
    assert_in_order(&xml, &["rows-spanned=\"2\"", "</table:table-row>", "<table:covered", ">c<"]);
}

#[test]
fn columns_are_as_wide_as_their_text_needs() {
    let xml = content(&format!("| a | b |\n|---|---|\n| 1 | {} |\n", "word ".repeat(60)));
    let widths =
        xml.split("column-width=\"").skip(1).map(|rest| rest.split("pt").next().unwrap().parse().unwrap());
    let widths: Vec<f32> = widths.collect();
    assert!(widths[0] < 30.0 && (widths[0] + widths[1] - 453.0).abs() < 0.2, "{widths:?}");
}

#[test]
fn each_contents_entry_reaches_its_own_heading() {
    let xml = content("{{TOC}}\n\n## Method\n\n## Method");
    let pieces =
        ["\"#method\"", "\"#method-1\"", "</text:index-body>", "name=\"method\"", "name=\"method-1\""];
    assert_in_order(&xml, &pieces);
}

#[test]
fn a_formula_is_an_object() {
    assert!(part("$x^2$", "Formula1/content.xml").contains("<msup>"));
    assert!(part("$x^2$", "META-INF/manifest.xml").contains("opendocument.formula"));
    assert!(flat("$x^2$").contains("<draw:object><math"));
}

#[test]
fn a_formula_is_annotated_so_that_libreoffice_can_set_it() {
    let star_math =
        |tex: &str| between(&flat(&format!("$${tex}$$")), "StarMath 5.0\">", "<").replace("&quot;", "'");
    assert_eq!(star_math("= 1 +"), "{{} = '1' + {}}");
    assert_eq!(star_math(r"\sum_1^2"), "{{sum csub '1' csup '2' {}} }");
    assert_eq!(star_math(r"\left(1\right."), "{{left ( {'1' } right none} }");
}

#[test]
fn critic_markup_is_tracked() {
    let xml = content("a {~~old~>new~~}{>>why?<<}");
    assert!(between(&xml, "<text:deletion>", "</text:deletion>").contains("old"));
    assert!(between(&xml, "<text:change-start", "<text:change-end").contains("new"));
    assert!(between(&xml, "<office:annotation>", "</office:annotation>").contains("why?"));
}

#[test]
fn code_keeps_its_spaces_and_is_coloured_by_name() {
    assert!(
        content("```\na  <\n b\tc\n```")
            .contains("a<text:s text:c=\"2\"/>&lt;<text:line-break/><text:s/>b<text:tab/>c")
    );
    assert!(content("```rust\nfn a() {}\n```").contains("\"Code_20_keyword\">fn<"));
}

#[test]
fn metadata_gives_properties_a_title_block_and_the_language() {
    let xml = flat("Title: A & B\nAuthor: C\nLanguage: de-AT\n\n# A & B\n\nd");
    let pieces = ["<dc:title>A &amp; B<", "fo:language=\"de\" fo:country=\"AT\"", "\"Author\">C<"];
    assert_in_order(&xml, &pieces);
    assert!(!xml.contains("<text:h "));
}

#[test]
fn a_relative_link_leaves_the_package() {
    assert!(content("[a](b.pdf)").contains("href=\"../b.pdf\""));
    assert!(flat("[a](b.pdf)").contains("href=\"b.pdf\""));
}

#[test]
fn raw_source_passes_unless_it_breaks_the_file() {
    assert!(
        content("`<text:span>`{=odt}a`</text:span>`{=odt}`b`{=html}").contains("<text:span>a</text:span></")
    );
    let (bytes, warnings) = export_as("fodt", "a `<unclosed>`{=odt}");
    assert!(!String::from_utf8(bytes).unwrap().contains("unclosed") && warnings.contains("well-formed"));
    let (_, warnings) = export_as("fodt", "`<text:s/>`{=odt}\n\n`<q:s/>`{=opendocument}");
    assert!(warnings.contains(":3:1: warning") && warnings.contains("unknown prefix"), "{warnings}");
    let deep = format!("`{}{}`{{=odt}}", "<text:span>".repeat(300), "</text:span>".repeat(300));
    assert!(export_as("fodt", &deep).1.contains("nested beyond the limit"));
}

fn every_construct_as(format: &str) -> Vec<u8> {
    let mut command = recto();
    command.env("SOURCE_DATE_EPOCH", "1700000000").args(["export", "-t", format]).arg(every_construct());
    let output = run(&mut command, "");
    assert!(output.status.success());
    output.stdout
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    for format in ["odt", "fodt"] {
        assert!(every_construct_as(format) == every_construct_as(format), "{format}");
    }
}

#[test]
fn every_style_that_is_used_is_defined() {
    let xml = String::from_utf8(every_construct_as("fodt")).unwrap();
    for name in xml.split("style-name=\"").skip(1).filter_map(|rest| rest.split('"').next()) {
        assert!(xml.contains(&format!("style:name=\"{name}\"")), "{name}");
    }
}

#[test]
#[ignore = "needs jing, LibreOffice and the public suites"]
fn the_schema_and_libreoffice_accept_both_forms() {
    let files =
        [every_construct(), data("mmd6/guide/MMD_Users_Guide.md"), data("mmd6/suite/CriticMarkup.text")];
    assert_readers_accept(Format::Odt, &files);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("every.fodt");
    fs::write(&path, every_construct_as("fodt")).unwrap();
    let jing =
        run(Command::new("jing").arg("-i").arg(data("odf/OpenDocument-v1.3-schema.rng")).arg(path), "");
    assert!(jing.status.success(), "{}", String::from_utf8_lossy(&jing.stdout));
}

#[test]
fn a_title_with_an_apostrophe_is_not_repeated_by_its_heading() {
    assert_eq!(content("Title: Ann's tides\n\n# Ann's tides\n\nText").matches("s tides").count(), 1);
}
