//! Gives MathML what a formula object needs besides: a size, and the same formula in StarMath.
//!
//! LibreOffice sets a formula from its StarMath annotation. Without one it derives its own, which
//! fails on ordinary MathML and leaves error marks in the page.

use roxmltree::{Document, Node};

use crate::xml::Escaped;

/// The size of a formula's letters, in points.
const EM: f32 = 12.0;
/// The scale of scripts and limits.
const SCRIPT: f32 = 0.6;
/// The scale of a fraction in running text.
const SMALL_FRACTION: f32 = 0.7;
/// The height of a line of letters, in ems.
const LINE: f32 = 1.12;
/// How far the middle of a formula stands above the baseline, in ems.
const AXIS: f32 = 0.33;

#[rustfmt::skip]
const INFIXES: [(&str, &str); 24] = [
    ("=", "="), ("+", "+"), ("−", "-"), ("-", "-"), ("<", "<"), (">", ">"), ("≤", "<="), ("≥", ">="),
    ("≠", "<>"), ("±", "+-"), ("∓", "-+"), ("×", "times"), ("⋅", "cdot"), ("÷", "div"), ("≈", "approx"),
    ("≡", "equiv"), ("∼", "sim"), ("∝", "prop"), ("→", "toward"), ("∈", "in"), ("⊂", "subset"),
    ("⊆", "subseteq"), ("∪", "union"), ("∩", "intersection"),
];
#[rustfmt::skip]
const LARGE_OPERATORS: [(&str, &str); 7] = [
    ("∑", "sum"), ("∏", "prod"), ("∐", "coprod"), ("∫", "int"), ("∬", "iint"), ("∭", "iiint"), ("∮", "lint"),
];
#[rustfmt::skip]
const FENCES: [(&str, &str); 14] = [
    ("(", "("), (")", ")"), ("[", "["), ("]", "]"), ("{", "lbrace"), ("}", "rbrace"), ("|", "lline"),
    ("‖", "ldline"), ("⟨", "langle"), ("⟩", "rangle"), ("⌊", "lfloor"), ("⌋", "rfloor"), ("⌈", "lceil"),
    ("⌉", "rceil"),
];
#[rustfmt::skip]
const ACCENTS: [(&str, &str); 14] = [
    ("¯", "bar"), ("˚", "circle"), ("\u{20db}", "dddot"),
    ("^", "hat"), ("→", "widevec"), ("‾", "overline"), ("_", "underline"), ("~", "tilde"), ("˙", "dot"),
    ("¨", "ddot"), ("ˇ", "check"), ("˘", "breve"), ("´", "acute"), ("`", "grave"),
];
const BRACES: [(&str, &str); 2] = [("⏞", "overbrace"), ("⏟", "underbrace")];

/// The content of a formula object.
#[derive(Clone)]
pub(super) struct Object {
    pub mathml: String,
    /// An estimate, in points.
    pub size: [f32; 2],
    /// How much of the height stands above the baseline.
    pub ascent: f32,
}

impl Object {
    pub fn new(mathml: &str) -> Option<Self> {
        let document = Document::parse(mathml).ok()?;
        let math = document.root_element();
        let piece = Translator { is_inline: math.attribute("display") != Some("block") }.row(math);
        let (start, end) = (math.first_child()?.range().start, math.last_child()?.range().end);
        let mathml = format!(
            "{}<semantics><mrow>{}</mrow><annotation encoding=\"StarMath 5.0\">{}</annotation></semantics></math>",
            &mathml[..start],
            &mathml[start..end],
            Escaped(&piece.source)
        );
        Some(Self {
            mathml,
            size: [(piece.width + 0.1) * EM, piece.height * EM],
            ascent: (piece.height / 2.0 + AXIS) * EM,
        })
    }
}

/// One StarMath term, and its size in ems.
struct Piece {
    source: String,
    width: f32,
    height: f32,
}

