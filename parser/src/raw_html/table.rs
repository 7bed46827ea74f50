//! Makes an HTML table as regular as a Markdown one.

use crate::document::store::{BlockNode, BlockTag, NONE, Span, Tree};
use crate::error::{Exceeded, MAX_PADDING};
use crate::{Column, Limit};

fn children(tree: &Tree, parent: u32) -> Vec<u32> {
    let end = tree.blocks[parent as usize].end;
    let next = |&child: &u32| Some(tree.blocks[child as usize].end).filter(|&next| next < end);
    std::iter::successors(Some(parent + 1).filter(|&first| first < end), next).collect()
}

/// A cell that holds one paragraph holds its inlines directly.
pub(super) fn finish_cell(tree: &mut Tree, cell: u32) {
    if let [cell, BlockNode { tag: BlockTag::Paragraph, run, .. }] = &mut tree.blocks[cell as usize..] {
        (cell.run, cell.end) = (*run, cell.end - 1);
        tree.blocks.pop();
    }
}

/// Whether `row` opens its table, outside any `thead`, and has only header cells.
pub(super) fn is_lone_header_row(tree: &Tree, row: u32) -> bool {
    let section = tree.blocks[row as usize - 1];
    let is_header =
        |&cell: &u32| matches!(tree.blocks[cell as usize].tag, BlockTag::Cell { header: true, .. });
    section.tag == BlockTag::Section { header: false }
        && section.parent + 2 == row
        && children(tree, row).iter().all(is_header)
}

/// Counts the columns of the table that has just closed, keeps row spans inside their section, and
/// pads short rows.
pub(super) fn finish(tree: &mut Tree, table: u32, padding: &mut usize) -> Result<(), Exceeded> {
    let too_much = Exceeded(Limit::Padding, tree.blocks[table as usize].span.start as usize);
    let mut widths = Vec::new();
    for section in children(tree, table) {
        let rows = children(tree, section);
        // The columns of each row that cells from rows above it cover.
        let mut covered = vec![0; rows.len()];
        for (index, &row) in rows.iter().enumerate() {
            for cell in children(tree, row) {
                if let BlockTag::Cell { columns, rows: depth, .. } = &mut tree.blocks[cell as usize].tag {
                    *depth = usize::from(*depth).min(rows.len() - index) as u16;
                    covered[index..][..usize::from(*depth)]
                        .iter_mut()
                        .for_each(|width| *width += usize::from(*columns));
                    *padding += usize::from(*columns) * usize::from(*depth) - 1;
                }
                if *padding > MAX_PADDING {
                    return Err(too_much);
                }
            }
            widths.push((row, covered[index]));
        }
    }
    let width = widths.iter().map(|&(_, width)| width).max().unwrap_or(0).max(1);
    if let BlockTag::Table(index) = tree.blocks[table as usize].tag {
        tree.tables[index as usize].columns = vec![Column::default(); width];
    }
    let missing: Vec<(u32, usize)> =
        widths.into_iter().map(|(row, own)| (row, width - own)).filter(|row| row.1 > 0).collect();
    *padding += missing.iter().map(|&(_, count)| count).sum::<usize>();
    if *padding > MAX_PADDING {
        return Err(too_much);
    }
    if !missing.is_empty() {
        pad(tree, table, &missing);
    }
    Ok(())
}

/// Appends the table again, with empty cells at the end of each row in `missing`.
fn pad(tree: &mut Tree, table: u32, missing: &[(u32, usize)]) {
    let old = tree.blocks.split_off(table as usize);
    let mut missing = missing.iter().peekable();
    // Each open block's old index and new index.
    let mut open: Vec<(u32, u32)> = Vec::new();
    for (index, block) in (table..).zip(&old) {
        let parent = open.last().map_or(block.parent, |&(_, new)| new);
        open.push((index, tree.add_copy(*block, parent)));
        while let Some((was, new)) = open.pop_if(|(was, _)| old[(*was - table) as usize].end == index + 1) {
            let end = tree.blocks[new as usize].span.end;
            for _ in 0..missing.next_if(|(row, _)| *row == was).map_or(0, |&(_, count)| count) {
                let cell = BlockTag::Cell { align: None, header: false, columns: 1, rows: 1 };
                tree.add(cell, Span { start: end, end }, new, NONE);
            }
            tree.close(new, end);
        }
    }
}
