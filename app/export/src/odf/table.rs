//! Tables: the grid, and column widths that suit the text.

use std::ops::Range;

use recto_parser::{Align, Block, BlockKind, Cell, InlineKind, Phrase, Table};

use super::Writer;
use super::paragraph::{FRONT_MATTER_GAP, Flow, Style};
use crate::table::{caption, letters};

/// In points. It errs on the wide side, since the reader may have to substitute another font.
const LETTER_WIDTH: f32 = 6.6;
/// A cell's padding and borders, in points.
const CELL_MARGINS: f32 = 12.0;
/// A longer word, such as an address, may be broken.
const LONGEST_WORD: usize = 24;
/// How many letters a picture counts for.
const PICTURE_LETTERS: usize = 20;
/// How many letters a list's marker counts for.
const MARKER_LETTERS: usize = 3;
/// A row with more bytes of source might not fit a page, so it may be split between two.
const LONG_ROW: usize = 1200;

/// A cell, and the columns that it covers.
struct Placed<'d> {
    block: Block<'d>,
    cell: Cell,
    columns: Range<usize>,
}

struct Row<'d> {
    cells: Vec<Placed<'d>>,
    /// The name of its cells' style.
    cell_style: &'static str,
    repeats: bool,
    is_long: bool,
}

/// Finds each cell's columns, which those that reach down from earlier rows push to the right.
fn rows(table: Block<'_>, column_count: usize) -> Vec<Row<'_>> {
    let mut rows: Vec<Row> = Vec::new();
    let mut free_from_row = vec![0; column_count];
    for section in table.children() {
        let BlockKind::Section { header, .. } = section.kind() else { continue };
        let repeats = header && rows.is_empty();
        let follows_body = rows.last().is_some_and(|row| !row.repeats);
        for (nth, row) in section.children().enumerate() {
            let (mut cells, mut column) = (Vec::new(), 0);
            for block in row.children() {
                let BlockKind::Cell(cell) = block.kind() else { continue };
                column += free_from_row[column..].iter().take_while(|&&free| free > rows.len()).count();
                let columns = column..column_count.min(column + usize::from(cell.columns));
                free_from_row[columns.clone()].fill(rows.len() + usize::from(cell.rows));
                column = columns.end;
                cells.push(Placed { block, cell, columns });
            }
            let cell_style = match header {
                true => "HeadCell",
                false if nth == 0 && follows_body => "FirstOfBodyCell",
                false => "BodyCell",
            };
            rows.push(Row { cells, cell_style, repeats, is_long: row.range().len() > LONG_ROW });
        }
    }
    rows
}

/// The width of a cell's longest word and of its longest line, in points.
fn measure(placed: &Placed) -> [f32; 2] {
    let (mut word, mut line) = (1, 1);
    for block in [placed.block].into_iter().chain(placed.block.descendants()) {
        let text = match block.kind() {
            BlockKind::Code(code) => code.text(),
            _ => block.inlines().plain_text().into(),
        };
        let in_item = block.parent().is_some_and(|parent| matches!(parent.kind(), BlockKind::Item { .. }));
        let indented = |text| letters(text) + if in_item { MARKER_LETTERS } else { 0 };
        word = text.split_whitespace().map(indented).fold(word, usize::max);
        line = text.lines().map(indented).fold(line, usize::max);
        if block.inlines().deep().any(|inline| matches!(inline.kind(), InlineKind::Image(_))) {
            (word, line) = (word.max(PICTURE_LETTERS / 2), line.max(PICTURE_LETTERS));
        }
    }
    let letter_width = if placed.cell.header { LETTER_WIDTH * 1.12 } else { LETTER_WIDTH };
    [word.min(LONGEST_WORD), line].map(|letters| letters as f32 * letter_width + CELL_MARGINS)
}

/// Each column gets room for its longest word, and what is left goes to those that would wrap.
fn column_widths(rows: &[Row], column_count: usize, available: f32) -> Vec<f32> {
    let mut needs = vec![[LETTER_WIDTH + CELL_MARGINS; 2]; column_count];
    for placed in rows.iter().flat_map(|row| &row.cells) {
        let [least, most] = measure(placed).map(|width| width / placed.columns.len() as f32);
        for need in &mut needs[placed.columns.clone()] {
            *need = [need[0].max(least), need[1].max(most.min(2.0 * available))];
        }
    }
    let [least, most] = [0, 1].map(|bound| needs.iter().map(|need| need[bound]).sum::<f32>());
    let width = |&[own_least, own_most]: &[f32; 2]| {
        if least >= available {
            own_least * available / least
        } else if most <= available {
            own_most
        } else {
            own_least + (own_most - own_least) * (available - least) / (most - least)
        }
    };
    needs.iter().map(width).collect()
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn table(&mut self, block: Block<'d>, table: Table<'d>) {
        if let Some(id) = table.id {
            self.bookmark_ahead(id);
        }
        let caption = caption(block);
        if let Some(caption) = caption {
            self.counts.table_captions += 1;
            self.caption("Table", Phrase::Table, self.counts.table_captions, caption.inlines());
        }
        let rows = rows(block, table.columns.len());
        if self.flow.in_note {
            return rows.iter().for_each(|row| self.row_as_line(row));
        }
        if rows.is_empty() || table.columns.is_empty() {
            return;
        }
        self.suspend_lists();
        let widths = column_widths(&rows, table.columns.len(), self.flow.width());
        self.open_table(&widths, caption.is_some());
        let (head, body) = rows.split_at(rows.iter().take_while(|row| row.repeats).count());
        if !head.is_empty() {
            self.markup("<table:table-header-rows>");
            head.iter().for_each(|row| self.row(row, &widths));
            self.markup("</table:table-header-rows>");
        }
        body.iter().for_each(|row| self.row(row, &widths));
        self.markup("</table:table>\n");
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
             fo:margin-top=\"{top}pt\" fo:margin-bottom=\"12pt\" table:border-model=\"collapsing\"/>"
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

    fn row(&mut self, row: &Row<'d>, widths: &[f32]) {
        const COVERED: &str = "<table:covered-table-cell/>";
        self.markup(if row.is_long {
            "<table:table-row>"
        } else {
            "<table:table-row table:style-name=\"UnbrokenRow\">"
        });
        let mut written = 0;
        for Placed { block, cell, columns } in &row.cells {
            self.markup(&COVERED.repeat(columns.start.saturating_sub(written)));
            written = columns.start + 1;
            put!(
                self.out,
                "<table:table-cell table:style-name=\"{}\" office:value-type=\"string\"",
                row.cell_style
            );
            if columns.len() > 1 {
                put!(self.out, " table:number-columns-spanned=\"{}\"", columns.len());
            }
            if cell.rows > 1 {
                put!(self.out, " table:number-rows-spanned=\"{}\"", cell.rows);
            }
            self.markup(">");
            let style = Style::new(if cell.header { "Table_20_Heading" } else { "Table_20_Contents" });
            let width = widths[columns.clone()].iter().sum::<f32>() - CELL_MARGINS;
            let mut flow = Flow::cell(style, cell.align, width);
            flow.lead = std::mem::take(&mut self.flow.lead);
            self.in_flow(flow, |this| this.content(*block));
            self.markup("</table:table-cell>");
        }
        self.markup(&COVERED.repeat(widths.len().saturating_sub(written)));
        self.markup("</table:table-row>\n");
    }

    /// LibreOffice drops a table that stands in a footnote, so there its rows become lines.
    fn row_as_line(&mut self, row: &Row<'d>) {
        self.paragraph(self.flow.setting.style, |this| {
            for (index, placed) in row.cells.iter().enumerate() {
                this.markup(if index == 0 { "" } else { "<text:tab/>" });
                this.inlines(placed.block.inlines());
            }
        });
        row.cells.iter().for_each(|placed| self.blocks(placed.block.children()));
    }
}
