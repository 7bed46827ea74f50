//! Puts inlines that depend on the whole document in place of the leaves that asked for them.

use crate::Document;
use crate::document::Target;
use crate::document::classes::UNRESOLVED;
use crate::document::store::{Chunk, InlineNode, InlineTag, LinkData, Run, Span, push};

/// Nodes in pre-order, whose texts and links are in the chunk of `run`.
pub(super) struct Replacement {
    pub run: u32,
    /// The leaf, as an index into the chunk's nodes.
    pub node: u32,
    pub nodes: Vec<InlineNode>,
}

/// Each run that changes is written anew at the end of its chunk.
pub(super) fn replace(document: &mut Document, mut replacements: Vec<Replacement>) {
    replacements.sort_by_key(|replacement| (replacement.run, replacement.node));
    for own in replacements.chunk_by(|one, other| one.run == other.run) {
        let run = &mut document.tree.runs[own[0].run as usize];
        let nodes = &mut document.chunks[run.chunk as usize].nodes;
        let (first, mut own) = (nodes.len(), own.iter().peekable());
        // The nodes around the one being copied: the last old index that each holds, and its new index.
        let mut around: Vec<(u32, usize)> = Vec::new();
        for index in run.nodes.start..run.nodes.end {
            let node = nodes[index as usize];
            match own.next_if(|replacement| replacement.node == index) {
                Some(replacement) => nodes.extend(&replacement.nodes),
                None => around.push((index + node.descendants, push(nodes, node) as usize)),
            }
            while let Some((_, copy)) = around.pop_if(|(last, _)| *last == index) {
                nodes[copy].descendants = (nodes.len() - copy - 1) as u32;
            }
        }
        move_to(run, nodes, first);
    }
}

/// Puts `nodes` before all that a run holds.
pub(super) fn prepend(document: &mut Document, run: u32, nodes: &[InlineNode]) {
    let run = &mut document.tree.runs[run as usize];
    let all = &mut document.chunks[run.chunk as usize].nodes;
    let first = all.len();
    all.extend(nodes);
    all.extend_from_within(run.nodes.range());
    move_to(run, all, first);
}

/// Points `run` at the nodes from `first` on. Its old ones are emptied, since some passes read a whole chunk.
fn move_to(run: &mut Run, nodes: &mut [InlineNode], first: usize) {
    nodes[run.nodes.range()].iter_mut().for_each(|old| old.tag = InlineTag::Text);
    run.nodes = Span::new(first, nodes.len());
}

pub(super) fn words(chunk: &mut Chunk, text: &str, span: Span) -> InlineNode {
    InlineNode { tag: InlineTag::Stored(chunk.store(text)), span, descendants: 0 }
}

/// A span of this class around the next `count` nodes.
pub(super) fn around(chunk: &mut Chunk, class: &str, count: usize, span: Span) -> InlineNode {
    let tag = InlineTag::Span(push(&mut chunk.attributes, vec![("class".into(), class.into())]));
    InlineNode { tag, span, descendants: count as u32 }
}

pub(super) fn classed(chunk: &mut Chunk, class: &str, text: &str, span: Span) -> [InlineNode; 2] {
    [around(chunk, class, 1, span), words(chunk, text, span)]
}

/// `text` as a link to what has this id.
pub(super) fn linked(chunk: &mut Chunk, id: &str, text: &str, span: Span) -> [InlineNode; 2] {
    linked_to(chunk, Target::new(format!("#{id}")), text, span)
}

pub(super) fn linked_to(chunk: &mut Chunk, target: Target, text: &str, span: Span) -> [InlineNode; 2] {
    let link = LinkData::new(target, span.start, false);
    let tag = InlineTag::Link(push(&mut chunk.links, link));
    [InlineNode { tag, span, descendants: 1 }, words(chunk, text, span)]
}

/// `text`, marked as standing for something unknown. It is bold too, for the formats that have no colour.
pub(super) fn unresolved(chunk: &mut Chunk, text: &str, span: Span) -> Vec<InlineNode> {
    let bold = InlineNode { tag: InlineTag::Strong, span, descendants: 2 };
    [bold].into_iter().chain(classed(chunk, UNRESOLVED, text, span)).collect()
}
