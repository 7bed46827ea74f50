//! Fills the lists of figures and of tables, each with a line for every caption that has a number.

use crate::document::classes::{LIST_OF_FIGURES, LIST_OF_TABLES};
use crate::document::store::{InlineNode, InlineTag, Run, RunKind, Span};
use crate::language::Counted;
use crate::resolve::rewrite;
use crate::{Block, Document, Phrase};

pub(crate) fn fill(document: &mut Document) {
    let lists =
        [(LIST_OF_FIGURES, Phrase::Figure, Counted::Figure), (LIST_OF_TABLES, Phrase::Table, Counted::Table)];
    for (class, word, kind) in lists {
        let divisions = document.all_blocks().filter(|block| block.attributes().class_list() == class);
        let paragraphs = divisions.filter_map(|division| division.children().next());
        let is_unfilled = |run: &Run| run.kind == RunKind::Built && run.nodes.len() == 0;
        let mut runs =
            paragraphs.map(|paragraph| document.tree.blocks[paragraph.index as usize].run as usize);
        // One list of each kind is enough, and bounds what they stand for.
        let Some(run) = runs.find(|&run| document.tree.runs.get(run).is_some_and(is_unfilled)) else {
            continue;
        };
        drop(runs);
        let entries: Vec<_> = document.all_blocks().filter_map(|block| entry(block, word)).collect();
        let (chunk, run) = (&mut document.chunks[0], &mut document.tree.runs[run]);
        let (span, mut nodes) = (run.span, Vec::new());
        if !entries.is_empty() {
            nodes.push(InlineNode { tag: InlineTag::Strong, span, descendants: 1 });
            nodes.push(rewrite::words(chunk, document.language.counted(kind, true), span));
        }
        for (id, words) in entries {
            nodes.push(InlineNode { tag: InlineTag::Break, span, descendants: 0 });
            match id {
                Some(id) => nodes.extend(rewrite::linked(chunk, &id, &words, span)),
                None => nodes.push(rewrite::words(chunk, &words, span)),
            }
        }
        run.nodes = Span::new(chunk.nodes.len(), chunk.nodes.len() + nodes.len());
        chunk.nodes.extend(nodes);
    }
}

/// The id and the line of a figure or a table.
fn entry(block: Block, word: Phrase) -> Option<(Option<String>, String)> {
    let (_, number) = block.number().filter(|(own, _)| *own == word)?;
    let caption = block.caption()?;
    let of_picture = block.inlines().map(|picture| picture.attributes());
    let mut attributes = of_picture.chain(block.children().map(Block::attributes));
    let short = attributes.find_map(|attributes| attributes.get("short-caption"));
    let id =
        std::iter::once(block).chain(block.children()).find_map(|part| part.anchors().into_iter().next());
    Some((id.map(String::from), format!("{number}. {}", short.map_or_else(|| caption.label(), String::from))))
}
