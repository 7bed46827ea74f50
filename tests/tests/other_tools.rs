//! The Markdown of vaults, sites and chat answers, with no dialect named.

use std::fs;
use std::path::Path;
use std::process::Command;

use recto_parser::{Dialect, Document, Options};
use recto_tests::checkers::leftovers::assert_shown_as_meant;
use recto_tests::{
    data, errors, export, export_in, files_below, folder, holds, png, printed, recto, run, unzip,
};

/// The body of the one-file page for `text`.
fn page(text: &str) -> String {
    body(&export(&["--standalone"], text))
}

fn body(html: &str) -> String {
    html.split_once("<main").map_or(html, |(_, body)| body).into()
}

#[test]
fn tex_delimiters_are_math() {
    assert_eq!(page("\\(A = \\pi r^2\\)\n\n\\[\nx\n\\]").matches("<math").count(), 2);
}

#[test]
fn toml_is_metadata() {
    let html = export(&["--standalone"], "+++\ntitle = \"Harbour walk\"\n+++\n");
    assert!(html.contains("<title>Harbour walk</title>") && !body(&html).contains("+++"));
}

fn vault() -> tempfile::TempDir {
    folder(&[
        (".obsidian/app.json", Vec::new()),
        (
            "walks/Pier.md",
            "[[Tide tables|the tables]] [[Tide tables#^low]]\n\n![[pier.png|200]]\n\n![[Tide tables#Neaps]]"
                .into(),
        ),
        ("sea/Tide tables.md", "# Tide tables\nHigh.\n## Neaps\nLow water. ^low\n".into()),
        ("files/pier.png", png(400, 100)),
    ])
}

#[test]
fn wiki_links_and_embeds_reach_other_folders() {
    let (html, warnings) = printed(export_in(vault().path(), &["--standalone", "walks/Pier.md"], ""));
    holds(
        &html,
        &["href=\"../sea/Tide%20tables.md\">the tables</a>", "width=\"200\"", "data:image/png", "Low water."],
    );
    assert!(!html.contains("High.") && warnings.is_empty(), "{warnings}");
}

#[test]
fn a_pack_takes_an_embedded_picture_along() {
    let vault = vault();
    printed(export_in(vault.path(), &["walks/Pier.md", "-o", "Pier.textpack"], ""));
    fs::remove_dir_all(vault.path().join("files")).unwrap();
    let (html, _) = printed(export_in(vault.path(), &["--standalone", "Pier.textpack"], ""));
    holds(&html, &["width=\"200\"", "data:image/png", "Low water."]);
}

#[test]
fn a_callout_folds_under_its_title() {
    holds(
        &page("> [!faq]- Before you go\n> Check the tide."),
        &["<details class=", "Before you go</summary>"],
    );
}

#[test]
fn neither_a_comment_nor_a_block_id_reaches_an_export() {
    let text = "Offer nine. %%we could go lower%%\n\nBy Friday. ^a1b2c3";
    for format in ["html", "latex", "beamer", "memoir", "odt", "fodt", "epub", "docx", "opml", "bundlezip"] {
        let mut bytes = export_in(".", &["--standalone", "-t", format], text).stdout;
        if bytes.starts_with(b"PK") {
            bytes = unzip(bytes).into_values().flatten().collect();
        }
        let written = String::from_utf8_lossy(&bytes);
        assert!(
            written.contains("By Friday.") && !written.contains("go lower") && !written.contains("a1b2c3"),
            "{format}"
        );
    }
}

#[test]
fn plain_html_warns_that_it_sets_no_citations() {
    let (_, warnings) = printed(export_in(".", &[], "---\nbibliography: works.bib\n---\n\nEbb [@alder]."));
    holds(&warnings, &["<input>:2:1: warning: [@key] citations are left as they are written"]);
}

#[test]
fn plain_html_does_not_guess_but_warns_of_a_comment() {
    let (html, warnings) = printed(export_in(".", &[], "a %%b%% [[c]] :tada:"));
    assert_eq!(html.trim(), "<p>a %%b%% [[c]] :tada:</p>");
    holds(&warnings, &["<input>:1:3: warning: this %%comment%% is in the output"]);
    holds(&export(&["--dialect", "auto"], "a %%b%% :tada:"), &["<p>a 🎉</p>"]);
}

#[test]
fn a_highlight_is_told_from_a_comparison() {
    holds(&page("==both keys==\n\na == b and c == d"), &["<mark>both keys</mark>", "a == b and c == d"]);
}

