//! The menu bar.

use egui::containers::menu::{MenuBar, MenuConfig, menu_style};
use egui::{
    Atom, Button, Context, Frame, IdSalt, Margin, Panel, Popup, Response, RichText, Role, Shape, Stroke,
    Style, ThemePreference, Ui, WidgetInfo, vec2,
};
use recto_export::Format;
use recto_parser::Dialect;

use super::command::Command;
use super::tab::Tab;
use crate::theme::{self, Palette, Typeface};

const MENU_WIDTH: f32 = 190.0;

const EXPORTS: [(&str, Format); 7] = [
    ("HTML…", Format::Html),
    ("EPUB…", Format::Epub),
    ("OpenDocument…", Format::Odt),
    ("Flat OpenDocument…", Format::Fodt),
    ("LaTeX…", Format::Latex),
    ("LaTeX Slides (beamer)…", Format::Beamer),
    ("LaTeX Book (memoir)…", Format::Memoir),
];

pub fn bar(ui: &mut Ui, tab: &Tab, palette: &Palette) -> Option<Command> {
    let mut menus = Menus { tab, palette, chosen: None };
    let frame = Frame::NONE.fill(palette.chrome).inner_margin(Margin::symmetric(6, 3));
    Panel::top("menu bar").frame(frame).show(ui, |ui| {
        MenuBar::new().style(style).config(MenuConfig::new().style(style)).ui(ui, |ui| {
            let titles = [
                title(ui, "File", |ui| menus.file(ui)),
                title(ui, "Edit", |ui| menus.edit(ui)),
                title(ui, "View", |ui| menus.view(ui)),
                title(ui, "Help", |ui| menus.help(ui)),
            ];
            follow_pointer(ui.ctx(), &titles);
        });
    });
    menus.chosen
}

/// A menu's title, which stays lit while the menu is open.
fn title(ui: &mut Ui, name: &str, items: impl FnOnce(&mut Ui)) -> Response {
    let background = ui.painter().add(Shape::Noop);
    let menu = ui.menu_button(name, items);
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

struct Menus<'a> {
    tab: &'a Tab,
    palette: &'a Palette,
    chosen: Option<Command>,
}

impl Menus<'_> {
    fn file(&mut self, ui: &mut Ui) {
        ui.set_min_width(MENU_WIDTH);
        self.item(ui, "Open…", Command::ChooseFile);
        ui.add_enabled_ui(self.tab.path().is_some(), |ui| {
            self.item(ui, "Reload", Command::Reload);
            ui.separator();
            ui.menu_button("Export", |ui| {
                ui.set_min_width(MENU_WIDTH);
                for (name, format) in EXPORTS {
                    self.item(ui, name, Command::Export(format));
                }
            });
        });
        ui.separator();
        self.item(ui, if cfg!(windows) { "Exit" } else { "Quit" }, Command::Quit);
    }

    fn edit(&mut self, ui: &mut Ui) {
        ui.set_min_width(MENU_WIDTH);
        ui.add_enabled_ui(self.tab.page.has_selection(), |ui| self.item(ui, "Copy", Command::Copy));
        self.item(ui, "Select All", Command::SelectAll);
    }

    fn help(&mut self, ui: &mut Ui) {
        ui.set_min_width(MENU_WIDTH);
        self.item(ui, "Syntax Guide", Command::ShowSyntaxGuide);
    }

    fn view(&mut self, ui: &mut Ui) {
        ui.set_min_width(MENU_WIDTH);
        ui.menu_button("Dialect", |ui| {
            for &dialect in Dialect::ALL {
                let current = dialect == self.tab.dialect();
                self.choice(ui, dialect_title(dialect), current, Command::SetDialect(dialect));
            }
        });
        ui.menu_button("Appearance", |ui| {
            let current = ui.ctx().options(|options| options.theme_preference);
            for (label, theme) in [
                ("Follow the System", ThemePreference::System),
                ("Light", ThemePreference::Light),
                ("Dark", ThemePreference::Dark),
            ] {
                self.choice(ui, label, theme == current, Command::SetTheme(theme));
            }
        });
        ui.menu_button("Typeface", |ui| {
            for (label, typeface) in [("Sans", Typeface::Sans), ("Serif", Typeface::Serif)] {
                self.choice(ui, label, typeface == theme::typeface(ui.ctx()), Command::SetTypeface(typeface));
            }
        });
        ui.separator();
        self.item(ui, "Zoom In", Command::ZoomIn);
        self.item(ui, "Zoom Out", Command::ZoomOut);
        self.item(ui, "Actual Size", Command::ActualSize);
    }

    fn item(&mut self, ui: &mut Ui, label: &str, command: Command) {
        let shortcut = command.shortcut_text(ui.ctx()).unwrap_or_default();
        if ui.add(Button::new(label).right_text(RichText::new(shortcut).color(self.palette.muted))).clicked()
        {
            self.chosen = Some(command);
        }
    }

    /// An item with a tick beside it when it is the current one.
    fn choice(&mut self, ui: &mut Ui, label: &str, current: bool, command: Command) {
        let tick = IdSalt::new(label);
        let item = Button::new((Atom::custom(tick, vec2(16.0, 12.0)), label)).atom_ui(ui);
        if current && let Some(rect) = item.rect(tick) {
            let points = [vec2(0.5, 6.5), vec2(4.0, 10.0), vec2(10.5, 2.5)].map(|offset| rect.min + offset);
            ui.painter().add(Shape::line(points.to_vec(), Stroke::new(1.6, self.palette.accent)));
        }
        item.response.widget_info(|| WidgetInfo::selected(Role::MenuItemRadio, true, current, label));
        if item.response.clicked() {
            self.chosen = Some(command);
        }
    }
}
