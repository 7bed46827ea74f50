//! Files that are dragged onto the window.

use egui::{Align2, Context, FontId, Id, LayerId, Order, Rect, Stroke, StrokeKind};
use recto_page::theme::Palette;

use super::command::Command;

/// Veils `area` while files hover over the window, and opens them when they are dropped.
pub fn overlay(ctx: &Context, area: Rect, palette: &Palette) -> Option<Command> {
    if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
        let painter = ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop target")));
        painter.rect_filled(area, 0, palette.page.gamma_multiply(0.92));
        painter.rect_stroke(area.shrink(16.0), 10, Stroke::new(1.5, palette.accent), StrokeKind::Inside);
        let font = FontId::proportional(20.0);
        painter.text(area.center(), Align2::CENTER_CENTER, "Drop to open", font, palette.accent);
    }
    let paths: Vec<_> =
        ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
    (!paths.is_empty()).then_some(Command::Open(paths))
}
