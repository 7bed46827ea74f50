//! Writes a formula as MathML that browsers, EPUB readers and word processors all take.

mod scripts;
mod signs;
mod table;
mod tokens;

use ratex_parser::ParseNode as Node;
use ratex_parser::parse_node::{Measurement, StyleStr};

use super::colour::hex_colour;
use super::parse;
use crate::contained;
use signs::Alphabet;

/// The scale of `\tiny` and each size up to `\Huge`.
const SIZES: [f32; 11] = [0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.44, 1.728, 2.074, 2.488];
/// The height of `\big` and each size up to `\Bigg`, in ems.
const DELIMITER_SIZES: [f32; 4] = [1.2, 1.8, 2.4, 3.0];

/// A `math` element with its namespace. The error is the reason, in one line.
pub fn mathml(tex: &str, display: bool) -> Result<String, String> {
    let nodes = parse(tex)?;
    let setting = Setting { is_display: display, alphabet: None, text_variant: "" };
    let content = contained(|| setting.lines(&nodes)).ok_or("it cannot be converted")?;
    let display = if display { "block" } else { "inline" };
    Ok(format!(r#"<math display="{display}" xmlns="http://www.w3.org/1998/Math/MathML">{content}</math>"#))
}

/// What a part of a formula inherits. The parser bounds the depth of the recursion.
#[derive(Clone, Copy)]
struct Setting {
    is_display: bool,
    alphabet: Option<Alphabet>,
    /// The `mathvariant` of words, or nothing.
    text_variant: &'static str,
}

/// `attributes` has a space before each.
fn element(name: &str, attributes: &str, content: &str) -> String {
    format!("<{name}{attributes}>{content}</{name}>")
}

fn token(name: &str, attributes: &str, text: &str) -> String {
    // `\char` can give what XML cannot hold.
    let text = text
        .replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), "\u{fffd}");
    element(name, attributes, &text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
}

fn ems(Measurement { number, unit }: &Measurement) -> f64 {
    let points = match unit.as_str() {
        "em" => 10.0,
        "ex" => 4.31,
        "mu" => 10.0 / 18.0,
        "mm" => 2.845,
        "cm" => 28.45,
        "in" => 72.27,
        "pc" | "cc" | "nc" => 12.0,
        "sp" => 1.0 / 65536.0,
        _ => 1.0,
    };
    ((number * points).clamp(-1e4, 1e4) * 100.0).round() / 1000.0
}

/// Browsers ignore a negative width, but not a negative margin.
fn space(ems: f64) -> String {
    let margin = if ems < 0.0 { format!(r#" style="margin-left:{ems}em""#) } else { String::new() };
    format!(r#"<mspace width="{ems}em"{margin}/>"#)
}

fn colour_attribute(attribute: &str, colour: Option<&str>) -> String {
    colour.and_then(hex_colour).map(|hex| format!(" {attribute}=\"#{hex}\"")).unwrap_or_default()
}

/// `content` between two delimiters that grow with it.
fn fenced(left: &str, content: &str, right: &str) -> String {
    let fence = |name: &str, form: &str| match signs::delimiter(name) {
        Some(sign) => token("mo", &format!(r#" stretchy="true" form="{form}""#), &sign),
        None => String::new(),
    };
    element("mrow", "", &[&fence(left, "prefix"), content, &fence(right, "postfix")].concat())
}

impl Setting {
    fn smaller(self) -> Self {
        Self { is_display: false, ..self }
    }

    /// The nodes as exactly one element.
    fn row(self, nodes: &[Node]) -> String {
        let mut elements = self.elements(nodes);
        if elements.len() == 1 { elements.remove(0) } else { element("mrow", "", &elements.concat()) }
    }

    fn one(self, node: &Node) -> String {
        self.row(std::slice::from_ref(node))
    }

    fn around(self, name: &str, attributes: &str, nodes: &[Node]) -> String {
        element(name, attributes, &self.elements(nodes).concat())
    }

    /// The element of a node that is no mere sign, or nothing if it shows nothing.
    fn structure(self, node: &Node) -> Option<String> {
        let around = |name: &str, attributes: &str, body: &Node| element(name, attributes, &self.one(body));
        Some(match node {
            Node::OrdGroup { body, .. }
            | Node::HBox { body, .. }
            | Node::Href { body, .. }
            | Node::Html { body, .. } => self.row(body),
            Node::HtmlMathMl { mathml, .. } => self.row(mathml),
            Node::VCenter { body, .. }
            | Node::CdLabel { label: body, .. }
            | Node::CdLabelParent { fragment: body, .. } => self.one(body),
            Node::MathChoice { display, text, .. } => self.row(if self.is_display { display } else { text }),
            Node::SupSub { base, sub, sup, .. } => {
                self.scripts(base.as_deref(), sub.as_deref(), sup.as_deref())
            }
            Node::GenFrac { numer, denom, has_bar_line, left_delim, right_delim, continued, .. } => {
                let parts = [numer, denom].map(|part| match continued {
                    true => self.styled(StyleStr::Display, std::slice::from_ref(part)),
                    false => self.smaller().one(part),
                });
                let fraction = element(
                    "mfrac",
                    if *has_bar_line { "" } else { r#" linethickness="0em""# },
                    &parts.concat(),
                );
                match [left_delim, right_delim].map(Option::as_deref) {
                    [None, None] => fraction,
                    [left, right] => fenced(left.unwrap_or("."), &fraction, right.unwrap_or(".")),
                }
            }
            Node::Sqrt { body, index: None, .. } => around("msqrt", "", body),
            Node::Sqrt { body, index: Some(index), .. } => {
                element("mroot", "", &(self.one(body) + &self.smaller().one(index)))
            }
            Node::Accent { label, base, is_stretchy, .. } => {
                self.accent(label, base, true, *is_stretchy == Some(true))
            }
            Node::AccentUnder { label, base, .. } => self.accent(label, base, false, true),
            Node::HorizBrace { label, base, is_over, .. } => self.accent(label, base, *is_over, true),
            Node::Overline { body, .. } => self.accent(r"\overline", body, true, true),
            Node::Underline { body, .. } => self.accent(r"\underline", body, false, true),
            Node::XArrow { label, body, below, .. } => {
                self.arrow(signs::mark(label), below.as_deref(), Some(body))
            }
            Node::CdArrow { direction, label_above, label_below, .. } => {
                self.diagram_arrow(direction, label_below.as_deref(), label_above.as_deref())
            }
            Node::Op { .. } | Node::OperatorName { .. } => self.operator(node),
            Node::MClass { mclass, body, .. } => self.classed(mclass, body),
            Node::Font { font, body, .. } => {
                Self { alphabet: Alphabet::named(font, self.alphabet), ..self }.one(body)
            }
            Node::Text { font, body, .. } => self.in_text_font(font.as_deref().unwrap_or("")).row(body),
            Node::Pmb { body, .. } => {
                Self { alphabet: Alphabet::named("boldsymbol", self.alphabet), ..self }.row(body)
            }
            Node::Verb { body, .. } => token("mtext", r#" mathvariant="monospace""#, body),
            Node::Color { color, body, .. } => {
                self.around("mstyle", &colour_attribute("mathcolor", Some(color)), body)
            }
            Node::Styling { style, body, .. } => self.styled(*style, body),
            Node::Sizing { size, body, .. } => self.around(
                "mstyle",
                &format!(r#" mathsize="{}em""#, SIZES.get(usize::from(*size).checked_sub(1)?)?),
                body,
            ),
            Node::LeftRight { body, left, right, .. } => fenced(left, &self.elements(body).concat(), right),
            Node::Middle { delim, .. } => {
                token("mo", r#" stretchy="true" lspace="0.05em" rspace="0.05em""#, &signs::delimiter(delim)?)
            }
            Node::DelimSizing { size, delim, .. } => {
                let size = DELIMITER_SIZES.get(usize::from(*size).checked_sub(1)?)?;
                let attributes =
                    format!(r#" stretchy="true" symmetric="true" minsize="{size}em" maxsize="{size}em""#);
                token("mo", &attributes, &signs::delimiter(delim)?)
            }
            Node::Enclose { label, background_color, border_color, body, .. } => {
                let background = colour_attribute("mathbackground", background_color.as_deref());
                let border = border_color
                    .as_deref()
                    .and_then(hex_colour)
                    .map(|hex| format!(" style=\"border-color:#{hex}\""));
                match signs::notation(label) {
                    Some(notation) => around(
                        "menclose",
                        &format!(r#" notation="{notation}"{background}{}"#, border.unwrap_or_default()),
                        body,
                    ),
                    None => around("mstyle", &background, body),
                }
            }
            Node::Kern { dimension, .. } => space(ems(dimension)),
            Node::Rule { width, height, .. } if width.number > 0.0 => {
                format!(
                    r#"<mspace class="rule" width="{}em" height="{}em"/>"#,
                    ems(width),
                    ems(height).max(0.0)
                )
            }
            Node::Phantom { body, .. } => self.around("mphantom", "", body),
            Node::VPhantom { body, .. } => {
                element("mpadded", r#" width="0em""#, &around("mphantom", "", body))
            }
            Node::Smash { body, smash_height, smash_depth, .. } => {
                let sides = [(smash_height, r#" height="0em""#), (smash_depth, r#" depth="0em""#)];
                around(
                    "mpadded",
                    &sides.map(|(is_gone, side)| if *is_gone { side } else { "" }).concat(),
                    body,
                )
            }
            Node::Lap { alignment, body, .. } => element(
                "mpadded",
                r#" width="0em""#,
                &around("mrow", &format!(r#" class="{alignment}""#), body),
            ),
            Node::RaiseBox { dy, body, .. } => {
                around("mpadded", &format!(r#" voffset="{}em""#, ems(dy)), body)
            }
            Node::Tag { body, tag, .. } => {
                element("mrow", "", &[self.row(body), space(2.0), self.row(tag)].concat())
            }
            Node::Array { .. } => self.table(node),
            Node::ProofTree { tree, .. } => self.proof(tree),
            Node::IncludeGraphics { alt, .. } => token("mtext", "", alt),
            // Signs, which `elements` writes.
            Node::Atom { .. }
            | Node::MathOrd { .. }
            | Node::TextOrd { .. }
            | Node::OpToken { .. }
            | Node::AccentToken { .. }
            | Node::SpacingNode { .. } => return None,
            // Struts, and what only steers the parser.
            Node::Rule { .. }
            | Node::Cr { .. }
            | Node::NoNumber { .. }
            | Node::Internal { .. }
            | Node::Infix { .. }
            | Node::ColorToken { .. }
            | Node::Size { .. }
            | Node::Url { .. }
            | Node::Raw { .. }
            | Node::Environment { .. }
            | Node::LeftRightRight { .. } => return None,
        })
    }

    fn styled(self, style: StyleStr, body: &[Node]) -> String {
        let level = match style {
            StyleStr::Display | StyleStr::Text => 0,
            StyleStr::Script => 1,
            StyleStr::Scriptscript => 2,
        };
        let is_display = style == StyleStr::Display;
        Self { is_display, ..self }.around(
            "mstyle",
            &format!(r#" displaystyle="{is_display}" scriptlevel="{level}""#),
            body,
        )
    }

    fn in_text_font(self, command: &str) -> Self {
        let text_variant = match (command, self.text_variant) {
            (r"\textbf", "italic") | (r"\textit" | r"\textsl" | r"\emph", "bold") => "bold-italic",
            (r"\textbf", _) => "bold",
            (r"\textit" | r"\textsl" | r"\emph", _) => "italic",
            (r"\texttt", _) => "monospace",
            (r"\textsf", _) => "sans-serif",
            (r"\text", outer) => outer,
            _ => "",
        };
        Self { text_variant, alphabet: None, ..self }
    }
}

#[cfg(test)]
mod tests;
