//! What is decided once, and so reads the same in every format. The page's side is tested in its own crate.

use std::fs;

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{export, export_in, folder, png, unzip};

/// What `book.md` among these files gives as one-file HTML, EPUB, OpenDocument and LaTeX, and as plain HTML.
struct Exports {
    html: String,
    epub: String,
    odt: String,
    latex: String,
    plain: String,
}

fn exports(files: &[(&str, &str)]) -> Exports {
    let folder = folder(files);
    fs::write(folder.path().join("p.png"), png(200, 100)).unwrap();
    let bytes = |flags: &[&str]| export_in(&folder, &[&["book.md"], flags].concat(), "").stdout;
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).replace('\u{a0}', " ");
    let pages = unzip(bytes(&["-t", "epub"])).into_iter().filter(|(name, _)| !name.ends_with(".css"));
    Exports {
        html: text(bytes(&["--standalone"])),
        epub: text(pages.flat_map(|(_, bytes)| bytes).collect()),
        odt: text(bytes(&["-t", "fodt"])),
        latex: text(bytes(&["-t", "latex"])),
        plain: text(bytes(&[])),
    }
}

fn of(text: &str) -> Exports {
    exports(&[("book.md", text)])
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in its place in\n{text}")).1;
    }
}

const MARKS: &str = "---\nbibliography: w.bib\ncsl: chicago-notes\n---\n\n\
    Low[^a][^b] and high[^c] tide [@w].[^d]\n\n[^a]: A\n\n[^b]: B\n\n[^c]: C\n\n[^d]: D\n";

#[test]
fn a_comma_parts_two_note_marks_only_where_they_stand_side_by_side() {
    let Exports { html, epub, odt, latex, .. } =
        exports(&[("book.md", MARKS), ("w.bib", "@book{w, title={Tides}}")]);
    let commas = [
        (html, "<sup class=\"mark\">,"),
        (epub, "<sup class=\"mark\">,"),
        (odt, ">,</text:span><text:note "),
        (latex, "\\textsuperscript{,}"),
    ];
    for (text, comma) in commas {
        assert_in_order(&text, &["Low", comma, " and high", " tide.", comma]);
        assert_eq!(text.matches(comma).count(), 2, "{text}");
    }
}

const FIGURES: &str = "Low[^n].\n\n![Pier](p.png id=main)\n\nSee [](#main) and [](#side).\n\n\
    [^n]: A note.\n\n    ![Aside](p.png id=side)\n";

#[test]
fn a_caption_shows_the_number_that_a_reference_names_whatever_stands_in_a_note() {
    let Exports { html, epub, odt, latex, .. } = of(FIGURES);
    for page in [html, epub] {
        assert_in_order(
            &page,
            &[">Figure 1.</span> Pier", ">Figure 1</a>", ">Aside</a>", "<figcaption>Aside"],
        );
    }
    assert_in_order(
        &odt,
        &[">Aside</text:p>", "name=\"main\"", ">1</text:sequence>.</text:span> Pier", ">Figure 1</text:a>"],
    );
    assert_in_order(
        &latex,
        &["\\label{side}", "Aside", "\\caption{Pier}\n\\label{main}", "\\autoref{main}", "[side]{Aside}"],
    );
    assert_eq!([odt.matches("</text:sequence>").count(), latex.matches("\\caption{").count()], [1, 1]);
}

#[test]
fn comments_and_deletions_reach_no_navigation_and_no_title_property() {
    let Exports { html, epub, odt, latex, plain } = of("# Tides {>>fix me<<} {--old--}\n\n{{TOC}}\n");
    for text in [&html, &epub, &odt, &latex, &plain] {
        assert_eq!([text.matches("fix me").count(), text.matches("fixme").count()], [1, 0], "{text}");
    }
    assert!(html.contains("<title>Tides</title>") && odt.contains("<dc:title>Tides</dc:title>"));
    assert!(epub.contains("<dc:title>Tides</dc:title>") && epub.contains("<text>Tides</text>"));
    assert!(latex.contains("\\section[Tides]"));
}

#[test]
fn a_heading_that_repeats_the_title_moves_into_the_title_block_with_its_note() {
    let Exports { html, epub, odt, latex, .. } =
        of("Title: Tides\n\n# *Tides*[^n]\n\n{{TOC}}\n\n## Neaps\n\n[^n]: Thanks.\n");
    let body = |text: &str, opening: &str| text.split_once(opening).unwrap().1.to_owned();
    assert_eq!(body(&html, "<body>").matches("Tides").count(), 1);
    assert_eq!(body(&odt, "<office:body>").matches("Tides").count(), 1);
    assert_eq!(epub.matches("<em>Tides</em>").count(), 1);
    assert!(!body(&latex, "\\begin{document}").contains("Tides"));
    assert_in_order(
        &latex,
        &[
            "\\def\\rectoheading{\\emph{Tides}\\textsuperscript{1}}",
            "\\footnotetext{Thanks.}",
            "\\section{Neaps}",
        ],
    );
    assert!([html, epub, odt].iter().all(|text| text.contains("Thanks.")));
    assert!(export(&["-t", "latex", "-s"], "Title: Tides\n\n# Tides\n").contains("\\section{Tides}"));
}

