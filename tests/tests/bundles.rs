//! TextBundles, TextPacks and OPML outlines, read and written by the binary.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use recto_tests::{data, errors, export_in, folder, png, printed, recto, run, rust_book, unzip};
use zip::write::SimpleFileOptions;

const WALK: &[u8] = b"A *walk*.\n\n![](assets/pier.png)\n";

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The same document as a bundle, and as packs with and without a folder inside.
fn walks() -> tempfile::TempDir {
    let pier = png(8, 6);
    folder(&[
        ("Walk.textbundle/text.md", WALK.to_vec()),
        ("Walk.textbundle/assets/pier.png", pier.clone()),
        (
            "Walk.textpack",
            zipped(&[("W.textbundle/text.markdown", WALK), ("W.textbundle/assets/pier.png", &pier)]),
        ),
        ("Flat.TEXTPACK", zipped(&[("text.txt", WALK), ("assets/pier.png", &pier)])),
    ])
}

/// What an export prints. It must give no warning.
#[track_caller]
fn quiet(folder: impl AsRef<Path>, arguments: &[&str]) -> String {
    let (text, warnings) = printed(export_in(folder, arguments, ""));
    assert_eq!(warnings, "", "{arguments:?}");
    text
}

#[track_caller]
fn refusal(folder: impl AsRef<Path>, arguments: &[&str]) -> String {
    let output = export_in(folder, arguments, "");
    assert_eq!(output.status.code(), Some(1), "{arguments:?}: {}", errors(&output));
    errors(&output)
}

fn check(folder: impl AsRef<Path>, file: &str) -> String {
    let output = run(recto().current_dir(folder).args(["check", file]), "");
    errors(&output) + &String::from_utf8_lossy(&output.stdout)
}

fn outline(items: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<opml version=\"2.0\">\n<body>\n{items}\n</body>\n</opml>\n")
}

#[test]
fn a_bundle_or_pack_gives_its_text_with_its_pictures() {
    let top = walks();
    for name in ["Walk.textbundle", "Walk.textbundle/", "Walk.textpack", "Flat.TEXTPACK"] {
        for flags in [&["--standalone"][..], &["--standalone", "--safe"]] {
            let html = quiet(&top, &[&[name], flags].concat());
            assert!(html.contains("<em>walk</em>") && html.contains("data:image/png;base64,"), "{name}");
            assert!(html.contains(&format!("<title>{}</title>", &name[..4])), "{name}");
        }
        assert_eq!(check(&top, name), "");
    }
}

#[test]
fn latex_finds_the_pictures_of_a_bundle_and_gets_copies_of_those_of_a_pack() {
    let top = walks();
    assert!(quiet(&top, &["Walk.textbundle", "-t", "latex"]).contains("{Walk.textbundle/assets/pier.png}"));
    quiet(&top, &["Walk.textpack", "-o", "out.tex"]);
    assert_eq!(fs::read(top.path().join("out-files/pier.png")).unwrap(), png(8, 6));
}

#[test]
fn a_problem_in_a_pack_or_an_outline_is_placed_in_its_file() {
    let top = folder(&[
        ("a.textpack", zipped(&[("text.md", b"One.\n\n![](assets/gone.png)")])),
        ("a.opml", outline("<outline text='A'/>\n<outline text='B' _note='![](gone.png)'/>").into_bytes()),
    ]);
    assert!(check(&top, "a.textpack").replace('\\', "/").starts_with("a.textpack/text.md:3:1: "));
    assert!(check(&top, "a.opml").starts_with("a.opml:5:26: "), "{}", check(&top, "a.opml"));
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let whole = zipped(&[("text.md", WALK)]);
    let laughs = "<!DOCTYPE opml [<!ENTITY a 'aaaa'>]><opml><body><outline text='&a;'/></body></opml>";
    let cases = [
        ("bare.textbundle/info.json", b"{}".to_vec(), "the bundle has no text file, such as text.md\n"),
        ("bare.textpack", zipped(&[("info.json", b"{}")]), "the bundle has no text file"),
        ("text.textpack", b"# Text".to_vec(), "it is not a zip file"),
        ("cut.textpack", whole[..whole.len() / 2].to_vec(), "the zip file is damaged"),
        ("open.opml", b"<opml><body>".to_vec(), "it is not OPML"),
        ("page.opml", b"<html/>".to_vec(), "it has no <opml> with a <body>"),
        ("laughs.opml", laughs.into(), "it is not OPML"),
        ("deep.opml", outline(&"<outline>".repeat(200_000)).into_bytes(), "it is not OPML"),
    ];
    for (file, bytes, cause) in cases {
        let name = file.split('/').next().unwrap();
        let message = refusal(folder(&[(file, bytes)]).path(), &[name]);
        assert!(message.contains(name) && message.contains(cause), "{message}");
    }
}

