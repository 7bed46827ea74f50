//! Letters, numbers, signs, words and spaces.
//!
//! LibreOffice reads the text of an equation as its own formula language, unless that is marked as literal. So
//! whatever it would take for a command is marked. No more is, since pandoc reads the marked runs back as words.

use roxmltree::Node;

use super::Translator;
use crate::xml::Escaped;

/// The spaces that stand in for a gap, each with its width in ems.
const SPACES: [(char, f32); 4] =
    [('\u{2003}', 1.0), ('\u{2002}', 0.5), ('\u{2005}', 0.25), ('\u{2006}', 0.16)];

/// The names that LibreOffice knows as functions.
const FUNCTIONS: &str = "sin cos tan cot sinh cosh tanh coth arcsin arccos arctan ln log exp";

/// Whether a sign needs a term on each side.
pub(super) fn is_infix(sign: &str) -> bool {
    matches!(sign, "=" | "+" | "<" | ">" | "/")
}

fn is_harmless(token: Node, text: &str) -> bool {
    let has_limit = token.parent().is_some_and(|parent| parent.has_tag_name("munder"));
    // It escapes a brace itself, literal or not.
    !text.contains(|letter: char| letter.is_ascii() && !",.;:!?{}".contains(letter))
        || FUNCTIONS.split(' ').any(|name| name == text)
        || text == "lim" && has_limit
}

/// That of a space, in ems.
pub(super) fn width(space: Node) -> f32 {
    space.attribute("width").and_then(|width| width.strip_suffix("em")?.parse().ok()).unwrap_or(0.0)
}

impl Translator<'_> {
    pub(super) fn token(&mut self, token: Node, is_between_terms: bool) {
        let (text, variant) = (token.text().unwrap_or_default(), token.attribute("mathvariant"));
        let text = match (token.tag_name().name(), text) {
            // Word would space the bars of `|x|` as relations.
            ("mi", "∣") => "|",
            ("mi", "∥") => "‖",
            ("mo", word) if word.len() > 1 && word.bytes().all(|it| it.is_ascii_alphabetic()) => {
                &format!("\u{2005}{word}\u{2005}")
            }
            _ => text,
        };
        let is_variable = variant.is_none() && text.chars().count() == 1;
        let (properties, look) = match token.tag_name().name() {
            "mtext" => {
                let look = match variant {
                    Some("bold") => "<w:b/>",
                    Some("italic") => "<w:i/>",
                    Some("bold-italic") => "<w:b/><w:i/>",
                    _ => "",
                };
                ("<m:nor/>", look)
            }
            "mi" if is_variable && text.starts_with(char::is_alphabetic) => ("", ""),
            "mn" => ("", ""),
            _ if is_between_terms && is_infix(text) || is_harmless(token, text) => {
                ("<m:sty m:val=\"p\"/>", "")
            }
            _ => ("<m:lit/><m:sty m:val=\"p\"/>", ""),
        };
        self.run(&text.replace('"', "″"), properties, look);
    }

    pub(super) fn space(&mut self, space: Node) {
        let (mut left, mut spaces) = (width(space).min(20.0), String::new());
        for (space, width) in SPACES {
            let count = (left / width).max(0.0) as usize;
            spaces.extend(std::iter::repeat_n(space, count));
            left -= count as f32 * width;
        }
        self.run(&spaces, if width(space) >= 1.0 { "<m:lit/>" } else { "" }, "");
    }

    /// A space with no width.
    pub(super) fn nothing(&mut self) {
        self.run("\u{200b}", "", "");
    }

    fn run(&mut self, text: &str, properties: &str, look: &str) {
        if text.is_empty() {
            return;
        }
        self.out.push_str("<m:r>");
        if !properties.is_empty() {
            put!(self.out, "<m:rPr>{properties}</m:rPr>");
        }
        // Words keep the face of the text.
        let face = if properties == "<m:nor/>" {
            ""
        } else {
            "<w:rFonts w:ascii=\"Cambria Math\" w:hAnsi=\"Cambria Math\"/>"
        };
        let colour = self.colour.map(|hex| format!("<w:color w:val=\"{hex}\"/>")).unwrap_or_default();
        put!(
            self.out,
            "<w:rPr>{face}{look}{colour}</w:rPr><m:t xml:space=\"preserve\">{}</m:t></m:r>",
            Escaped(text)
        );
    }
}
