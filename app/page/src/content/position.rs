//! The reader's place, and how it is carried from one version of a document to the next.

use memchr::memmem;

use super::{CODE_LINE, CODE_PADDING, Content, Unit, UnitKind};

/// The space above the first unit, and above one that a link leads to.
const HEADROOM: f32 = 36.0;
/// The length of a quotation from the source that is nearly unique.
const QUOTE: usize = 48;

/// What is at the top of the view. Heights above it play no part, so nothing there can move it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub unit: usize,
    /// How far the view's top is below the unit's top.
    pub offset: f32,
}

impl Position {
    pub const START: Self = Self::above(0);

    /// Shows a unit with a little space above it.
    pub const fn above(unit: usize) -> Self {
        Self { unit, offset: -HEADROOM }
    }
}

impl Default for Position {
    fn default() -> Self {
        Self::START
    }
}

/// A position that can be found again in any version of its file, and keeps none of them alive.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    position: Position,
    /// The position's landmark, and the source from there on.
    byte: usize,
    rest: f32,
    quote: Vec<u8>,
}

/// A position by its landmark in the source, as it is handed from one version to the next.
#[derive(Clone, Copy)]
pub(crate) struct Bookmark {
    byte: usize,
    within: Within,
}

#[derive(Clone, Copy)]
enum Within {
    /// The entries of a table of contents all start at its marker, and `nth` tells them apart.
    Body { nth: usize, rest: f32 },
    /// `nth` counts from the first unit of the notes.
    Notes { nth: usize, offset: f32, has_source: bool },
}

impl Content {
    pub(crate) fn place(&self, position: Position) -> Place {
        if position.unit >= self.units.len() {
            return Place::default();
        }
        let (byte, rest) = self.landmark(position);
        let quote =
            self.document.source().text().as_bytes().iter().skip(byte).take(2 * QUOTE).copied().collect();
        Place { position, byte, rest, quote }
    }

    pub(crate) fn position_of(&self, place: &Place) -> Position {
        let Place { position, byte, rest, ref quote } = *place;
        if position == Position::START || self.units.is_empty() {
            return Position::START;
        }
        if self.place(position) == *place {
            return position;
        }
        let text = self.document.source().text().as_bytes();
        let quotes = [2 * QUOTE, QUOTE / 2].map(|length| &quote[..length.min(quote.len())]);
        let byte = quotes.into_iter().find_map(|quote| nearest(text, quote, byte)).unwrap_or(byte);
        let in_notes = (self.body..self.units.len()).find(|&unit| byte > 0 && self.start(unit) == byte);
        let unit = in_notes.unwrap_or_else(|| self.last_starting_by(byte));
        Position { unit, offset: self.depth_of(unit, byte) + rest }
    }

    /// Nothing at the very top, which stays the top.
    pub(crate) fn bookmark(&self, position: Position) -> Option<Bookmark> {
        let Position { unit, offset } = position;
        let has_source = self.units.get(unit).filter(|_| position != Position::START)?.last_block().is_some();
        let (byte, rest) = self.landmark(position);
        let within = match unit.checked_sub(self.body) {
            Some(nth) => Within::Notes { nth, offset, has_source },
            None => Within::Body { nth: unit - self.first_with_start_of(unit), rest },
        };
        Some(Bookmark { byte, within })
    }

    /// The position in a newer version that shows the same text as `position` does in this one.
    pub(crate) fn carry(&self, position: Position, new: &Self) -> Position {
        self.bookmark(position).map_or(Position::START, |it| new.position_at(self.carry_bookmark(it, new)))
    }

    pub(crate) fn carry_bookmark(&self, bookmark: Bookmark, new: &Self) -> Bookmark {
        let [old, new] = [self, new].map(|content| content.document.source().text().as_bytes());
        Bookmark { byte: follow_edits(old, new, bookmark.byte), ..bookmark }
    }

