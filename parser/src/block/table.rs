//! Tables, from the rule that reveals one to the line that ends it.

use super::line::Line;
use super::{Leaf, Parser, Started, Step};
use crate::document::store::{BlockTag, NONE, Run, RunKind, Span, TableData, push};
use crate::error::{Exceeded, MAX_PADDING};
use crate::grammar::row;
use crate::rules::Tables;
use crate::{Column, Limit};

/// An open table. Its rows become blocks when it closes, as only then is its width known.
pub(super) struct Table {
    extended: bool,
    span: Span,
    columns: Vec<Column>,
    head: Vec<Span>,
    bodies: Vec<Vec<Span>>,
    /// The caption's line.
    caption: Option<Span>,
    has_spans: bool,
}

impl Table {
    /// Whether one blank line starts another body instead of ending the table.
    pub fn takes_more_bodies(&self) -> bool {
        self.extended
    }
}

impl<'a> Parser<'a> {
    pub(super) fn start_table(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let extended = self.rules.tables == Tables::MultiMarkdown;
        if self.rules.tables == Tables::None || !extended && !self.continues_paragraph() {
            return Ok(Started::Nothing);
        }
        let Ok((_, columns)) = row::rule(line.rest(), extended) else { return Ok(Started::Nothing) };
        if extended && !line.rest().contains('|') {
            return Ok(Started::Nothing);
        }
        let head = if self.continues_paragraph() {
            self.take_head(columns.len(), extended)?
        } else if self.in_paragraph() {
            None
        } else if matches!(self.leaf, Leaf::Table(_)) && self.matched == self.open.len() && self.blanks == 0 {
            self.take_head_from_table()?
        } else {
            self.begin_block()?;
            Some(Vec::new())
        };
        let Some(head) = head else { return Ok(Started::Nothing) };
        let span = Span { start: head.first().unwrap_or(&line.span()).start, end: line.end as u32 };
        let has_spans = head.iter().any(|&row| self.slice(row).contains("||"));
        self.leaf = Leaf::Table(Table {
            extended,
            span,
            columns,
            head,
            bodies: Vec::new(),
            caption: None,
            has_spans,
        });
        Ok(Started::Leaf)
    }

    /// How many lines at the end of the open paragraph are header rows for a rule of this width.
    fn count_head(&self, width: usize, extended: bool) -> usize {
        let mut lines = self.lines.iter().rev().map(|&line| self.slice(line));
        if !extended {
            return usize::from(
                lines.next().is_some_and(|line| row::cells(line, self.rules.tables).count() == width),
            );
        }
        let rows =
            lines.clone().take_while(|line| row::has_bar(line) && row::rule(line, true).is_err()).count();
        // MultiMarkdown reads a table with its caption above it as a paragraph.
        if lines.nth(rows).is_some_and(|line| row::caption(line).is_some() || row::has_bar(line)) {
            0
        } else {
            rows
        }
    }

    /// Takes the header rows from the end of the open paragraph, and closes what is left of it.
    fn take_head(&mut self, width: usize, extended: bool) -> Step<Option<Vec<Span>>> {
        // Looking for definitions reads the whole paragraph, so it waits until there is a head.
        if self.count_head(width, extended) > 0 {
            self.take_definitions();
        }
        let rows = self.count_head(width, extended);
        if rows == 0 {
            return Ok(None);
        }
        let head = self.lines.split_off(self.lines.len() - rows);
        // In MultiMarkdown, the blank line above a table leaves its list tight.
        if let Leaf::Paragraph(paragraph) = self.leaf
            && let Some(list) = paragraph.loosened.filter(|_| extended && self.lines.is_empty())
        {
            self.set_tight(list, true);
        }
        self.close_leaf()?;
        Ok(Some(head))
    }

    /// A rule under the first row of a later body shows that body to be a table of its own, as on
    /// GitHub. A table with spans was written for MultiMarkdown, where it is one more row.
    fn take_head_from_table(&mut self) -> Step<Option<Vec<Span>>> {
        let Leaf::Table(table) = &mut self.leaf else { return Ok(None) };
        if table.has_spans || table.bodies.len() < 2 {
            return Ok(None);
        }
        let head = table.bodies.pop_if(|body| body.len() == 1);
        if head.is_some() {
            table.span.end =
                table.bodies.iter().flatten().next_back().map_or(table.span.start, |row| row.end);
            self.close_leaf()?;
        }
        Ok(head)
    }

