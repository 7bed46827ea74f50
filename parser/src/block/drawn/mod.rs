//! Tables that are drawn in columns of fixed width: Pandoc's simple, multiline and grid tables.
//!
//! A cell is a slice of each of several lines, so the whole table is measured before any of it is read.

mod dashed;
mod grid;
mod ruler;

use super::container::Open;
use super::line::Line;
use super::{Leaf, Parser, Started, Step};
use crate::Column;
use crate::document::store::{BlockTag, NONE, Span, TableData};
use crate::grammar::drawn;
use crate::lines::line_start;
use crate::rules::Tables;

/// A table, measured.
struct Drawing<'a> {
    columns: Vec<Column>,
    rows: Vec<Vec<Cell<'a>>>,
    /// How many of the rows are its head.
    head: usize,
    last_line: &'a str,
    holds_blocks: bool,
}

struct Cell<'a> {
    lines: Vec<&'a str>,
    column: usize,
    columns: usize,
    rows: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn start_drawn_table(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let is_rule = || drawn::border(line.rest()).is_ok() || drawn::dashes(line.rest()).is_ok();
        if self.rules.tables != Tables::Pandoc || self.in_cell || !is_rule() {
            return Ok(Started::Nothing);
        }
        let has_head = self.continues_paragraph() && self.lines.len() == 1;
        let start = if has_head { self.lines[0].start as usize } else { line.content };
        let lines = || self.lines_from(start, line);
        let drawing = match line.first() {
            b'+' if !self.in_paragraph() => grid::measure(lines()),
            b'-' if has_head => dashed::below_head(lines()),
            b'-' if !self.in_paragraph() => dashed::between_rules(lines()),
            _ => None,
        };
        let Some(drawing) = drawing else { return Ok(Started::Nothing) };
        if has_head {
            self.leaf = Leaf::None;
        } else {
            self.begin_block()?;
        }
        let end = Span::within(self.text, drawing.last_line).end as usize;
        self.add_drawing(drawing, Span::new(start, end))?;
        self.resume_at = end;
        Ok(Started::Leaf)
    }

    /// The lines from the one that holds `start`, without the margin that containers take from `line`.
    fn lines_from(&self, start: usize, line: &Line) -> impl Iterator<Item = &'a str> + use<'a, '_> {
        let margin = line.at - line_start(self.text, line.at);
        let lines = self.text[line_start(self.text, start)..].lines().enumerate();
        lines.map_while(move |(index, line)| {
            // The next line is asked for too, and may be none.
            self.depend_on(Span::within(self.text, line).end as usize + 2);
            let (before, rest) = line.split_at_checked(margin.min(line.len()))?;
            (index == 0 || before.trim_matches([' ', '\t', '>']).is_empty()).then(|| rest.trim_ascii_end())
        })
    }

    fn add_drawing(&mut self, drawing: Drawing<'a>, span: Span) -> Step {
        let mut data = TableData { columns: drawing.columns, ..TableData::default() };
        let block = self.open_table(span, &mut data);
        let (head, body) = drawing.rows.split_at(drawing.head);
        for (rows, header) in [(head, true), (body, false)].into_iter().filter(|(rows, _)| !rows.is_empty()) {
            let section = self.tree.add(BlockTag::Section { header }, self.extent(rows, span), block, NONE);
            for cells in rows {
                let extent = self.extent(std::slice::from_ref(cells), span);
                let row = self.tree.add(BlockTag::Row, extent, section, NONE);
                for cell in cells {
                    let (align, columns, rows) = (data.columns[cell.column].align, cell.columns, cell.rows);
                    let tag = BlockTag::Cell { align, header, columns: columns as u16, rows: rows as u16 };
                    let own = self.cover(&cell.lines).unwrap_or(extent);
                    let index = self.tree.add(tag, own, row, NONE);
                    match drawing.holds_blocks {
                        true => self.read_blocks(index, &cell.lines)?,
                        false => self.read_words(index, &cell.lines),
                    }
                }
                self.tree.close(row, extent.end);
            }
            self.tree.close(section, 0);
        }
        self.tree.tables.push(data);
        self.tree.close(block, span.end);
        Ok(())
    }

    fn cover<'l>(&self, lines: impl IntoIterator<Item = &'l &'l str>) -> Option<Span> {
        let spans = lines.into_iter().map(|line| Span::within(self.text, line));
        spans.reduce(|one, other| Span { start: one.start.min(other.start), end: one.end.max(other.end) })
    }

    fn extent(&self, rows: &[Vec<Cell>], table: Span) -> Span {
        self.cover(rows.iter().flatten().flat_map(|cell| &cell.lines)).unwrap_or(table)
    }

    fn read_words(&mut self, cell: u32, lines: &[&str]) {
        let words = lines.iter().map(|line| line.trim_ascii()).filter(|line| !line.is_empty());
        self.lines = words.map(|line| Span::within(self.text, line)).collect();
        if let Some(span) = self.paragraph_span() {
            self.in_cell = true;
            self.tree.blocks[cell as usize].run = self.add_run(span);
            self.in_cell = false;
        }
    }

    /// Reads the lines of a cell as a text of their own.
    fn read_blocks(&mut self, cell: u32, lines: &[&str]) -> Step {
        let level = self.top().level + 1;
        let outer = std::mem::replace(&mut self.open, vec![Open { block: cell, level, ..Open::ROOT }]);
        let indent_of = |line: &&str| line.len() - line.trim_start_matches(' ').len();
        let indent = lines.iter().filter(|line| !line.is_empty()).map(indent_of).min().unwrap_or(0);
        (self.in_cell, self.blanks, self.blank_depth) = (true, 0, 0);
        for line in lines {
            let span = Span::within(self.text, &line[indent.min(line.len())..]).range();
            self.read(Line::new(self.text, span.start, span.end))?;
        }
        self.close_all()?;
        (self.in_cell, self.blanks, self.matched, self.open) = (false, 0, outer.len(), outer);
        let is_alone = self.tree.blocks.len() == cell as usize + 2;
        if let Some(only) = self.tree.blocks.pop_if(|last| is_alone && last.tag == BlockTag::Paragraph) {
            self.tree.blocks[cell as usize].run = only.run;
        }
        self.tree.close(cell, 0);
        Ok(())
    }
}
