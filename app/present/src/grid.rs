//! Where each cell of a table lies.

use std::ops::Range;

use recto_parser::{Block, BlockKind, Cell, InlineKind};

/// The width of a letter in ems. It errs on the wide side, as a head is bold.
pub const LETTER: f32 = 0.58;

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

    /// At most how tall it is, in the unit of `size`, which is that of its type. `room` gives the width of a cell's
    /// text. A picture could be of any height.
    pub fn height(&self, size: f32, room: impl Fn(&Slot) -> f32) -> f32 {
        let height = |slot: &Slot| {
            let blocks = || [slot.block].into_iter().chain(slot.block.descendants());
            let lines = blocks().flat_map(|block| block.inlines().deep()).map(|inline| match inline.kind() {
                InlineKind::Image(_) => f32::INFINITY,
                InlineKind::Break => 1.0,
                InlineKind::Math(_) => 2.0,
                _ => 0.0,
            });
            let wrapped = slot.block.range().len() as f32 * size * LETTER / room(slot).max(size);
            (wrapped + lines.sum::<f32>() + 2.0 * blocks().count() as f32 - 1.0) * 1.5 * size
        };
        self.cells().map(height).fold(0.0, f32::max)
    }

    /// The cells that start in this row.
    pub fn cells(&self) -> impl Iterator<Item = &Slot<'d>> {
        self.slots.iter().filter(|slot| !slot.is_covered)
    }
}
