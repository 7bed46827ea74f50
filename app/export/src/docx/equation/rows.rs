//! A row of nodes. MathML lays them side by side, but in Word a bracket, a sum or a function holds what it applies to.

use roxmltree::Node;

use super::{Translator, elements, sign, tokens};

/// LibreOffice shows an error mark for any other, such as ⋃, which therefore gets its limits as a letter would.
const LARGE_OPERATORS: &str = "∑∏∐∫∬∭∮∯∰";
/// The signs that end the operand of a sum or a limit.
const TERM_ENDS: &str = "=<>≤≥≠≈≡∼≃≅∝→⇒⇔⟹⟺∈⊂⊆+−±∓,;";
const APPLIES_FUNCTION: &str = "\u{2061}";
/// Beyond this depth an operator holds nothing, which bounds the recursion.
const MAX_OPERANDS: usize = 16;
/// The most nodes that one operator or pair of brackets holds, which bounds the search for their end.
const MAX_TERM: usize = 500;

fn is_among(signs: &str, node: Node) -> bool {
    sign(node).chars().count() == 1 && signs.contains(sign(node))
}

fn is_space(node: &Node) -> bool {
    node.has_tag_name("mspace")
}

/// The sign of a bracket that grows with what it holds.
fn fence<'n>(node: Option<&Node<'n, '_>>, form: &str) -> Option<&'n str> {
    let grows =
        |node: &&Node| node.attribute("stretchy") == Some("true") && node.attribute("form") == Some(form);
    node.filter(grows).map(|&node| sign(node)).filter(|sign| sign.chars().count() == 1)
}

/// What a node is without its scripts.
fn base<'n, 'x>(node: Node<'n, 'x>) -> Node<'n, 'x> {
    let has_scripts =
        matches!(node.tag_name().name(), "msub" | "msup" | "msubsup" | "munder" | "mover" | "munderover");
    node.first_element_child().filter(|_| has_scripts).unwrap_or(node)
}

fn is_sized(bracket: Node) -> bool {
    bracket.has_attribute("maxsize")
}

/// 1 for a bracket that opens, -1 for one that closes, and 0 for any other node.
fn nesting(node: Node) -> i32 {
    // One that is sized, as by `\Big`, does not say which it is.
    if is_sized(base(node)) {
        return i32::from(is_among("([{⟨⌊⌈", base(node))) - i32::from(is_among(")]}⟩⌋⌉", base(node)));
    }
    match base(node).attribute("form").filter(|_| base(node).has_attribute("stretchy")) {
        Some("prefix") => 1,
        // TeX takes the mark of a factorial for a closing bracket.
        Some(_) if !is_among("!?", base(node)) => -1,
        _ => 0,
    }
}

/// Each node with how many brackets are open after it.
fn nested<'n, 'x>(nodes: &[Node<'n, 'x>]) -> impl Iterator<Item = (Node<'n, 'x>, i32)> {
    nodes.iter().take(MAX_TERM).scan(0, |depth, &node| {
        *depth += nesting(node);
        Some((node, *depth))
    })
}

/// How many of the nodes make one term: all up to a sign that ends it, or a bracket that was opened before them.
fn term(nodes: &[Node]) -> usize {
    let ends = |node: Node| is_among(TERM_ENDS, node) || is_space(&node) && tokens::width(node) >= 1.0;
    let within = |(nth, (node, depth)): &(usize, (Node, i32))| {
        *depth > 0 || *depth == 0 && (*nth == 0 || !ends(*node))
    };
    nested(nodes).enumerate().take_while(within).count()
}

/// The place of the bracket that closes the one which `nodes` open with.
fn closer(nodes: &[Node]) -> Option<usize> {
    let is_single = |node: Node| sign(node).chars().count() == 1;
    let at = nested(nodes).position(|(_, depth)| depth <= 0).filter(|&at| at > 0 && is_single(nodes[0]))?;
    (is_single(base(nodes[at]))
        && !nodes[at].tag_name().name().contains("under")
        && !nodes[at].has_tag_name("mover"))
    .then_some(at)
}

impl<'n> Translator<'n> {
    pub(super) fn row(&mut self, nodes: &[Node<'n, '_>]) {
        let open = fence(nodes.first(), "prefix");
        let inner = &nodes[usize::from(open.is_some())..];
        let close = fence(inner.last(), "postfix");
        let inner = &inner[..inner.len() - usize::from(close.is_some())];
        if open.is_none() && close.is_none() {
            return self.side_by_side(nodes);
        }
        let signs = [("begChr", open.unwrap_or_default()), ("endChr", close.unwrap_or_default())];
        self.element("d", &signs, |this| this.holding("e", inner));
    }

