//! The menu bar, and what each menu holds.

mod dialect;
mod frame;
mod help;
mod items;
mod theme;
mod view;
mod works;

use egui::containers::menu::MenuBar;
use egui::{Align, Frame, Layout, Margin, Panel, Popup, Response, Ui};
use recto_export::Format;
use recto_page::CopyAs;
use recto_page::theme::Palette;

use super::command::{Command, Tool};
use super::tab::Step;
use super::tabs::Tabs;
use crate::window::editor::Editor;
use crate::window::names::{abbreviate, file_name};
use crate::window::panels::marks::KINDS;
use crate::window::panels::widgets::{Icon, icon_button};
use crate::window::settings::Settings;
use frame::{MENU_WIDTH, style, submenu, title, wide_submenu};

/// The most characters of a recent file's folder that are shown.
const FOLDER_LENGTH: usize = 36;
/// The width of a usual one.
const LETTER: f32 = 7.0;

const EXPORTS: [(&str, Format); 12] = [
    ("PDF…", Format::Pdf),
    ("Word…", Format::Docx),
    ("HTML…", Format::Html),
    ("EPUB…", Format::Epub),
    ("OpenDocument…", Format::Odt),
    ("Flat OpenDocument…", Format::Fodt),
    ("LaTeX…", Format::Latex),
    ("LaTeX Slides (beamer)…", Format::Beamer),
    ("LaTeX Book (memoir)…", Format::Memoir),
    ("OPML Outline…", Format::Opml),
    ("TextBundle…", Format::Bundle),
    ("TextPack…", Format::BundleZip),
];

/// What the menus show, and what has been chosen from them.
pub struct Menus<'a> {
    pub tabs: &'a Tabs,
    pub settings: &'a Settings,
    /// Nothing until they have been looked for.
    pub editors: Option<&'a [Editor]>,
    /// The names of the user's own. Nothing until they have been looked for.
    pub themes: Option<&'a [String]>,
    /// Nothing without a folder.
    pub is_pinned: Option<bool>,
    /// Nothing until the document has been exported.
    pub exports_on_save: Option<bool>,
    pub shows_sidebar: bool,
    pub shows_outline: bool,
    pub tool: Option<Tool>,
    pub shows_pages: bool,
    pub palette: &'a Palette,
    pub chosen: Option<Command>,
}

