//! Parses a new version of a document by replacing only the blocks that an edit touched.
//!
//! That is done for edits to plain prose, which are most edits. Whatever has a bearing on the rest of the
//! document is left to a fresh parse: headings, definitions, notes, tables, pictures, raw HTML blocks
//! and CriticMarkup.

use std::ops::Range;
use std::sync::Arc;

use crate::document::Target;
use crate::document::store::{BlockNode, BlockTag, Chunk, InlineTag, NONE, Run, RunKind, Span, Tree};
use crate::error::MAX_TEXT;
use crate::resolve::{Definitions, Ids};
use crate::rules::Rules;
use crate::{Diagnostic, Document, Error, Source, block, critic, inline};

/// A longer stretch is not much quicker to parse than the whole.
const MAX_STRETCH: usize = 256 << 10;
/// What is replaced stays in the storage, unused, so now and then a fresh parse clears it out.
const MAX_PATCHES: usize = 100;

/// What a parse leaves for the next one.
#[derive(Clone, Debug)]
pub(crate) struct Reusable {
    pub labels: Arc<(Definitions, Ids)>,
    /// No less than the bytes that references stand for.
    pub expanded: usize,
    pub patches: usize,
}

/// A stretch of top-level blocks, parsed by itself.
struct Patch {
    tree: Tree,
    chunks: Vec<Chunk>,
    diagnostics: Vec<Diagnostic>,
    expanded: usize,
}

impl Document {
    /// Parses `source`, a later version of this document's, with the same options. The result is that
    /// of [`Document::new`], but after a small edit to a long text it comes much sooner.
    pub fn reparse(&self, source: Source) -> Result<Self, Error> {
        match self.plan(&source) {
            Some((stretch, patch)) => Ok(self.patched(source, stretch, patch)),
            None => Self::new(source, &self.options),
        }
    }

    /// The stretch of the old text to replace, and what replaces it.
    fn plan(&self, source: &Source) -> Option<(Range<usize>, Patch)> {
        let reusable = self.reusable.as_ref().filter(|reusable| reusable.patches < MAX_PATCHES)?;
        let (old, new) = (self.source.text(), source.text());
        let changed = difference(old.as_bytes(), new.as_bytes());
        if !source.diagnostics.is_empty() || source.body != self.source.body || changed.start < source.body {
            return None;
        }
        let stretch = self.stretch_around(changed).filter(|stretch| stretch.len() <= MAX_STRETCH)?;
        let new_end = (stretch.end + new.len()).checked_sub(old.len())?;
        self.patch(&self.source, stretch.clone(), reusable)?;
        let patch = self.patch(source, stretch.start..new_end, reusable)?;
        (reusable.expanded + patch.expanded <= MAX_TEXT).then_some((stretch, patch))
    }

    /// Widens `changed` to start where nothing before can be affected, and to end after a paragraph.
    fn stretch_around(&self, changed: Range<usize>) -> Option<Range<usize>> {
        let (text, blocks) = (self.source.text(), &self.tree.blocks);
        let after =
            |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
        let mut start = self.source.body;
        for block in std::iter::successors(blocks.first(), |block| blocks.get(block.end as usize)) {
            let span = block.span.range();
            let is_prose =
                self.tree.runs.get(block.run as usize).is_some_and(|run| run.kind == RunKind::Prose);
            match block.tag {
                BlockTag::Heading(_) if is_prose && span.end < changed.start => start = span.end + 1,
                // Only near the change is it worth searching the text.
                BlockTag::Paragraph if is_prose && span.end + MAX_STRETCH >= changed.start => {
                    if text[..span.start].ends_with("\n\n")
                        && after(span.start, "\n") <= changed.start.min(text.len() - 1)
                    {
                        start = span.start;
                    }
                    let end = after(span.end, "\n\n");
                    if end >= changed.end && end > start {
                        return Some(start..end);
                    }
                }
                _ if span.start > changed.end + MAX_STRETCH => return None,
                _ => {}
            }
        }
        Some(start..text.len())
    }

