//! What a unit's containers add to it: indentation, markers and bars.

use egui::{Color32, Pos2, Rangef, Rect, Shape, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::{Sheet, Typesetter, shape};
use crate::page::content::{Frame, FrameKind, Marker};
use crate::page::text::{self, Style, Target, Tone};

/// Indentation stops where it would leave less than this share of the column.
const LEAST_ROOM: f32 = 0.35;
const BAR_WIDTH: f32 = 3.0;
/// Between a marker and its text.
const MARKER_GAP: f32 = 8.0;

/// A frame, and the strip of the column that it keeps free.
pub struct Indent<'c> {
    frame: &'c Frame,
    strip: Rangef,
}

impl<'c> Typesetter<'c> {
    /// The frames around a unit, from the outside in, and where they let it start.
    pub(super) fn indents(&self, unit: usize) -> (Vec<Indent<'c>>, f32) {
        let frames: Vec<_> = self.content.frames(unit).collect();
        let mut left = 0.0;
        let indents = frames.into_iter().rev().map(|frame| {
            let width = match frame.kind {
                FrameKind::Quote | FrameKind::Alert(_) | FrameKind::Details(_) => 20.0,
                FrameKind::Item(Marker::Number { digits, .. }) => 18.0 + 10.0 * f32::from(digits),
                FrameKind::Item(_) | FrameKind::Definition => 28.0,
                FrameKind::Aligned(_) | FrameKind::Table(_) | FrameKind::Notes => 0.0,
            };
            left = f32::min(left + width, (self.cache.width * (1.0 - LEAST_ROOM)).round());
            Indent { frame, strip: Rangef::new(left - width, left) }
        });
        (indents.collect(), left)
    }

    /// Adds markers and bars to a sheet whose unit, without the gap below, is `own_height` high.
    pub(super) fn decorate(&self, sheet: &mut Sheet, unit: usize, indents: &[Indent], own_height: f32) {
        let style = text::base_style(self.content, unit);
        let panned = sheet.pane.iter().flat_map(|pane| &pane.drawing.texts);
        let first_text = sheet.drawing.texts.iter().chain(panned).next();
        let baseline = first_text.map_or(style.size, |text| text.rect.top() + text.baseline);
        // The middle of the small letters.
        let middle = baseline - style.size * 0.32;

        let next = self.folds.next(self.content, unit);
        let shapes = &mut sheet.drawing.shapes;
        for &Indent { frame, strip } in indents {
            let goes_on = next.is_some_and(|next| frame.units.contains(&next));
            let bar = |color| {
                let bottom = if goes_on { sheet.height } else { own_height };
                let rect = Rect::from_min_max(pos2(strip.min, 0.0), pos2(strip.min + BAR_WIDTH, bottom));
                Shape::rect_filled(rect, 0.0, color)
            };
            match frame.kind {
                FrameKind::Quote => shapes.push(bar(self.palette.rule)),
                FrameKind::Alert(alert) => shapes.push(bar(Tone::of_alert(alert).color(self.palette))),
                _ if frame.units.start != unit => {}
                FrameKind::Item(Marker::Number { value, .. }) => {
                    shapes.push(self.number(value, style, pos2(strip.max - MARKER_GAP, baseline)));
                }
                FrameKind::Item(Marker::Bullet { depth }) => {
                    shapes.push(bullet(depth, pos2(strip.max - 14.5, middle), self.palette.muted));
                }
                FrameKind::Item(Marker::Task { done }) => {
                    shapes.push(self.task_box(done, pos2(strip.max - 16.0, middle - 0.5)));
                }
                FrameKind::Details(fold) => {
                    let centre = pos2(strip.min + 7.0, middle);
                    shapes.push(chevron(self.folds.is_open(fold), centre, self.palette.muted));
                    sheet.handle =
                        Some((Rect::from_center_size(centre, Vec2::splat(24.0)), Target::Fold(fold)));
                }
                _ => {}
            }
        }
    }

    /// A list's number, whose baseline ends at `end`.
    fn number(&self, value: u32, style: Style, end: Pos2) -> Shape {
        let shaped = shape::shape(self.ctx, &format!("{value}."), style);
        Shape::galley(end - vec2(shaped.width, shaped.ascent), shaped.galley, self.palette.muted)
    }

    fn task_box(&self, done: bool, centre: Pos2) -> Shape {
        let corner = pos2(self.snap(centre.x - 7.5), self.snap(centre.y - 7.5));
        let rect = Rect::from_min_size(corner, Vec2::splat(15.0));
        if !done {
            let stroke = Stroke::new(1.0, self.palette.muted);
            return Shape::rect_stroke(rect, 3.5, stroke, StrokeKind::Inside);
        }
        let tick = [vec2(3.6, 7.8), vec2(6.3, 10.5), vec2(11.4, 4.6)].map(|point| corner + point);
        Shape::Vec(vec![
            Shape::rect_filled(rect, 3.5, self.palette.accent),
            Shape::line(tick.to_vec(), Stroke::new(1.8, self.palette.page)),
        ])
    }
}

fn bullet(depth: u8, centre: Pos2, color: Color32) -> Shape {
    match depth % 3 {
        0 => Shape::circle_filled(centre, 2.7, color),
        1 => Shape::circle_stroke(centre, 2.1, Stroke::new(1.1, color)),
        _ => Shape::rect_filled(Rect::from_center_size(centre, Vec2::splat(4.5)), 0.5, color),
    }
}

fn chevron(open: bool, centre: Pos2, color: Color32) -> Shape {
    let points = [vec2(-2.0, -4.0), vec2(2.0, 0.0), vec2(-2.0, 4.0)];
    let points = points.map(|point| centre + if open { point.yx() } else { point });
    Shape::line(points.to_vec(), Stroke::new(1.6, color))
}
