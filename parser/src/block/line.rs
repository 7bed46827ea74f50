//! A cursor over one line that counts columns, so that a tab can be consumed in part.

use crate::document::store::Span;

pub(super) const TAB: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    text: &'a str,
    /// The offset of the line's `\n`, or of the end of the text.
    pub end: usize,
    /// The first byte that is not consumed.
    pub at: usize,
    column: usize,
    /// The columns left over from a tab just before `at`.
    pub spare: usize,
    /// The first byte from `at` on that is not blank, and its column.
    pub content: usize,
    content_column: usize,
}

impl<'a> Line<'a> {
    #[inline]
    pub fn new(text: &'a str, start: usize, end: usize) -> Self {
        let mut line = Self { text, end, at: start, column: 0, spare: 0, content: start, content_column: 0 };
        line.find_content();
        line
    }

    /// The rest of a line from `start`, whose blanks are no indent.
    pub fn after_blanks(text: &'a str, start: usize, end: usize) -> Self {
        Self::new(text, Self::new(text, start, end).content, end)
    }

    #[inline]
    fn find_content(&mut self) {
        (self.content, self.content_column) = (self.at, self.column + self.spare);
        for byte in &self.text.as_bytes()[self.at..self.end] {
            match byte {
                b' ' => self.content_column += 1,
                b'\t' => self.content_column += TAB - self.content_column % TAB,
                _ => break,
            }
            self.content += 1;
        }
    }

    /// The columns of white space before the content.
    #[inline]
    pub fn indent(&self) -> usize {
        self.content_column - self.column
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.content == self.end
    }

    /// The content's first byte; `\n` for a blank line.
    #[inline]
    pub fn first(&self) -> u8 {
        if self.is_blank() { b'\n' } else { self.text.as_bytes()[self.content] }
    }

    /// The line from its content on.
    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.content..self.end]
    }

    /// The white space before the content.
    pub fn margin(&self) -> &'a str {
        &self.text[self.at..self.content]
    }

    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.content, self.end)
    }

    /// Consumes up to `columns` of the indent.
    #[inline]
    pub fn skip_indent(&mut self, columns: usize) {
        let goal = self.column + columns.min(self.indent());
        let mut reached = self.column + self.spare;
        while reached < goal {
            reached += if self.text.as_bytes()[self.at] == b'\t' { TAB - reached % TAB } else { 1 };
            self.at += 1;
        }
        (self.column, self.spare) = (goal, reached - goal);
    }

    /// Consumes the indent and a marker of `length` bytes.
    pub fn skip_marker(&mut self, length: usize) {
        (self.at, self.column, self.spare) = (self.content + length, self.content_column + length, 0);
        self.find_content();
    }

    /// Counts tab stops from here, as if the line began here.
    pub fn restart_columns(&mut self) {
        (self.column, self.spare) = (0, 0);
        self.find_content();
    }
}
