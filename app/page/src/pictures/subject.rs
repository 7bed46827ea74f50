//! What a picture is made from, and how to make it.

use std::path::PathBuf;
use std::sync::Arc;

use recto_media::{Formula, Kind, Picture, Refusal};
use recto_parser::Destination;
use recto_parser::internal::{self, Files, Purpose};

use super::remote;

/// All that decides a picture's pixels, so that equal subjects share one texture across saves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    File(PathBuf),
    Data(Arc<str>),
    Web(Arc<str>),
    Diagram {
        source: Arc<str>,
        dark: bool,
    },
    /// `em` is in 64ths of a pixel.
    Formula {
        tex: Arc<str>,
        display: bool,
        em: u32,
        ink: [u8; 3],
    },
}

/// Tells one version of a picture from the next. Only a file has more than one.
#[derive(Clone, PartialEq)]
pub(super) struct Stamp(Option<internal::Stamp>);

impl Subject {
    /// The picture at an address, unless the address can name none.
    pub fn at(destination: &Destination) -> Option<Self> {
        match destination {
            Destination::File { path, .. } => Some(Self::File(path.clone())),
            Destination::Data(url) => Some(Self::Data(url.as_str().into())),
            Destination::Web(url) => Some(Self::Web(url.as_str().into())),
            _ => None,
        }
    }

    /// Nothing for a file that is not there.
    pub(super) fn stamp(&self, files: &Files) -> Option<Stamp> {
        let Self::File(path) = self else { return Some(Stamp(None)) };
        files.stamp(path).map(|stamp| Stamp(Some(stamp)))
    }

    /// The error is the reason, in words for the reader.
    pub(super) fn load(&self, files: &Files) -> Result<Picture, String> {
        let read = match self {
            Self::File(path) => Picture::from_file(files.read(path, Purpose::Picture)),
            Self::Data(url) => Picture::from_data_url(url),
            Self::Web(url) => Picture::from_bytes(remote::fetch(url, remote::CAPS)?),
            Self::Diagram { source, dark } => return recto_media::diagram(source, *dark),
            Self::Formula { tex, display, em, ink } => {
                return Ok(Formula::typeset(tex, *display, *em as f32 / 64.0)?.picture(*ink));
            }
        };
        let shown =
            read.and_then(|picture| if picture.kind == Kind::Pdf { Err(Refusal::Pdf) } else { Ok(picture) });
        shown.map_err(|refusal| refusal.to_string())
    }
}
