//! `recto export`.

use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use recto_export::{Format, Frame, Settings};
use recto_parser::internal::containers::text_file;
use recto_parser::internal::{Disk, first_comment, is_yaml};
use recto_parser::{Changes, Diagnostic, Dialect, Document, Encoding, Options, Source};
use same_file::Handle;

use super::{folder, metadata, names_standard_input, one_of, read, report, warn_of};
use crate::document::{book, themes};

#[derive(Args)]
pub(super) struct Arguments {
    /// The files to read, as one document, or a folder to read as a book; standard input without any, or with -
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The format to write [default: html, or what the extension of --output says]
    #[arg(short, long, value_name = "FORMAT", value_parser = one_of(Format::ALL, Format::name))]
    to: Option<Format>,

    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The rules to read by [default: auto, but multimarkdown for plain HTML, --support-files and -t mmd]
    #[arg(short, long, value_parser = one_of(Dialect::ALL, Dialect::name))]
    dialect: Option<Dialect>,
    /// Keep each line end in a paragraph as a line break
    #[arg(long)]
    line_breaks: bool,

    /// Write HTML as one styled file, with pictures, math and code colours inside
    #[arg(long, conflicts_with = "snippet")]
    standalone: bool,

    /// Set PDF, Word, ODT and --standalone HTML in this theme: plain, book, article, manuscript, your own by name, or a .toml file
    #[arg(long, value_name = "NAME_OR_FILE")]
    theme: Option<String>,

    /// Give a Word export the styles, page and headers of this .docx file
    #[arg(long, value_name = "FILE")]
    reference_doc: Option<PathBuf>,

    /// Write LaTeX that inputs MultiMarkdown's support files
    #[arg(long)]
    support_files: bool,

    /// For text from strangers: no raw HTML or TeX, no script links, no file outside the document's folder
    #[arg(long)]
    safe: bool,

    /// The encoding of files without a byte-order mark, such as windows-1251 [default: UTF-8, or a guess]
    #[arg(long, value_name = "NAME", value_parser = |name: &str| Encoding::named(name).ok_or("unknown encoding"))]
    encoding: Option<Encoding>,

    /// Export each FILE by itself, beside its source
    #[arg(short, long, conflicts_with = "output", requires = "files")]
    batch: bool,

    /// Write a complete document
    #[arg(short, long, conflicts_with = "snippet")]
    full: bool,

    /// Write only the text, to be placed in another document
    #[arg(short, long)]
    snippet: bool,

    /// Read plain Markdown; the same as --dialect markdown
    #[arg(short, long, conflicts_with = "dialect")]
    compatibility: bool,

    /// Accept all CriticMarkup changes
    #[arg(short, long, conflicts_with = "reject")]
    accept: bool,

    /// Reject all CriticMarkup changes
    #[arg(short, long)]
    reject: bool,

    /// The language of quotes and generated phrases, unless the metadata gives one
    #[arg(short, long, value_parser = ["en", "de", "es", "fr", "nl", "sv", "he"])]
    lang: Option<String>,

    #[command(flatten)]
    metadata: metadata::Flags,

    /// List the metadata keys instead of exporting
    #[arg(short, long, conflicts_with_all = ["extract", "output"])]
    metadata_keys: bool,

    /// Print the value of this metadata key instead of exporting
    #[arg(short, long, value_name = "KEY", conflicts_with = "output")]
    extract: Option<String>,

    /// Keep straight quotes, hyphens and dots
    #[arg(long)]
    nosmart: bool,

    /// Give headings no ids of their own
    #[arg(long)]
    nolabels: bool,

    /// Leave {{file}} as it is
    #[arg(long)]
    notransclude: bool,

    /// Give notes random ids, so that several documents can share a page
    #[arg(long)]
    random: bool,

    /// Give headings without a label random ids
    #[arg(long)]
    unique: bool,
}

