//! `recto export`: its flags, its files and its exit codes.

use std::fs;

use recto_tests::{errors, export, export_in, folder, png, recto, run};

#[test]
fn the_dialect_decides_the_markup() {
    let text = "# A b\n\n~~c~~\n";
    assert_eq!(export(&[], text), "<h1 id=\"ab\">A b</h1>\n<p><del>c</del></p>\n");
    assert_eq!(export(&["-d", "gfm"], text), "<h1 id=\"a-b\">A b</h1>\n<p><del>c</del></p>\n");
    assert_eq!(export(&["-c"], text), "<h1>A b</h1>\n<p>~~c~~</p>\n");
}

#[test]
fn metadata_makes_a_whole_page_unless_a_flag_says_otherwise() {
    assert!(export(&[], "Title: <T>\n\na").contains("<title>&lt;T&gt;</title>"));
    assert_eq!(export(&["-s"], "Title: T\n\na"), "<p>a</p>\n");
    assert_eq!(export(&[], "Base Header Level: 2\n\n# a"), "<h2 id=\"a\">a</h2>\n");
    assert!(export(&["-f"], "a").ends_with("<p>a</p>\n</body>\n</html>\n"));
}

#[test]
fn metadata_can_be_listed_and_extracted() {
    let text = "Title: Tides\nLaTeX Config: article\n\na";
    assert_eq!(export(&["-m"], text), "title\nlatexconfig\n");
    assert_eq!(export(&["-e", "Latex config"], text), "article\n");
}

#[test]
fn features_can_be_turned_off() {
    assert_eq!(
        export(&["--nosmart", "--nolabels"], "# a--b\n# c [d]"),
        "<h1>a--b</h1>\n<h1 id=\"d\">c</h1>\n"
    );
}

#[test]
fn the_language_flag_sets_quotes_and_phrases() {
    let html = export(&["-l", "de"], "\"a\"[^An aside.]");
    assert!(html.contains("„a“") && html.contains("Siehe Fußnote"), "{html}");
}

#[test]
fn changes_are_accepted_or_rejected() {
    assert_eq!([export(&["-a"], "{~~a~>b~~}"), export(&["-r"], "{~~a~>b~~}")], ["<p>b</p>\n", "<p>a</p>\n"]);
}

#[test]
fn random_ids_still_match_their_links() {
    let html = export(&["--random", "--unique"], "{{TOC}}\n\n# Tide\n\n[Tide][^An aside.]");
    let targets: Vec<&str> =
        html.split("href=\"#").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(targets.len(), 4);
    for target in targets {
        assert!(
            !["tide", "fn:1", "fnref:1"].contains(&target) && html.contains(&format!("id=\"{target}\"")),
            "{html}"
        );
    }
}

#[test]
fn each_contents_entry_reaches_its_own_heading() {
    let html = export(&[], "{{TOC:2}}\n\n# One\n## Method\n# Two\n## Method");
    for id in ["method", "method-1"] {
        assert!(
            html.contains(&format!("<a href=\"#{id}\">")) && html.contains(&format!("<h2 id=\"{id}\">")),
            "{html}"
        );
    }
}

#[test]
fn a_long_document_comes_out_whole_and_in_order() {
    let (text, html): (String, String) =
        (0..60_000).map(|n| (format!("*{n}*\n\n"), format!("<p><em>{n}</em></p>\n"))).unzip();
    assert!(export(&[], &text) == html);
}

#[test]
fn includes_are_expanded_by_format_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("a.md", "{{b.md}} {{c.*}}"), ("b.md", "B"), ("c.html", "C")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(export_in(folder.path(), &["a.md"], "").stdout, b"<p>B C</p>\n");
    assert_eq!(export_in(folder.path(), &["-t", "mmd", "a.md"], "").stdout, b"B {{c.*}}");
    assert_eq!(
        export_in(folder.path(), &["--notransclude", "a.md"], "").stdout,
        b"<p>{{b.md}} {{c.*}}</p>\n"
    );
}

#[test]
fn a_warning_names_file_and_line_and_the_export_succeeds() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.md"), "a\n\n{{notes.md}}").unwrap();
    let output = export_in(folder.path(), &["a.md", "-o", "a.html"], "");
    assert!(output.status.success() && folder.path().join("a.html").exists());
    assert_eq!(
        errors(&output),
        "a.md:3:1: warning: cannot include \"notes.md\": no such file in the working folder\n"
    );
}

