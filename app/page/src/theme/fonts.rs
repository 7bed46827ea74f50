//! The window's faces, and the page's: those of a theme, or else the reader's choice of sans or serif.

use std::borrow::Cow;
use std::sync::Arc;

use egui::epaint::text::{FontsView, VariationCoords};
use egui::{Context, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Id};
use recto_media::faces;
use recto_parser::theme::Faces;

const SANS: &str = "Inter";
const MONO: &str = "JetBrains Mono";
const SERIF: &str = "Libertinus Serif";
/// Libertinus has small letters for its size. This much larger, it looks as large as Inter.
const SERIF_SCALE: f32 = 1.17;
/// The family that holds nothing but the system's emoji font.
const EMOJI: &str = "Emoji";

/// What the page's text is set in. Code and the window's own text keep their faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Typeface {
    /// Libertinus.
    Serif,
    /// Inter.
    #[default]
    Sans,
}

/// One weight and slant of the text's typeface or of the code's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Face {
    /// Monospaced, as for code.
    pub mono: bool,
    /// Bold, or else regular.
    pub bold: bool,
    /// Italic, or else upright.
    pub italic: bool,
    /// That of the headings, which a theme may choose by itself.
    pub heading: bool,
}

impl Face {
    /// The name by which egui knows this face in menus and panels.
    pub fn family(self) -> FontFamily {
        match (self.mono, self.bold || self.italic) {
            (false, false) => FontFamily::Proportional,
            (true, false) => FontFamily::Monospace,
            (_, true) => FontFamily::Name(self.name().into()),
        }
    }

    /// The name by which egui knows this face on the page, where it follows the [`Typeface`].
    pub(crate) fn page_family(self) -> FontFamily {
        FontFamily::Name(self.page_name().into())
    }

    fn page_name(self) -> String {
        self.styled(if self.mono {
            "Code"
        } else if self.heading {
            "Heading"
        } else {
            "Page"
        })
    }

    fn name(self) -> String {
        self.styled(if self.mono { MONO } else { SANS })
    }

    pub(super) fn styled(self, typeface: &str) -> String {
        let weight = if self.bold { " Bold" } else { "" };
        let slant = if self.italic { " Italic" } else { "" };
        [typeface, weight, slant].concat()
    }

    /// Each of the text, the headings and the code, in its four styles.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..12).map(|bits| Self {
            bold: bits & 1 != 0,
            italic: bits & 2 != 0,
            mono: bits & 4 != 0,
            heading: bits & 8 != 0,
        })
    }

    pub(super) fn tweak(self, scale: f32) -> FontTweak {
        let coords = VariationCoords::new([("wght", if self.bold { 650.0 } else { 400.0 })]);
        FontTweak { coords, scale, ..FontTweak::default() }
    }

    fn data(self) -> FontData {
        let files = faces::bundled(if self.mono { MONO } else { SANS }).unwrap_or_default();
        FontData::from_static(files[2 * usize::from(self.italic)]).tweak(self.tweak(1.0))
    }

    /// This face of the first of these families that can be had.
    fn load(self, families: &[String], scale: f32) -> Option<Arc<FontData>> {
        let (font, index) = faces::first_of(families, self.bold, self.italic)?;
        let data = match font {
            Cow::Borrowed(file) => FontData::from_static(file),
            Cow::Owned(file) => FontData::from_owned(file),
        };
        Some(Arc::new(FontData { index, ..data }.tweak(self.tweak(scale))))
    }
}

/// The faces of a theme, loaded.
pub(crate) struct OwnFaces {
    pub names: Faces,
    /// How much larger than Inter the text's face is set to look as large.
    pub scale: f32,
    files: Vec<(Face, Arc<FontData>)>,
}

impl OwnFaces {
    pub fn load(names: &Faces) -> Self {
        let scale = (0.51 / faces::x_height(&names.text)).clamp(1.0, 1.25);
        let load = |face: Face| match (face.mono, face.heading) {
            (true, _) => face.load(&names.code, 1.0),
            (_, true) => face.load(&names.headings, scale),
            _ => face.load(&names.text, scale),
        };
        Self {
            names: names.clone(),
            scale,
            files: Face::all().filter_map(|face| Some((face, load(face)?))).collect(),
        }
    }
}

fn own_faces(ctx: &Context) -> Option<Arc<OwnFaces>> {
    ctx.data(|data| data.get_temp(Id::NULL)).flatten()
}

/// Sets the page in a theme's faces or, without any, in the reader's typeface.
pub(crate) fn set_faces(ctx: &Context, faces: Option<&Arc<OwnFaces>>) {
    if own_faces(ctx).as_ref().map(|it| &it.names) != faces.map(|it| &it.names) {
        ctx.data_mut(|data| data.insert_temp(Id::NULL, faces.cloned()));
        ctx.set_fonts(definitions(typeface(ctx), faces.map(|it| &**it)));
        // The new fonts come with the next pass, which can then replace this one.
        ctx.request_discard("the fonts have changed");
        ctx.request_repaint();
    }
}

/// The typeface that the page is set in.
pub fn typeface(ctx: &Context) -> Typeface {
    ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
}

/// Sets the page in a typeface. egui then loads its fonts anew, which makes all layout stale.
pub fn set_typeface(ctx: &Context, chosen: Typeface) {
    if chosen != typeface(ctx) {
        ctx.data_mut(|data| data.insert_temp(Id::NULL, chosen));
        ctx.set_fonts(definitions(chosen, own_faces(ctx).as_deref()));
        ctx.request_repaint();
    }
}

/// The system's colour emoji, if it has any.
///
/// Asked for an emoji, egui tries the system's text fonts first, and those have plain outlines for
/// the older ones. So emoji have a family of their own, and the first that it is asked for is one too
/// new for text fonts. The font that is found for that one then serves them all.
pub(crate) fn emoji_font(fonts: &mut FontsView, size: f32) -> Option<FontId> {
    let font = FontId::new(size, FontFamily::Name(EMOJI.into()));
    fonts.has_glyph(&font, '\u{1f972}').then_some(font)
}

pub(super) fn definitions(typeface: Typeface, own: Option<&OwnFaces>) -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    fonts.families.insert(FontFamily::Name(EMOJI.into()), Vec::new());
    for face in Face::all() {
        // Each typeface has symbols that the other lacks.
        let mut chain = vec![face.name(), Face { mono: !face.mono, ..face }.name()];
        fonts.font_data.entry(face.name()).or_insert_with(|| Arc::new(face.data()));
        fonts.families.insert(face.family(), chain.clone());
        let first = match own {
            Some(own) => own.files.iter().find(|(known, _)| *known == face).map(|(_, data)| Arc::clone(data)),
            None if typeface == Typeface::Serif && !face.mono => face.load(&[SERIF.into()], SERIF_SCALE),
            None => None,
        };
        if let Some(data) = first {
            fonts.font_data.insert(face.page_name(), data);
            chain.insert(0, face.page_name());
        }
        fonts.families.insert(face.page_family(), chain);
    }
    fonts
}
