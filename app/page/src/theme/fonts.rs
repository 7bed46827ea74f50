//! The bundled faces, and the choice between sans and serif for the page.

use std::sync::Arc;

use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use damascene_fonts_jetbrains_mono::{JETBRAINS_MONO_VARIABLE, JETBRAINS_MONO_VARIABLE_ITALIC};
use egui::epaint::text::{FontsView, VariationCoords};
use egui::{Context, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Id};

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
    pub fn page_family(self) -> FontFamily {
        if self.mono { self.family() } else { FontFamily::Name(self.styled("Page").into()) }
    }

    fn name(self) -> String {
        self.styled(if self.mono { "JetBrains Mono" } else { "Inter" })
    }

    fn styled(self, typeface: &str) -> String {
        let weight = if self.bold { " Bold" } else { "" };
        let slant = if self.italic { " Italic" } else { "" };
        [typeface, weight, slant].concat()
    }

    fn data(self) -> FontData {
        let file = match (self.mono, self.italic) {
            (false, false) => INTER_VARIABLE,
            (false, true) => INTER_VARIABLE_ITALIC,
            (true, false) => JETBRAINS_MONO_VARIABLE,
            (true, true) => JETBRAINS_MONO_VARIABLE_ITALIC,
        };
        let coords = VariationCoords::new([("wght", if self.bold { 650.0 } else { 400.0 })]);
        FontData::from_static(file).tweak(FontTweak { coords, ..FontTweak::default() })
    }

    fn serif_data(self) -> Option<FontData> {
        // The list opens with Libertinus Serif: regular, bold, italic, bold italic.
        let file = typst_assets::fonts().nth(usize::from(self.bold) + 2 * usize::from(self.italic))?;
        Some(FontData::from_static(file).tweak(FontTweak { scale: SERIF_SCALE, ..FontTweak::default() }))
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
        ctx.set_fonts(definitions(chosen));
        ctx.request_repaint();
    }
}

/// The system's colour emoji, if it has any.
///
/// Asked for an emoji, egui tries the system's text fonts first, and those have plain outlines for
/// the older ones. So emoji have a family of their own, and the first that it is asked for is one too
/// new for text fonts. The font that is found for that one then serves them all.
pub fn emoji_font(fonts: &mut FontsView, size: f32) -> Option<FontId> {
    let font = FontId::new(size, FontFamily::Name(EMOJI.into()));
    fonts.has_glyph(&font, '\u{1f972}').then_some(font)
}

pub(super) fn definitions(typeface: Typeface) -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    fonts.families.insert(FontFamily::Name(EMOJI.into()), Vec::new());
    for bits in 0..8 {
        let face = Face { mono: bits & 1 != 0, bold: bits & 2 != 0, italic: bits & 4 != 0 };
        // Each typeface has symbols that the other lacks.
        let mut chain = vec![face.name(), Face { mono: !face.mono, ..face }.name()];
        fonts.font_data.insert(face.name(), Arc::new(face.data()));
        fonts.families.insert(face.family(), chain.clone());
        if let Some(serif) = face.serif_data().filter(|_| typeface == Typeface::Serif && !face.mono) {
            let name = face.styled("Libertinus Serif");
            fonts.font_data.insert(name.clone(), Arc::new(serif));
            chain.insert(0, name);
        }
        fonts.families.insert(face.page_family(), chain);
    }
    fonts
}
