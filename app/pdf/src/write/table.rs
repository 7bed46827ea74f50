//! Tables, with columns as wide as their text needs and type as small as the paper does.

use recto_parser::{Block, BlockKind, Table};
use recto_present::{Caption, Direction, Grid, Needs, Row, Slot};

use super::blocks::alignment;
use super::{Place, Writer};
use crate::markup::Value::{Code, Count, Ems, List, Number, Points, Switch};

/// The size of a table's type against that of the text.
const SIZE: f32 = 0.92;
/// The width of a letter in ems. It errs on the wide side, as a head is bold.
const LETTER: f32 = 0.58;
/// Between two columns, in ems: usually, and where the words do not fit side by side.
const GAPS: [f32; 2] = [1.3, 0.6];

/// The smallest type that can still be read, in points.
const SMALLEST: f32 = 5.5;

/// The size of type at which no word need be broken in this room.
fn largest_type(grid: &Grid, gap: f32, room: f32) -> f32 {
    room / (LETTER * Needs::in_letters(grid, gap / LETTER).least.iter().sum::<f32>())
}

/// How one table is set.
struct Measures {
    /// With the gaps, in points.
    widths: Vec<f32>,
    gap: f32,
    size: f32,
    /// Whether no line need wrap, so that each column can be exactly as wide as its text.
    is_loose: bool,
}

impl Measures {
    fn of(grid: &Grid, place: Place) -> Self {
        let letters = place.room / (place.size * SIZE * LETTER);
        let gap = GAPS[usize::from(largest_type(grid, GAPS[0], place.room) < place.size * SIZE)];
        let needs = Needs::in_letters(grid, gap / LETTER);
        let size = largest_type(grid, gap, place.room).max(SMALLEST).min(place.size * SIZE);
        let widths =
            needs.fit(place.room / (size * LETTER)).into_iter().map(|it| it * size * LETTER).collect();
        let is_plain = |slot: &Slot| slot.block.children().next().is_none();
        let is_loose =
            needs.most.iter().sum::<f32>() <= letters && grid.rows().flat_map(Row::cells).all(is_plain);
        Self { widths, gap, size, is_loose }
    }

    fn room_of(&self, slot: &Slot) -> f32 {
        (self.widths[slot.columns.clone()].iter().sum::<f32>() - self.gap * self.size).max(self.size)
    }

    /// At most, in points. A cell with a picture or with blocks could be of any height.
    fn height_of(&self, row: &Row) -> f32 {
        let height = |slot: &Slot| {
            let lines = 1.0 + slot.block.range().len() as f32 * self.size * LETTER / self.room_of(slot);
            let breaks =
                slot.block.inlines().plain_text().matches('\n').count() + slot.block.descendants().count();
            (lines + 2.0 * breaks as f32) * 1.5 * self.size
        };
        row.cells().map(height).fold(0.0, f32::max)
    }
}

impl<'d> Writer<'d> {
    /// Whether this is a table that cannot be read unless its page is turned.
    pub(super) fn lies_sideways(&self, block: Block) -> bool {
        let [width, height] = self.theme.page.paper;
        matches!(block.kind(), BlockKind::Table(_))
            && self.place.boxes == 0
            && width < height
            && largest_type(&Grid::of(block), GAPS[1], self.place.room) < SMALLEST
    }

    pub(super) fn table(&mut self, block: Block<'d>, table: Table<'d>) {
        let grid = &Grid::of(block);
        let (caption, is_crowded) = (Caption::of(self.document, block), self.is_crowded());
        self.within(self.boxed(0.0), |this| {
            table.id.into_iter().for_each(|id| this.anchor(id));
            let captions = block.children().filter(|part| matches!(part.kind(), BlockKind::Caption));
            for (nth, part) in captions.enumerate() {
                let number = caption.as_ref().and_then(|it| it.number).filter(|_| nth == 0);
                this.wrap("table-caption", &[], |this| {
                    part.attributes().id().into_iter().for_each(|id| this.anchor(id));
                    this.captioned(number, part.inlines())
                });
            }
            if is_crowded {
                for slot in grid.rows().flat_map(Row::cells) {
                    this.inner(slot.block);
                    this.end_paragraph();
                }
            } else if grid.columns > 0 {
                this.grid(grid, caption.is_some());
            }
        });
    }

    fn grid(&mut self, grid: &Grid<'d>, has_caption: bool) {
        let measures = Measures::of(grid, self.place);
        let column = |&width: &f32| if measures.is_loose { Code("auto") } else { Points(width) };
        let columns: Vec<_> = measures.widths.iter().map(column).collect();
        let (page, (head, _)) = (self.theme.page.room()[1], grid.head_and_bodies());
        let head: Vec<_> = head.iter().flat_map(|section| &section.rows).collect();
        let repeats = head.iter().map(|row| measures.height_of(row)).sum::<f32>() < page / 3.0;
        let is_short = grid.rows().map(|row| measures.height_of(row)).sum::<f32>() < page / 4.0;
        let mut count = 0;
        let ends = grid.sections.iter().map(|section| (count += section.rows.len(), Count(count)).1);
        let ends: Vec<_> = ends.collect();
        self.out.call(
            "rows",
            &[
                List(&columns),
                Ems(measures.gap),
                Number(measures.size / self.place.size),
                Count(head.iter().map(|row| row.cells().count()).sum()),
                List(&ends),
                List(&[has_caption, repeats, is_short].map(Switch)),
            ],
        );
        for (y, row) in grid.rows().enumerate() {
            let may_break = measures.height_of(row) > page / 3.0;
            for slot @ Slot { block, cell, columns, rows, .. } in row.cells() {
                let place =
                    Place { room: measures.room_of(slot), size: measures.size, in_cell: true, ..self.place };
                let at = [columns.start, y, columns.len(), rows.len()].map(Count);
                let arguments = [
                    List(&at),
                    alignment(cell.align),
                    Switch(cell.header),
                    Switch(may_break || rows.len() > 3),
                ];
                self.out.offset = block.range().start;
                self.follows_space = true;
                self.content(|this| {
                    this.within(place, |this| {
                        this.wrap("cell", &arguments, |this| {
                            this.directed(Direction::of_block(*block), |this| this.inner(*block))
                        })
                    })
                });
            }
        }
    }
}
