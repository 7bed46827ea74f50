//! A row of signs: letters, numbers, operators and words, joined and spaced as a reader expects them.

use ratex_parser::parse_node::AtomFamily;
use ratex_parser::{Mode, ParseNode as Node};
use unicode_normalization::UnicodeNormalization;

use super::signs::{self, Alphabet, symbol};
use super::{Setting, ems, space, token};

/// TeX's thin space, in ems.
const THIN: f64 = 0.167;
/// The stroke that `\not` puts through the next sign.
const STROKE: &str = "\u{338}";

/// What a node reads as, if it is only letters, signs and spaces.
pub(super) fn words(node: &Node) -> Option<String> {
    match node {
        Node::SpacingNode { text, .. } => Some(if signs::is_blank(text) { " " } else { "" }.into()),
        Node::Kern { dimension, .. } if (0.0..0.3).contains(&ems(dimension)) => Some("\u{2009}".into()),
        Node::OrdGroup { body, .. } | Node::HtmlMathMl { mathml: body, .. } => {
            body.iter().map(words).collect()
        }
        Node::Accent { mode: Mode::Text, label, base, .. } => {
            Some(words(base)?.chars().chain([signs::combining(label)?]).nfc().collect())
        }
        _ => node.symbol_text().map(|name| symbol(name, node.mode())),
    }
}

/// Whether this is `\sin`, `\lim_x` or the like.
fn is_function(node: &Node) -> bool {
    match node {
        Node::SupSub { base: Some(base), .. } => is_function(base),
        _ => matches!(node, Node::OperatorName { .. } | Node::Op { symbol: false, name: Some(_), .. }),
    }
}

/// Whether an operand is due after this, so that a minus is a sign and a function needs no space before it.
fn awaits_operand(node: &Node) -> bool {
    match node {
        Node::Atom { family, .. } => !matches!(family, AtomFamily::Close | AtomFamily::Inner),
        Node::MClass { mclass, .. } => matches!(mclass.as_str(), "mrel" | "mbin" | "mopen" | "mpunct"),
        Node::HtmlMathMl { html, .. } => html.last().is_some_and(awaits_operand),
        Node::SupSub { base: Some(base), .. } => awaits_operand(base),
        _ => matches!(
            node,
            Node::Op { .. } | Node::OperatorName { .. } | Node::XArrow { .. } | Node::Kern { .. }
        ),
    }
}

fn ordinary(node: &Node, is_wanted: fn(char) -> bool) -> Option<String> {
    let is_ordinary =
        matches!(node, Node::MathOrd { mode: Mode::Math, .. } | Node::TextOrd { mode: Mode::Math, .. });
    is_ordinary.then(|| words(node)).flatten().filter(|text| text.chars().all(is_wanted))
}

/// What the first nodes read as, as long as they are of one sort, and how many those are.
fn leading(nodes: &[Node], read: impl Fn(usize, &Node) -> Option<String>) -> Option<(String, usize)> {
    let texts: Vec<_> = nodes.iter().enumerate().map_while(|(index, node)| read(index, node)).collect();
    (!texts.is_empty()).then(|| (texts.concat(), texts.len()))
}

impl Setting {
    /// The children of a row.
    pub(super) fn elements(self, nodes: &[Node]) -> Vec<String> {
        let (mut elements, mut at) = (Vec::new(), 0);
        while let Some(node) = nodes.get(at) {
            let is_first = nodes[..at].last().is_none_or(awaits_operand);
            if let Some((joined, count)) = self.joined(&nodes[at..]) {
                elements.push(joined);
                at += count;
                continue;
            }
            at += 1;
            if is_function(node) && nodes.len() > 1 {
                let is_close = |next: &Node| {
                    matches!(next, Node::Atom { .. } | Node::DelimSizing { .. } | Node::Kern { .. })
                };
                elements.extend((!is_first).then(|| space(THIN)));
                elements.extend(self.structure(node));
                elements.push(token("mo", "", "\u{2061}"));
                elements.extend(nodes.get(at).filter(|next| !is_close(next)).map(|_| space(THIN)));
            } else {
                elements
                    .extend(self.sign(node, is_first && nodes.len() > 1).or_else(|| self.structure(node)));
            }
        }
        elements
    }

