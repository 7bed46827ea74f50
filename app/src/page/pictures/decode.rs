//! Reads a picture file: its size and, if asked, its pixels at the size that it is shown in.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::LazyLock;
use std::time::SystemTime;

use egui::{ColorImage, Vec2, vec2};
use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader};
use resvg::{tiny_skia, usvg};

const MOST_PIXELS: u64 = 100_000_000;
pub const UNREADABLE: &str = "not a picture that can be read";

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

/// The error is the reason, in words for the reader.
pub fn decode(path: &Path, pixels: Option<Vec2>) -> Result<Decoded, String> {
    // Opening a pipe or a device could block for ever.
    if !path.metadata().map_err(reason)?.is_file() {
        return Err("not a file".to_owned());
    }
    let extension = path.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("svg") || extension.eq_ignore_ascii_case("svgz") {
        vector(path, pixels)
    } else {
        raster(path, pixels)
    }
}

fn reason(error: std::io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "no such file".to_owned(),
        kind => kind.to_string(),
    }
}

fn raster(path: &Path, pixels: Option<Vec2>) -> Result<Decoded, String> {
    let too_large = || format!("past the limit of {} megapixels", MOST_PIXELS / 1_000_000);
    let unreadable = |error| match error {
        ImageError::Limits(_) => too_large(),
        _ => UNREADABLE.to_owned(),
    };
    let reader = ImageReader::open(path).and_then(ImageReader::with_guessed_format).map_err(reason)?;
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(too_large());
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let turn = |size: Vec2| {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        if matches!(orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH) {
            size.yx()
        } else {
            size
        }
    };
    let stored = vec2(width as f32, height as f32).max(Vec2::splat(1.0));
    let Some(pixels) = pixels else { return Ok(Decoded { size: turn(stored), image: None }) };

    let mut full = DynamicImage::from_decoder(decoder).map_err(unreadable)?.into_rgba8();
    // Scaling with straight alpha would let the colour of unseen pixels bleed into the edges.
    for pixel in full.pixels_mut().filter(|pixel| pixel[3] < u8::MAX) {
        let [red, green, blue, alpha] = pixel.0;
        pixel.0 = egui::Color32::from_rgba_unmultiplied(red, green, blue, alpha).to_array();
    }
    let wanted = turn(pixels).clamp(Vec2::splat(1.0), stored);
    let scaled = match wanted {
        _ if wanted == stored => full,
        // Averaging is much faster than filtering, and as good when many pixels become one.
        _ if stored.x > 3.0 * wanted.x => imageops::thumbnail(&full, wanted.x as u32, wanted.y as u32),
        _ => imageops::resize(&full, wanted.x as u32, wanted.y as u32, FilterType::CatmullRom),
    };
    let mut upright = DynamicImage::from(scaled);
    upright.apply_orientation(orientation);
    let size = [upright.width() as usize, upright.height() as usize];
    let image = ColorImage::from_rgba_premultiplied(size, upright.as_bytes());
    Ok(Decoded { size: turn(stored), image: Some(image) })
}

/// Reads the system's fonts when the first drawing with text in it needs them.
static FONTS: LazyLock<usvg::FontdbResolver> = LazyLock::new(|| {
    usvg::FontdbResolver::new(|| {
        let mut fonts = usvg::fontdb::Database::new();
        fonts.load_system_fonts();
        fonts.load_font_data(damascene_fonts_inter::INTER_VARIABLE.to_vec());
        // Text in a family that is not installed falls back to the serif one, so that one must exist.
        // Drawings are mostly measured for Times or Arial, so faces with the same widths come first.
        let installed = |names: &[&'static str]| {
            let has = |name: &&str| fonts.faces().flat_map(|face| &face.families).any(|(it, _)| it == name);
            names.iter().copied().find(has).unwrap_or("Inter Variable")
        };
        let serif = installed(&["Times New Roman", "Liberation Serif", "Tinos", "Nimbus Roman", "FreeSerif"]);
        let sans = installed(&["Arial", "Liberation Sans", "Arimo", "Nimbus Sans", "FreeSans"]);
        let mono = installed(&["Courier New", "Liberation Mono", "Cousine", "DejaVu Sans Mono"]);
        fonts.set_serif_family(serif);
        fonts.set_sans_serif_family(sans);
        fonts.set_monospace_family(mono);
        fonts
    })
});

fn vector(path: &Path, pixels: Option<Vec2>) -> Result<Decoded, String> {
    let data = std::fs::read(path).map_err(reason)?;
    let options = usvg::Options { resources_dir: path.parent().map(Path::to_owned), ..Default::default() };
    let resolvers = usvg::Resolvers { font: &*FONTS, ..Default::default() };
    let tree = usvg::Tree::from_data(&data, &options, &resolvers).map_err(|_| UNREADABLE)?;
    let size = vec2(tree.size().width(), tree.size().height());
    let Some(pixels) = pixels.map(|pixels| pixels.max(Vec2::splat(1.0))) else {
        return Ok(Decoded { size, image: None });
    };
    let mut canvas = tiny_skia::Pixmap::new(pixels.x as u32, pixels.y as u32).ok_or(UNREADABLE)?;
    let scale = tiny_skia::Transform::from_scale(pixels.x / size.x, pixels.y / size.y);
    resvg::render(&tree, scale, &mut canvas.as_mut());
    let image = ColorImage::from_rgba_premultiplied([pixels.x as usize, pixels.y as usize], canvas.data());
    Ok(Decoded { size, image: Some(image) })
}
