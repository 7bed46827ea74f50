//! What the preamble has for a Pandoc document, whose raw TeX counts on the packages of a template.

use recto_parser::Entry;

use super::Writer;

/// Each package, and the TeX that needs it.
const PACKAGES: [(&str, &[&str]); 10] = [
    ("setspace", &[r"\singlespacing", r"\onehalfspacing", r"\doublespacing", r"\setstretch", "{spacing}"]),
    ("float", &["[H]"]),
    ("multirow", &[r"\multirow"]),
    ("multicol", &[r"\begin{multicols"]),
    ("pdflscape", &[r"\begin{landscape}"]),
    ("pdfpages", &[r"\includepdf"]),
    ("placeins", &[r"\FloatBarrier"]),
    ("subcaption", &[r"\begin{subfigure}"]),
    ("tabularx", &[r"\begin{tabularx}"]),
    ("tikz", &[r"\begin{tikzpicture}"]),
];

/// The lines of `header-includes` that are TeX. It can hold HTML too, and fences around either.
fn header_lines(includes: &Entry) -> impl Iterator<Item = &str> {
    let is_tex = |source: &&String| !source.trim_start().starts_with('<') && !source.contains("{=html}");
    let lines = includes.values().iter().filter(is_tex).flat_map(|source| source.lines());
    lines.filter(|line| !line.trim_start().starts_with("```"))
}

impl Writer<'_, '_> {
    pub(super) fn pandoc_preamble(&mut self, body: &str) {
        let metadata = self.document.metadata();
        let depth = if metadata.numbers_sections() { "5" } else { "-2" };
        self.all(["\\setcounter{secnumdepth}{", depth, "}\n"]);
        for line in metadata.entry("header-includes").into_iter().flat_map(header_lines) {
            self.all([line, "\n"]);
        }
        for (package, _) in PACKAGES.iter().filter(|(_, signs)| signs.iter().any(|sign| body.contains(sign)))
        {
            self.all(["\\usepackage{", package, "}\n"]);
        }
    }
}
