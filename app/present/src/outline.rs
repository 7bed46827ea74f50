//! The headings as a tree, for the sidebar, a book's navigation and tables of contents.

use std::ops::RangeInclusive;

use recto_parser::{Block, Document, Heading};

/// A heading that has words.
#[derive(Clone, Copy)]
pub struct Entry<'d> {
    /// The heading's block.
    pub block: Block<'d>,
    /// Its level as written, and its id.
    pub heading: Heading<'d>,
    /// The index of the entry that it stands under.
    pub parent: Option<usize>,
    /// How many entries it stands under. A level that is skipped leaves no gap.
    pub depth: usize,
}

impl Entry<'_> {
    /// Its words on one line, without note marks, comments and deleted text.
    pub fn label(&self) -> String {
        self.block.inlines().label()
    }
}

/// Every heading that has words, in order.
pub fn outline(document: &Document) -> Vec<Entry<'_>> {
    entries(document.headings(), &(1..=6))
}

/// What a `{{TOC}}` of these levels lists. A title block takes the repeated title out of it.
pub fn contents<'d>(
    document: &'d Document,
    levels: &RangeInclusive<u8>,
    has_title_block: bool,
) -> Vec<Entry<'d>> {
    let taken = has_title_block && document.repeated_title().is_some();
    entries(document.headings().skip(taken.into()), levels)
}

fn entries<'d>(
    headings: impl Iterator<Item = (Block<'d>, Heading<'d>)>,
    levels: &RangeInclusive<u8>,
) -> Vec<Entry<'d>> {
    let is_shown = |letter: char| !letter.is_whitespace() && !letter.is_control();
    let has_words = |block: &Block| block.inlines().finished_words().any(|words| words.contains(is_shown));
    // `above` has the index of each entry that a later one can still stand under.
    let (mut entries, mut above) = (Vec::<Entry>::new(), Vec::<usize>::new());
    for (block, heading) in headings.filter(|(block, _)| has_words(block)) {
        // A heading that is not listed still ends the sections before it.
        above.retain(|&index| entries[index].heading.level < heading.level);
        if !levels.contains(&heading.level) {
            continue;
        }
        entries.push(Entry { block, heading, parent: above.last().copied(), depth: above.len() });
        above.push(entries.len() - 1);
    }
    entries
}

/// Each of the outermost entries, with all that stand under it.
pub fn nested<'e, 'd>(
    mut entries: &'e [Entry<'d>],
) -> impl Iterator<Item = (&'e Entry<'d>, &'e [Entry<'d>])> {
    std::iter::from_fn(move || {
        let (first, rest) = entries.split_first()?;
        let below;
        (below, entries) = rest.split_at(rest.iter().take_while(|entry| entry.depth > first.depth).count());
        Some((first, below))
    })
}

/// The level of a heading that was written at `level`, after the metadata's
/// [shift](recto_parser::Metadata::heading_shift).
pub fn heading_level(level: u8, shift: i8) -> u8 {
    level.saturating_add_signed(shift).clamp(1, 6)
}
