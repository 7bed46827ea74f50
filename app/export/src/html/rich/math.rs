//! Formulas as MathML.

use recto_parser::Math;

use crate::html::{Edition, Writer};

impl Writer<'_> {
    pub(super) fn mathml(&mut self, math: Math, offset: usize) {
        match self.job.mathml(math, offset) {
            Some(element) if self.edition == Edition::Book => self.raw(&with_style_elements(element)),
            Some(element) => self.raw(&element),
            None => {
                self.raw("<code class=\"tex\">");
                self.text(math.tex);
                self.raw("</code>");
            }
        }
    }
}

/// Browsers take `displaystyle` and `scriptlevel` on any element. EPUB has MathML 3, where they need an
/// `mstyle` around any but a table.
fn with_style_elements(math: String) -> String {
    let Ok(tree) = roxmltree::Document::parse(&math) else { return math };
    let mut edits = Vec::new();
    for node in
        tree.descendants().filter(|node| !matches!(node.tag_name().name(), "math" | "mstyle" | "mtable"))
    {
        let styles = node.attributes().filter(|style| matches!(style.name(), "displaystyle" | "scriptlevel"));
        let (ranges, whole): (Vec<_>, _) = (styles.map(|style| style.range()).collect(), node.range());
        if !ranges.is_empty() {
            let moved: Vec<_> = ranges.iter().map(|range| &math[range.clone()]).collect();
            edits.push((whole.start..whole.start, format!("<mstyle {}>", moved.join(" "))));
            edits.extend(ranges.into_iter().map(|range| (range, String::new())));
            edits.push((whole.end..whole.end, "</mstyle>".into()));
        }
    }
    // The sort is stable, so one element's end tag stays before the next one's start tag.
    edits.sort_by_key(|(range, _)| range.start);
    let (mut out, mut copied) = (String::new(), 0);
    for (range, text) in edits {
        out.extend([&math[copied..range.start], &text]);
        copied = range.end;
    }
    out + &math[copied..]
}
