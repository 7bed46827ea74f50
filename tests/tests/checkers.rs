//! That the checkers find the faults that they are there for.

use std::fs;

use recto_tests::checkers::leftovers::{Syntax, check_page};
use recto_tests::checkers::readers::{Format, assert_readers_accept, check_export};
use recto_tests::checkers::words::{check_kept, running_words};
use recto_tests::checkers::{Fault, html, tex};
use recto_tests::{export_in, folder, printed};

#[test]
fn html_may_be_spelled_and_laid_out_in_another_way() {
    let reference = "<ul>\n  <li> Ebb &amp;\n flow <img src=\"a\" alt=\"&#233;\" /></li>\n</ul>\n";
    assert_eq!(html::difference(reference, "<ul><li>Ebb &#38; flow <img alt=é src=a></li></ul>"), None);
}

#[test]
fn a_changed_word_is_shown_with_its_place() {
    let found = html::difference("<p>High tide</p>", "<p>High water</p>").unwrap();
    assert_eq!([found.before, found.expected, found.actual], ["<p>High ", "tide</p>", "water</p>"]);
}

#[test]
fn html_differs_by_a_tag_an_attribute_or_a_blank_that_is_drawn() {
    for (reference, export) in [
        ("<em>a</em>", "<strong>a</strong>"),
        ("<a href=\"a\">a</a>", "<a href=\"b\">a</a>"),
        ("<p id=\"a\">a</p>", "<p>a</p>"),
        ("<em>a</em> b", "<em>a</em>b"),
        ("a&nbsp;b", "a b"),
        ("<pre>a  b</pre>", "<pre>a b</pre>"),
        ("<!-- a -->", "<!-- b -->"),
        ("<p>a</p>", "<p>a</p><p>b</p>"),
        ("<p>a</p>", ""),
    ] {
        assert!(html::difference(reference, export).is_some(), "{reference} is taken for {export}");
    }
}

#[test]
fn only_an_id_that_the_reference_repeats_may_have_a_number_or_be_left_out() {
    let page = |[first, second, link]: [&str; 3]| format!("<hr id={first}><hr id={second}><a href=#{link}>");
    let differs = |ids| html::difference(&page(["a", "a", "a"]), &page(ids)).is_some();
    assert!(!differs(["a", "a-2", "a-2"]));
    assert_eq!(html::difference("<hr id=a><hr id=a>", "<hr id=a><hr>"), None);
    assert!(differs(["a-1", "a-2", "a"]) && differs(["a", "b", "a"]) && differs(["a", "a-2", "a-3"]));
}

#[test]
fn an_export_may_mark_more_uses_of_an_abbreviation_but_not_fewer() {
    let (plain, marked, wrong) =
        ("HW", "<abbr title=\"High water\">HW</abbr>", "<abbr title=\"Low\">HW</abbr>");
    let differs = |uses: [&str; 2]| html::difference(&format!("{plain} {marked}"), &uses.join(" ")).is_some();
    assert!(!differs([marked, marked]));
    assert!(differs([plain, plain]) && differs([marked, plain]) && differs([wrong, marked]));
}

#[test]
fn tex_differs_by_a_word_a_command_a_paragraph_or_a_label() {
    let reference = "\\emph{High tide}\\label{a}\n\nEbb\\label{a}\n";
    assert_eq!(tex::difference(reference, "\\emph{High\n  tide}\n\\label{a}\n\n\nEbb \\label{a-2}"), None);
    for (old, new) in [
        ("tide", "water"),
        ("High ", "High"),
        ("emph", "textbf"),
        ("\n\n", "\n"),
        ("{a}", "{a-1}"),
        ("Ebb", ""),
    ] {
        assert!(tex::difference(reference, &reference.replacen(old, new, 1)).is_some(), "{old:?} as {new:?}");
    }
}

#[test]
fn running_words_are_those_of_paragraphs_lists_and_tables() {
    let page = "<h1>Title</h1><p>The ﬁrst <em>Ebb</em> at https://example.org <span class=\"math\">sin</span></p>\
        <ul><li>neap<pre>code</pre></li></ul><div class=\"footnotes\"><p>note</p></div><td>cell</td>";
    assert_eq!(Vec::from_iter(running_words(page)), ["cell", "ebb", "first", "neap", "the"]);
}

#[test]
fn an_export_may_lose_one_word_in_twenty() {
    let words = Vec::from_iter(('a'..='t').map(|letter| format!("tide{letter}")));
    let wanted = words.iter().cloned().collect();
    assert_eq!(check_kept(&wanted, &words[1..].join(" ")), Ok(()));
    assert_eq!(check_kept(&wanted, &words[2..].join(" ")), Err(Fault::LostWords(words[..2].to_vec())));
}