#[test]
fn a_pack_that_unpacks_past_the_limit_is_refused_whatever_size_it_claims() {
    let claiming = |size: u32| {
        let mut bytes = zipped(&[("text.md", &[b'a'; 4096])]);
        let record = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
        bytes[record + 24..record + 28].copy_from_slice(&size.to_le_bytes());
        folder(&[("a.textpack", bytes)])
    };
    assert!(refusal(claiming(257 << 20).path(), &["a.textpack"]).contains("limit of 256 MiB"));
    let message = refusal(claiming(10).path(), &["a.textpack"]);
    assert!(message.contains("damaged"), "{message}");
}

#[test]
fn no_entry_of_a_pack_leaves_its_root() {
    let text = b"{{../out.md}} {{in.md}}";
    let entries =
        [("text.md", &text[..]), ("in.md", b"Inside"), ("../out.md", b"Outside"), ("/text.md", b"Top")];
    let top = folder(&[("in/a.textpack", zipped(&entries))]);
    let (html, _) = printed(export_in(&top, &["in/a.textpack"], ""));
    assert_eq!(html, "<p>{{../out.md}} Inside</p>\n");
    assert_eq!([top.path(), &top.path().join("in")].map(|it| it.read_dir().unwrap().count()), [1, 1]);
}

#[test]
fn an_export_goes_neither_over_its_source_nor_into_its_bundle() {
    let top = walks();
    let pack = fs::read(top.path().join("Walk.textpack")).unwrap();
    assert!(refusal(&top, &["Walk.textpack", "-o", "Walk.textpack"]).contains("made from"));
    for target in ["Walk.textbundle/text.md", "Walk.textbundle/out.html", "Walk.textbundle/assets/../a.tex"] {
        assert!(refusal(&top, &["Walk.textbundle", "-o", target]).contains("inside the bundle"));
    }
    assert_eq!(fs::read(top.path().join("Walk.textpack")).unwrap(), pack);
    assert_eq!(top.path().join("Walk.textbundle").read_dir().unwrap().count(), 2);
    quiet(&top, &["--batch", "Walk.textbundle/"]);
    assert!(top.path().join("Walk.html").is_file());
}

#[test]
fn an_outline_is_read_as_headings_with_their_notes() {
    let items = "<outline text='Tides' _note='Ebb &amp; *flood*.&#10;&#10;Twice.'><outline text='Neap'/></outline>\
        <outline text='&gt;&gt;Metadata&lt;&lt;'><outline text='title' _note='Sea'/></outline>";
    let top = folder(&[("a.OPML", outline(items))]);
    assert_eq!(
        quiet(&top, &["a.OPML", "-t", "mmd"]),
        "title:\tSea\n\n# Tides #\nEbb & *flood*.\n\nTwice.\n\n## Neap ##\n"
    );
}

#[test]
fn an_outline_is_decoded_as_it_declares() {
    let xml =
        b"<?xml version='1.0' encoding='windows-1251'?><opml><body><outline text='\xdf'/></body></opml>";
    assert_eq!(quiet(folder(&[("a.opml", xml)]).path(), &["a.opml", "-t", "mmd"]), "# Я #\n");
}

#[test]
#[ignore = "needs the public suites"]
fn the_examples_of_the_textbundle_specification_show_their_picture() {
    for example in ["example.textpack", "example-bundle-v1.zip", "example-bundle-v2.zip"] {
        let bytes = fs::read(data("textbundle").join(example)).unwrap();
        let entries = unzip(&bytes);
        let files = entries.iter().filter(|(name, _)| !name.ends_with('/'));
        let mut files: Vec<_> = files.map(|(name, bytes)| (name.as_str(), bytes)).collect();
        let bundle = files.iter().find_map(|(name, _)| name.strip_suffix("/info.json")).unwrap();
        files.push(("a.textpack", &bytes));
        let top = folder(&files);
        for name in [bundle, "a.textpack"] {
            assert!(quiet(&top, &[name, "--standalone"]).contains("data:image/png"), "{example}: {name}");
        }
    }
}

/// The HTML of a file, and of the same after it has gone through `copy`.
fn html_before_and_after(folder: &Path, file: &str, copy: &str, flags: &[&str]) -> [String; 2] {
    printed(export_in(folder, &[&[file, "-o", copy], flags].concat(), ""));
    [file, copy].map(|name| printed(export_in(folder, &[&[name], flags].concat(), "")).0)
}

