//! The status bar: which file is followed, and by which rules it is read.

use std::path::Path;

use egui::{Button, Frame, Label, Margin, Panel, RichText, Sense, Sides, Ui, Vec2};

use super::command::Command;
use super::menu::dialect_title;
use super::tab::Tab;
use crate::theme::Palette;

pub fn bar(ui: &mut Ui, tab: &Tab, palette: &Palette) -> Option<Command> {
    let label = |text: &str| {
        Label::new(RichText::new(text).size(12.0).color(palette.muted)).selectable(false).truncate()
    };
    let file = |ui: &mut Ui| {
        let Some(path) = tab.path() else {
            return ui.add(label("No file open"));
        };
        let (state, colour) = match tab.error() {
            Some(_) => ("Waiting for", palette.warning),
            None if tab.has_content() => ("Watching", palette.success),
            None => ("Reading", palette.muted),
        };
        let (dot, _) = ui.allocate_exact_size(Vec2::splat(7.0), Sense::hover());
        ui.painter().circle_filled(dot.center(), 3.0, colour);
        ui.add(label(&format!("{state} {}", abbreviate(path))))
    };
    let reading = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 18.0;
        ui.add(label(dialect_title(tab.dialect())));
        let offer =
            Button::new(RichText::new("Load remote pictures").size(12.0).color(palette.accent)).frame(false);
        (tab.withheld_pictures() > 0 && ui.add(offer).clicked()).then_some(Command::LoadRemotePictures)
    };

    let frame = Frame::NONE.fill(palette.chrome).inner_margin(Margin::symmetric(16, 3));
    let sides = |ui: &mut Ui| Sides::new().height(20.0).spacing(24.0).shrink_left().show(ui, file, reading).1;
    Panel::bottom("status bar").frame(frame).show(ui, sides).inner
}

/// A path with `~` for the home folder, on the platforms that write it so.
fn abbreviate(path: &Path) -> String {
    let home = std::env::home_dir().filter(|home| cfg!(unix) && home.parent().is_some());
    match home.and_then(|home| path.strip_prefix(home).ok()) {
        Some(rest) => format!("~/{}", rest.display()),
        None => path.display().to_string(),
    }
}
