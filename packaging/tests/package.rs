//! The Linux packages, made from the binaries of this build and judged by Debian's own checkers.
#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;
use std::process::Command;

use recto_tests::holds;

/// What the command prints. It must succeed.
#[track_caller]
fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{command:?} failed:\n{text}");
    text
}

#[test]
#[ignore = "needs dpkg-dev, lintian, desktop-file-utils, appstream and zsh"]
fn the_packages_are_valid_and_the_archive_runs_where_it_is_unpacked() {
    let dist = tempfile::tempdir().unwrap();
    let binaries = Path::new(env!("CARGO_BIN_EXE_recto-packaging")).parent().unwrap();
    let mut build = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/build.sh"));
    let built = output_of(
        build.env("BINARIES", binaries).env("DIST", dist.path()).env("DPKG_DEB_COMPRESSOR_TYPE", "gzip"),
    );
    let [archive, package] =
        [".tar.gz", ".deb"].map(|end| built.lines().find(|line| line.ends_with(end)).unwrap());
    let run = |words: &[&str]| output_of(Command::new(words[0]).args(&words[1..]).current_dir(&dist));

    run(&["lintian", "--fail-on", "error", package]);
    let depends = run(&["dpkg-deb", "--field", package, "Depends"]);
    assert!(
        ["libc6 (>=", "libgl1", "libwayland-client0"].iter().all(|name| depends.contains(name)),
        "{depends}"
    );
    run(&["dpkg-deb", "--extract", package, "."]);
    assert_eq!(run(&["desktop-file-validate", "usr/share/applications/recto.desktop"]), "");
    run(&["appstreamcli", "validate-tree", "--no-net", "."]);
    run(&["zsh", "-n", "usr/share/zsh/vendor-completions/_recto"]);
    let completions = "usr/share/bash-completion/completions/recto";
    run(&["bash", "-n", completions]);
    holds(&run(&["cat", completions]), &["lsp", "stats", "--reuse", "docx", "pdf"]);
    assert!(!run(&["cat", completions]).contains("compgen -f"), "it parts a name at its spaces");
    holds(&run(&["zcat", "usr/share/man/man1/recto-export.1.gz"]), &["standalone", "docx", "pdf"]);
    holds(&run(&["cat", "usr/share/mime/packages/recto.xml"]), &["*.mdx", "*.qmd", "*.textpack"]);
    let licences =
        fs::read_to_string(dist.path().join("usr/share/doc/recto/third-party-licences.txt")).unwrap();
    for work in [
        "The Inter Project",
        "JetBrains Mono",
        "Libertinus",
        "KaTeX",
        "Oniguruma",
        "Syntax definitions",
        "Creative Commons BY-SA 3.0",
        "\negui ",
    ] {
        assert!(licences.contains(work), "no notice for {work}");
    }

    run(&["tar", "--extract", "--strip-components=1", "--file", archive]);
    fs::write(dist.path().join("a.md"), "*Ebb*").unwrap();
    let portable = dist.path().join("bin/recto");
    assert_eq!(run(&[portable.to_str().unwrap(), "export", "a.md"]), "<p><em>Ebb</em></p>\n");
    for manual in ["share/doc/recto/README.md", "share/doc/recto/docs"] {
        assert_eq!(run(&[portable.to_str().unwrap(), "check", "--dialect", "gfm", manual]), "");
    }
    for (file, start) in [("a.pdf", "%PDF"), ("a.docx", "PK")] {
        run(&[portable.to_str().unwrap(), "export", "a.md", "-o", file]);
        assert!(fs::read(dist.path().join(file)).unwrap().starts_with(start.as_bytes()), "{file}");
    }
}
