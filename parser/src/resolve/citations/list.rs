//! Adds the list of works as plain paragraphs, so that whatever shows a document shows the list too.

use super::nodes;
use crate::Document;
use crate::cite::Listed;
use crate::document::classes::{WORK, WORKS};
use crate::document::store::{
    BlockNode, BlockTag, HeadingData, InlineNode, InlineTag, NONE, Run, RunKind, Span, push,
};
use crate::resolve::rewrite::words;

pub(super) fn add(document: &mut Document, works: &[Listed]) {
    if works.is_empty() {
        return;
    }
    let division = own_division(document).unwrap_or_else(|| add_division(document));
    let BlockNode { span, end: at, .. } = document.tree.blocks[division as usize];
    let span = Span { start: span.end, ..span };
    make_room(document, division, works.len() as u32);
    let mut paragraphs = Vec::new();
    for (Listed { key, label, text }, end) in works.iter().zip(at + 1..) {
        let chunk = &mut document.chunks[0];
        let anchor =
            InlineNode { tag: InlineTag::Anchor(chunk.store(&format!("{WORK}{key}"))), span, descendants: 0 };
        let [label, text] = [label, text].map(|part| nodes::of_text(chunk, part, span, true));
        let nodes = [vec![anchor], label, text].concat();
        let run = add_run(document, nodes, span);
        paragraphs.push(BlockNode {
            tag: BlockTag::Paragraph,
            span,
            end,
            parent: division,
            run,
            attributes: NONE,
        });
    }
    document.tree.blocks.splice(at as usize..at as usize, paragraphs);
}

fn own_division(document: &Document) -> Option<u32> {
    let is_list = |node: &BlockNode| {
        let pairs = document.tree.attributes.get(node.attributes as usize);
        matches!(node.tag, BlockTag::Division { .. })
            && pairs.is_some_and(|pairs| pairs.iter().any(|(name, id)| name == "id" && id == WORKS))
    };
    document
        .all_blocks()
        .find(|block| is_list(&document.tree.blocks[block.index as usize]))
        .map(|block| block.index)
}

/// Adds it at the end, under the heading that the metadata asks for.
fn add_division(document: &mut Document) -> u32 {
    let end = document.source.text().len();
    let span = Span::new(end, end);
    if let Some(title) = document.source.metadata().get("reference-section-title").filter(|it| !it.is_empty())
    {
        let title = words(&mut document.chunks[0], title, span);
        let run = add_run(document, vec![title], span);
        let data = HeadingData { level: 1, id: "bibliography".into(), ..HeadingData::default() };
        let tag = BlockTag::Heading(push(&mut document.tree.headings, data));
        document.headings.push(document.tree.add(tag, span, NONE, run));
    }
    let tree = &mut document.tree;
    let division = tree.add(BlockTag::Division { align: None }, span, NONE, NONE);
    tree.blocks[division as usize].attributes = push(&mut tree.attributes, vec![("id".into(), WORKS.into())]);
    division
}

fn add_run(document: &mut Document, nodes: Vec<InlineNode>, span: Span) -> u32 {
    let stored = &mut document.chunks[0].nodes;
    let first = stored.len();
    stored.extend(nodes);
    push(
        &mut document.tree.runs,
        Run { nodes: Span::new(first, stored.len()), ..Run::new(span, RunKind::Built) },
    )
}

/// Moves every index of a block as it must be once `parent` has `count` more children at its end.
fn make_room(document: &mut Document, parent: u32, count: u32) {
    let Document { tree, headings, numbered, .. } = document;
    *numbered = Default::default();
    let at = tree.blocks[parent as usize].end;
    let shift = |index: &mut u32| *index += if *index != NONE && *index >= at { count } else { 0 };
    for (index, block) in (0..).zip(&mut tree.blocks) {
        shift(&mut block.parent);
        // What is already in `parent` keeps its end.
        if index <= parent || index >= at {
            shift(&mut block.end);
        }
    }
    tree.notes.iter_mut().map(|note| &mut note.block).chain(headings).for_each(shift);
}
