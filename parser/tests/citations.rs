//! Pandoc's citations: how they read in each kind of style, and what a bad file costs.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, RwLock};
use std::time::{Duration, SystemTime};
use std::{fs, io};

use recto_parser::internal::{FileKind, Purpose, Stamp, Store};
use recto_parser::{Block, Dialect, Document, InlineKind, Inlines, NoteKind, Options, Source};

const WORKS: &str = r"
@book{alder, author={Ann Alder}, title={The Tides of {Kent}}, year=2001, publisher={Pier Press}}
@article{birch, author={Birch, Bo and Cedar, Cy}, title={On Salt in \emph{Fucus}: A Study of {mRNA} and {pH}},
  journal={Sea Notes}, volume=3, number=2, pages={10--20}, year=2014, doi={10.1000/x_1}}
@book{again, author={Ann Alder}, title={Another Book}, year=2001, publisher={Pier Press}}
@phdthesis{sea, author={{Sea Institute}}, title={Waves}, school={Kent University}, date={2020-03/2021}}
@online{page, title={Piers}, url={https://example.org/a}}
";

/// The process keeps only a few files, so a test of what is kept must have it to itself.
static KEPT: RwLock<()> = RwLock::new(());

fn open(path: &Path) -> Document {
    let _shared = KEPT.read();
    let mut options = Options::new(Dialect::Pandoc);
    options.bibliography = true;
    Document::open(path, &options).unwrap()
}

/// The first of `files` is the document.
fn read_files(files: &[(&str, &str)]) -> Document {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    open(&folder.path().join(files[0].0))
}

fn read(keys: &str, body: &str) -> Document {
    let text = format!("---\nbibliography: works.bib\n{keys}\n---\n\n{body}\n");
    read_files(&[("a.md", &text), ("works.bib", WORKS)])
}

/// The words, with `*` around italics, `^` before what is raised, and `[^]` for a footnote.
fn text(inlines: Inlines) -> String {
    let shown = inlines.map(|inline| match inline.kind() {
        InlineKind::Text(words) => words.into(),
        InlineKind::Emphasis => format!("*{}*", text(inline.children())),
        InlineKind::Superscript => format!("^{}", text(inline.children())),
        InlineKind::Footnote(_) => "[^]".into(),
        _ => text(inline.children()),
    });
    shown.collect()
}

fn texts<'d>(blocks: impl Iterator<Item = Block<'d>>) -> Vec<String> {
    blocks.map(|block| text(block.inlines())).filter(|text| !text.is_empty()).collect()
}

fn lines(document: &Document) -> Vec<String> {
    texts(document.all_blocks())
}

fn warnings(document: &Document) -> Vec<String> {
    let folder = document.source().folder().join("").display().to_string();
    document.diagnostics().iter().map(|warning| warning.message.replace(&folder, "")).collect()
}

fn check(keys: &str, cases: &[(&str, &str)]) {
    for (written, shown) in cases {
        let document = read(keys, written);
        assert_eq!((lines(&document)[0].as_str(), warnings(&document)), (*shown, vec![]), "{written}");
    }
}

#[test]
fn the_standard_style_gives_author_and_year() {
    check(
        "",
        &[
            ("[@alder, p. 4]", "(Alder 2001, 4)"),
            ("@birch agree", "Birch and Cedar (2014) agree"),
            ("@birch [p. 4] agree", "Birch and Cedar (2014, 4) agree"),
            ("Birch [-@birch]", "Birch (2014)"),
            ("[see *also* @sea; but @alder]", "(see *also* Sea Institute 2020; but Alder 2001)"),
            ("[@alder; @again; @sea]", "(Alder 2001b, 2001a; Sea Institute 2020)"),
            ("@sea [4; see @alder]", "Sea Institute (2020, 4; see Alder 2001)"),
        ],
    );
}

#[test]
fn a_locator_is_told_from_the_words_after_it() {
    check(
        "csl: apa",
        &[
            ("[@birch]", "(Birch & Cedar, 2014)"),
            ("[@alder, 4]", "(Alder, 2001, p. 4)"),
            ("[@alder, pp. 33-35, 38 and *passim*]", "(Alder, 2001, pp. 33–35, 38 and *passim*)"),
            ("[@alder, chap. 2]", "(Alder, 2001, Chapter 2)"),
            ("[@alder, {p. A}, twice]", "(Alder, 2001, p. A, twice)"),
            ("[@alder, in part]", "(Alder, 2001, in part)"),
        ],
    );
}

#[test]
fn titles_take_the_case_of_the_style_but_for_what_is_in_braces() {
    assert_eq!(
        lines(&read("csl: apa", "[@birch]"))[1],
        "Birch, B., & Cedar, C. (2014). On salt in *Fucus*: A study of mRNA and pH. *Sea Notes*, *3*(2), 10–20. \
         https://doi.org/10.1000/x_1"
    );
    assert_eq!(
        lines(&read("", "[@birch]"))[1],
        "Birch, Bo, and Cy Cedar. 2014. “On Salt in *Fucus*: A Study of mRNA and pH.” *Sea Notes* 3 (2): 10–20. \
         https://doi.org/10.1000/x_1."
    );
}

#[test]
fn works_of_one_year_get_letters_in_the_order_of_the_list() {
    let lines = lines(&read("", "[@alder] [@again]"));
    assert_eq!(lines[0], "(Alder 2001b) (Alder 2001a)");
    assert_eq!(lines[1], "Alder, Ann. 2001a. *Another Book*. Pier Press.");
}

#[test]
fn a_work_without_an_author_is_filed_under_its_title() {
    let lines = lines(&read("", "[@page] [@sea] [@alder]"));
    assert_eq!(lines[2], "“Piers.” n.d. https://example.org/a.");
}

#[test]
fn every_built_in_style_names_the_authors() {
    let styles = hayagriva::archive::ArchivedStyle::all().iter().map(|style| style.names()[0]);
    // That one makes labels, and has no list.
    for style in styles.filter(|style| *style != "alphanumeric") {
        let shown = lines(&read(&format!("csl: {style}"), "[@alder; @birch]")).concat().to_lowercase();
        assert!(shown.contains("alder") && shown.contains("birch"), "{style}: {shown}");
    }
    assert!(lines(&read("csl: vancouver", "[@birch]"))[1].starts_with("1. Birch B, Cedar C. On salt"));
}

#[test]
fn numbers_follow_the_reading_order_into_footnotes() {
    let document = read("csl: ieee", "[^n]: [@alder]\n\n[@sea][^n] @birch [p. 2]");
    assert_eq!(lines(&document)[0], "[1][^] [3, p. 2]");
    assert!(lines(&document)[2].starts_with("[2] A. Alder, *The tides of Kent*"), "{:?}", lines(&document));
    check("csl: nature", &[("Salt [@sea; @alder; @birch].", "Salt^1^–^3.")]);
}

#[test]
fn a_note_style_makes_footnotes_after_the_punctuation() {
    let document =
        read("csl: chicago-notes", "Tides [see @alder, p. 4]. Salt.[^n]\n\n[^n]: Also [@alder, 5].");
    assert_eq!(lines(&document)[0], "Tides.[^] Salt.[^]");
    assert_eq!(
        texts(document.notes(NoteKind::Footnote).flat_map(|note| note.blocks())),
        [
            "See Ann Alder, *The Tides of Kent* (Pier Press, 2001), 4.",
            "Also (Alder, *The Tides of Kent*, 5)."
        ]
    );
}

#[test]
fn the_language_gives_the_words() {
    check("lang: de", &[("@birch", "Birch und Cedar (2014)")]);
}

#[test]
fn a_citation_links_to_its_work() {
    let document = read("", "[@alder] [in [@sea]](https://example.org)");
    let urls: Vec<_> = document.links().map(|link| link.url()).filter(|url| url.starts_with('#')).collect();
    assert_eq!(urls, ["#ref-alder"]);
    assert!(text(document.anchor("ref-alder").unwrap().inlines()).starts_with("Alder, Ann."));
}

#[test]
fn the_list_goes_where_the_writer_asks() {
    let alder = "Alder, Ann. 2001. *The Tides of Kent*. Pier Press.";
    let document = read("", "[@alder]\n\n::: {#refs}\nRead:\n:::\n\n# After\n\nEnd[^n]\n\n[^n]: Note.");
    assert_eq!(lines(&document), ["(Alder 2001)", "Read:", alder, "After", "End[^]"]);
    assert_eq!(texts(document.headings().map(|(block, _)| block)), ["After"]);
    assert_eq!(texts(document.notes(NoteKind::Footnote).flat_map(|note| note.blocks())), ["Note."]);
    assert_eq!(lines(&read("reference-section-title: Works\nnocite: '@alder'", "A")), ["A", "Works", alder]);
    assert_eq!(lines(&read("suppress-bibliography: true", "[@alder]")), ["(Alder 2001)"]);
    assert_eq!(lines(&read("nocite: |\n  @*", "A")).len(), 6);
}

#[test]
fn the_abstract_can_cite() {
    assert_eq!(
        text(read("abstract: As @alder says.", "A").abstract_text().unwrap()),
        "As Alder (2001) says."
    );
}

#[test]
fn an_unknown_key_is_marked_and_reported() {
    let document = read("", "[@alder; @elm] @fir");
    assert_eq!(lines(&document)[0], "(Alder 2001; elm?) (fir?)");
    assert_eq!(warnings(&document)[0], "the citation @elm is not in the bibliography");
    let document = read_files(&[("a.md", "Ask @ann about it [@elm].")]);
    assert_eq!((lines(&document), warnings(&document).len()), (vec!["Ask @ann about it (elm?).".into()], 1));
}

#[test]
fn csl_json_is_read_beside_bibtex_and_from_the_folder_above() {
    let json = r#"[{"id": "elm", "type": "book", "title": "On <i>Ulva</i>", "custom": {"a": null},
        "author": [{"family": "Elm", "given": "Ed"}], "issued": {"date-parts": [["1990", 13], [1991]]}}]"#;
    let text = "---\nbibliography: [a.json, works.bib]\n---\n\n@elm, @alder";
    let document = read_files(&[("text/a.md", text), ("a.json", json), ("text/works.bib", WORKS)]);
    assert_eq!(lines(&document)[0], "Elm (1990), Alder (2001)");
    assert_eq!(lines(&document)[2], "Elm, Ed. 1990. *On *Ulva.");
    assert_eq!(document.source().bibliographies().len(), 2);
}

