//! PDF files, as other programs read them, and the theme in each format.

use std::fs;
use std::path::Path;

use recto_tests::checkers::Fault;
use recto_tests::checkers::readers::{Format, assert_readers_accept, check_export};
use recto_tests::checkers::suites::texts_in;
use recto_tests::{
    data, errors, every_construct, every_construct_at, export, export_in, folder, output_of, printed, recto,
    run, rust_book,
};
use tempfile::TempDir;

/// A folder with the export of `text` as `a.pdf`.
fn exported(text: &str) -> TempDir {
    let files = folder(&[("a.md", text.as_bytes()), ("p.png", &recto_tests::png(60, 9000))]);
    assert_eq!(printed(export_in(&files, &["a.md", "-o", "a.pdf"], "")).1, "");
    files
}

/// What a call such as `pdftotext a.pdf -` prints.
fn told(folder: impl AsRef<Path>, call: &str) -> String {
    String::from_utf8_lossy(&output_of(folder, call)).into()
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let bytes = |seconds: &str| every_construct_at("pdf", seconds);
    let first = bytes("1700000000");
    assert!(first.starts_with(b"%PDF-") && first == bytes("1700000000") && first != bytes("1800000000"));
}

#[test]
fn a_theme_of_ones_own_reaches_html_and_opendocument() {
    let theme = "version = 1\nbase = \"book\"\n[faces]\ntext = \"Lora\"\n[light]\naccent = \"#123456\"";
    let files =
        folder(&[("config/recto/themes/own.toml", theme), ("a.md", "# One\n\nA.\n\nB.\n\n# Two\n\nC.")]);
    let output = |flags: &[&str]| {
        let mut command = recto();
        command.current_dir(&files).env("XDG_CONFIG_HOME", files.path().join("config"));
        printed(run(command.args(["export", "a.md"]).args(flags), ""))
    };
    let by_name = if cfg!(target_os = "linux") { "own" } else { "config/recto/themes/own.toml" };
    let html = output(&["--standalone", "--theme", by_name]).0;
    assert!(
        ["font-family: \"Lora\"", "--accent: #123456", "text-indent: 1.3em"]
            .iter()
            .all(|it| html.contains(it))
    );
    let odt = output(&["-t", "fodt", "--theme", "config/recto/themes/own.toml"]).0;
    let signs = [
        "svg:font-family=\"'Lora'",
        "#123456",
        "\"First_20_line_20_indent\">B.",
        "page-width=\"432.00pt",
        "break-before",
    ];
    assert!(signs.iter().all(|it| odt.contains(it)), "{odt}");
    let (html, warning) = output(&["--standalone", "--theme", "gone"]);
    assert!(warning.contains("there is no theme named \"gone\"") && html == output(&["--standalone"]).0);
}

#[test]
fn a_strangers_theme_must_be_in_its_folder() {
    let files = folder(&[("own.toml", "version = 1"), ("in/a.md", "Recto Theme: ../own.toml\n\nSo.")]);
    let warnings =
        |more: &[&str]| errors(&export_in(&files, &[&["in/a.md", "--standalone"], more].concat(), ""));
    assert_eq!([warnings(&[]), warnings(&["--safe", "--theme", "own.toml"])], ["", ""]);
    assert!(warnings(&["--safe"]).contains("outside the document's folder"));
}

