//! How wide a table's columns need to be, and how they share the room.

use std::ops::Range;

use recto_parser::{Block, BlockKind, InlineKind};

use crate::{Grid, LETTER, Row, Slot};

/// A wider word may be broken. In ems.
const WIDEST_WORD: f32 = 14.0;
/// A longer word, such as an address, may be broken. In letters, as are the next few.
const LONGEST_WORD: usize = 24;
/// What a picture counts for.
const PICTURE: usize = 20;
/// The margin of a list or a quote in a cell.
const INDENT: usize = 4;
/// What an empty column gets.
const NARROWEST: f32 = 2.0;
/// The smallest that a table's letters get on paper, against their usual size.
const SMALLEST_TYPE: f32 = 0.65;

/// The widths that each column could have, in any one unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Needs {
    /// Any less would break a word.
    pub least: Vec<f32>,
    /// Any more would not save a line.
    pub most: Vec<f32>,
}

impl Needs {
    /// From each cell's columns, and the least and the most that it needs. A cell that spans columns
    /// widens them only by what they lack for it.
    pub fn of(columns: usize, narrowest: f32, mut cells: Vec<(Range<usize>, [f32; 2])>) -> Self {
        let columns = cells.iter().map(|(columns, _)| columns.end).fold(columns, usize::max);
        let (mut least, mut most) = (vec![narrowest; columns], vec![narrowest; columns]);
        cells.sort_by_key(|(columns, _)| columns.len());
        for (columns, [narrow, wide]) in cells {
            widen(&mut least[columns.clone()], narrow);
            widen(&mut most[columns], wide);
        }
        Self { least, most }
    }

    /// An estimate in letters, for a format whose fonts are not known here. Each cell takes `gap` more.
    pub fn in_letters(grid: &Grid, gap: f32) -> Self {
        let need =
            |slot: &Slot| (slot.columns.clone(), letters_in(slot.block).map(|letters| letters as f32 + gap));
        Self::of(grid.columns, NARROWEST + gap, grid.rows().flat_map(|row| row.cells()).map(need).collect())
    }

    /// The same, for a format that would break a word of wide letters, which needs more than its count of them says.
    pub fn on_paper(grid: &Grid, gap: f32) -> Self {
        let mut needs = Self::in_letters(grid, gap);
        for Slot { block, columns, .. } in grid.rows().flat_map(Row::cells).filter(|it| it.columns.len() == 1)
        {
            let words = block.inlines().plain_text();
            let widest =
                words.split_whitespace().map(|word| word.chars().map(letter_ems).sum()).fold(0.0, f32::max);
            for widths in [&mut needs.least, &mut needs.most] {
                widths[columns.start] =
                    widths[columns.start].max(0.96 * widest.min(WIDEST_WORD) / LETTER + gap);
            }
        }
        needs
    }

    /// Gives each column its least width, and shares the rest of the room by how much more each could use.
    /// Short columns are filled first: it is better to wrap one long cell than every cell a little.
    pub fn share(&self, room: f32) -> Vec<f32> {
        let mut widths = self.least.clone();
        let mut spare = (room - widths.iter().sum::<f32>()).max(0.0);
        let mut order: Vec<_> = (0..widths.len()).collect();
        let wish = |column: usize| (self.most[column] - self.least[column]).max(0.0);
        order.sort_by(|&a, &b| wish(a).total_cmp(&wish(b)));
        for (served, &column) in order.iter().enumerate() {
            let more = wish(column).min(spare / (order.len() - served) as f32);
            widths[column] += more;
            spare -= more;
        }
        widths
    }

    /// The size of type, up to 1, at which no word need be broken in this room, unless that is too small to read.
    pub fn type_size(&self, room: f32) -> f32 {
        (room / self.least.iter().sum::<f32>()).clamp(SMALLEST_TYPE, 1.0)
    }

