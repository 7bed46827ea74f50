//! The fonts of a drawing's text: those that it carries, as Excalidraw's do, and then the system's.

use std::sync::LazyLock;

use resvg::usvg::fontdb::{Database, FaceInfo, Language};
use resvg::usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontStyle, FontdbResolver};
use roxmltree::Document;
use skrifa::{FontRef, MetadataProvider};

use super::css::sheets;

/// The bytes that a drawing's own fonts may unpack to.
const MAX_CARRIED: usize = 64 << 20;

/// For serif, sans-serif and monospace: faces with the widths of Times, Arial and Courier, for which drawings
/// are mostly measured, and other names that a browser would give the same face.
const FAMILIES: [(&[&str], &[&str]); 3] = [
    (&["Times New Roman", "Liberation Serif", "Tinos", "Nimbus Roman", "FreeSerif"], &["Times"]),
    (
        &["Arial", "Liberation Sans", "Arimo", "Nimbus Sans", "FreeSans"],
        &["Helvetica", "helvetica", "arial", "Sans", "sans", "system-ui", "ui-sans-serif"],
    ),
    (
        &["Courier New", "Liberation Mono", "Cousine", "DejaVu Sans Mono"],
        &["Courier", "Monospace", "ui-monospace"],
    ),
];

/// Reads the system's fonts when the first drawing with text in it needs them.
static SYSTEM: LazyLock<FontdbResolver> = LazyLock::new(|| {
    FontdbResolver::new(|| {
        let mut fonts = Database::new();
        fonts.load_system_fonts();
        fonts.load_font_data(damascene_fonts_inter::INTER_VARIABLE.to_vec());
        stand_in(&mut fonts, &["Inter"], &[]);
        // Text in a family that is not installed falls back to the serif one, so that one must exist.
        let [serif, sans, mono] = FAMILIES.map(|(alike, others)| stand_in(&mut fonts, alike, others));
        fonts.set_serif_family(serif);
        fonts.set_sans_serif_family(sans);
        fonts.set_monospace_family(mono);
        fonts
    })
});

/// Gives the first of `alike` that is installed, and has it answer to all the names that no font has.
fn stand_in(fonts: &mut Database, alike: &[&'static str], others: &[&str]) -> &'static str {
    let is_in = |face: &FaceInfo, name: &str| face.families.iter().any(|(family, _)| family == name);
    let is_installed = |name: &str| fonts.faces().any(|face| is_in(face, name));
    let chosen = alike.iter().copied().find(|name| is_installed(name)).unwrap_or("Inter Variable");
    let absent = alike.iter().chain(others).filter(|name| !is_installed(name));
    let families: Vec<_> = absent.map(|&name| (name.to_owned(), Language::English_UnitedStates)).collect();
    let faces: Vec<_> =
        fonts.faces().filter(|face| is_in(face, chosen) && !families.is_empty()).cloned().collect();
    for face in faces {
        fonts.push_face_info(FaceInfo { families: families.clone(), ..face });
    }
    chosen
}

/// One `@font-face` whose font is in a `data:` address.
struct Carried {
    family: String,
    is_bold: bool,
    is_italic: bool,
    data: FontData,
}

impl Carried {
    fn read(rule: &str) -> Option<Self> {
        let value = |name: &str| {
            Some(
                rule.split_once(name)?
                    .1
                    .split_once(':')?
                    .1
                    .split(';')
                    .next()?
                    .trim()
                    .trim_matches(['"', '\'']),
            )
        };
        let address = rule[rule.find("data:")?..].split([')', '"', '\'']).next()?;
        let (packed, _) = data_url::DataUrl::process(address).ok()?.decode_to_vec().ok()?;
        let bytes = match packed.get(..4)? {
            b"wOF2" => wuff::decompress_woff2(&packed).ok()?,
            b"wOFF" => wuff::decompress_woff1(&packed).ok()?,
            _ => packed,
        };
        Some(Self {
            family: value("font-family")?.into(),
            is_bold: value("font-weight")
                .is_some_and(|weight| weight == "bold" || weight.parse().is_ok_and(|it: u16| it >= 600)),
            is_italic: value("font-style") == Some("italic"),
            data: FontData::new(bytes, 0),
        })
    }

    fn has(&self, letter: char) -> bool {
        FontRef::new(self.data.as_bytes()).is_ok_and(|face| face.charmap().map(letter).is_some())
    }
}

pub(super) struct Fonts(Vec<Carried>);

impl Fonts {
    pub fn of(document: &Document) -> Self {
        let rules = sheets(document).flat_map(|(_, css)| css.split("@font-face").skip(1));
        let mut bytes = 0;
        let fits = |font: &Carried| {
            bytes += font.data.as_bytes().len();
            bytes <= MAX_CARRIED
        };
        Self(rules.filter_map(|rule| Carried::read(rule.split('}').next()?)).take_while(fits).collect())
    }

    /// The system's keys count up from zero, and these down from the top.
    fn keyed(&self) -> impl Iterator<Item = (FontKey, &Carried)> {
        (0..=u64::MAX).rev().map(FontKey).zip(&self.0)
    }

    /// The carried fonts of the families that `font` names, in its order.
    fn named_by<'f>(&'f self, font: &'f Font) -> impl Iterator<Item = (FontKey, &'f Carried)> {
        font.families().iter().flat_map(move |family| {
            let is_it = |carried: &Carried| matches!(family, FontFamily::Named(name) if name.eq_ignore_ascii_case(&carried.family));
            let mut found: Vec<_> = self.keyed().filter(|(_, carried)| is_it(carried)).collect();
            found.sort_by_key(|(_, it)| (it.is_bold != (font.weight() >= 600), it.is_italic != (font.style() != FontStyle::Normal)));
            found
        })
    }
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        self.named_by(font).next().map(|(key, _)| key).or_else(|| SYSTEM.select_font(font))
    }

    /// A carried family may come in parts, each with some of its letters.
    fn select_fallback(&self, letter: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let carried = self.named_by(font).find(|(key, carried)| !used.contains(key) && carried.has(letter));
        carried.map(|(key, _)| key).or_else(|| {
            let used: Vec<_> =
                used.iter().copied().filter(|used| self.keyed().all(|(key, _)| key != *used)).collect();
            if used.is_empty() {
                SYSTEM.select_font(font)
            } else {
                SYSTEM.select_fallback(letter, font, &used)
            }
        })
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        self.keyed()
            .find(|(own, _)| *own == key)
            .map(|(_, carried)| carried.data.clone())
            .or_else(|| SYSTEM.load(key))
    }
}
