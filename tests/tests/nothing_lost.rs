//! Ordinary input that must reach every typeset export, or be warned of.

use std::fs;
use std::path::Path;
use std::process::Command;

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{export, export_in, folder, png, printed, recto, run, unzip};
use tempfile::TempDir;

const SQUARE: &str = "<svg width='9' height='9'><rect width='9' height='9'/></svg>";

fn with_pictures(files: &[(&str, &str)]) -> TempDir {
    let folder = folder(files);
    fs::create_dir(folder.path().join("img")).unwrap();
    fs::write(folder.path().join("img/p.png"), png(200, 100)).unwrap();
    folder
}

/// One-file HTML, the pages of an EPUB, OpenDocument and LaTeX.
fn typeset(text: &str) -> [String; 4] {
    let folder = with_pictures(&[("a.md", text)]);
    let bytes = |flags: &[&str]| export_in(&folder, &[&["a.md"], flags].concat(), "").stdout;
    let pages = unzip(bytes(&["-t", "epub"]))
        .into_iter()
        .filter(|(name, _)| name.contains("page-") || name.ends_with(".opf"));
    [
        bytes(&["--standalone"]),
        pages.flat_map(|(_, page)| page).collect(),
        bytes(&["-t", "fodt"]),
        bytes(&["-t", "latex"]),
    ]
    .map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn prose_that_looks_like_markup_is_in_every_typeset_export() {
    let text = "Note: draft\n\nList<String> at 18~22\n\n<div>Put <user-name> first</div>\n";
    for output in typeset(text)
        .map(|it| it.replace("&lt;", "<").replace("&gt;", ">").replace("\\ensuremath{\\sim}", "~"))
    {
        assert!(
            ["Note: draft", "List<String> at 18~22", "Put <user-name> first"]
                .iter()
                .all(|words| output.contains(words)),
            "{output}"
        );
    }
    assert!(typeset(text)[0].contains("List&lt;String&gt;") && typeset(text)[0].contains("&lt;user-name"));
    assert_eq!(
        [export(&["--standalone", "-m"], text), export(&["-e", "chapter 1"], "Chapter 1: Ebb\n")],
        ["note\n", "Ebb\n"]
    );
}

const AUTHORS: &str = "---\ntitle: Tides\nauthor:\n- {name: Ann Alder, affiliation: Harbour Office}\n- {name: Bo Birch, affiliation: Pier School}\n---\n";

#[test]
fn each_author_stands_above_their_affiliation() {
    let outputs = typeset(AUTHORS);
    for output in &outputs {
        let rest = ["Ann Alder", "Harbour Office", "Bo Birch", "Pier School"]
            .iter()
            .try_fold(output.as_str(), |rest, words| Some(rest.split_once(words)?.1));
        assert!(rest.is_some() && !output.contains("Alder, Harbour"), "{output}");
    }
    assert_eq!(outputs[1].matches("<dc:creator>").count(), 2);
}

#[test]
fn a_page_break_is_one_wherever_there_are_pages() {
    for asked in ["\\newpage", "<div style=\"page-break-after: always\"></div>"] {
        let [html, epub, odt, latex] = typeset(&format!("One.\n\n{asked}\n\nTwo.\n"));
        assert!(html.contains("<div class=\"page-break\">") || html.contains(asked));
        assert!(
            epub.contains("<div class=\"page-break\">")
                && odt.contains("fo:break-before=\"page\"")
                && latex.contains("\\newpage\n\nTwo.")
        );
    }
}

#[test]
fn a_style_scales_a_picture_and_a_backslash_parts_its_path() {
    for picture in [
        "<img src=\"img/p.png\" style=\"zoom:50%\">",
        "<img src=\"img/p.png\" style=\"max-height: 50px\">",
        r"![](img\p.png width=100)",
    ] {
        let [html, epub, odt, latex] = typeset(&format!("A {picture}"));
        assert!(
            html.contains("data:image/png")
                && epub.contains("width:100px")
                && odt.contains("svg:width=\"75.00pt\"")
                && latex.contains("width=75.0pt"),
            "{picture}"
        );
    }
}

#[test]
fn check_looks_for_an_anchor_in_the_other_file_and_into_drawings() {
    let text = "[a](b.md#nope) [b](b.md#high-water) [c](b.html#highwater) [d](b.md#L3)\n\n![](c.svg)\n";
    let drawing = SQUARE.replace("<rect", "<flowRoot>Ebb</flowRoot><rect");
    let folder = folder(&[("a.md", text), ("b.md", "# High Water\n"), ("c.svg", &drawing)]);
    let found =
        String::from_utf8(run(recto().current_dir(&folder).args(["check", "a.md"]), "").stdout).unwrap();
    assert!(
        matches!(Vec::from_iter(found.lines())[..], ["a.md:1:1: nothing in b.md is named #nope", other] if other.contains("flowed text")),
        "{found}"
    );
    assert!(
        printed(export_in(&folder, &["a.md", "-t", "fodt"], ""))
            .1
            .contains("\"c.svg\" is drawn without its flowed text")
    );
}

#[cfg(unix)]
#[test]
fn an_export_to_a_descriptor_adds_to_what_is_behind_it() {
    let folder = folder(&[("a.md", "Ebb"), ("log", "Before\n")]);
    let appending = |name: &str| fs::File::options().append(true).open(folder.path().join(name)).unwrap();
    let export_to = |name| {
        recto()
            .current_dir(&folder)
            .args(["export", "a.md", "-o", "/dev/stdout"])
            .stdout(appending(name))
            .output()
            .unwrap()
            .status
    };
    assert!(export_to("log").success() && !export_to("a.md").success());
    assert_eq!(
        ["log", "a.md"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap()),
        ["Before\n<p>Ebb</p>\n", "Ebb"]
    );
}

#[cfg(all(target_os = "linux", target_endian = "little"))]
#[test]
fn the_executable_is_position_independent() {
    let mut header = [0; 18];
    std::io::Read::read_exact(&mut fs::File::open(recto_tests::binary()).unwrap(), &mut header).unwrap();
    assert_eq!(header[16], 3, "the ELF type is not ET_DYN");
}

#[test]
#[ignore = "needs EPUBCheck"]
fn a_book_with_raw_pictures_remote_media_a_direction_and_every_kind_of_formula_is_valid() {
    let text = "CSS: a.css\n\n```{=html}\n<p id=\"1\" style=\"direction: rtl\"><img src=\"img/p.png\" width=\"50%\"/> <img src=gone.png alt>&nbsp; \
        <a href=\"b.md\">b</a> <a href=\"#1\">c</a></p>\n<video controls=\"\"><source src=\"https://example.org/a.mp4\"/></video>\n\
        <iframe src=\"https://example.org\"></iframe>\n```\n\n![](c.svg)\n\n\
        $$\\color{#f00}\\cancel{a}\\boxed{b}\\mathllap{c}\\!\\big(\\xrightarrow{d}\\tfrac12\\rule{1em}{1em}\\smash{e}\\textbf{f}\\Large\\colorbox{red}{g}\
        \\begin{array}{|l}\\hline h\\end{array}\\raisebox{1em}{i}\\sum_j\\not=\\underline{k}$$\n";
    let folder = with_pictures(&[
        ("a.md", text),
        ("a.css", "p { direction: rtl; color: red }\nq{unicode-bidi:embed}"),
        ("c.svg", SQUARE),
    ]);
    assert_readers_accept(Format::Epub, &[folder.path().join("a.md")]);
    let book = unzip(export_in(&folder, &["a.md", "-t", "epub"], "").stdout);
    assert!(
        book.contains_key("EPUB/pictures/p.png")
            && String::from_utf8_lossy(&book["EPUB/style.css"]).contains("p { color: red }")
    );
}

/// What a program prints. It must succeed.
fn tool(folder: &Path, line: &str) -> String {
    let mut words = line.split(' ');
    let output = run(Command::new(words.next().unwrap()).args(words).current_dir(folder), "");
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{printed}");
    printed
}

#[test]
#[ignore = "needs TeX Live"]
fn long_words_wide_tables_and_tall_pictures_stay_on_the_paper() {
    let word = "abcdefghij".repeat(15);
    let table = |columns: usize| {
        ["| Measurement ", "|---", "| WWW12345678 "].map(|cell| cell.repeat(columns) + "|\n").concat()
    };
    let text = format!(
        "{AUTHORS}\n```sh\necho {word}\n```\n\n`{word}` {word} $\\badmacro{{x}}^\\bad$\n\n{}\n{}\n| a | b |\n|---|---|\n| {word} | c |\n\n![](tall.png)\n",
        table(14),
        table(25)
    );
    let folder = folder(&[("a.md", text.into_bytes()), ("tall.png", png(120, 17_000))]);
    printed(export_in(&folder, &["a.md", "-o", "a.tex"], ""));
    let log = tool(folder.path(), "pdflatex -interaction=nonstopmode a.tex");
    // Less than a point cannot be seen.
    let sticks_out = |line: &&str| line.contains("Overfull") && !line.contains("(0.");
    assert_eq!(Vec::from_iter(log.lines().filter(sticks_out)), [""; 0]);
}

#[test]
#[ignore = "needs BibTeX"]
fn names_and_keys_are_read_as_bibtex_reads_them() {
    let names = [
        "Donald~E. Knuth",
        "Ludwig van Beethoven",
        "de la Mare, Walter",
        "Ford, Jr., Henry",
        "{Sea and Sky}",
        "Jean {de} Brun",
        "A. B. da Silva Costa",
        "Plato",
    ];
    let entries = names.iter().enumerate().map(|(nth, name)| {
        format!("@comment odd\n@Book(K{nth}, month=June, note=acm, author={{{name}}},)\n")
    });
    let citations: String = (0..names.len()).map(|nth| format!("[#k{nth};]\n\n")).collect();
    let style = "ENTRY{author}{}{} FUNCTION{book}{author #1 \"{vv }{ll}\" format.name$ write$ newline$} READ ITERATE{call.type$}";
    let folder = folder(&[
        ("a.bib", entries.collect::<String>()),
        ("a.md", format!("BibTeX: a\n\n{citations}")),
        ("a.bst", style.into()),
        ("a.aux", "\\citation{*}\n\\bibdata{a}\n\\bibstyle{a}\n".into()),
    ]);
    tool(folder.path(), "bibtex a");
    let theirs =
        fs::read_to_string(folder.path().join("a.bbl")).unwrap().replace('~', " ").replace(['{', '}'], "");
    let (page, _) = printed(export_in(&folder, &["a.md", "--standalone"], ""));
    let ours =
        page.lines().filter_map(|line| line.strip_prefix("<p>")?.split('\u{a0}').next()).take(names.len());
    assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs.lines()));
}
