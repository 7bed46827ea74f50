//! Puts together trees that were parsed apart, from the same text.

use super::store::{BlockNode, BlockTag, NONE, NoteData, Run, RunKind, Tree, Verbatim};
use crate::huge;

/// Leads from an index in a table to the same entry, once the table is appended to `items`.
fn after<T>(items: &[T]) -> impl Fn(u32) -> u32 + Copy + use<T> {
    let length = items.len() as u32;
    move |index| if index == NONE { NONE } else { index + length }
}

impl Tree {
    /// Makes room for `next`, which is from `length` bytes of text, and for the `rest` of the text if that is like it.
    /// Unused room takes no memory.
    pub fn make_room(&mut self, next: &Self, length: usize, rest: usize) {
        fn extrapolate<T>(items: &mut Vec<T>, next: usize, length: usize, rest: usize) {
            /// Real documents have fewer blocks than that.
            const BYTES_PER_BLOCK: usize = 16;
            if items.capacity() - items.len() < next {
                let later = (next * rest / length.max(1)).min(rest / BYTES_PER_BLOCK);
                huge::reserve(items, next + later + (items.len() + later) / 4);
            }
        }
        extrapolate(&mut self.blocks, next.blocks.len(), length, rest);
        extrapolate(&mut self.runs, next.runs.len(), length, rest);
    }

    /// Adds the blocks of `other` at the top level, with all that they refer to.
    pub fn append(&mut self, other: Self) {
        let Self {
            blocks,
            runs,
            gaps,
            slices,
            later_metadata,
            examples,
            crossings,
            verbatims,
            pieces,
            headings,
            tables,
            attributes,
            alert_names,
            notes,
            links,
            diagnostics,
            arena,
        } = other;
        let (block, run, verbatim) = (after(&self.blocks), after(&self.runs), after(&self.verbatims));
        let (heading, table, note) = (after(&self.headings), after(&self.tables), after(&self.notes));
        let (name, pairs, slice) = (after(&self.alert_names), after(&self.attributes), after(&self.slices));
        let (text, first_piece) = (self.arena.append(&arena), self.pieces.len() as u32);
        self.blocks.extend(blocks.into_iter().map(|mut node| {
            match &mut node.tag {
                BlockTag::Code(index) | BlockTag::Raw(index) | BlockTag::Html(index) => {
                    *index = verbatim(*index)
                }
                BlockTag::Heading(index) => *index = heading(*index),
                BlockTag::Table(index) => *index = table(*index),
                BlockTag::Note(index) => *index = note(*index),
                BlockTag::Alert { name: index, .. } => *index = name(*index),
                _ => {}
            }
            let (end, parent) = (block(node.end), block(node.parent));
            BlockNode { end, parent, run: run(node.run), attributes: pairs(node.attributes), ..node }
        }));
        self.runs.extend(runs.into_iter().map(|run| match run.kind {
            RunKind::Sliced(index) => Run { kind: RunKind::Sliced(slice(index)), ..run },
            RunKind::Math(index) => Run { kind: RunKind::Math(verbatim(index)), ..run },
            _ => run,
        }));
        let moved = |old: Verbatim| Verbatim { info: text(old.info), pieces: old.pieces.moved(first_piece) };
        self.verbatims.extend(verbatims.into_iter().map(moved));
        self.pieces.extend(pieces.into_iter().map(&text));
        self.notes.extend(notes.into_iter().map(|note| NoteData { block: block(note.block), ..note }));
        self.gaps.extend(gaps);
        self.slices.extend(slices);
        self.later_metadata.extend(later_metadata);
        self.examples.extend(examples);
        self.crossings.extend(crossings);
        self.headings.extend(headings);
        self.tables.extend(tables);
        self.attributes.extend(attributes);
        self.alert_names.extend(alert_names);
        self.links.extend(links);
        self.diagnostics.extend(diagnostics);
    }
}
