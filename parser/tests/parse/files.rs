use std::fs;
use std::path::Path;

use recto_parser::{Changes, Destination, Dialect, Document, Error, Limit, Options, Source};
use tempfile::TempDir;

use crate::outline::{messages, outline};

fn folder(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn open(folder: &TempDir) -> Result<Document, Error> {
    Document::open(&folder.path().join("main.md"), &Options::default())
}

fn read(bytes: &[u8]) -> Document {
    open(&folder(&[("main.md", bytes)])).unwrap()
}

/// Where `word` was written, as `file:line:column`.
fn place(document: &Document, word: &str) -> String {
    let location = document.source().locate(document.source().text().find(word).unwrap());
    let name = location.path.as_deref().and_then(Path::file_name).unwrap().display();
    format!("{name}:{}:{}", location.line, location.column)
}

#[test]
fn other_dialects_include_only_a_markdown_file_that_has_a_line_of_prose_to_itself() {
    let main = "{{a.md}}\n\nSo {{a.md}}\n\n{{a.csv}}\n\n```\n{{a.md}}\n```\n\n{{gone.md}}\n\n{{main.md}} \n";
    let folder = folder(&[("main.md", main), ("a.md", "---\ntitle: A\n---\nEbb"), ("a.csv", "Flood")]);
    let open = |dialect| Document::open(&folder.path().join("main.md"), &Options::new(dialect)).unwrap();
    for document in [Dialect::Obsidian, Dialect::Site, Dialect::Pandoc].map(open) {
        assert_eq!(document.source().text(), main.replacen("{{a.md}}", "Ebb", 1));
        assert_eq!(
            (place(&document, "Ebb"), place(&document, "So")),
            ("a.md:4:1".into(), "main.md:3:1".into())
        );
        assert_eq!(document.diagnostics().len(), 2);
    }
    assert_eq!(open(Dialect::Gfm).source().text(), main);
}

#[test]
fn an_include_in_a_comment_of_a_note_stays_private() {
    let folder =
        folder(&[("main.md", "%%\n{{a.md}}\n%%\n\n{{b.md}}"), ("a.md", "Ebb"), ("b.md", "Flood%% ebb %%")]);
    let document = Document::open(&folder.path().join("main.md"), &Options::new(Dialect::Obsidian)).unwrap();
    assert_eq!(document.source().text().trim(), "Flood");
}

#[test]
fn an_example_of_an_include_in_a_code_span_is_no_problem() {
    assert_eq!(read(b"Write `{{chapter.md}}`.").diagnostics().len(), 0);
}

#[test]
fn positions_lead_back_through_includes() {
    let folder = folder(&[("main.md", "one\n\né {{a.md}} two\nthree"), ("a.md", "Title: A\n\nx\nin")]);
    let document = open(&folder).unwrap();
    assert_eq!(
        ["in", "two", "three"].map(|word| place(&document, word)),
        ["a.md:4:1", "main.md:3:12", "main.md:4:1"]
    );
}

#[test]
fn positions_survive_accepted_changes() {
    let folder = folder(&[("main.md", "a{--\n\n{{a.md}}--} b {++c++}\n{{a.md}}"), ("a.md", "\nin")]);
    let mut options = Options::default();
    options.changes = Changes::Accept;
    let document = Document::open(&folder.path().join("main.md"), &options).unwrap();
    assert_eq!(
        ["b", "c", "in"].map(|word| place(&document, word)),
        ["main.md:3:13", "main.md:3:18", "a.md:2:1"]
    );
}

#[test]
fn an_include_is_left_in_a_comment_and_expanded_in_code() {
    let folder =
        folder(&[("main.md", "<!-- {{scraps.md}} -->\n\n```\n{{scraps.md}}\n```"), ("scraps.md", "in")]);
    assert_eq!(outline(&open(&folder).unwrap()), "html(<!-- {{scraps.md}} -->\n) code:(in\n)");
}

#[test]
fn a_stream_includes_from_its_transclude_base() {
    let folder = folder(&[("recipe.md", "Stir.")]);
    let text = format!("Transclude Base: {}\n\n{{{{recipe.md}}}}", folder.path().display());
    let source = Source::from_reader(text.as_bytes(), &Options::default()).unwrap();
    assert!(source.text().ends_with("\n\nStir."));
}

#[test]
fn an_included_byte_order_mark_is_dropped() {
    let folder = folder(&[("main.md", "a{{b.md}}"), ("b.md", "\u{feff}b")]);
    assert_eq!(open(&folder).unwrap().source().text(), "ab");
}

#[test]
fn a_cycle_is_a_warning_and_is_not_followed() {
    let folder = folder(&[("main.md", "a {{b.md}}"), ("b.md", "b {{./main.md}}")]);
    let document = open(&folder).unwrap();
    assert_eq!(outline(&document), "a b {{./main.md}}");
    assert_eq!(messages(&document), ["cannot include \"./main.md\": it would include itself without end"]);
}

#[test]
fn a_missing_include_is_reported_and_listed_but_a_template_is_left_alone() {
    let folder = folder(&[("main.md", "{{later.md}} {{name}} {{ user.id }}")]);
    let document = open(&folder).unwrap();
    assert_eq!(
        messages(&document),
        [format!("cannot include \"later.md\": no such file in {}", folder.path().display())]
    );
    assert!(document.source().files().any(|file| file == folder.path().join("later.md")));
}

#[test]
fn includes_that_double_meet_a_limit() {
    let name = |level: usize| if level == 0 { "main.md".into() } else { format!("{level}.md") };
    let files: Vec<_> =
        (0..40).map(|level| (name(level), format!("{{{{{}}}}}", name(level + 1)).repeat(2))).collect();
    let files: Vec<_> =
        files.iter().map(|(name, text)| (name.as_str(), text.as_str())).chain([("40.md", "x")]).collect();
    assert!(matches!(open(&folder(&files)), Err(Error::Limit { limit: Limit::Includes, .. })));
}

#[test]
fn a_picture_is_found_beside_the_chapter_that_shows_it() {
    let folder =
        folder(&[("main.md", "{{part/a.md}}"), ("part/a.md", "![](a%20b.png)"), ("part/a b.png", "")]);
    let document = open(&folder).unwrap();
    let expected = Destination::File { path: folder.path().join("part/a b.png"), fragment: None };
    assert_eq!(document.destination(document.pictures().next().unwrap()), expected);
}

#[test]
fn windows_1252_keeps_its_accents_and_is_named() {
    let document = read(b"Une cr\xeape au caf\xe9");
    assert_eq!(outline(&document), "Une crêpe au café");
    assert!(messages(&document)[0].ends_with("windows-1252"));
}

#[test]
fn utf_16_and_any_line_end_give_the_clean_text() {
    let text = "# Café\r\n\r\nUn thé\rnoir\r\n";
    let units = |text: &str| text.encode_utf16().collect::<Vec<_>>();
    for units in [units(text), units(&format!("\u{feff}{text}"))] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = units.iter().copied().flat_map(order).collect();
            assert_eq!(read(&bytes).source().text(), "# Café\n\nUn thé\nnoir\n");
        }
    }
}

