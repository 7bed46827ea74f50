//! Makes each formula stand alone. TeX carries macros, equation numbers and labels from one formula to
//! the next, but the page and MathML typeset each by itself.

use foldhash::{HashMap, HashSet};

use crate::document::store::{Chunk, InlineTag, NONE, Resolved};
use crate::error::MAX_TEXT;
use crate::grammar::tex;
use crate::{Diagnostic, Document, Math, Source};

/// A formula with none of these neither gives anything to another nor needs a number.
const SIGNS: [&str; 14] = [
    "command",
    r"\def",
    r"\gdef",
    r"\DeclareMathOperator",
    r"\label",
    r"\tag",
    r"\ref",
    r"\eqref",
    "{equation",
    "{align}",
    "{align*",
    "{gather",
    "{multline",
    "{eqnarray",
];

/// A longer formula is left as it is, which bounds the searches for a closing brace.
const MAX_FORMULA: usize = 16 << 10;

/// The TeX around an equation's number, which follows its row.
const BEFORE_NUMBER: &str = "\n\\qquad\\text{(";
const AFTER_NUMBER: &str = ")}";

impl<'d> Math<'d> {
    /// A displayed formula without its number, and that number, if it has one for all of its rows.
    #[doc(hidden)]
    pub fn without_number(self) -> Option<(Self, &'d str)> {
        let (resolved, number) = self.resolved.strip_suffix(AFTER_NUMBER)?.rsplit_once(BEFORE_NUMBER)?;
        let is_plain = !number.contains(['\\', '$', '{', '}']);
        (self.display && is_plain).then_some((Self { resolved, ..self }, number))
    }
}

/// Whether a formula of `chunk` bears on others, or could take a macro from the metadata.
fn has_shared_math(chunk: &Chunk, source: &Source) -> bool {
    let has_sign = |&tex: &u32| SIGNS.iter().any(|sign| chunk.text(source.text(), tex).contains(sign));
    !chunk.formulas.is_empty()
        && (source.metadata().get("latexheader").is_some() || chunk.formulas.iter().any(has_sign))
}

/// Returns the bytes that it has added, and the number of each labelled equation.
pub(super) fn resolve(document: &mut Document) -> (usize, HashMap<String, String>) {
    let Document { tree, chunks, prose, source, diagnostics, .. } = document;
    if !chunks.iter().any(|chunk| has_shared_math(chunk, source)) {
        return Default::default();
    }
    let (mut numbers, mut formulas) = (Numbers::default(), Vec::new());
    let runs =
        tree.blocks.iter().filter(|block| block.run != NONE).map(|block| tree.runs[block.run as usize]);
    for run in prose.iter().map(|&(_, run)| run).chain(runs) {
        let chunk = &chunks[run.chunk as usize];
        for node in &chunk.nodes[run.nodes.range()] {
            if let InlineTag::Math { tex, display, .. } = node.tag
                && let written = chunk.text(source.text(), tex)
                && written.len() <= MAX_FORMULA
            {
                let numbered = if definitions(written).is_some() {
                    written.into()
                } else {
                    numbers.number(&with_plain_definitions(written), display)
                };
                formulas.push((run.chunk as usize, tex, node.span.start as usize, numbered));
            }
        }
    }
    let (mut macros, mut added) = (Macros::of_header(source.metadata().get("latexheader").unwrap_or("")), 0);
    for (chunk, index, offset, tex) in formulas {
        let defined = definitions(&tex);
        let resolved = match &defined {
            Some(defined) => macros.define(defined),
            None => macros.put_before(&numbers.refer(&tex, |label| {
                diagnostics.push(Diagnostic::new(offset, format!("no equation has the label \"{label}\"")));
            })),
        };
        let chunk = &mut chunks[chunk];
        if defined.is_some() || resolved != chunk.text(source.text(), index) {
            added += resolved.len();
            let tex = chunk.store(&resolved);
            chunk.resolved.insert(index, Resolved { tex, defines: defined.is_some() });
        }
        if added > MAX_TEXT {
            break;
        }
    }
    (added, numbers.by_label)
}

/// The names and definitions, if `tex` holds nothing else.
fn definitions(tex: &str) -> Option<Vec<(&str, String)>> {
    let (mut rest, mut found) = (tex::filler(tex).ok()?.0, Vec::new());
    while found.is_empty() || !rest.is_empty() {
        let (after, definition) = tex::definition(rest).ok()?;
        found.push(definition);
        rest = tex::filler(after).ok()?.0;
    }
    Some(found)
}

/// A `\def` in place of each `\newcommand`, which the typesetter refuses for the many names that only it has.
fn with_plain_definitions(tex: &str) -> String {
    tex::rewrite(tex, |name, after| {
        let (rest, (_, definition)) =
            tex::definition(&tex[tex.len() - after.len() - name.len() - 1..]).ok()?;
        Some((rest, definition))
    })
}

