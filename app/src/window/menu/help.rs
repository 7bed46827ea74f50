//! The Help menu.

use std::path::PathBuf;
use std::sync::LazyLock;

use egui::Ui;

use super::Menus;
use crate::window::command::Command;

/// Where the manual's folder is, from the program's: on Windows, on Linux, on macOS and in a checkout.
const PLACES: [(usize, &str); 4] = [(0, ""), (1, "share/doc/recto"), (1, "Resources"), (2, "")];

static FIRST_PAGE: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let program = std::env::current_exe().ok()?;
    let page = |(up, down): (usize, &str)| {
        Some(program.parent()?.ancestors().nth(up)?.join(down).join("docs").join("getting-started.md"))
    };
    PLACES.into_iter().filter_map(page).find(|path| path.is_file())
});

impl Menus<'_> {
    pub(super) fn help(&mut self, ui: &mut Ui) {
        self.item(ui, "Syntax Guide", Command::ShowSyntaxGuide);
        match &*FIRST_PAGE {
            Some(page) => self.item(ui, "Manual", Command::Open(vec![page.clone()])),
            None => _ = ui.weak("The manual is in the folder docs of Recto's source."),
        }
    }
}