fn with_style(inside: &str) -> Document {
    let style = format!(
        "<style xmlns='http://purl.org/net/xbiblio/csl' class='in-text' version='1.0'>\n{inside}</style>"
    );
    let text = "---\nbibliography: works.bib\ncsl: own.csl\n---\n\n[@birch]";
    read_files(&[("a.md", text), ("works.bib", WORKS), ("own.csl", &style)])
}

#[test]
fn a_style_can_be_a_file_or_rest_on_a_bundled_one() {
    let info = "<info><title>Own</title><id>own</id>";
    let own = "<citation><layout prefix='{' suffix='}'><text variable='volume'/></layout></citation>";
    assert_eq!(lines(&with_style(&format!("{info}</info>{own}"))), ["{3}"]);
    let link = "<link rel='independent-parent' href='http://www.zotero.org/styles/apa'/>";
    assert_eq!(lines(&with_style(&format!("{info}{link}</info>")))[0], "(Birch & Cedar, 2014)");
}

#[test]
fn a_bad_style_is_reported_and_the_standard_one_stands_in() {
    for (document, warning) in [
        (with_style("\n<info></oops>"), "own.csl:3: this is not a CSL style"),
        (with_style("<citation/>"), "own.csl:2: <citation/> is not valid CSL"),
        (with_style("<macro name='a'><text macro='a'/></macro>"), "own.csl:2: the macros"),
        (with_style("<text macro='b'/>"), "own.csl:2: no macro is named \"b\""),
        (read("csl: tidal", "[@birch]"), "no citation style named \"tidal\""),
        (read("csl: tidal.csl", "[@birch]"), "tidal.csl"),
    ] {
        assert_eq!(lines(&document)[0], "(Birch and Cedar 2014)");
        assert!(
            matches!(&warnings(&document)[..], [one] if one.contains(warning)),
            "{:?}",
            warnings(&document)
        );
    }
}

