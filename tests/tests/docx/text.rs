//! Styles, the page, lists, notes, tables, pictures and changes.

use std::collections::HashMap;

use recto_tests::{every_construct_at, folder, png};

use crate::{Docx, PANDOC, docx, docx_in, docx_with, holds, value, words};

#[test]
fn each_block_has_a_named_style_and_no_formatting_of_its_own() {
    let file = docx(
        "# One\n\nIt's *low* and **slack**, says `tide`.\n\n> Said.\n\n![Pier](p.png)\n\n```rust\nfn a() {}\n```\n\n\
         > [!TIP]\n> Wait.\n\nNeap\n: A low one.\n",
    );
    assert_eq!(
        file.paragraphs(),
        [
            "Heading1: One",
            "BodyText: It’s low and slack, says tide.",
            "Quote: Said.",
            "CaptionedFigure: ",
            "Caption: Figure 1. Pier",
            "SourceCode: fn a() {}",
            "CalloutTipTitle: Tip",
            "CalloutTip: Wait.",
            "DefinitionTerm: Neap",
            "Definition: A low one."
        ]
    );
    for properties in ["pPr", "rPr"] {
        assert!(
            file.each("document", properties, |it| it.children().count()).iter().all(|&count| count == 1)
        );
    }
    holds(
        file.part("document"),
        &["\"Emphasis\"", "\"Strong\"", "\"VerbatimChar\"", "\"KeywordTok\"", ">It’s <"],
    );
    holds(file.style("Heading1"), &["\"heading 1\"", "<w:outlineLvl w:val=\"0\"/>", "<w:keepNext/>"]);
}

#[test]
fn the_theme_sets_the_styles_and_the_page() {
    let theme = "version = 1\nbase = \"book\"\n[faces]\ntext = \"Lora\"\n[text]\nsize = 13\n[light]\naccent = \"#123456\"";
    let text = "Title: Tides\n\n# One\n\nA.\n\nB.\n\n# Two\n\nC.";
    let book = docx_in(folder(&[("own.toml", theme), ("a.md", text)]), &["--theme", "own.toml"]);
    holds(book.part("styles"), &["w:ascii=\"Lora\"", "<w:sz w:val=\"26\"/>", "123456"]);
    holds(book.style("Heading1"), &["<w:pageBreakBefore", "\"center\""]);
    assert_eq!(book.paragraphs()[2..4], ["BodyText: A.", "BodyTextFirstIndent: B."]);
    holds(book.part("document"), &["<w:pgSz w:w=\"8640\" w:h=\"12960\"/>", "<w:titlePg/>"]);
    holds(book.part("settings"), &["mirrorMargins", "evenAndOddHeaders"]);
    holds(
        &[book.part("header1"), book.part("header2"), book.part("footer1")].concat(),
        &["STYLEREF 1", "Tides", "PAGE"],
    );

    let typed = docx_with(&format!("Author: Ada Alder\n{text}"), &["--theme", "manuscript"]);
    assert_eq!(typed.paragraphs()[0], "Contact: Ada Alderabout 5 words");
    holds(typed.part("header1"), &["Alder / Tides / ", "PAGE"]);
    holds(docx("Paper Size: letter\n\nA.").part("document"), &["<w:pgSz w:w=\"12240\" w:h=\"15840\"/>"]);
}

#[test]
fn the_metadata_gives_the_properties_and_the_language() {
    let file =
        docx("Title: Ebbe & Flut\nAuthor: Ada\nKeywords: a, b\nLanguage: de-CH\nProject: Hafen\n\nText.");
    let core =
        ["<dc:title>Ebbe &amp; Flut<", "<dc:creator>Ada<", "<cp:keywords>a, b<", "<dc:language>de-CH<"];
    holds(file.text("docProps/core.xml"), &core);
    holds(file.text("docProps/custom.xml"), &["name=\"Project\"><vt:lpwstr>Hafen<"]);
    holds(file.part("styles"), &["<w:lang w:val=\"de-CH\""]);
    holds(docx_with("[la mer]{lang=fr}", PANDOC).part("document"), &["<w:lang w:val=\"fr\"/>"]);
}

