//! View > Theme.

use std::path::Path;

use egui::Ui;
use recto_parser::theme::SHIPPED;

use super::Menus;
use crate::window::command::Command;
use crate::window::names::file_name;

impl Menus<'_> {
    pub(super) fn theme(&mut self, ui: &mut Ui) {
        if self.themes.is_none() {
            self.chosen = Some(Command::ListThemes);
        }
        let document = self.tabs.front().preview.document();
        if let Some(entry) = document.and_then(|document| document.source().theme_entry()) {
            ui.weak(format!("This document names its own: {}", entry.value.trim()));
            ui.separator();
        }
        let (current, own) = (self.settings.theme(), self.themes.unwrap_or_default());
        for (name, _) in SHIPPED {
            let label = name[..1].to_uppercase() + &name[1..];
            self.choice(ui, &label, name == current, Command::SetTheme(name.into()));
        }
        ui.separator();
        let is_listed =
            SHIPPED.iter().any(|(name, _)| *name == current) || own.iter().any(|name| name == current);
        for name in own.iter().map(String::as_str).chain((!is_listed).then_some(current)) {
            self.choice(ui, &file_name(Path::new(name)), name == current, Command::SetTheme(name.into()));
        }
        self.item(ui, "Choose a File…", Command::ChooseTheme);
    }
}
