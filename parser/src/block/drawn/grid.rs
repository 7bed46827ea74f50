//! Measures grid tables, whose cells are boxes. A missing wall makes a cell span columns or rows.

use std::collections::BTreeSet;

use super::ruler::Ruler;
use super::{Cell, Drawing};
use crate::grammar::drawn::{border, is_in_border};
use crate::{Align, Column};

const MAX_COLUMNS: usize = 100;
const WALLS: [char; 2] = ['|', '+'];

struct Grid<'a> {
    lines: Vec<Ruler<'a>>,
    /// The columns of the walls.
    walls: Vec<usize>,
}

pub(super) fn measure<'a>(lines: impl Iterator<Item = &'a str>) -> Option<Drawing<'a>> {
    let is_border = |line: &Ruler| border(line.line.trim_ascii_start()).is_ok();
    let drawn = lines.take_while(|line| line.trim_ascii_start().starts_with(WALLS));
    let mut lines: Vec<_> = drawn.map(Ruler::new).collect();
    lines.truncate(lines.iter().rposition(is_border).filter(|&last| last > 1)? + 1);
    let corners = |ruler: &Ruler| -> Vec<usize> {
        ruler.line.matches('+').map(|corner| ruler.columns_of(corner).0).collect()
    };
    let walls: BTreeSet<usize> = lines.iter().filter(|line| is_border(line)).flat_map(corners).collect();
    let grid = Grid { lines, walls: walls.into_iter().collect() };
    (grid.walls.len() <= MAX_COLUMNS).then(|| grid.draw())
}

impl<'a> Grid<'a> {
    /// What a line has between the walls of one column.
    fn segment(&self, line: usize, column: usize) -> &'a str {
        self.lines[line].between(self.walls[column] + 1, self.walls[column + 1])
    }

    fn has_floor(&self, line: usize, column: usize) -> bool {
        let segment = self.segment(line, column);
        self.lines[line].shows(self.walls[column], &['+', '-', '='])
            && !segment.is_empty()
            && segment.chars().all(is_in_border)
    }

    fn draw(&self) -> Drawing<'a> {
        let (width, last) = (self.walls.len() - 1, self.lines.len() - 1);
        let is_floor = |&line: &usize| line == last || (0..width).any(|column| self.has_floor(line, column));
        let floors: Vec<usize> = [0].into_iter().chain((1..=last).filter(is_floor)).collect();
        let double = (1..floors.len()).find(|&row| self.segment(floors[row], 0).contains('='));
        // For each column, the first row that no cell has taken.
        let mut free = vec![0; width];
        let mut rows = Vec::new();
        for row in 0..floors.len() - 1 {
            let (mut cells, mut column) = (Vec::new(), 0);
            while let Some(first) = (column..width).find(|&column| free[column] <= row) {
                let text = &self.lines[floors[row] + 1];
                let ends = |&wall: &usize| free[wall] > row || text.shows(self.walls[wall], &WALLS);
                column = (first + 1..width).find(ends).unwrap_or(width);
                let is_closed =
                    |&below: &usize| Some(below) == double || self.has_floor(floors[below], first);
                let below = (row + 1..floors.len()).find(is_closed).unwrap_or(floors.len() - 1);
                free[first..column].fill(below);
                let lines = (floors[row] + 1..floors[below]).map(|line| self.inside(line, first, column));
                cells.push(Cell {
                    lines: lines.collect(),
                    column: first,
                    columns: column - first,
                    rows: below - row,
                });
            }
            rows.push(cells);
        }
        let column = |column: usize| {
            let segment = self.segment(floors[double.unwrap_or(0)], column);
            let align = match (segment.starts_with(':'), segment.ends_with(':')) {
                (true, true) => Some(Align::Center),
                (false, true) => Some(Align::Right),
                (left, false) => left.then_some(Align::Left),
            };
            Column { align, ..Column::default() }
        };
        let (columns, last_line) = ((0..width).map(column).collect(), self.lines[last].line);
        Drawing { columns, rows, head: double.unwrap_or(0), last_line, holds_blocks: true }
    }

    /// A cell's part of a line. Where a wall is out of place, the letter that stands there is kept.
    fn inside(&self, line: usize, from: usize, to: usize) -> &'a str {
        let (ruler, is_last) = (&self.lines[line], to == self.walls.len() - 1);
        let start = self.walls[from] + usize::from(ruler.shows(self.walls[from], &WALLS));
        let words = ruler.between(start, if is_last { usize::MAX } else { self.walls[to] });
        words.strip_suffix(WALLS).filter(|_| is_last).unwrap_or(words).trim_ascii_end()
    }
}