impl Menus<'_> {
    /// `is_asked` tells whether the key for the menus was pressed.
    pub fn bar(mut self, ui: &mut Ui, is_asked: bool) -> Option<Command> {
        let frame = Frame::NONE.fill(self.palette.chrome).inner_margin(Margin::symmetric(6, 3));
        Panel::top("menu bar").frame(frame).show(ui, |ui| {
            MenuBar::new().style(style).config(frame::config()).ui(ui, |ui| {
                let titles = [
                    title(ui, "File", |ui| self.file(ui)),
                    title(ui, "Edit", |ui| self.edit(ui)),
                    title(ui, "View", |ui| self.view(ui)),
                    title(ui, "Go", |ui| self.go(ui)),
                    title(ui, "Tools", |ui| self.tools(ui)),
                    title(ui, "Help", |ui| self.help(ui)),
                ];
                frame::read_keys(ui.ctx(), &titles, is_asked);
                let label = if self.shows_sidebar { "Hide Sidebar" } else { "Show Sidebar" };
                let button = |ui: &mut Ui| icon_button(ui, Icon::Sidebar, label, false, self.palette);
                if ui.with_layout(Layout::right_to_left(Align::Center), button).inner.clicked() {
                    self.chosen = Some(Command::ToggleSidebar);
                }
            });
        });
        self.chosen
    }

    /// The menu of a button in the strip of tabs.
    pub fn tab_list(mut self, button: &Response) -> Option<Command> {
        Popup::menu(button)
            .style(style)
            .show(|ui| frame::scrolling(ui, button.rect.bottom() + 24.0, |ui| self.tabs(ui)));
        self.chosen
    }

    fn tabs(&mut self, ui: &mut Ui) {
        for (index, tab) in self.tabs.all().iter().enumerate() {
            self.choice(ui, &tab.preview.name(), index == self.tabs.front_index(), Command::SelectTab(index));
        }
    }

    fn tool(&mut self, ui: &mut Ui, label: &str, tool: Tool) {
        self.switch(ui, label, self.tool == Some(tool), Command::ToggleTool(tool));
    }

    fn file(&mut self, ui: &mut Ui) {
        let preview = &self.tabs.front().preview;
        self.item(ui, "Open…", Command::ChooseFiles);
        self.item(ui, "Open Folder…", Command::ChooseFolder);
        ui.add_enabled_ui(!self.settings.recent.is_empty(), |ui| {
            wide_submenu(ui, "Open Recent", |ui| self.recent(ui))
        });
        self.item_if(preview.path().is_some(), ui, "Reload", Command::Reload);
        ui.separator();
        ui.add_enabled_ui(preview.path().is_some(), |ui| {
            submenu(ui, "Export", |ui| {
                ui.set_min_width(MENU_WIDTH);
                for (name, format) in EXPORTS {
                    self.item(ui, name, Command::Export(format));
                }
            });
        });
        self.item_if(self.exports_on_save.is_some(), ui, "Export Again", Command::ExportAgain);
        ui.add_enabled_ui(self.exports_on_save.is_some(), |ui| {
            self.switch(
                ui,
                "Export on Save",
                self.exports_on_save == Some(true),
                Command::ToggleExportOnSave,
            )
            .on_disabled_hover_text("Export this document once. Each save can then repeat that export.");
        });
        self.item_if(self.is_pinned.is_some(), ui, "Gather into a Book…", Command::GatherBook);
        self.item_if(preview.path().is_some(), ui, "Print…", Command::Print);
        ui.separator();
        self.item_if(!preview.is_placeholder(), ui, "Close Tab", Command::CloseTab(None));
        self.item_if(self.is_pinned.is_some(), ui, "Close Folder", Command::CloseFolder);
        self.item(ui, if cfg!(windows) { "Exit" } else { "Quit" }, Command::Quit);
    }

    fn recent(&mut self, ui: &mut Ui) {
        for path in &self.settings.recent {
            let mut folder = path.parent().map(abbreviate).unwrap_or_default();
            let room = ((ui.ctx().content_rect().width() - 110.0) / LETTER) as usize;
            let length = room.saturating_sub(file_name(path).chars().count()).min(FOLDER_LENGTH);
            if let Some((cut, _)) = folder.char_indices().nth_back(length) {
                folder.replace_range(..cut, "…");
            }
            self.row(ui, &file_name(path), &folder, None, Command::OpenRecent(path.clone()));
        }
        ui.separator();
        self.item(ui, "Clear List", Command::ClearRecent);
    }

    fn edit(&mut self, ui: &mut Ui) {
        let preview = &self.tabs.front().preview;
        if self.editors.is_none() {
            self.chosen = Some(Command::DetectEditors);
        }
        self.item_if(preview.page.has_selection(), ui, "Copy", Command::Copy(CopyAs::Text));
        let has_source = preview.page.has_selection() || preview.path().is_some();
        self.item_if(has_source, ui, "Copy as HTML", Command::Copy(CopyAs::Html));
        self.item_if(has_source, ui, "Copy as Markdown", Command::Copy(CopyAs::Markdown));
        self.item(ui, "Select All", Command::SelectAll);
        ui.separator();
        self.item(ui, "Find…", Command::Find);
        self.item(ui, "Find Next", Command::FindNext);
        self.item(ui, "Find Previous", Command::FindPrevious);
        self.item_if(self.is_pinned.is_some(), ui, "Find in Files…", Command::FindInFiles);
        ui.separator();
        self.item_if(preview.path().is_some(), ui, "Open in Editor", Command::EditHere);
        submenu(ui, "Choose Editor", |ui| self.choose_editor(ui));
        self.item(ui, "Settings", Command::EditSettings);
    }

    fn choose_editor(&mut self, ui: &mut Ui) {
        let (current, editors) = (&self.settings.editor, self.editors.unwrap_or_default());
        self.choice(ui, "Automatic", current.is_empty(), Command::SetEditor(Vec::new()));
        for editor in editors {
            self.choice(
                ui,
                editor.name,
                editor.command == *current,
                Command::SetEditor(editor.command.clone()),
            );
        }
        // One that was written into the settings file.
        if let Some(program) = current.first().filter(|_| editors.iter().all(|it| it.command != *current)) {
            self.choice(ui, &file_name(program.as_ref()), true, Command::SetEditor(current.clone()));
        }
        self.item(ui, "Another Program…", Command::ChooseEditor(None));
    }

    fn tools(&mut self, ui: &mut Ui) {
        self.tool(ui, "Statistics", Tool::Statistics);
        ui.separator();
        let marked = self.settings.checks().flaws;
        for (flaw, label, _) in KINDS {
            self.switch(ui, &format!("Mark {label}"), marked.contains(&flaw), Command::ToggleMarks(flaw));
        }
        self.tool(ui, "List the Marks", Tool::Marks);
    }

    fn go(&mut self, ui: &mut Ui) {
        let (tab, has_others) = (self.tabs.front(), self.tabs.all().len() > 1);
        self.item_if(tab.can_retrace(Step::Back), ui, "Back", Command::Back);
        self.item_if(tab.can_retrace(Step::Forward), ui, "Forward", Command::Forward);
        ui.separator();
        self.item_if(has_others, ui, "Next Tab", Command::NextTab);
        self.item_if(has_others, ui, "Previous Tab", Command::PreviousTab);
        ui.add_enabled_ui(has_others, |ui| wide_submenu(ui, "Tabs", |ui| self.tabs(ui)));
        ui.separator();
        self.item(ui, "File by Name…", Command::QuickOpen);
        self.item(ui, "Next Panel", Command::Focus { is_forward: true });
        ui.separator();
        ui.add_enabled_ui(self.is_pinned.is_some(), |ui| {
            self.switch(ui, "Pin This Document", self.is_pinned == Some(true), Command::TogglePin)
        });
    }
}
