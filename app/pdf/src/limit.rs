//! Refuses a document whose pages would not fit in 4 GB of memory.

use recto_parser::{Block, BlockKind, Document, InlineKind};

use crate::Fault;

const MAX_TEXT: usize = 8 << 20;
/// In kilobytes. It leaves a margin for what [`cost`] overlooks.
const MAX_COST: usize = 3_600_000;
/// What a thousand bytes of prose take, in kilobytes.
const PROSE: usize = 230;

/// The kilobytes that a block takes beyond its words. Each figure is the peak memory of a document with 10,000 of
/// that kind, divided among them.
fn cost(block: Block) -> usize {
    let own = match block.kind() {
        BlockKind::Cell(_) | BlockKind::Item { .. } | BlockKind::Term | BlockKind::Definition => 22,
        BlockKind::Heading(_) | BlockKind::Table(_) | BlockKind::Quote | BlockKind::Alert(_) => 28,
        BlockKind::Code(code) => 10 * code.text().lines().count(),
        // The figure for prose has its paragraphs in it, but not many short ones.
        _ => 10usize.saturating_sub(block.range().len() / 20),
    };
    let of_inlines = block.inlines().deep().map(|inline| match inline.kind() {
        InlineKind::Text(_) | InlineKind::Escaped(_) => 0,
        InlineKind::Footnote(_) => 80,
        InlineKind::Math(_) | InlineKind::Citation(_) | InlineKind::Glossary(_) => 55,
        InlineKind::Link(_) => 16,
        _ => 8,
    });
    own + of_inlines.sum::<usize>()
}

/// Says whether there is memory to spare for work on a second core, which takes a third more.
pub(crate) fn check(document: &Document) -> Result<bool, Fault> {
    let refusal = |cause: &str| Err(Fault { offset: None, message: format!("{cause}; export it in parts") });
    let length = document.source().text().len();
    if length > MAX_TEXT {
        return refusal(&format!("the text is past the limit of {} MiB for pages", MAX_TEXT >> 20));
    }
    match length / 1000 * PROSE + document.all_blocks_with_notes().map(cost).sum::<usize>() {
        all @ ..=MAX_COST => Ok(all <= MAX_COST * 2 / 3),
        _ => refusal("so many cells, notes and formulas are past the limit of 4 GB of memory for pages"),
    }
}
