//! The order in which a reader meets the text of blocks, and so that of notes and citations.

use crate::document::store::{BlockNode, BlockTag, NONE, Span, Tree};

/// A walk that holds no borrow, so that the tree can grow meanwhile. It passes notes by.
pub(super) struct Walk {
    pub blocks: Span,
    /// Whether a table's caption is read before its rows, though it is written below them.
    pub captions_first: bool,
}

impl Walk {
    /// The next block that has inlines.
    pub fn next(&mut self, tree: &Tree) -> Option<BlockNode> {
        while self.blocks.start < self.blocks.end {
            let index = self.blocks.start;
            let block = tree.blocks[index as usize];
            self.blocks.start = if matches!(block.tag, BlockTag::Note(_)) { block.end } else { index + 1 };
            let is_moved = |caption: &BlockNode, at: u32| {
                self.captions_first && caption.tag == BlockTag::Caption && caption.parent + 1 != at
            };
            if matches!(block.tag, BlockTag::Table(_))
                && let last = tree.blocks[block.end as usize - 1]
                && last.parent == index
                && is_moved(&last, block.end - 1)
            {
                return Some(last);
            } else if block.run != NONE && !is_moved(&block, index) {
                return Some(block);
            }
        }
        None
    }
}