#[test]
fn bad_json_is_reported_with_its_line() {
    let document =
        read_files(&[("a.md", "---\nbibliography: a.json\n---\n\nA"), ("a.json", "[\n{\"id\" 1}]")]);
    assert!(warnings(&document)[0].starts_with("a.json:2: this is not a list of works"));
}

#[test]
fn a_multimarkdown_list_takes_the_style_too() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("works.bib"), WORKS).unwrap();
    fs::write(folder.path().join("a.md"), "BibTeX: works\nCSL: ieee\n\n[#alder]").unwrap();
    let mut options = Options::new(Dialect::MultiMarkdown);
    options.bibliography = true;
    let document = Document::open(&folder.path().join("a.md"), &options).unwrap();
    let works = texts(document.notes(NoteKind::Citation).flat_map(|note| note.blocks()));
    assert_eq!(works, ["A. Alder, *The tides of Kent*. Pier Press, 2001."]);
}

const NAMESAKES: &str = r"
@book{jo, author={Elm, Jo}, title={Tides between Piers}, year=2004}
@book{kay, author={Elm, Kay}, title={Salt}, year=2004}
@book{one, author={Fir, Al and Oak, Bo and Yew, Cy and Ash, Di}, title={One}, year=2015}
@book{two, author={Fir, Al and Box, Ed and Yew, Cy and Ash, Di}, title={Two}, year=2015}
@book{three, author={Fir, Al and Yew, Cy and Box, Ed and Ash, Di}, title={Three}, year=2018}
@book{soon, author={Bay, Flo and others}, title={Soon}, year={in press}}
";

