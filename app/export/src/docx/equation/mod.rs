//! Turns our MathML into Word's own markup for equations.

mod rows;
mod tokens;

use roxmltree::Node;

use crate::xml::{self, Escaped};

/// The most rows and columns that Word has in a matrix.
const MAX_MATRIX: [usize; 2] = [256, 64];

/// Each sign that MathML has above a letter, with the combining one that Word wants.
#[rustfmt::skip]
const ACCENTS: [(&str, char); 19] = [
    ("^", '\u{302}'), ("ˇ", '\u{30c}'), ("~", '\u{303}'), ("´", '\u{301}'), ("`", '\u{300}'), ("˙", '\u{307}'),
    ("¨", '\u{308}'), ("\u{20db}", '\u{20db}'), ("\u{20dc}", '\u{20dc}'), ("˘", '\u{306}'), ("¯", '\u{305}'),
    ("˚", '\u{30a}'), ("˝", '\u{30b}'), ("→", '\u{20d7}'), ("←", '\u{20d6}'), ("↔", '\u{20e1}'), ("↼", '\u{20d0}'),
    ("⇀", '\u{20d1}'), ("¸", '\u{327}'),
];

/// The `m:oMath` element for a `math` element. The error is the reason, in one line.
pub(super) fn of(mathml: &str) -> Result<String, String> {
    let document = xml::parse(mathml)?;
    let math = document.root_element();
    let is_too_large = |table: Node| {
        table.children().count() > MAX_MATRIX[0]
            || table.children().any(|it| it.children().count() > MAX_MATRIX[1])
    };
    if math.descendants().filter(|node| node.has_tag_name("mtable")).any(is_too_large) {
        return Err(format!(
            "Word's limit for a matrix is {} rows and {} columns",
            MAX_MATRIX[0], MAX_MATRIX[1]
        ));
    }
    let mut translator = Translator::default();
    translator.holding("oMath", &elements(math));
    Ok(translator.out)
}

#[derive(Default)]
struct Translator<'n> {
    out: String,
    /// Six hexadecimal digits.
    colour: Option<&'n str>,
    /// How many operators and functions have taken what follows them as their operand.
    operands: usize,
}

fn elements<'n, 'x>(node: Node<'n, 'x>) -> Vec<Node<'n, 'x>> {
    node.children().filter(Node::is_element).collect()
}

/// What an operator says, or nothing for any other node.
fn sign<'n>(node: Node<'n, '_>) -> &'n str {
    node.text().filter(|_| node.has_tag_name("mo")).unwrap_or_default()
}

/// The properties of an element, each with its value.
type Properties<'p> = &'p [(&'p str, &'p str)];

impl<'n> Translator<'n> {
    /// An element whose arguments `write` adds.
    fn element(&mut self, name: &str, properties: Properties, write: impl FnOnce(&mut Self)) {
        put!(self.out, "<m:{name}>");
        if !properties.is_empty() {
            put!(self.out, "<m:{name}Pr>");
            properties
                .iter()
                .for_each(|(name, value)| put!(self.out, "<m:{name} m:val=\"{}\"/>", Escaped(value)));
            put!(self.out, "</m:{name}Pr>");
        }
        write(self);
        put!(self.out, "</m:{name}>");
    }

    /// An argument. Word shows a dotted box for one that is empty.
    fn holding(&mut self, name: &str, nodes: &[Node<'n, '_>]) {
        self.element(name, &[], |this| {
            let start = this.out.len();
            this.row(nodes);
            if this.out.len() == start {
                this.nothing();
            }
        });
    }

    /// An element with one node for each of its arguments.
    fn structure(&mut self, name: &str, properties: Properties, arguments: &[(&str, Node<'n, '_>)]) {
        self.element(name, properties, |this| {
            arguments.iter().for_each(|(name, node)| this.holding(name, &[*node]))
        });
    }

