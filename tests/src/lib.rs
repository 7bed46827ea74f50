//! What the end-to-end tests and the benchmarks share.

pub mod checkers;
pub mod display;
pub mod editor;

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use tempfile::TempDir;

/// The program under test: the one that `RECTO_PROGRAM` names, or else the binary that was built with the
/// running test or benchmark.
pub fn binary() -> PathBuf {
    if let Some(program) = env::var_os("RECTO_PROGRAM").map(PathBuf::from) {
        // Tests start it from many folders.
        assert!(
            program.is_absolute() && program.is_file(),
            "RECTO_PROGRAM is not the absolute path of a file"
        );
        return program;
    }
    let own = env::current_exe().expect("a running test has a path");
    let profile = own.parent().and_then(Path::parent).expect("tests run from target/PROFILE/deps");
    let binary = profile.join(format!("recto{}", env::consts::EXE_SUFFIX));
    assert!(binary.exists(), "{} is not built; run the tests with --workspace", binary.display());
    binary
}

/// A call of the binary, with no arguments yet.
pub fn recto() -> Command {
    Command::new(binary())
}

/// Runs `command` to its end, with `input` on its standard input.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    // A program that refuses its input may exit before it has read it.
    let _ = child.stdin.take().expect("it was piped").write_all(input.as_ref());
    child.wait_with_output().expect("the child can be waited for")
}

/// What a call such as `pdftotext a.pdf -` prints in `folder`. It must succeed.
#[track_caller]
pub fn output_of(folder: impl AsRef<Path>, call: &str) -> Vec<u8> {
    let mut words = call.split(' ');
    let output = run(Command::new(words.next().unwrap_or(call)).args(words).current_dir(&folder), "");
    assert!(output.status.success(), "{call}: {output:?}");
    output.stdout
}

/// Fails unless `text` has each of the parts.
#[track_caller]
pub fn holds(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in\n{text}"));
}

/// The export of [`every_construct`] with `SOURCE_DATE_EPOCH` at these seconds.
pub fn every_construct_at(format: &str, seconds: &str) -> Vec<u8> {
    run(recto().args(["export", "-t", format]).arg(every_construct()).env("SOURCE_DATE_EPOCH", seconds), "")
        .stdout
}

/// What `recto export` prints for `input`. The export must succeed.
pub fn export(flags: &[&str], input: &str) -> String {
    printed(export_in(".", flags, input)).0
}

/// A new folder that holds these files.
pub fn folder(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let folder = TempDir::new().expect("a temporary folder");
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().expect("it is in the folder"))
            .and_then(|()| fs::write(path, bytes))
            .expect("it can be written");
    }
    folder
}

/// Runs `recto export` in `folder`.
pub fn export_in(folder: impl AsRef<Path>, arguments: &[&str], input: &str) -> Output {
    run(recto().current_dir(folder).arg("export").args(arguments), input)
}

/// What a program wrote to standard error.
pub fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

/// What an export printed, and its warnings. It must have succeeded.
#[track_caller]
pub fn printed(output: Output) -> (String, String) {
    let warnings = errors(&output);
    assert!(output.status.success(), "{warnings}");
    (String::from_utf8(output.stdout).expect("exports are UTF-8"), warnings)
}

/// A file or folder of the public suites, in the folder that `RECTO_DATA` names.
pub fn data(path: &str) -> PathBuf {
    let folder = env::var_os("RECTO_DATA").expect("RECTO_DATA is not set; see docs/development.md");
    let path = Path::new(&folder).join(path);
    assert!(path.exists(), "{} is missing; see docs/development.md", path.display());
    path
}

/// The files at any depth in `folder` that have one of these extensions.
pub fn files_below(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let paths =
        folder.read_dir().expect("it is a folder").map(|entry| entry.expect("it can be listed").path());
    let all = paths.flat_map(|path| if path.is_dir() { files_below(&path, extensions) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|own| extensions.iter().any(|it| own == *it))).collect()
}

/// The chapters of the Rust book, in order.
pub fn rust_book() -> Vec<PathBuf> {
    let entries =
        data("rust-book").read_dir().expect("the book is a folder").flatten().map(|entry| entry.path());
    let mut chapters: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect();
    chapters.sort();
    chapters
}

/// A document of our own that has every construct.
pub fn every_construct() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/tides.md")
}

/// The entries of a zip file, by name.
pub fn unzip(bytes: impl AsRef<[u8]>) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes.as_ref())).expect("it is a zip file");
    let count = archive.len();
    let entry = |index| {
        let (mut file, mut bytes) = (archive.by_index(index).expect("the entry can be opened"), Vec::new());
        file.read_to_end(&mut bytes).expect("the entry can be read");
        (String::from_utf8_lossy(file.name_raw()).into_owned(), bytes)
    };
    (0..count).map(entry).collect()
}

/// A plain PNG of this size.
pub fn png(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let picture = image::RgbImage::from_pixel(width, height, image::Rgb([40, 110, 160]));
    picture.write_to(&mut bytes, image::ImageFormat::Png).expect("a PNG can be encoded");
    bytes.into_inner()
}