#[test]
fn a_dash_stands_for_all_the_authors_of_the_work_before() {
    let works =
        "@book{a, author={Al Fir and Bo Oak}, title={One}} @book{b, author={Al Fir and Bo Oak}, title={Two}}";
    let text = "---\nbibliography: works.bib\ncsl: mla\n---\n\n[@a; @b]";
    assert_eq!(lines(&read_files(&[("a.md", text), ("works.bib", works)]))[2], "———. *Two*.");
}

#[test]
fn a_note_that_opens_with_a_citation_has_no_brackets_and_a_stop_goes_into_the_quotes() {
    let document = read("csl: chicago-notes", "\"Low\" [@alder]. \"Why?\" [@alder, 2]. So.^[[@alder, 5].]");
    assert_eq!(lines(&document)[0], "“Low.”[^] “Why?”[^] So.[^]");
    let notes = texts(document.notes(NoteKind::Footnote).flat_map(|note| note.blocks()));
    assert_eq!(notes[2], "Alder, *The Tides of Kent*, 5.");
}

#[test]
fn ibid_follows_only_a_note_of_one_work() {
    let style = r#"<style xmlns="http://purl.org/net/xbiblio/csl" class="note" version="1.0">
        <info><title>T</title><id>t</id></info><citation><layout delimiter="; "><choose>
        <if position="ibid"><text value="ibid"/></if><else><text variable="citation-label"/></else>
        </choose></layout></citation></style>"#;
    let notes = |style: &str, body: &str| {
        let text = format!("---\nbibliography: works.bib\ncsl: own.csl\n---\n\n{body}\n");
        let document = read_files(&[("a.md", &text), ("works.bib", WORKS), ("own.csl", style)]);
        let faults = document.diagnostics().iter().map(|it| it.message.clone());
        faults
            .chain(texts(document.notes(NoteKind::Footnote).flat_map(|note| note.blocks())))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        notes(style, "a [@alder] b [@alder] c^[None] d [@alder; @birch] e [@birch]"),
        ["Alde01", "Ibid", "None", "Alde01; BiCe14", "BiCe14"]
    );
    assert_eq!(notes(style, "| a |\n|---|\n| [@alder] |\n\n: Tides [@birch]"), ["BiCe14", "Alde01"]);
    let fault = &notes(&style.replace("citation-label", "titel"), "[@alder]")[0];
    assert!(fault.ends_with("own.csl:3: <text variable=\"titel\"/> is not valid CSL"), "{fault}");
}

