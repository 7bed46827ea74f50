//! The text to parse: decoded, with includes expanded, and with a way back to each file and line.

mod changes;
mod decode;
mod destination;
mod disk;
mod files;
mod include;
mod inputs;
mod kinds;
mod open;
mod origin;
mod read;
mod store;
mod written;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use decode::Encoding;
pub use destination::Destination;
pub(crate) use destination::decode_percents;
pub use disk::Disk;
pub(crate) use files::OnShare;
pub use files::{Files, Purpose};
pub use kinds::{MARKDOWN_EXTENSIONS, is_markdown};
pub use open::containers;
pub use store::{FileKind, Stamp, Store};

use crate::rules::Rules;
use crate::{Changes, Diagnostic, Error, Metadata, Options};
use decode::Decoded;
use origin::{Index, Origin};

/// A document's text, ready to parse.
#[derive(Debug, Default)]
pub struct Source {
    text: String,
    metadata: Metadata,
    /// Where the text after the metadata starts.
    pub(crate) body: usize,
    /// The main file, then every other that was read or looked for. Text of no file has `None`.
    files: Vec<Option<PathBuf>>,
    /// Where each stretch of the text is from, in order. Text before the first is the main file's.
    origins: Vec<Origin>,
    index: OnceLock<Index>,
    /// Those of `files` that the caller named.
    named: Vec<usize>,
    /// The bundles and packs that the caller named, whose texts are among `files`.
    bundles: Vec<PathBuf>,
    guess: Option<Encoding>,
    access: Arc<Files>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Source {
    fn assemble(
        access: Arc<Files>,
        parts: impl IntoIterator<Item = Result<(Option<PathBuf>, Decoded), Error>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let rules = Rules::of(options);
        let mut source = include::expand(Self { access, ..Self::default() }, parts, options, &rules)?;
        if rules.critic && options.changes != Changes::Show {
            changes::apply(&mut source, options.changes == Changes::Accept);
        }
        Ok(source)
    }

    /// The whole text, metadata included, with `\n` line ends. Every range counts in this.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The keys and values that the text opens with.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// The way to the files that the document names.
    #[doc(hidden)]
    pub fn access(&self) -> &Arc<Files> {
        &self.access
    }

    /// The encoding that was guessed for the first file that needed a guess.
    pub fn guessed_encoding(&self) -> Option<Encoding> {
        self.guess
    }

    /// The main file, unless the text came from none.
    pub fn path(&self) -> Option<&Path> {
        self.files.first()?.as_deref()
    }

    /// The folder that relative paths are taken from. It is empty for the working folder.
    pub fn folder(&self) -> &Path {
        self.path().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// Every file that the text depends on, whether it exists or not: the main file, its includes
    /// and its bibliography.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().flatten().map(PathBuf::as_path)
    }
}
