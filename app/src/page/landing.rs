//! Where a jump has led. It is tinted for a moment, so that the eye finds it.

use egui::{Rect, Ui, vec2};
use recto_parser::NoteKind;

use super::content::{Content, Position};
use super::layout::{Sheet, Typesetter};
use super::stage::Stage;
use super::text::Target;
use crate::theme::Palette;

/// How long the tint stays, and how long it then takes to fade, in seconds.
const HOLD: f32 = 0.8;
const FADE: f32 = 0.7;

pub(super) struct Landing {
    unit: usize,
    /// The note whose mark is the goal, if that is not the whole unit.
    mark: Option<(NoteKind, u32)>,
    /// Nothing until the page has gone there.
    since: Option<f64>,
}

impl Landing {
    pub fn new(unit: usize, mark: Option<(NoteKind, u32)>) -> Self {
        Self { unit, mark, since: None }
    }

    /// The position that shows the goal, the first time that it is asked for.
    pub fn arrive(&mut self, view: Rect, typesetter: &mut Typesetter) -> Option<Position> {
        if self.since.is_some() {
            return None;
        }
        self.since = Some(typesetter.ctx.input(|input| input.time));
        let depth = self.mark_in(&typesetter.sheet(self.unit)).map_or(0.0, |mark| mark.top());
        let above = Position::above(self.unit);
        Some(Position { offset: above.offset + (depth - view.height() / 2.0).max(0.0), ..above })
    }

    /// Paints the tint, and tells whether any is left.
    pub fn paint(&self, ui: &Ui, stage: &Stage, content: &Content, palette: &Palette) -> bool {
        let age = self.since.map_or(0.0, |since| (ui.input(|input| input.time) - since) as f32);
        let strength = (1.0 - (age - HOLD) / FADE).min(1.0);
        let placed = stage.visible.iter().find(|placed| placed.unit == self.unit);
        let Some(placed) = placed.filter(|_| strength > 0.0) else { return false };

        let painter = ui.painter().with_clip_rect(stage.view);
        let height = placed.sheet.height - content.units()[self.unit].gap;
        let whole = Rect::from_min_size(stage.origin(placed).to_pos2(), vec2(stage.column.width(), height));
        painter.rect_filled(
            whole.expand2(vec2(10.0, 4.0)),
            6.0,
            palette.accent.gamma_multiply(0.12 * strength),
        );
        if let Some(mark) = self.mark_in(&placed.sheet) {
            let mark = mark.translate(stage.pane_origin(placed)).expand2(vec2(3.0, 0.0));
            painter.rect_filled(mark, 4.0, palette.accent.gamma_multiply(0.25 * strength));
        }
        ui.ctx().request_repaint_after_secs((HOLD - age).max(0.0));
        true
    }

    fn mark_in(&self, sheet: &Sheet) -> Option<Rect> {
        let note = self.mark?;
        let mut texts =
            sheet.drawing.texts.iter().chain(sheet.pane.iter().flat_map(|pane| &pane.drawing.texts));
        texts.find_map(|text| {
            let mut links = text.prose.links.iter();
            let link =
                links.find(|it| matches!(it.target, Some(Target::Note(kind, n)) if (kind, n) == note))?;
            text.rects(link.range.clone()).first().copied()
        })
    }
}
