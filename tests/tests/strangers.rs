//! Documents from strangers: `--safe`, and files from outside the document's folder.

use recto_tests::{export, folder, png, recto, run, unzip};
use tempfile::TempDir;

/// A folder `inbox` with the document in it, and private files beside that folder.
fn inbox(text: &str) -> TempDir {
    folder(&[
        ("inbox/a.md", text.as_bytes()),
        ("inbox/own.md", b"Own part"),
        ("private.md", b"SECRET"),
        ("private.css", b"p { content: 'SECRET' }"),
        ("private.bib", b"@book{k, title={SECRET}}"),
        ("private.png", &png(3, 7)),
    ])
}

/// All that the export holds, as text, and its warnings.
fn exported(root: &TempDir, format: &str, flags: &[&str]) -> (String, String) {
    let arguments = ["export", "a.md", "--standalone", "-t", format];
    let output = run(recto().current_dir(root.path().join("inbox")).args(arguments).args(flags), "");
    assert!(output.status.success(), "{output:?}");
    let parts =
        |zip| unzip(zip).into_iter().flat_map(|(name, bytes)| [name.into_bytes(), bytes].concat()).collect();
    let bytes = if matches!(format, "odt" | "epub" | "docx") { parts(output.stdout) } else { output.stdout };
    (String::from_utf8_lossy(&bytes).into(), String::from_utf8_lossy(&output.stderr).into())
}

const NOSY: &str = "Title: T\nCSS: ../private.css\nBibTeX: ../private\nCover Image: ../private.png\n\n\
    {{own.md}} {{../private.md}} [#k] ![](../private.png) <img src=\"../private.png\">\n";

#[test]
fn files_from_outside_the_folder_are_named_in_the_warnings() {
    let (html, warnings) = exported(&inbox(NOSY), "html", &[]);
    assert!(html.contains("SECRET") && !warnings.contains("own.md"));
    for name in ["private.md", "private.css", "private.bib", "private.png"] {
        assert!(warnings.contains(&format!("{name} is pulled in from outside")), "{warnings}");
    }
}

#[test]
fn safe_reads_nothing_outside_the_folder_in_any_format() {
    let root = inbox(NOSY);
    for format in ["html", "latex", "odt", "fodt", "epub", "docx", "mmd"] {
        let (result, warnings) = exported(&root, format, &["--safe"]);
        assert!(
            result.contains("Own part") && warnings.contains("outside the document's folder"),
            "{format}"
        );
        for sign in ["SECRET", "image/png", "includegraphics[", "bibliography{"] {
            assert!(!result.contains(sign), "{sign} in {format}");
        }
    }
}

#[cfg(unix)]
#[test]
fn safe_follows_symlinks_to_see_where_they_lead() {
    let root = inbox("{{link.md}} {{up/private.md}} {{twin.md}} ![](link.png)");
    for (target, link) in
        [("../private.md", "link.md"), ("..", "up"), ("own.md", "twin.md"), ("../private.png", "link.png")]
    {
        std::os::unix::fs::symlink(target, root.path().join("inbox").join(link)).unwrap();
    }
    let (html, _) = exported(&root, "html", &["--safe"]);
    assert!(html.contains("Own part") && !html.contains("SECRET") && !html.contains("image/png"));
}

#[test]
fn safe_lets_no_script_into_html() {
    let text = "HTML Header: <script>run()</script>\n\n<script>run()</script>\n\n<p onclick=run()>Kept</p>\n\n\
        [a](javascript:run()) [b](<java&#9;script:run()>) <JavaScript:run> [c](data:text/html,run) [d](/e onclick=run)\n\
        ![f](g.png onerror=run) <a href=\"vbscript:run\">h</a> `<b>`{=html}\n\n```{=*}\n<iframe>\n```\n";
    for dialect in ["multimarkdown", "gfm", "commonmark", "markdown"] {
        let html = export(&["--safe", "-d", dialect], text).to_lowercase();
        let tags: String = html.split('<').skip(1).map(|rest| rest.split('>').next().unwrap()).collect();
        assert!(
            html.contains("kept") && !["run", "script", "iframe"].iter().any(|sign| tags.contains(sign)),
            "{html}"
        );
    }
}

#[test]
fn safe_lets_no_tex_of_the_authors_into_latex() {
    let text = "LaTeX Header: \\evil\nLaTeX Title: \\evil\nLaTeX Footer: evil\nTitle: \\evil\n\n\
        $\\evil$ $x^2$ `\\evil`{=latex} [a](b}\\evil)\n\n```{=latex}\n\\end{verbatim}\\evil\n```\n";
    for flags in [&["--safe", "-t", "latex"][..], &["--safe", "-t", "latex", "--support-files"]] {
        let tex = export(flags, text);
        assert!(tex.contains("$x^2$") && !tex.contains("\\evil") && !tex.contains("{evil}"), "{tex}");
    }
}

#[test]
fn safe_shuts_out_a_key_that_is_not_in_the_table_but_keeps_it_as_a_variable() {
    let root =
        inbox("Title: T\nLaTeX Leader: own\nReferrer: unsafe-url\nBerth: nine\n\nAt berth [%berth].\n");
    for format in ["html", "latex", "fodt", "epub"] {
        let (result, warnings) = exported(&root, format, &["--safe"]);
        assert!(result.contains("At berth nine.") && !result.contains("unsafe-url"), "{format}");
        assert!(warnings.contains("a.md:3:1: warning: \"Referrer\" is left out, to be safe"), "{warnings}");
    }
    let text = "Berth: nine\nCSS: a.css\nTitle: T\n\nText.\n";
    assert!(export(&[], text).contains("name=\"berth\"") && !export(&["--safe"], text).contains("berth"));
    assert_eq!(
        [export(&["--safe", "-m"], text), export(&["--safe", "-e", "berth"], text)],
        ["berth\ntitle\n", "nine\n"]
    );
}