    pub(crate) fn position_at(&self, Bookmark { byte, within }: Bookmark) -> Position {
        match within {
            _ if self.units.is_empty() => Position::START,
            Within::Notes { nth, offset, has_source } => {
                // Notes are listed in order of use, not of source, so they cannot be bisected.
                let same = (self.body..self.units.len()).find(|&unit| has_source && self.start(unit) == byte);
                Position { unit: same.unwrap_or(self.body + nth).min(self.units.len() - 1), offset }
            }
            Within::Body { nth, rest } => {
                let last = self.last_starting_by(byte);
                let unit = (self.first_with_start_of(last) + nth).min(last);
                Position { unit, offset: self.depth_of(unit, byte) + rest }
            }
        }
    }

    fn last_starting_by(&self, byte: usize) -> usize {
        self.units[..self.body].partition_point(|unit| self.start_of(unit) <= byte).saturating_sub(1)
    }

    fn first_with_start_of(&self, unit: usize) -> usize {
        let start = self.start(unit);
        self.units[..unit].partition_point(|unit| self.start_of(unit) < start)
    }

    fn start(&self, unit: usize) -> usize {
        self.start_of(&self.units[unit])
    }

    /// Where a unit starts in the source. In code this is short by the fence, in every version alike.
    fn start_of(&self, unit: &Unit) -> usize {
        let start = |block| self.document.block(block).range().start;
        match &unit.kind {
            UnitKind::Code { block, bytes, .. } => start(*block) + bytes.start as usize,
            UnitKind::Rows { first, .. } => start(*first),
            _ => unit.last_block().map_or(0, start),
        }
    }

    /// A byte of the source near the top of the view, and how far the view's top is below it.
    /// In code that is the start of a line, because an edit moves lines from one unit to another.
    fn landmark(&self, Position { unit, offset }: Position) -> (usize, f32) {
        let mut byte = self.start(unit);
        if let UnitKind::Code { block, bytes, .. } = &self.units[unit].kind {
            let code = self.code(*block, bytes);
            let lines = code.split_inclusive('\n');
            let above = ((offset / CODE_LINE) as usize).min(lines.clone().count().saturating_sub(1));
            byte += lines.take(above).map(str::len).sum::<usize>();
        }
        (byte, offset - self.depth_of(unit, byte))
    }

    /// How far a landmark is below the top of its unit.
    fn depth_of(&self, unit: usize, byte: usize) -> f32 {
        let UnitKind::Code { block, bytes, .. } = &self.units[unit].kind else { return 0.0 };
        let code = self.code(*block, bytes);
        let before = code.bytes().take(byte.saturating_sub(self.start(unit)));
        let padding = if bytes.start == 0 { CODE_PADDING } else { 0.0 };
        padding + before.filter(|&byte| byte == b'\n').count() as f32 * CODE_LINE
    }
}

fn nearest(text: &[u8], quote: &[u8], byte: usize) -> Option<usize> {
    memmem::find_iter(text, quote).min_by_key(|found| found.abs_diff(byte))
}

/// Where the text at `byte` of `old` stands in `new`.
fn follow_edits(old: &[u8], new: &[u8], byte: usize) -> usize {
    let byte = byte.min(old.len());
    if new.ends_with(&old[byte..]) {
        return new.len() - (old.len() - byte);
    }
    if new.starts_with(&old[..(byte + QUOTE).min(old.len())]) {
        return byte;
    }
    // The text was edited both above and below, or just here: look for a quotation from it.
    for length in [8 * QUOTE, QUOTE, QUOTE / 3] {
        let quote = &old[byte..(byte + length).min(old.len())];
        if let Some(found) = nearest(new, quote, byte) {
            return found;
        }
    }
    let lead = &old[byte.saturating_sub(QUOTE)..byte];
    let after_lead = memmem::find_iter(new, lead).map(|found| found + lead.len());
    after_lead.min_by_key(|found| found.abs_diff(byte)).unwrap_or(byte.min(new.len()))
}
