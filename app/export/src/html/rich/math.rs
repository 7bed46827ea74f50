//! Formulas as MathML.

use recto_parser::Math;

use crate::html::Writer;

impl Writer<'_> {
    pub(super) fn mathml(&mut self, math: Math, offset: usize) {
        match self.media().formula(self.job, math, offset) {
            Some(element) => self.raw(&element),
            None => {
                self.raw("<code class=\"tex\">");
                self.text(math.tex);
                self.raw("</code>");
            }
        }
    }
}
