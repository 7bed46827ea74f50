//! What the writers ask of a table, whatever they make of it.

use recto_parser::{Block, BlockKind};

pub(crate) fn caption(table: Block<'_>) -> Option<Block<'_>> {
    table.children().find(|child| matches!(child.kind(), BlockKind::Caption))
}

/// The width of `text` in letters. One of East Asia counts twice.
pub(crate) fn letters(text: &str) -> usize {
    text.chars().map(|letter| if letter < '\u{2e80}' { 1 } else { 2 }).sum()
}
