//! Puts a patch into a copy of a document's storage, and moves all that comes after it.

use std::ops::Range;
use std::sync::Arc;

use super::{Patch, Reusable};
use crate::document::Target;
use crate::document::store::{BlockNode, BlockTag, NONE, Run, Span, Tree};
use crate::{Diagnostic, Document, Source};

impl Document {
    pub(super) fn patched(&self, source: Source, stretch: Range<usize>, patch: Patch) -> Self {
        let growth = source.text().len().wrapping_sub(self.source.text().len()) as u32;
        let shift = Shift { from: stretch.end as u32, by: growth };
        let is_replaced = |offset: usize| stretch.contains(&offset);
        let carried = |diagnostics: &[Diagnostic]| -> Vec<Diagnostic> {
            let kept = diagnostics.iter().filter(|diagnostic| !is_replaced(diagnostic.offset));
            kept.map(|diagnostic| {
                Diagnostic::new(shift.of(diagnostic.offset as u32) as usize, &diagnostic.message)
            })
            .collect()
        };
        let mut diagnostics = [carried(&self.diagnostics), patch.diagnostics].concat();
        diagnostics.sort_by_key(|diagnostic| diagnostic.offset);

        let mut chunks = self.chunks.clone();
        let nowhere = Arc::new(Target::default());
        for chunk in &mut chunks {
            chunk.nodes.iter_mut().for_each(|node| node.span = shift.span(node.span));
            let mentioned =
                chunk.mentions.iter_mut().flat_map(|mention| [&mut mention.key, &mut mention.text]);
            chunk
                .texts
                .iter_mut()
                .chain(mentioned)
                .for_each(|text| text.move_in_source(|span| shift.span(span)));
            for link in &mut chunk.links {
                if is_replaced(link.offset as usize) {
                    link.target = nowhere.clone();
                }
                link.offset = shift.of(link.offset);
            }
        }
        let (tree, indices) = spliced(&self.tree, &stretch, shift, patch.tree, chunks.len() as u32);
        chunks.extend(patch.chunks);
        let reusable = self.reusable.clone().map(|old| Reusable {
            expanded: old.expanded + patch.expanded,
            patches: old.patches + 1,
            ..old
        });
        Self {
            source,
            options: self.options.clone(),
            tree,
            chunks,
            headings: self.headings.iter().map(|&index| indices.of(index)).collect(),
            numbered: Default::default(),
            prose: self.prose.clone(),
            used_notes: self.used_notes.clone(),
            diagnostics,
            redefinitions: carried(&self.redefinitions),
            reusable,
            ..*self
        }
    }
}

/// Moves the offsets, or the indices, from some value on. `by` wraps, so it can be negative.
#[derive(Clone, Copy)]
struct Shift {
    from: u32,
    by: u32,
}

impl Shift {
    fn of(self, value: u32) -> u32 {
        if value >= self.from && value != NONE { value.wrapping_add(self.by) } else { value }
    }

    fn span(self, span: Span) -> Span {
        let by = if span.start >= self.from { self.by } else { 0 };
        Span { start: span.start.wrapping_add(by), end: span.end.wrapping_add(by) }
    }
}

/// `old` with the blocks of `stretch` replaced, and how the indices of the others have moved.
fn spliced(
    old: &Tree,
    stretch: &Range<usize>,
    offsets: Shift,
    patch: Tree,
    first_chunk: u32,
) -> (Tree, Shift) {
    // Notes that were written inline stand at the very end, whatever their offset.
    let body = old.notes.iter().filter(|note| !note.is_defined()).map(|note| note.block as usize).min();
    let body = &old.blocks[..body.unwrap_or(usize::MAX).min(old.blocks.len())];
    let first_from = |offset: usize| {
        body.iter()
            .position(|block| block.parent == NONE && block.span.start as usize >= offset)
            .unwrap_or(body.len())
    };
    let (first, end) = (first_from(stretch.start), first_from(stretch.end));
    let indices = Shift { from: end as u32, by: patch.blocks.len().wrapping_sub(end - first) as u32 };

    let mut tree = old.clone();
    for block in &mut tree.blocks[end..] {
        (block.span, block.parent, block.end) =
            (offsets.span(block.span), indices.of(block.parent), indices.of(block.end));
    }
    tree.notes.iter_mut().for_each(|note| note.block = indices.of(note.block));
    let infos = tree.verbatims.iter_mut().map(|verbatim| &mut verbatim.info);
    tree.pieces.iter_mut().chain(infos).for_each(|text| text.move_in_source(|span| offsets.span(span)));

    let after = |length: usize| Shift { from: 0, by: length as u32 };
    let (blocks, runs, verbatims, pieces) =
        (after(first), after(tree.runs.len()), after(tree.verbatims.len()), after(tree.pieces.len()));
    let placed = patch.blocks.iter().map(|block| BlockNode {
        tag: if let BlockTag::Code(code) = block.tag {
            BlockTag::Code(verbatims.of(code))
        } else {
            block.tag
        },
        end: blocks.of(block.end),
        parent: blocks.of(block.parent),
        run: runs.of(block.run),
        ..*block
    });
    tree.blocks.splice(first..end, placed);
    tree.runs.extend(patch.runs.iter().map(|run| Run { chunk: run.chunk + first_chunk, ..*run }));
    for mut verbatim in patch.verbatims {
        (verbatim.info, verbatim.pieces) =
            (tree.arena.adopt(&patch.arena, verbatim.info), pieces.span(verbatim.pieces));
        tree.verbatims.push(verbatim);
    }
    tree.pieces.extend(patch.pieces.iter().map(|&piece| tree.arena.adopt(&patch.arena, piece)));
    (tree, indices)
}
