//! The headings that are the title of their document.

use super::Document;
use crate::internal::Role;
use crate::{Block, BlockKind, Heading};

impl Document {
    /// The heading that opens the text, if all others stand under it.
    #[doc(hidden)]
    pub fn lone_title(&self) -> Option<Block<'_>> {
        let mut headings = self.headings();
        let (first, own) = headings.next().filter(|(first, _)| first.index == 0)?;
        headings.all(|(_, other)| other.level > own.level).then_some(first)
    }

    /// The opening heading, if it only repeats the `Title` and so moves into the title block.
    #[doc(hidden)]
    pub fn repeated_title(&self) -> Option<(Block<'_>, Heading<'_>)> {
        // Typography has changed the heading's quotes, dashes and dots, but not the metadata's.
        let is_ignored = |letter: char| letter.is_whitespace() || "'\"‘’‚“”„«»‹›-–—.…*_`".contains(letter);
        let letters = |text: &str| text.replace(is_ignored, "").to_lowercase();
        let title = self.metadata().entry("title");
        let title = title.filter(|title| title.role() != Role::Prose && !title.value.trim().is_empty())?;
        let block = self.blocks().next()?;
        let BlockKind::Heading(heading) = block.kind() else { return None };
        (letters(&block.inlines().label()) == letters(&title.value)).then_some((block, heading))
    }
}
