//! Has each export validated and opened by the programs of its format, and looks for the document's words
//! in what they show.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt};

use roxmltree::{Document, ParsingOptions};
use zip::{CompressionMethod, ZipArchive};

use super::program::run_patiently;
use super::words::{check_kept, running_words};
use super::{Fault, assert_each_passes, pdf};
use crate::{data, recto, unzip};

/// A format that other programs can judge.
#[derive(Clone, Copy, Debug)]
pub enum Format {
    /// EPUBCheck must find no error.
    Epub,
    /// The parts must be valid by the OASIS schemas, and LibreOffice must open the file.
    Odt,
    /// Microsoft's validator must find no error, and LibreOffice must open the file.
    Docx,
    /// TeX must compile the file away from its source, and have a glyph for every character.
    Latex,
    /// The file must be sound and tagged, hold its fonts, and have every word on the paper.
    Pdf,
}

/// Fails with every file whose export has a fault, or if there is no file.
#[track_caller]
pub fn assert_readers_accept(format: Format, files: &[PathBuf]) {
    assert_each_passes(&format!("{format:?}"), files, |file| check_export(format, file));
}

/// Exports `source`, and gives the first fault. The words are counted last, so an export that has lost
/// words has no other fault.
pub fn check_export(format: Format, source: &Path) -> Result<(), Fault> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let (name, extension) = format.name_and_extension();
    let export = folder.path().join("export").with_extension(extension);
    run_patiently(recto().args(["export", "-t", name]).arg(source).arg("-o").arg(&export))?;
    let text = format.read(&export)?;

    // Plain HTML has things that a typeset export rightly hides, such as comments. The one-file page hides
    // them too, but has words of its own.
    let [plain, typeset] = [&[][..], &["--standalone"]].map(|flags| {
        run_patiently(recto().arg("export").args(flags).arg(source)).map(|html| running_words(&html))
    });
    check_kept(&(&plain? & &typeset?), &text)
}

impl Format {
    fn name_and_extension(self) -> (&'static str, &'static str) {
        match self {
            Self::Epub => ("epub", "epub"),
            Self::Odt => ("odt", "odt"),
            Self::Docx => ("docx", "docx"),
            Self::Latex => ("latex", "tex"),
            Self::Pdf => ("pdf", "pdf"),
        }
    }

    /// Validates `file`, and gives its text. The programs leave their own files beside it.
    pub fn read(self, file: &Path) -> Result<String, Fault> {
        match self {
            Self::Epub => {
                // Debian's `epubcheck` is the Java archive itself. The run is too short for Java's
                // optimising compiler to pay.
                let mut java = Command::new("java");
                run_patiently(java.args(["-XX:TieredStopAtLevel=1", "-jar"]).arg(epubcheck()).arg(file))?;
                text_of_book(file)
            }
            Self::Odt => {
                validate_open_document(file)?;
                text_in_libreoffice(file)
            }
            Self::Docx => {
                run_patiently(Command::new("ooxml-validator").arg(file))?;
                text_in_libreoffice(file)
            }
            Self::Latex => {
                compile(file)?;
                pdf::text(&file.with_extension("pdf"))
            }
            Self::Pdf => {
                pdf::check(file)?;
                // A soft hyphen stands where a word is broken over lines.
                Ok(pdf::text(file)?.split('\u{ad}').map(str::trim_start).collect())
            }
        }
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().expect("a file is in a folder")
}

fn bad_package(reason: impl fmt::Display) -> Fault {
    Fault::BadPackage(reason.to_string())
}

fn epubcheck() -> PathBuf {
    let folders = env::var_os("PATH").unwrap_or_default();
    let mut candidates = env::split_paths(&folders).map(|folder| folder.join("epubcheck"));
    candidates.find(|path| path.is_file()).expect("epubcheck is not installed")
}

fn text_of_book(file: &Path) -> Result<String, Fault> {
    let mut text = String::new();
    for (name, bytes) in unzip(fs::read(file).map_err(bad_package)?) {
        if name.ends_with("html") {
            let xml = String::from_utf8(bytes).map_err(|error| bad_package(format!("{name}: {error}")))?;
            let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
            let chapter = Document::parse_with_options(&xml, options)
                .map_err(|error| bad_package(format!("{name}: {error}")))?;
            let runs = chapter.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
            text.extend(runs.flat_map(|run| [run, " "]));
        }
    }
    Ok(text)
}

fn validate_open_document(file: &Path) -> Result<(), Fault> {
    let mut package = ZipArchive::new(File::open(file).map_err(bad_package)?).map_err(bad_package)?;
    // Programs tell the type of a package by the bytes at its start.
    let tells_its_type = package.by_index(0).is_ok_and(|first| {
        first.name_raw() == b"mimetype" && first.compression() == CompressionMethod::Stored
    });
    if !tells_its_type {
        return Err(bad_package("the package does not start with an uncompressed mimetype"));
    }
    let parts = folder_of(file).join("unpacked");
    package.extract(&parts).map_err(bad_package)?;
    for (schema, names) in [
        ("odf/OpenDocument-v1.3-manifest-schema.rng", &["META-INF/manifest.xml"][..]),
        ("odf/OpenDocument-v1.3-schema.rng", &["meta.xml", "styles.xml", "content.xml"]),
    ] {
        // Without `-i`, jing refuses the way in which the schema declares ids.
        let files = names.iter().map(|name| parts.join(name));
        run_patiently(Command::new("jing").arg("-i").arg(data(schema)).args(files))?;
    }
    Ok(())
}

fn text_in_libreoffice(file: &Path) -> Result<String, Fault> {
    let folder = folder_of(file);
    let mut office = Command::new("soffice");
    // With a shared profile, a second LibreOffice would hand its work to the first.
    office.arg(format!("-env:UserInstallation=file://{}/profile", folder.display()));
    run_patiently(office.args(["--headless", "--convert-to", "pdf", "--outdir"]).arg(folder).arg(file))?;
    pdf::text(&file.with_extension("pdf"))
}

fn compile(file: &Path) -> Result<(), Fault> {
    let read = |path: &Path| String::from_utf8_lossy(&fs::read(path).expect("it was written")).into_owned();
    let mut tex = Command::new(engine_for(&read(file)));
    tex.current_dir(folder_of(file)).args(["-halt-on-error", "-interaction=nonstopmode"]);
    tex.arg(file.file_name().expect("it is a file"));
    // The second run reads the contents and the labels that the first has written.
    run_patiently(&mut tex)?;
    run_patiently(&mut tex)?;
    match read(&file.with_extension("log")).lines().find(|line| line.contains("Missing character")) {
        Some(line) => Err(Fault::MissingGlyph(line.into())),
        None => Ok(()),
    }
}

/// The engine that an editor would choose, by a line such as `% !TEX program = lualatex`.
fn engine_for(tex: &str) -> &'static str {
    let comments = tex.lines().filter(|line| line.starts_with('%'));
    let comments: Vec<_> = comments.map(|line| line.replace(' ', "").to_lowercase()).collect();
    let is_asked_for = |engine: &&str| comments.contains(&format!("%!texprogram={engine}"));
    ["lualatex", "xelatex"].into_iter().find(is_asked_for).unwrap_or("pdflatex")
}