#[test]
fn both_kinds_of_box_have_a_title_and_prose() {
    holds(
        &page("!!! warning \"Mind the step\"\n\n    It is *wet*."),
        &["alert-title\">Mind the step<", "It is <em>wet</em>."],
    );
    holds(&page(":::tip[Boots]\nWear *them*.\n:::"), &["alert-title\">Boots<", "Wear <em>them</em>."]);
}

#[test]
fn tabs_follow_each_other_on_paper() {
    let tex = export(&["-t", "latex", "-s"], "=== \"One\"\n    First.\n=== \"Two\"\n    Second.");
    let places = ["\\textbf{One}", "First.", "\\textbf{Two}", "Second."].map(|part| tex.find(part).unwrap());
    assert!(places.is_sorted());
}

#[test]
fn toc_alone_is_the_contents() {
    holds(&page("[TOC]\n\n# Tides"), &["<a href=\"#tides\">Tides</a>"]);
}

#[test]
fn a_time_holds_no_emoji() {
    holds(&page("Shipped :tada: at 10:30:15."), &["Shipped 🎉 at 10:30:15."]);
}

#[test]
fn verse_keeps_its_lines() {
    holds(&export(&["--line-breaks"], "The tide rises,\nthe tide falls."), &["rises,<br />\nthe tide"]);
}

#[test]
fn a_folder_is_a_book_whose_links_reach_across() {
    let (html, warnings) = printed(export_in(vault().path(), &["--standalone", "."], ""));
    holds(
        &html,
        &["<h1 id=\"pier\">Pier</h1>", "<a href=\"#tide-tables\">the tables</a>", "<a href=\"#block-"],
    );
    assert!(html.find("High.") < html.find("id=\"pier\"") && warnings.is_empty(), "{warnings}");
}

#[test]
fn each_chapter_has_its_own_paths_and_headings() {
    let book = folder(&[
        ("SUMMARY.md", "- [B](b/index.md)\n- [A](a/index.md)\n- [Gone](gone.md)"),
        ("a/index.md", "# A\n## Use\n[here](#use) [next](more.md) [there](../b/)"),
        ("a/more.md", "Not listed."),
        ("b/index.md", "---\ntitle: Bee\n---\n## Use\n"),
        ("b/more.md", "Not listed."),
    ]);
    let (html, warnings) = printed(export_in(book.path(), &["--standalone", "."], ""));
    holds(&html, &["<h1 id=\"bee\">Bee</h1>", "<a href=\"#use-1\">here", "<a href=\"#bee\">there"]);
    assert!(!html.contains("Not listed.") && !html.contains("<title>Bee"));
    holds(&warnings, &["SUMMARY.md:3:3: warning: the chapter \"gone.md\" does not exist"]);
}

#[test]
fn a_book_is_not_written_over_its_summary() {
    let book = folder(&[("SUMMARY.md", "[A](a.md)"), ("a.md", "# A")]);
    holds(&errors(&export_in(book.path(), &[".", "-o", "SUMMARY.md"], "")), &["will not write"]);
    assert_eq!(fs::read_to_string(book.path().join("SUMMARY.md")).unwrap(), "[A](a.md)");
}

#[test]
fn an_included_file_is_not_a_chapter_again() {
    let book = folder(&[("a.md", "# One\nOnce."), ("book.md", "Title: All\n\n{{a.md}}")]);
    assert_eq!(printed(export_in(book.path(), &["."], "")).0.matches("Once.").count(), 1);
}

#[test]
fn a_chapter_that_a_gathered_book_lacks_comes_after_it_with_a_warning() {
    let book = folder(&[
        ("Apples.md", "# Apples"),
        ("Walk.md", "# Walk\n\nSee [[Apples|the fruit]]."),
        ("book.md", "---\ntitle: Field Notes\nauthor:\ndialect: obsidian\n---\n\n{{Walk.md}}"),
    ]);
    let (html, warnings) = printed(export_in(book.path(), &["--standalone", "."], ""));
    holds(&html, &["<title>Field Notes", "<a href=\"#apples\">the fruit</a>"]);
    assert!(html.find("id=\"walk\"") < html.find("id=\"apples\""));
    holds(&warnings, &["Apples.md: warning: book.md does not list this file"]);
}

