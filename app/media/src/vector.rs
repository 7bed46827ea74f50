//! Measures and draws SVG.

use std::io::Cursor;
use std::sync::LazyLock;

use resvg::{tiny_skia, usvg};

use crate::picture::MAX_PIXELS;
use crate::raster;
use crate::{Pixels, Refusal};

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

/// As in a browser, a drawing that is shown as a picture cannot pull in other files.
fn parse(bytes: &[u8], mut resolvers: usvg::Resolvers) -> Result<usvg::Tree, Refusal> {
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    usvg::Tree::from_data(bytes, &usvg::Options::default(), &resolvers).map_err(|_| Refusal::Unreadable)
}

pub(crate) fn measure(bytes: &[u8]) -> Result<[f32; 2], Refusal> {
    let size = parse(bytes, usvg::Resolvers::default())?.size();
    Ok([size.width(), size.height()])
}

fn draw(bytes: &[u8], size: [f32; 2]) -> Result<tiny_skia::Pixmap, Refusal> {
    let [width, height] = size.map(|side| side.round().max(1.0));
    if width * height > MAX_PIXELS {
        return Err(Refusal::TooLarge);
    }
    let tree = parse(bytes, usvg::Resolvers { font: &*FONTS, ..Default::default() })?;
    let mut canvas = tiny_skia::Pixmap::new(width as u32, height as u32).ok_or(Refusal::Unreadable)?;
    let scale = tiny_skia::Transform::from_scale(width / tree.size().width(), height / tree.size().height());
    resvg::render(&tree, scale, &mut canvas.as_mut());
    Ok(canvas)
}

pub(crate) fn render(bytes: &[u8], size: [f32; 2]) -> Result<Pixels, Refusal> {
    let canvas = draw(bytes, size)?;
    Ok(Pixels { size: [canvas.width() as usize, canvas.height() as usize], rgba: canvas.take() })
}

pub(crate) fn to_png(bytes: &[u8], size: [f32; 2]) -> Result<Vec<u8>, Refusal> {
    let canvas = draw(bytes, size)?;
    let pixels = image::RgbaImage::from_raw(canvas.width(), canvas.height(), canvas.take_demultiplied());
    let mut png = Cursor::new(Vec::new());
    pixels
        .ok_or(Refusal::Unreadable)?
        .write_to(&mut png, image::ImageFormat::Png)
        .map_err(raster::refusal)?;
    Ok(png.into_inner())
}
