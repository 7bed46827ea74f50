//! Rows and columns: matrices, aligned equations, several lines and proof trees.
//!
//! Browsers ignore MathML's attributes for alignment and rules, so each cell says the same by its class.

use ratex_parser::ParseNode as Node;
use ratex_parser::parse_node::{AlignType, ArrayTag, ProofBranch, ProofLineStyle, StyleStr};

use super::{Setting, element};

impl Setting {
    /// A whole formula, which `\\` may part into lines.
    pub(super) fn lines(self, nodes: &[Node]) -> String {
        let lines: Vec<_> =
            nodes.split(|node| matches!(node, Node::Cr { .. })).filter(|line| !line.is_empty()).collect();
        if lines.len() < 2 {
            let elements = self.elements(nodes);
            return if elements.is_empty() { self.row(&[]) } else { elements.concat() };
        }
        let rows: String =
            lines.iter().map(|line| element("mtr", "", &self.around("mtd", "", line))).collect();
        element("mtable", &format!(r#" displaystyle="{}""#, self.is_display), &rows)
    }

    pub(super) fn table(self, array: &Node) -> String {
        let Node::Array { body, cols, hlines_before_row, col_separation_type, tags, .. } = array else {
            return self.row(&[]);
        };
        // Each column's alignment, and whether a rule stands before it. The last is only for a rule at the end.
        let mut columns = vec![("center", false)];
        for column in cols.iter().flatten() {
            let last = columns.len() - 1;
            match (&column.align_type, column.align.as_deref()) {
                (AlignType::Separator, _) => columns[last].1 = true,
                (_, letter) => {
                    columns[last].0 = match letter {
                        Some("l") => "left",
                        Some("r") => "right",
                        _ => "center",
                    };
                    columns.push(("center", false));
                }
            }
        }
        let style = body
            .iter()
            .flatten()
            .find_map(|cell| if let Node::Styling { style, .. } = cell { Some(*style) } else { None });
        let inner = Self { is_display: style == Some(StyleStr::Display), ..self };
        let has_rule = |row: usize| hlines_before_row.get(row).is_some_and(|rules| !rules.is_empty());
        let mut rows = String::new();
        for (number, row) in body.iter().enumerate() {
            let mut cells = String::new();
            for (index, cell) in row.iter().enumerate() {
                let (align, is_ruled) = columns.get(index).copied().unwrap_or(("center", false));
                let rules = [
                    (is_ruled, " rule-left"),
                    (index + 2 == columns.len() && columns[index + 1].1, " rule-right"),
                    (has_rule(number), " rule-above"),
                    (number + 1 == body.len() && has_rule(number + 1), " rule-below"),
                ];
                let rules: String =
                    rules.into_iter().filter(|(is_drawn, _)| *is_drawn).map(|(_, class)| class).collect();
                let content =
                    if let Node::Styling { body, .. } = cell { inner.row(body) } else { inner.one(cell) };
                cells +=
                    &element("mtd", &format!(r#" columnalign="{align}" class="{align}{rules}""#), &content);
            }
            if let Some(ArrayTag::Explicit(tag)) = tags.as_ref().and_then(|tags| tags.get(number)) {
                cells += &inner.around("mtd", r#" class="tag""#, tag);
            }
            rows += &element("mtr", "", &cells);
        }
        let is_aligned = col_separation_type.as_deref().is_some_and(|kind| kind.starts_with("align"));
        let class = if is_aligned {
            r#" class="aligned""#
        } else if style == Some(StyleStr::Script) {
            r#" class="small""#
        } else {
            ""
        };
        element("mtable", &format!(r#" displaystyle="{}"{class}"#, inner.is_display), &rows)
    }

    pub(super) fn proof(self, branch: &ProofBranch) -> String {
        let conclusion = self.row(&branch.conclusion);
        if branch.premises.is_empty() {
            return conclusion;
        }
        let premises: Vec<_> = branch.premises.iter().map(|premise| self.proof(premise)).collect();
        let premises = element("mrow", "", &premises.join(&super::space(1.0)));
        let parts = if branch.root_at_top { [conclusion, premises] } else { [premises, conclusion] };
        let line =
            if matches!(branch.line_style, ProofLineStyle::None) { r#" linethickness="0em""# } else { "" };
        let [left, right] =
            [&branch.left_label, &branch.right_label].map(|label| self.row(label.as_deref().unwrap_or(&[])));
        element(
            "mstyle",
            r#" displaystyle="true" scriptlevel="0""#,
            &[left, element("mfrac", line, &parts.concat()), right].concat(),
        )
    }
}
