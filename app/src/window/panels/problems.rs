//! The list of what is broken, each with its file and line.

use std::path::Path;

use egui::{Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};
use recto_page::theme::Palette;

use super::widgets::{self, INSET, Icon, ROW_HEIGHT};
use crate::document::survey::{Problem, Survey};
use crate::window::command::Command;

/// Files are named from `folder`. A click on a row shows its place; one on its link opens the editor.
pub fn show(ui: &mut Ui, survey: &Survey, folder: &Path, palette: &Palette) -> Option<Command> {
    let close =
        |ui: &mut Ui| widgets::icon_button(ui, Icon::Close, "Close Problems", false, palette).clicked();
    let closed = widgets::header(ui, "Problems", palette, close).then_some(Command::ToggleProblems);
    if survey.problems.is_empty() {
        widgets::note(ui, "Every reference, link and picture leads somewhere.", palette);
    }
    rows(ui, &survey.problems, folder, palette).or(closed)
}

/// Fills the `ui` with the list alone.
pub fn rows(ui: &mut Ui, problems: &[Problem], folder: &Path, palette: &Palette) -> Option<Command> {
    let mut command = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    let area = ScrollArea::vertical().id_salt("problems").auto_shrink(false);
    area.show_rows(ui, ROW_HEIGHT, problems.len(), |ui, rows| {
        for problem in &problems[rows] {
            command = row(ui, problem, folder, palette).or(command.take());
        }
    });
    command
}

fn row(ui: &mut Ui, problem: &Problem, folder: &Path, palette: &Palette) -> Option<Command> {
    let Problem { offset, location, message } = problem;
    let file = location.path.as_deref().map(|path| path.strip_prefix(folder).unwrap_or(path).display());
    let place = file.map_or(format!("line {}", location.line), |file| format!("{file}:{}", location.line));

    let (rect, row) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    row.widget_info(|| WidgetInfo::labeled(Role::ListItem, true, message));
    widgets::highlight(
        ui,
        rect.shrink2(vec2(6.0, 0.5)),
        false,
        row.contains_pointer() || row.has_focus(),
        palette,
    );
    ui.painter().circle_filled(pos2(rect.left() + INSET + 3.0, rect.center().y), 3.0, palette.warning);

    let room = Rect::from_x_y_ranges(rect.left() + INSET + 14.0..=rect.right() - INSET, rect.y_range());
    let (end, is_cut) =
        widgets::paint_line(ui, message, room.with_max_x(room.left() + room.width() * 0.68), palette.text);
    let link = room.with_min_x(end + INSET);
    let link = link.with_max_x(widgets::paint_line(ui, &place, link, palette.accent).0);
    let edit = ui.interact(link, row.id.with("edit"), Sense::click());
    edit.widget_info(|| WidgetInfo::labeled(Role::Link, true, &place));
    if edit.on_hover_cursor(egui::CursorIcon::PointingHand).on_hover_text("Open in Editor").clicked()
        || row.double_clicked()
    {
        return Some(Command::Edit(location.clone()));
    }
    let row = if is_cut { row.on_hover_text(message) } else { row };
    row.clicked().then_some(Command::GoTo(*offset))
}