    /// Parses a stretch, if it is plain prose that leaves nothing open for the text after it.
    fn patch(&self, source: &Source, stretch: Range<usize>, reusable: &Reusable) -> Option<Patch> {
        let (text, rules) = (source.text(), Rules::of(&self.options));
        let part = text.get(stretch.clone()).filter(|part| part.len() <= MAX_STRETCH)?;
        if ["]:", "<!--", "-->"].iter().any(|sign| part.contains(sign))
            || critic::markers(text, stretch.clone()).next().is_some()
        {
            return None;
        }
        let (mut diagnostics, mut chunks) = (Vec::new(), Vec::new());
        let mut tree = block::parse(
            &text[..stretch.end],
            stretch.start,
            &rules,
            &mut Definitions::new(&rules),
            &mut diagnostics,
        )
        .ok()?;
        let last = tree.blocks.iter().rfind(|block| block.parent == NONE);
        let ends_in_prose = last.is_some_and(|block| {
            block.tag == BlockTag::Paragraph && tree.runs[block.run as usize].kind == RunKind::Prose
        });
        let next = text[stretch.end..].trim_start_matches([' ', '\t']);
        let is_closed =
            stretch.end == text.len() || ends_in_prose && part.ends_with("\n\n") && !next.starts_with(':');
        if !is_closed || !tree.blocks.iter().all(|block| is_plain(block.tag)) {
            return None;
        }
        let (definitions, ids) = &*reusable.labels;
        let parsed =
            inline::parse(source, &self.options, definitions, &mut tree, &mut chunks, &mut diagnostics)
                .ok()?;
        let is_local = |chunk: &Chunk| {
            chunk.mentions.is_empty()
                && chunk
                    .links
                    .iter()
                    .all(|link| !link.is_image && ids.unknown_fragment(&link.target.url).is_none())
                && !chunk.nodes.iter().any(|node| matches!(node.tag, InlineTag::Anchor(_)))
        };
        chunks.iter().all(is_local).then_some(Patch { tree, chunks, diagnostics, expanded: parsed.expanded })
    }

    fn patched(&self, source: Source, stretch: Range<usize>, patch: Patch) -> Self {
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
            used_notes: self.used_notes.clone(),
            diagnostics,
            redefinitions: carried(&self.redefinitions),
            reusable,
            ..*self
        }
    }
}

fn is_plain(tag: BlockTag) -> bool {
    use BlockTag::*;
    matches!(tag, Paragraph | Code(_) | Rule | Quote | Alert(_) | List { .. } | Item { .. })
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
        span: block.span,
        end: blocks.of(block.end),
        parent: blocks.of(block.parent),
        run: runs.of(block.run),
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

/// The range of `old` that lies between the start and the end that it shares with `new`.
fn difference(old: &[u8], new: &[u8]) -> Range<usize> {
    fn shared<P: PartialEq>(old: impl Iterator<Item = P>, new: impl Iterator<Item = P>) -> usize {
        old.zip(new).take_while(|(old, new)| old == new).count()
    }
    const STEP: usize = 4096;
    let start = shared(old.chunks_exact(STEP), new.chunks_exact(STEP)) * STEP;
    let start = start + shared(old[start..].iter(), new[start..].iter());
    let (old, new) = (&old[start..], &new[start..]);
    let end = shared(old.rchunks_exact(STEP), new.rchunks_exact(STEP)) * STEP;
    let end = end + shared(old[..old.len() - end].iter().rev(), new[..new.len() - end].iter().rev());
    start..start + old.len() - end
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn prose_is_patched_and_a_heading_is_not() {
        let text = "# Log\n\nA [link] in *prose*.\n\n- item\n\nMore.\n\n<div>\n\n[link]: /a\n";
        let old = Document::parse(text, &Options::default()).unwrap();
        let patches = |from: &str, to: &str| {
            let source = Source::from_text(&text.replace(from, to), &Options::default()).unwrap();
            old.reparse(source).unwrap().reusable.unwrap().patches
        };
        assert_eq!(
            [patches("prose", "verse"), patches("item", "one\n- two"), patches("Log", "Book")],
            [1, 1, 0]
        );
    }
}
