//! Leads from an offset in the expanded text back to a file, line and column.

use super::Source;
use crate::error::Exceeded;
use crate::{Error, Location};

/// A line and a column, each from 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    line: usize,
    column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position at the end of `text`, if that starts here.
    pub fn after(self, text: &str) -> Self {
        match text.rfind('\n') {
            None => Self { column: self.column + text.chars().count(), ..self },
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', text.as_bytes()).count(),
                column: text[last..].chars().count(),
            },
        }
    }
}

/// Says that the text from `start` on is copied from `position` in `file`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub start: usize,
    pub file: usize,
    pub position: Position,
}

impl Source {
    /// Where the byte at `offset` in [`Self::text`] was written.
    pub fn locate(&self, offset: usize) -> Location {
        let offset = self.text.floor_char_boundary(offset);
        let origin = self.origin(offset);
        let starts = self.line_starts.get_or_init(|| {
            memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|end| end as u32 + 1).collect()
        });
        let line_of = |offset: usize| starts.partition_point(|&start| start as usize <= offset);
        let Position { line, column } = match line_of(offset) - line_of(origin.start) {
            0 => origin.position.after(&self.text[origin.start..offset]),
            below => Position { line: origin.position.line + below, column: 1 }
                .after(&self.text[starts[line_of(offset) - 1] as usize..offset]),
        };
        Location { path: self.files.get(origin.file).cloned().flatten(), line, column }
    }

    pub(super) fn origin(&self, offset: usize) -> Origin {
        let after = self.origins.partition_point(|origin| origin.start <= offset);
        let start = Origin { start: 0, file: 0, position: Position::START };
        after.checked_sub(1).map_or(start, |index| self.origins[index])
    }

    pub(crate) fn refuse(&self, Exceeded(limit, offset): Exceeded) -> Error {
        Error::Limit { limit, location: self.locate(offset) }
    }
}
