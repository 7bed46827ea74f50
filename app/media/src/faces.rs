//! The typefaces that Recto ships, and the files of those that are installed.

use std::borrow::Cow;
use std::sync::LazyLock;

use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use damascene_fonts_jetbrains_mono::{JETBRAINS_MONO_VARIABLE, JETBRAINS_MONO_VARIABLE_ITALIC};
use resvg::usvg::fontdb::{Database, Family, Query, Style, Weight};

/// The families that are built in. The last two also have the signs that the others lack.
pub const FAMILIES: [&str; 6] = [
    "Inter",
    "JetBrains Mono",
    "Libertinus Serif",
    "New Computer Modern",
    "DejaVu Sans Mono",
    "New Computer Modern Math",
];

/// The faces of KaTeX, by their files.
const OF_FORMULAS: &str = "AMS-Regular Caligraphic-Bold Caligraphic-Regular Fraktur-Bold Fraktur-Regular Main-Bold \
    Main-BoldItalic Main-Italic Main-Regular Math-BoldItalic Math-Italic SansSerif-Bold SansSerif-Italic \
    SansSerif-Regular Script-Regular Size1-Regular Size2-Regular Size3-Regular Size4-Regular Typewriter-Regular";

/// The files of a family that is built in: regular, bold, italic and bold italic.
pub fn bundled(family: &str) -> Option<[&'static [u8]; 4]> {
    let of_typst =
        |places: [usize; 4]| Some(places.map(|place| typst_assets::fonts().nth(place).unwrap_or_default()));
    match FAMILIES.iter().position(|known| known.eq_ignore_ascii_case(family))? {
        0 => Some([INTER_VARIABLE, INTER_VARIABLE, INTER_VARIABLE_ITALIC, INTER_VARIABLE_ITALIC]),
        1 => Some([
            JETBRAINS_MONO_VARIABLE,
            JETBRAINS_MONO_VARIABLE,
            JETBRAINS_MONO_VARIABLE_ITALIC,
            JETBRAINS_MONO_VARIABLE_ITALIC,
        ]),
        2 => of_typst([0, 1, 2, 3]),
        3 => of_typst([9, 10, 11, 12]),
        4 => of_typst([16, 13, 15, 14]),
        _ => of_typst([7; 4]),
    }
}

/// Each face that a [printed](crate::Formula::printed) formula can name, and its file.
pub fn of_formulas() -> impl Iterator<Item = (String, Vec<u8>)> {
    OF_FORMULAS.split(' ').filter_map(|face| {
        Some((
            format!("KaTeX_{face}"),
            ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{face}.ttf"))?.into_owned(),
        ))
    })
}

/// The file of one face, and its index there, from the first of these families that is built in or installed.
pub fn first_of(families: &[String], is_bold: bool, is_italic: bool) -> Option<(Cow<'static, [u8]>, u32)> {
    static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
        let mut fonts = Database::new();
        fonts.load_system_fonts();
        fonts
    });
    families.iter().find_map(|name| {
        if let Some(files) = bundled(name) {
            return Some((files[usize::from(is_bold) + 2 * usize::from(is_italic)].into(), 0));
        }
        let mut names = INSTALLED.faces().flat_map(|face| &face.families).map(|(family, _)| family);
        let query = Query {
            families: &[Family::Name(names.find(|family| family.eq_ignore_ascii_case(name))?)],
            weight: if is_bold { Weight::BOLD } else { Weight::NORMAL },
            style: if is_italic { Style::Italic } else { Style::Normal },
            ..Query::default()
        };
        INSTALLED.with_face_data(INSTALLED.query(&query)?, |file, index| (file.to_vec().into(), index))
    })
}

/// A word processor takes only one of a theme's names. Most readers have these faces, even if this computer has not.
pub fn chosen(names: &[String]) -> &str {
    let is_common = |name: &str| ["Times New Roman", "Arial", "Courier New", "Georgia"].contains(&name);
    let can_be_had =
        |name: &&String| is_common(name) || first_of(std::slice::from_ref(name), false, false).is_some();
    names.iter().find(can_be_had).unwrap_or(&names[0])
}

/// The height of the small letters in ems, which is what makes a face look large or small.
pub fn x_height(families: &[String]) -> f32 {
    use skrifa::MetadataProvider;
    use skrifa::instance::{LocationRef, Size};
    let measured = first_of(families, false, false).and_then(|(file, index)| {
        skrifa::FontRef::from_index(&file, index)
            .ok()?
            .metrics(Size::new(1.0), LocationRef::default())
            .x_height
    });
    measured.filter(|height| (0.3..0.7).contains(height)).unwrap_or(0.5)
}

/// A guess from the small letters, which faces with serifs mostly keep smaller.
pub fn is_serif(families: &[String]) -> bool {
    let name = families.first().map(|name| name.to_lowercase()).unwrap_or_default();
    !name.contains("sans") && (name.contains("serif") || x_height(families) <= 0.5)
}

/// The size of code against that of the text, at which their small letters look alike.
pub fn code_scale(text: &[String], code: &[String]) -> f32 {
    (1.04 * x_height(text) / x_height(code)).clamp(0.7, 0.9)
}

#[cfg(test)]
mod tests {
    use skrifa::MetadataProvider;
    use skrifa::attribute::Style;

    use super::*;

    #[test]
    fn each_file_is_the_face_that_it_is_taken_for() {
        for (family, own) in
            FAMILIES.iter().zip(["Inter", "JetBrains", "Libertinus", "NewComputer", "DejaVu"]).skip(2)
        {
            let faces = bundled(family).unwrap().map(|file| skrifa::FontRef::new(file).unwrap());
            let looks = faces
                .each_ref()
                .map(|it| (it.attributes().weight.value() > 500.0, it.attributes().style != Style::Normal));
            assert_eq!(looks, [(false, false), (true, false), (false, true), (true, true)], "{family}");
            let name = faces[0].localized_strings(skrifa::string::StringId::FAMILY_NAME).english_or_first();
            assert!(name.unwrap().to_string().starts_with(own), "{family}");
        }
        assert_eq!(of_formulas().count(), 20);
    }
}