impl Piece {
    fn line(source: impl Into<String>, width: f32) -> Self {
        Self { source: source.into(), width, height: LINE }
    }
}

fn keyword(table: &[(&str, &'static str)], node: Node) -> Option<&'static str> {
    let text = node.text()?;
    table.iter().find(|(sign, _)| *sign == text).map(|(_, keyword)| *keyword)
}

/// The children, without the invisible sign that applies a function.
fn elements<'n, 'x>(node: Node<'n, 'x>) -> Vec<Node<'n, 'x>> {
    node.children().filter(|child| child.is_element() && child.text() != Some("\u{2061}")).collect()
}

fn fence(node: &Node) -> Option<&'static str> {
    keyword(&FENCES, *node)
        .filter(|_| node.attribute("stretchy") == Some("true") && node.has_attribute("form"))
}

/// Letters, a number or a sign. In quotes, nothing is taken for a keyword.
fn token(node: Node) -> Piece {
    let text = node.text().unwrap_or("");
    let width = |letter: char| match letter {
        'i' | 'j' | 'l' | 'f' | 't' | 'r' | '(' | ')' | '[' | ']' | '|' | ',' | '.' | '′' | ' ' => 0.36,
        'A'..='Z' | 'm' | 'w' | '\u{2100}'.. => 0.76,
        _ => 0.53,
    };
    let mut letters = text.chars();
    let source = match (letters.next(), letters.next()) {
        (Some(letter @ '𝐀'..='𝐳'), None) => {
            let plain = ('A'..='Z').chain('a'..='z').nth(letter as usize - '𝐀' as usize);
            format!("{{bold \"{}\"}}", plain.unwrap_or(letter))
        }
        (Some(letter @ '𝑨'..='𝒛'), None) => {
            let plain = ('A'..='Z').chain('a'..='z').nth(letter as usize - '𝑨' as usize);
            format!("{{bold italic \"{}\"}}", plain.unwrap_or(letter))
        }
        (Some(letter @ ('a'..='z' | 'A'..='Z' | 'α'..='ω')), None)
            if node.has_tag_name("mi") && node.attribute("mathvariant") != Some("normal") =>
        {
            format!("{{italic \"{letter}\"}}")
        }
        _ => format!("\"{}\"", text.replace('"', "″").replace('\\', "∖")),
    };
    let source = match node.attribute("mathvariant") {
        Some(face @ ("bold" | "italic" | "bold-italic")) => {
            format!("{{{} {source}}}", face.replace('-', " "))
        }
        _ => source,
    };
    Piece::line(source, text.chars().map(width).sum())
}

struct Translator {
    is_inline: bool,
}

impl Translator {
    fn piece(&self, node: Node) -> Piece {
        let parts = elements(node);
        match (node.tag_name().name(), &parts[..]) {
            ("mi" | "mn" | "mo" | "mtext", _) => match self.large_operator(node) {
                Some(_) => self.scripts(node, &[]),
                None => token(node),
            },
            ("mspace", _) => {
                let ems = node.attribute("width").and_then(|width| width.strip_suffix("em")?.parse().ok());
                let ems = ems.unwrap_or(0.0_f32).clamp(0.0, 10.0);
                Piece::line(format!("{{{}}}", "`".repeat((ems * 8.0) as usize)), ems)
            }
            ("mfrac", &[over, under]) => self.fraction(node, over, under),
            ("msqrt", _) => root("sqrt", self.row(node)),
            ("mroot", &[base, index]) => {
                root(&format!("nroot {}", self.piece(index).source), self.piece(base))
            }
            ("msub", &[base, low]) => self.scripts(base, &[("rsub", low)]),
            ("msup", &[base, high]) => self.scripts(base, &[("rsup", high)]),
            ("msubsup", &[base, low, high]) => self.scripts(base, &[("rsub", low), ("rsup", high)]),
            ("munder", &[base, low]) => self.mark(base, "csub", low),
            ("mover", &[base, high]) => self.mark(base, "csup", high),
            ("munderover", &[base, low, high]) => self.scripts(base, &[("csub", low), ("csup", high)]),
            ("mtable", rows) => self.matrix(rows),
            ("menclose", _) => enclosed(node.attribute("notation").unwrap_or(""), self.row(node)),
            ("mstyle", _) => self.styled(node),
            ("mpadded", _)
                if node.has_attribute("width") && parts.iter().all(|part| part.has_tag_name("mphantom")) =>
            {
                Piece::line("{}", 0.0)
            }
            ("mphantom", _) => {
                let hidden = self.row(node);
                Piece { source: format!("{{phantom {}}}", hidden.source), ..hidden }
            }
            _ => self.row(node),
        }
    }

    fn row(&self, row: Node) -> Piece {
        let nodes = elements(row);
        let left = nodes.first().and_then(fence);
        let nodes = &nodes[usize::from(left.is_some())..];
        let right = nodes.last().and_then(fence);
        let nodes = &nodes[..nodes.len() - usize::from(right.is_some())];

        let mut whole = Piece::line("{", 0.0);
        // An infix needs a term on each side, if only an empty one.
        let mut lacks_term = true;
        for &node in nodes {
            if let Some(infix) = keyword(&INFIXES, node).filter(|_| !node.has_tag_name("mtext")) {
                let is_sign = matches!(infix, "+" | "-" | "+-" | "-+");
                put!(whole.source, "{}{infix} ", if lacks_term && !is_sign { "{} " } else { "" });
                whole.width += 0.8;
                lacks_term = true;
            } else {
                let piece = self.piece(node);
                put!(whole.source, "{} ", piece.source);
                whole.width += piece.width + if lacks_term { 0.0 } else { 0.1 };
                whole.height = whole.height.max(piece.height);
                lacks_term = false;
            }
        }
        whole.source.push_str(if lacks_term { "{}}" } else { "}" });
        if left.is_some() || right.is_some() {
            whole.width += 0.4 * left.iter().chain(&right).count() as f32;
            let right = match right {
                Some("lline") => "rline",
                Some("ldline") => "rdline",
                other => other.unwrap_or("none"),
            };
            whole.source = format!("{{left {} {} right {right}}}", left.unwrap_or("none"), whole.source);
            whole.height *= 1.08;
        }
        whole
    }

    fn fraction(&self, node: Node, over: Node, under: Node) -> Piece {
        let (over, under) = (self.piece(over), self.piece(under));
        let source = match node.attribute("linethickness") {
            Some("0em") => format!("{{binom {} {}}}", over.source, under.source),
            _ => format!("{{{} over {}}}", over.source, under.source),
        };
        let (width, height) = (over.width.max(under.width) + 0.25, over.height + under.height + 0.1);
        if !self.is_inline {
            return Piece { source, width, height };
        }
        let source = format!("{{size *{SMALL_FRACTION} {source}}}");
        Piece { source, width: width * SMALL_FRACTION, height: height * SMALL_FRACTION }
    }

    /// In running text the sign keeps the size of a letter.
    fn large_operator(&self, node: Node) -> Option<&'static str> {
        keyword(&LARGE_OPERATORS, node).filter(|_| !self.is_inline)
    }

    /// An accent, a brace with its label, or a limit.
    fn mark(&self, base: Node, place: &str, mark: Node) -> Piece {
        if let Some(accent) = keyword(&ACCENTS, mark) {
            let base = self.piece(base);
            return Piece {
                source: format!("{{{accent} {}}}", base.source),
                height: base.height + 0.1,
                ..base
            };
        }
        let (braced, brace, label) = match elements(base)[..] {
            [braced, brace] if keyword(&BRACES, brace).is_some() => (braced, brace, Some(mark)),
            _ => (base, mark, None),
        };
        let Some(brace) = keyword(&BRACES, brace) else { return self.scripts(base, &[(place, mark)]) };
        let (braced, label) =
            (self.piece(braced), label.map_or(Piece::line("{}", 0.0), |label| self.piece(label)));
        Piece {
            source: format!("{{{} {brace} {}}}", braced.source, label.source),
            width: braced.width.max(label.width * SCRIPT),
            height: braced.height + 0.4 + label.height * SCRIPT,
        }
    }

    fn scripts(&self, base: Node, scripts: &[(&str, Node)]) -> Piece {
        let operator = self.large_operator(base);
        let mut whole = match operator {
            Some(name) => Piece { source: name.into(), width: 1.2, height: 1.5 },
            None => self.piece(base),
        };
        let base_width = whole.width;
        for &(place, script) in scripts {
            let script = self.piece(script);
            put!(whole.source, " {place} {}", script.source);
            let (start, overlap) = if place.starts_with('c') { (0.0, 0.0) } else { (base_width, 0.55) };
            whole.width = whole.width.max(start + script.width * SCRIPT);
            whole.height += script.height * SCRIPT - overlap;
        }
        // A large operator must have an operand.
        Piece {
            source: format!("{{{}{}}}", whole.source, if operator.is_some() { " {}" } else { "" }),
            ..whole
        }
    }

    fn styled(&self, node: Node) -> Piece {
        let is_inline =
            node.attribute("displaystyle").map_or(self.is_inline, |is_display| is_display == "false");
        let piece = Self { is_inline }.row(node);
        match node
            .attribute("mathcolor")
            .and_then(|colour| u32::from_str_radix(colour.strip_prefix('#')?, 16).ok())
        {
            Some(colour) => {
                let [_, red, green, blue] = colour.to_be_bytes();
                Piece { source: format!("{{color rgb {red} {green} {blue} {}}}", piece.source), ..piece }
            }
            None => piece,
        }
    }

    fn matrix(&self, rows: &[Node]) -> Piece {
        let rows: Vec<_> = rows.iter().map(|&row| elements(row)).collect();
        let mut widths = vec![0.0_f32; rows.iter().map(Vec::len).max().unwrap_or(0).max(1)];
        let (mut lines, mut height) = (Vec::new(), 0.0);
        for row in &rows {
            let (mut cells, mut tallest) = (Vec::new(), LINE);
            for (column, width) in widths.iter_mut().enumerate() {
                let cell = row.get(column).map_or(Piece::line("{}", 0.0), |&cell| self.row(cell));
                let align = match row.get(column).and_then(|cell| cell.attribute("columnalign")) {
                    Some("left") => "alignl",
                    Some("right") => "alignr",
                    _ => "alignc",
                };
                cells.push(format!("{align} {}", cell.source));
                (*width, tallest) = (width.max(cell.width), tallest.max(cell.height));
            }
            lines.push(cells.join(" # "));
            height += tallest + 0.08;
        }
        let width = widths.iter().sum::<f32>() + 0.8 * (widths.len() - 1) as f32;
        Piece { source: format!("{{matrix {{{}}}}}", lines.join(" ## ")), width, height }
    }
}

/// StarMath has only one stroke through a term, and builds a box of its lines.
fn enclosed(notation: &str, inner: Piece) -> Piece {
    let (source, more) = match notation {
        _ if notation.ends_with("strike") => (format!("{{overstrike {}}}", inner.source), 0.0),
        "actuarial" => (format!("{{left none overline {} right rline}}", inner.source), 0.3),
        "phasorangle" => (format!("{{\"∠\" underline {}}}", inner.source), 0.7),
        "circle" => (format!("{{left ( {} right )}}", inner.source), 0.8),
        _ => (format!("{{left lline overline underline {} right rline}}", inner.source), 0.6),
    };
    Piece { source, width: inner.width + more, height: inner.height + more / 3.0 }
}

fn root(keyword: &str, base: Piece) -> Piece {
    Piece {
        source: format!("{{{keyword} {}}}", base.source),
        width: base.width + 0.75,
        height: base.height + 0.08,
    }
}
