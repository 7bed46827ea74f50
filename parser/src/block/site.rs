//! The lines that single site generators add: abbreviations, kramdown's contents and lone attribute lists.

use super::line::Line;
use super::note::defined_at;
use super::{Parser, Started, Step};
use crate::NoteKind;
use crate::document::store::{BlockTag, NoteData};
use crate::grammar::attributes::attribute_list;
use crate::grammar::site::{abbreviation, contents_item};

impl<'a> Parser<'a> {
    pub(super) fn start_abbreviation(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Some(Ok((_, (short, long)))) =
            self.rules.starred_abbreviations.then(|| abbreviation(line.rest()))
        else {
            return Ok(Started::Nothing);
        };
        self.begin_block()?;
        self.tree
            .notes
            .push(NoteData { plain: long.into(), ..defined_at(line, NoteKind::Abbreviation, short) });
        Ok(Started::Leaf)
    }

    pub(super) fn start_contents_item(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Some(Ok((rest, ()))) =
            self.rules.attribute_lists.then(|| contents_item(self.ahead(line.content)))
        else {
            return Ok(Started::Nothing);
        };
        self.resume_at = self.text.len() - rest.len();
        self.add_line(BlockTag::Contents { top: 1, last: 6 }, line)
    }

    /// `{: .note }` on a line of its own styles the block above it. One with an id stays, to be an anchor.
    pub(super) fn start_attributes(&mut self, line: &mut Line<'a>) -> Step<Started> {
        match self.rules.attribute_lists.then(|| attribute_list(line.rest().trim_ascii_end())) {
            Some(Ok(("", list))) if list.is_unmistakable && list.get("id").is_none() => {
                self.close_leaf().map(|()| Started::Leaf)
            }
            _ => Ok(Started::Nothing),
        }
    }
}
