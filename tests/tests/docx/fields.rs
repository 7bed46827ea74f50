//! Contents, captions, cross-references, citations and equations.

use recto_tests::folder;

use crate::{Docx, PANDOC, docx, docx_in, docx_with, holds, value, words};

fn codes(file: &Docx) -> Vec<String> {
    file.each("document", "instrText", |it| it.text().unwrap().trim().replace(" \\* MERGEFORMAT", ""))
}

/// Every link and field within the document leads to a bookmark, and nothing asks for an update.
#[track_caller]
fn assert_is_settled(file: &Docx) {
    let bookmarks = file.each("document", "bookmarkStart", |it| value(it, "bookmarkStart", "name"));
    let named = codes(file)
        .into_iter()
        .filter_map(|code| Some(code.strip_prefix("REF ")?.split(' ').next()?.to_owned()));
    for name in
        file.each("document", "hyperlink", |it| value(it, "hyperlink", "anchor")).into_iter().chain(named)
    {
        assert!(name.is_empty() || bookmarks.contains(&name), "no {name} among {bookmarks:?}");
    }
    assert!(!file.part("settings").contains("updateFields") && !file.part("document").contains("w:dirty"));
}

#[test]
fn the_contents_are_filled_in_and_every_link_can_be_followed() {
    let long = "A heading that is far longer than a bookmark's name";
    let file = docx(&format!(
        "{{{{TOC}}}}\n\n# Café[^n] {{>>fix<<}} [café]\n\n## {long}\n\n# {long} too\n\n[Up](#caf%C3%A9) [web](http://a.b/?c=1&d)\n\n[^n]: N.\n"
    ));
    assert_eq!(file.paragraphs()[..2], ["TOCHeading: Contents", "TOC1: Café "]);
    assert!(
        file.paragraphs()[2].starts_with("TOC2: A heading") && codes(&file) == ["TOC \\o \"1-6\" \\h \\z"]
    );
    let anchors = file.each("document", "hyperlink", |it| value(it, "hyperlink", "anchor"));
    assert!(
        anchors[1] != anchors[2] && anchors.iter().all(|name| name.len() <= 40) && anchors[0] == anchors[3]
    );
    assert_eq!(file.each("document", "footnoteReference", |_| ()).len(), 1);
    holds(file.text("word/_rels/document.xml.rels"), &["\"http://a.b/?c=1&amp;d\""]);
    assert_is_settled(&file);
}

const PAPER: &str = "---\nlof: true\nnumber-sections: true\n---\n\n# One\n\nSee @fig:p, @tbl:t, @sec:s, @eq:e and @lst:c.\n\n\
    ![Pier](p.png){#fig:p}\n\n## Two {#sec:s}\n\n|a|\n|-|\n|b|\n\n: Tides {#tbl:t}\n\n$$x$$ {#eq:e}\n\n\
    ```{#lst:c .c caption=Code}\nx\n```\n\n# Thanks {-}\n";

#[test]
fn caption_numbers_and_cross_references_are_fields_with_their_results() {
    let file = docx_with(PAPER, PANDOC);
    assert_eq!(
        codes(&file),
        [
            "TOC \\h \\z \\c \"Figure\"",
            "REF _Ref_Figure_1 \\h",
            "REF _Ref_Table_1 \\h",
            "REF _Ref_Section_1_1 \\r \\h",
            "REF _Ref_Equation_1 \\h",
            "REF _Ref_Listing_1 \\h",
            "SEQ Figure \\* ARABIC",
            "SEQ Table \\* ARABIC",
            "SEQ Equation \\* ARABIC",
            "SEQ Listing \\* ARABIC"
        ]
    );
    let expected = [
        "See Figure 1, Table 1, Section 1.1, Equation 1 and Listing 1.",
        "Table 1. Tides",
        "NumberedFormula: x(1)",
    ];
    holds(&file.paragraphs().join("\n"), &expected);
    assert_is_settled(&file);
    assert_is_settled(&docx_with(&PAPER.replace("number-sections: true", ""), PANDOC));
    assert_eq!(
        codes(&docx("![Pier](p.png id=p)\n\n[](#p)")),
        ["SEQ Figure \\* ARABIC", "REF _Ref_Figure_1 \\h"]
    );
}

