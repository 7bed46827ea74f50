//! The menu bar, and what each menu holds.

mod dialect;
mod items;
mod theme;
mod works;

use egui::containers::menu::{MenuBar, MenuConfig};
use egui::{Frame, Margin, Panel, Ui};
use recto_export::Format;
use recto_page::theme::Palette;
use recto_page::theme::Typeface;
use recto_parser::theme::Theme;
use recto_parser::{Changes, Encoding};

use super::command::Command;
use super::tab::Step;
use super::tabs::Tabs;
use crate::window::editor::Editor;
use crate::window::names::{abbreviate, file_name};
use crate::window::settings::{Appearance, Settings};
use items::{MENU_WIDTH, follow_pointer, style, submenu, title};

/// The most characters of a recent file's folder that are shown.
const FOLDER_LENGTH: usize = 36;

const ENCODINGS: [(&str, &str); 17] = [
    ("Unicode", "UTF-8"),
    ("Unicode", "UTF-16LE"),
    ("Unicode", "UTF-16BE"),
    ("Western", "Windows-1252"),
    ("Western", "Macintosh"),
    ("Central European", "Windows-1250"),
    ("Central European", "ISO-8859-2"),
    ("Cyrillic", "Windows-1251"),
    ("Cyrillic", "KOI8-R"),
    ("Greek", "Windows-1253"),
    ("Turkish", "Windows-1254"),
    ("Hebrew", "Windows-1255"),
    ("Arabic", "Windows-1256"),
    ("Japanese", "Shift_JIS"),
    ("Simplified Chinese", "GBK"),
    ("Traditional Chinese", "Big5"),
    ("Korean", "EUC-KR"),
];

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
    pub shows_outline: bool,
    pub shows_pages: bool,
    pub palette: &'a Palette,
    pub chosen: Option<Command>,
}

impl Menus<'_> {
    pub fn bar(mut self, ui: &mut Ui) -> Option<Command> {
        let frame = Frame::NONE.fill(self.palette.chrome).inner_margin(Margin::symmetric(6, 3));
        Panel::top("menu bar").frame(frame).show(ui, |ui| {
            MenuBar::new().style(style).config(MenuConfig::new().style(style)).ui(ui, |ui| {
                let titles = [
                    title(ui, "File", |ui| self.file(ui)),
                    title(ui, "Edit", |ui| self.edit(ui)),
                    title(ui, "View", |ui| self.view(ui)),
                    title(ui, "Go", |ui| self.go(ui)),
                    title(ui, "Help", |ui| self.item(ui, "Syntax Guide", Command::ShowSyntaxGuide)),
                ];
                follow_pointer(ui.ctx(), &titles);
            });
        });
        self.chosen
    }

    fn file(&mut self, ui: &mut Ui) {
        let preview = &self.tabs.front().preview;
        self.item(ui, "Open…", Command::ChooseFiles);
        self.item(ui, "Open Folder…", Command::ChooseFolder);
        ui.add_enabled_ui(!self.settings.recent.is_empty(), |ui| {
            submenu(ui, "Open Recent", |ui| self.recent(ui))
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
            if let Some((cut, _)) = folder.char_indices().nth_back(FOLDER_LENGTH) {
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
        self.item_if(preview.page.has_selection(), ui, "Copy", Command::Copy);
        self.item(ui, "Select All", Command::SelectAll);
        ui.separator();
        self.item(ui, "Find…", Command::Find);
        self.item(ui, "Find Next", Command::FindNext);
        self.item(ui, "Find Previous", Command::FindPrevious);
        ui.separator();
        self.item_if(preview.path().is_some(), ui, "Open in Editor", Command::EditHere);
        submenu(ui, "Choose Editor", |ui| self.choose_editor(ui));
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
            self.choice(ui, program, true, Command::SetEditor(current.clone()));
        }
    }

    fn view(&mut self, ui: &mut Ui) {
        let (settings, reading) = (self.settings, self.tabs.front().preview.reading());
        self.switch(ui, "Pages", self.shows_pages, Command::TogglePages);
        self.switch(ui, "Outline", self.shows_outline, Command::ToggleOutline);
        self.switch(ui, "Problems", settings.window.problems, Command::ToggleProblems);
        ui.separator();
        self.switch(ui, "Keep Line Breaks", settings.line_breaks, Command::ToggleLineBreaks);
        submenu(ui, "Changes", |ui| {
            for (label, changes) in
                [("Markup", Changes::Show), ("Original", Changes::Reject), ("Edited", Changes::Accept)]
            {
                self.choice(ui, label, changes == reading.changes, Command::SetChanges(changes));
            }
        });
        submenu(ui, "Dialect", |ui| self.dialect(ui));
        submenu(ui, "Bibliography", |ui| self.works(ui));
        submenu(ui, "Encoding", |ui| {
            self.choice(ui, "Automatic", reading.encoding.is_none(), Command::SetEncoding(None));
            ui.separator();
            for (script, name) in ENCODINGS {
                let encoding = Encoding::named(name);
                self.choice(
                    ui,
                    &format!("{script} ({name})"),
                    encoding == reading.encoding,
                    Command::SetEncoding(encoding),
                );
            }
        });
        submenu(ui, "Appearance", |ui| {
            for (label, it) in [
                ("Follow the System", Appearance::System),
                ("Light", Appearance::Light),
                ("Dark", Appearance::Dark),
            ] {
                self.choice(ui, label, it == settings.appearance, Command::SetAppearance(it));
            }
        });
        submenu(ui, "Theme", |ui| self.theme(ui));
        submenu(ui, "Typeface", |ui| {
            let document = self.tabs.front().preview.document();
            if document.is_some_and(|document| document.theme().faces != Theme::plain().faces) {
                ui.weak("The theme has its own.");
                ui.disable();
            }
            for (label, typeface) in [("Sans", Typeface::Sans), ("Serif", Typeface::Serif)] {
                self.choice(ui, label, typeface == settings.typeface, Command::SetTypeface(typeface));
            }
        });
        ui.separator();
        self.item(ui, "Zoom In", Command::ZoomIn);
        self.item(ui, "Zoom Out", Command::ZoomOut);
        self.item(ui, "Actual Size", Command::ActualSize);
        ui.separator();
        self.switch(ui, "Go to the Edit", settings.go_to_edit, Command::ToggleGoToEdit);
        self.switch(ui, "Keep on Top", settings.keep_on_top, Command::ToggleKeepOnTop);
        self.switch(
            ui,
            "Always Load Remote Pictures",
            settings.remote_pictures,
            Command::ToggleRemotePictures,
        );
    }

    fn go(&mut self, ui: &mut Ui) {
        let (tab, has_others) = (self.tabs.front(), self.tabs.all().len() > 1);
        self.item_if(tab.can_retrace(Step::Back), ui, "Back", Command::Back);
        self.item_if(tab.can_retrace(Step::Forward), ui, "Forward", Command::Forward);
        ui.separator();
        self.item_if(has_others, ui, "Next Tab", Command::NextTab);
        self.item_if(has_others, ui, "Previous Tab", Command::PreviousTab);
        ui.separator();
        ui.add_enabled_ui(self.is_pinned.is_some(), |ui| {
            self.switch(ui, "Pin This Document", self.is_pinned == Some(true), Command::TogglePin)
        });
    }
}