#[test]
fn text_that_runs_from_the_right_is_marked_so() {
    let file = docx("שלום **עולם** and tide, ועוד.\n\n潮汐 прилив ⇒ ≈ 🎉 `潮汐 🎉`");
    let has = |node: roxmltree::Node, name: &str| node.descendants().any(|it| it.has_tag_name(name));
    assert_eq!(file.each("document", "p", |it| has(it, "bidi")), [true, false]);
    let runs =
        file.each("document", "r", |it| format!("{}{}", if has(it, "rtl") { "<" } else { ">" }, words(it)));
    assert_eq!(runs, ["<שלום ", "<עולם", "< ", ">and tide", "<, ועוד.", ">潮汐 прилив ⇒ ≈ 🎉 ", ">潮汐 🎉"]);
}

/// The marker that Word would put before each paragraph that has one, after a dot for each level.
fn markers(file: &Docx) -> Vec<String> {
    let levels = file.each("numbering", "lvl", |level| {
        let key =
            (value(level.parent().unwrap(), "abstractNum", "abstractNumId"), value(level, "lvl", "ilvl"));
        (key, (value(level, "start", "val").parse::<u32>().unwrap(), value(level, "lvlText", "val")))
    });
    let (levels, mut counts) = (HashMap::<_, _>::from_iter(levels), HashMap::new());
    let items = file.each("document", "numPr", |it| (value(it, "numId", "val"), value(it, "ilvl", "val")));
    let marker = |key: (String, String)| {
        let ((start, text), depth) = (&levels[&key], key.1.parse::<usize>().unwrap());
        counts.retain(|(list, level): &(String, String), _| *list != key.0 || *level <= key.1);
        let count = *counts.entry(key).and_modify(|count| *count += 1).or_insert(*start);
        ".".repeat(depth) + &text.replace(&format!("%{}", depth + 1), &count.to_string())
    };
    items.into_iter().map(marker).collect()
}

#[test]
fn lists_restart_and_nest() {
    let lists = docx_with("1. a\n2. b\n\nText\n\n1. c\n2. d\n\nText\n\n5. e\n6. f\n", &["-d", "gfm"]);
    assert_eq!(markers(&lists), ["1.", "2.", "1.", "2.", "5.", "6."]);
    let nested = docx_with(
        "1. a\n   1. b\n   2. c\n      - d\n2. e\n   1. f\n\n   More.\n\n- [x] g\n- [ ] h\n",
        &["-d", "gfm"],
    );
    assert_eq!(markers(&nested), ["1.", ".1.", ".2.", "..▪", "2.", ".1.", "☒", "☐"]);
    assert!(nested.paragraphs().contains(&"ListContinue: More.".into()));
    holds(
        docx_with("(iv) a\n(v) b\n", PANDOC).part("numbering"),
        &["\"4\"/><w:numFmt w:val=\"lowerRoman\"/><w:lvlText w:val=\"(%1)\""],
    );
}

#[test]
fn a_comma_parts_note_marks_that_stand_side_by_side() {
    let file = docx("Low[^a][^b] and high[^c] tide.\n\n[^a]: A\n\n[^b]: B\n\n[^c]: C\n");
    assert_eq!(file.paragraphs(), ["BodyText: Low, and high tide."]);
}

#[test]
fn a_footnote_is_a_real_one_and_holds_links_and_pictures() {
    let file = docx("A[^a] B[^b] again[^a].\n\n[^a]: See [it](http://a.b/c) ![](p.png)\n\n[^b]: Two.\n");
    assert_eq!(
        file.each("document", "footnoteReference", |it| value(it, "footnoteReference", "id")),
        ["1", "2"]
    );
    assert_eq!(file.each("footnotes", "footnote", words)[2..], [" See it ", " Two."]);
    holds(
        file.text("word/_rels/footnotes.xml.rels"),
        &["\"http://a.b/c\" TargetMode=\"External\"", "media/p.png"],
    );
    holds(file.part("document"), &["NOTEREF _Ref_Note_1 ", "w:name=\"_Ref_Note_1\""]);
}

