//! The ways to come by a [`Source`]: from files, from a stream or from text.

mod bundle;
mod opml;
mod pack;
mod zipped;

use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::decode::{self, Asked, Decoded};
use super::outside::is_yaml;
use super::read::as_text;
use super::{Disk, FileKind, Files, Source, Store, disk};
use crate::error::MAX_TEXT;
use crate::rules::Rules;
use crate::{Error, Options};
pub(super) use bundle::is_in_container;
use opml::Places;
use pack::Pack;

/// What the readers of bundles and outlines share with their writers, and with the watchers.
pub mod containers {
    pub use super::bundle::{ASSETS, has_name as has_bundle_name, is_bundle, pack_around, text_file};
    pub use super::opml::{HEADING_LEVEL, METADATA, PREAMBLE};
    pub use super::zipped::{Entry, MAX_BUNDLE, Zipped};
    pub use crate::source::written::{Address, Edit, edited};

    /// The extensions of the documents that hold Markdown without being it.
    pub const EXTENSIONS: &[&str] = &[super::bundle::BUNDLE, super::bundle::PACK, super::opml::EXTENSION];

    /// Whether this names something that opens as a document: Markdown, a bundle, a pack or an outline.
    pub fn is_document(path: &std::path::Path) -> bool {
        crate::source::is_markdown(path) || crate::source::has_extension(path, EXTENSIONS)
    }
}

impl Source {
    /// Reads these files as one text. Metadata and relative paths are the first one's.
    ///
    /// A `.textbundle` or `.textpack` stands for the text inside it, and counts as that text's folder.
    /// An `.opml` file gives the Markdown that its outline stands for. A `.yaml` file beside others gives
    /// the metadata that they lack.
    pub fn open(paths: &[impl AsRef<Path>], options: &Options) -> Result<Self, Error> {
        Self::open_in(Arc::new(Disk), paths, options)
    }

    /// Like [`Self::open`], with `store` behind these files and all that they name.
    #[doc(hidden)]
    pub fn open_in(
        mut store: Arc<dyn Store>,
        paths: &[impl AsRef<Path>],
        options: &Options,
    ) -> Result<Self, Error> {
        let (mut paths, mut options) = (Vec::from_iter(paths.iter().map(AsRef::as_ref)), options.clone());
        if !paths.iter().all(|path| is_yaml(path)) {
            options
                .surroundings
                .metadata
                .files
                .extend(paths.extract_if(.., |path| is_yaml(path)).map(PathBuf::from));
        }
        let (mut texts, mut bundles, options) = (Vec::new(), Vec::new(), &options);
        for path in paths {
            let inner = enter(&mut store, path, options)?;
            bundles.extend(inner.is_some().then(|| path.to_owned()));
            texts.push(inner.unwrap_or_else(|| path.into()));
        }
        let book =
            options.surroundings.open_folder.as_deref().filter(|_| options.surroundings.book.is_some());
        let access =
            Arc::new(Files::new(store, texts.first().map(PathBuf::as_path), options.safe).of_book(book));
        let mut outlines = Vec::new();
        let read = |(nth, path): (usize, PathBuf)| {
            let (text, places) = read_named(&access, &path, options)?;
            outlines.extend(places.map(|places| (nth, places)));
            Ok((Some(path), text))
        };
        let mut source =
            Self::assemble(Arc::clone(&access), texts.into_iter().enumerate().map(read), options)?;
        for (nth, places) in outlines {
            let file = source.named[nth];
            places.apply(&mut source, file);
        }
        Ok(Self { bundles, ..source })
    }

    /// Reads a stream, such as standard input. Relative paths are taken from the working folder.
    pub fn from_reader(reader: impl Read, options: &Options) -> Result<Self, Error> {
        let read = disk::read_rest(reader, Vec::new(), MAX_TEXT);
        Self::of_no_file(as_text(read, None, Asked::Always(options.encoding))?, options)
    }

    /// Takes text that belongs to no file. Relative paths are taken from the working folder.
    pub fn from_text(text: &str, options: &Options) -> Result<Self, Error> {
        Self::of_no_file(Decoded { text: decode::normalise(text.into()), ..Decoded::default() }, options)
    }

    fn of_no_file(text: Decoded, options: &Options) -> Result<Self, Error> {
        Self::assemble(Arc::new(Files::new(Arc::new(Disk), None, options.safe)), [Ok((None, text))], options)
    }
}

/// The text file of the bundle at `path`, if that is one. If `path` leads to a pack, `store` gains the pack.
fn enter(store: &mut Arc<dyn Store>, path: &Path, options: &Options) -> Result<Option<PathBuf>, Error> {
    let pack = bundle::pack_around(&**store, path);
    if let Some(pack) = pack {
        *store = Arc::new(Pack::open(Arc::clone(store), pack)?);
    }
    let is_folder = || store.stamp(path).is_some_and(|stamp| stamp.kind == FileKind::Folder);
    if pack != Some(path) && !(bundle::has_either_name(path) && is_folder()) {
        return Ok(None);
    }
    let invalid =
        |cause| Error::Read { path: path.into(), cause: io::Error::new(ErrorKind::InvalidData, cause) };
    let text = bundle::text_file(&**store, path)
        .ok_or_else(|| invalid("the bundle has no text file, such as text.md"))?;
    let is_inside = || {
        store.real_path(&text).zip(store.real_path(path)).is_some_and(|(text, root)| text.starts_with(root))
    };
    if options.safe && !is_inside() {
        return Err(invalid("its text is a link to a file outside the bundle"));
    }
    Ok(Some(text))
}

/// Reads a file as Markdown. An outline also gives the way back to its XML.
fn read_named(access: &Files, path: &Path, options: &Options) -> Result<(Decoded, Option<Places>), Error> {
    let read = access.read_named(path);
    if !super::has_extension(path, &[opml::EXTENSION]) {
        return Ok((as_text(read, Some(path), Asked::Always(options.encoding))?, None));
    }
    let encoding = options.encoding.or_else(|| opml::declared_encoding(read.as_ref().ok()?));
    let xml = as_text(read, Some(path), Asked::Always(encoding))?;
    let (text, places) = opml::to_markdown(&xml.text, &Rules::of(options))
        .map_err(|cause| Error::Read { path: path.into(), cause })?;
    Ok((Decoded { text, ..xml }, Some(places)))
}
