//! Where a jump has led. It is tinted for a moment, so that the eye finds it.

use egui::{Rect, Ui, vec2};
use recto_parser::NoteKind;

use super::content::{Content, Position};
use super::fade::Fade;
use super::layout::{Sheet, Typesetter};
use super::stage::Stage;
use super::text::Target;
use crate::theme::Palette;

pub(crate) struct Landing {
    unit: usize,
    /// The note whose mark is the goal, if that is not the whole unit.
    mark: Option<(NoteKind, u32)>,
    /// Starts once the page has gone there.
    fade: Fade,
}

impl Landing {
    pub fn new(unit: usize, mark: Option<(NoteKind, u32)>) -> Self {
        Self { unit, mark, fade: Fade::new(0.8, 0.7) }
    }

    /// The position that shows the goal, the first time that it is asked for.
    pub fn arrive(&mut self, view: Rect, typesetter: &mut Typesetter) -> Option<Position> {
        if !self.fade.start(typesetter.ctx) {
            return None;
        }
        let depth = self.mark_in(&typesetter.sheet(self.unit)).map_or(0.0, |mark| mark.top());
        let above = Position::above(self.unit);
        Some(Position { offset: above.offset + (depth - view.height() / 2.0).max(0.0), ..above })
    }

    /// Paints the tint, and tells whether any is left.
    pub fn paint(&self, ui: &Ui, stage: &Stage, content: &Content, palette: &Palette) -> bool {
        let Some(strength) = self.fade.strength(ui.ctx()) else { return false };
        let placed = stage.visible.iter().find(|placed| placed.unit == self.unit);
        let Some(placed) = placed else { return false };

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
        true
    }

    fn mark_in(&self, sheet: &Sheet) -> Option<Rect> {
        let note = self.mark?;
        sheet.texts().find_map(|text| {
            let mut links = text.prose.links.iter();
            let link =
                links.find(|it| matches!(it.target, Some(Target::Note(kind, n)) if (kind, n) == note))?;
            text.rects(link.range.clone()).first().copied()
        })
    }
}