/// The definitions so far, by name.
#[derive(Default)]
struct Macros(HashMap<String, String>);

impl Macros {
    fn of_header(header: &str) -> Self {
        let header = &header[..header.floor_char_boundary(MAX_FORMULA)];
        let found = header.match_indices('\\').filter_map(|(at, _)| tex::definition(&header[at..]).ok());
        Self(found.map(|(_, (name, definition))| (name.into(), definition)).collect())
    }

    /// Gives the definitions as one text.
    fn define(&mut self, definitions: &[(&str, String)]) -> String {
        self.0.extend(definitions.iter().map(|(name, definition)| ((*name).into(), definition.clone())));
        definitions.iter().map(|(_, definition)| definition.as_str()).collect()
    }

    /// `tex` after the definitions that it uses, directly or not.
    fn put_before(&self, tex: &str) -> String {
        let (mut used, mut unread, mut out) = (HashSet::default(), vec![tex], String::new());
        while let Some(text) = unread.pop() {
            for (_, name) in text.match_indices('\\').filter_map(|(at, _)| tex::command(&text[at..]).ok()) {
                if let Some(definition) = self.0.get(name).filter(|_| used.insert(name)) {
                    out.push_str(definition);
                    unread.push(definition);
                }
            }
        }
        out + tex
    }
}

/// Counts equations as LaTeX's article does.
#[derive(Default)]
struct Numbers {
    count: usize,
    by_label: HashMap<String, String>,
}

impl Numbers {
    /// Writes each row's number after it, in an environment that numbers nothing by itself.
    fn number(&mut self, tex: &str, display: bool) -> String {
        let (name, body) = tex::environment(tex).unwrap_or_default();
        let is_counted = !name.ends_with('*');
        match name.trim_end_matches('*') {
            "equation" => self.numbered(body, is_counted),
            "multline" => self.numbered(&format!(r"\begin{{gathered}}{body}\end{{gathered}}"), is_counted),
            "gather" => {
                let rows: Vec<_> = rows(body).map(|row| self.numbered(row, is_counted)).collect();
                format!(r"\begin{{gathered}}{}\end{{gathered}}", rows.join(r"\\"))
            }
            "align" | "eqnarray" => {
                let cells = |row| tex::split(row, "&").len();
                let widest = rows(body).map(cells).max().unwrap_or(0).min(16);
                let padded = |row| format!("{row}{}", "&".repeat((widest + 1).saturating_sub(cells(row))));
                let rows: Vec<_> = rows(body).map(|row| self.numbered(&padded(row), is_counted)).collect();
                format!(r"\begin{{aligned}}{}\end{{aligned}}", rows.join(r"\\"))
            }
            _ => self.numbered(tex, display && tex.contains(r"\label")),
        }
    }

    fn numbered(&mut self, row: &str, mut is_counted: bool) -> String {
        let (mut labels, mut own) = (Vec::new(), None);
        let row = tex::rewrite(row, |name, after| {
            let argument = || tex::group(after.strip_prefix('*').unwrap_or(after)).ok();
            let rest = match name {
                "label" => argument().inspect(|(_, label)| labels.push(*label))?.0,
                "tag" => argument().inspect(|(_, tag)| own = Some((*tag).to_owned()))?.0,
                "nonumber" | "notag" => {
                    is_counted = false;
                    after
                }
                _ => return None,
            };
            Some((rest, " ".into()))
        });
        if own.is_none() && is_counted {
            self.count += 1;
            own = Some(self.count.to_string());
        }
        let Some(number) = own else { return row };
        let shown = number[..number.floor_char_boundary(64)].to_owned();
        self.by_label.extend(labels.into_iter().map(|label| (label.into(), shown.clone())));
        [&row, BEFORE_NUMBER, &number, AFTER_NUMBER].concat()
    }

    /// Puts the numbers in place of `\eqref` and `\ref`.
    fn refer(&self, tex: &str, mut report: impl FnMut(&str)) -> String {
        tex::rewrite(tex, |name, after| {
            let [open, close] = match name {
                "eqref" => ["(", ")"],
                "ref" => ["", ""],
                _ => return None,
            };
            let (rest, label) = tex::group(after).ok()?;
            let number = self.by_label.get(label).map_or("??", String::as_str);
            if !self.by_label.contains_key(label) {
                report(label);
            }
            Some((rest, format!(r"\text{{{open}{number}{close}}}")))
        })
    }
}

fn rows(body: &str) -> impl Iterator<Item = &str> {
    tex::split(body, r"\\").into_iter().filter(|row| !row.trim().is_empty())
}