#[test]
fn an_outline_or_a_bundle_gives_the_html_of_the_text_that_it_was_made_from() {
    let texts = [
        "",
        "# Last",
        "### Deep\n\n# Top [top]\n\n#### Skipped\ntext\n## C#\n#\n",
        "Two\nlines\n===\n\nOdd\n*lines*\n---\n\nOne #\n---\ntext",
        "> # Quoted\n\n- # Listed\n\n```\n# Code\n```\n\n# >>Metadata<<\n\nKept.\n\n# >>Preamble<<\n",
        "Chapter 1: The Harbour\n\n# 'A' & \"b\" <i>\n\n\ttab\n",
        "Title: T\nMy Key: a\\\n  b\nBase Header Level: 2\n\n# [%mykey]\n",
        "---\ntitle: 'A: b'\nauthor: [Ann, Bo]\nMMD Footer: The end.\n---\n# One\n",
        "---\nnote: It rained.\n---\n[%note]\n",
        "Title: T\nMMD Header: {{part.md}}\nHTML Header: {{head.html}}\nMMD Footer: End.\n\n{{part.*}}\n",
        "---\nHTML Header: {{head.html}}\nTitle: Tides: a primer\n---\n\nText.\n",
    ];
    let others =
        [("part.md", "# Part\n"), ("part.html", "<hr>\n"), ("head.html", "<meta a=\"b\">\n<meta c>\n")];
    for text in texts {
        for copy in ["out/a.opml", "out/a.textbundle", "out/a.textpack"] {
            for dialect in ["multimarkdown", "gfm", "commonmark"] {
                let top = folder(&[&others[..], &[("a.md", text), ("out/.keep", "")]].concat());
                let [before, after] = html_before_and_after(top.path(), "a.md", copy, &["-d", dialect]);
                assert_eq!(before, after, "{text:?} through {copy} as {dialect}");
            }
        }
    }
}

#[test]
fn a_label_that_two_chapters_define_is_warned_of() {
    let chapter = |name| format!("[a][x] [b][same][^1]\n\n[x]: #{name}\n[same]: #top\n\n[^1]: {name}\n");
    let book = "Title: T\n\n{{one.md}}\n\n{{two.md}}".into();
    let top = folder(&[("book.md", book), ("one.md", chapter("one")), ("two.md", chapter("two"))]);
    for output in ["a.opml", "a.textpack"] {
        let (_, warnings) = printed(export_in(&top, &["book.md", "-o", output], ""));
        let places: Vec<_> =
            warnings.lines().filter_map(|it| it.split(": warning: an earlier").next()).collect();
        assert_eq!(places, ["two.md:3:1", "two.md:6:1"]);
    }
}

#[test]
fn an_outline_warns_of_the_characters_that_xml_cannot_hold() {
    let (opml, warnings) = printed(export_in(".", &["-t", "opml"], "# A\n\nb\u{7}c"));
    assert!(
        opml.contains("<outline text=\"A\" _note=\"&#10;bc\">")
            && warnings.contains(":3:2: warning: control")
    );
}

#[test]
#[ignore = "needs the public suites"]
fn outlines_are_written_and_read_as_multimarkdown_does() {
    let mut count = 0;
    for theirs in data("mmd6/opml").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let text = data("mmd6/suite").join(theirs.with_extension("text").file_name().unwrap());
        let exported = |file: &Path, to| printed(export_in(".", &[file.to_str().unwrap(), "-t", to], "")).0;
        let (ours, expected) = (exported(&text, "opml"), fs::read_to_string(&theirs).unwrap());
        // MultiMarkdown's outlines lose the level of a heading that skips one.
        let plain =
            (2..=6).fold(ours.clone(), |it, level| it.replace(&format!("<?heading-level {level}?>"), ""));
        assert_eq!(plain, expected, "{}", theirs.display());
        assert_eq!(exported(&theirs, "opml"), expected, "{}", theirs.display());
        if plain == ours {
            assert_eq!(exported(&theirs, "html"), exported(&text, "html"), "{}", theirs.display());
        }
        count += 1;
    }
    assert_eq!(count, 6);
}

#[test]
#[ignore = "needs the public suites"]
fn every_file_of_the_suite_and_of_the_rust_book_gives_the_same_html_through_an_outline() {
    let suite = data("mmd6/suite").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let suite = suite.filter(|path| path.extension().is_some_and(|it| it == "text"));
    let top = tempfile::tempdir().unwrap();
    for file in suite.chain(rust_book()) {
        let [before, after] = html_before_and_after(top.path(), file.to_str().unwrap(), "a.opml", &[]);
        assert_eq!(before, after, "{}", file.display());
    }
}

