//! Sizes a table's columns from a sample of its rows, and lays rows out on them.

use std::ops::Range;
use std::rc::Rc;

use egui::{Rangef, Rect, Shape, Vec2, vec2};
use recto_parser::{Block, BlockId, BlockKind};

use super::{Drawing, Pane, Sheet, Typesetter};
use crate::page::content::{FrameKind, UnitKind};
use crate::page::text::{self, Prose};

const PADDING: Vec2 = vec2(12.0, 7.0);
/// How many units are measured from the top of a table, and how many more are spread over the rest.
const SAMPLE: usize = 24;
/// A table scrolls sideways rather than wrap text in a column narrower than this.
const NARROW_COLUMN: f32 = 110.0;
/// A word that is wider than this is broken rather than given its width.
const WIDEST_WORD: f32 = 260.0;
/// Below a table that scrolls, for its scrollbar.
const BAR_ROOM: f32 = 12.0;

/// The rows and columns that a cell covers, and whether it is a header.
struct Slot {
    rows: Range<usize>,
    columns: Range<usize>,
    header: bool,
}

impl Typesetter<'_> {
    /// Lays out the rows of one unit. `cells` has the prose of their cells, in order.
    pub(super) fn rows(&mut self, unit: usize, rows: &[Block], cells: Vec<Prose>, across: Rangef) -> Sheet {
        let frame = self.content.frames(unit).find_map(|frame| match frame.kind {
            FrameKind::Table(table) => Some((table, frame.units.clone())),
            _ => None,
        });
        let Some((table, units)) = frame else { return Sheet::default() };
        let line = self.snap(1.0);
        let widths = self.columns(table, units.clone(), across.span() - line);
        let lefts = edges(across.min, &widths);
        let left = |column: usize| lefts[column.min(widths.len())];

        // A section after the first is set off by a heavier rule.
        let starts_section = rows[0].parent().and_then(|it| it.children().next()).map(Block::id);
        let top = if unit > units.start && starts_section == Some(rows[0].id()) { line } else { 0.0 };

        let slots = slots(rows);
        let mut drawing = Drawing::default();
        for (slot, prose) in slots.iter().zip(cells) {
            let start = left(slot.columns.start) + PADDING.x;
            let end = (left(slot.columns.end) - PADDING.x).max(start + 1.0);
            drawing.texts.push(self.text_box(prose, Rangef::new(start, end), 0.0));
        }
        let mut heights = vec![0.0; rows.len()];
        let mut by_span: Vec<_> = slots.iter().zip(&drawing.texts).collect();
        by_span.sort_by_key(|(slot, _)| slot.rows.len());
        for (slot, text) in by_span {
            widen(&mut heights[slot.rows.clone()], text.rect.height() + 2.0 * PADDING.y + line);
        }
        heights.iter_mut().for_each(|height| *height = self.snap(*height));
        let tops = edges(top, &heights);

        let mut rules = vec![self.rule(Rangef::new(across.min, left(widths.len()) + line), 0.0)];
        for (slot, text) in slots.iter().zip(&mut drawing.texts) {
            let cell = Rect::from_x_y_ranges(
                left(slot.columns.start)..=left(slot.columns.end) + line,
                tops[slot.rows.start]..=tops[slot.rows.end] + line,
            );
            text.rect = text.rect.translate(vec2(0.0, self.snap(cell.top() + line + PADDING.y)));
            if slot.header {
                drawing.shapes.push(Shape::rect_filled(cell, 0.0, self.palette.panel));
            }
            rules.push(Shape::rect_stroke(cell, 0.0, (line, self.palette.rule), egui::StrokeKind::Inside));
        }
        drawing.shapes.append(&mut rules);

        let width = left(widths.len()) + line - across.min;
        let is_wide = width > across.span() + 0.5;
        let height = tops[rows.len()] + if is_wide && unit + 1 == units.end { BAR_ROOM } else { 0.0 };
        let window = Rect::from_x_y_ranges(across, 0.0..=height + line);
        Sheet { height, pane: Some(Pane { block: table, window, width, drawing }), ..Sheet::default() }
    }

    fn columns(&mut self, table: BlockId, units: Range<usize>, room: f32) -> Rc<[f32]> {
        if let Some(widths) = self.cache.columns.get(&table) {
            return widths.clone();
        }
        let content = self.content;
        let document = content.document();
        let rest = units.clone().skip(SAMPLE).rev().step_by(units.len().div_ceil(SAMPLE));
        let mut cells = Vec::new();
        for unit in units.clone().take(SAMPLE).chain(rest) {
            let UnitKind::Rows { first, .. } = content.units()[unit].kind else { continue };
            let (rows, style) = (content.rows(first), text::base_style(content, unit));
            for (slot, cell) in slots(&rows).into_iter().zip(rows.iter().flat_map(|row| row.children())) {
                let natural = self.natural_widths(&text::cell(document, cell, style), room - 2.0 * PADDING.x);
                cells.push((slot.columns, natural));
            }
        }

        let count = match document.block(table).kind() {
            BlockKind::Table(table) => table.columns.len(),
            _ => 0,
        };
        let count = cells.iter().map(|(columns, _)| columns.end).fold(count, usize::max);
        let (mut least, mut most) = (vec![2.0 * PADDING.x; count], vec![2.0 * PADDING.x; count]);
        cells.sort_by_key(|(columns, _)| columns.len());
        for (columns, natural) in cells {
            let narrowest = natural.min.clamp(NARROW_COLUMN, WIDEST_WORD).min(natural.max);
            widen(&mut least[columns.clone()], narrowest.ceil() + 2.0 * PADDING.x + 1.0);
            widen(&mut most[columns], natural.max.ceil() + 2.0 * PADDING.x + 1.0);
        }
        let widths: Rc<[f32]> = share_out(&least, &most, room).collect();
        self.cache.columns.insert(table, widths.clone());
        widths
    }
}

