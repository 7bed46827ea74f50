//! The parts of a document that are slow to draw, for the readers that prepare them ahead.

use recto_parser::{Block, BlockKind, Document, InlineKind, Math, Verbatim};

/// Every block of code, diagrams among them.
pub fn code_blocks(document: &Document) -> impl Iterator<Item = Verbatim<'_>> {
    let code = |block| if let BlockKind::Code(code) = Block::kind(block) { Some(code) } else { None };
    document.all_blocks_with_notes().filter_map(code)
}

/// Every formula in a block that shows something.
pub fn formulas(document: &Document) -> impl Iterator<Item = Math<'_>> {
    let inlines = document.all_blocks_with_notes().flat_map(|block| block.inlines().deep());
    inlines.filter_map(|inline| match inline.kind() {
        InlineKind::Math(math) if !math.defines => Some(math),
        _ => None,
    })
}
