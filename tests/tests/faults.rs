//! Files as people save them, files past a limit, and exports that cannot be written.
#![cfg(unix)]

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use recto_tests::{binary, errors, folder, recto, run};
use tempfile::TempDir;

/// Runs `recto export` in `folder` after some shell commands, with at most 4 GB of memory.
fn export_after(setup: &str, folder: &Path, arguments: &[&str]) -> Output {
    let script = format!("ulimit -v 4000000 2>/dev/null; {setup}; exec \"$0\" export \"$@\"");
    run(Command::new("sh").current_dir(folder).args(["-c", &script]).arg(binary()).args(arguments), "")
}

fn folder_with(bytes: impl AsRef<[u8]>) -> TempDir {
    folder(&[("a.md", bytes)])
}

#[test]
fn code_pages_are_guessed_named_and_can_be_overridden() {
    let russian = b"\xcf\xf0\xe8\xeb\xe8\xe2 \xed\xe0\xf7\xe8\xed\xe0\xe5\xf2\xf1\xff \xf3\xf2\xf0\xee\xec";
    let japanese = b"\x92\xaa\x82\xcc\x96\x9e\x82\xbf\x88\xf8\x82\xab\x82\xc5\x82\xb7";
    for (bytes, text, name) in [
        (&russian[..], "Прилив начинается утром", "windows-1251"),
        (japanese, "潮の満ち引きです", "Shift_JIS"),
    ] {
        let folder = folder_with(bytes);
        fs::write(folder.path().join("book.md"), "{{a.md}}").unwrap();
        for file in ["a.md", "book.md"] {
            let output = export_after(":", folder.path(), &[file]);
            assert_eq!(String::from_utf8_lossy(&output.stdout), format!("<p>{text}</p>\n"));
            assert!(errors(&output).contains(name), "{output:?}");
        }
    }
    let output = export_after(":", folder_with(b"caf\x8e").path(), &["a.md", "--encoding", "macintosh"]);
    assert_eq!(
        (errors(&output), String::from_utf8_lossy(&output.stdout)),
        (String::new(), "<p>café</p>\n".into())
    );
}

#[cfg(target_os = "linux")]
#[test]
fn any_file_name_will_do_in_a_batch() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = folder_with("a");
    std::os::unix::fs::symlink("a.md", folder.path().join("link.md")).unwrap();
    let stems = [&b"two words"[..], "crêpe".as_bytes(), b"caf\xe9"]
        .map(|stem| folder.path().join(OsStr::from_bytes(stem)));
    stems.iter().for_each(|stem| fs::write(stem.with_extension("MD"), "a").unwrap());
    let files = stems.iter().map(|stem| stem.with_extension("MD")).chain([folder.path().join("link.md")]);
    assert!(run(recto().args(["export", "-b"]).args(files.clone()), "").status.success());
    files.for_each(|file| assert_eq!(fs::read(file.with_extension("html")).unwrap(), b"<p>a</p>\n"));
}

#[test]
fn a_huge_file_and_an_endless_one_are_refused_by_the_limit() {
    let folder = folder_with("{{huge.md}}");
    File::create(folder.path().join("huge.md")).unwrap().set_len(8 << 30).unwrap();
    for file in ["huge.md", "a.md", "/dev/zero"] {
        let output = export_after(":", folder.path(), &[file]);
        assert!(
            output.status.code() == Some(1) && errors(&output).contains("limit of 256 MiB"),
            "{output:?}"
        );
    }
}

#[test]
fn a_device_or_a_pipe_is_not_included() {
    let folder = folder_with("BibTeX: pipe\n\n{{/dev/zero}} {{pipe.bib}} ![](pipe.bib) [#a]");
    for format in ["html", "latex", "epub"] {
        let output = export_after("rm -f pipe.bib; mkfifo pipe.bib", folder.path(), &["a.md", "-t", format]);
        assert!(output.status.success(), "{output:?}");
        assert_eq!(errors(&output).matches("cannot include").count(), 2);
    }
}

#[test]
fn a_write_that_is_cut_short_or_killed_leaves_the_previous_export() {
    let folder = folder_with("Words and words.\n\n".repeat(20_000));
    fs::write(folder.path().join("a.html"), "previous").unwrap();
    // A cap on the size of files stands in for a full disk. Unless its signal is ignored, it kills.
    for (setup, code) in [("trap '' XFSZ; ulimit -f 16", Some(1)), ("ulimit -c 0; ulimit -f 16", None)] {
        assert_eq!(export_after(setup, folder.path(), &["-b", "a.md"]).status.code(), code);
        assert_eq!(fs::read(folder.path().join("a.html")).unwrap(), b"previous");
    }
}

#[test]
fn no_link_leads_an_export_over_its_source() {
    let folder = folder_with("mine");
    let setup = "ln -sf a.md soft.html; ln -f a.md hard.html";
    assert_eq!(export_after(setup, folder.path(), &["a.md", "-o", "soft.html"]).status.code(), Some(1));
    assert!(export_after(setup, folder.path(), &["a.md", "-o", "hard.html"]).status.success());
    assert_eq!(fs::read(folder.path().join("hard.html")).unwrap(), b"<p>mine</p>\n");
    assert_eq!(export_after("exec < a.md", folder.path(), &["-o", "a.md"]).status.code(), Some(1));
    assert_eq!(fs::read(folder.path().join("a.md")).unwrap(), b"mine");
}

#[test]
fn a_batch_overwrites_no_file_that_another_of_its_documents_is_made_from() {
    let folder = folder_with("{{b.html}}");
    let output = export_after("echo b > b.md; echo mine > b.html", folder.path(), &["-b", "b.md", "a.md"]);
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(fs::read(folder.path().join("b.html")).unwrap(), b"mine\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = folder_with("Words and words.\n\n".repeat(100_000));
    let mut command = recto();
    let piped =
        command.arg("export").arg(folder.path().join("a.md")).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 3]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), errors(&output)), (Some(0), String::new()));
}
