//! What the decoders of pictures share: the kinds, the pixels, the limit, and the reasons for having none.

use std::io::{self, ErrorKind};

pub(crate) const MAX_PIXELS: f32 = 100e6;

/// A file format of pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Kind {
    Png,
    Jpeg,
    Gif,
    WebP,
    Bmp,
    Svg,
    /// Only TeX can show it.
    Pdf,
}

impl Kind {
    /// Its name in a package or an address.
    pub fn media_type(self) -> &'static str {
        self.names().0
    }

    /// The usual extension of its files.
    pub fn extension(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Png => ("image/png", "png"),
            Self::Jpeg => ("image/jpeg", "jpg"),
            Self::Gif => ("image/gif", "gif"),
            Self::WebP => ("image/webp", "webp"),
            Self::Bmp => ("image/bmp", "bmp"),
            Self::Svg => ("image/svg+xml", "svg"),
            Self::Pdf => ("application/pdf", "pdf"),
        }
    }
}

/// Why there is no picture, in words for the reader.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Refusal {
    #[error("no such file")]
    Missing,
    #[error("{0}")]
    File(ErrorKind),
    #[error("not a file")]
    NotAFile,
    #[error("not a picture that can be read")]
    Unreadable,
    #[error("past the limit of 100 megapixels")]
    TooLarge,
    #[error("once unpacked, it is past the limit of 256 MiB")]
    Unpacked,
    #[error("its elements are nested deeper than the limit of 256")]
    TooDeep,
    #[error("a PDF can be shown only in LaTeX")]
    Pdf,
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => Self::Missing,
            ErrorKind::IsADirectory | ErrorKind::InvalidInput => Self::NotAFile,
            ErrorKind::FileTooLarge => Self::TooLarge,
            other => Self::File(other),
        }
    }
}

/// Rows of RGBA pixels with premultiplied alpha.
pub struct Pixels {
    /// The width and the height.
    pub size: [usize; 2],
    /// Four bytes for each pixel.
    pub rgba: Vec<u8>,
}
