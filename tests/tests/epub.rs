//! `recto export --to epub`.

use std::collections::BTreeMap;
use std::fs;

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{data, every_construct, export_in, folder, png, printed, recto, run, unzip};

/// What a careless author might write, none of which may make a book invalid.
const CARELESS: &str = r#"Title: Odd & <ends>
Author: Alder, Ann; Bo Birch
Date: last spring
UUID: not one
Language: en_GB

# Ünï 1 [1:a]

[dead](#nowhere) [file](other.md) [up](../x.html#y) [root](/a) [empty]() [js](javascript:go())
[space](<http://example.org/a b|c#d#e>) [host](http://exa_mple..org:port/) [bare](http://) [mail](mailto:)
[percent](https://example.org/100%?q=[1]) [own](#1:a) [odd](http://example.org "T" title=again foo=bar id=1:a)
[outer <a href="http://example.org">inner</a> note[^n] term [?ebb] cite [#w]](http://example.org)
![a[^lost]](a.png width=wide height=3em style="color:;float:left;background:url(x)" onclick=go id=x) again[^n]
`<b>`{=html}open`</b>`{=html} &#xFFFF; $\frac{$ $\text{a b} \overset{!}{=} \begin{matrix}1&2\end{matrix} \displaystyle \pmod 3$

<dl><dd>No term</dd><dt>No definition</dt></dl>

<table><tr><th><h2>Heading</h2></th></tr><tr></tr></table>

<summary>Alone</summary><ul>loose<li>item</ul><details><p id="x">One<summary>Late</summary></details>

#

### Skipped *level* [link](#x) ![pic](a.png)

[^n]: A note with a note[^m].

[^m]: - a list

[^lost]: Only in a description.

[?ebb]: Falling water.[^late]

[^late]: Only in the glossary.

[#w]: A work.
"#;

struct Book {
    files: BTreeMap<String, Vec<u8>>,
    warnings: String,
}

impl Book {
    fn of(text: &str) -> Self {
        Self::beside(&[], text)
    }

    fn beside(files: &[(&str, &[u8])], text: &str) -> Self {
        let folder = folder(files);
        let (_, warnings) = printed(export_in(&folder, &["-o", "book.epub"], text));
        Self { files: unzip(fs::read(folder.path().join("book.epub")).unwrap()), warnings }
    }

    fn file(&self, name: &str) -> &str {
        str::from_utf8(&self.files[&format!("EPUB/{name}")]).unwrap()
    }

    fn page(&self, number: usize) -> &str {
        self.file(&format!("page-{number:03}.xhtml"))
    }

    fn page_count(&self) -> usize {
        self.files.keys().filter(|name| name.starts_with("EPUB/page-")).count()
    }
}

#[test]
fn each_contents_entry_reaches_its_own_heading() {
    let book = Book::of("# One\n## Method\n# Two\n## Method");
    for (number, id) in [(1, "method"), (2, "method-1")] {
        let address = format!("page-00{number}.xhtml#{id}");
        assert!(book.page(number).contains(&format!("<h2 id=\"{id}\">")));
        assert!(book.file("nav.xhtml").contains(&format!("</a>\n<ol>\n<li><a href=\"{address}\">Method")));
        assert!(book.file("toc.ncx").contains(&format!("<content src=\"{address}\"/>")));
    }
}

#[test]
fn chapters_below_a_lone_title_are_still_split() {
    assert_eq!(Book::of("# Book\n## One\n### Part\n## Two").page_count(), 3);
    assert_eq!(Book::of("# One\n## Part\n# Two").page_count(), 2);
    assert_eq!(Book::of("Title: Book\n\n# Book\n## One\n## Two").page_count(), 3);
    assert_eq!(Book::of("").page_count(), 1);
}

#[test]
fn raw_html_becomes_xhtml() {
    let book = Book::of("Before <!-- check -- later --> one<br>two&nbsp;three <b>open");
    assert!(book.page(1).contains("<p>Before  one<br />\ntwo\u{a0}three <strong>open</strong></p>"));
}

#[test]
fn a_link_into_another_chapter_names_its_file() {
    let book = Book::of("# One\n\n[well](#old-well)\n\n# Two\n\nThe <span id=\"old-well\">well</span>.");
    assert!(book.page(1).contains("<a href=\"page-002.xhtml#old-well\">well</a>"));
    assert!(book.page(2).contains(" id=\"old-well\""));
}

#[test]
fn a_link_to_an_included_file_leads_to_its_chapter() {
    let book = Book::beside(
        &[("two.md", b"# Two\n## Part\n")],
        "# One\n\n[a](two.md) [b](two.html#part)\n\n{{two.md}}",
    );
    assert!(
        book.page(1).contains("<a href=\"page-002.xhtml#two\">a</a> <a href=\"page-002.xhtml#part\">b</a>")
    );
}

#[test]
fn a_link_that_cannot_arrive_keeps_only_its_text() {
    let book = Book::of("[a](#nowhere) [b](other.md) [c](http://no..host/) [d](<http://example.org/a b>)");
    assert!(book.page(1).contains("<a>a</a> <a>b</a> <a>c</a> <a href=\"http://example.org/a%20b\">d</a>"));
    assert!(book.warnings.contains("\"other.md\""));
}

#[test]
fn the_cover_is_marked_for_old_and_new_readers() {
    let book = Book::beside(&[("art/front.png", &png(6, 9))], "Cover Image: art/front.png\n\nText");
    let package = book.file("package.opf");
    let item = package.lines().find(|line| line.contains("properties=\"cover-image\"")).unwrap();
    assert!(item.contains("href=\"pictures/front.png\""));
    assert!(
        package.contains(&format!("<meta name=\"cover\" content=\"{}\"/>", item.split('"').nth(1).unwrap()))
    );
    assert_eq!(book.files["EPUB/pictures/front.png"], png(6, 9));
    assert!(book.file("cover.xhtml").contains("src=\"pictures/front.png\""));
}

#[test]
fn a_footnote_pops_up_from_the_chapter_that_first_uses_it() {
    let book = Book::of("# One\n\n[Text[^a]](http://example.org)\n\n# Two\n\nAgain[^a]\n\n[^a]: Note.");
    assert!(
        book.page(1).contains("Text</a><sup class=\"mark\"><a href=\"page-001.xhtml#fn.1\" id=\"fnref.1\"")
    );
    assert!(
        book.page(1)
            .contains("<aside id=\"fn.1\" class=\"footnote\" role=\"doc-footnote\" epub:type=\"footnote\">")
    );
    assert!(book.page(2).contains("<a href=\"page-001.xhtml#fn.1\" class=\"noteref\""));
    assert!(!book.page(2).contains("<aside"));
}

#[test]
fn a_drawing_stays_a_vector_only_if_epub_allows_all_of_it() {
    let svg = |extra: &str| {
        let root = "<svg xmlns='http://www.w3.org/2000/svg' width='8' height='8'>";
        format!("<!DOCTYPE svg>{root}<circle r='3' {extra}/></svg>")
    };
    let (plain, odd) = (svg("fill='red'"), svg("layer='1'"));
    let book =
        Book::beside(&[("a.svg", plain.as_bytes()), ("b.svg", odd.as_bytes())], "![](a.svg) ![](b.svg)");
    assert_eq!(book.file("pictures/a.svg"), &plain["<!DOCTYPE svg>".len()..]);
    assert!(book.files["EPUB/pictures/b.svg.png"].starts_with(b"\x89PNG"));
    assert!(
        book.page(1).contains("src=\"pictures/b.svg.png\"")
            && !book.files.contains_key("EPUB/pictures/b.svg")
    );
}

#[test]
fn a_formulas_style_is_an_element_of_its_own() {
    let book = Book::of("$\\dfrac12$");
    assert!(book.page(1).contains("<mstyle displaystyle=\"true\""), "{}", book.page(1));
    assert_eq!(book.page(1).matches("displaystyle").count(), book.page(1).matches("</mstyle>").count());
}

#[test]
fn only_pages_with_math_declare_it() {
    let book = Book::of("# One\n\n`<math>`\n\n# Two\n\n$x$");
    let declared: Vec<_> = book.file("package.opf").lines().filter(|line| line.contains("mathml")).collect();
    assert!(matches!(declared[..], [item] if item.contains("page-002.xhtml")));
}

#[test]
fn the_identifier_outlasts_changes_to_the_text() {
    let identifier = |text: &str| {
        Book::of(text)
            .file("package.opf")
            .lines()
            .find(|line| line.starts_with("<dc:identifier"))
            .unwrap()
            .to_owned()
    };
    assert_eq!(identifier("Title: A\n\nDraft"), identifier("Title: A\n\nFinal"));
    assert_ne!(identifier("Title: A\n\nText"), identifier("Title: A\nAuthor: B\n\nText"));
    let given = "0b1e7c52-8c0e-4f0a-9d55-3f1b2a6c7d80";
    assert!(identifier(&format!("Title: A\nUUID: {given}\n\nText")).contains(&format!(">urn:uuid:{given}<")));
}

#[test]
fn a_careless_document_keeps_its_notes_and_metadata() {
    let book = Book::beside(&[("a.png", &png(4, 2))], CARELESS);
    let text: String = (1..=book.page_count()).map(|number| book.page(number)).collect();
    assert_eq!(text.matches("<aside").count(), 4);
    assert!(text.contains("style=\"width:96px;float:left;\"") && !text.contains("onclick"));
    let package = book.file("package.opf");
    assert!(package.contains("<dc:creator>Alder, Ann</dc:creator>\n<dc:creator>Bo Birch</dc:creator>"));
    assert!(
        package.contains("<dc:title>Odd &amp; &lt;ends&gt;</dc:title>") && !package.contains("<dc:date>")
    );
}

#[test]
fn a_style_sheet_goes_along_unless_it_needs_other_files() {
    let with = |css: &str| Book::beside(&[("a.css", css.as_bytes())], "CSS: a.css\n\nText");
    assert!(with("p { color: teal }").file("style.css").ends_with("p { color: teal }"));
    let book = with("p { background: url(sea.png) }");
    assert!(!book.file("style.css").contains("sea.png") && book.warnings.contains("style sheet"));
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let book = || {
        let mut command = recto();
        run(
            command.env("SOURCE_DATE_EPOCH", "86400").args(["export", "-t", "epub"]).arg(every_construct()),
            "",
        )
        .stdout
    };
    let bytes = book();
    assert_eq!(bytes, book());
    assert!(String::from_utf8_lossy(&unzip(bytes)["EPUB/package.opf"]).contains(">1970-01-02T00:00:00Z<"));
}

#[test]
#[ignore = "needs EPUBCheck and the public suites"]
fn epubcheck_accepts_the_books() {
    let folder = tempfile::tempdir().unwrap();
    let careless = folder.path().join("careless.md");
    fs::write(&careless, CARELESS).unwrap();
    fs::write(folder.path().join("a.png"), png(4, 2)).unwrap();
    let public = ["mmd6/guide/MMD_Users_Guide.md", "rust-book/ch04-01-what-is-ownership.md"].map(data);
    let files = [[every_construct(), careless], public].concat();
    assert_readers_accept(Format::Epub, &files);
}