/// Places each cell in the first columns that no cell from a row above reaches into.
fn slots(rows: &[Block]) -> Vec<Slot> {
    let mut slots = Vec::new();
    // For each column, the first row in which it is free.
    let mut free_from: Vec<usize> = Vec::new();
    for (row, block) in rows.iter().enumerate() {
        let mut column = 0;
        for cell in block.children() {
            let BlockKind::Cell(cell) = cell.kind() else { continue };
            while free_from.get(column).is_some_and(|&free| free > row) {
                column += 1;
            }
            let columns = column..column + usize::from(cell.columns);
            let end = (row + usize::from(cell.rows)).min(rows.len());
            free_from.resize(free_from.len().max(columns.end), 0);
            free_from[columns.clone()].fill(end);
            column = columns.end;
            slots.push(Slot { rows: row..end, columns, header: cell.header });
        }
    }
    slots
}

/// Grows the tracks evenly until together they are as long as `needed`.
fn widen(tracks: &mut [f32], needed: f32) {
    let lack = (needed - tracks.iter().sum::<f32>()).max(0.0) / tracks.len() as f32;
    tracks.iter_mut().for_each(|track| *track += lack);
}

/// Gives each column its least width, and shares the rest of the room by how much more each could use.
/// Short columns are filled first: it is better to wrap one long cell than every cell a little.
fn share_out(least: &[f32], most: &[f32], room: f32) -> impl Iterator<Item = f32> {
    let mut widths = least.to_vec();
    let mut spare = (room - least.iter().sum::<f32>()).max(0.0);
    let mut order: Vec<_> = (0..least.len()).collect();
    let wish = |column: usize| (most[column] - least[column]).max(0.0);
    order.sort_by(|&a, &b| wish(a).total_cmp(&wish(b)));
    for (served, &column) in order.iter().enumerate() {
        let more = wish(column).min(spare / (order.len() - served) as f32);
        widths[column] += more;
        spare -= more;
    }
    widths.into_iter().map(f32::floor)
}

/// Where each track starts, and where the last one ends.
fn edges(start: f32, tracks: &[f32]) -> Vec<f32> {
    let ends = tracks.iter().scan(start, |edge, track| {
        *edge += track;
        Some(*edge)
    });
    std::iter::once(start).chain(ends).collect()
}