#[test]
fn a_source_or_an_include_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.md"), "{{a.html}}").unwrap();
    fs::write(folder.path().join("a.html"), "mine").unwrap();
    for arguments in [&["a.md", "-o", "./a.md"][..], &["-b", "a.md"]] {
        let output = export_in(folder.path(), arguments, "");
        assert_eq!(output.status.code(), Some(1));
        assert!(errors(&output).contains("the document is made from that file"));
    }
    assert_eq!(fs::read_to_string(folder.path().join("a.md")).unwrap(), "{{a.html}}");
    assert_eq!(fs::read_to_string(folder.path().join("a.html")).unwrap(), "mine");
}

#[test]
fn a_batch_goes_on_past_a_bad_file_and_exits_with_1() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("b.md"), "b").unwrap();
    let output = export_in(folder.path(), &["-b", "a.md", "b.md"], "");
    assert_eq!(
        (output.status.code(), errors(&output).as_str()),
        (Some(1), "recto: cannot read a.md: no such file\n")
    );
    assert_eq!(fs::read_to_string(folder.path().join("b.html")).unwrap(), "<p>b</p>\n");
}

#[test]
fn a_limit_exits_with_1_and_a_wrong_call_with_2() {
    let output = run(recto().arg("export"), ">".repeat(100_000));
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
    assert!(errors(&output).contains("nesting is deeper than the limit of 256"));
    assert_eq!(run(recto().args(["export", "-t", "rtf"]), "").status.code(), Some(2));
}

#[test]
fn the_deepest_document_that_is_allowed_is_written() {
    let text = format!("{}{}{}\n\n", "- ".repeat(256), "*a ".repeat(256), " b*".repeat(256));
    assert_eq!(export(&[], &text.repeat(200)).matches("<em>").count(), 256 * 200);
}

#[test]
fn equal_diagrams_are_one_picture_in_a_package() {
    let text =
        "```mermaid\nflowchart LR\n a --> b\n```\n\n".repeat(3) + "```mermaid\nflowchart LR\n c --> d\n```";
    for format in ["odt", "epub", "docx"] {
        let entries = recto_tests::unzip(export_in(".", &["-t", format], &text).stdout);
        let pictures = entries.keys().filter(|name| name.contains("diagram") && name.ends_with(".png"));
        assert_eq!(pictures.count(), 2, "{format}: {:?}", entries.keys());
    }
}

#[test]
fn a_diagram_is_drawn_in_every_format_and_a_bad_one_stays_code() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("a.md"),
        "```mermaid\nflowchart LR\n a --> b\n```\n\n```mermaid\nnonsense\n```",
    )
    .unwrap();
    for (name, drawing) in [
        ("a.html", "data:image/svg+xml"),
        ("a.tex", "{a-files/diagram.png}"),
        ("a.odt", "Pictures/diagram.png"),
        ("a.epub", "/diagram."),
    ] {
        let output = export_in(folder.path(), &["a.md", "--standalone", "-o", name], "");
        assert!(
            errors(&output).starts_with("a.md:6:1: warning: a diagram is left as its source"),
            "{output:?}"
        );
        let written = fs::read(folder.path().join(name)).unwrap();
        assert!(String::from_utf8_lossy(&written).contains(drawing), "{name}");
    }
    assert!(folder.path().join("a-files/diagram.png").exists());
}

#[test]
fn a_dash_is_standard_input() {
    assert_eq!(export(&["-"], "a"), "<p>a</p>\n");
    assert_eq!(run(recto().args(["check", "-"]), "[a](#b)").status.code(), Some(1));
}

#[test]
fn a_mistaken_call_is_told_what_to_do() {
    let folder = folder(&[("a.md", "a")]);
    for (arguments, advice) in [
        ("exprot a.md", "the commands are export, check, stats and lsp"),
        ("-d gfm export a.md", "options go after the command"),
        ("export a.md -o a.doc", "export a .docx file"),
    ] {
        let output = run(recto().current_dir(&folder).args(arguments.split(' ')), "");
        assert!(output.status.code() == Some(2) && errors(&output).contains(advice), "{output:?}");
    }
}

#[test]
fn no_file_that_a_writer_reads_is_written_over() {
    for (text, flags) in [("Cover: c.png\n\na", "-t=epub"), ("<img src=\"c.png\">", "--standalone")] {
        let folder = folder(&[("a.md", text.into()), ("c.png", png(2, 2))]);
        assert_eq!(export_in(&folder, &["a.md", flags, "-o", "c.png"], "").status.code(), Some(1));
        assert_eq!(fs::read(folder.path().join("c.png")).unwrap(), png(2, 2));
    }
}

#[test]
fn two_files_of_a_batch_do_not_share_an_output() {
    let folder = folder(&[("a.md", "first"), ("a.txt", "second")]);
    assert!(
        errors(&export_in(&folder, &["-b", "a.md", "a.txt"], "")).contains("a.md already goes to a.html")
    );
    assert_eq!(fs::read_to_string(folder.path().join("a.html")).unwrap(), "<p>first</p>\n");
}
