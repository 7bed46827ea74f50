//! Reads files and streams, within the limit on size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::decode::{self, Asked, Decoded};
use super::{Source, bulk};
use crate::error::MAX_TEXT;
use crate::{Error, Limit, Location, Options};

impl Source {
    /// Reads a file that the document depends on, such as its bibliography.
    pub(crate) fn read_dependency(&mut self, path: &Path, options: &Options) -> Result<String, Error> {
        self.files.push(Some(path.to_owned()));
        Ok(self.read_pulled(path, options)?.text)
    }

    /// Reads a file that the document names. A pipe or a device might never end, so it is refused.
    pub(super) fn read_pulled(&self, path: &Path, options: &Options) -> Result<Decoded, Error> {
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

pub(super) fn read_file(path: &Path, asked: Asked) -> Result<Decoded, Error> {
    let opened = File::open(path).and_then(|file| Ok((file.metadata()?.len(), file)));
    let (size, file) = opened.map_err(|cause| Error::Read { path: path.into(), cause })?;
    if size > MAX_TEXT as u64 {
        return Err(too_large(Some(path)));
    }
    let start = bulk::read_start(&file, size as usize);
    read_stream(file, start.map_err(|cause| Error::Read { path: path.into(), cause })?, Some(path), asked)
}

pub(super) fn too_large(path: Option<&Path>) -> Error {
    Error::Limit {
        limit: Limit::Text,
        location: Location { path: path.map(Path::to_owned), line: 1, column: 1 },
    }
}

/// Decodes `bytes` and all that `reader` has after them.
pub(super) fn read_stream(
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
    decode::decode(bytes, asked).ok_or_else(|| Error::Binary { path: name() })
}
