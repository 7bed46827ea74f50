//! The ways to come by a [`Source`]: from files, from a stream or from text.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::decode::{self, Asked, Decoded};
use super::read::as_text;
use super::{Disk, Files, Source, Store, disk};
use crate::error::MAX_TEXT;
use crate::{Error, Options};

impl Source {
    /// Reads these files as one text. Metadata and relative paths are the first one's.
    pub fn open(paths: &[impl AsRef<Path>], options: &Options) -> Result<Self, Error> {
        Self::open_in(Arc::new(Disk), paths, options)
    }

    /// Like [`Self::open`], with `store` behind these files and all that they name.
    #[doc(hidden)]
    pub fn open_in(
        store: Arc<dyn Store>,
        paths: &[impl AsRef<Path>],
        options: &Options,
    ) -> Result<Self, Error> {
        let access = Arc::new(Files::new(store, paths.first().map(AsRef::as_ref), options.safe));
        let read = |path: &Path| {
            let text = as_text(access.read_named(path), Some(path), Asked::Always(options.encoding))?;
            Ok((Some(path.to_owned()), text))
        };
        Self::assemble(Arc::clone(&access), paths.iter().map(|path| read(path.as_ref())), options)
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
