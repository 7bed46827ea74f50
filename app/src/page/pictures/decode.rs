//! Reads a picture file: its size and, if asked, its pixels at the size that it is shown in.

use std::path::Path;
use std::time::SystemTime;

use egui::{ColorImage, Vec2};
use recto_media::{Kind, Picture, Refusal};

/// Tells one version of a file from the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp(SystemTime, u64);

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        Some(Self(metadata.modified().ok()?, metadata.len()))
    }
}

pub struct Decoded {
    /// The picture's own size, the right way up.
    pub size: Vec2,
    pub image: Option<ColorImage>,
}

pub fn decode(path: &Path, pixels: Option<Vec2>) -> Result<Decoded, Refusal> {
    let picture = Picture::read(path)?;
    if picture.kind == Kind::Pdf {
        return Err(Refusal::Pdf);
    }
    let rendered = pixels.map(|pixels| picture.render(pixels.into())).transpose()?;
    let image = rendered.map(|pixels| ColorImage::from_rgba_premultiplied(pixels.size, &pixels.rgba));
    Ok(Decoded { size: picture.size.into(), image })
}
