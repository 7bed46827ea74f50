//! Tables: their rows, and columns as wide as their text needs.

use std::mem;

use recto_parser::internal::Counted;
use recto_parser::{Align, Block, BlockKind, Table};
use recto_present::{Caption, Direction, Fit, Grid, LETTER, Row, Slot};

use super::paragraph::{Style, side};
use super::{Writer, twips};

/// The styles of the cells, each with the size of its type against that of the text.
const TYPE: [(&str, f32); 4] =
    [("Table Text", 0.92), ("Table Text Small", 0.78), ("Table Text Tiny", 0.62), ("Table Text Least", 0.52)];
/// How much wider than its text a table may be, for a wider face and for what an editor adds.
const SLACK: f32 = 1.3;
/// Word opens no file with a wider table.
const MAX_COLUMNS: usize = 63;

/// How one table is set.
struct Layout<'d> {
    /// In twips.
    widths: Vec<i32>,
    style: Style<'d>,
    /// That of its type, in points.
    size: f32,
}

impl Layout<'_> {
    fn width_of(&self, slot: &Slot) -> i32 {
        self.widths[slot.columns.clone()].iter().sum()
    }

    /// That of a cell's text, in points.
    fn room_of(&self, slot: &Slot) -> f32 {
        self.width_of(slot) as f32 / 20.0 - Fit::MARGINS[0]
    }
}

/// What a row is to its table.
#[derive(Clone, Copy)]
struct Role {
    repeats: bool,
    /// Whether the table's style makes it bold.
    is_head: bool,
    opens_body: bool,
    keeps_with_next: bool,
    may_be_tall: bool,
}