#[test]
fn a_gathered_book_is_known_under_any_name_and_a_chapter_with_includes_is_not_one() {
    let chapters = [("1.md", "# One"), ("2.md", "# Two"), ("3.md", "# Three"), ("4.md", "# Four")];
    let book = folder(
        &[
            &chapters[..],
            &[("novel.md", "Title: Ferry\n\n{{TOC}}\n\n{{2.md}}\n\n<!-- {{4.md}} -->\n\n{{3.md}}")],
        ]
        .concat(),
    );
    let (html, warnings) = printed(export_in(book.path(), &["--standalone", "."], ""));
    assert!(html.contains("<title>Ferry") && html.find("id=\"three\"") < html.find("id=\"one\""));
    holds(&warnings, &["1.md: warning: novel.md does not list this file"]);

    let last = [("5.md", "# Five\n\n{{a.md}}\n\n{{b.md}}"), ("a.md", "Ebb."), ("b.md", "Flow.")];
    let (html, warnings) = printed(export_in(folder(&[&chapters[..], &last].concat()).path(), &["."], ""));
    assert!(warnings.is_empty() && html.find("Four") < html.find("Five"), "{warnings}{html}");
}

#[test]
fn of_two_books_in_a_folder_one_is_left_out_with_a_warning() {
    let book = folder(&[
        ("1.md", "# One\nOnce."),
        ("2.md", "# Two"),
        ("3.md", "# Three"),
        ("all.md", "# For Ann\n\nWith love.\n\n{{TOC}}\n\n{{1.md}}\n\n{{2.md}}\n\n{{3.md}}"),
        ("sample.md", "Title: Sample\n\n{{1.md}}\n\n{{2.md}}"),
    ]);
    let (html, warnings) = printed(export_in(book.path(), &["."], ""));
    assert!(html.matches("Once.").count() == 1 && html.contains("Three"), "{html}");
    holds(&warnings, &["sample.md: warning: this book is left out, as the export follows all.md"]);
}

#[test]
fn chapters_that_open_with_an_include_keep_their_place_and_a_repeat_is_warned_of() {
    let chapter = |name: &str| format!("{{{{a.md}}}}\n\n# {name}\n\nWords.\n\n{{{{b.md}}}}");
    let [two, three] = ["Two", "Three"].map(chapter);
    let book = folder(&[("1.md", "# One"), ("2.md", &two), ("3.md", &three), ("a.md", "A."), ("b.md", "B.")]);
    let (html, warnings) = printed(export_in(book.path(), &["."], ""));
    let places = ["One<", "Two<", "Three<"].map(|name| html.find(name).unwrap());
    assert!(places.is_sorted() && warnings.lines().count() == 1, "{warnings}{html}");
    holds(&warnings, &["2.md includes some of the same files"]);
}

#[test]
fn a_file_that_another_only_mentions_in_braces_stays_a_chapter() {
    let index = "# Home\n\nWrite `{{footer.md}}` to add it.";
    let site = folder(&[("mkdocs.yml", ""), ("index.md", index), ("footer.md", "The foot.")]);
    assert_eq!(printed(export_in(site.path(), &["."], "")).0.matches("The foot.").count(), 1);
    let book = folder(&[("1.md", "{{2.md}}"), ("2.md", "Salt.")]);
    assert_eq!(printed(export_in(book.path(), &["-d", "gfm", "."], "")).0.matches("Salt.").count(), 1);
}

#[test]
fn a_chapter_of_a_folder_includes_its_own_neighbour() {
    let book = folder(&[
        ("a/1.md", "# One\n\n{{letter.md}}"),
        ("a/letter.md", "Dear Ann."),
        ("b/1.md", "# Two\n\n{{letter.md}}"),
        ("b/letter.md", "Dear Ben."),
    ]);
    let (html, warnings) = printed(export_in(book.path(), &["."], ""));
    assert_eq!((["Ann", "Ben"].map(|name| html.matches(name).count()), warnings.as_str()), ([1, 1], ""));
}