#[test]
fn word_counts_the_sections_wherever_it_would_count_alike() {
    let file =
        docx_with("# A\n\n### Skips\n\n## B\n\n# C {-}\n\n\\appendix\n\n# D\n", &["-d", "pandoc", "-N"]);
    let lists = file.each("document", "p", |it| format!("{}|{}", words(it), value(it, "numId", "val")));
    assert_eq!(lists, ["A|", "1.0.1 Skips|0", "B|", "C|0", "D|2"]);
    holds(file.style("Heading2"), &["<w:ilvl w:val=\"1\"/><w:numId w:val=\"1\"/>"]);
    holds(file.part("numbering"), &["\"%1.%2\"", "upperLetter"]);
}

#[test]
fn an_authors_words_reach_no_field_code() {
    let text = "---\ntitle: '\" \\* INCLUDETEXT \"x'\ntoc: true\n---\n\n# \" DDE x {#a\"b}\n\n\
        [a](#\"%20DDE%20x) $$x \\tag{\" DDE x}\\label{e}$$ \\eqref{e} [b](<http://a.b/\" \\o DDE>)\n";
    let file = docx_with(text, PANDOC);
    let all =
        [codes(&file), file.each("header1", "fldSimple", |it| value(it, "fldSimple", "instr"))].concat();
    assert_eq!(
        all,
        ["TOC \\o \"1-3\" \\h \\z", "REF _Ref_Equation___DDE_x \\h", " STYLEREF 1 "][..all.len()]
    );
}

#[test]
fn citations_and_their_list_are_in_their_style() {
    let works = "@book{a, author={Alder, Ada}, title={Tides}, year=2001, publisher={Pier}}";
    let files = folder(&[("w.bib", works), ("a.md", "---\nbibliography: w.bib\n---\n\nLow [@a].\n")]);
    let file = docx_in(files, &["--csl", "apa"]);
    assert_eq!(
        file.paragraphs(),
        ["BodyText: Low (Alder, 2001).", "Bibliography: Alder, A. (2001). Tides. Pier."]
    );
    assert_is_settled(&file);
    let numbered = docx("Low[p. 4][#a].\n\n[#a]: Ada Alder. *Tides*.\n");
    assert_eq!(
        numbered.paragraphs(),
        ["BodyText: Low [1, p. 4].", "Heading1: References", "Bibliography: Ada Alder. Tides."]
    );
    assert_is_settled(&numbered);
}

/// An equation's elements and words, without their properties.
fn shape(tex: &str) -> String {
    fn outline(node: roxmltree::Node) -> String {
        let parts = node.children().filter(|it| !it.tag_name().name().ends_with("Pr"));
        match node.tag_name().name() {
            "r" => words(node),
            "e" | "oMath" => parts.map(outline).collect::<Vec<_>>().join(" "),
            name => format!("{name}({})", parts.map(outline).collect::<Vec<_>>().join(" ")),
        }
    }
    docx_with(&format!("$${tex}$$"), PANDOC).each("document", "oMath", outline).concat()
}

#[test]
fn formulas_are_equations_that_can_be_edited() {
    for (tex, expected) in [
        (r"\frac{a}{b^2}", "f(num(a) den(sSup(b sup(2))))"),
        (r"\begin{pmatrix} a & b \\ c & d \end{pmatrix}", "d(m(mr(a b) mr(c d)))"),
        (r"\sum_{i}^{n} a x + c", "nary(sub(i) sup(n) a x) + c"),
        (r"(a + b)^2 = \sqrt[3]{x}", "sSup(d(a + b) sup(2)) = rad(deg(3) x)"),
        (r"\lim_{n} \sin x", "func(fName(limLow(lim lim(n))) func(fName(sin) x))"),
        (r"\min \Big\{ x \Big\}", "func(fName(min) d(x))"),
        (r"\hat{x} \overline{y} \boxed{z}", "acc(x) bar(y) borderBox(z)"),
    ] {
        assert_eq!(shape(tex), expected);
    }
    let file = docx_with("In $a$ line, $$b$$ and $\\nosuch$.", PANDOC);
    assert_eq!(file.paragraphs(), ["BodyText: In a line, ", "Formula: b", "BodyText: and \\nosuch."]);
    assert!(
        file.each("document", "oMathPara", words) == ["b"] && file.warnings.contains("left as its source")
    );
}
