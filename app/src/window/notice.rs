//! Notices: cards that float over the foot of the page, so that the text never moves for them.

use std::fmt::Display;

use egui::{
    Align2, Area, Color32, Context, Frame, Id, Label, Margin, Order, Painter, Pos2, Rect, RichText, Sense,
    Shape, Stroke, Ui, Vec2, vec2,
};
use recto_page::theme::Palette;

use super::command::Command;
use crate::window::panels::widgets::{ICON_BUTTON, Icon, icon_button};

/// How long a notice that needs no action stays.
const LINGER_SECONDS: f64 = 6.0;
const MAX_WIDTH: f32 = 520.0;
const ICON: f32 = 18.0;
const GAP: f32 = 10.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    /// Leaves by itself.
    Success,
    /// Leaves by itself.
    Remark,
    Advice,
    Warning,
    Failure,
}

pub struct Notice {
    tone: Tone,
    headline: String,
    detail: String,
    /// When it was first drawn, by egui's clock.
    shown: Option<f64>,
}

impl Notice {
    pub fn new(tone: Tone, headline: impl Into<String>, detail: impl Display) -> Self {
        Self { tone, headline: headline.into(), detail: detail.to_string(), shown: None }
    }

    /// Whether it has been up for long enough. If that is still to come, a frame is booked for then.
    fn has_expired(&mut self, ctx: &Context) -> bool {
        if matches!(self.tone, Tone::Advice | Tone::Warning | Tone::Failure) {
            return false;
        }
        let now = ctx.input(|input| input.time);
        let left = *self.shown.get_or_insert(now) + LINGER_SECONDS - now;
        if left > 0.0 {
            ctx.request_repaint_after_secs(left as f32);
        }
        left <= 0.0
    }
}

/// Draws the notice that stands for as long as its cause does, and the one that can be dismissed.
pub fn stack(
    ctx: &Context,
    area: Rect,
    standing: Option<&Notice>,
    passing: Option<&mut Notice>,
    palette: &Palette,
) -> Option<Command> {
    if standing.is_none() && passing.is_none() {
        return None;
    }
    let stack = Area::new(Id::unique("notices"))
        .order(Order::Middle)
        .pivot(Align2::CENTER_BOTTOM)
        .fixed_pos(area.center_bottom() - vec2(0.0, 16.0));
    let dismissed = stack.show(ctx, |ui| {
        ui.set_width(MAX_WIDTH.min(area.width() - 32.0));
        ui.spacing_mut().item_spacing = vec2(GAP, 8.0);
        if let Some(notice) = standing {
            card(ui, notice, palette, |_| false);
        }
        passing.is_some_and(|it| {
            card(ui, it, palette, |ui| icon_button(ui, Icon::Close, "Dismiss", false, palette).clicked())
                || it.has_expired(ctx)
        })
    });
    dismissed.inner.then_some(Command::DismissNotice)
}

/// Gives the answer of `button`, which is drawn in the top right corner.
fn card(ui: &mut Ui, notice: &Notice, palette: &Palette, button: impl FnOnce(&mut Ui) -> bool) -> bool {
    let frame = Frame::popup(ui.style()).corner_radius(8).inner_margin(Margin::symmetric(14, 12));
    let row = |ui: &mut Ui| {
        let (icon, _) = ui.allocate_exact_size(Vec2::splat(ICON), Sense::hover());
        paint_icon(ui.painter(), icon.center(), notice.tone, palette);
        ui.vertical(|ui| {
            ui.set_width(ui.available_width() - ICON_BUTTON - GAP);
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.add(Label::new(RichText::new(&notice.headline).size(14.0).color(palette.text)).wrap());
            ui.add(Label::new(RichText::new(&notice.detail).size(12.5).color(palette.muted)).wrap());
        });
        button(ui)
    };
    let contents = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        ui.horizontal_top(row).inner
    };
    frame.show(ui, contents).inner
}

/// A disc that bears a tick, an "i" or an exclamation mark.
fn paint_icon(painter: &Painter, centre: Pos2, tone: Tone, palette: &Palette) {
    let disc = |colour: Color32| painter.circle_filled(centre, ICON / 2.0 - 0.5, colour);
    let line = |offsets: &[Vec2]| {
        let points = offsets.iter().map(|&offset| centre + offset).collect();
        painter.add(Shape::line(points, Stroke::new(1.8, palette.page)));
    };
    let mark = |down: f32| {
        line(&[vec2(0.0, -4.8 * down), vec2(0.0, 1.2 * down)]);
        painter.circle_filled(centre + vec2(0.0, 3.9 * down), 1.1, palette.page);
    };
    disc(match tone {
        Tone::Success => palette.success,
        Tone::Remark => palette.muted,
        Tone::Advice => palette.accent,
        Tone::Warning => palette.warning,
        Tone::Failure => palette.error,
    });
    match tone {
        Tone::Success => line(&[vec2(-4.0, 0.2), vec2(-1.2, 3.0), vec2(4.0, -2.8)]),
        Tone::Remark | Tone::Advice => mark(-1.0),
        Tone::Warning | Tone::Failure => mark(1.0),
    }
}
