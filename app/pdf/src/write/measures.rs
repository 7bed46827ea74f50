//! The widths of a table's columns, and the size of type at which they fit the paper.

use recto_present::{Grid, LETTER, Needs, Row, Slot};

use super::Place;

/// The size of a table's type against that of the text.
const SIZE: f32 = 0.92;
/// Between two columns, in ems: usually, and where the words do not fit side by side.
const GAPS: [f32; 2] = [1.3, 0.6];
/// The smallest type that can still be read, in points.
const SMALLEST: f32 = 5.5;
/// A column of sentences is hard to read with fewer letters than this, so the type shrinks by up to a fifth for it.
const READABLE: f32 = 22.0;

/// In letters, with `gap` ems for each column.
fn needs(grid: &Grid, gap: f32) -> Needs {
    Needs::on_paper(grid, gap / LETTER)
}

/// The size of type at which columns of this many letters fill the room.
fn filling(room: f32, letters: impl Iterator<Item = f32>) -> f32 {
    room / (LETTER * letters.sum::<f32>())
}

/// Whether even the smallest type would break words.
pub(super) fn is_too_wide(grid: &Grid, room: f32) -> bool {
    filling(room, needs(grid, GAPS[1]).least.into_iter()) < SMALLEST
}

/// How one table is set.
pub(super) struct Measures {
    /// With the gaps, in points.
    pub widths: Vec<f32>,
    pub gap: f32,
    pub size: f32,
    /// Whether no line need wrap, so that each column can be exactly as wide as its text.
    pub is_loose: bool,
}

impl Measures {
    pub fn of(grid: &Grid, Place { room, size, .. }: Place) -> Self {
        let (usual, roomy) = (size * SIZE, needs(grid, GAPS[0]));
        let is_plain = |slot: &Slot| slot.block.children().next().is_none();
        let is_loose = filling(room, roomy.most.iter().copied()) >= usual
            && grid.rows().flat_map(Row::cells).all(is_plain);
        let is_crowded = filling(room, roomy.least.iter().copied()) < usual;
        let (gap, needs) = if is_crowded { (GAPS[1], needs(grid, GAPS[1])) } else { (GAPS[0], roomy) };
        let readable = needs.least.iter().zip(&needs.most).map(|(least, most)| least.max(most.min(READABLE)));
        let wished = filling(room, readable).clamp(0.8 * usual, usual);
        let size = filling(room, needs.least.iter().copied()).max(SMALLEST).min(wished);
        let widths = needs.fit(room / (size * LETTER)).into_iter().map(|it| it * size * LETTER).collect();
        Self { widths, gap, size, is_loose }
    }

    pub fn room_of(&self, slot: &Slot) -> f32 {
        (self.widths[slot.columns.clone()].iter().sum::<f32>() - self.gap * self.size).max(self.size)
    }

    /// At most, in points.
    pub fn height_of(&self, row: &Row) -> f32 {
        row.height(self.size, |slot| self.room_of(slot))
    }
}
