//! Tables: their rows, and columns as wide as their text needs.

use recto_parser::{Align, Block, Table};
use recto_present::{Caption, Direction, Fit, Grid, LETTER, Row, Section, Slot};

use super::Writer;
use super::paragraph::{FRONT_MATTER_GAP, Flow, Style};

/// In points. It errs on the wide side, since a head is bold and the reader may have to substitute
/// another font.
const LETTER_WIDTH: f32 = 7.0;

impl<'d> Writer<'_, 'd> {
    pub(super) fn table(&mut self, block: Block<'d>, table: Table<'d>) {
        if let Some(id) = table.id {
            self.bookmark_ahead(id);
        }
        let caption = Caption::of(self.document, block);
        let (grid, has_caption) = (Grid::of(block), caption.is_some());
        if let Some(caption) = caption {
            self.caption("Table", caption);
        }
        if self.flow.in_note {
            return grid.rows().for_each(|row| self.row_as_line(row));
        }
        if grid.columns == 0 {
            return;
        }
        self.suspend_lists();
        let letter = LETTER_WIDTH * super::theme::scale(self.document.theme());
        let Fit { widths, is_crowded, type_size, .. } = Fit::of(&grid, self.flow.width(), letter);
        let outer_size = std::mem::replace(&mut self.flow.type_size, is_crowded.then_some(type_size));
        self.open_table(&widths, has_caption);
        let (head, bodies) = grid.head_and_bodies();
        if head.iter().any(|section| !section.rows.is_empty()) {
            self.markup("<table:table-header-rows>");
            self.sections(head, &widths);
            self.markup("</table:table-header-rows>");
        }
        self.sections(bodies, &widths);
        self.markup("</table:table>\n");
        self.flow.type_size = outer_size;
    }

    fn sections(&mut self, sections: &[Section<'d>], widths: &[f32]) {
        for (index, section) in sections.iter().enumerate() {
            for (nth, row) in section.rows.iter().enumerate() {
                let crowded = if self.flow.type_size.is_some() { "Crowded" } else { "" };
                let cell_style = match section.header {
                    true => "HeadCell",
                    false if nth == 0 && index > 0 => "FirstOfBodyCell",
                    false => "BodyCell",
                };
                self.row(row, &[crowded, cell_style].concat(), widths);
            }
        }
    }

    fn open_table(&mut self, widths: &[f32], has_caption: bool) {
        let width: f32 = widths.iter().sum();
        let align = self.flow.setting.align.unwrap_or(if has_caption { Align::Center } else { Align::Left });
        let spare = (self.flow.width() - width).max(0.0);
        let left = f32::from(self.flow.indent())
            + match align {
                Align::Center => spare / 2.0,
                Align::Right => spare,
                _ => 0.0,
            };
        let top = if std::mem::take(&mut self.flow.follows_front_matter) { FRONT_MATTER_GAP } else { 4 };
        let properties = format!(
            "<style:table-properties style:width=\"{width:.1}pt\" table:align=\"left\" fo:margin-left=\"{left:.1}pt\" \
             fo:margin-top=\"{top}pt\" fo:margin-bottom=\"12pt\" table:border-model=\"collapsing\"{}/>",
            self.page_break()
        );
        self.counts.tables += 1;
        let (number, style) = (self.counts.tables, self.automatic.style("table", None, properties));
        put!(self.out, "<table:table table:name=\"Table{number}\" table:style-name=\"{style}\">");
        for width in widths {
            let properties =
                format!("<style:table-column-properties style:column-width=\"{:.1}pt\"/>", width.max(0.1));
            let style = self.automatic.style("table-column", None, properties);
            put!(self.out, "<table:table-column table:style-name=\"{style}\"/>");
        }
    }

    fn row(&mut self, row: &Row<'d>, cell_style: &str, widths: &[f32]) {
        const COVERED: &str = "<table:covered-table-cell/>";
        let room = |slot: &Slot| widths[slot.columns.clone()].iter().sum::<f32>() - Fit::MARGINS[0];
        let (theme, size) = (self.document.theme(), LETTER_WIDTH / LETTER);
        // A reader cuts off a row that may not break and is taller than the page.
        self.markup(if row.height(size * super::theme::scale(theme), room) > theme.page.room()[1] / 2.0 {
            "<table:table-row>"
        } else {
            "<table:table-row table:style-name=\"UnbrokenRow\">"
        });
        let mut written = 0;
        for slot @ Slot { block, cell, columns, .. } in row.cells() {
            self.markup(&COVERED.repeat(columns.start.saturating_sub(written)));
            written = columns.start + 1;
            put!(
                self.out,
                "<table:table-cell table:style-name=\"{cell_style}\" office:value-type=\"string\""
            );
            if columns.len() > 1 {
                put!(self.out, " table:number-columns-spanned=\"{}\"", columns.len());
            }
            if cell.rows > 1 {
                put!(self.out, " table:number-rows-spanned=\"{}\"", cell.rows);
            }
            self.markup(">");
            let style = Style::new(if cell.header { "Table_20_Heading" } else { "Table_20_Contents" });
            let mut flow = Flow::cell(style, cell.align, room(slot));
            flow.type_size = self.flow.type_size;
            flow.lead = std::mem::take(&mut self.flow.lead);
            self.in_flow(flow, |this| {
                this.directed(Direction::of_block(*block), |this| this.content(*block))
            });
            self.markup("</table:table-cell>");
        }
        self.markup(&COVERED.repeat(widths.len().saturating_sub(written)));
        self.markup("</table:table-row>\n");
    }

    /// LibreOffice drops a table that stands in a footnote, so there its rows become lines.
    fn row_as_line(&mut self, row: &Row<'d>) {
        self.paragraph(self.flow.setting.style, |this| {
            for (index, placed) in row.cells().enumerate() {
                this.markup(if index == 0 { "" } else { "<text:tab/>" });
                this.inlines(placed.block.inlines());
            }
        });
        row.cells().for_each(|placed| self.blocks(placed.block.children()));
    }
}