#[test]
fn one_bad_byte_spoils_one_character() {
    assert_eq!(outline(&read(b"caf\xc3\xa9 a\xffb")), "café a\u{fffd}b");
}

#[test]
fn a_binary_file_is_refused_as_one() {
    let folder = folder(&[("main.md", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06")]);
    assert!(open(&folder).unwrap_err().to_string().ends_with("it is a binary file, not text"));
}

#[test]
fn each_chapter_keeps_its_own_footnote_and_link_of_a_shared_label() {
    let chapter = |name: &str| format!("[{name}][x][^1]\n\n[x]: http://{name}\n\n[^1]: Note {name}\n");
    let files =
        [("main.md", "{{a.md}}\n\n{{b.md}}\n\n[^1]".into()), ("a.md", chapter("a")), ("b.md", chapter("b"))];
    let document = open(&folder(&files)).unwrap();
    assert_eq!(outline(&document), "link<http://a>(a)^1 ¶ link<http://b>(b)^2 ¶ ^1 | Note a | Note b");
    assert_eq!(document.problems(), []);
}

#[test]
fn a_chapters_first_line_is_not_taken_for_metadata() {
    let files = [
        ("main.md", "{{a.md}}\n\n{{b.md}}"),
        ("a.md", "Chapter Two: Salt\n\nOne"),
        ("b.md", "Title: B\n\nTwo"),
    ];
    assert_eq!(outline(&open(&folder(&files)).unwrap()), "Chapter Two: Salt ¶ One ¶ Two");
}

#[test]
fn an_include_that_a_slip_keeps_out_is_reported_and_a_workflows_expression_is_not() {
    let files = [("main.md", "Title: T\n{{a.md}}\n\n{{a}} ${{matrix.os}}"), ("a.md", "One")];
    assert_eq!(
        messages(&open(&folder(&files)).unwrap()),
        [
            "the includes below \"Title\" are part of its value; end the metadata with a blank line",
            "cannot include \"a\": write \"a.md\""
        ]
    );
}

#[test]
fn a_path_from_the_root_may_start_at_the_repository() {
    let folder = folder(&[(".git/HEAD", ""), ("docs/a.md", ""), ("docs/b.md", "")]);
    let source = Source::open(&[folder.path().join("docs/a.md")], &Options::default()).unwrap();
    let path = folder.path().canonicalize().unwrap().join("docs/b.md");
    assert_eq!(source.destination("/docs/b.md", 0), Destination::File { path, fragment: None });
}