/// The text of the pack that a file is exported as, the names of its assets, and the warnings.
fn packed(folder: impl AsRef<Path>, arguments: &[&str]) -> (String, Vec<String>, String) {
    let output = export_in(folder, &[arguments, &["-t", "bundlezip"]].concat(), "");
    assert!(output.status.success(), "{}", errors(&output));
    let entries = unzip(&output.stdout);
    let (_, text) = entries.iter().find(|(name, _)| name.ends_with(".textbundle/text.markdown")).unwrap();
    let assets = entries.keys().filter_map(|name| Some(name.split_once("/assets/")?.1.to_owned()));
    (String::from_utf8(text.clone()).unwrap(), assets.collect(), errors(&output))
}

#[test]
fn every_way_to_name_a_picture_is_rewritten_and_nothing_else_is() {
    let cases = [
        "![p/a.png](@ \"p/a.png\") `![](p/a.png)` p/a.png",
        "![][p/a.png] ![b][p/a.png]\n\n[p/a.png]: @ width=4px",
        "[x]: <@>\n\n[![*x*][x]](https://example.org/p/a.png)",
        "[![a](@)](@)",
        "> ![a](\n> @)\n\n| a |\n|---|\n| ![](@) |\n\n# ![](@#top)",
        "A[^n] b[^![](@)].\n\n[^n]: ![](@)",
        "A <img alt='p/a.png' SRC=@> <!-- <img src='p/a.png'> -->",
        "<picture>\n<source srcset=\"@ 1x, @ 2x\">\n<img title=\"p/a.png\" src = \"@\">\n</picture>",
        "> <p><img\n> src=\"@\"></p>",
        "Title: p/a.png\nCover Image: @\n\nText.",
        "---\ncover: \"@\"\n---\n",
    ];
    for case in cases {
        let top = folder(&[("a.md", case.replace('@', "p/a.png").into_bytes()), ("p/a.png", png(2, 2))]);
        for flags in [&["a.md"][..], &["a.md", "--safe"]] {
            let expected = (case.replace('@', "assets/a.png"), vec!["a.png".into()], String::new());
            assert_eq!(packed(&top, flags), expected, "{flags:?}");
        }
    }
}

#[test]
fn each_file_is_copied_once_under_a_plain_name_of_its_own() {
    let text = "CSS: s.css\nBibTeX: my works, works\n\n\
        ![](a%20%281&amp;.png) ![](<a \\(1&.png>) ![](x/A-1.png) ![](Пирс.png)\n\n{{x/part.md}}";
    let files = ["s.css", "my works.bib", "works.bib", "a (1&.png", "x/A-1.png", "Пирс.png", "x/own.gif"];
    let top =
        folder(&[&files.map(|it| (it, ""))[..], &[("a.md", text), ("x/part.md", "![](own.gif)")]].concat());
    let (text, assets, warnings) = packed(&top, &["a.md"]);
    assert_eq!(
        text,
        "CSS: assets/s.css\nBibTeX: assets/my-works.bib, assets/works.bib\n\n![](assets/a-1.png) \
        ![](<assets/a-1.png>) ![](assets/A-1-5.png) ![](assets/Пирс.png)\n\n![](assets/own.gif)"
    );
    assert_eq!((assets.len(), &*warnings), (7, ""));
}

#[test]
fn what_stays_out_of_a_bundle_keeps_its_address_and_is_warned_of() {
    let text = "![](gone.png) ![](https://example.org/a.png) [b](b.md) ![](../far.png)";
    let top = folder(&[("in/a.md", text), ("in/b.md", ""), ("far.png", "")]);
    let (kept, assets, warnings) = packed(&top, &["in/a.md", "--safe"]);
    assert_eq!((&*kept, assets.len(), warnings.lines().count()), (text, 0, 3), "{warnings}");
    assert!(warnings.contains("\"gone.png\" is not in the bundle: no such file"), "{warnings}");
    let (_, assets, warnings) = packed(&top, &["in/a.md"]);
    assert!(assets == ["far.png"] && warnings.contains("far.png is pulled in from outside"), "{warnings}");
}

