//! Decodes, scales and converts pictures that are made of pixels.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbaImage};

use crate::picture::MAX_PIXELS;
use crate::{Kind, Pixels, Refusal};

const JPEG_QUALITY: u8 = 92;

pub(crate) fn refusal(error: ImageError) -> Refusal {
    if matches!(error, ImageError::Limits(_)) { Refusal::TooLarge } else { Refusal::Unreadable }
}

pub(crate) fn kind(bytes: &[u8]) -> Option<Kind> {
    Some(match image::guess_format(bytes).ok()? {
        ImageFormat::Png => Kind::Png,
        ImageFormat::Jpeg => Kind::Jpeg,
        ImageFormat::Gif => Kind::Gif,
        ImageFormat::WebP => Kind::WebP,
        ImageFormat::Bmp => Kind::Bmp,
        _ => return None,
    })
}

/// Reads the header, and checks it against the limit.
fn open(bytes: &[u8]) -> Result<(impl ImageDecoder, Orientation), Refusal> {
    let mut decoder =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format()?.into_decoder().map_err(refusal)?;
    let (width, height) = decoder.dimensions();
    if width == 0 || height == 0 {
        return Err(Refusal::Unreadable);
    } else if width as f32 * height as f32 > MAX_PIXELS {
        return Err(Refusal::TooLarge);
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((decoder, orientation))
}

fn turn([width, height]: [f32; 2], orientation: Orientation) -> [f32; 2] {
    use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
    match orientation {
        Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => [height, width],
        _ => [width, height],
    }
}

/// The upright size, and whether the pixels are stored in another way.
pub(crate) fn measure(bytes: &[u8]) -> Result<([f32; 2], bool), Refusal> {
    let (decoder, orientation) = open(bytes)?;
    let (width, height) = decoder.dimensions();
    Ok((turn([width as f32, height as f32], orientation), orientation != Orientation::NoTransforms))
}

pub(crate) fn render(bytes: &[u8], size: [f32; 2]) -> Result<Pixels, Refusal> {
    let (decoder, orientation) = open(bytes)?;
    let mut full = DynamicImage::from_decoder(decoder).map_err(refusal)?.into_rgba8();
    // Scaling with straight alpha would let the colour of unseen pixels bleed into the edges.
    for pixel in full.pixels_mut().filter(|pixel| pixel[3] < u8::MAX) {
        let alpha = u16::from(pixel[3]);
        pixel.0[..3].iter_mut().for_each(|colour| *colour = ((u16::from(*colour) * alpha + 127) / 255) as u8);
    }
    let mut upright = DynamicImage::from(shrink(full, turn(size, orientation)));
    upright.apply_orientation(orientation);
    Ok(Pixels { size: [upright.width() as usize, upright.height() as usize], rgba: upright.into_bytes() })
}

fn shrink(full: RgbaImage, [width, height]: [f32; 2]) -> RgbaImage {
    let (width, height) = ((width as u32).clamp(1, full.width()), (height as u32).clamp(1, full.height()));
    match full.dimensions() {
        own if own == (width, height) => full,
        // Averaging is much faster than filtering, and as good when many pixels become one.
        (own, _) if own > 3 * width => imageops::thumbnail(&full, width, height),
        _ => imageops::resize(&full, width, height, FilterType::CatmullRom),
    }
}

/// Encodes the picture anew, upright, as a JPEG or a PNG.
pub(crate) fn convert(bytes: &[u8], to: Kind) -> Result<Vec<u8>, Refusal> {
    let (decoder, orientation) = open(bytes)?;
    let mut upright = DynamicImage::from_decoder(decoder).map_err(refusal)?;
    upright.apply_orientation(orientation);
    let mut converted = Cursor::new(Vec::new());
    let encoded = match to {
        Kind::Jpeg => upright.write_with_encoder(JpegEncoder::new_with_quality(&mut converted, JPEG_QUALITY)),
        _ => upright.write_to(&mut converted, ImageFormat::Png),
    };
    encoded.map_err(refusal)?;
    Ok(converted.into_inner())
}
