//! View > Bibliography.

use egui::Ui;

use super::Menus;
use crate::window::command::Command;
use crate::window::names::file_name;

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
        }
        if let Some((folder, _)) = chosen {
            self.item(ui, "Forget These Files", Command::ForgetWorks(folder.clone()));
        }
    }
}