    /// Whether a column of an estimate [in letters](Self::in_letters) has a word that may have to be broken.
    pub fn has_long_word(&self, gap: f32) -> bool {
        self.least.iter().any(|&least| least >= LONGEST_WORD as f32 + gap)
    }

    /// [`Self::share`] for paper, which cannot scroll: if need be, all columns shrink alike to fit.
    pub fn fit(&self, room: f32) -> Vec<f32> {
        let widths = self.share(room);
        let scale = (room / widths.iter().sum::<f32>()).min(1.0);
        widths.into_iter().map(|width| width * scale).collect()
    }
}

/// A table's columns in a word processor, whose fonts are not known here.
pub struct Fit {
    /// In points.
    pub widths: Vec<f32>,
    /// Whether its words do not fit side by side, so that its cells have the narrow margins.
    pub is_crowded: bool,
    /// The size of its type against the usual one.
    pub type_size: f32,
    /// Whether even that breaks words.
    pub is_squeezed: bool,
}

impl Fit {
    /// What a cell's padding and borders take, in points: usually, and in a crowded table.
    pub const MARGINS: [f32; 2] = [12.0, 6.0];

    /// `room` and the width of a `letter` are in points.
    pub fn of(grid: &Grid, room: f32, letter: f32) -> Self {
        let needs = |is_crowded: bool| Needs::on_paper(grid, Self::MARGINS[usize::from(is_crowded)] / letter);
        let roomy = needs(false);
        let is_crowded = roomy.type_size(room / letter) < 1.0;
        let needs = if is_crowded { needs(true) } else { roomy };
        let type_size = needs.type_size(room / letter);
        let letter = letter * type_size;
        let widths = needs.fit(room / letter).into_iter().map(|letters| letters * letter).collect();
        let is_squeezed = needs.least.iter().sum::<f32>() * letter > room + 1.0;
        Self { widths, is_crowded, type_size, is_squeezed }
    }
}

/// Grows the tracks evenly until together they are as long as `needed`.
pub fn widen(tracks: &mut [f32], needed: f32) {
    let lack = (needed - tracks.iter().sum::<f32>()).max(0.0) / tracks.len() as f32;
    tracks.iter_mut().for_each(|track| *track += lack);
}

/// The letters in a cell's longest word and in its longest line.
fn letters_in(cell: Block) -> [usize; 2] {
    let (mut word, mut line) = (0, 0);
    for block in [cell].into_iter().chain(cell.descendants()) {
        let text = match block.kind() {
            BlockKind::Code(code) => code.text(),
            _ => block.inlines().plain_text().into(),
        };
        let mut extra = if block.id() == cell.id() { 0 } else { INDENT };
        for inline in block.inlines().deep() {
            match inline.kind() {
                InlineKind::Image(_) => (word, line) = (word.max(PICTURE / 2), line.max(PICTURE)),
                // Typewriter letters are wider than most.
                InlineKind::Code(code) => extra += code.len().min(20).div_ceil(5),
                _ => {}
            }
        }
        word = word.max(text.split_whitespace().map(letters).max().unwrap_or(0) + extra.min(INDENT));
        line = line.max(text.lines().map(letters).max().unwrap_or(0) + extra);
    }
    [word.min(LONGEST_WORD), line]
}

/// The width of `text` in letters.
fn letters(text: &str) -> usize {
    text.chars().map(letter_width).sum()
}

/// About how wide a character is, in ems. It errs on the wide side.
pub fn letter_ems(letter: char) -> f32 {
    match letter {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '’' | '!' | '|' => 0.3,
        'f' | 'r' | 't' | '(' | ')' | '/' | '-' => 0.4,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '—' => 0.95,
        '\u{2e80}'.. => 1.0,
        _ if letter.is_uppercase() => 0.74,
        _ => 0.62,
    }
}

/// A letter of East Asia counts twice.
pub(crate) fn letter_width(letter: char) -> usize {
    if letter < '\u{2e80}' { 1 } else { 2 }
}
