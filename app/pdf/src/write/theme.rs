//! The theme's values, as the templates read them.

use recto_media::{Token, faces};
use recto_parser::Document;
use recto_parser::theme::{Justify, Theme};
use recto_present::language_tag;

use crate::markup::Markup;
use crate::markup::Value::{Colour, Count, Ems, List, Named, Number, Points, Switch, Text};

/// The size of a formula against that of the text, at which their small letters look alike.
pub(super) fn formula_scale(theme: &Theme) -> f32 {
    (faces::x_height(&theme.faces.text) / 0.44).clamp(1.0, 1.18)
}

/// `names`, and then the families to try for a character that those lack.
fn with_fallbacks(names: &[String], is_serif: bool, language: &str) -> Vec<String> {
    let (own, kinds) =
        if is_serif { ("Libertinus Serif", ["Serif", "Sans"]) } else { ("Inter", ["Sans", "Serif"]) };
    let region = match language.to_ascii_lowercase().split('-').collect::<Vec<_>>()[..] {
        ["ja", ..] => "JP",
        ["ko", ..] => "KR",
        ["zh", "tw" | "hk" | "hant", ..] => "TC",
        _ => "SC",
    };
    let emoji = ["Noto Color Emoji", "Apple Color Emoji", "Segoe UI Emoji"].map(String::from);
    let scripts = [&format!("CJK {region}"), "Hebrew", "Arabic"];
    let noto = scripts.iter().flat_map(|script| kinds.map(|kind| format!("Noto {kind} {script}")));
    names.iter().cloned().chain([own.into()]).chain(noto).chain(emoji).collect()
}

/// `letters` are the document's characters beyond ASCII.
pub(super) fn source(document: &Document, mut letters: impl Iterator<Item = char>) -> String {
    let theme @ Theme { faces, text, headings, page, light, .. } = &**document.theme();
    let (language, is_serif) = (language_tag(document), faces::is_serif(&faces.text));
    let families = faces.all().map(|names| with_fallbacks(names, is_serif, &language));
    let [text_face, heading_face, code_face] =
        families.each_ref().map(|names| names.iter().map(|name| Text(name)).collect::<Vec<_>>());
    let colours = light.named().map(|(_, colour)| Colour(colour));
    let colours: Vec<_> = light.named().iter().zip(&colours).map(|((name, _), it)| Named(name, it)).collect();
    let tokens: Vec<_> = Token::ALL.iter().map(|token| Colour(token.color(false))).collect();
    // Looking for letters to join into one takes a fifth of the time, and Latin text without loose accents has none.
    let composes =
        letters.any(|it| !matches!(it, '\0'..='\u{2ff}' | '\u{2010}'..='\u{205f}' | '\u{20a0}'..='\u{20cf}'));
    let values = [
        ("composes", Switch(composes)),
        ("text-face", List(&text_face)),
        ("heading-face", List(&heading_face)),
        ("code-face", List(&code_face)),
        ("size", Points(text.size)),
        ("code-scale", Number(faces::code_scale(&faces.text, &faces.code))),
        ("line-height", Ems(text.line_height)),
        ("spacing", Ems(text.spacing)),
        ("indent", Ems(text.indent)),
        ("justify", Switch(text.justify != Justify::Never)),
        ("bookish", Switch(theme.is_bookish())),
        ("heading-sizes", List(&headings.sizes.map(Number))),
        ("bold-headings", Switch(headings.bold)),
        ("new-page", Switch(headings.new_page)),
        ("title-size", Number(theme.title_size())),
        ("scene-break", Text(theme.scene_break().unwrap_or_default())),
        ("drop", Points(theme.chapter_drop() * page.room()[1])),
        ("centred", Count(headings.centred.into())),
        ("paper", List(&page.paper.map(Points))),
        ("margins", List(&page.margins.map(Points))),
        ("facing", Switch(page.facing)),
        ("opening", Text(page.title.name())),
        ("running-head", Text(page.running_head.name())),
        ("colours", List(&colours)),
        ("token-colours", List(&tokens)),
    ];
    let mut out = Markup::default();
    for (name, value) in values {
        ["#let ", name, " = "].into_iter().for_each(|code| out.code(code));
        out.value(value);
        out.code("\n");
    }
    out.text
}
