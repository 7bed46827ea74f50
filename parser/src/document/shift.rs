//! Follows text that has moved in the source. The distance wraps, so it can be negative.

use super::Goal;
use super::store::{Chunk, Tree};

fn shift_offset(offset: &mut usize, by: u32) {
    *offset = (*offset as u32).wrapping_add(by) as usize;
}

impl Tree {
    pub fn shift(&mut self, by: u32) {
        let Self {
            blocks,
            runs,
            gaps,
            slices,
            later_metadata,
            verbatims,
            pieces,
            headings,
            tables,
            notes,
            links,
            diagnostics,
            // The inline pass finds these for the whole text.
            crossings: _,
            examples: _,
            attributes: _,
            alert_names: _,
            arena: _,
        } = self;
        blocks.iter_mut().for_each(|block| block.span.shift(by));
        runs.iter_mut().for_each(|run| run.span.shift(by));
        gaps.iter_mut().chain(slices.iter_mut().flatten()).for_each(|gap| gap.shift(by));
        verbatims.iter_mut().map(|verbatim| &mut verbatim.info).chain(pieces).for_each(|text| text.shift(by));
        headings.iter_mut().flat_map(|heading| &mut heading.label).for_each(|label| label.shift(by));
        tables.iter_mut().flat_map(|table| &mut table.label).for_each(|label| label.shift(by));
        notes.iter_mut().for_each(|note| note.offset = note.offset.wrapping_add(by));
        later_metadata.iter_mut().for_each(|offset| shift_offset(offset, by));
        links.iter_mut().for_each(|(_, target)| shift_offset(&mut target.offset, by));
        diagnostics.iter_mut().for_each(|diagnostic| shift_offset(&mut diagnostic.offset, by));
    }
}

impl Chunk {
    pub fn shift(&mut self, by: u32) {
        let Self { nodes, texts, links, mentions, diagnostics, .. } = self;
        nodes.iter_mut().for_each(|node| node.span.shift(by));
        let mentioned = mentions.iter_mut().flat_map(|mention| [&mut mention.key, &mut mention.text]);
        texts.iter_mut().chain(mentioned).for_each(|text| text.shift(by));
        diagnostics.iter_mut().for_each(|diagnostic| shift_offset(&mut diagnostic.offset, by));
        for link in links {
            link.offset = link.offset.wrapping_add(by);
            if let Goal::Written { url, title } = &mut link.goal {
                url.shift(by);
                title.shift(by);
            }
        }
    }
}
