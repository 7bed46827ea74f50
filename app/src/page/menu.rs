//! The menu that a right click on the page opens.

use egui::{Button, Key, KeyboardShortcut, Modifiers, Popup, Response, RichText, SetOpenCommand, Ui};
use recto_parser::Destination;

use super::text::Target;

const WIDTH: f32 = 180.0;

pub(super) const SELECT_ALL: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::A);
const COPY: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::C);

/// What the menu and the keys can do with the selection.
pub(super) enum Edit {
    Copy,
    SelectAll,
}

#[derive(Default)]
pub(super) struct Menu {
    /// The address of the link that it was opened on.
    link: Option<String>,
    opens: bool,
}

impl Menu {
    pub fn open(&mut self, on: Option<&Target>) {
        *self = Self { link: on.and_then(address), opens: true };
    }

    pub fn show(&mut self, surface: &Response, has_selection: bool) -> Option<Edit> {
        let open = std::mem::take(&mut self.opens).then_some(SetOpenCommand::Bool(true));
        let popup = Popup::menu(surface).open_memory(open).at_pointer_fixed();
        let shown = popup.show(|ui| {
            ui.set_min_width(WIDTH);
            let copy = item(ui, "Copy", COPY, has_selection).then_some(Edit::Copy);
            let select_all = item(ui, "Select All", SELECT_ALL, true).then_some(Edit::SelectAll);
            if let Some(link) = &self.link {
                ui.separator();
                if ui.button("Copy Link").clicked() {
                    ui.ctx().copy_text(link.clone());
                }
            }
            copy.or(select_all)
        });
        shown?.inner
    }
}

fn item(ui: &mut Ui, label: &str, keys: KeyboardShortcut, enabled: bool) -> bool {
    let keys = RichText::new(ui.ctx().format_shortcut(&keys)).weak();
    ui.add_enabled(enabled, Button::new(label).right_text(keys)).clicked()
}

/// Where a link leads, in a form that is of use in another program.
fn address(target: &Target) -> Option<String> {
    let Target::Address(destination) = target else { return None };
    match destination {
        Destination::Fragment(id) => Some(format!("#{id}")),
        Destination::File { path, fragment: Some(id) } => Some(format!("{}#{id}", path.display())),
        Destination::File { path, .. } => Some(path.display().to_string()),
        Destination::Web(url) | Destination::Mail(url) | Destination::Other(url) => Some(url.clone()),
        _ => None,
    }
}