    fn side_by_side(&mut self, mut nodes: &[Node<'n, '_>]) {
        let mut follows_operand = false;
        while let [node, rest @ ..] = nodes {
            let (node, is_function) =
                (*node, |at: usize| rest.get(at).is_some_and(|&it| sign(it) == APPLIES_FUNCTION));
            nodes = match () {
                // Word puts its own space around a function.
                _ if is_space(&node) && is_function(1) && tokens::width(node) < 0.2 => rest,
                _ if is_function(0) => self.function(node, &rest[1..]),
                _ if is_among(LARGE_OPERATORS, base(node)) && !node.has_attribute("accent") => {
                    self.large(node, rest)
                }
                _ if let Some(end) = closer(nodes).filter(|_| self.operands < MAX_OPERANDS) => {
                    self.bracketed(node, &nodes[1..end], nodes[end]);
                    follows_operand = true;
                    nodes = &nodes[end + 1..];
                    continue;
                }
                _ if node.has_tag_name("mo") => {
                    let has_next = rest.iter().any(|next| !is_space(next));
                    self.token(node, follows_operand && has_next);
                    rest
                }
                // `&=` has an empty term before its sign, which keeps the sign's spacing.
                _ if node.has_tag_name("mrow") && !node.has_children() => {
                    self.nothing();
                    rest
                }
                _ => {
                    self.node(node);
                    rest
                }
            };
            follows_operand = !node.has_tag_name("mo") || !tokens::is_infix(sign(node));
        }
    }

    /// Brackets that are not `\left` and `\right`. The scripts of the closing one belong to the whole.
    fn bracketed(&mut self, open: Node<'n, '_>, inner: &[Node<'n, '_>], close: Node<'n, '_>) {
        let signs = [
            ("begChr", sign(open)),
            ("endChr", sign(base(close))),
            ("grow", if is_sized(open) { "1" } else { "0" }),
        ];
        let pair = |this: &mut Self| this.element("d", &signs, |this| this.held(inner));
        let (name, scripts): (_, &[&str]) = match close.tag_name().name() {
            "msub" => ("sSub", &["sub"]),
            "msup" => ("sSup", &["sup"]),
            "msubsup" => ("sSubSup", &["sub", "sup"]),
            _ => return pair(self),
        };
        self.element(name, &[], |this| {
            this.element("e", &[], pair);
            scripts
                .iter()
                .zip(&elements(close)[1..])
                .for_each(|(name, &script)| this.holding(name, &[script]));
        });
    }

    fn held(&mut self, operand: &[Node<'n, '_>]) {
        self.operands += 1;
        self.holding("e", operand);
        self.operands -= 1;
    }

    /// Writes the term that `nodes` open with as an operand, and returns the rest.
    fn operand<'r, 'x>(&mut self, nodes: &'r [Node<'n, 'x>]) -> &'r [Node<'n, 'x>] {
        let (operand, rest) = nodes.split_at(if self.operands < MAX_OPERANDS { term(nodes) } else { 0 });
        self.held(operand);
        rest
    }

    fn function<'r, 'x>(&mut self, name: Node<'n, 'x>, after: &'r [Node<'n, 'x>]) -> &'r [Node<'n, 'x>] {
        let mut rest = &after[usize::from(after.first().is_some_and(is_space))..];
        self.element("func", &[], |this| {
            this.holding("fName", &[name]);
            rest = this.operand(rest);
        });
        rest
    }

    /// A sum, an integral or the like.
    fn large<'r, 'x>(&mut self, node: Node<'n, 'x>, mut rest: &'r [Node<'n, 'x>]) -> &'r [Node<'n, 'x>] {
        let (name, parts) = (node.tag_name().name(), elements(node));
        let low = parts.get(1).filter(|_| !matches!(name, "msup" | "mover"));
        let high = parts.last().filter(|_| !matches!(name, "msub" | "munder"));
        let hides = |limit: Option<&Node>| if limit.is_some() { "0" } else { "1" };
        let place = if name.contains("under") || name == "mover" { "undOvr" } else { "subSup" };
        let properties =
            [("chr", sign(base(node))), ("limLoc", place), ("subHide", hides(low)), ("supHide", hides(high))];
        self.element("nary", &properties, |this| {
            for (name, limit) in [("sub", low), ("sup", high)] {
                match limit {
                    Some(&limit) => this.holding(name, &[limit]),
                    None => put!(this.out, "<m:{name}/>"),
                }
            }
            rest = this.operand(rest);
        });
        rest
    }
}
