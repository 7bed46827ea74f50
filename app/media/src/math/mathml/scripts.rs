//! What stands above, below and beside a base: scripts, limits, accents and the labels of arrows.

use ratex_parser::{Mode, ParseNode as Node};

use super::signs::{self, symbol};
use super::tokens::words;
use super::{Setting, element, token};

const STRETCHY: &str = r#" stretchy="true""#;

/// `names` are the elements for a part below, for one above and for both.
fn attach(base: String, low: Option<String>, high: Option<String>, names: [&str; 3]) -> String {
    match (low, high) {
        (None, None) => base,
        (Some(low), None) => element(names[0], "", &(base + &low)),
        (None, Some(high)) => element(names[1], "", &(base + &high)),
        (Some(low), Some(high)) => element(names[2], "", &(base + &low + &high)),
    }
}

const BESIDE: [&str; 3] = ["msub", "msup", "msubsup"];
const AROUND: [&str; 3] = ["munder", "mover", "munderover"];

impl Setting {
    pub(super) fn scripts(self, base: Option<&Node>, low: Option<&Node>, high: Option<&Node>) -> String {
        // A prime is raised already, and would be twice as a script.
        if let Some(primes) = high.filter(|high| {
            words(high).is_some_and(|text| text.starts_with('′') && text.trim_matches('′').is_empty())
        }) {
            return element("mrow", "", &(self.scripts(base, low, None) + &self.one(primes)));
        }
        let has_limits = match base {
            Some(Node::Op { limits, always_handle_sup_sub, .. }) => {
                *limits && (self.is_display || *always_handle_sup_sub == Some(true))
            }
            Some(Node::OperatorName { limits, always_handle_sup_sub, .. }) => {
                *always_handle_sup_sub && (self.is_display || *limits)
            }
            Some(Node::HorizBrace { is_over, .. }) => {
                if *is_over {
                    low.is_none()
                } else {
                    high.is_none()
                }
            }
            _ => false,
        };
        let [low, high] = [low, high].map(|script| script.map(|script| self.smaller().one(script)));
        let base = base.map_or("<mrow></mrow>".into(), |base| self.one(base));
        attach(base, low, high, if has_limits { AROUND } else { BESIDE })
    }

    pub(super) fn operator(self, node: &Node) -> String {
        match node {
            Node::Op { symbol: true, name: Some(name), .. } => {
                token("mo", r#" movablelimits="false""#, &symbol(name, Mode::Math))
            }
            Node::Op { name: Some(name), .. } => token("mi", "", name.trim_start_matches('\\')),
            Node::OperatorName { body, .. } => match body.iter().map(words).collect::<Option<String>>() {
                Some(name) => token("mi", r#" mathvariant="normal""#, &name.replace('−', "-")),
                None => self.row(body),
            },
            Node::Op { body: Some(body), .. } => self.row(body),
            _ => self.row(&[]),
        }
    }

    pub(super) fn accent(self, command: &str, base: &Node, is_over: bool, stretches: bool) -> String {
        if command == r"\textcircled" {
            return element("menclose", r#" notation="circle""#, &self.one(base));
        }
        let size = match stretches {
            true => STRETCHY,
            false if command == r"\vec" => r#" stretchy="false" mathsize="0.65em""#,
            false => r#" stretchy="false""#,
        };
        let mark = token("mo", size, signs::mark(command));
        // Browsers do not stretch a bar, so the style sheet draws it.
        let class = if command.contains("line") { r#" class="bar""# } else { "" };
        let (name, attribute) = match is_over && command != r"\c" {
            true => ("mover", r#" accent="true""#),
            false => ("munder", r#" accentunder="true""#),
        };
        element(name, &[attribute, class].concat(), &(self.one(base) + &mark))
    }

    pub(super) fn arrow(self, sign: &str, low: Option<&Node>, high: Option<&Node>) -> String {
        let padded = |label: &Node| element("mrow", r#" class="label""#, &self.smaller().one(label));
        attach(token("mo", STRETCHY, sign), low.map(padded), high.map(padded), AROUND)
    }

    /// An arrow of a commutative diagram. One that stands upright has its labels to its left and right.
    pub(super) fn diagram_arrow(self, direction: &str, low: Option<&Node>, high: Option<&Node>) -> String {
        let upright = match direction {
            "right" => return self.arrow("⟶", low, high),
            "left" => return self.arrow("⟵", low, high),
            "horiz_eq" => return self.arrow("=", low, high),
            "up" => "↑",
            "down" => "↓",
            "vert_eq" => "‖",
            _ => return self.row(&[]),
        };
        let [left, right] = [high, low].map(|label| {
            element(
                "mstyle",
                r#" scriptlevel="1""#,
                &label.map(|it| self.smaller().one(it)).unwrap_or_default(),
            )
        });
        element("mrow", "", &[left, token("mo", r#" minsize="1.8em""#, upright), right].concat())
    }
}
