//! The bar for finding text on the page.

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Button, Key, Layout, Modifiers, Popup, Response, RichText, Role, TextEdit, Ui, WidgetInfo, vec2,
};

use super::widgets::{self, Icon};
use crate::page::{Page, Query, Tally};
use crate::theme::Palette;
use crate::window::Command;

const FIELD_WIDTH: f32 = 280.0;
/// What the buttons and the count need beside the field.
const CONTROLS_WIDTH: f32 = 220.0;
const HEIGHT: f32 = 26.0;

/// The query, which outlasts the bar's closing and is the same for every page.
#[derive(Default)]
pub struct FindBar {
    query: Query,
    wants_focus: bool,
    steps: Option<isize>,
}

impl FindBar {
    /// Gives the field the keyboard, with its text selected so that typing replaces it.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Goes to the next match or the one before, when the bar is next shown.
    pub fn step(&mut self, forward: bool) {
        *self.steps.get_or_insert(0) += if forward { 1 } else { -1 };
    }

    /// Takes the matches off the page.
    pub fn close(&mut self, page: &mut Page) {
        self.steps = None;
        page.find(&Query::default());
    }

    pub fn show(&mut self, ui: &mut Ui, page: &mut Page, palette: &Palette) -> Option<Command> {
        let escaped = !Popup::is_any_open(ui.ctx())
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
        let row = vec2(ui.available_width(), HEIGHT);
        let closed = ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            self.controls(ui, palette);
            page.find(&self.query);
            if let Some(steps) = self.steps.take() {
                page.step_matches(steps);
            }
            ui.add_space(4.0);
            match page.tally() {
                Some(Tally { total: 0, .. }) => _ = ui.colored_label(palette.error, "No matches"),
                Some(Tally { current, total }) => {
                    _ = ui.colored_label(palette.muted, format!("{current} of {total}"))
                }
                None => {}
            }
            let close = |ui: &mut Ui| widgets::icon_button(ui, Icon::Close, "Close Find", false, palette);
            ui.with_layout(Layout::right_to_left(Align::Center), close).inner.clicked()
        });
        (escaped || closed.inner).then_some(Command::CloseFind)
    }

    fn controls(&mut self, ui: &mut Ui, palette: &Palette) {
        let size = vec2((ui.available_width() - CONTROLS_WIDTH).clamp(60.0, FIELD_WIDTH), HEIGHT);
        let field =
            ui.allocate_ui(size, |ui| widgets::field(ui, &mut self.query.text, "Find", palette)).inner;
        if std::mem::take(&mut self.wants_focus) {
            self.select_text(&field);
        }
        if field.lost_focus() || field.has_focus() {
            for (modifiers, forward) in [(Modifiers::SHIFT, false), (Modifiers::NONE, true)] {
                for _ in 0..ui.input_mut(|input| input.count_and_consume_key(modifiers, Key::Enter)) {
                    self.step(forward);
                    field.request_focus();
                }
            }
        }

        let match_case = self.query.match_case;
        let color = if match_case { palette.accent } else { palette.muted };
        ui.spacing_mut().button_padding.x = 5.0;
        let case = ui.add(Button::selectable(match_case, RichText::new("Aa").color(color)));
        case.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, match_case, "Match Case"));
        if case.on_hover_text("Match Case").clicked() {
            self.query.match_case = !match_case;
            field.request_focus();
        }
        for (icon, label, forward) in [(Icon::Up, "Previous Match", false), (Icon::Down, "Next Match", true)]
        {
            if widgets::icon_button(ui, icon, label, false, palette).clicked() {
                self.step(forward);
                field.request_focus();
            }
        }
    }

    fn select_text(&self, field: &Response) {
        let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
        let end = CCursor::new(self.query.text.chars().count());
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), end)));
        state.store(&field.ctx, field.id);
        field.request_focus();
    }
}