#[test]
fn each_of_several_bundles_keeps_its_own_pictures_and_attachments() {
    let top = walks();
    let text = b"![](assets/pier.png) [Map](assets/map.pdf)";
    let other = zipped(&[("text.md", text), ("assets/pier.png", &png(3, 3)), ("assets/map.pdf", b"%PDF")]);
    fs::write(top.path().join("b.textpack"), other).unwrap();
    quiet(&top, &["Walk.textbundle", "b.textpack", "-o", "both.textbundle/"]);
    let read = |name| fs::read(top.path().join("both.textbundle").join(name)).unwrap();
    assert!(read("text.markdown").ends_with(b"![](assets/pier-2.png) [Map](assets/map.pdf)"));
    assert_eq!([read("assets/pier.png"), read("assets/pier-2.png")], [png(8, 6), png(3, 3)]);
    assert!(read("assets/map.pdf") == b"%PDF" && read("info.json").starts_with(b"{\n  \"version\": 2,"));
}

#[test]
fn an_existing_bundle_gets_the_new_text_and_loses_nothing_else() {
    let top = walks();
    fs::write(top.path().join("Walk.textbundle/info.json"), "theirs").unwrap();
    let (_, warnings) = printed(export_in(&top, &["-o", "Walk.textbundle/"], "New."));
    assert!(warnings.contains("pier.png was there already"), "{warnings}");
    let read = |name| fs::read(top.path().join("Walk.textbundle").join(name)).unwrap();
    assert_eq!(
        [read("text.md"), read("info.json"), read("assets/pier.png")],
        [b"New.".into(), b"theirs".into(), png(8, 6)]
    );
    assert_eq!(top.path().join("Walk.textbundle").read_dir().unwrap().count(), 3);
}

#[test]
fn a_bundle_takes_the_place_of_no_source_no_file_and_no_other_folder() {
    let files = [
        ("a.md", "A"),
        ("a.textbundle/text.md", "Mine"),
        ("a.textbundle/assets/p.png", ""),
        ("uses.md", "![](a.textbundle/assets/p.png)"),
        ("docs/text.md", "Mine"),
        ("file.textbundle", "Mine"),
    ];
    let top = folder(&files);
    for (arguments, cause) in [
        (&["a.textbundle", "-o", "a.textbundle"][..], "made from"),
        (&["uses.md", "-o", "a.textbundle"], "made from"),
        (&["--batch", "a.md", "a.textbundle"], "made from"),
        (&["a.textbundle", "-o", "a.textbundle/assets/b.textbundle"], "inside the bundle"),
        (&["a.md", "-o", "docs"], "not a bundle"),
        (&["a.md", "-o", "file.textbundle"], "it is a file"),
        (&["a.md", "-o", "gone/a.textbundle"], "its folder does not exist"),
    ] {
        let message = refusal(&top, &[arguments, &["-t", "bundle"]].concat());
        assert!(message.contains(cause), "{arguments:?}: {message}");
    }
    let text = fs::File::open(top.path().join("a.textbundle/text.md")).unwrap();
    let piped =
        recto().current_dir(&top).args(["export", "-o", "a.textbundle"]).stdin(text).output().unwrap();
    assert!(errors(&piped).contains("made from"));
    assert!(files.iter().all(|(name, text)| fs::read_to_string(top.path().join(name)).unwrap() == *text));
    assert_eq!(top.path().read_dir().unwrap().count(), 5);
}

#[cfg(unix)]
#[test]
fn a_link_in_a_bundle_is_neither_written_through_nor_read_by_safe() {
    let top = folder(&[("a.md", "New"), ("private.md", "Mine"), ("b.textbundle/info.json", "{}")]);
    std::os::unix::fs::symlink("../private.md", top.path().join("b.textbundle/text.md")).unwrap();
    assert!(refusal(&top, &["b.textbundle", "--safe"]).contains("outside the bundle"));
    assert!(refusal(&top, &["a.md", "-o", "b.textbundle"]).contains("symbolic link"));
    assert_eq!(fs::read_to_string(top.path().join("private.md")).unwrap(), "Mine");
}

#[test]
fn a_pack_that_could_not_be_read_back_is_not_written() {
    let top = folder(&[("a.md", "![](a.png)")]);
    fs::File::create(top.path().join("a.png")).unwrap().set_len(256 << 20).unwrap();
    assert!(refusal(&top, &["a.md", "-o", "a.textpack"]).contains("limit of 256 MiB"));
    assert_eq!(top.path().read_dir().unwrap().count(), 2);
}

#[test]
fn a_pack_has_the_same_bytes_for_the_same_source_date() {
    let top = walks();
    let at = |seconds, to| {
        let mut export = recto();
        export.current_dir(&top).env("SOURCE_DATE_EPOCH", seconds).args([
            "export",
            "Walk.textbundle",
            "-t",
            to,
        ]);
        run(&mut export, "").stdout
    };
    assert_eq!(at("1700000000", "bundlezip"), at("1700000000", "bundle"));
    assert_ne!(at("1700000000", "bundlezip"), at("1800000000", "bundlezip"));
}
