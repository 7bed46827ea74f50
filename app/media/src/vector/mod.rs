//! Measures and draws SVG as a browser shows it in an `img`, and says what it cannot draw.

mod css;
mod fonts;
mod labels;
mod source;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Cursor;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use recto_threads::lock;
use resvg::{tiny_skia, usvg};
use roxmltree::{Document, ParsingOptions};

use crate::pixels::MAX_PIXELS;
use crate::{Kind, Pixels, Refusal, raster};
pub(crate) use source::readable;

/// How many drawings may stand inside one another.
const MAX_NESTING: usize = 4;

/// Elements that are not drawn, and what to call them.
const UNDRAWN: [(&str, &str); 4] = [
    ("flowRoot", "its flowed text, which browsers leave out too (in Inkscape, use Text > Convert to Text)"),
    ("meshgradient", "its mesh gradients"),
    ("hatch", "its hatching"),
    ("script", "what its script would draw"),
];

/// New text for a range of the source.
type Edit = (Range<usize>, String);

fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut out, mut copied) = (String::new(), 0);
    for (range, new) in edits {
        // One edit may lie within another, and an entity's text lies before its use.
        if let Some(before) = text.get(copied..range.start) {
            out.extend([before, &new]);
            copied = range.end;
        }
    }
    out + &text[copied..]
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&apos;")
}

fn xml(text: &str) -> Result<Document<'_>, Refusal> {
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() })
        .map_err(|_| Refusal::Unreadable)
}

/// One reading of a drawing and of all that is inside it.
#[derive(Default)]
struct Reading {
    /// Otherwise it is only measured, and no font is loaded and no picture decoded.
    is_drawn: bool,
    /// The bytes of the pictures inside it, once unpacked.
    unpacked: AtomicUsize,
    missing: Mutex<BTreeSet<String>>,
    /// The limit that something inside it has passed.
    refusal: Mutex<Option<Refusal>>,
}

impl Reading {
    fn miss(&self, what: impl Into<String>) {
        lock(&self.missing).insert(what.into());
    }

    fn whole(&self, bytes: &[u8]) -> Result<usvg::Tree, Refusal> {
        let tree = self.tree(str::from_utf8(bytes).map_err(|_| Refusal::Unreadable)?, 0)?;
        lock(&self.refusal).take().map_or(Ok(tree), Err)
    }

    fn tree(&self, text: &str, depth: usize) -> Result<usvg::Tree, Refusal> {
        let mut text = Cow::Borrowed(text);
        for resolve in [css::resolve_functions, css::resolve_selectors] {
            let edits = resolve(&xml(&text)?);
            if !edits.is_empty() {
                text = edited(&text, edits).into();
            }
        }
        let document = xml(&text)?;
        for (name, what) in UNDRAWN {
            let has_words = |node: roxmltree::Node| {
                node.descendants().any(|it| it.text().is_some_and(|text| !text.trim().is_empty()))
            };
            if document
                .descendants()
                .any(|node| node.has_tag_name(name) && (name != "flowRoot" || has_words(node)))
            {
                self.miss(what);
            }
        }
        css::lacking(&document).for_each(|what| self.miss(what));
        let fonts = self.is_drawn.then(|| fonts::Fonts::of(&document));
        let text = edited(&text, labels::as_text(&document, &|what| self.miss(what)));
        let mut resolvers = usvg::Resolvers::default();
        if let Some(fonts) = &fonts {
            resolvers.font = fonts;
        }
        // As in a browser, a drawing that is shown as a picture cannot pull in other files.
        resolvers.image_href.resolve_string = Box::new(|address, _, _| {
            self.miss(format!(
                "the picture \"{}\", which it only links to",
                &address[..address.floor_char_boundary(80)]
            ));
            None
        });
        resolvers.image_href.resolve_data = Box::new(|_, bytes, _, _| {
            let inner = self.inner_picture(bytes, depth + 1).map_err(|refusal| match refusal {
                Refusal::Unreadable => self.miss("a picture in it that cannot be read"),
                limit => *lock(&self.refusal) = Some(limit),
            });
            inner.ok()
        });
        usvg::Tree::from_str(&text, &usvg::Options::default(), &resolvers).map_err(|_| Refusal::Unreadable)
    }

