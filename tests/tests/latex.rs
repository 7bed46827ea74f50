//! LaTeX, beamer and memoir exports.

use std::fs;
use std::path::PathBuf;

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{data, every_construct, export, export_in, png, printed, recto, run};

const CONFIGS: [&str; 7] =
    ["article", "beamer", "letterhead", "manuscript", "memoir-book", "tufte-book", "tufte-handout"];

fn whole(text: &str) -> String {
    export(&["-t", "latex"], text)
}

fn fragment(text: &str) -> String {
    export(&["-t", "latex", "-s"], text)
}

#[track_caller]
fn assert_has(tex: &str, part: &str) {
    assert!(tex.contains(part), "no {part} in:\n{tex}");
}

/// A folder with `doc.md`, which cites two works and shows a picture.
fn paper() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let bibliography = "@book{Alder:2001aB, author={Ann Alder}, title={Tides}, year={2001}}\n\
        @book{Birch:2014cD, author={Bo Birch}, title={Piers}, year={2014}}\n";
    fs::write(folder.path().join("works.bib"), bibliography).unwrap();
    fs::write(folder.path().join("pier.png"), png(120, 80)).unwrap();
    let text = "BibTeX: works\n\n[][#Alder:2001aB,Birch:2014cD]\n\n![Pier](pier.png)\n";
    fs::write(folder.path().join("doc.md"), text).unwrap();
    folder
}

#[test]
fn title_and_author_make_a_whole_article_unless_a_fragment_is_asked_for() {
    let text = "Title: Tides\nAuthor: Ann\n\n# Low\n";
    let tex = whole(text);
    for part in
        ["{article}", "\\def\\mytitle{Tides}", "\\begin{document}", "\\section{Low}", "\\end{document}"]
    {
        assert_has(&tex, part);
    }
    assert_eq!(fragment(text), "\\section{Low}\n\\label{low}\n");
}

#[test]
fn latex_metadata_maps_headings_as_multimarkdown_does() {
    assert_has(&whole("LaTeX Config: memoir-book\n\n# a\n\n## b"), "\\part{a}\n\\label{a}\n\n\\chapter{b}");
    assert_has(&export(&["-t", "memoir"], "# a"), "\\chapter{a}");
}

#[test]
fn each_shipped_config_needs_no_other_file() {
    for config in CONFIGS {
        let tex = whole(&format!("Title: T\nLaTeX Config: {config}\n\na"));
        assert!(tex.contains("\\documentclass") && !tex.contains("\\input{"), "{config}");
    }
}

#[test]
fn other_configs_and_support_files_are_input() {
    let expected = |name| {
        format!(
            "\\input{{mmd6-{name}-leader}}\n\\input{{mmd6-{name}-begin}}\n\na\n\n\
             \\input{{mmd6-{name}-footer}}\n\\end{{document}}\n"
        )
    };
    assert_eq!(whole("LaTeX Config: thesis\n\na"), expected("thesis"));
    assert_eq!(
        export(&["-t", "latex", "--support-files"], "LaTeX Config: article\n\na"),
        expected("article")
    );
}

#[test]
fn a_long_cell_wraps_within_the_page() {
    let table = |cell: &str| fragment(&format!("| a | b |\n|---|---+|\n| c | {cell} |\n"));
    assert_has(&table("short"), "\\begin{tabulary}{\\textwidth}{@{}lL@{}}");
    let tex = table(&"many words ".repeat(40));
    let widths = tex.split("p{\\dimexpr").skip(1).map(|rest| rest[..5].parse::<f32>().unwrap());
    assert!((widths.sum::<f32>() - 1.0).abs() < 0.01, "{tex}");
}

#[test]
fn a_long_table_repeats_its_head() {
    let tex = fragment(&format!("| Day |\n|---|\n{}", "| x |\n".repeat(60)));
    assert_has(&tex, "\\endfirsthead\n\\toprule\nDay \\\\\n\\midrule\n\\endhead");
}

#[test]
fn a_link_in_a_footnote_makes_no_second_footnote() {
    assert_eq!(fragment("a[^see [b](http://c.example)]"), "a\\footnote{see \\href{http://c.example}{b}}\n");
}

#[test]
fn a_repeated_footnote_is_printed_once() {
    let tex = fragment("a[^n] b[^n]\n\n[^n]: text");
    assert_eq!(tex, "a\\footnote{\\label{note=1}text} b\\textsuperscript{\\ref{note=1}}\n");
}

#[test]
fn the_text_of_a_footnote_in_a_table_follows_the_table() {
    let tex = fragment("| a[^n] |\n|---|\n| b |\n\n[^n]: text");
    assert!(tex.ends_with("\\end{table}\\refstepcounter{footnote}\\footnotetext{text}\n"), "{tex}");
}

#[test]
fn bibtex_keys_go_to_natbib_and_the_works_are_listed_without_bibtex() {
    let (tex, _) = printed(export_in(paper().path(), &["-t", "latex", "doc.md"], ""));
    assert_has(&tex, "\\citep{Alder:2001aB,Birch:2014cD}");
    assert_has(&tex, "\\bibliography{works}");
    assert_has(&tex, "\\bibitem[{Birch}(2014)]{Birch:2014cD}");
    assert_has(&tex, "]{pier.png}");
}

#[test]
fn pictures_and_the_bibliography_go_along_to_another_folder() {
    let (source, target) = (paper(), tempfile::tempdir().unwrap());
    let path = target.path().join("my paper.tex");
    printed(export_in(source.path(), &["-o", path.to_str().unwrap(), "doc.md"], ""));
    let tex = fs::read_to_string(path).unwrap();
    assert_has(&tex, "\\bibliography{my-paper-files/works}");
    assert!(target.path().join("my-paper-files/works.bib").exists());
    let picture = tex.split_once("\\linewidth]{").unwrap().1.split_once('}').unwrap().0;
    assert_eq!(fs::read(target.path().join(picture)).unwrap(), png(120, 80));
}

