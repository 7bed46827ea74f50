//! `recto export --standalone`: one page that needs no other file.

use recto_tests::{every_construct, export, export_in, folder, png, printed, recto, run};

fn body(flags: &[&str], text: &str) -> String {
    let page = export(&[&["--standalone"], flags].concat(), text);
    page.split_once("<main>\n").unwrap().1.rsplit_once("</main>").unwrap().0.into()
}

/// The page and the warnings, for `text` in a folder that has these files.
fn page_beside(files: &[(&str, &[u8])], text: &str) -> (String, String) {
    let folder = folder(files);
    printed(export_in(&folder, &["--standalone"], text))
}

#[test]
fn the_page_asks_for_nothing_and_is_the_same_each_time() {
    let page = || run(recto().args(["export", "--standalone"]).arg(every_construct()), "").stdout;
    let html = String::from_utf8(page()).unwrap();
    assert_eq!(html.as_bytes(), page());
    assert!(!["<script", "<link", "url(", "@import"].iter().any(|request| html.contains(request)));
    assert!(html.split(" src=\"").skip(1).all(|rest| rest.starts_with("data:image/")));
    assert!(html.contains("prefers-color-scheme: dark") && html.contains("@media print"));
}

#[test]
fn a_title_that_the_text_repeats_is_shown_once() {
    let page =
        export(&["--standalone"], "Title: Ann's <tides>\nAuthor: A & B\n\n# Ann's \\<tides\\> [top]\n\nText");
    assert_eq!(page.matches("<h1").count(), 1);
    assert!(page.contains(
        "<h1 class=\"title\" id=\"top\">Ann’s &lt;tides&gt;</h1>\n<p class=\"author\">A &amp; B</p>"
    ));
}

#[test]
fn pictures_are_embedded_in_raw_tags_too() {
    let text = "![A](a.png)\n\n<picture><source srcset='a.png 2x' media=all>\n\
        <IMG alt='x > y' SRC=a.png width=3></picture>\n\nIn <img src=\"a.png\"> line <!-- <img src=b.png> -->";
    let (page, warnings) = page_beside(&[("a.png", &png(2, 2))], text);
    assert_eq!(page.matches("=\"data:image/png;base64,").count(), 4);
    assert!(page.contains("\" alt=\"x &gt; y\" width=\"3\" /></picture>"));
    assert!(page.contains(" /> line <!-- <img src=b.png> -->"));
    assert_eq!(warnings, "");
}

#[test]
fn a_missing_or_remote_picture_is_a_placeholder_and_a_warning() {
    let (page, warnings) =
        page_beside(&[], "![Pier](pier.png) <img alt=Badge src=https://example.org/b.svg>");
    assert_eq!(page.matches("<span class=\"placeholder\">").count(), 2);
    assert!(!page.contains("<img") && page.contains("Pier") && page.contains("Badge"));
    assert_eq!(warnings.lines().count(), 2);
}

#[test]
fn math_is_mathml_and_code_is_coloured() {
    assert!(body(&[], "$x^2$").contains("<msup>"));
    assert_eq!(body(&[], "$\\frac{a<$"), "<p><code class=\"tex\">\\frac{a&lt;</code></p>\n");
    assert!(body(&[], "```rust\nfn a() {}\n```").contains("<span class=\"tok-keyword\">fn</span>"));
}

#[test]
fn headings_have_ids_in_every_dialect() {
    for dialect in ["multimarkdown", "markdown", "commonmark", "gfm"] {
        assert_eq!(body(&["-d", dialect], "# Tide"), "<h1 id=\"tide\">Tide</h1>\n");
    }
}

#[test]
fn each_contents_entry_reaches_its_own_heading() {
    let page = body(&[], "{{TOC:2}}\n\n# A\n## Method\n### Deep\n# B\n## Method");
    let list =
        "<ul>\n<li><a href=\"#method\">Method</a></li>\n<li><a href=\"#method-1\">Method</a></li>\n</ul>";
    assert!(page.contains(list) && page.contains("<h2 id=\"method-1\">"), "{page}");
    assert_eq!(body(&[], "{{TOC}}"), "");
}

#[test]
fn bibtex_citations_are_formatted() {
    let bib = b"@book{a, author = {Ann Alder and Bo Birch}, title = {Tides}, year = 2001}";
    let (page, _) = page_beside(&[("w.bib", bib)], "BibTeX: w\n\n[p. 4][#a;] agree.");
    assert!(page.contains("Alder and Birch\u{a0}<span class=\"citation\">[<a href=\"#cn:1\""));
    assert!(page.contains(">1</a>, p. 4]</span> agree."));
    assert!(
        page.contains("<h2>References</h2>") && page.contains("Ann Alder and Bo Birch (2001). <em>Tides.")
    );
}

#[test]
fn a_local_style_sheet_is_inlined_and_a_remote_one_linked() {
    let (page, _) = page_beside(&[("a.css", b"p::after { content: '</style>' }")], "CSS: a.css\n\nText");
    assert!(page.contains("<style>\np::after { content: '<\\/style>' }\n</style>"));
    assert!(!page.contains("prefers-color-scheme"));
    let (page, _) = page_beside(&[], "CSS: https://example.org/a.css\n\nText");
    assert!(page.contains("<link rel=\"stylesheet\" href=\"https://example.org/a.css\" />"));
    assert!(page_beside(&[], "CSS: gone.css\n\nText").1.contains("cannot read the style sheet \"gone.css\""));
}

#[test]
fn gfm_still_filters_tags() {
    assert!(body(&["-d", "gfm"], "a <script>b</script>").contains("&lt;script>"));
}