    /// One token for several nodes: words, a number, an upright name or a sign that is struck through.
    fn joined(self, nodes: &[Node]) -> Option<(String, usize)> {
        if let Some((text, count)) =
            leading(nodes, |_, node| (node.mode() == Mode::Text).then(|| words(node)).flatten())
        {
            let variant = if self.text_variant.is_empty() {
                String::new()
            } else {
                format!(r#" mathvariant="{}""#, self.text_variant)
            };
            return Some((token("mtext", &variant, &text.replace(' ', "\u{a0}")), count));
        }
        let digit = |node: &Node| ordinary(node, |letter| letter.is_ascii_digit());
        let point = |index: usize, node: &Node| {
            nodes.get(index + 1).and_then(digit).and(ordinary(node, |letter| letter == '.'))
        };
        if let Some((number, count)) =
            leading(nodes, |index, node| digit(node).or_else(|| point(index, node)))
        {
            return Some((token("mn", "", &self.spelled(&number)), count));
        }
        if self.alphabet == Some(Alphabet::Upright)
            && let Some((name, count)) = leading(nodes, |_, node| ordinary(node, char::is_alphabetic))
        {
            return Some((token("mi", r#" mathvariant="normal""#, &name), count));
        }
        let [stroke @ Node::HtmlMathMl { .. }, next, ..] = nodes else { return None };
        let struck = words(stroke).filter(|text| text == STROKE).and_then(|_| words(next))?;
        Some((token("mo", "", &(struck + STROKE).nfc().collect::<String>()), 2))
    }

    fn spelled(self, text: &str) -> String {
        text.chars().map(|letter| self.alphabet.map_or(letter, |alphabet| alphabet.spell(letter))).collect()
    }

    fn sign(self, node: &Node, is_first: bool) -> Option<String> {
        let name = node.symbol_text()?;
        let text = symbol(name, node.mode());
        Some(match node {
            Node::SpacingNode { .. } => space(signs::is_blank(name).then_some(0.25)?),
            Node::Atom { family: AtomFamily::Bin, .. } if is_first => token("mo", r#" form="prefix""#, &text),
            Node::Atom { family: AtomFamily::Bin | AtomFamily::Punct, .. } => token("mo", "", &text),
            Node::Atom { family: AtomFamily::Open, .. } => {
                token("mo", r#" stretchy="false" form="prefix""#, &text)
            }
            Node::Atom { family: AtomFamily::Close, .. } => {
                token("mo", r#" stretchy="false" form="postfix""#, &text)
            }
            Node::Atom { .. } if matches!(text.as_str(), "=" | "<" | ">" | ":") => token("mo", "", &text),
            Node::Atom { .. } | Node::OpToken { .. } | Node::AccentToken { .. } => {
                token("mo", r#" stretchy="false""#, &text)
            }
            _ if text == "′" => token("mo", r#" lspace="0em" rspace="0em""#, &text),
            Node::MathOrd { .. } if self.alphabet != Some(Alphabet::Upright) => {
                token("mi", "", &self.spelled(&text))
            }
            _ => token("mi", r#" mathvariant="normal""#, &self.spelled(&text)),
        })
    }

    /// `\mathrel{…}` and its kin, which give what they hold the spacing of an operator.
    pub(super) fn classed(self, class: &str, body: &[Node]) -> String {
        let text = body.iter().map(|node| match node {
            Node::Font { body, font, .. } if font == "mathrm" => words(body),
            _ => words(node),
        });
        let side = match class {
            "mrel" => 0.278,
            "mbin" => 0.222,
            _ => return self.row(body),
        };
        match text.collect::<Option<String>>() {
            Some(text) => {
                token("mo", &format!(r#" stretchy="false" lspace="{side}em" rspace="{side}em""#), &text)
            }
            // A sign with something above it is still an operator, and has its own space.
            None => self.row(body),
        }
    }
}