#[test]
fn a_table_has_spans_fitted_widths_and_a_head_that_repeats() {
    let file = docx(
        "<table><thead><tr><th colspan=2>Both</th></tr></thead>\
         <tr><td rowspan=2>a</td><td>A much longer cell than that</td></tr><tr><td>c</td></tr></table>",
    );
    let cells = file.each("document", "tc", |it| {
        let merge =
            it.descendants().find(|it| it.has_tag_name("vMerge")).map(|it| value(it, "vMerge", "val"));
        (value(it, "gridSpan", "val"), merge)
    });
    let cells: Vec<_> = cells.iter().map(|(span, merge)| (span.as_str(), merge.as_deref())).collect();
    assert_eq!(cells, [("2", None), ("", Some("restart")), ("", None), ("", Some("")), ("", None)]);
    assert_eq!(file.part("document").matches("<w:tblHeader/>").count(), 1);
    let widths = file.each("document", "gridCol", |it| value(it, "gridCol", "w").parse::<u32>().unwrap());
    assert!(widths[0] * 4 < widths[1], "{widths:?}");
    holds(file.style("Table"), &["<w:tblBorders>", "firstRow"]);
}

#[test]
fn tables_stay_apart_and_one_that_word_cannot_hold_keeps_its_words() {
    let two = docx_with("|a|\n|-|\n\n|b|\n|-|\n", &["-d", "gfm"]);
    assert!(!two.part("document").contains("</w:tbl>\n<w:tbl>") && two.paragraphs().len() == 4);
    let wide = docx(&format!("{}|last|\n{}|\n", "|a".repeat(63), "|-".repeat(64)));
    assert!(wide.warnings.contains("limit is 63 columns") && wide.paragraphs()[0].ends_with("alast"));
}

#[test]
fn a_picture_has_its_description_and_size_and_a_drawing_has_pixels_too() {
    let file = docx_with(
        "A ![The \"pier\"](p.png){width=2in} ![](p.png) ![](d.svg) ![Gone](no.png)\n\n```mermaid\ngraph LR; A-->B\n```",
        PANDOC,
    );
    let sizes = file.each("document", "extent", |it| {
        ["cx", "cy"].map(|side| value(it, "extent", side).parse::<u32>().unwrap() / 12_700)
    });
    assert_eq!(sizes[..3], [[144, 96], [453, 302], [30, 15]]);
    assert_eq!(file.each("document", "docPr", |it| value(it, "docPr", "descr"))[0], "The “pier”");
    assert_eq!(file.parts["word/media/p.png"], png(1200, 800));
    assert_eq!(file.part("document").matches("<asvg:svgBlip").count(), 2);
    assert!(
        file.parts["word/media/d.png"].starts_with(b"\x89PNG")
            && file.text("word/media/d.svg").contains("<path")
    );
    assert!(file.warnings.contains("no.png") && file.paragraphs()[0].contains("Picture: Gone (no.png)"));
}

#[test]
fn a_page_break_starts_a_page() {
    let file = docx_with("A\n\n\\newpage\n\nB\n", PANDOC);
    assert_eq!(
        file.each("document", "pageBreakBefore", |it| words(it.parent().unwrap().parent().unwrap())),
        ["B"]
    );
}

#[test]
fn critic_markup_becomes_tracked_changes_and_comments() {
    let file = docx("It was {~~dark~>late~~}.{>>Which?<<} {==Here==}{>>Why?<<}\n\n{--All gone.--}\n\nEnd.");
    assert_eq!(file.each("document", "del", words), ["dark", "", "All gone."]);
    assert_eq!(file.each("document", "ins", words), ["late"]);
    assert_eq!(file.each("comments", "comment", words), ["Which?", "Why?"]);
    assert_eq!(
        file.each("document", "commentRangeStart", |it| words(it.next_sibling().unwrap())),
        ["", "Here"]
    );
    let accepted = docx_with("It was {~~dark~>late~~}.", &["--accept"]);
    assert!(
        accepted.paragraphs() == ["BodyText: It was late."] && !accepted.part("document").contains("<w:ins")
    );
}

