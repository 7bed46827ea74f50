//! Papers and theses in Pandoc's Markdown, from the command line to each format.

use recto_tests::checkers::readers::{Format, assert_readers_accept};
use recto_tests::{data, export, export_in, files_below, folder, holds, printed, unzip};

const WORKS: &str = "@book{alder, author={Alder, Ann}, title={Tides}, year=2001}\n\
    @book{birch, author={Birch, Bo and Cedar, Cy}, title={Mud}, year=2014}";

/// The export of `text` beside the works, and its warnings.
fn export_paper(text: &str, flags: &[&str]) -> (String, String) {
    let files =
        folder(&[("text/a.md", text), ("works.bib", WORKS), ("keys.yaml", "title: Tides\ntoc: true")]);
    printed(export_in(files.path(), &[&["text/a.md"], flags].concat(), ""))
}

fn words(html: &str) -> String {
    html.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).collect()
}

#[test]
fn citations_read_as_chicago_or_as_the_style_that_is_named() {
    let text = "---\nbibliography: works.bib\n---\n\n[@alder, p. 4], @birch agree [@birch].";
    let page = |flags: &[&str]| words(&export_paper(text, &[&["--standalone"], flags].concat()).0);
    holds(&page(&[]), &["(Alder 2001, 4)", "Birch and Cedar (2014) agree", "Alder, Ann. 2001. Tides."]);
    holds(&page(&["--csl", "apa"]), &["(Birch &amp; Cedar, 2014)"]);
}

#[test]
fn a_call_of_pandoc_carries_over() {
    let flags = ["keys.yaml", "--bibliography=works.bib", "-M", "lang=de", "-N", "--standalone"];
    let (html, warnings) = export_paper("# One\n\n@birch", &flags);
    holds(&words(&html), &["Tides", "1 One", "Birch und Cedar (2014)"]);
    assert_eq!((words(&html).matches("1 One").count(), warnings.as_str()), (2, ""));
}

#[test]
fn latex_can_leave_the_citations_to_natbib() {
    let text = "[see @alder, p. 4; @birch] @alder [ch. 2] [-@birch] [@alder; @birch, 7]";
    let latex =
        |more: &[&str]| export_paper(text, &[&["--bibliography=works.bib", "-t", "latex"], more].concat());
    let commands = [
        r"\citetext{\citealp[see][p. 4]{alder}; \citealp{birch}} \citet[ch. 2]{alder} \citeyearpar{birch}",
        r"\citep[7]{alder,birch}",
        r"\usepackage[round]{natbib}",
        r"\bibliographystyle{plainnat}",
    ];
    holds(&latex(&["--natbib"]).0, &commands);
    assert!(!latex(&[]).0.contains("natbib"));
    let (notes, warnings) = latex(&["--natbib", "--csl", "chicago-notes"]);
    assert!(!notes.contains("natbib") && warnings.contains("natbib cannot set a style of footnotes"));
}

#[test]
fn the_title_block_has_thanks_and_footnotes() {
    let text = "---\ntitle: Tides^[Draft.]\nthanks: To *Bo*.\nabstract: Short.[^a]\n---\n\nSo.^[Third.]\n\n[^a]: Very.";
    let html = export_paper(text, &["-d", "pandoc", "--standalone"]).0;
    holds(&html, &["<title>Tides</title>", "To <em>Bo</em>."]);
    holds(&words(&html), &["Tides1", "Short.2", "So.3", "Draft.", "Very."]);
    let latex = export_paper(text, &["-d", "pandoc", "-t", "latex"]).0;
    holds(&latex, &[r"\def\mythanks{To \emph{Bo}.}", r"\footnotetext{Draft.}", r"\footnotetext{Very.}"]);
}

#[test]
fn raw_tex_goes_to_latex_and_is_left_out_elsewhere_with_a_warning() {
    let text = "\\doublespacing\n\nSo.";
    holds(
        &export_paper(text, &["-d", "pandoc", "-t", "latex", "-f"]).0,
        &["\\usepackage{setspace}", "\\doublespacing\n"],
    );
    let (html, warnings) = export_paper(text, &["-d", "pandoc"]);
    assert_eq!(html.trim(), "<p>So.</p>");
    holds(&warnings, &["a.md:1:1: warning: only LaTeX takes the TeX that starts with \\doublespacing"]);
}

#[test]
fn a_strangers_tex_is_never_run() {
    let text =
        "---\nheader-includes: \\input{a}\n---\n\n\\input{b}\n\nSo \\input{c}.\n\n\\def\\d{\\input{e}}";
    let latex = export_paper(text, &["--safe", "-t", "latex", "-f"]).0;
    assert!(["\\input{a}", "\\input{c}", "\\input{e}"].iter().all(|tex| !latex.contains(tex)), "{latex}");
    assert!(
        latex.split_once("\\input{b}").is_none_or(|(before, _)| before
            .trim_end()
            .lines()
            .last()
            .unwrap()
            .contains("\\begin{"))
    );
}

#[test]
fn numerals_and_small_capitals_reach_each_format() {
    let text = "(ii) [Kent]{.smallcaps}";
    holds(&export(&["-d", "pandoc"], text), &["<ol type=\"i\" start=\"2\">", "<span class=\"smallcaps\">"]);
    holds(
        &export(&["-d", "pandoc", "-t", "latex"], text),
        &["\\def\\labelenumi{(\\roman{enumi})}", "\\textsc{Kent}"],
    );
    let files = folder(&[("a.qmd", text)]);
    let parts = unzip(export_in(files.path(), &["a.qmd", "-t", "odt"], "").stdout);
    holds(&String::from_utf8_lossy(&parts["styles.xml"]), &["style:num-suffix=\")\" style:num-format=\"i\""]);
    holds(&String::from_utf8_lossy(&parts["content.xml"]), &["\"LowerRoman2\"", "\"Small_20_Caps\""]);
}

#[test]
#[ignore = "needs the real documents and the validators"]
fn the_paper_and_the_thesis_are_valid_in_every_format() {
    let chapters = files_below(&data("wild/thesis/source"), &["md"]);
    assert_eq!(chapters.len(), 17);
    let texts: Vec<_> = chapters.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let [works, style] =
        ["source/references.bib", "ref_format.csl"].map(|name| data("wild/thesis").join(name));
    let keys = format!("bibliography: {}\ncsl: {}\nnumber-sections: true", works.display(), style.display());
    let pictures = format!("]({}/", data("wild/thesis/source").display());
    let whole = folder(&[(
        "thesis.md",
        format!("---\n{keys}\n---\n\n{}", texts.join("\n\n").replace("](source/", &pictures)),
    )]);
    for format in [Format::Epub, Format::Odt, Format::Latex, Format::Pdf, Format::Docx] {
        assert_readers_accept(format, &[data("wild/paper/paper.md"), whole.path().join("thesis.md")]);
    }
}
