//! The card that shows a link's address or a comment while the pointer rests on it.

use egui::text::{LayoutJob, TextFormat};
use egui::{Context, FontId, Frame, Margin, Response, Tooltip, Ui, Vec2, vec2};
use recto_parser::Destination;
use recto_parser::internal::decode_percents;

use crate::text::{Hotspot, Target};
use crate::theme::Palette;

/// About 55 characters.
const WIDTH: f32 = 380.0;
const LINE: f32 = 21.0;
/// Around the text of a note or a comment.
pub(crate) const MARGIN: Margin = Margin::symmetric(14, 11);

/// The most room that a card's content may take. Half of the window always fits above or below the pointer.
pub(crate) fn room(ctx: &Context, margin: Margin) -> Vec2 {
    let window = ctx.content_rect();
    vec2(WIDTH.min(window.width() - 2.0 * margin.sum().x), (window.height() / 2.0 - 2.0 * LINE).max(LINE))
}

/// Calls `fill` once the pointer has rested on `response`.
pub(crate) fn show_with(response: &Response, margin: Margin, fill: impl FnOnce(&mut Ui)) {
    let frame = Frame::popup(&response.ctx.global_style()).inner_margin(margin);
    let mut card =
        Tooltip::for_enabled(response).gap(6.0).width(room(&response.ctx, margin).x + margin.sum().x);
    card.popup = card.popup.frame(frame);
    card.show(fill);
}

pub(super) fn show(response: &Response, hotspot: &Hotspot, palette: &Palette) {
    if hotspot.hint.is_empty() {
        return;
    }
    let is_address = matches!(hotspot.target, Some(Target::Address(_) | Target::Block(_)));
    let (size, color, margin) = if is_address {
        (12.5, palette.muted, Margin::symmetric(10, 5))
    } else {
        (14.0, palette.text, MARGIN)
    };
    // A file has the name that its folder shows. A web address stays as it is, so that it cannot pose as another.
    let words = match hotspot.target {
        Some(Target::Address(Destination::File { .. }) | Target::Block(_)) => decode_percents(&hotspot.hint),
        _ => hotspot.hint.as_str().into(),
    };
    show_with(response, margin, |ui| {
        let (room, line_height) = (room(ui.ctx(), margin), (!is_address).then_some(LINE));
        let format = TextFormat { line_height, ..TextFormat::simple(FontId::proportional(size), color) };
        let mut job = LayoutJob::single_section(words.into(), format);
        (job.wrap.max_width, job.wrap.max_rows) = (room.x, (room.y / LINE) as usize);
        ui.label(ui.painter().layout_job(job));
    });
}
