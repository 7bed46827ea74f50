//! Breaks prose into lines, orders each line's pieces, and stands them on one baseline.

mod measured;
mod places;

use std::ops::Range;
use std::sync::Arc;

use egui::{Galley, Pos2, Rangef, Rect, Vec2, pos2, vec2};
use recto_parser::Align;

use super::atoms::Boxed;
use super::breaks::unbroken;
use super::shape::{self, Shaped};
use super::{AXIS, Typesetter};
use crate::pictures::Subject;
use crate::text::{Atom, Prose, Span};
use measured::Measured;

/// The space between a displayed atom and the lines around it, as a share of the size.
const DISPLAY_GAP: f32 = 0.5;

/// Prose, laid out.
pub(crate) struct TextBox {
    pub prose: Prose,
    /// Within the sheet. As wide as the widest line, if the lines did not wrap or one does not fit.
    pub rect: Rect,
    /// The first line's, below the top of the box.
    pub baseline: f32,
    /// Line by line, from left to right.
    pub pieces: Vec<Piece>,
    /// Which of its unit's passages it holds, if any.
    pub passage: Option<usize>,
    pub(super) lines: Vec<Line>,
    /// For each byte and for the end, the width of all before it.
    pub(super) widths: Vec<f64>,
}

pub(super) struct Line {
    /// Its bytes in the prose's text, without the white space at its end.
    range: Range<usize>,
    /// Indices into the box's pieces.
    pieces: Range<usize>,
    /// Within the box.
    rect: Rect,
}

/// A part of one line that has one style and one direction.
pub(crate) struct Piece {
    /// Its bytes in the prose's text.
    pub range: Range<usize>,
    /// An index into the prose's spans.
    pub span: usize,
    /// Within the box, and with the padding of its chip.
    pub rect: Rect,
    /// Below the top of the box.
    pub baseline: f32,
    pub body: Body,
    /// Whether it reads from right to left.
    backwards: bool,
}

#[derive(Clone)]
pub(crate) enum Body {
    /// Glyphs, and where their galley starts from the top left of the piece.
    Glyphs(Arc<Galley>, Vec2),
    Picture(Subject),
    /// What stands for a picture that cannot be shown.
    Placeholder(Arc<Galley>),
}

impl Typesetter<'_> {
    /// Lays prose out below `top`. Its lines do not wrap if `across` has no right end.
    pub(super) fn text_box(&mut self, prose: Prose, across: Rangef, top: f32) -> TextBox {
        let room = across.span();
        let measured = self.measure(&prose, room);
        let line_height = self.snap(prose.base.size * prose.leading);
        let text_ascent = self.snap(line_height / 2.0 + prose.base.size * AXIS);

        let side = if prose.is_right_to_left() { Align::Right } else { Align::Left };
        let gap = self.snap(prose.base.size * DISPLAY_GAP);

        let (mut pieces, mut lines) = (Vec::new(), Vec::new());
        let (mut size, mut first_baseline, mut follows_display) = (Vec2::ZERO, None, false);
        for range in measured.lines(room) {
            let start = pieces.len();
            let (mut width, stretch) = (0.0, measured.stretch(range.clone(), room));
            for (run, backwards) in measured.visual_runs(range.clone()) {
                for (span, part) in measured.parts(run, backwards, stretch > 0.0) {
                    let mut piece = self.piece(&measured, span, part, backwards, self.snap(width));
                    piece.rect.max.x +=
                        if prose.text[piece.range.clone()].ends_with(' ') { stretch } else { 0.0 };
                    width += piece.rect.width();
                    pieces.push(piece);
                }
            }

            let line = &mut pieces[start..];
            let atom = |piece: &Piece| prose.spans[piece.span].atom.as_ref();
            let is_display = line.iter().filter_map(atom).any(Atom::is_displayed);
            let atoms = line.iter().filter(|piece| atom(piece).is_some());
            let ascent = atoms.map(|piece| -piece.rect.top()).fold(text_ascent, f32::max);
            let descent = line.iter().map(|piece| piece.rect.bottom());
            let descent = descent.fold(line_height - text_ascent, f32::max);
            let slack = if room.is_finite() { (room - width).max(0.0) } else { 0.0 };
            let indent = match if is_display { Align::Center } else { prose.align.unwrap_or(side) } {
                Align::Center => slack / 2.0,
                Align::Right => (slack - measured.indent_at(range.start)).max(0.0),
                _ => measured.indent_at(range.start),
            };
            let above = if (is_display || follows_display) && !lines.is_empty() { gap } else { 0.0 };
            let shift = vec2(self.snap(indent), self.snap(size.y + above + ascent));
            for piece in line {
                piece.rect = piece.rect.translate(shift);
                piece.baseline += shift.y;
            }
            let bottom = self.snap(shift.y + descent);
            let rect = Rect::from_x_y_ranges(shift.x..=shift.x + width, size.y..=bottom);
            lines.push(Line { range, pieces: start..pieces.len(), rect });
            first_baseline.get_or_insert(shift.y);
            (size, follows_display) = (vec2(size.x.max(width), bottom), is_display);
        }

        // Pieces are shaped one by one, so a full line can come out a little wider than it measured.
        let fits = room.is_finite() && size.x <= room + 2.0;
        let size = vec2(if fits { room } else { size.x }, size.y.max(line_height));
        let rect = Rect::from_min_size(pos2(self.snap(across.min), self.snap(top)), size);
        let (baseline, widths) = (first_baseline.unwrap_or(text_ascent), measured.widths);
        TextBox { rect, baseline, pieces, passage: None, lines, widths, prose }
    }

    /// The width of the prose's longest word and of its longest line, given at most `room`.
    pub(super) fn natural_widths(&mut self, prose: &Prose, room: f32) -> Rangef {
        let measured = self.measure(prose, room);
        let words = unbroken(&prose.text);
        let word = words.map(|word| measured.width(measured.trimmed(word))).fold(0.0, f32::max);
        let lines = measured.lines(f32::INFINITY).into_iter();
        Rangef::new(word, lines.map(|line| measured.width(line)).fold(0.0, f32::max))
    }

    /// A piece that starts at `left` on a baseline at zero.
    fn piece(
        &self,
        measured: &Measured,
        span: usize,
        range: Range<usize>,
        backwards: bool,
        left: f32,
    ) -> Piece {
        let Span { range: whole, style, .. } = &measured.prose.spans[span];
        let baseline = -self.snap(style.rise);
        if let Some(Boxed { body, size, ascent }) = measured.atoms[span].clone() {
            let rect = Rect::from_min_size(pos2(left, baseline - ascent), size);
            return Piece { range, span, rect, baseline, body, backwards };
        }
        let text = shape::expand_tabs(&measured.prose.text, range.clone());
        let text = if backwards { shape::mirrored(&text) } else { &text };
        let Shaped { galley, ascent, width } = shape::shape(self.ctx, text, *style);
        let mut padding = [range.start == whole.start, range.end == whole.end]
            .map(|at_end| if at_end { style.padding() } else { 0.0 });
        if backwards {
            padding.reverse();
        }
        let top = baseline - self.snap(style.size * 1.04);
        let bottom = baseline + self.snap(style.size * 0.33);
        let rect =
            Rect::from_min_max(Pos2::new(left, top), pos2(left + padding[0] + width + padding[1], bottom));
        let body = Body::Glyphs(galley, vec2(self.snap(padding[0]), baseline - ascent - top));
        Piece { range, span, rect, baseline, body, backwards }
    }
}
