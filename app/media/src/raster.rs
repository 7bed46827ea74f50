//! Decodes, scales and converts pictures that are made of pixels.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageEncoder, ImageError, ImageFormat, ImageReader, RgbaImage};

use crate::pixels::MAX_PIXELS;
use crate::{Kind, Pixels, Refusal, profile};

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

/// The pixels as they are stored, with their profile if it describes them.
fn decode(bytes: &[u8]) -> Result<(DynamicImage, Option<Vec<u8>>, Orientation), Refusal> {
    let (mut decoder, orientation) = open(bytes)?;
    let profile = decoder.icc_profile().ok().flatten();
    let pixels = match profile.as_deref().and_then(|profile| profile::from_inks(bytes, profile)) {
        Some(pixels) => pixels.into(),
        None => DynamicImage::from_decoder(decoder).map_err(refusal)?,
    };
    let space = if pixels.color().has_color() { b"RGB " } else { b"GRAY" };
    Ok((pixels, profile.filter(|profile| profile::is_for(profile, space)), orientation))
}

fn in_screen_colours(bytes: &[u8]) -> Result<(RgbaImage, Orientation), Refusal> {
    let (pixels, profile, orientation) = decode(bytes)?;
    let mut pixels = pixels.into_rgba8();
    profile.and_then(|profile| profile::to_screen_colours(&mut pixels, &profile));
    Ok((pixels, orientation))
}

/// A PNG for the renderer of drawings, if the picture has what that ignores: a profile, a turn or the form of a BMP.
pub(crate) fn plain_copy(bytes: &[u8]) -> Result<Option<Vec<u8>>, Refusal> {
    let (mut decoder, orientation) = open(bytes)?;
    if orientation == Orientation::NoTransforms
        && kind(bytes) != Some(Kind::Bmp)
        && decoder.icc_profile().ok().flatten().is_none()
    {
        return Ok(None);
    }
    let (mut upright, mut png) = (DynamicImage::from(in_screen_colours(bytes)?.0), Vec::new());
    upright.apply_orientation(orientation);
    upright.write_with_encoder(PngEncoder::new(&mut png)).map_err(refusal)?;
    Ok(Some(png))
}

pub(crate) fn render(bytes: &[u8], size: [f32; 2]) -> Result<Pixels, Refusal> {
    let (mut full, orientation) = in_screen_colours(bytes)?;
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

/// Encodes the picture anew as a JPEG or a PNG: upright, with its colour profile, and no longer than `side`.
pub(crate) fn convert(bytes: &[u8], to: Kind, side: Option<u32>) -> Result<Vec<u8>, Refusal> {
    let (mut upright, profile, orientation) = decode(bytes)?;
    upright.apply_orientation(orientation);
    if let Some(side) = side.filter(|&side| side < upright.width().max(upright.height())) {
        upright = upright.thumbnail(side, side);
    }

    let mut converted = Cursor::new(Vec::new());
    let encoded = match to {
        Kind::Jpeg => upright.write_with_encoder(with_profile(
            JpegEncoder::new_with_quality(&mut converted, JPEG_QUALITY),
            profile,
        )),
        _ => upright.write_with_encoder(with_profile(PngEncoder::new(&mut converted), profile)),
    };
    encoded.map_err(refusal)?;
    Ok(converted.into_inner())
}

fn with_profile<E: ImageEncoder>(mut encoder: E, profile: Option<Vec<u8>>) -> E {
    // Both encoders take one.
    let _ = profile.map(|profile| encoder.set_icc_profile(profile));
    encoder
}
