//! A thin scrollbar, for the page and for blocks that are too wide.

use egui::{Id, Rect, Sense, Ui};

use crate::theme::Palette;

const SHORTEST_THUMB: f32 = 36.0;

pub(crate) struct Scrollbar {
    pub track: Rect,
    /// 0 if it lies, 1 if it stands.
    pub axis: usize,
    /// The share of the whole that is in view.
    pub shown: f32,
    /// From 0 at the start to 1 at the end.
    pub progress: f32,
}

impl Scrollbar {
    pub const THICKNESS: f32 = 12.0;

    /// Returns the new progress if the reader moved the thumb.
    pub fn show(self, ui: &Ui, id: Id) -> Option<f32> {
        let Self { track, axis, shown, mut progress } = self;
        let (start, length) = (track.min[axis], track.size()[axis]);
        let thumb_length = (length * shown).max(SHORTEST_THUMB).min(length * 0.9);
        let travel = (length - thumb_length).max(1.0);

        let response = ui.interact(track, id, Sense::DRAG);
        let mut moved = false;
        if let Some(pointer) = response.interact_pointer_pos().map(|pointer| pointer[axis] - start) {
            let (pressed, delta) = ui.input(|input| (input.pointer.any_pressed(), input.pointer.delta()));
            let into_thumb = pointer - progress * travel;
            let on_thumb = (0.0..=thumb_length).contains(&into_thumb);
            if pressed {
                let grip = if on_thumb { into_thumb } else { thumb_length / 2.0 };
                ui.data_mut(|data| data.insert_temp(id, grip));
            }
            let grip: f32 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
            progress = ((pointer - grip) / travel).clamp(0.0, 1.0);
            moved = if pressed { !on_thumb } else { delta[axis] != 0.0 };
        }

        let is_active = response.hovered() || response.dragged();
        let mut thumb = track.shrink(if is_active { 2.0 } else { 3.0 });
        thumb.min[axis] = start + progress * travel;
        thumb.max[axis] = thumb.min[axis] + thumb_length;
        let color = Palette::of(ui.visuals().dark_mode).muted;
        ui.painter().rect_filled(thumb, 4.0, color.gamma_multiply(if is_active { 0.7 } else { 0.35 }));
        if moved {
            ui.ctx().request_repaint();
        }
        moved.then_some(progress)
    }
}
