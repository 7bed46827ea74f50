//! A picture's bytes, what kind they are, and how large it is.

use std::io;

use base64::Engine;

use crate::{Kind, Pixels, Refusal, contained, raster, vector};

/// A converted drawing gets this many pixels for each of its own, which is enough for print.
const DRAWING_SCALE: f32 = 3.0;
const DRAWING_SIDE: f32 = 1800.0;

/// A picture as it is stored. Its pixels are decoded only on demand.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The whole file. A drawing is unpacked and in UTF-8.
    pub bytes: Vec<u8>,
    /// What the bytes are, whatever the file was called.
    pub kind: Kind,
    /// Its width and height in CSS pixels, the right way up.
    pub size: [f32; 2],
    /// Whether the pixels are stored on their side or mirrored, which not every reader undoes.
    pub is_turned: bool,
    /// What is left out when a drawing is rendered, each as the object of a sentence.
    pub(crate) missing: Vec<String>,
}

impl Picture {
    /// Takes what came of reading a file.
    pub fn from_file(read: io::Result<Vec<u8>>) -> Result<Self, Refusal> {
        Self::from_bytes(read?)
    }

    /// Reads a `data:` address.
    pub fn from_data_url(url: &str) -> Result<Self, Refusal> {
        let bytes = data_url::DataUrl::process(url).ok().and_then(|url| url.decode_to_vec().ok());
        Self::from_bytes(bytes.ok_or(Refusal::Unreadable)?.0)
    }