    fn node(&mut self, node: Node<'n, '_>) {
        let parts = elements(node);
        match (node.tag_name().name(), &parts[..]) {
            ("mi" | "mn" | "mo" | "mtext", _) => self.token(node, false),
            ("mspace", _) => self.space(node),
            ("mfrac", &[over, under]) => {
                let bar = if node.has_attribute("linethickness") { "noBar" } else { "bar" };
                self.structure("f", &[("type", bar)], &[("num", over), ("den", under)])
            }
            ("msqrt", _) => self.element("rad", &[("degHide", "1")], |this| {
                this.out.push_str("<m:deg/>");
                this.holding("e", &parts);
            }),
            ("mroot", &[base, index]) => self.structure("rad", &[], &[("deg", index), ("e", base)]),
            ("msub", &[base, low]) => self.structure("sSub", &[], &[("e", base), ("sub", low)]),
            ("msup", &[base, high]) => self.structure("sSup", &[], &[("e", base), ("sup", high)]),
            ("msubsup", &[base, low, high]) => {
                self.structure("sSubSup", &[], &[("e", base), ("sub", low), ("sup", high)])
            }
            ("munder", &[base, low]) if node.has_attribute("accentunder") => {
                self.accent(base, sign(low), false)
            }
            ("mover", &[base, high]) if node.has_attribute("accent") => self.accent(base, sign(high), true),
            ("munder", &[base, low]) => self.structure("limLow", &[], &[("e", base), ("lim", low)]),
            ("mover", &[base, high]) => self.structure("limUpp", &[], &[("e", base), ("lim", high)]),
            ("munderover", &[base, low, high]) => self.element("limUpp", &[], |this| {
                this.element("e", &[], |this| this.structure("limLow", &[], &[("e", base), ("lim", low)]));
                this.holding("lim", &[high]);
            }),
            ("mtable", rows) => self.matrix(rows, node.attribute("class") == Some("aligned")),
            ("menclose", _) => self.enclosed(node.attribute("notation").unwrap_or_default(), &parts),
            ("mphantom", _) => {
                let is_flat = node.parent().is_some_and(|parent| parent.has_attribute("width"));
                let properties = [("show", "0"), ("zeroWid", if is_flat { "1" } else { "0" })];
                self.element("phant", &properties, |this| this.holding("e", &parts))
            }
            _ => {
                let outer = self.colour;
                self.colour = node.attribute("mathcolor").and_then(|it| it.strip_prefix('#')).or(outer);
                self.row(&parts);
                self.colour = outer;
            }
        }
    }

    fn accent(&mut self, base: Node<'n, '_>, mark: &str, is_over: bool) {
        let (side, other) = if is_over { ("top", "bot") } else { ("bot", "top") };
        let combining = ACCENTS.iter().find(|(known, _)| *known == mark && (is_over || mark == "¸"));
        let (first, base) = (mark.chars().take(1).collect::<String>(), &[("e", base)]);
        match (mark, combining) {
            ("‾" | "_", _) => self.structure("bar", &[("pos", side)], base),
            (_, Some((_, accent))) => self.structure("acc", &[("chr", &accent.to_string())], base),
            _ => self.structure("groupChr", &[("chr", &first), ("pos", side), ("vertJc", other)], base),
        }
    }

    fn enclosed(&mut self, notation: &str, parts: &[Node<'n, '_>]) {
        let strikes =
            [("horizontal", "strikeH"), ("updiagonal", "strikeBLTR"), ("downdiagonal", "strikeTLBR")];
        let strikes = strikes.into_iter().filter(|(word, _)| notation.contains(word)).map(|(_, name)| name);
        let hidden: &[&str] = match notation {
            "actuarial" => &["hideBot", "hideLeft"],
            "phasorangle" => &["hideTop", "hideRight"],
            _ if notation.ends_with("strike") => &["hideTop", "hideBot", "hideLeft", "hideRight"],
            _ => &[],
        };
        let properties: Vec<_> = hidden.iter().copied().chain(strikes).map(|name| (name, "1")).collect();
        self.element("borderBox", &properties, |this| this.holding("e", parts));
    }

    /// The columns of aligned equations stand close together.
    fn matrix(&mut self, rows: &[Node<'n, '_>], is_aligned: bool) {
        let rows: Vec<_> = rows.iter().map(|&row| elements(row)).collect();
        let Some(widest) = rows.iter().max_by_key(|row| row.len()).filter(|row| !row.is_empty()) else {
            return;
        };
        let gap = if is_aligned { "<m:cGpRule m:val=\"3\"/><m:cGp m:val=\"60\"/>" } else { "" };
        put!(self.out, "<m:m><m:mPr><m:plcHide m:val=\"1\"/>{gap}<m:mcs>");
        for cell in widest {
            let side = cell.attribute("columnalign").unwrap_or("center");
            put!(self.out, "<m:mc><m:mcPr><m:count m:val=\"1\"/><m:mcJc m:val=\"{side}\"/></m:mcPr></m:mc>");
        }
        self.out.push_str("</m:mcs></m:mPr>");
        for row in &rows {
            self.element("mr", &[], |this| {
                (0..widest.len())
                    .for_each(|column| this.holding("e", row.get(column..=column).unwrap_or(&[])))
            });
        }
        self.out.push_str("</m:m>");
    }
}
