//! Where each cell of a table lies.

use std::ops::Range;

use recto_parser::{Block, BlockKind, Cell};

/// A table with every cell in its place.
pub struct Grid<'d> {
    /// How many columns there are.
    pub columns: usize,
    /// The head and the bodies.
    pub sections: Vec<Section<'d>>,
}

/// Rows that belong together. No cell reaches out of its section.
pub struct Section<'d> {
    /// Whether it heads the rows below it.
    pub header: bool,
    /// From the top.
    pub rows: Vec<Row<'d>>,
}

/// One row.
pub struct Row<'d> {
    /// The row's own block.
    pub block: Block<'d>,
    /// From the first column on.
    pub slots: Vec<Slot<'d>>,
}

/// A cell, or the room that a cell of an earlier row covers.
#[derive(Clone)]
pub struct Slot<'d> {
    /// The cell's block.
    pub block: Block<'d>,
    /// Its alignment, and whether it is a header.
    pub cell: Cell,
    /// The columns that it covers.
    pub columns: Range<usize>,
    /// The rows that it covers, counted among those that were placed together.
    pub rows: Range<usize>,
    /// Whether the cell starts in an earlier row.
    pub is_covered: bool,
}

impl<'d> Grid<'d> {
    /// Places all of a table's rows.
    pub fn of(table: Block<'d>) -> Self {
        let section = |block: Block<'d>| match block.kind() {
            BlockKind::Section { header, .. } => Some(Section { header, rows: Row::place(block.children()) }),
            _ => None,
        };
        let mut grid = Self { columns: 0, sections: table.children().filter_map(section).collect() };
        grid.columns = grid.rows().filter_map(|row| Some(row.slots.last()?.columns.end)).max().unwrap_or(0);
        grid
    }

    /// Every row, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &Row<'d>> {
        self.sections.iter().flat_map(|section| &section.rows)
    }

    /// The sections that are repeated at the top of each page, and the rest.
    pub fn head_and_bodies(&self) -> (&[Section<'d>], &[Section<'d>]) {
        self.sections.split_at(self.sections.iter().take_while(|section| section.header).count())
    }
}

impl<'d> Row<'d> {
    /// Puts each cell in the first columns that no cell from a row above reaches into. A cell ends where
    /// it meets such a one. No cell may reach into `rows` from outside them.
    pub fn place(rows: impl IntoIterator<Item = Block<'d>>) -> Vec<Self> {
        let mut placed: Vec<Self> = Vec::new();
        for (row, block) in rows.into_iter().enumerate() {
            let reaching =
                placed.last().into_iter().flat_map(|above| &above.slots).filter(|slot| slot.rows.end > row);
            let mut reaching = reaching.map(|slot| Slot { is_covered: true, ..slot.clone() }).peekable();
            let (mut cells, mut slots) = (block.children(), Vec::<Slot>::new());
            loop {
                let start = slots.last().map_or(0, |slot| slot.columns.end);
                if let Some(covered) = reaching.next_if(|slot| slot.columns.start <= start) {
                    slots.push(covered);
                    continue;
                }
                let Some((block, BlockKind::Cell(cell))) = cells.next().map(|block| (block, block.kind()))
                else {
                    slots.extend(reaching);
                    break;
                };
                let limit = reaching.peek().map_or(usize::MAX, |slot| slot.columns.start);
                let columns = start..limit.min(start + usize::from(cell.columns));
                slots.push(Slot {
                    block,
                    cell,
                    columns,
                    rows: row..row + usize::from(cell.rows),
                    is_covered: false,
                });
            }

            placed.push(Self { block, slots });
        }
        placed
    }

    /// Whether it has so much source that it might not fit a page, and must be free to break between two.
    pub fn is_long(&self) -> bool {
        self.block.range().len() > 1200
    }

    /// The cells that start in this row.
    pub fn cells(&self) -> impl Iterator<Item = &Slot<'d>> {
        self.slots.iter().filter(|slot| !slot.is_covered)
    }
}