    /// Gives a line that starts no other block to the open table, and says whether that took it.
    #[inline]
    pub(super) fn continue_table(&mut self, line: Line<'a>) -> Step<bool> {
        let Leaf::Table(table) = &mut self.leaf else { return Ok(false) };
        if self.matched < self.open.len() {
            return Ok(false);
        }
        let text = line.rest();
        if self.rules.tables == Tables::Pandoc && !row::has_bar(text) {
            return Ok(false);
        } else if table.extended && !row::has_bar(text) {
            if self.blanks > 0 || row::caption(text).is_none() {
                return Ok(false);
            }
            (table.caption, table.span.end) = (Some(line.span()), line.end as u32);
            return self.close_leaf().map(|()| true);
        }
        if self.blanks > 0 {
            // After a blank line, prose that happens to hold a bar is not a row.
            let width: usize = row::cells(text, self.rules.tables).map(|(_, columns)| columns).sum();
            if !text.starts_with('|') && width != table.columns.len() {
                return Ok(false);
            }
            if table.bodies.is_empty() {
                table.bodies.push(Vec::new());
            }
        }
        match table.bodies.last_mut() {
            Some(body) if self.blanks == 0 => body.push(line.span()),
            _ => table.bodies.push(vec![line.span()]),
        }
        table.has_spans |= table.extended && text.contains("||");
        table.span.end = line.end as u32;
        Ok(true)
    }

    pub(super) fn close_table(&mut self, mut table: Table) -> Step {
        if table.extended {
            let width = |&row: &Span| {
                row::cells(self.slice(row), self.rules.tables).map(|(_, columns)| columns).sum()
            };
            let widest = table.head.iter().chain(table.bodies.iter().flatten()).map(width).max().unwrap_or(0);
            table.columns.resize(widest.max(table.columns.len()), Column::default());
        }
        let mut data = TableData::default();
        let block = self.open_table(table.span, &mut data);
        self.add_section(&table, &table.head, true, block)?;
        for body in table.bodies.iter().filter(|body| !body.is_empty()) {
            self.add_section(&table, body, false, block)?;
        }
        data.columns = table.columns;
        if let Some(line) = table.caption
            && let Some((caption, label)) = row::caption(self.slice(line))
        {
            let run = push(&mut self.tree.runs, Run::new(Span::within(self.text, caption), RunKind::Prose));
            self.tree.add(BlockTag::Caption, line, block, run);
            (data.label, data.labelled) =
                (Some(Span::within(self.text, label.unwrap_or(caption))), label.is_some());
        }
        self.tree.tables.push(data);
        self.tree.close(block, table.span.end);
        Ok(())
    }

    fn add_section(&mut self, table: &Table, rows: &[Span], header: bool, parent: u32) -> Step {
        let start = rows.first().map_or(table.span.start, |row| row.start);
        let section = self.tree.add(BlockTag::Section { header }, Span { start, end: start }, parent, NONE);
        for &line in rows {
            let row = self.tree.add(BlockTag::Row, line, section, NONE);
            let mut cells = row::cells(self.slice(line), self.rules.tables);
            let mut column = 0;
            while let Some(&Column { align, .. }) = table.columns.get(column) {
                let (span, columns) = match cells.next() {
                    Some((text, columns)) => (Span::within(self.text, text), columns),
                    None if self.padding == MAX_PADDING => {
                        return Err(Exceeded(Limit::Padding, line.start as usize));
                    }
                    None => {
                        self.padding += 1;
                        (Span { start: line.end, ..line }, 1)
                    }
                };
                let run = if span.len() == 0 {
                    NONE
                } else {
                    push(&mut self.tree.runs, Run::new(span, RunKind::Cell))
                };
                self.tree.add(
                    BlockTag::Cell { align, header, columns: columns as u16, rows: 1 },
                    span,
                    row,
                    run,
                );
                column += columns;
            }
            self.tree.close(row, line.end);
        }
        self.tree.close(section, rows.last().map_or(start, |row| row.end));
        Ok(())
    }
}
