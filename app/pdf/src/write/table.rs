//! Tables and their captions.

use recto_parser::{Block, BlockKind, Table};
use recto_present::{Caption, Direction, Grid, Row, Slot};

use super::blocks::{alignment, is_long};
use super::measures::{Measures, is_too_wide};
use super::notes::first_marks;
use super::{Place, Writer};
use crate::markup::Value::{Code, Count, Ems, List, Number, Points, Switch};

fn has_body(grid: &Grid) -> bool {
    grid.head_and_bodies().1.iter().flat_map(|section| &section.rows).any(|row| row.cells().next().is_some())
}

impl<'d> Writer<'d> {
    /// Whether this is a table that cannot be read unless its page is turned.
    pub(super) fn lies_sideways(&self, block: Block) -> bool {
        let [width, height] = self.theme.page.paper;
        matches!(block.kind(), BlockKind::Table(_))
            && self.place.boxes == 0
            && width < height
            && is_too_wide(&Grid::of(block), self.place.room)
    }

    pub(super) fn table(&mut self, block: Block<'d>, table: Table<'d>) {
        let (grid, is_crowded) = (&Grid::of(block), self.is_crowded());
        let measures = &Measures::of(grid, self.place);
        let captions: Vec<_> =
            block.children().filter(|part| matches!(part.kind(), BlockKind::Caption)).collect();
        let has_notes = |caption: &Block| first_marks(caption.inlines()).next().is_some();
        // Notes must come in the order of their numbers.
        let is_below = !self.document.numbers_captions_first()
            && block.children().next().is_some_and(|first| !matches!(first.kind(), BlockKind::Caption))
            && captions.iter().any(has_notes);
        let defers = !is_below && !is_crowded && has_body(grid);
        let write_captions = |this: &mut Self| {
            let place = Place { defers_notes: this.place.defers_notes || defers, ..this.place };
            this.within(place, |this| this.table_captions(block, &captions, is_below));
        };
        let write = |this: &mut Self| {
            table.id.into_iter().for_each(|id| this.anchor(id));
            (!is_below).then(|| write_captions(this));
            if is_crowded {
                for slot in grid.rows().flat_map(Row::cells) {
                    this.inner(slot.block);
                    this.end_paragraph();
                }
            } else if grid.columns > 0 {
                this.grid(grid, measures, !captions.is_empty());
            }
            is_below.then(|| write_captions(this));
        };
        let is_short = grid.rows().map(|row| measures.height_of(row)).sum::<f32>()
            < self.theme.page.room()[1] / 4.0
            && captions.iter().map(|caption| caption.range().len()).sum::<usize>() < 600;
        if is_short { self.in_box("whole", &[], 0.0, write) } else { self.within(self.boxed(0.0), write) }
    }

    fn table_captions(&mut self, table: Block<'d>, captions: &[Block<'d>], is_below: bool) {
        let name = if is_below { "caption-below" } else { "table-caption" };
        let mut number = Caption::of(self.document, table).and_then(|caption| caption.number);
        for caption in captions {
            self.wrap(name, &[Switch(is_long(caption.inlines()))], |this| {
                caption.attributes().id().into_iter().for_each(|id| this.anchor(id));
                this.caption(number.take(), caption.inlines())
            });
        }
    }

    fn grid(&mut self, grid: &Grid<'d>, measures: &Measures, has_caption: bool) {
        let column = |&width: &f32| if measures.is_loose { Code("auto") } else { Points(width) };
        let columns: Vec<_> = measures.widths.iter().map(column).collect();
        let (page, (head, _)) = (self.theme.page.room()[1], grid.head_and_bodies());
        let head: Vec<_> = head.iter().flat_map(|section| &section.rows).collect();
        let repeats =
            has_body(grid) && head.iter().map(|row| measures.height_of(row)).sum::<f32>() < page / 3.0;
        let mut count = 0;
        let ends = grid.sections.iter().map(|section| {
            count += section.rows.len();
            Count(count)
        });
        let (ends, heads) =
            (ends.collect::<Vec<_>>(), Count(head.iter().map(|row| row.cells().count()).sum()));
        let scale = Number(measures.size / self.place.size);
        self.out.call(
            "rows",
            &[
                List(&columns),
                Ems(measures.gap),
                scale,
                heads,
                List(&ends),
                Switch(has_caption),
                Switch(repeats),
            ],
        );
        for (y, row) in grid.rows().enumerate() {
            let (may_break, defers_notes) =
                (measures.height_of(row) > page / 3.0, self.place.defers_notes || repeats && y < head.len());
            for slot in row.cells() {
                let place = Place {
                    room: measures.room_of(slot),
                    size: measures.size,
                    in_cell: true,
                    defers_notes,
                    ..self.place
                };
                self.content(|this| this.within(place, |this| this.cell(slot, y, may_break)));
            }
        }
    }

    fn cell(&mut self, Slot { block, cell, columns, rows, .. }: &Slot<'d>, y: usize, may_break: bool) {
        let at = [columns.start, y, columns.len(), rows.len()].map(Count);
        let arguments =
            [List(&at), alignment(cell.align), Switch(cell.header), Switch(may_break || rows.len() > 3)];
        self.wrap("cell", &arguments, |this| {
            if !this.place.defers_notes && !this.place.in_note {
                this.waiting_notes(None);
            }
            (this.out.offset, this.follows_space) = (block.range().start, true);
            this.directed(Direction::of_block(*block), |this| this.inner(*block))
        });
    }
}
