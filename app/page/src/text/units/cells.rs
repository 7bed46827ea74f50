//! Puts all that a table cell holds, even lists and tables, into one prose.

use recto_parser::internal::classes::RAW_TEX;
use recto_parser::{Block, BlockKind};
use recto_present::{Callout, Direction};

use super::direction;
use crate::content::Content;
use crate::text::{Prose, Style, Tone};

/// A table cell. The blocks of an HTML cell each start a line.
pub(crate) fn cell(content: &Content, block: Block<'_>, around: Style) -> Prose {
    // One that holds only a number runs as its table does.
    let table = std::iter::successors(Some(block), |inner| inner.parent()).nth(3);
    let direction = Direction::of_block(block).unwrap_or_else(|| direction(content, table.unwrap_or(block)));
    let mut prose = Prose { leading: 1.5, direction: Some(direction), ..Prose::new(around.scaled(0.92)) };
    if let BlockKind::Cell(cell) = block.kind() {
        prose.base = if cell.header { prose.base.bold() } else { prose.base };
        prose.align = cell.align;
    }
    let style = prose.base;
    prose.push_inlines(content, block.inlines(), style, None);
    push_blocks(&mut prose, content, block, style, 0);
    // One prose has one alignment, so a block can only decide it for the whole cell.
    let inner = block.children().next().and_then(|first| match first.kind() {
        BlockKind::Division { align, .. } => align,
        BlockKind::Heading(heading) => heading.align,
        _ => None,
    });
    Prose { align: inner.or(prose.align), ..prose }
}

/// Adds what a container in a cell holds, within `lists` lists. Recurses no deeper than the parser's
/// limit on nesting.
fn push_blocks(prose: &mut Prose, content: &Content, container: Block<'_>, style: Style, lists: usize) {
    for (nth, block) in (0..).zip(container.children()) {
        let kind = block.kind();
        // The first block of a container goes on after its marker, and a row's cells share a line.
        match kind {
            BlockKind::Cell(_) if nth > 0 => prose.push(" · ", style.toned(Tone::Muted), None),
            _ if nth > 0 || matches!(kind, BlockKind::List { .. }) => prose.start_line(),
            _ => {}
        }
        let style = match kind {
            BlockKind::Heading(heading) if heading.level <= 3 => style.bold().scaled(1.15),
            BlockKind::Heading(_) | BlockKind::Term | BlockKind::Summary => style.bold(),
            BlockKind::Cell(cell) if cell.header => style.bold(),
            BlockKind::Quote | BlockKind::Caption => style.toned(Tone::Muted),
            _ => style,
        };
        match kind {
            BlockKind::Item { task, .. } => {
                let marker = match (task, container.kind()) {
                    (Some(done), _) => if done { "[x]" } else { "[ ]" }.to_owned(),
                    (_, BlockKind::List { start: Some(start), .. }) => {
                        container.numbering().marker(start.saturating_add(nth))
                    }
                    _ => "•".to_owned(),
                };
                let indent = "\u{a0}".repeat(4 * lists);
                prose.push(&format!("{indent}{marker}\u{a0}"), style.toned(Tone::Muted), None);
            }
            BlockKind::Raw(raw) if raw.info() == RAW_TEX => {
                prose.push(raw.text().trim_end(), style.as_source(), None)
            }
            BlockKind::Raw(raw) if !matches!(raw.info(), "*" | "html") => {}
            BlockKind::Code(code) | BlockKind::Raw(code) | BlockKind::Html(code) => {
                prose.push(code.text().trim_end(), style.mono(), None)
            }
            BlockKind::Alert(_) => {
                if let Some(callout) = Callout::of(content.document(), block) {
                    prose.push_line(content, callout.title, style.bold(), None);
                    prose.start_line();
                }
            }
            BlockKind::Figure => {
                prose.push_inlines(content, block.inlines(), style, None);
                if let Some(words) = block.caption() {
                    prose.start_line();
                    prose.push_inlines(content, words, style.toned(Tone::Muted), None);
                }
            }
            _ => prose.push_inlines(content, block.inlines(), style, None),
        }
        push_blocks(
            prose,
            content,
            block,
            style,
            lists + usize::from(matches!(kind, BlockKind::Item { .. })),
        );
    }
}