impl<'d> Writer<'_, 'd> {
    /// The columns, and the index in [`TYPE`] of the largest type that breaks no word.
    fn fit(&self, grid: &Grid) -> (Fit, usize) {
        let scale = if self.sheet.is_for_pandoc { 1.0 } else { TYPE[0].1 };
        let letter = LETTER * scale * self.text_size;
        let fit = Fit::of(grid, self.flow.room(), letter);
        let size = TYPE.iter().position(|(_, size)| size / TYPE[0].1 <= fit.type_size + 0.02);
        let size = size.filter(|_| !fit.is_squeezed).unwrap_or(TYPE.len() - 1);
        (fit, size)
    }

    /// Whether this is a table that would need tiny type unless its page is turned.
    pub(super) fn lies_sideways(&self, block: Block) -> bool {
        let BlockKind::Table(table) = block.kind() else { return false };
        (6..=MAX_COLUMNS).contains(&table.columns.len())
            && self.flow.is_at_top()
            && self.page.can_turn()
            && self.fit(&Grid::of(block)).1 > 1
    }

    pub(super) fn table(&mut self, block: Block<'d>, table: Table<'d>) {
        table.id.into_iter().for_each(|id| self.bookmark_ahead(id));
        let (grid, caption) = (Grid::of(block), Caption::of(self.document, block));
        // Word and LibreOffice put a table that runs from the right at opposite margins.
        let is_turned = self.direction == Direction::RightToLeft;
        let is_centred = caption.is_some() || self.document.theme().is_bookish() || is_turned;
        let mut number = caption.and_then(|caption| caption.number);
        for part in block.children().filter(|part| matches!(part.kind(), BlockKind::Caption)) {
            let caption = Caption { number: number.take(), words: part.inlines() };
            self.caption(Style::new("Table Caption").set_off(), Counted::Table, caption);
        }
        if grid.columns > MAX_COLUMNS {
            let message = format!("a table's rows are left as lines: Word's limit is {MAX_COLUMNS} columns");
            self.job.warn(block.range().start, message);
            return grid.rows().for_each(|row| self.row_as_line(row));
        }
        if grid.columns > 0 {
            self.make_way();
            let layout = self.open_table(&grid, is_centred);
            self.rows(&grid, &layout);
            self.markup("</w:tbl>\n");
            (self.flow.ends_with_paragraph, self.flow.next.gap) = (false, 1.2);
        }
    }

    /// Writes a paragraph for what only one can carry. Word also joins two tables that have none between them.
    pub(super) fn make_way(&mut self) {
        self.show_marker();
        if self.flow.next.gap > 0.0 || self.flow.next.starts_page == Some(true) {
            self.paragraph(Style::SPACER, |_| ());
        }
    }

    fn open_table(&mut self, grid: &Grid, is_centred: bool) -> Layout<'d> {
        let (fit, size) = self.fit(grid);
        let slack = (self.flow.room() / fit.widths.iter().sum::<f32>()).clamp(1.0, SLACK);
        let widths: Vec<i32> = fit.widths.iter().map(|&width| twips(width * slack).max(20)).collect();
        put!(self.out, "<w:tbl><w:tblPr><w:tblStyle w:val=\"{}\"/>", self.sheet.table_id());
        if self.direction == Direction::RightToLeft {
            self.markup("<w:bidiVisual/>");
        }
        put!(self.out, "<w:tblW w:w=\"{}\" w:type=\"dxa\"/>", widths.iter().sum::<i32>());
        let left = self.flow.setting.left;
        match self.flow.setting.align.or(is_centred.then_some(Align::Center)).filter(|_| left == 0) {
            Some(align) => put!(self.out, "<w:jc w:val=\"{}\"/>", side(align, self.direction)),
            None => put!(self.out, "<w:tblInd w:w=\"{left}\" w:type=\"dxa\"/>"),
        }
        self.markup("<w:tblLayout w:type=\"fixed\"/>");
        if fit.is_crowded {
            let margin = format!("w:w=\"{}\" w:type=\"dxa\"", twips(Fit::MARGINS[1] / 2.0 - 0.5));
            put!(self.out, "<w:tblCellMar><w:left {margin}/><w:right {margin}/></w:tblCellMar>");
        }
        let has_head = u8::from(grid.head_and_bodies().0.iter().any(|section| !section.rows.is_empty()));
        put!(
            self.out,
            "<w:tblLook w:val=\"04{}0\" w:firstRow=\"{has_head}\" w:noVBand=\"1\"/></w:tblPr><w:tblGrid>",
            has_head * 2
        );
        widths.iter().for_each(|width| put!(self.out, "<w:gridCol w:w=\"{width}\"/>"));
        self.markup("</w:tblGrid>\n");
        Layout { widths, style: Style::new(TYPE[size].0), size: TYPE[size].1 * self.text_size }
    }

    fn rows(&mut self, grid: &Grid<'d>, layout: &Layout<'d>) {
        let (head, page) = (grid.head_and_bodies().0, self.page.room[1]);
        let heights: Vec<f32> =
            grid.rows().map(|row| row.height(layout.size, |it| layout.room_of(it))).collect();
        // A short table stays on one page.
        let is_short = heights.iter().sum::<f32>() < page / 3.0;
        // Word does not break a head that repeats.
        let head_rows = head.iter().map(|section| section.rows.len()).sum();
        let head_fits = heights[..head_rows].iter().sum::<f32>() < page / 2.0;
        let mut above = 0;
        for (index, section) in grid.sections.iter().enumerate() {
            for (nth, row) in section.rows.iter().enumerate() {
                let repeats = above < head_rows && head_fits;
                let role = Role {
                    repeats,
                    is_head: above < head_rows && above == 0,
                    opens_body: nth == 0 && index > head.len(),
                    keeps_with_next: (is_short || repeats) && above + 1 < heights.len(),
                    may_be_tall: heights[above] > page / 2.0 || row.slots.iter().any(|it| it.is_covered),
                };
                self.tracking(row.block.range(), |this| this.row(row, role, layout));
                above += 1;
            }
        }
    }

    fn row(&mut self, row: &Row<'d>, role: Role, layout: &Layout<'d>) {
        // Word cuts off a row that may not break and is taller than the page.
        let whole = if role.may_be_tall { "" } else { "<w:cantSplit/>" };
        let (repeated, change) =
            (if role.repeats { "<w:tblHeader/>" } else { "" }, self.change_property(None));
        put!(self.out, "<w:tr><w:trPr>{whole}{repeated}{}</w:trPr>", change.unwrap_or_default());
        let mut written = 0;
        for slot in row.slots.iter().map(Some).chain([None]) {
            // Word knows a cell's column only by the cells before it.
            for width in &layout.widths[written..slot.map_or(layout.widths.len(), |it| it.columns.start)] {
                put!(self.out, "<w:tc><w:tcPr><w:tcW w:w=\"{width}\" w:type=\"dxa\"/></w:tcPr>");
                self.in_flow(self.flow.inner(self.flow.story, layout.style, 0.0), |_| ());
                self.markup("</w:tc>");
            }
            if let Some(slot) = slot {
                self.cell(slot, role, layout);
                written = slot.columns.end;
            }
        }
        self.markup("</w:tr>\n");
    }

    fn cell(&mut self, slot: &Slot<'d>, role: Role, layout: &Layout<'d>) {
        let Slot { block, cell, ref columns, is_covered, .. } = *slot;
        let width = layout.width_of(slot);
        put!(self.out, "<w:tc><w:tcPr><w:tcW w:w=\"{width}\" w:type=\"dxa\"/>");
        if columns.len() > 1 {
            put!(self.out, "<w:gridSpan w:val=\"{}\"/>", columns.len());
        }
        if cell.rows > 1 {
            self.markup(if is_covered { "<w:vMerge/>" } else { "<w:vMerge w:val=\"restart\"/>" });
        }
        if role.opens_body {
            self.markup("<w:tcBorders><w:top w:val=\"single\" w:sz=\"6\" w:space=\"0\" w:color=\"auto\"/></w:tcBorders>");
        }
        self.markup("</w:tcPr>");
        let mut flow = self.flow.inner(self.flow.story, layout.style, layout.room_of(slot));
        (flow.in_cell, flow.keeps_with_next, flow.setting.align) = (true, role.keeps_with_next, cell.align);
        (flow.in_head, flow.looks.is_strong) = (role.repeats || role.is_head, cell.header && !role.is_head);
        (flow.looks.is_inserted, flow.looks.is_deleted) =
            (self.flow.looks.is_inserted, self.flow.looks.is_deleted);
        flow.next.lead = mem::take(&mut self.flow.next.lead);
        self.in_flow(flow, |this| {
            if !is_covered {
                this.directed(Direction::of_block(block), |this| this.content(block));
            }
        });
        self.markup("</w:tc>");
    }

    fn row_as_line(&mut self, row: &Row<'d>) {
        self.paragraph(self.flow.setting.style, |this| {
            for (index, slot) in row.cells().enumerate() {
                this.verbatim(if index == 0 { "" } else { "\t" });
                this.inlines(slot.block.inlines());
            }
        });
        row.cells().for_each(|slot| self.blocks(slot.block.children()));
    }
}
