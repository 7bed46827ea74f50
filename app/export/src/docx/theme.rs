//! Sets Recto's own styles from a theme.

use recto_media::Token;
use recto_media::faces::{bundled, chosen, is_serif};
use recto_parser::Document;
use recto_parser::theme::{Justify, Opening, RunningHead, Theme};
use recto_present::{Direction, Divisions, Script, language_tag};

use super::page::Page;
use super::sections::Sections;
use super::sheet::Styles;
use super::template::Values;
use super::{markup, outline_level};

/// What stands in for the faces that Recto ships, with the family and the pitch that a reader falls back on.
/// Word embeds only TrueType that is not variable, which those are not.
const COMMON_FACES: [(&str, &str, &str); 3] = [
    ("Times New Roman", "roman", "variable"),
    ("Arial", "swiss", "variable"),
    ("Consolas", "modern", "fixed"),
];

/// The word for each kind of callout in its styles' names, and its colour unless that is the theme's accent.
const CALLOUTS: [(&str, Option<[u8; 3]>); 5] = [
    ("Note", None),
    ("Tip", Some([0x1a, 0x7f, 0x37])),
    ("Important", Some([0x7a, 0x48, 0xd1])),
    ("Warning", Some([0x9a, 0x67, 0x00])),
    ("Caution", Some([0xc9, 0x30, 0x2f])),
];

/// The faces of the text, the headings and the code, each as in [`COMMON_FACES`].
fn faces(theme: &Theme) -> [(&str, &'static str, &'static str); 3] {
    std::array::from_fn(|nth| {
        let names = theme.faces.all()[nth];
        let (common, family, pitch) = COMMON_FACES[if nth == 2 { 2 } else { usize::from(!is_serif(names)) }];
        (Some(chosen(names)).filter(|name| bundled(name).is_none()).unwrap_or(common), family, pitch)
    })
}

/// The part that tells a reader what kind of face to take for one that it lacks.
pub(super) fn font_table(theme: &Theme) -> String {
    let fonts = std::collections::BTreeSet::from(faces(theme)).into_iter().map(|(name, family, pitch)| {
        let name = crate::xml::Escaped(name);
        format!(
            "<w:font w:name=\"{name}\"><w:family w:val=\"{family}\"/><w:pitch w:val=\"{pitch}\"/></w:font>\n"
        )
    });
    markup::part("fonts", &[&fonts.collect::<String>()])
}

/// The names that pandoc gives the styles of these tokens, so that a reference document can colour them.
pub(super) fn token_style(token: Token) -> &'static str {
    match token {
        Token::Comment => "CommentTok",
        Token::String => "StringTok",
        Token::Constant => "ConstantTok",
        Token::Keyword => "KeywordTok",
        Token::Function => "FunctionTok",
        Token::Type => "DataTypeTok",
        _ => "OtherTok",
    }
}

/// The children of `w:styles`. Beside a reference document they fill its gaps, and so follow its text.
/// `size` is that of the text, in points.
pub(super) fn styles(
    document: &Document,
    reference: Option<&Styles>,
    size: f32,
    page: &Page,
    divisions: &Divisions,
    sections: &Sections,
) -> String {
    let theme = document.theme();
    let mut values = Values::default();
    text(&mut values, theme, size, reference);
    front_and_page(&mut values, theme, size, page);
    colours(&mut values, theme, reference.is_none());
    language(&mut values, document);
    let mut styles = values.fill(include_str!("../../../../assets/docx/styles.xml"));
    let chapters = outline_level(document, divisions.level());
    for level in 1..=6 {
        let mut values = values.clone();
        let drop =
            (theme.headings.new_page && level == chapters).then(|| theme.chapter_drop() * page.room[1]);
        heading(&mut values, theme, size, level, drop);
        if let Some((list, depth)) = sections.list_of_level(level) {
            values.number("list", list as f32);
            values.number("list-level", f32::from(depth));
        }
        styles += &values.fill(include_str!("../../../../assets/docx/level-styles.xml"));
    }
    for (kind, tone) in CALLOUTS {
        values.text("kind", kind);
        values.colour("tone", tone.unwrap_or(theme.light.accent));
        styles += &values.fill(include_str!("../../../../assets/docx/callout-styles.xml"));
    }
    for &token in Token::ALL {
        values.text("name", token_style(token));
        values.colour("colour", token.color(false));
        styles += &values.fill(include_str!("../../../../assets/docx/token-style.xml"));
    }
    styles.replace("<w:numPr></w:numPr>", "")
}

/// The space around what is not a paragraph, in ems.
pub(super) fn gap(theme: &Theme) -> f32 {
    let Theme { text, .. } = theme;
    let least = if theme.is_bookish() { (1.6 - (text.line_height - 1.0) * 1.5).clamp(0.0, 0.6) } else { 0.0 };
    (text.spacing * 0.8).max(least)
}

