//! Finds where each note is first mentioned, so that its arrow can lead back there.

use std::collections::HashMap;
use std::iter::once;

use recto_parser::{Block, InlineKind, Note, NoteKind};
use recto_present::BACK_MATTER;

use super::{Content, UnitKind};

/// The first unit that shows each note's mark. A document without notes is not read at all.
pub(super) fn first_marks(content: &Content) -> HashMap<(NoteKind, u32), usize> {
    let document = content.document();
    let count: usize =
        BACK_MATTER.into_iter().chain([NoteKind::Abbreviation]).map(|kind| document.notes(kind).len()).sum();
    let mut marks = HashMap::with_capacity(count);
    for (index, unit) in content.units().iter().enumerate() {
        if marks.len() == count {
            break;
        }
        let mut found = |note: Note<'_>| {
            marks.entry((note.kind(), note.number())).or_insert(index);
        };
        match unit.kind {
            UnitKind::Title => {
                content.title.into_iter().for_each(|title| mentions(document.block(title), &mut found))
            }
            UnitKind::Block(block) => mentions(document.block(block), &mut found),
            UnitKind::Rows { first, .. } => {
                let blocks =
                    content.rows(first).into_iter().flat_map(|row| once(row).chain(row.descendants()));
                blocks.for_each(|block| mentions(block, &mut found));
            }
            _ => {}
        }
    }
    marks
}

fn mentions(block: Block<'_>, found: &mut impl FnMut(Note<'_>)) {
    for inline in block.inlines().deep() {
        match inline.kind() {
            InlineKind::Footnote(mark) | InlineKind::Glossary(mark) | InlineKind::Abbreviation(mark) => {
                found(mark.note);
            }
            InlineKind::Citation(citation) if !citation.is_silent() => {
                citation.works().for_each(|work| found(work.note));
            }
            _ => {}
        }
    }
}
