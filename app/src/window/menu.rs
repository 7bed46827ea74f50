//! The menu bar.

use egui::containers::menu::{MenuBar, MenuConfig, menu_style};
use egui::{
    Atom, Button, Context, Frame, IdSalt, Margin, Panel, Popup, Response, RichText, Role, Shape, Stroke,
    Style, Ui, WidgetInfo, vec2,
};
use recto_export::Format;
use recto_parser::{Changes, Dialect, Encoding};

use super::command::Command;
use super::notice::file_name;
use super::status::abbreviate;
use super::tab::Step;
use super::tabs::Tabs;
use crate::editor::Editor;
use crate::settings::{Appearance, Settings, Typeface};
use crate::theme::Palette;

const MENU_WIDTH: f32 = 250.0;
/// The most characters of a recent file's folder that are shown.
const FOLDER_LENGTH: usize = 36;

const TICK: &str = "tick";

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

const EXPORTS: [(&str, Format); 7] = [
    ("HTML…", Format::Html),
    ("EPUB…", Format::Epub),
    ("OpenDocument…", Format::Odt),
    ("Flat OpenDocument…", Format::Fodt),
    ("LaTeX…", Format::Latex),
    ("LaTeX Slides (beamer)…", Format::Beamer),
    ("LaTeX Book (memoir)…", Format::Memoir),
];

/// A menu's title, which stays lit while the menu is open.
fn title(ui: &mut Ui, name: &str, items: impl FnOnce(&mut Ui)) -> Response {
    let background = ui.painter().add(Shape::Noop);
    let menu = ui.menu_button(name, |ui| {
        ui.set_min_width(MENU_WIDTH);
        items(ui);
    });
    if menu.inner.is_some() {
        let open = ui.visuals().widgets.open;
        ui.painter()
            .set(background, Shape::rect_filled(menu.response.rect, open.corner_radius, open.bg_fill));
    }
    menu.response
}

/// Once one menu is open, moving to another title opens that one without a click.
fn follow_pointer(ctx: &Context, titles: &[Response]) {
    let is_open = |title: &Response| Popup::is_id_open(ctx, Popup::default_response_id(title));
    if titles.iter().any(is_open)
        && let Some(next) = titles.iter().find(|title| title.hovered() && !is_open(title))
    {
        Popup::open_id(ctx, Popup::default_response_id(next));
        ctx.request_repaint();
    }
}

/// A dialect's name as its own documents write it.
pub fn dialect_title(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::MultiMarkdown => "MultiMarkdown",
        Dialect::Markdown => "Plain Markdown",
        Dialect::CommonMark => "CommonMark",
        Dialect::Gfm => "GitHub Flavored Markdown",
        other => other.name(),
    }
}

fn style(style: &mut Style) {
    menu_style(style);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.item_spacing = vec2(2.0, 1.0);
    style.spacing.interact_size.y = 26.0;
}

/// What the menus show, and what has been chosen from them.
pub struct Menus<'a> {
    pub tabs: &'a Tabs,
    pub settings: &'a Settings,
    /// Nothing until they have been looked for.
    pub editors: Option<&'a [Editor]>,
    /// Nothing without a folder.
    pub is_pinned: Option<bool>,
    /// Nothing until the document has been exported.
    pub exports_on_save: Option<bool>,
    pub shows_outline: bool,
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
        ui.add_enabled_ui(self.exports_on_save.is_some(), |ui| {
            self.switch(
                ui,
                "Export on Save",
                self.exports_on_save == Some(true),
                Command::ToggleExportOnSave,
            )
            .on_disabled_hover_text("Export this document once. Each save can then repeat that export.");
        });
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
        self.switch(ui, "Outline", self.shows_outline, Command::ToggleOutline);
        self.switch(ui, "Problems", settings.window.problems, Command::ToggleProblems);
        ui.separator();
        submenu(ui, "Changes", |ui| {
            for (label, changes) in
                [("Markup", Changes::Show), ("Original", Changes::Reject), ("Edited", Changes::Accept)]
            {
                self.choice(ui, label, changes == reading.changes, Command::SetChanges(changes));
            }
        });
        submenu(ui, "Dialect", |ui| {
            for &dialect in Dialect::ALL {
                self.choice(
                    ui,
                    dialect_title(dialect),
                    dialect == reading.dialect,
                    Command::SetDialect(dialect),
                );
            }
        });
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
        submenu(ui, "Typeface", |ui| {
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

    fn item(&mut self, ui: &mut Ui, label: &str, command: Command) {
        self.row(ui, label, &command.shortcut_text(ui.ctx()).unwrap_or_default(), None, command);
    }

    fn item_if(&mut self, enabled: bool, ui: &mut Ui, label: &str, command: Command) {
        ui.add_enabled_ui(enabled, |ui| self.item(ui, label, command));
    }

    /// An item that is on or off.
    fn switch(&mut self, ui: &mut Ui, label: &str, is_on: bool, command: Command) -> Response {
        let shortcut = command.shortcut_text(ui.ctx()).unwrap_or_default();
        self.row(ui, label, &shortcut, Some((Role::MenuItemCheckBox, is_on)), command)
    }

    /// One of several items, of which one is current.
    fn choice(&mut self, ui: &mut Ui, label: &str, is_current: bool, command: Command) {
        self.row(ui, label, "", Some((Role::MenuItemRadio, is_current)), command);
    }

    fn row(
        &mut self,
        ui: &mut Ui,
        label: &str,
        aside: &str,
        state: Option<(Role, bool)>,
        command: Command,
    ) -> Response {
        let aside = RichText::new(aside).color(self.palette.muted);
        let item = Button::new((gutter(), label)).right_text(aside).atom_ui(ui);
        if let Some((role, is_ticked)) = state {
            item.response.widget_info(|| WidgetInfo::selected(role, ui.is_enabled(), is_ticked, label));
            if is_ticked && let Some(rect) = item.rect(IdSalt::new(TICK)) {
                let points =
                    [vec2(0.5, 6.5), vec2(4.0, 10.0), vec2(10.5, 2.5)].map(|offset| rect.min + offset);
                ui.painter().add(Shape::line(points.to_vec(), Stroke::new(1.6, self.palette.accent)));
            }
        }
        if item.response.clicked() {
            self.chosen = Some(command);
        }
        item.response
    }
}

/// The room for a tick. Every item has it, so that the labels line up.
fn gutter() -> Atom<'static> {
    Atom::custom(IdSalt::new(TICK), vec2(13.0, 12.0))
}

fn submenu(ui: &mut Ui, label: &str, items: impl FnOnce(&mut Ui)) {
    ui.menu_button((gutter(), label), items);
}