/// Says whether everything was written. In a batch, one bad file does not stop the rest.
pub(super) fn run(arguments: &Arguments) -> bool {
    if let Some(advice) = arguments.unwritable_kind() {
        super::refuse(advice);
    }
    let settings = arguments.settings();
    let mut options = settings.reading(arguments.options(&settings));
    options.bibliography |= options.surroundings.metadata.names_works();
    let list = |root: &Path| {
        if arguments.batch { folder::documents(root, &options) } else { folder::chapters(root, &options) }
    };
    let files = match folder::expand(&arguments.files, list) {
        Ok(files) => files,
        Err(error) => return report(Err(error)),
    };
    if !arguments.batch {
        return report(export(arguments, &files, arguments.output.as_deref(), &settings, &options));
    }
    // What any document of the batch is made from is a source for all of them.
    let sources = |file: &PathBuf| match Source::open(&[file], &options) {
        Ok(source) => source.inputs().into_keys().collect(),
        Err(_) => vec![file.clone()],
    };
    let sources: HashSet<_> =
        files.iter().flat_map(sources).filter_map(|path| path.canonicalize().ok()).collect();
    let holds_source = |output: PathBuf| {
        sources.contains(&output) || output.is_dir() && sources.iter().any(|it| it.starts_with(&output))
    };
    let mut made_from = HashMap::new();
    let failures = files.iter().filter(|&file| {
        let output = file.with_extension(settings.format.extension());
        let first = *made_from.entry(output.clone()).or_insert(file);
        !report(if output.canonicalize().is_ok_and(holds_source) {
            Err(recto_export::Error::IsSource(output).into())
        } else if first != file {
            Err(format!(
                "will not export {}: {} already goes to {}",
                file.display(),
                first.display(),
                output.display()
            )
            .into())
        } else {
            export(arguments, std::slice::from_ref(file), Some(&output), &settings, &options)
        })
    });
    failures.count() == 0
}

/// Whether standard input is this file, or the text of this bundle.
fn is_standard_input(path: &Path) -> bool {
    let path = &text_file(&Disk, path).unwrap_or_else(|| path.into());
    let same = || Ok::<_, io::Error>(Handle::stdin()? == Handle::from_path(path)?);
    path.is_file() && same().unwrap_or(false)
}

