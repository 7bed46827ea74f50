//! The card that shows a note's text or a link's address while the pointer rests on it.

use egui::text::{LayoutJob, TextFormat};
use egui::{FontId, Frame, Margin, Response, Tooltip};

use crate::text::{Hotspot, Target};
use crate::theme::Palette;

/// About 55 characters.
const WIDTH: f32 = 380.0;
const LINE: f32 = 21.0;

pub(super) fn show(response: &Response, hotspot: &Hotspot, palette: &Palette) {
    if hotspot.hint.is_empty() {
        return;
    }
    let is_address = matches!(hotspot.target, Some(Target::Address(_)));
    let (size, color, margin) = if is_address {
        (12.5, palette.muted, Margin::symmetric(10, 5))
    } else {
        (14.0, palette.text, Margin::symmetric(14, 11))
    };
    let window = response.ctx.content_rect();
    let width = WIDTH.min(window.width() - 2.0 * margin.sum().x);
    let frame = Frame::popup(&response.ctx.global_style()).inner_margin(margin);
    let mut card = Tooltip::for_enabled(response).gap(6.0).width(width + margin.sum().x);
    card.popup = card.popup.frame(frame);
    card.show(|ui| {
        let line_height = (!is_address).then_some(LINE);
        let format = TextFormat { line_height, ..TextFormat::simple(FontId::proportional(size), color) };
        let mut job = LayoutJob::single_section(hotspot.hint.clone(), format);
        job.wrap.max_width = width;
        // Half of the window always fits either above or below the pointer.
        job.wrap.max_rows = ((window.height() / 2.0 / LINE) as usize).saturating_sub(2).max(1);
        ui.label(ui.painter().layout_job(job));
    });
}
