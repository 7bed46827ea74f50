//! Decides where one chapter ends and the next begins.

use recto_parser::{Block, BlockKind};

fn level(block: &Block) -> Option<u8> {
    match block.kind() {
        // Novelists mark a change of scene with a lone `#`.
        BlockKind::Heading(heading) if !block.inlines().is_blank() => Some(heading.level),
        _ => None,
    }
}

/// Splits at the highest level that gives two chapters, so a lone heading above them all is a title.
/// There is always at least one chapter.
pub(super) fn split<'b, 'd>(blocks: &'b [Block<'d>]) -> Vec<&'b [Block<'d>]> {
    let mut levels: Vec<u8> = blocks.iter().filter_map(level).collect();
    levels.sort_unstable();
    let deepest = levels.get(1).copied().unwrap_or(1);
    let is_anchor =
        |block: &&Block| matches!(block.kind(), BlockKind::Paragraph) && block.inlines().is_blank();
    let (mut chapters, mut start) = (Vec::new(), 0);
    for (index, block) in blocks.iter().enumerate() {
        if level(block).is_some_and(|level| level <= deepest) {
            // Anchors directly above a heading are other names for it.
            let end = index - blocks[start..index].iter().rev().take_while(is_anchor).count();
            if end > start {
                chapters.push(&blocks[start..end]);
                start = end;
            }
        }
    }
    chapters.push(&blocks[start..]);
    chapters
}

/// The words of a chapter's first heading.
pub(super) fn title(chapter: &[Block]) -> Option<String> {
    Some(chapter.iter().find(|block| level(block).is_some())?.inlines().label())
        .filter(|label| !label.is_empty())
}
