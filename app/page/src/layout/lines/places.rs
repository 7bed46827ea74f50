//! Goes from a point to a place in laid-out text, and from a range of the text to what it covers.

use std::ops::Range;

use egui::{Pos2, Rangef, Rect};
use unicode_segmentation::UnicodeSegmentation;

use super::{Piece, TextBox};

/// The width that shows an empty line to be part of a range.
const EMPTY_LINE: f32 = 5.0;

impl TextBox {
    /// The boundary between characters that is nearest to a point in the coordinates of [`Self::rect`].
    pub fn offset_at(&self, pos: Pos2) -> usize {
        let pos = pos - self.rect.min;
        let nth = self.lines.partition_point(|line| line.rect.bottom() <= pos.y);
        let Some(line) = self.lines.get(nth).or(self.lines.last()) else { return 0 };
        let pieces = &self.pieces[line.pieces.clone()];
        let piece = pieces.iter().find(|piece| pos.x < piece.rect.right()).or(pieces.last());
        let Some(piece) = piece else { return line.range.start };
        let clusters = self.prose.text[piece.range.clone()].grapheme_indices(true);
        let boundaries = clusters.map(|(at, _)| piece.range.start + at);
        let distance =
            |at: &usize| (self.x_of(piece, *at) - pos.x.clamp(piece.rect.left(), piece.rect.right())).abs();
        boundaries.fold(piece.range.end, |best, at| if distance(&at) < distance(&best) { at } else { best })
    }

    /// What a range of the text covers, at the full height of its lines, in the coordinates of
    /// [`Self::rect`]. A line has several rectangles only where the range changes direction.
    pub fn rects(&self, range: Range<usize>) -> Vec<Rect> {
        let mut rects: Vec<Rect> = Vec::new();
        let first = self.lines.partition_point(|line| line.range.end < range.start);
        for line in self.lines[first..].iter().take_while(|line| line.range.start < range.end) {
            let placed = |across: Rangef| {
                Rect::from_x_y_ranges(across, line.rect.y_range()).translate(self.rect.min.to_vec2())
            };
            if line.range.is_empty() {
                rects.push(placed(Rangef::new(line.rect.left(), line.rect.left() + EMPTY_LINE)));
            }
            let earlier = rects.len();
            for piece in &self.pieces[line.pieces.clone()] {
                let part = piece.range.start.max(range.start)..piece.range.end.min(range.end);
                if part.is_empty() {
                    continue;
                }
                let rect = placed(
                    Rangef::new(self.x_of(piece, part.start), self.x_of(piece, part.end)).as_positive(),
                );
                match rects[earlier..].last_mut() {
                    // Pieces start on whole pixels, so neighbours can be a hair apart.
                    Some(last) if rect.left() - last.right() <= 1.0 => *last = last.union(rect),
                    _ => rects.push(rect),
                }
            }
        }
        rects
    }

    /// The text of the lines that reach into some heights, in the coordinates of [`Self::rect`].
    pub fn bytes_within(&self, heights: Rangef) -> Range<usize> {
        let start = |nth: usize| self.lines.get(nth).map_or(self.prose.text.len(), |line| line.range.start);
        let first = self.lines.partition_point(|line| self.rect.top() + line.rect.bottom() <= heights.min);
        let end = self.lines.partition_point(|line| self.rect.top() + line.rect.top() < heights.max);
        start(first)..start(end)
    }

    /// The heights of the lines that start in a range of the text, in the coordinates of [`Self::rect`].
    pub fn heights_of(&self, range: Range<usize>) -> Rangef {
        let top = |byte| {
            let line = self.lines.get(self.lines.partition_point(|line| line.range.start < byte));
            line.map_or(self.rect.bottom(), |line| self.rect.top() + line.rect.top())
        };
        Rangef::new(top(range.start), top(range.end))
    }

    /// How far a boundary within a piece is from the left of the box.
    fn x_of(&self, piece: &Piece, at: usize) -> f32 {
        let width_to = |end: usize| self.widths[end] - self.widths[piece.range.start];
        let share = (width_to(at) / width_to(piece.range.end).max(f64::EPSILON)) as f32;
        piece.rect.left() + piece.rect.width() * if piece.backwards { 1.0 - share } else { share }
    }
}
