//! Cross-references as pandoc-crossref, Quarto and LaTeX write them: `@fig:pier`, `@tbl-tides`, `\ref{pier}`.

mod labels;
mod lists;
mod wording;

use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};

use super::rewrite::{self, Replacement};
use crate::document::classes::RAW_TEX;
use crate::document::store::{InlineTag, NONE};
use crate::grammar::citation::{Mode, citation, kind_of};
use crate::grammar::raw_tex::{self, Meaning};
use crate::grammar::tex;
use crate::{Diagnostic, Document};
use labels::Labels;
pub(super) use lists::fill as fill_lists;
use wording::{Asked, Piece, Word, Wording};

/// The labels of the `\label`s in `tex`.
pub fn tex_labels(tex: &str) -> impl Iterator<Item = &str> {
    let names = tex.split(r"\label").skip(1);
    names.filter_map(|after| tex::group(after).ok().map(|(_, label)| label))
}

/// For a dialect that has no references of this kind.
pub(super) fn number_headings(document: &mut Document) {
    if labels::is_numbered_by_theme(document) {
        Labels::of(document, &HashMap::default()).show_numbers(document);
        // The captions were counted before the figures are known.
        document.numbered = Default::default();
    }
}

/// `equations` has the number of each labelled formula.
pub(super) fn resolve(document: &mut Document, equations: &HashMap<String, String>) {
    let labels = Labels::of(document, equations);
    let Document { tree, chunks, source, diagnostics, language, .. } = &mut *document;
    let wording = Wording { labels: &labels, metadata: source.metadata(), language: *language };
    let in_tex = LazyCell::new(|| HashSet::from_iter(tex_labels(source.text())));
    let mut replacements = Vec::new();
    for index in tree.blocks.iter().map(|block| block.run).filter(|&run| run != NONE) {
        let run = tree.runs[index as usize];
        let chunk = &mut chunks[run.chunk as usize];
        for at in run.nodes.start..run.nodes.end {
            let node = chunk.nodes[at as usize];
            let text = |index: u32| chunk.text(source.text(), index);
            let pieces = match node.tag {
                InlineTag::Citation(written) if let Some(number) = tree.examples.get(text(written)) => {
                    Some(vec![Piece::Words(number.to_string())])
                }
                InlineTag::Citation(written) => cross_references(text(written)).map(|it| wording.of(&it)),
                InlineTag::Raw(format) if text(format) == RAW_TEX => tex_references(text(format + 1))
                    // A label inside raw TeX is for TeX to find.
                    .filter(|all| {
                        all.iter().all(|it| labels.get(it.key).is_some() || !in_tex.contains(it.key))
                    })
                    .map(|it| wording.of(&it)),
                InlineTag::Math { tex, display: true, .. } => {
                    let own = tex_labels(text(tex)).filter(|label| !labels.has_anchor(label));
                    Some(own.map(|label| Piece::Anchor(label.into())).collect())
                }
                _ => None,
            };
            let Some(pieces) = pieces.filter(|pieces: &Vec<Piece>| !pieces.is_empty()) else { continue };
            let mut nodes = Vec::new();
            for piece in pieces {
                if let Piece::Unknown(label) = &piece {
                    let message = format!("nothing in this document has the label \"{label}\"");
                    diagnostics.push(Diagnostic::new(node.span.start as usize, message));
                }
                piece.build(chunk, node.span, &mut nodes);
            }
            nodes.extend(matches!(node.tag, InlineTag::Math { .. }).then_some(node));
            replacements.push(Replacement { run: index, node: at, nodes });
        }
    }
    rewrite::replace(document, replacements);
    labels.show_numbers(document);
    // The list of works may yet move the blocks that were counted.
    document.numbered = Default::default();
}

/// What a citation asks for, if all its keys are labels.
fn cross_references(written: &str) -> Option<Vec<Asked<'_>>> {
    let (_, works) = citation(written).ok()?;
    let asked = works.into_iter().map(|work| {
        let word = match work.mode {
            Mode::WithoutAuthor if work.prefix.is_empty() => Word::None,
            _ if work.prefix.is_empty() => Word::Usual,
            _ => Word::Own(work.prefix),
        };
        kind_of(work.key).map(|_| Asked { key: work.key, word, suffix: work.suffix })
    });
    asked.collect()
}

fn tex_references(written: &str) -> Option<Vec<Asked<'_>>> {
    let (_, call) = raw_tex::call(written).ok().filter(|(_, call)| call.meaning() == Meaning::Reference)?;
    let word = match call.name {
        "ref" => Word::None,
        "eqref" => Word::Parentheses,
        _ => Word::Usual,
    };
    Some(call.argument?.split(',').map(|key| Asked { key: key.trim(), word, suffix: "" }).collect())
}
