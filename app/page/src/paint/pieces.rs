//! Paints the pieces of a line, in two layers between which ranges are washed with colour.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::Painting;
use crate::layout::{Body, PLACEHOLDER_INSET, Piece};
use crate::text::{Chip, Style};
use crate::theme::Palette;

impl Painting<'_> {
    /// What lies under a wash: chips and pictures, which would hide it.
    pub(super) fn ground(&mut self, painter: &Painter, piece: &Piece, style: Style, origin: Vec2) {
        let palette = self.palette;
        let rect = piece.rect.translate(origin);
        match &piece.body {
            Body::Glyphs(..) => {
                painter.extend(style.chip.map(|kind| chip(kind, rect, style.tone.color(palette), palette)));
            }
            Body::Picture(subject) => {
                let pixels = rect.size() * painter.pixels_per_point();
                if let Some(texture) = self.pictures.texture(painter.ctx(), subject, pixels) {
                    let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
                    painter.image(texture, rect, whole, Color32::WHITE);
                }
            }
            Body::Placeholder(galley) => {
                painter.rect(rect.shrink(1.0), 5.0, palette.panel, (1.0, palette.rule), StrokeKind::Inside);
                painter.extend(picture_icon(pos2(rect.left() + 17.0, rect.center().y), palette.muted));
                painter.galley(rect.min + PLACEHOLDER_INSET, galley.clone(), palette.text);
            }
        }
    }

    /// What lies over a wash: glyphs, and the lines under and through them.
    pub(super) fn ink(&self, painter: &Painter, piece: &Piece, style: Style, origin: Vec2) {
        let Body::Glyphs(galley, inset) = &piece.body else { return };
        let (rect, color) = (piece.rect.translate(origin), style.tone.color(self.palette));
        painter.galley(rect.min + *inset, galley.clone(), color);
        for (drawn, depth) in [(style.underline, 0.14), (style.strike, -0.3)] {
            if drawn {
                let top = origin.y + piece.baseline + style.size * depth;
                painter.rect_filled(Rect::from_x_y_ranges(rect.x_range(), top..=top + 1.0), 0.0, color);
            }
        }
    }
}

fn chip(kind: Chip, rect: Rect, text: Color32, palette: &Palette) -> Shape {
    match kind {
        Chip::Code => Shape::rect_filled(rect, 4.0, palette.muted.gamma_multiply(0.13)),
        Chip::Highlight => Shape::rect_filled(rect, 2.0, palette.highlight),
        Chip::Tint => Shape::rect_filled(rect, 2.0, text.gamma_multiply(0.12)),
        Chip::Key => Shape::Vec(vec![
            Shape::rect_filled(
                rect.expand2(vec2(0.0, 1.0)).with_max_y(rect.bottom() + 2.0),
                4.0,
                palette.rule,
            ),
            Shape::rect_filled(rect.shrink2(vec2(1.0, 0.0)), 3.0, palette.panel),
        ]),
    }
}

/// Hills in a frame.
fn picture_icon(centre: Pos2, color: Color32) -> [Shape; 2] {
    let stroke = Stroke::new(1.0, color);
    let hills = [vec2(-6.0, 3.5), vec2(-2.5, -1.0), vec2(0.5, 2.5), vec2(2.5, 0.5), vec2(6.0, 4.0)];
    [
        Shape::rect_stroke(Rect::from_center_size(centre, vec2(14.0, 12.0)), 2.0, stroke, StrokeKind::Inside),
        Shape::line(hills.map(|point| centre + point).to_vec(), stroke),
    ]
}