#[test]
fn a_change_across_blocks_holds_the_ends_of_paragraphs_and_all_between() {
    let ends = |text: &str| {
        let end = |it: roxmltree::Node| {
            it.first_child()
                .unwrap()
                .descendants()
                .next_back()
                .unwrap()
                .tag_name()
                .name()
                .replace("pStyle", "")
        };
        docx(text).each("document", "p", |it| format!("{}|{}", words(it), end(it)))
    };
    assert_eq!(ends("One.{++\n\n++}Two."), ["One.|ins", "Two.|"]);
    assert_eq!(ends("a {--b\n\nc--}\n\nd"), ["a b|del", "c|", "d|"]);
    assert_eq!(ends("{--a\n\nb--}\n\nc"), ["a|del", "b|del", "c|"]);
    assert_eq!(ends("a {~~b\n\nc~>d\n\ne~~} f"), ["a b|del", "cd|ins", "e f|"]);
    let blocks = docx("{--\n\n```\nx\n```\n\n|a|\n|-|\n|b|\n\n--}\n\nKept.");
    assert_eq!(blocks.each("document", "t", words), ["Kept."]);
    assert_eq!(blocks.each("document", "trPr", |it| it.last_child().unwrap().has_tag_name("del")), [true; 2]);
}

#[test]
fn only_a_row_that_surely_fits_a_page_is_kept_whole() {
    let file = docx(&format!("|a|\n|-|\n|{}|\n", "L<br>".repeat(60)));
    assert_eq!(
        file.each("document", "trPr", |it| it.children().any(|it| it.has_tag_name("cantSplit"))),
        [true, false]
    );
    let tall_head = docx(&format!("|{}|\n|-|\n|a|\n", "L<br>".repeat(60)));
    assert!(!tall_head.part("document").contains("tblHeader"));
}

#[test]
fn an_address_that_no_reader_could_follow_is_only_words() {
    let text = "http://localhost:PORT/a [b](http://{host}/) [c](http://[::1]:80/é) [d](https://é.fr) [e](javascript:f) [g](h.pdf)";
    let file = docx_with(text, &["-d", "gfm"]);
    assert_eq!(file.each("document", "hyperlink", words), ["c", "d", "g"]);
    holds(file.text("word/_rels/document.xml.rels"), &["\"http://[::1]:80/%C3%A9\"", "\"https://é.fr\""]);
    assert_eq!(file.warnings.matches("is no host").count(), 1, "{}", file.warnings);
}

#[test]
fn an_author_can_name_a_style() {
    let file = docx_with("::: {custom-style=\"Pull & Quote\"}\nA [b]{custom-style=Strong}\n:::\n", PANDOC);
    assert_eq!(file.paragraphs(), ["PullQuote: A b"]);
    holds(file.style("PullQuote"), &["\"Pull &amp; Quote\"", "\"BodyText\""]);
    assert_eq!(file.part("styles").matches("<w:name w:val=\"Strong\"/>").count(), 1);
    assert_eq!(docx_with("::: {custom-style=Strong}\nA\n:::\n", PANDOC).paragraphs(), ["Strongparagraph: A"]);
}

#[test]
fn raw_source_passes_if_it_is_well_formed_and_never_from_a_stranger() {
    let block = |source: &str| format!("```{{=openxml}}\n{source}\n```\n\n");
    let good = block("<w:p><w:r><w:t>raw</w:t></w:r></w:p>") + "A`<w:r><w:t>run</w:t></w:r>`{=openxml}\n\n";
    let mixed = docx_with(&(good.clone() + &block("<w:p><w:r>") + &block("bare words")), PANDOC);
    assert_eq!(mixed.paragraphs(), [": raw", "BodyText: Arun"]);
    holds(
        &mixed.warnings,
        &["a.md:7:1: warning: raw openxml source is left out: it is not well-formed", "a.md:11:1"],
    );
    holds(&docx_with(&block("<w:p><q:r/></w:p>"), PANDOC).warnings, &["it uses the unknown prefix \"q:\""]);
    let split =
        docx_with(&(block("<w:sdt><w:sdtContent>") + "In.\n\n" + &block("</w:sdtContent></w:sdt>")), PANDOC);
    assert_eq!((split.each("document", "sdt", words), split.warnings.as_str()), (vec!["In.".to_owned()], ""));
    let safe = docx_with(&good, &["-d", "pandoc", "--safe"]);
    assert_eq!(safe.paragraphs()[0], "SourceCode: <w:p><w:r><w:t>raw</w:t></w:r></w:p>");
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let bytes = |seconds: &str| every_construct_at("docx", seconds);
    let first = bytes("1700000000");
    assert!(first.starts_with(b"PK") && first == bytes("1700000000") && first != bytes("1800000000"));
}
