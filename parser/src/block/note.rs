//! The lines that define a footnote, a work, a glossary term or an abbreviation.

use super::line::Line;
use super::{Leaf, Parser, Started, Step};
use crate::NoteKind;
use crate::document::store::{BlockTag, NONE, NoteData, NoteOrigin, push};
use crate::grammar::address::{Scheme, scheme};
use crate::grammar::escape::unescape;
use crate::grammar::link;
use crate::grammar::markers;

/// A note that `line` defines, with no text yet.
pub(super) fn defined_at(line: &Line, kind: NoteKind, label: &str) -> NoteData {
    let (origin, offset) = (NoteOrigin::Definition, line.content as u32);
    NoteData { kind, label: label.into(), plain: String::new(), block: NONE, number: 0, origin, offset }
}

impl<'a> Parser<'a> {
    pub(super) fn start_note(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Ok((rest, (kind, label))) = markers::note_marker(line.rest()) else {
            self.end_note_at_definition(line)?;
            return Ok(Started::Nothing);
        };
        let known =
            if kind == NoteKind::Footnote { self.rules.footnotes } else { self.rules.scholarly_notes };
        // In a README, `[#12]: https://…` defines a link to a ticket or to a channel.
        let is_address = matches!(scheme(rest.trim()), Ok((_, Scheme::Web)))
            && (label.parse::<u64>().is_ok() || !rest.trim().contains(' '));
        let is_ticket = kind == NoteKind::Citation && is_address;
        if !known || is_ticket {
            return Ok(Started::Nothing);
        }
        self.begin_block()?;
        let mut note = defined_at(line, kind, label);
        if kind == NoteKind::Abbreviation {
            note.plain = unescape(rest.trim());
            self.tree.notes.push(note);
            return Ok(Started::Leaf);
        }
        let index = push(&mut self.tree.notes, note);
        let block = self.push_indented(BlockTag::Note(index), line, line.rest().len() - rest.len())?;
        self.tree.notes[index as usize].block = block;
        Ok(Started::Container)
    }

    /// A link definition directly below a note is not a lazy line of that note.
    fn end_note_at_definition(&mut self, line: &Line) -> Step {
        let left = self.open.get(self.matched).map(|open| self.tree.blocks[open.block as usize].tag);
        if matches!((left, &self.leaf), (Some(BlockTag::Note(_)), Leaf::Paragraph(_)))
            && link::definition(line.rest(), self.rules).is_ok()
        {
            self.close_unmatched()?;
        }
        Ok(())
    }
}
