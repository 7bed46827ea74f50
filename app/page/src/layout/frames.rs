//! What a unit's containers add to it: indentation, markers and bars.

use egui::{Color32, Pos2, Rangef, Rect, Shape, Stroke, StrokeKind, Vec2, pos2, vec2};
use recto_parser::Align;

use super::{Sheet, Typesetter, shape};
use crate::content::{Frame, FrameKind, Marker, UnitKind};
use crate::text::{self, Prose, Style, Target, Tone};

/// Indentation stops where it would leave less than this share of the column.
const LEAST_ROOM: f32 = 0.35;
const BAR_WIDTH: f32 = 3.0;
/// Between a marker and its text.
const MARKER_GAP: f32 = 8.0;

/// A frame, and the strip of the column that it keeps free.
pub(crate) struct Indent<'c> {
    frame: &'c Frame,
    strip: Rangef,
    /// Whether the strip is on the right, as it is beside text that starts there.
    on_right: bool,
}

impl Indent<'_> {
    /// The place that is `distance` into the strip from the side of the text.
    fn beside_text(&self, distance: f32) -> f32 {
        if self.on_right { self.strip.min + distance } else { self.strip.max - distance }
    }
}

impl<'c> Typesetter<'c> {
    /// The frames that indent a unit, from the outside in, and the room that they leave it.
    pub(super) fn indents(&mut self, unit: usize) -> (Vec<Indent<'c>>, Rangef) {
        let frames: Vec<_> = self.content.frames(unit).collect();
        let least = (self.cache.width * LEAST_ROOM).round();
        let (mut indents, mut room) = (Vec::new(), Rangef::new(0.0, self.cache.width));
        for frame in frames.into_iter().rev() {
            let width = match frame.kind {
                FrameKind::Quote | FrameKind::Alert(_) | FrameKind::Details(_) => 20.0,
                FrameKind::Item(Marker::Number { digits, .. }) => 18.0 + 10.0 * f32::from(digits),
                FrameKind::Item(_) | FrameKind::Definition => 28.0,
                FrameKind::Aligned(_) | FrameKind::Tab { .. } | FrameKind::Table(_) | FrameKind::Notes => {
                    continue;
                }
            };
            let on_right = self.is_right_to_left(frame);
            let step = f32::min(width, room.span() - least);
            let strip = if on_right {
                room.max -= step;
                Rangef::new(room.max, room.max + width)
            } else {
                room.min += step;
                Rangef::new(room.min - width, room.min)
            };
            indents.push(Indent { frame, strip, on_right });
        }
        (indents, room)
    }

    /// A frame takes its direction from its first text, not counting the label of an alert.
    fn is_right_to_left(&mut self, frame: &Frame) -> bool {
        let has_label = matches!(frame.kind, FrameKind::Alert(_)) && frame.units.len() > 1;
        let unit = frame.units.start + usize::from(has_label);
        let content = self.content;
        *self.cache.directions.entry(unit).or_insert_with(|| {
            matches!(content.units()[unit].kind, UnitKind::Block(_) | UnitKind::NoteEnd(..))
                && text::passages(content, unit).first().is_some_and(Prose::is_right_to_left)
        })
    }

    /// Moves text of any direction up to a marker or bar that is on the right.
    pub(super) fn face_markers(&self, unit: usize, indents: &[Indent], passages: &mut [Prose]) {
        let is_text = matches!(self.content.units()[unit].kind, UnitKind::Block(_));
        if is_text && indents.last().is_some_and(|indent| indent.on_right) {
            passages.iter_mut().for_each(|prose| prose.align = prose.align.or(Some(Align::Right)));
        }
    }

    /// Adds markers and bars to a sheet whose unit, without the gap below, is `own_height` high.
    pub(super) fn decorate(&self, sheet: &mut Sheet, unit: usize, indents: &[Indent], own_height: f32) {
        let style = text::base_style(self.content, unit);
        let first_text = sheet.texts().find(|text| text.passage == Some(0));
        let baseline = first_text.map_or(style.size, |text| text.rect.top() + text.baseline);
        // The middle of the small letters.
        let middle = baseline - first_text.map_or(style, |text| text.prose.base).size * 0.32;

        let next = self.folds.next(self.content, unit);
        let shapes = &mut sheet.drawing.shapes;
        for indent @ &Indent { frame, strip, on_right } in indents {
            let goes_on = next.is_some_and(|next| frame.units.contains(&next));
            let bar = |color| {
                let bottom = if goes_on { sheet.height } else { own_height };
                let left = if on_right { strip.max - BAR_WIDTH } else { strip.min };
                let rect = Rect::from_min_size(pos2(left, 0.0), vec2(BAR_WIDTH, bottom));
                Shape::rect_filled(rect, 0.0, color)
            };
            match frame.kind {
                FrameKind::Quote if self.content.look.theme.is_bookish() => {}
                FrameKind::Quote => shapes.push(bar(self.palette.rule)),
                FrameKind::Alert(alert) => shapes.push(bar(Tone::of_alert(alert).color(self.palette))),
                _ if frame.units.start != unit => {}
                FrameKind::Item(Marker::Number { value, numbering, .. }) => {
                    shapes.push(self.number(
                        numbering.marker(value),
                        style,
                        pos2(indent.beside_text(MARKER_GAP), baseline),
                        on_right,
                    ));
                }
                FrameKind::Item(Marker::Bullet { depth }) => {
                    shapes.push(bullet(depth, pos2(indent.beside_text(14.5), middle), self.palette.muted));
                }
                FrameKind::Item(Marker::Task { done }) => {
                    shapes.push(self.task_box(done, pos2(indent.beside_text(16.0), middle - 0.5)));
                }
                FrameKind::Details(fold) => {
                    let centre = pos2(indent.beside_text(13.0), middle);
                    shapes.push(chevron(self.folds.is_open(fold), on_right, centre, self.palette.muted));
                    sheet.handle =
                        Some((Rect::from_center_size(centre, Vec2::splat(24.0)), Target::Fold(fold)));
                }
                _ => {}
            }
        }
    }

    /// A list's number, whose full stop stands on the baseline at `end`.
    fn number(&self, marker: String, style: Style, end: Pos2, on_right: bool) -> Shape {
        let text =
            marker.strip_suffix('.').filter(|_| on_right).map_or(marker.clone(), |bare| format!(".{bare}"));
        let shaped = shape::shape(self.ctx, &text, style);
        let back = if on_right { 0.0 } else { shaped.width };
        Shape::galley(end - vec2(back, shaped.ascent), shaped.galley, self.palette.muted)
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

fn chevron(open: bool, on_right: bool, centre: Pos2, color: Color32) -> Shape {
    let points = [vec2(-2.0, -4.0), vec2(2.0, 0.0), vec2(-2.0, 4.0)];
    let closed = |point: Vec2| if on_right { -point } else { point };
    let points = points.map(|point| centre + if open { point.yx() } else { closed(point) });
    Shape::line(points.to_vec(), Stroke::new(1.6, color))
}