#[test]
fn markup_is_left_over_in_prose_but_not_in_code() {
    for (syntax, typed) in [
        (Syntax::WikiLink, "See [[Pier|the pier]]."),
        (Syntax::Callout, "[!tip] Boots"),
        (Syntax::Comment, "a %%b%%"),
        (Syntax::Highlight, "==<em>High</em> tide=="),
        (Syntax::Citation, "So [see @alder, p. 4]."),
        (Syntax::Citation, "[@alder]"),
        (Syntax::CrossReference, "In @fig:pier"),
        (Syntax::Attributes, "Tides {#tides}"),
        (Syntax::Attributes, "{ width=50% }"),
        (Syntax::Admonition, "a<br>???+ note"),
        (Syntax::Tab, "=== “Linux”"),
        (Syntax::ColonFence, ":::"),
        (Syntax::ColonFence, "::: warning Mind the ebb.Now"),
        (Syntax::Shortcode, "Done :tada:"),
        (Syntax::TomlFence, "+++"),
        (Syntax::GridTable, "+—–+"),
        (Syntax::Tex, "See \\ref{pier}"),
        (Syntax::Import, "import Tabs from ‘tabs’"),
    ] {
        let found = check_page("", &format!("<p>{typed}</p>"));
        assert!(matches!(found, Err(Fault::Leftover(it, _)) if it == syntax), "{typed}: {found:?}");
        assert_eq!(check_page("", &format!("<p><code>{typed}</code></p>")), Ok(()));
    }
    assert_eq!(check_page("", "<p>[ann@example.org] a == b == c</p><p>::: tides.Table</p>"), Ok(()));
}

#[test]
fn a_page_must_have_the_words_that_its_source_means_to_show() {
    let source = "---\ntags: hidden words only\n---\n\nTides %%three private remarks%% [turn](some/other/place)\n\n\
        !!! note\n\n    Bring rubber boots\n\n<div>along</div>\n";
    assert_eq!(check_page(source, "<p>Tides turn</p><p>Bring rubber boots</p>along"), Ok(()));
    let lost = ["along", "boots", "bring", "rubber"].map(String::from).to_vec();
    assert_eq!(check_page(source, "<p>Tides turn</p>"), Err(Fault::LostWords(lost)));
}

#[test]
#[should_panic(expected = "there is no file to check")]
fn an_empty_list_of_files_does_not_pass() {
    assert_readers_accept(Format::Epub, &[]);
}

#[test]
#[ignore = "needs the public suites and the validators"]
fn each_validator_refuses_what_an_author_has_spoiled() {
    let raw = [
        ("html", "<tide/>"),
        ("odt", "<tide/>"),
        ("openxml", "<w:p><w:pPr><w:jc w:val=\"tide\"/></w:pPr></w:p>"),
        ("latex", "\\tide"),
    ]
    .map(|(format, source)| format!("```{{={format}}}\n{source}\n```\n"));
    let files = folder(&[("a.md", raw.join("\n"))]);
    for (format, validator) in [
        (Format::Epub, "java"),
        (Format::Odt, "jing"),
        (Format::Docx, "ooxml-validator"),
        (Format::Latex, "pdflatex"),
    ] {
        let found = check_export(format, &files.path().join("a.md"));
        assert!(matches!(&found, Err(Fault::Failed(it)) if it.program == validator), "{format:?}: {found:?}");
    }
}

#[test]
#[ignore = "needs TeX Live, poppler and qpdf"]
fn a_missing_glyph_missing_tags_and_a_word_at_the_edge_are_found() {
    let tex = "\\documentclass{article}\\begin{document}Tide \\char200\\end{document}";
    let text = format!("Paper Size: letter\n\n{}", "tide ".repeat(99));
    let files = folder(&[("a.tex", tex), ("b.md", &text)]);
    let path = |name| files.path().join(name);
    assert!(matches!(Format::Latex.read(&path("a.tex")), Err(Fault::MissingGlyph(_))));
    assert_eq!(Format::Pdf.read(&path("a.pdf")), Err(Fault::Untagged));

    // The paper is made narrower, with a number of the same length so that no offset changes.
    printed(export_in(&files, &["b.md", "-o", "b.pdf"], ""));
    let (mut pdf, whole) = (fs::read(path("b.pdf")).unwrap(), b"[0 0 612 792]");
    let at = pdf.windows(whole.len()).position(|it| it == whole).unwrap();
    pdf[at..at + whole.len()].copy_from_slice(b"[0 0 300 792]");
    fs::write(path("b.pdf"), pdf).unwrap();
    assert!(matches!(Format::Pdf.read(&path("b.pdf")), Err(Fault::OffThePaper { page: 1, .. })));
}