fn text(values: &mut Values, theme: &Theme, size: f32, reference: Option<&Styles>) {
    let (em, is_own) = (size * 20.0, reference.is_none());
    let [text_face, heading_face, code_face] = faces(theme);
    values.text("text-face", text_face.0);
    values.text("heading-face", is_own.then_some(heading_face.0));
    values.text("code-face", code_face.0);
    // Type is measured in half points.
    values.number("size", size * 2.0);
    values.number("code-size", size * 2.0 * if text_face.1 == "roman" { 0.8 } else { 0.9 });
    values.number("em", em);
    // Unlike an exact height, a least one leaves room for a picture or a formula.
    values.number("line", theme.text.line_height * em);
    let is_spaced = reference.is_some_and(|reference| reference.parts_paragraphs);
    values.number("spacing", (!is_spaced).then_some(theme.text.spacing * 0.8 * em));
    values.number("gap", gap(theme) * em);
    values.number("indent", if theme.is_bookish() { theme.text.indent } else { 1.5 } * em);
    values.text("justify", (is_own && theme.text.justify != Justify::Never).then_some("both"));
    values.switch("bold", theme.headings.bold);
    values.switch("bold-label", is_own);
}

fn front_and_page(values: &mut Values, theme: &Theme, size: f32, page: &Page) {
    let is_typed = theme.page.title == Opening::Manuscript;
    let side = |is_centred: bool| is_centred.then_some("center");
    values.number("width", page.room[0] * 20.0);
    values.number("title-size", theme.title_size() * size * 2.0);
    values.number("subtitle-size", size * if is_typed { 2.0 } else { 2.6 });
    values.number("title-drop", if theme.page.title == Opening::Block { 0.0 } else { page.room[1] * 5.0 });
    values.text("title-side", side(theme.is_bookish() || theme.page.title != Opening::Block));
    values.number("abstract-margin", if theme.is_bookish() { size * 50.0 } else { 0.0 });
    values.number("contents-size", theme.headings.sizes[0].min(1.45) * size * 2.0);
    values.text("contents-side", side(theme.headings.centred > 0));
    let is_manuscript = theme.page.running_head == RunningHead::Manuscript;
    values.number("head-size", size * if is_manuscript { 2.0 } else { 1.64 });
    values.text("head-side", if is_manuscript { Some("right") } else { side(theme.page.facing) });
    values.switch("facing", theme.page.facing && !is_manuscript);
}

fn colours(values: &mut Values, theme: &Theme, is_own: bool) {
    let (colours, is_plain) = (theme.light, !theme.is_bookish());
    colours
        .named()
        .into_iter()
        .filter(|(name, _)| *name != "text")
        .for_each(|(name, it)| values.colour(name, it));
    // Word turns only automatic black to white on a dark page.
    values
        .colour("text", Some(colours.text).filter(|colour| is_own && colour.iter().any(|&part| part > 0x30)));
    values.text("bar", is_plain.then_some("single"));
    values.colour("quote-colour", (is_plain && is_own).then_some(colours.muted));
    values.colour("table-edge", if is_plain { colours.rule } else { colours.text });
    values.colour("table-head", is_plain.then_some(colours.panel));
}

fn language(values: &mut Values, document: &Document) {
    let tag = language_tag(document);
    let usual = [
        (Script::Western, "western", "en-US"),
        (Script::Asian, "asian", "en-US"),
        (Script::Complex, "complex", "ar-SA"),
    ];
    for (script, name, usual) in usual {
        values.text(name, if Script::of(&tag) == script && tag != "en" { tag.as_str() } else { usual });
    }
    let is_turned = Direction::of_document(document) == Direction::RightToLeft;
    values.switch("right-to-left", is_turned);
    values.text("start", if is_turned { "right" } else { "left" });
}

/// `drop` is how far down a new page the headings of this level stand, in points.
fn heading(values: &mut Values, theme: &Theme, size: f32, level: u8, drop: Option<f32>) {
    let (scale, em) = (theme.headings.sizes[usize::from(level) - 1], size * 20.0);
    values.number("level", f32::from(level));
    let later = if level > 1 { level.to_string() } else { String::new() };
    values.text("later-level", later.as_str());
    values.text("continued", format!("List Continue {later}").trim_end());
    values.number("depth", f32::from(level - 1));
    values.number("heading-size", scale * size * 2.0);
    values.switch("new-page", drop.is_some());
    values.number("above", drop.map_or((0.7 + scale * 0.8) * em, |drop| drop * 20.0));
    values.number("below", if drop.is_some() { 1.8 } else { 0.4 } * em);
    values.text("side", (level <= theme.headings.centred).then_some("center"));
    values.switch("italic", !theme.headings.bold && scale < 1.25);
}
