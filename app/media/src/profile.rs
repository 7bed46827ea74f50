//! Applies a picture's colour profile. One that cannot be used is ignored, as in a browser.

use image::{RgbImage, RgbaImage};
use moxcms::{ColorProfile, Layout};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

/// Whether a profile is for this kind of pixels: `RGB `, `GRAY` or `CMYK`.
pub(crate) fn is_for(profile: &[u8], space: &[u8; 4]) -> bool {
    profile.get(16..20) == Some(space)
}

/// Gives nothing, and changes nothing, if the profile cannot be used.
pub(crate) fn to_screen_colours(pixels: &mut RgbaImage, profile: &[u8]) -> Option<()> {
    let own = ColorProfile::new_from_slice(profile).ok().filter(|_| is_for(profile, b"RGB "))?;
    let transform = own
        .create_transform_8bit(Layout::Rgba, &ColorProfile::new_srgb(), Layout::Rgba, Default::default())
        .ok()?;
    pixels.chunks_mut(4 << 12).try_for_each(|stretch| {
        let before = stretch.to_vec();
        transform.transform(&before, stretch).ok()
    })
}

/// A JPEG that was made for print, in the colours of a screen. The `image` crate would only invert its inks.
pub(crate) fn from_inks(jpeg: &[u8], profile: &[u8]) -> Option<RgbImage> {
    let own = ColorProfile::new_from_slice(profile).ok().filter(|_| is_for(profile, b"CMYK"))?;
    let options = DecoderOptions::default().set_max_width(u16::MAX.into()).set_max_height(u16::MAX.into());
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(jpeg), options);
    decoder.decode_headers().ok()?;
    let space =
        decoder.input_colorspace().filter(|space| matches!(space, ColorSpace::CMYK | ColorSpace::YCCK))?;
    decoder.set_options(options.jpeg_set_out_colorspace(space));
    let (mut inks, (width, height)) = (decoder.decode().ok()?, decoder.dimensions()?);
    // Adobe's files hold what is left of the paper, and not the ink. As YCCK, three of those are inverted again.
    for pixel in inks.as_chunks_mut::<4>().0 {
        let [luma, blue, red] =
            [f32::from(pixel[0]), f32::from(pixel[1]) - 128.0, f32::from(pixel[2]) - 128.0];
        *pixel = pixel.map(|paper| !paper);
        if space == ColorSpace::YCCK {
            let colours = [luma + 1.402 * red, luma - 0.344 * blue - 0.714 * red, luma + 1.772 * blue];
            pixel[..3].copy_from_slice(&colours.map(|ink| ink.round() as u8));
        }
    }
    let mut pixels = RgbImage::new(width as u32, height as u32);
    let transform = own
        .create_transform_8bit(Layout::Rgba, &ColorProfile::new_srgb(), Layout::Rgb, Default::default())
        .ok()?;
    transform.transform(&inks, &mut pixels).ok().map(|()| pixels)
}
