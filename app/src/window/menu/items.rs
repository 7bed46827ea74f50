//! The parts that menus are made of: titles, items, ticks and submenus.

use egui::containers::menu::menu_style;
use egui::{
    Atom, Button, Context, IdSalt, Popup, Response, RichText, Role, Shape, Stroke, Style, Ui, WidgetInfo,
    vec2,
};

use super::Menus;
use crate::window::command::Command;

pub(super) const MENU_WIDTH: f32 = 250.0;

const TICK: &str = "tick";

/// A menu's title, which stays lit while the menu is open.
pub(super) fn title(ui: &mut Ui, name: &str, items: impl FnOnce(&mut Ui)) -> Response {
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
pub(super) fn follow_pointer(ctx: &Context, titles: &[Response]) {
    let is_open = |title: &Response| Popup::is_id_open(ctx, Popup::default_response_id(title));
    if titles.iter().any(is_open)
        && let Some(next) = titles.iter().find(|title| title.hovered() && !is_open(title))
    {
        Popup::open_id(ctx, Popup::default_response_id(next));
        ctx.request_repaint();
    }
}

pub(super) fn style(style: &mut Style) {
    menu_style(style);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.item_spacing = vec2(2.0, 1.0);
    style.spacing.interact_size.y = 26.0;
}

impl Menus<'_> {
    pub(super) fn item(&mut self, ui: &mut Ui, label: &str, command: Command) {
        self.row(ui, label, &command.shortcut_text(ui.ctx()).unwrap_or_default(), None, command);
    }

    pub(super) fn item_if(&mut self, enabled: bool, ui: &mut Ui, label: &str, command: Command) {
        ui.add_enabled_ui(enabled, |ui| self.item(ui, label, command));
    }

    /// An item that is on or off.
    pub(super) fn switch(&mut self, ui: &mut Ui, label: &str, is_on: bool, command: Command) -> Response {
        let shortcut = command.shortcut_text(ui.ctx()).unwrap_or_default();
        self.row(ui, label, &shortcut, Some((Role::MenuItemCheckBox, is_on)), command)
    }

    /// One of several items, of which one is current.
    pub(super) fn choice(&mut self, ui: &mut Ui, label: &str, is_current: bool, command: Command) {
        self.row(ui, label, "", Some((Role::MenuItemRadio, is_current)), command);
    }

    pub(super) fn row(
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

pub(super) fn submenu(ui: &mut Ui, label: &str, items: impl FnOnce(&mut Ui)) {
    ui.menu_button((gutter(), label), items);
}