    /// Holds a picture inside the drawing to the limits of any other.
    fn inner_picture(&self, bytes: Arc<Vec<u8>>, depth: usize) -> Result<usvg::ImageKind, Refusal> {
        if let Some(refusal) = lock(&self.refusal).clone() {
            return Err(refusal);
        }
        let Some(kind) = raster::kind(&bytes) else {
            let text = readable(&bytes)?;
            if depth > MAX_NESTING
                || self.unpacked.fetch_add(text.len(), Ordering::Relaxed) + text.len() > source::MAX_UNPACKED
            {
                return Err(Refusal::Unpacked);
            }
            return self.tree(&text, depth).map(usvg::ImageKind::SVG);
        };
        raster::measure(&bytes)?;
        Ok(match kind {
            _ if self.is_drawn
                && let Some(png) = raster::plain_copy(&bytes)? =>
            {
                usvg::ImageKind::PNG(Arc::new(png))
            }
            Kind::Jpeg => usvg::ImageKind::JPEG(bytes),
            Kind::Gif => usvg::ImageKind::GIF(bytes),
            Kind::WebP => usvg::ImageKind::WEBP(bytes),
            _ => usvg::ImageKind::PNG(bytes),
        })
    }
}

/// The size of a [`readable`] drawing, and what will be missing when it is drawn.
pub(crate) fn measure(bytes: &[u8]) -> Result<([f32; 2], Vec<String>), Refusal> {
    let reading = Reading::default();
    let size = reading.whole(bytes)?.size();
    Ok(([size.width(), size.height()], lock(&reading.missing).iter().cloned().collect()))
}

/// Whether the tile of a pattern, which is drawn whole, would be past the limit on pixels.
fn has_huge_tile(group: &usvg::Group, area_scale: f32) -> bool {
    let area = |transform: usvg::Transform| transform.get_scale().0 * transform.get_scale().1;
    group.children().iter().any(|node| {
        let (scale, mut is_huge) = (area_scale * area(node.abs_transform()), false);
        match node {
            usvg::Node::Group(inner) => is_huge = has_huge_tile(inner, area_scale),
            usvg::Node::Path(path) => {
                for paint in path
                    .fill()
                    .map(usvg::Fill::paint)
                    .into_iter()
                    .chain(path.stroke().map(usvg::Stroke::paint))
                {
                    if let usvg::Paint::Pattern(tile) = paint {
                        is_huge |=
                            tile.rect().width() * tile.rect().height() * area(tile.transform()) * scale
                                > MAX_PIXELS;
                    }
                }
            }
            _ => {}
        }
        node.subroots(|root| is_huge = is_huge || has_huge_tile(root, scale));
        is_huge
    })
}

fn draw(bytes: &[u8], size: [f32; 2]) -> Result<tiny_skia::Pixmap, Refusal> {
    let [width, height] = size.map(|side| side.round().max(1.0));
    if width * height > MAX_PIXELS {
        return Err(Refusal::TooLarge);
    }
    let tree = Reading { is_drawn: true, ..Reading::default() }.whole(bytes)?;
    if has_huge_tile(tree.root(), width * height / tree.size().width() / tree.size().height()) {
        return Err(Refusal::TooLarge);
    }
    let mut canvas = tiny_skia::Pixmap::new(width as u32, height as u32).ok_or(Refusal::Unreadable)?;
    let scale = tiny_skia::Transform::from_scale(width / tree.size().width(), height / tree.size().height());
    resvg::render(&tree, scale, &mut canvas.as_mut());
    Ok(canvas)
}

pub(crate) fn render(bytes: &[u8], size: [f32; 2]) -> Result<Pixels, Refusal> {
    let canvas = draw(bytes, size)?;
    Ok(Pixels { size: [canvas.width() as usize, canvas.height() as usize], rgba: canvas.take() })
}

pub(crate) fn plain(bytes: &[u8], preserve_text: bool) -> Result<Vec<u8>, Refusal> {
    let tree = Reading { is_drawn: true, ..Reading::default() }.whole(bytes)?;
    let options = usvg::WriteOptions { preserve_text, indent: usvg::Indent::None, ..Default::default() };
    Ok(tree.to_string(&options).into_bytes())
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

#[cfg(test)]
mod tests;
