//! Letters, numbers, signs, words and spaces.
//!
//! LibreOffice reads the text of an equation as its own formula language, unless that is marked as literal. So all
//! is marked but letters, numbers and the signs that stand between two terms. Word shows either kind alike.

use roxmltree::Node;

use super::Translator;
use crate::xml::Escaped;

/// The spaces that stand in for a gap, each with its width in ems.
const SPACES: [(char, f32); 4] =
    [('\u{2003}', 1.0), ('\u{2002}', 0.5), ('\u{2005}', 0.25), ('\u{2006}', 0.16)];

/// Whether a sign needs a term on each side.
pub(super) fn is_infix(sign: &str) -> bool {
    sign.chars().count() == 1 && "=+−<>≤≥≠±∓×⋅÷≈≡∼∝→∈⊂⊆∪∩".contains(sign)
}

/// That of a space, in ems.
pub(super) fn width(space: Node) -> f32 {
    space.attribute("width").and_then(|width| width.strip_suffix("em")?.parse().ok()).unwrap_or(0.0)
}

impl Translator<'_> {
    pub(super) fn token(&mut self, token: Node, is_between_terms: bool) {
        let (text, variant) = (token.text().unwrap_or_default(), token.attribute("mathvariant"));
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
            // It escapes a brace itself, literal or not.
            _ if is_between_terms && is_infix(text) || text == "{" || text == "}" => ("", ""),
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
        self.blank(&spaces);
    }

    pub(super) fn blank(&mut self, spaces: &str) {
        self.run(spaces, "<m:lit/>", "");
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