#[test]
fn namesakes_and_teams_are_told_apart() {
    for (style, written, shown) in [
        ("apa", "@jo, [@kay]", "J. Elm (2004), (K. Elm, 2004)"),
        ("apa", "[@one] [@two]", "(Fir, Oak, et al., 2015) (Fir, Box, et al., 2015)"),
        ("apa", "[@three; @one]", "(Fir et al., 2015, 2018)"),
        ("apa", "[@soon]", "(Bay et al., in press)"),
        ("chicago-author-date", "[@jo, 101-108]", "(Elm 2004, 101–8)"),
        ("chicago-notes", "@jo, too", "Jo Elm[^], too"),
    ] {
        let text = format!("---\nbibliography: works.bib\ncsl: {style}\n---\n\n{written}\n");
        assert_eq!(lines(&read_files(&[("a.md", &text), ("works.bib", NAMESAKES)]))[0], shown);
    }
}

/// Counts the readings of a bibliography, which is a link to a file in another folder.
#[derive(Debug, Default)]
struct Counter {
    reads: AtomicUsize,
    version: AtomicUsize,
}

impl Store for Counter {
    fn read(&self, path: &Path, _: usize) -> io::Result<Vec<u8>> {
        if !path.ends_with("many.bib") {
            return Ok("---\nbibliography: many.bib\n---\n\n[@k4999]".into());
        }
        self.reads.fetch_add(1, Ordering::Relaxed);
        let year = 2000 + self.version.load(Ordering::Relaxed);
        let works = (0..5000).map(|nth| format!("@book{{k{nth}, author={{Ann Alder}}, year={year}}}\n"));
        Ok(works.collect::<String>().into())
    }

    fn stamp(&self, _: &Path) -> Option<Stamp> {
        let modified =
            SystemTime::UNIX_EPOCH + Duration::from_secs(1 + self.version.load(Ordering::Relaxed) as u64);
        Some(Stamp { kind: FileKind::File, length: 1, modified, identity: 0, permissions: 0 })
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        Some(if path.ends_with("many.bib") { "shelf/many.bib".into() } else { path.into() })
    }
}

#[test]
fn a_bibliography_is_read_again_only_when_it_has_changed() {
    let _alone = KEPT.write();
    let store = Arc::new(Counter::default());
    let open = |safe| {
        let mut options = Options::new(Dialect::Pandoc);
        (options.bibliography, options.safe) = (true, safe);
        let source = Source::open_in(store.clone(), &["text/a.md"], &options).unwrap();
        let document = Document::new(source, &options).unwrap();
        let path = Path::new("text/many.bib");
        assert_eq!(document.inputs()[path], Purpose::Bibliography);
        assert!(document.source().files().any(|file| file == path));
        (lines(&document).remove(0), store.reads.load(Ordering::Relaxed))
    };
    assert_eq!(open(false), ("(Alder 2000)".into(), 1));
    assert_eq!(open(false), ("(Alder 2000)".into(), 1));
    assert_eq!(open(true), ("(k4999?)".into(), 1));
    store.version.store(1, Ordering::Relaxed);
    assert_eq!(open(false), ("(Alder 2001)".into(), 2));
}
