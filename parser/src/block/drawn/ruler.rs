//! Finds places in a line by the column in which an editor shows them.

use unicode_width::UnicodeWidthChar;

use crate::block::line::TAB;
use crate::document::store::Span;

pub(super) struct Ruler<'a> {
    pub line: &'a str,
    /// The offset of what each column shows.
    offsets: Vec<usize>,
}

impl<'a> Ruler<'a> {
    pub fn new(line: &'a str) -> Self {
        let mut offsets = Vec::with_capacity(line.len());
        for (at, letter) in line.char_indices() {
            let width = if letter == '\t' { TAB - offsets.len() % TAB } else { letter.width().unwrap_or(0) };
            offsets.extend(std::iter::repeat_n(at, width));
        }
        Self { line, offsets }
    }

    fn offset(&self, column: usize) -> usize {
        self.offsets.get(column).copied().unwrap_or(self.line.len())
    }

    /// The columns at which `part`, a slice of the line, starts and ends.
    pub fn columns_of(&self, part: &str) -> (usize, usize) {
        let column = |at: u32| self.offsets.partition_point(|&offset| offset < at as usize);
        let span = Span::within(self.line, part);
        (column(span.start), column(span.end))
    }

    pub fn between(&self, from: usize, to: usize) -> &'a str {
        &self.line[self.offset(from)..self.offset(to)]
    }

    pub fn shows(&self, column: usize, signs: &[char]) -> bool {
        self.line[self.offset(column)..].starts_with(signs)
    }
}