#[test]
fn the_paper_size_holds_in_every_format_with_pages() {
    let text = "Title: T\nPaper Size: letter\n\nSo.";
    assert!(export(&["-t", "fodt"], text).contains("fo:page-width=\"612.00pt\" fo:page-height=\"792.00pt\""));
    assert!(export(&["-t", "latex"], text).contains("paperwidth=612.00bp,paperheight=792.00bp"));
    assert!(export(&["--standalone"], text).contains("size: 612.0pt 792.0pt"));
    assert!(export(&[], text).contains("<meta name=\"papersize\""));
    let file = fs::read(exported(text).path().join("a.pdf")).unwrap();
    assert!(String::from_utf8_lossy(&file).contains("/MediaBox[0 0 612 792]"));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn wide_and_tall_things_stay_on_the_paper_and_whole() {
    let (word, row) = ("abcdefghij".repeat(15), |cell: &str| format!("|{}\n", format!("{cell}|").repeat(14)));
    let cell = "many words ".repeat(400);
    let files = exported(&format!(
        "`{word}`\n\n    {word}\n\n{}{}\n| a |\n|--|\n| {cell}<br>last |\n\n![Tall](p.png)",
        row("wonderful"),
        row("--")
    ));
    // The checker takes a word that is broken over lines for lost, so that is looked for below.
    assert_eq!(
        check_export(Format::Pdf, &files.path().join("a.md")),
        Err(Fault::LostWords(vec![word.clone()]))
    );
    let text = told(&files, "pdftotext -raw a.pdf -");
    assert_eq!(text.replace('\n', "").matches(&word).count(), 2);
    assert_eq!(
        [text.matches("wonderful").count(), text.matches("many").count(), text.matches("last").count()],
        [14, 400, 1]
    );
}

#[test]
#[ignore = "needs poppler"]
fn a_manuscript_has_no_cover() {
    let files = exported("Title: Tides\nRecto Theme: manuscript\nCover Image: p.png\n\nEbb.");
    assert!(told(&files, "pdftotext -l 1 a.pdf -").contains("Tides"));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn the_file_has_bookmarks_links_tags_and_properties() {
    let files = exported(
        "Title: Tides\nAuthor: Ann\nLanguage: de\n\n{{TOC}}\n\n# Ebb\n\n[On](#flow), [off](https://example.org/a) $x^2$\n\n\
         # Flow\n\n![A pier](p.png)",
    );
    let objects = told(&files, "qpdf --json a.pdf");
    let parts = [
        "\"title\": \"Ebb\"",
        "\"title\": \"Flow\"",
        "u:https://example.org/a",
        "\"/Lang\": \"u:de\"",
        "u:A pier",
        "u:x^2",
        "\"/TOC\"",
        "\"/H1\"",
    ];
    assert!(parts.iter().all(|part| objects.contains(part)), "{objects}");
    assert!(objects.matches("\"/Subtype\": \"/Link\"").count() >= 4);
    let info = told(&files, "pdfinfo a.pdf");
    assert!(info.contains(" Tides\n") && info.contains(" Ann\n"), "{info}");
}

#[test]
#[ignore = "needs poppler and the Noto fonts"]
fn other_scripts_are_drawn_and_copy_out_as_written() {
    let text = told(
        exported("潮汐 прилив ⇒ ≈ 🎉 -> office\n\n`潮汐 прилив ⇒ ≈ 🎉 ->`\n\nשלום עולם"),
        "pdftotext a.pdf -",
    );
    assert_eq!(["潮汐 прилив ⇒ ≈", "🎉", "->"].map(|part| text.matches(part).count()), [2; 3], "{text}");
    assert!(text.contains("office") && text.contains("שלום עולם"), "{text}");
}

#[test]
#[ignore = "needs the real documents and the validators"]
fn real_documents_pass_the_checker_in_each_theme() {
    let suite = texts_in("mmd6/suite");
    assert_eq!(suite.len(), 65);
    assert_readers_accept(Format::Pdf, &suite);
    let real = [
        data("mmd6/guide/MMD_Users_Guide.md"),
        data("wild/paper/paper.md"),
        data("wild/vault/Index.md"),
        rust_book().swap_remove(12),
    ];
    assert_readers_accept(Format::Pdf, &real);
    let text = fs::read_to_string(every_construct()).unwrap();
    let themed = ["book", "article", "manuscript"].map(|name| (name, format!("Recto Theme: {name}\n{text}")));
    let files = folder(&themed);
    for format in [Format::Pdf, Format::Odt] {
        assert_readers_accept(format, &themed.each_ref().map(|(name, _)| files.path().join(name)));
    }
}
