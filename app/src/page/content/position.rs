//! The reader's place, and how it is carried from one version of a document to the next.

use memchr::memmem;

use super::{CODE_LINE, CODE_PADDING, Content, Unit, UnitKind};

/// The space above the first unit, and above one that a link leads to.
const HEADROOM: f32 = 36.0;

/// What is at the top of the view. Heights above it play no part, so nothing there can move it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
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

impl Content {
    /// The position in a newer version that shows the same text as `position` does in this one.
    pub(in crate::page) fn carry(&self, position: Position, new: &Self) -> Position {
        if position == Position::START || position.unit >= self.units.len() || new.units.is_empty() {
            return Position::START;
        }
        let (old_text, new_text) = (self.document.source().text(), new.document.source().text());
        let (byte, rest) = self.landmark(position);
        let byte = follow_edits(old_text.as_bytes(), new_text.as_bytes(), byte);

        if position.unit >= self.body {
            // Notes are listed in order of use, not of source, so they cannot be bisected.
            let has_source = self.units[position.unit].last_block().is_some();
            let same = (new.body..new.units.len()).find(|&unit| has_source && new.start(unit) == byte);
            let unit = same.unwrap_or(new.body + position.unit - self.body).min(new.units.len() - 1);
            return Position { unit, ..position };
        }

        let body = &new.units[..new.body];
        let last = body.partition_point(|unit| new.start_of(unit) <= byte).saturating_sub(1);
        // The entries of a table of contents all start at its marker.
        let nth = position.unit - self.first_with_start_of(position.unit);
        let unit = (new.first_with_start_of(last) + nth).min(last);
        Position { unit, offset: new.depth_of(unit, byte) + rest }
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

/// Where the text at `byte` of `old` stands in `new`.
fn follow_edits(old: &[u8], new: &[u8], byte: usize) -> usize {
    /// Long enough to be nearly unique.
    const QUOTE: usize = 48;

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
        if let Some(found) = memmem::find_iter(new, quote).min_by_key(|found| found.abs_diff(byte)) {
            return found;
        }
    }
    let lead = &old[byte.saturating_sub(QUOTE)..byte];
    let after_lead = memmem::find_iter(new, lead).map(|found| found + lead.len());
    after_lead.min_by_key(|found| found.abs_diff(byte)).unwrap_or(byte.min(new.len()))
}