#[test]
fn each_entry_of_the_contents_leads_to_its_own_heading() {
    let html = export(&[], "Title: Tides\n\n# [%title]\n\n{{TOC}}\n\n## Title\n");
    assert_in_order(
        &html,
        &["<h1 id=\"title\">", "\"#title\">Tides<", "\"#title-1\">Title<", "<h2 id=\"title-1\">"],
    );
}

#[test]
fn a_key_that_is_left_to_bibtex_keeps_its_locator() {
    let html = export(&["-s"], "BibTeX: works\n\n[chap. 2][#key] and [#key;]\n");
    assert_eq!(html, "<p>[chap. 2][#key] and [#key;]</p>\n");
}

#[test]
fn the_cover_is_no_property() {
    let Exports { html, odt, plain, .. } = of("Title: T\nCover Image: p.png\n\nText.\n");
    assert!([html, odt, plain].iter().all(|text| !text.contains("p.png")));
    assert!(of("Title: T\nCover: Hardback\n\nText.\n").plain.contains("content=\"Hardback\""));
}

const BOOK: [(&str, &str); 3] = [
    (
        "book.md",
        "# Bee\n\n[A](two.md#bee) [B](two.html#bee) [C](two.md#old-hive) [D](three.md) [E](four.md)\n\n{{two.md}}\n\nEnd.\n\n{{three.md}}\n",
    ),
    ("two.md", "# Two\n\n## Bee\n\n## Old Hive\n"),
    ("three.md", "No heading.\n"),
];

#[test]
fn a_link_to_an_included_file_leads_to_that_files_own_heading_or_its_start() {
    let Exports { html, epub, odt, latex, plain } = exports(&BOOK);
    for page in [html, plain] {
        let links =
            ["\"#bee-1\">A<", "\"#bee-1\">B<", "\"#oldhive\">C<", "\"#block:6\">D<", "\"four.md\">E<"];
        assert_in_order(&page, &[&links[..], &["id=\"bee-1\"", "id=\"block:6\"", "No heading."]].concat());
    }
    assert_in_order(
        &epub,
        &["page-002.xhtml#bee-1\">A<", "#bee-1\">B<", "#oldhive\">C<", "#block.6\">D<", "id=\"block.6\""],
    );
    assert_in_order(
        &odt,
        &["\"#bee-1\"", "\"#bee-1\"", "\"#oldhive\"", "\"#block:6\"", "name=\"block:6\"/>No heading."],
    );
    assert_in_order(
        &latex,
        &[
            "A (\\autoref{bee-1})",
            "B (\\autoref{bee-1})",
            "\\hyperref[block:6]{D}",
            "\\label{block:6}\nNo heading.",
        ],
    );
}

#[test]
fn a_link_to_its_own_source_or_to_a_file_that_is_no_chapter_stays_a_link_to_that_file() {
    let text = "# H\n\n[Source](book.md) [Script](a.py) [List](l.md)\n\n{{a.py}}\n\n- one\n{{l.md}}\n";
    let Exports { html, epub, plain, .. } =
        exports(&[("book.md", text), ("a.py", "pass\n"), ("l.md", "- two\n")]);
    for page in [html, plain] {
        assert_in_order(
            &page,
            &["\"book.md\">Source", "\"a.py\">Script", "\"#block:3\">List", "id=\"block:3\"", "one"],
        );
    }
    assert_in_order(&epub, &["#h\">Source", "#block.2\">Script"]);
}

#[test]
fn a_heading_that_a_chapter_link_leads_to_has_its_id_even_without_labels() {
    let folder = folder(&BOOK);
    let html = export_in(&folder, &["book.md", "--nolabels"], "").stdout;
    assert_in_order(
        &String::from_utf8_lossy(&html),
        &["<h1>Bee", "\"#bee-1\"", "<h1>Two", "<h2 id=\"bee-1\">"],
    );
}

#[test]
fn in_latex_the_headings_under_a_repeated_title_move_up_and_slides_number_their_captions() {
    let tex = export(&["-t", "latex"], "Title: T\n\n# T\n\n## One\n\n### Part\n\n# Appendix\n\n## Last\n");
    assert_in_order(
        &tex,
        &["\\section{One}", "\\subsection{Part}", "\\section{Appendix}", "\\subsection{Last}"],
    );
    assert_in_order(
        &export(&["-t", "beamer"], FIGURES),
        &["{caption}[numbered]", "\\hyperref[main]{Figure~1}"],
    );
    assert!(export(&["-t", "latex", "-l", "de"], FIGURES).contains("\\hyperref[main]{Abbildung~1}"));
}