#[test]
fn a_safe_export_of_a_folder_reads_all_of_it_and_nothing_beside_it() {
    let top = folder(&[
        ("Secret.md", "Private."),
        ("vault/.obsidian/a", ""),
        ("vault/daily/1.md", "![[Tides#Neaps]]\n\n![[Secret]]\n\n{{../../Secret.md}}"),
        ("vault/Tides.md", "# Tides\n\n## Neaps\n\nLow at six."),
    ]);
    let (html, warnings) = printed(export_in(top.path(), &["--safe", "--standalone", "vault"], ""));
    assert!(html.matches("Low at six.").count() == 2 && !html.contains("Private."), "{warnings}");
    holds(&warnings, &["outside the document's folder"]);
    fs::write(top.path().join("vault/SUMMARY.md"), "- [A](Tides.md)\n- [B](../Secret.md)").unwrap();
    let (html, warnings) = printed(export_in(top.path(), &["--safe", "vault"], ""));
    assert!(!html.contains("Private.") && warnings.contains("\"../Secret.md\" is left out"), "{warnings}");
}

#[test]
fn a_folder_gives_its_book_a_cover_unless_the_text_names_one() {
    let book = folder(&[("1.md", "# One")]);
    fs::write(book.path().join("cover.png"), png(6, 9)).unwrap();
    fs::write(book.path().join("own.png"), png(9, 6)).unwrap();
    let pictures = || {
        let files = unzip(export_in(book.path(), &["-t", "epub", "."], "").stdout).into_iter();
        Vec::from_iter(files.map(|(name, _)| name).filter(|name| name.ends_with(".png")))
    };
    assert_eq!(pictures(), ["EPUB/pictures/cover.png"]);
    fs::write(book.path().join("1.md"), "Cover Image: own.png\n\n# One").unwrap();
    assert_eq!(pictures(), ["EPUB/pictures/own.png"]);
}

#[test]
fn check_goes_through_a_folder() {
    let check = |folder: &Path| run(recto().current_dir(folder).args(["check", "."]), "");
    let vault = vault();
    assert!(check(vault.path()).status.success());
    fs::write(vault.path().join("sea/Ebb.md"), "\n[[Flood]]").unwrap();
    let output = check(vault.path());
    assert_eq!(output.status.code(), Some(1));
    holds(&String::from_utf8_lossy(&output.stdout), &["Ebb.md:2:1: nothing in the vault is named \"Flood\""]);
    holds(&errors(&check(folder(&[("a.png", "")]).path())), &["holds no Markdown files"]);
}

#[cfg(unix)]
#[test]
fn the_home_folder_is_never_a_vault() {
    let home = folder(&[
        (".obsidian/a", ""),
        ("loose.md", ""),
        ("diary/Secret.md", "Private."),
        ("inbox/note.md", "![[Secret]]"),
    ]);
    let output = run(
        recto().env("HOME", home.path()).current_dir(home.path()).args([
            "export",
            "--standalone",
            "inbox/note.md",
        ]),
        "",
    );
    let (html, warnings) = printed(output);
    assert!(!html.contains("Private.") && warnings.contains("cannot embed"));
}

#[test]
#[ignore = "needs the real documents"]
fn no_real_document_shows_raw_markup() {
    let counts =
        [("docusaurus", 24), ("mkdocs", 23), ("novel", 1), ("paper", 1), ("thesis", 17), ("vault", 185)];
    let documents = counts.map(|(name, count)| {
        let files = files_below(&data(&format!("wild/{name}")), &["md", "mdx"]);
        assert_eq!(files.len(), count, "wild/{name} has another number of documents");
        files
    });
    assert_shown_as_meant(&documents.concat());
}

#[test]
#[ignore = "needs the public suites"]
fn auto_reads_the_multimarkdown_suite_and_guide_as_multimarkdown() {
    let mut texts = files_below(&data("mmd6"), &["text", "txt"]);
    assert!(texts.len() > 65);
    texts.push(data("mmd6/guide/MMD_Users_Guide.md"));
    texts.retain(|path| {
        Document::open(path, &Options::new(Dialect::Auto)).unwrap().dialect() != Dialect::MultiMarkdown
    });
    assert!(texts.is_empty(), "{texts:?}");
}

#[test]
#[ignore = "needs the real documents and EPUBCheck"]
fn a_real_vault_is_one_valid_epub() {
    let out = tempfile::tempdir().unwrap();
    let book = out.path().join("vault.epub");
    printed(run(recto().arg("export").arg(data("wild/vault")).arg("-o").arg(&book), ""));
    // Debian's program of that name is the Java archive itself.
    let call = r#"java -jar "$(command -v epubcheck)" --failonwarnings "$0""#;
    let verdict = run(Command::new("sh").args(["-c", call]).arg(&book), "");
    assert!(verdict.status.success(), "{}", errors(&verdict));
}
