//! The button that copies a block of code.

use egui::emath::GuiRounding;
use egui::{
    CursorIcon, FontId, Id, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};

use crate::theme::Palette;

const SIZE: f32 = 28.0;
const INSET: f32 = 8.0;
/// How long the button says "Copied", in seconds.
const FEEDBACK: f64 = 1.5;

/// Shows the button at the top right of what is `seen` of a block, and tells whether it was pressed.
/// It is only painted under the pointer, but screen readers always find it.
pub(super) fn show(ui: &Ui, id: Id, seen: Rect, palette: &Palette) -> bool {
    if seen.height() < SIZE + INSET {
        return false;
    }
    let corner = pos2(seen.right() - INSET - SIZE, seen.top() + INSET);
    let rect = Rect::from_min_size(corner, Vec2::splat(SIZE)).round_to_pixels(ui.pixels_per_point());
    // It takes drags too, so that a press on it leaves the selection alone.
    let response =
        ui.interact(rect, id, Sense::CLICK | Sense::DRAG).on_hover_cursor(CursorIcon::PointingHand);
    let now = ui.input(|input| input.time);
    if response.clicked() {
        ui.data_mut(|data| data.insert_temp(id, now + FEEDBACK));
    }
    let left = ui.data(|data| data.get_temp::<f64>(id)).map(|until| until - now).filter(|left| *left > 0.0);
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Button, true, if left.is_some() { "Copied" } else { "Copy code" })
    });

    let painter = ui.painter().with_clip_rect(seen);
    let plate = |rect, fill| painter.rect(rect, 6.0, fill, (1.0, palette.rule), StrokeKind::Inside);
    if let Some(left) = left {
        let label = painter.layout_no_wrap("Copied".into(), FontId::proportional(12.5), palette.success);
        let start = (rect.left() - label.size().x).round();
        plate(rect.with_min_x(start - 10.0), palette.page);
        painter.galley(pos2(start, rect.center().y - label.size().y / 2.0), label, palette.success);
        let tick = [vec2(-4.5, 0.5), vec2(-1.5, 3.5), vec2(4.5, -3.5)].map(|point| rect.center() + point);
        painter.add(Shape::line(tick.to_vec(), Stroke::new(1.6, palette.success)));
        ui.ctx().request_repaint_after_secs(left as f32);
    } else if ui.rect_contains_pointer(seen) && ui.ctx().dragged_id().is_none() {
        plate(rect, palette.page);
        let ink = if response.hovered() { palette.text } else { palette.muted };
        two_sheets(&painter, rect.center(), Stroke::new(1.2, ink), palette);
    }
    response.clicked()
}

fn two_sheets(painter: &Painter, centre: Pos2, stroke: Stroke, palette: &Palette) {
    for shift in [-2.0, 2.0] {
        let sheet = Rect::from_center_size(centre + Vec2::splat(shift), Vec2::splat(10.0));
        painter.rect(sheet, 2.0, palette.page, stroke, StrokeKind::Inside);
    }
}
