//! Reads a file or a stream as text.

use std::io::{self, ErrorKind};
use std::path::Path;

use super::Source;
use super::decode::{self, Asked, Decoded};
use super::files::Purpose;
use crate::{Error, Limit, Location, Options};

impl Source {
    /// Reads a bibliography, which then counts among [`Self::files`]. Also gives what its decoding has to warn of.
    pub(crate) fn read_bibliography(
        &mut self,
        path: &Path,
        options: &Options,
    ) -> Result<(String, Option<String>), Error> {
        self.files.push(Some(path.to_owned()));
        let decoded = self.read_pulled(path, Purpose::Bibliography, options)?;
        let warning = decoded.warning();
        Ok((decoded.text, warning))
    }

    /// Reads a text that the document names.
    pub(super) fn read_pulled(
        &self,
        path: &Path,
        purpose: Purpose,
        options: &Options,
    ) -> Result<Decoded, Error> {
        as_text(self.access.read(path, purpose), Some(path), Asked::UnlessUtf8(options.encoding))
    }
}

/// Decodes what was read from `path`, or says why there is no text.
pub(super) fn as_text(
    read: io::Result<Vec<u8>>,
    path: Option<&Path>,
    asked: Asked,
) -> Result<Decoded, Error> {
    let name = || path.unwrap_or(Path::new("the input")).to_owned();
    let bytes = read.map_err(|cause| match cause.kind() {
        ErrorKind::FileTooLarge => {
            let location = Location { path: path.map(Path::to_owned), line: 1, column: 1 };
            Error::Limit { limit: Limit::Text, location }
        }
        _ => Error::Read { path: name(), cause },
    })?;
    decode::decode(bytes, asked).ok_or_else(|| Error::Binary { path: name() })
}
