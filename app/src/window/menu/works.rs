//! View > Bibliography.

use egui::Ui;
use recto_parser::Document;

use super::Menus;
use crate::window::command::Command;
use crate::window::names::file_name;

/// The most used of the styles that are built in.
const STYLES: [(&str, &str); 6] = [
    ("APA", "apa.csl"),
    ("Chicago, Author and Date", "chicago-author-date.csl"),
    ("Chicago, Footnotes", "chicago-notes.csl"),
    ("IEEE", "ieee.csl"),
    ("MLA", "mla.csl"),
    ("Vancouver", "vancouver.csl"),
];

/// A style that the menu has chosen stands nowhere in the text.
fn own_style(document: &Document) -> Option<&str> {
    document.metadata().entry("csl").filter(|entry| entry.offset > 0).map(|entry| entry.value.as_str())
}

impl Menus<'_> {
    pub(super) fn works(&mut self, ui: &mut Ui) {
        let Some(file) = self.tabs.front().preview.path() else {
            ui.weak("Open a file to choose its bibliography.");
            return;
        };
        let habits = self.tabs.habits();
        let chosen = habits.works_for(file);
        for work in chosen.iter().flat_map(|(_, files)| *files) {
            ui.weak(file_name(work));
        }
        let open = habits.surroundings.open_folder.as_deref().filter(|root| file.starts_with(root));
        if let Some(folder) = open.or(file.parent()) {
            self.item(ui, "Choose Files for This Folder…", Command::ChooseWorks(folder.into()));
            if let Some(own) = self.tabs.front().preview.document().and_then(|it| own_style(it)) {
                ui.weak(format!("The line “csl: {own}” in this document sets its style."));
            } else {
                for (label, style) in STYLES {
                    let is_chosen = chosen.is_some_and(|(_, files)| files.iter().any(|file| file == style));
                    self.choice(ui, label, is_chosen, Command::SetWorks(folder.into(), vec![style.into()]));
                }
            }
        }
        if let Some((folder, _)) = chosen {
            self.item(ui, "Forget These Files", Command::SetWorks(folder.clone(), Vec::new()));
        }
    }
}