    /// Tells what the bytes are, and how large.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Refusal> {
        let read = || match raster::kind(&bytes) {
            Some(kind) => raster::measure(&bytes)
                .map(|(size, is_turned)| Self { is_turned, ..Self::new(bytes, kind, size) }),
            // TeX reads the size for itself, so a page of A4 stands in.
            None if bytes.starts_with(b"%PDF-") => Ok(Self::new(bytes, Kind::Pdf, [794.0, 1123.0])),
            None => {
                let text = vector::readable(&bytes)?.into_bytes();
                vector::measure(&text)
                    .map(|(size, missing)| Self { missing, ..Self::new(text, Kind::Svg, size) })
            }
        };
        contained(read).ok_or(Refusal::Unreadable)?
    }

    pub(crate) fn new(bytes: Vec<u8>, kind: Kind, size: [f32; 2]) -> Self {
        Self { bytes, kind, size, is_turned: false, missing: Vec::new() }
    }

    /// What to tell the reader of a drawing that is rendered without some of its parts.
    pub fn shortfall(&self) -> Option<String> {
        (!self.missing.is_empty())
            .then(|| format!("is drawn without {}", self.missing.join(", and without ")))
    }

    /// Decodes it the right way up, at this width and height or, if it has fewer pixels, at its own.
    pub fn render(&self, size: [f32; 2]) -> Result<Pixels, Refusal> {
        let rendered = contained(|| match self.kind {
            Kind::Svg => vector::render(&self.bytes, size),
            Kind::Pdf => Err(Refusal::Pdf),
            _ => raster::render(&self.bytes, size),
        });
        rendered.ok_or(Refusal::Unreadable)?
    }

    /// The same picture, of the same [`Self::size`], in a form that every reader takes: an upright
    /// JPEG if it is a JPEG, or else a PNG.
    pub fn to_portable(&self) -> Result<Self, Refusal> {
        self.to_portable_within(None)
    }

    /// The same, with at most this many pixels on a side.
    pub fn to_portable_within(&self, side: Option<u32>) -> Result<Self, Refusal> {
        let kind = if self.kind == Kind::Jpeg { Kind::Jpeg } else { Kind::Png };
        let scale = DRAWING_SCALE.min(DRAWING_SIDE / self.size[0].max(self.size[1]));
        let converted = contained(|| match self.kind {
            Kind::Svg => vector::to_png(&self.bytes, self.size.map(|side| side * scale)),
            Kind::Pdf => Err(Refusal::Pdf),
            _ => raster::convert(&self.bytes, kind, side),
        });
        Ok(Self {
            missing: self.missing.clone(),
            ..Self::new(converted.ok_or(Refusal::Unreadable)??, kind, self.size)
        })
    }

    /// A drawing in the plainest SVG, which names no other file. Its text becomes outlines, unless it is kept.
    pub fn to_plain_drawing(&self, keeps_text: bool) -> Result<Vec<u8>, Refusal> {
        contained(|| vector::plain(&self.bytes, keeps_text)).ok_or(Refusal::Unreadable)?
    }

    /// The picture as a `data:` address.
    pub fn data_url(&self) -> String {
        let mut url = format!("data:{};base64,", self.kind.media_type());
        base64::engine::general_purpose::STANDARD.encode_string(&self.bytes, &mut url);
        url
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    const QUARTER_TURN: &[u8; 36] =
        b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

    /// Red on the left, blue on the right.
    fn encoded(format: image::ImageFormat) -> Vec<u8> {
        let pixels = image::RgbImage::from_fn(32, 16, |x, _| {
            image::Rgb(if x < 16 { [255, 0, 0] } else { [0, 0, 255] })
        });
        let mut bytes = Cursor::new(Vec::new());
        pixels.write_to(&mut bytes, format).unwrap();
        bytes.into_inner()
    }

    #[test]
    fn every_raster_kind_converts_and_survives_a_data_url() {
        use image::ImageFormat::{Bmp, Gif, Png, WebP};
        for format in [Png, Gif, WebP, Bmp] {
            let portable = Picture::from_bytes(encoded(format)).unwrap().to_portable().unwrap();
            let read = Picture::from_data_url(&portable.data_url()).unwrap();
            assert_eq!((read.kind, read.size), (Kind::Png, [32.0, 16.0]));
            assert_eq!(read.render([32.0, 16.0]).unwrap().rgba[..4], [255, 0, 0, 255]);
        }
    }

    #[test]
    fn a_jpeg_on_its_side_is_turned_upright() {
        let mut bytes = encoded(image::ImageFormat::Jpeg);
        bytes.splice(2..2, *QUARTER_TURN);
        let picture = Picture::from_bytes(bytes).unwrap();
        assert_eq!((picture.size, picture.is_turned), ([16.0, 32.0], true));
        let pixels = picture.render([8.0, 16.0]).unwrap();
        assert!(pixels.size == [8, 16] && pixels.rgba[7 * 4] > 200 && pixels.rgba[15 * 8 * 4] < 50);
    }

    #[test]
    fn a_colour_profile_is_applied_on_the_screen_and_kept_in_a_turned_copy() {
        let profile = moxcms::ColorProfile::new_display_p3().encode().unwrap();
        let mut bytes = Vec::new();
        let mut encoder = image::codecs::jpeg::JpegEncoder::new_with_quality(&mut bytes, 100);
        image::ImageEncoder::set_icc_profile(&mut encoder, profile.clone()).unwrap();
        image::RgbImage::from_pixel(16, 8, image::Rgb([200, 80, 80])).write_with_encoder(encoder).unwrap();
        bytes.splice(2..2, *QUARTER_TURN);
        let picture = Picture::from_bytes(bytes).unwrap();
        let upright = picture.to_portable().unwrap();
        assert!(upright.bytes.windows(profile.len()).any(|part| part == profile));
        for picture in [picture, upright] {
            let red = picture.render([8.0, 16.0]).unwrap().rgba[0];
            assert!(red.abs_diff(216) < 4, "{red}");
        }
    }

    #[test]
    fn a_picture_that_claims_a_billion_pixels_is_refused() {
        let mut bytes = encoded(image::ImageFormat::Gif);
        bytes[6..10].copy_from_slice(&[0, 0x80, 0, 0x80]);
        assert_eq!(Picture::from_bytes(bytes).unwrap_err(), Refusal::TooLarge);
    }

    #[test]
    fn a_drawing_keeps_its_size_when_it_becomes_a_sharper_png() {
        let svg = "<svg xmlns='http://www.w3.org/2000/svg' width='20' height='10'><rect width='9' height='9'/></svg>";
        let png = Picture::from_bytes(svg.into()).unwrap().to_portable().unwrap();
        assert_eq!((png.size, Picture::from_bytes(png.bytes).unwrap().size), ([20.0, 10.0], [60.0, 30.0]));
    }
}
