//! The text to parse: decoded, with includes expanded, and with a way back to each file and line.

mod bulk;
mod changes;
mod confine;
mod decode;
mod destination;
mod include;
mod origin;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

pub use decode::Encoding;
pub use destination::Destination;
pub(crate) use destination::decode_percents;

use crate::error::MAX_TEXT;
use crate::rules::Rules;
use crate::{Changes, Diagnostic, Error, Limit, Location, Metadata, Options};
use decode::{Asked, Decoded};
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
    /// Where each stretch of the text is from, in order. The first starts at 0.
    origins: Vec<Origin>,
    index: OnceLock<Index>,
    /// Those of `files` that the caller named.
    named: Vec<usize>,
    guess: Option<Encoding>,
    /// Whether files outside the folder are out of reach.
    is_confined: bool,
    real_folder: OnceLock<Option<PathBuf>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Source {
    /// Reads these files as one text. Metadata and relative paths are the first one's.
    pub fn open(paths: &[impl AsRef<Path>], options: &Options) -> Result<Self, Error> {
        let read =
            |path: &Path| Ok((Some(path.to_owned()), read_file(path, Asked::Always(options.encoding))?));
        Self::assemble(paths.iter().map(|path| read(path.as_ref())), options)
    }

    /// Reads a stream, such as standard input. Relative paths are taken from the working folder.
    pub fn from_reader(reader: impl Read, options: &Options) -> Result<Self, Error> {
        Self::assemble(
            [read_stream(reader, Vec::new(), None, Asked::Always(options.encoding))
                .map(|decoded| (None, decoded))],
            options,
        )
    }

    /// Takes text that belongs to no file. Relative paths are taken from the working folder.
    pub fn from_text(text: &str, options: &Options) -> Result<Self, Error> {
        Self::assemble(
            [Ok((None, Decoded { text: decode::normalise(text.into()), ..Decoded::default() }))],
            options,
        )
    }

    fn assemble(
        parts: impl IntoIterator<Item = Result<(Option<PathBuf>, Decoded), Error>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let rules = Rules::of(options);
        let mut source = include::expand(parts, options, &rules)?;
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

    /// Reads a file that the document depends on, such as its bibliography.
    pub(crate) fn read_dependency(&mut self, path: &Path, options: &Options) -> Result<String, Error> {
        self.files.push(Some(path.to_owned()));
        Ok(self.read_pulled(path, options)?.text)
    }

    /// Reads a file that the document names. A pipe or a device might never end, so it is refused.
    fn read_pulled(&self, path: &Path, options: &Options) -> Result<Decoded, Error> {
        let refuse = |reason| Err(Error::Read { path: path.into(), cause: io::Error::other(reason) });
        if self.is_out_of_reach(path) {
            refuse("it is outside the document's folder")
        } else if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            refuse("it is a device or a pipe, which could run past the limit of 256 MiB")
        } else {
            read_file(path, Asked::UnlessUtf8(options.encoding))
        }
    }
}

fn read_file(path: &Path, asked: Asked) -> Result<Decoded, Error> {
    let opened = File::open(path).and_then(|file| Ok((file.metadata()?.len(), file)));
    let (size, file) = opened.map_err(|cause| Error::Read { path: path.into(), cause })?;
    if size > MAX_TEXT as u64 {
        return Err(too_large(Some(path)));
    }
    let start = bulk::read_start(&file, size as usize);
    read_stream(file, start.map_err(|cause| Error::Read { path: path.into(), cause })?, Some(path), asked)
}

fn too_large(path: Option<&Path>) -> Error {
    Error::Limit {
        limit: Limit::Text,
        location: Location { path: path.map(Path::to_owned), line: 1, column: 1 },
    }
}

/// Decodes `bytes` and all that `reader` has after them.
fn read_stream(
    reader: impl Read,
    mut bytes: Vec<u8>,
    path: Option<&Path>,
    asked: Asked,
) -> Result<Decoded, Error> {
    let name = || path.unwrap_or(Path::new("the input")).to_owned();
    let room = (MAX_TEXT + 1 - bytes.len()) as u64;
    reader.take(room).read_to_end(&mut bytes).map_err(|cause| Error::Read { path: name(), cause })?;
    if bytes.len() > MAX_TEXT {
        return Err(too_large(path));
    }
    decode::decode(bytes, asked).ok_or_else(|| Error::Binary(name()))
}