#[test]
fn a_picture_that_only_raw_html_names_is_not_written_over() {
    let folder = folder(&[("a.md", "A <img src=\"p.png\">"), ("p.png", "mine")]);
    assert!(!export_in(&folder, &["a.md", "-t", "html", "-o", "p.png"], "").status.success());
    assert_eq!(fs::read_to_string(folder.path().join("p.png")).unwrap(), "mine");
}

const HEBREW: &str = "English.\n\n1. שלום\n\n*שלום* עולם.\n\nEnglish again.\n";

#[test]
fn a_paragraph_runs_the_way_its_first_letter_does() {
    let Exports { html, epub, odt, latex, plain } = of(HEBREW);
    for page in [html, epub, plain] {
        assert_in_order(
            &page,
            &["<p>English.", "<ol dir=\"rtl\">", "<li>", "<p dir=\"rtl\"><em>", "<p>English again."],
        );
    }
    assert_in_order(
        &odt,
        &[
            "parent-style-name=\"Text_20_body\"><style:paragraph-properties style:writing-mode=\"rl-tb\" fo:text-align=\"end\"",
        ],
    );
    assert!(odt.contains("\"Text_20_body\">English again."));
    assert_in_order(
        &latex,
        &[
            "bidi=basic",
            "English.",
            "\\begin{rectoturned}{rtl}\\emph{",
            "\\end{rectoturned}\n\nEnglish again.",
        ],
    );
    assert!(!export(&["-d", "commonmark"], HEBREW).contains("dir="));

    let Exports { html, latex, .. } = of(&format!("Language: he\n\n{HEBREW}"));
    assert_in_order(&html, &["<p dir=\"ltr\">English.", "<ol>", "<p><em>"]);
    assert!(latex.contains("\\begin{rectoturned}{ltr}English."));
}

#[test]
fn aligned_rows_are_set_at_display_size() {
    let Exports { html, epub, .. } = of("$$\\begin{aligned}\\frac{a}{b}&=c\\end{aligned}$$\n");
    assert!([html, epub].iter().all(|page| page.contains("<mtable displaystyle=\"true\"")));
}

#[test]
fn notes_have_the_same_numbers_and_the_lists_the_same_order() {
    let Exports { html, epub, odt, latex, .. } =
        of("A[^a] B[^b] [#w] [?tide] [?ebb]\n\n[^a]: First[^c]\n[^b]: Third\n\
        [^c]: Second\n[#w]: Work\n[?tide]: Rise\n[?ebb]: Fall\n");
    for text in [&html, &epub, &odt, &latex] {
        assert_in_order(text, &["First", "Second", "Third", "Fall", "Rise", "Work"]);
    }
    assert_in_order(&html, &["A<", ">1</a>", "B<", ">3</a>", "First", ">2</a>"]);
    assert_in_order(&odt, &[">2</text:note-citation>", "Second", ">3</text:note-citation>", "Third"]);
}

#[test]
fn a_style_sizes_a_picture() {
    let Exports { epub, odt, latex, .. } = of("A ![](p.png style=\"width: 80px\").\n");
    assert!(
        epub.contains("width:80px")
            && odt.contains("svg:width=\"60.00pt\"")
            && latex.contains("width=60.0pt")
    );
}

#[test]
#[ignore = "needs EPUBCheck, LibreOffice and TeX Live"]
fn the_programs_that_read_these_exports_accept_them() {
    let titled = "Title: Tides\n\n# *Tides*[^t] {>>fix<<}\n\n## Neaps\n\nText.\n\n[^t]: Thanks.\n";
    let turned = format!(
        "{HEBREW}\n## שלום[^h]\n\n> שלום\n>\n> Hello\n\n| a |\n|---|\n| שלום! |\n\n![שלום!](p.png)\n\n> [!NOTE]\n> שלום\n\n[^h]: שלום\n"
    );
    let layouts =
        ["beamer", "letterhead", "manuscript", "memoir-book", "tufte-book", "tufte-handout"].map(|config| {
            // Under LuaLaTeX, which Hebrew needs, the Tufte classes ask for fonts that are a package of their own.
            let turned = if config.starts_with("tufte") { "" } else { &turned };
            (format!("{config}.md"), format!("LaTeX Config: {config}\n{titled}\n{FIGURES}\n{turned}"))
        });
    let hebrew = format!("Language: he\n\n{turned}\n```\ncode\n```\n");
    let mut files =
        vec![("figures.md", FIGURES), ("hebrew.md", &hebrew), ("titled.md", titled), ("turned.md", &turned)];
    files.extend(BOOK.into_iter().chain(layouts.iter().map(|(name, text)| (name.as_str(), text.as_str()))));
    let folder = folder(&files);
    fs::write(folder.path().join("p.png"), png(200, 100)).unwrap();
    let paths: Vec<_> = files.iter().map(|(name, _)| folder.path().join(name)).collect();
    assert_readers_accept(Format::Epub, &paths[..5]);
    assert_readers_accept(Format::Odt, &paths[..5]);
    assert_readers_accept(Format::Latex, &paths);
}