#[test]
fn a_missing_picture_is_a_placeholder_and_a_warning() {
    let folder = paper();
    fs::remove_file(folder.path().join("pier.png")).unwrap();
    let (tex, warnings) = printed(export_in(folder.path(), &["-t", "latex", "doc.md"], ""));
    assert!(!tex.contains("\\includegraphics"));
    assert_has(&warnings, "pier.png");
}

#[test]
fn only_letters_that_math_fonts_lack_ask_for_a_unicode_engine() {
    let tex = whole("Keep the gap ≥ 3 mm and θ small.");
    assert!(!tex.contains("!TEX"));
    assert_has(&tex, "\\rectosymbol{03B8}{\\theta}\n\\rectosymbol{2265}{\\geq}");
    assert!(whole("θαλασσα").starts_with("% !TEX program = lualatex\n"));
    let (tex, warnings) = printed(export_in(".", &["-t", "latex"], "Nguyễn ≥ 3"));
    assert_has(&tex, "\\rectocharacters{1EC5,2265}");
    assert_has(&warnings, "compile this with lualatex");
    assert!(!whole("Déjà vu — “Łódź”").contains("!TEX"));
}

#[test]
fn an_undecodable_byte_prints_as_a_question_mark() {
    assert_eq!(fragment("a \u{fffd} b"), "a ? b\n");
}

#[test]
fn emoji_bring_a_warning() {
    let output = run(recto().args(["export", "-t", "latex"]), "Waves 🌊");
    assert_has(&String::from_utf8_lossy(&output.stderr), "U+1F30A");
}

#[test]
fn text_addresses_and_code_cannot_become_commands() {
    assert_eq!(fragment("\\input{x} 5% #1 a_b"), "\\textbackslash{}input\\{x\\} 5\\% \\#1 a\\_b\n");
    assert_has(&fragment("<http://a.example/b%20c#d>"), "\\href{http://a.example/b\\%20c\\#d}");
    assert!(!fragment("```\n\\end{verbatim}\n```").contains("\\end{verbatim}"));
    assert_has(&fragment("* \\[a] b"), "\\item {}[a] b");
}

#[test]
fn only_known_languages_go_to_listings() {
    assert_has(&fragment("```python\na\n```"), "\\begin{lstlisting}[language=python]");
    assert_has(&fragment("```tidal\na\n```"), "\\begin{verbatim}");
    assert_has(&fragment("a[^n]\n\n[^n]: b\n\n    ```\n    c_d\n    ```"), "c\\_d\\par");
}

#[test]
fn lists_keep_their_first_number_and_stop_nesting_where_latex_does() {
    assert_has(&fragment("3. a\n4. b"), "\\setcounter{enumi}{2}");
    let deep: String = (0..7).map(|depth| format!("{}* a\n", "    ".repeat(depth))).collect();
    assert_eq!(fragment(&deep).matches("\\begin{itemize}").count(), 4);
}

#[test]
fn the_glossary_is_listed_without_an_indexing_program() {
    let tex = whole("The [?neap] tide.\n\n[?neap]: The least tide.");
    assert_has(&tex, "The \\gls{neap} tide.");
    assert_has(&tex, "\\item[{\\glstarget{neap}{\\glsentryname{neap}}}] The least tide.");
}

#[test]
fn the_highest_heading_with_text_below_it_opens_a_slide() {
    let tex = export(&["-t", "beamer", "-s"], "# Part\n\n## Slide\n\ntext");
    assert_has(&tex, "\\section{Part}");
    assert_has(&tex, "\\frametitle{Slide}\n\\label{slide}\n\ntext\n\\end{frame}");
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let path = every_construct();
    let once = || printed(export_in(path.parent().unwrap(), &["-t", "latex", path.to_str().unwrap()], ""));
    assert_eq!(once(), once());
}

#[test]
#[ignore = "needs TeX Live and the public suites"]
fn tex_live_compiles_the_exports() {
    let folder = tempfile::tempdir().unwrap();
    let symbols = folder.path().join("symbols.md");
    fs::write(&symbols, "Keep the gap ≥ 3 mm and θ small. 🌊 \u{10fffd}\n").unwrap();
    let paper = folder.path().join("paper.md");
    let math = r"$\newcommand\vect[1]{\bm{#1}}$ $$\vect x \in \R \label{a}$$ $$y \tag{3}$$ $a \\% b$ $\eqref{a}$ p ≤ α, `θ`";
    fs::write(&paper, math).unwrap();
    let suite = |name| data(&format!("mmd6/suite/{name}.text"));
    let files = [every_construct(), symbols, paper, suite("BibTeX"), suite("Glossaries"), suite("Tables")];
    assert_readers_accept(Format::Latex, &files);
}

#[test]
#[ignore = "needs TeX Live"]
fn each_shipped_config_compiles() {
    let folder = tempfile::tempdir().unwrap();
    let write = |config: &str| -> PathBuf {
        let path = folder.path().join(format!("{config}.md"));
        let body = "# One\n\n## Two\n\n### Three\n\nWords[^and notes] here.[#a work]\n\n    code\n";
        fs::write(&path, format!("Title: Tides\nAuthor: Ann\nLaTeX Config: {config}\n\n{body}")).unwrap();
        path
    };
    assert_readers_accept(Format::Latex, &CONFIGS.map(write));
}