fn export(
    arguments: &Arguments,
    files: &[PathBuf],
    output: Option<&Path>,
    settings: &Settings,
    options: &Options,
) -> Result<(), Box<dyn Error>> {
    let source = read(files, options)?;
    if arguments.metadata_keys {
        return print(|out| {
            source.metadata().variables().iter().try_for_each(|entry| writeln!(out, "{}", entry.key))
        });
    } else if let Some(key) = &arguments.extract {
        return print(|out| {
            source.metadata().variable(key).map_or(Ok(()), |entry| writeln!(out, "{}", entry.value))
        });
    }
    let document = Document::new(source, options)?;
    let mut warnings = match output.filter(|path| *path != Path::new("-")) {
        Some(path)
            if names_standard_input(files) && is_standard_input(path) || arguments.has_summary_at(path) =>
        {
            return Err(recto_export::Error::IsSource(path.into()).into());
        }
        Some(path) => recto_export::save(&document, settings, path)?,
        None if settings.format.is_binary() && io::stdout().is_terminal() => {
            return Err(format!("{} is not text; name a file for it with -o", settings.format.name()).into());
        }
        None => print(|out| recto_export::write(&document, settings, out))?,
    };
    if arguments.dialect.is_none() && options.dialect == Dialect::MultiMarkdown {
        let advice = "this %%comment%% is in the output; --dialect auto or --standalone leaves it out";
        warnings.extend(first_comment(document.source().text()).map(|at| Diagnostic::new(at, advice)));
        let advice =
            "[@key] citations are left as they are written; --dialect auto or --standalone sets them";
        let works =
            document.metadata().entry("bibliography").filter(|_| document.source().text().contains("[@"));
        warnings.extend(works.map(|entry| Diagnostic::new(entry.offset, advice)));
    }
    warn_of(document.source(), &warnings);
    if !arguments.batch {
        // The process is about to end, which frees the memory much faster.
        std::mem::forget(document);
    }
    Ok(())
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no error.
fn print<T: Default>(write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T, Box<dyn Error>> {
    match write(&mut io::stdout().lock()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(T::default()),
        result => result.map_err(|error| format!("cannot write to standard output: {error}").into()),
    }
}

impl Arguments {
    /// What to do instead, if the output's name asks for a format that Recto lacks. It would get HTML.
    fn unwritable_kind(&self) -> Option<&'static str> {
        let extension = self.output.as_ref().filter(|_| self.to.is_none())?.extension()?.to_ascii_lowercase();
        match extension.to_str()? {
            "doc" | "rtf" => Some("Recto writes no such files; export a .docx file, which Word opens"),
            _ => None,
        }
    }

    fn has_summary_at(&self, path: &Path) -> bool {
        let mut summaries = self.files.iter().filter_map(|root| folder::summary_of(root));
        summaries.any(|summary| same_file::is_same_file(summary, path).unwrap_or(false))
    }

    fn settings(&self) -> Settings {
        let implied = || Format::for_extension(self.output.as_ref()?.extension()?.to_str()?);
        let mut settings = Settings::new(self.to.or_else(implied).unwrap_or_default());
        (settings.standalone, settings.support_files) = (self.standalone, self.support_files);
        settings.reference_doc.clone_from(&self.reference_doc);
        settings.frame = match (self.full, self.snippet) {
            (true, _) => Frame::Whole,
            (_, true) => Frame::Snippet,
            _ => Frame::Automatic,
        };
        settings.note_offset = if self.random { 10_000 + seed() % 900_000 } else { 0 };
        settings
    }

    /// Where Recto stands in for MultiMarkdown in a script, it does not guess.
    fn options(&self, settings: &Settings) -> Options {
        let root = self.files.iter().find(|path| folder::is_folder(path));
        let has_yaml = self.files.len() > 1 && self.files.iter().any(|path| is_yaml(path));
        let outside = self.metadata.outside();
        let usual = if settings.stands_in() && root.is_none() && !outside.is_given() && !has_yaml {
            Dialect::MultiMarkdown
        } else {
            Dialect::Auto
        };
        let mut options =
            Options::new(if self.compatibility { Dialect::Markdown } else { self.dialect.unwrap_or(usual) });
        (options.line_breaks, options.surroundings.metadata) = (self.line_breaks, outside);
        options.surroundings.theme = themes::choice(self.theme.as_deref());
        options.surroundings.open_folder = root.cloned();
        if let Some(root) = root.filter(|_| !self.batch) {
            options.surroundings.book = Some(folder::title(root));
            let has_cover = matches!(settings.format, Format::Epub | Format::Pdf);
            let cover =
                book::cover_in(root).filter(|_| has_cover).and_then(|it| std::path::absolute(it).ok());
            let key = cover.map(|path| ("cover".into(), path.to_string_lossy().into()));
            options.surroundings.metadata.defaults.extend(key);
        }
        options.surroundings.vaults = options.surroundings.vaults.settled();
        (options.smart, options.labels, options.includes) =
            (!self.nosmart, !self.nolabels, !self.notransclude);
        options.changes = match (self.accept, self.reject) {
            (true, _) => Changes::Accept,
            (_, true) => Changes::Reject,
            _ => Changes::Show,
        };
        options.language.clone_from(&self.lang);
        (options.safe, options.encoding) = (self.safe, self.encoding);
        options.id_seed = self.unique.then(seed);
        options
    }
}

/// A random number, unless a reproducible build is asked for.
fn seed() -> u32 {
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse::<u64>().ok());
    fixed.unwrap_or_else(|| RandomState::new().hash_one(())) as u32
}
