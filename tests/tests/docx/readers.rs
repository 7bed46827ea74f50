//! What other programs make of the file: Microsoft's validator, LibreOffice and pandoc.

use std::fs;

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{data, every_construct, files_below, folder, output_of, rust_book};

use crate::{docx, docx_with, holds};

/// The text of each page in LibreOffice.
fn pages(text: &str) -> Vec<String> {
    let files = folder(&[("a.docx", docx(text).bytes)]);
    let profile = format!("-env:UserInstallation=file://{}/profile", files.path().display());
    output_of(&files, &format!("soffice {profile} --headless --convert-to pdf a.docx"));
    let text = String::from_utf8(output_of(&files, "pdftotext -layout a.pdf -")).unwrap();
    text.split_terminator('\u{c}').map(String::from).collect()
}

#[test]
#[ignore = "needs LibreOffice and poppler"]
fn long_words_wide_tables_and_long_cells_are_whole_on_the_paper() {
    let word = "q".repeat(150);
    let names: Vec<_> = (b'a'..=b'n').map(|letter| format!("{}olumnname", letter as char)).collect();
    let (row, cell) = (names.join("|"), "Tide after tide.<br>".repeat(90));
    let text = pages(&format!(
        "`{word}`\n\n```\n{word}\n```\n\n|{row}|\n{}|\n|{row}|\n\nThen.\n\n|Head|\n|-|\n|{cell}|\n",
        "|-".repeat(14)
    ));
    let text = text.concat();
    assert_eq!([text.matches('q').count(), text.matches("Tide after tide.").count()], [300, 90]);
    assert!(names.iter().all(|name| text.matches(name).count() == 2), "{text}");
}

#[test]
#[ignore = "needs LibreOffice and poppler"]
fn a_long_table_starts_in_place_and_repeats_its_head_and_notes_stand_on_their_pages() {
    let rows: String = (1..=120).map(|row| format!("| row {row} |\n")).collect();
    let pages = pages(&format!(
        "Above.[^a]\n\n| Head |\n|-|\n{rows}\nBelow.[^b]\n\n[^a]: First note.\n\n[^b]: Last note.\n"
    ));
    holds(&pages[0], &["Above.", "row 1\n", "First note."]);
    holds(&pages[pages.len() - 1], &["Below.", "Last note."]);
    assert!(
        pages.len() > 2 && pages.iter().all(|page| page.contains("Head") || !page.contains("row")),
        "{pages:?}"
    );
}

#[test]
#[ignore = "needs LibreOffice and poppler"]
fn libreoffice_sets_formulas_without_an_error_mark() {
    let page = pages(
        r"$=$ $[0,1)$ $a) + (b$ $|x|^2$ $\lim_n a$ $\bigcup_i A$ $50\% \& \#$ $x^+$ $\operatorname{size} v$ $\sum$

$$\begin{aligned} a &= b \\ &+ \text{tide} \end{aligned}$$",
    );
    assert!(page[0].contains("tide") && !page[0].contains('¿'), "{}", page[0]);
}

#[test]
#[ignore = "needs pandoc"]
fn pandoc_reads_back_the_same_headings_lists_tables_notes_and_formulas() {
    let text = r"# Tides

It is *low* at **six**.[^1] See [the pier](http://a.b/) and `tide`.

## Lists

1. one
2. two
   - inner
   - more

Between.

5. five
6. six

| Day | High |
|-----|------|
| Mon | 4.2  |

So $a^{2} + b_{i} = \frac{1}{\sqrt{x}}$ and:

$$\sum_{i = 1}^{n}x_{i} = \begin{pmatrix} a & b \\ c & d \end{pmatrix}$$

> Said.

Neap
: A low one.

[^1]: By the *clock*.
";
    let files = folder(&[("a.md", text.into()), ("a.docx", docx_with(text, crate::PANDOC).bytes)]);
    // MathML is the same however the TeX was spaced.
    let read = |name: &str| {
        let html =
            String::from_utf8(output_of(&files, &format!("pandoc {name} -t html --mathml --wrap=none")))
                .unwrap();
        let is_kept = |tag: &&str| !["annotation ", "col", "/colgroup"].iter().any(|it| tag.starts_with(it));
        // Word has no tight lists.
        html.replace("<p>", "")
            .replace("</p>", "")
            .split('<')
            .filter(is_kept)
            .map(str::trim)
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(read("a.docx"), read("a.md"));
}

#[test]
#[ignore = "needs the real documents, pandoc and the validators"]
fn real_documents_pass_the_checker_in_each_theme_and_with_pandocs_reference() {
    let text = fs::read_to_string(every_construct()).unwrap();
    let keys =
        ["Recto Theme: book", "Recto Theme: article", "Recto Theme: manuscript", "Reference Doc: r.docx"];
    let files = folder(&[("r.docx", output_of(".", "pandoc --print-default-data-file reference.docx"))]);
    let mut paths =
        vec![every_construct(), data("mmd6/guide/MMD_Users_Guide.md"), data("wild/vault/Index.md")];
    for (nth, key) in keys.into_iter().enumerate() {
        paths.push(files.path().join(format!("{nth}.md")));
        fs::write(&paths[paths.len() - 1], format!("{key}\n{text}")).unwrap();
    }
    let suite = ["CriticMarkup", "Math", "Tables", "Nested Lists", "Inline Footnotes", "Table of Contents"];
    paths.extend(suite.map(|name| data(&format!("mmd6/suite/{name}.text"))));
    paths.extend(files_below(every_construct().parent().unwrap(), &["mdx"]));
    paths.extend([every_construct().with_file_name("constructs.md"), rust_book().swap_remove(21)]);
    assert_readers_accept(Format::Docx, &paths);
}
