//! Leads from an offset in the expanded text back to a file, line and column.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use super::Source;
use crate::error::Exceeded;
use crate::{Error, Location};

/// A line and a column, each from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    line: usize,
    column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The start of the line that has this many above it.
    pub fn below(lines: usize) -> Self {
        Self { line: lines + 1, column: 1 }
    }

    /// The position at the end of `text`, if that starts here.
    pub fn after(self, text: impl AsRef<[u8]>) -> Self {
        let bytes = text.as_ref();
        match memchr::memrchr(b'\n', bytes) {
            None => Self { column: self.column + count_letters(bytes), ..self },
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', bytes).count(),
                column: count_letters(&bytes[last..]),
            },
        }
    }

    /// How many bytes of `text`, if that starts here, lie before `goal`. A line that is too short gives its end.
    fn distance_to(self, goal: Self, text: &str) -> usize {
        let (start, column) = match goal.line.checked_sub(self.line) {
            None => return 0,
            Some(0) => (0, self.column),
            Some(below) => (
                memchr::memchr_iter(b'\n', text.as_bytes()).nth(below - 1).map_or(text.len(), |end| end + 1),
                1,
            ),
        };
        let letters = text[start..].chars().take_while(|&letter| letter != '\n');
        start + letters.take(goal.column.saturating_sub(column)).map(char::len_utf8).sum::<usize>()
    }
}

/// Says that the text from `start` on is copied from `position` in `file`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub start: usize,
    pub file: usize,
    pub position: Position,
}

impl Origin {
    const FIRST: Self = Self { start: 0, file: 0, position: Position::START };
}

/// The position of each multiple of [`Self::STRIDE`] bytes, and of the end. It makes the cost of finding a place
/// independent of the length of the text, and of its line.
#[derive(Debug)]
pub(super) struct Index(Vec<Position>);

impl Index {
    const STRIDE: usize = 2048;

    fn of(text: &str) -> Self {
        let mut positions = vec![Position::START];
        for stride in text.as_bytes().chunks(Self::STRIDE) {
            positions.push(positions[positions.len() - 1].after(stride));
        }
        Self(positions)
    }

    fn position(&self, text: &str, offset: usize) -> Position {
        self.0[offset / Self::STRIDE].after(&text.as_bytes()[offset - offset % Self::STRIDE..offset])
    }
}

/// Counts the bytes that start a character.
fn count_letters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

impl Source {
    /// Where the byte at `offset` in [`Self::text`] was written.
    pub fn locate(&self, offset: usize) -> Location {
        let offset = self.text.floor_char_boundary(offset);
        let origin = self.origin(offset);
        let index = self.index.get_or_init(|| Index::of(&self.text));
        let [start, end] = [origin.start, offset].map(|offset| index.position(&self.text, offset));
        let (line, column) = match end.line - start.line {
            0 => (origin.position.line, origin.position.column + end.column - start.column),
            below => (origin.position.line + below, end.column),
        };
        Location { path: self.files.get(origin.file).cloned().flatten(), line, column }
    }

    /// The way back from [`Self::locate`], for a location with a real path. A place that was cut from the text
    /// gives the nearest one before it, and a file that is copied twice its first copy.
    #[doc(hidden)]
    pub fn offset_of(&self, location: &Location) -> Option<usize> {
        let is_meant = |path: &Path| self.access.real_path(path) == location.path;
        let meant: Vec<bool> = self.files.iter().map(|path| path.as_deref().is_some_and(is_meant)).collect();
        let origins: Vec<Origin> = [Origin::FIRST].into_iter().chain(self.origins.iter().copied()).collect();
        let ends = origins.iter().skip(1).map(|next| next.start).chain([self.text.len()]);
        let stretches = origins.iter().zip(ends).filter(|(it, _)| meant.get(it.file) == Some(&true));
        let goal = Position { line: location.line, column: location.column };
        let (origin, end) = stretches.min_by_key(|&(it, end)| {
            (self.is_embed(it.file), Reverse(Some(it.position).filter(|&it| it <= goal)), it.start == end)
        })?;
        Some(origin.start + origin.position.distance_to(goal, &self.text[origin.start..end]))
    }

    /// Each file whose text is in this one, embeds aside, in order: its number, where it first starts, and its path.
    #[doc(hidden)]
    pub fn file_starts(&self) -> Vec<(usize, usize, &Path)> {
        let mut seen = HashSet::new();
        let starts =
            [(0, 0)].into_iter().chain(self.origins.iter().map(|origin| (origin.file, origin.start)));
        let firsts = starts.filter(|&(file, _)| !self.is_embed(file) && seen.insert(file));
        firsts.filter_map(|(file, start)| Some((file, start, self.files.get(file)?.as_deref()?))).collect()
    }

    /// Tells the files apart that offsets lie in.
    #[doc(hidden)]
    pub fn file_at(&self, offset: usize) -> usize {
        self.origin(offset).file
    }

    /// Each stretch of `range` that is copied from one file: where it starts, and that file's number and path.
    pub(crate) fn files_in(
        &self,
        range: Range<usize>,
    ) -> impl Iterator<Item = (usize, (usize, Option<&Path>))> {
        let later = &self.origins[self.origins.partition_point(|origin| origin.start <= range.start)..];
        let later = later.iter().map(|origin| origin.start).take_while(move |&start| start < range.end);
        [range.start]
            .into_iter()
            .chain(later)
            .map(|start| (start, (self.file_at(start), self.path_at(start))))
    }

    /// Whether this number from [`Self::file_at`] is that of an embed.
    fn is_embed(&self, file: usize) -> bool {
        self.embedded.binary_search(&file).is_ok()
    }

    /// The file in which the byte at `offset` was written.
    pub(crate) fn path_at(&self, offset: usize) -> Option<&Path> {
        self.files.get(self.file_at(offset))?.as_deref()
    }

    /// The folder that a path at `offset` is first taken from. A chapter has its own, and so has a bundle.
    pub(super) fn base_at(&self, offset: usize) -> &Path {
        let own = self.path_at(offset).and_then(Path::parent);
        own.filter(|folder| self.is_book || self.bundles.iter().any(|bundle| bundle == folder))
            .unwrap_or(self.folder())
    }

    pub(super) fn origin(&self, offset: usize) -> Origin {
        let after = self.origins.partition_point(|origin| origin.start <= offset);
        after.checked_sub(1).map_or(Origin::FIRST, |index| self.origins[index])
    }

    pub(crate) fn refuse(&self, Exceeded(limit, offset): Exceeded) -> Error {
        Error::Limit { limit, location: self.locate(offset) }
    }
}
