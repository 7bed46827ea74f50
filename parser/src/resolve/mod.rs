//! Decides, once, what depends on the whole document: ids, numbers and link targets.

mod anchors;
mod bibliography;
mod captions;
mod citations;
mod definitions;
mod disarm;
mod formulas;
mod heading_names;
mod ids;
mod notes;
mod order;
mod problems;
mod references;
mod rewrite;

pub(crate) use anchors::{collect_labels, find_anchor};
pub(crate) use captions::Numbered;
pub(crate) use definitions::Definitions;
pub use heading_names::HeadingNames;
pub(crate) use ids::Ids;
pub use references::tex_labels;

use crate::document::store::{BlockTag, InlineTag, NONE, RunKind};
use crate::error::{Exceeded, MAX_TEXT};
use crate::rules::Rules;
use crate::{Document, Limit};

/// Runs after the inline pass, which found references that stand for `expanded` bytes.
pub(crate) fn finish(
    document: &mut Document,
    rules: &Rules,
    definitions: &mut Definitions,
    ids: &mut Ids,
    mut expanded: usize,
) -> Result<(), Exceeded> {
    document.redefinitions = std::mem::take(&mut definitions.redefinitions);
    // These write runs anew, so they come before any note takes its text from one.
    if rules.citations {
        mark_figures(document, true);
        let (added, equations) = formulas::resolve(document);
        references::resolve(document, &equations);
        citations::resolve(document, definitions);
        expanded += added;
    } else {
        references::number_headings(document);
    }
    expanded += notes::number(document, rules, definitions);
    if rules.citations {
        references::fill_lists(document);
    }
    anchors::name_remaining_headings(document, ids);
    anchors::name_inlines(document, rules, ids);
    if rules.cross_references || rules.finds_pages {
        anchors::redirect_github_anchors(document, ids);
    }
    if document.options.safe {
        disarm::disarm(document);
    }
    if rules.figures && !rules.citations {
        mark_figures(document, false);
    }
    if rules.cross_references {
        captions::name_wordless_links(document);
    }
    if !rules.citations {
        expanded += formulas::resolve(document).0;
    }
    if rules.contents_marker || rules.contents_word {
        expanded += contents_size(document);
    }
    // Without this bound, one long definition used many times would make the output quadratic.
    if expanded > MAX_TEXT { Err(Exceeded(Limit::Text, document.source.body)) } else { Ok(()) }
}

/// With `can_refuse`, a backslash after a picture keeps it in its line.
fn mark_figures(document: &mut Document, can_refuse: bool) {
    let Document { tree, chunks, source, .. } = document;
    if !chunks.iter().any(|chunk| chunk.links.iter().any(|link| link.is_image)) {
        return;
    }
    for block in tree.blocks.iter_mut().filter(|block| block.tag == BlockTag::Paragraph && block.run != NONE)
    {
        let run = tree.runs[block.run as usize];
        if let [first, rest @ ..] = &chunks[run.chunk as usize].nodes[run.nodes.range()]
            && matches!(first.tag, InlineTag::Image(_))
            && first.descendants as usize == rest.len()
            && run.kind != RunKind::Built
            && source.text()[first.span.range()].starts_with('!')
            && !(can_refuse && source.text()[run.span.range()].ends_with('\\'))
        {
            block.tag = BlockTag::Figure;
        }
    }
}

/// About how many bytes the tables of contents stand for.
fn contents_size(document: &Document) -> usize {
    const MARKUP: usize = 32;
    let blocks = &document.tree.blocks;
    match blocks.iter().filter(|block| matches!(block.tag, BlockTag::Contents { .. })).count() {
        0 => 0,
        tables => {
            tables
                * document
                    .headings
                    .iter()
                    .map(|&heading| blocks[heading as usize].span.len() + MARKUP)
                    .sum::<usize>()
        }
    }
}
