//! A row of nodes. MathML lays them side by side, but in Word a bracket, a sum or a function holds what it applies to.

use roxmltree::Node;

use super::{NOTHING, Translator, elements, sign};

const LARGE_OPERATORS: &str = "∑∏∐∫∬∭∮∯∰⋀⋁⋂⋃⨀⨁⨂⨄⨆";
/// The signs that end the operand of a sum or a limit.
const TERM_ENDS: &str = "=<>≤≥≠≈≡∼≃≅∝→⇒⇔⟹⟺∈⊂⊆+−±∓,;";
const APPLIES_FUNCTION: &str = "\u{2061}";
/// Beyond this depth an operator holds nothing, which bounds the recursion.
const MAX_OPERANDS: usize = 16;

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

/// How many of the nodes make one term: all up to a sign that ends it, or a bracket that was opened before them.
fn term(nodes: &[Node]) -> usize {
    let mut depth = 0_usize;
    let ends = |(nth, &node): (usize, &Node)| {
        match base(node).attribute("form").filter(|_| base(node).has_attribute("stretchy")) {
            Some("prefix") => depth += 1,
            Some(_) if depth == 0 => return true,
            Some(_) => depth -= 1,
            None => {}
        }
        let is_wide_space = is_space(&node) && super::tokens::width(node) >= 1.0;
        depth == 0 && nth > 0 && (is_among(TERM_ENDS, node) || is_wide_space)
    };
    nodes.iter().enumerate().position(ends).unwrap_or(nodes.len())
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
                _ if is_space(&node) && is_function(1) && super::tokens::width(node) < 0.2 => rest,
                _ if is_function(0) => self.function(node, &rest[1..]),
                _ if is_among(LARGE_OPERATORS, base(node)) && !node.has_attribute("accent") => {
                    self.large(node, rest)
                }
                _ if node.has_tag_name("mo") => {
                    let has_next = rest.iter().any(|next| !is_space(next));
                    self.token(node, follows_operand && has_next);
                    rest
                }
                // `&=` has an empty term before its sign, which keeps the sign's spacing.
                _ if node.has_tag_name("mrow") && !node.has_children() => {
                    self.blank(NOTHING);
                    rest
                }
                _ => {
                    self.node(node);
                    rest
                }
            };
            follows_operand = !node.has_tag_name("mo") || !super::tokens::is_infix(sign(node));
        }
    }

    /// Writes the term that `nodes` open with as an operand, and returns the rest.
    fn operand<'r, 'x>(&mut self, nodes: &'r [Node<'n, 'x>]) -> &'r [Node<'n, 'x>] {
        let (operand, rest) = nodes.split_at(if self.operands < MAX_OPERANDS { term(nodes) } else { 0 });
        self.operands += 1;
        self.holding("e", operand);
        self.operands -= 1;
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
