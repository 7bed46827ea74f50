//! Places formulas: in the line, on a line of their own, or on one with their number at the margin.

use recto_parser::Math;
use recto_parser::internal::Counted;

use super::paragraph::Style;
use super::{Writer, twips};

impl<'d> Writer<'_, 'd> {
    /// Word's markup for a formula, or else nothing and a warning.
    fn equation(&self, math: Math, offset: usize) -> Option<String> {
        self.prepared.formula(self.job, math, offset)
    }

    pub(super) fn formula(&mut self, math: Math<'d>, offset: usize) {
        let Some(equation) = self.equation(math, offset) else { return self.code_span(math.tex.trim()) };
        self.open_changes();
        self.markup(&equation);
        self.close_changes();
        self.flow.line.last = 'x';
    }

    pub(super) fn displayed(&mut self, math: Math<'d>, offset: usize) {
        self.show_marker();
        let Some((math, number)) = math.without_number() else {
            return self.paragraph(Style::new("Formula"), |this| match this.equation(math, offset) {
                Some(equation) => put!(this.out, "<m:oMathPara>{equation}</m:oMathPara>"),
                None => this.code_span(math.tex.trim()),
            });
        };
        // The style's tab stops are those of the page.
        let is_narrow = twips(self.flow.width) < twips(self.page.room[0]);
        self.paragraph(Style::new(if is_narrow { "Formula" } else { "Numbered Formula" }), |this| {
            this.verbatim(if is_narrow { "" } else { "\t" });
            this.formula(math, offset);
            this.verbatim(if is_narrow { "\u{2003}(" } else { "\t(" });
            this.sequence(Counted::Equation, number);
            this.text(")");
        });
    }
}
