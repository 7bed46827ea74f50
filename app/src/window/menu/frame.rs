//! How menus open, scroll and answer the keyboard.

use egui::containers::menu::{MenuConfig, SubMenuButton, menu_style};
use egui::{
    Atom, Button, Context, Event, Id, IdSalt, Key, Modifiers, Popup, PopupCloseBehavior, Response,
    ScrollArea, Shape, Style, TextWrapMode, Ui, vec2,
};

use crate::window::keys::take_arrow;
use crate::window::panels::widgets::Icon;

pub(super) const TICK: &str = "tick";
pub(super) const MENU_WIDTH: f32 = 250.0;
/// The room that a submenu needs beside its parent, and that of one with the names of files.
const ROOM: f32 = 280.0;
const WIDE_ROOM: f32 = 500.0;
/// The height that the menu bar and a menu's frame take from the window's.
const FRAME: f32 = 56.0;

/// A click on a row that unfolds must leave the menu open, so each item closes it by itself.
pub(super) fn config() -> MenuConfig {
    MenuConfig::new().style(style).close_behavior(PopupCloseBehavior::CloseOnClickOutside)
}

pub(super) fn style(style: &mut Style) {
    menu_style(style);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.item_spacing = vec2(2.0, 1.0);
    style.spacing.interact_size.y = 26.0;
}

/// A menu on the bar.
pub(super) struct Title {
    name: &'static str,
    popup: Id,
    was_open: bool,
    /// How many menus further an arrow key has asked to go.
    turn: isize,
}

/// A menu's title, which stays lit while the menu is open.
pub(super) fn title(ui: &mut Ui, name: &'static str, items: impl FnOnce(&mut Ui)) -> Title {
    let background = ui.painter().add(Shape::Noop);
    let menu = ui.menu_button(name, |ui| {
        ui.set_min_width(MENU_WIDTH);
        scrolling(ui, FRAME, items);
        let focused = ui.memory(|memory| memory.focused()).and_then(|id| ui.ctx().read_response(id));
        let is_in_submenu = focused
            .is_some_and(|row| row.layer_id.order == ui.layer_id().order && row.layer_id != ui.layer_id());
        if is_in_submenu {
            0
        } else {
            isize::from(take_arrow(ui, Key::ArrowRight)) - isize::from(take_arrow(ui, Key::ArrowLeft))
        }
    });
    if menu.inner.is_some() {
        let open = ui.visuals().widgets.open;
        ui.painter()
            .set(background, Shape::rect_filled(menu.response.rect, open.corner_radius, open.bg_fill));
    }
    let popup = Popup::default_response_id(&menu.response);
    Title { name, popup, was_open: menu.inner.is_some(), turn: menu.inner.unwrap_or(0) }
}

/// Opens the first menu if `is_asked`, another for Alt with its initial, and the next for an arrow.
pub(super) fn read_keys(ctx: &Context, titles: &[Title], is_asked: bool) {
    let open = titles.iter().position(|title| title.was_open);
    let is_named = |title: &Title| {
        let key = Key::from_name(&title.name[..1]).filter(|_| !cfg!(target_os = "macos"));
        key.is_some_and(|key| ctx.input_mut(|input| input.consume_key(Modifiers::ALT, key)))
    };
    let turned = open.filter(|&open| titles[open].turn != 0);
    let turned =
        turned.map(|open| (open + titles.len()).saturating_add_signed(titles[open].turn) % titles.len());
    if open.is_some() {
        // It has closed the menu, and is to close nothing else.
        ctx.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    }
    match titles.iter().position(is_named).or(turned).or(is_asked.then_some(0)) {
        Some(_) if is_asked && open.is_some() => Popup::close_all(ctx),
        Some(index) => {
            Popup::open_id(ctx, titles[index].popup);
            // Alt with a letter also arrives as that letter, which a field would take.
            ctx.input_mut(|input| input.events.retain(|event| !matches!(event, Event::Text(_))));
            ctx.data_mut(|data| data.insert_temp(Id::NULL, Entering(true)));
        }
        None => return,
    }
    ctx.request_repaint();
}

/// Whether a key has opened a menu, whose first item is then to have the keyboard.
#[derive(Clone, Copy, Default)]
struct Entering(bool);

/// Lets the keyboard start at a row, and keeps the row that has it in view.
pub(super) fn follow_focus(ui: &Ui, row: &Response) {
    if ui.is_enabled()
        && !ui.is_sizing_pass()
        && ui.data_mut(|data| data.remove_temp(Id::NULL)).is_some_and(|Entering(it)| it)
    {
        row.request_focus();
        ui.ctx().request_repaint();
    }
    if row.gained_focus() {
        ui.scroll_to_rect(row.rect.expand2(vec2(0.0, row.rect.height() / 2.0)), None);
    }
}

/// `taken` is how much of the window's height it cannot have.
pub(super) fn scrolling(ui: &mut Ui, taken: f32, items: impl FnOnce(&mut Ui)) {
    let height = (ui.ctx().content_rect().height() - taken).max(ui.spacing().interact_size.y);
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, items);
}

pub(super) fn submenu(ui: &mut Ui, label: &str, items: impl FnOnce(&mut Ui)) {
    nested(ui, label, ROOM, items);
}

pub(super) fn wide_submenu(ui: &mut Ui, label: &str, items: impl FnOnce(&mut Ui)) {
    nested(ui, label, WIDE_ROOM, items);
}

/// Beside its parent or, where it would have to cover that, unfolded within it.
fn nested(ui: &mut Ui, label: &str, room: f32, items: impl FnOnce(&mut Ui)) {
    if ui.ctx().content_rect().right() - ui.max_rect().left() - ui.min_rect().width().max(MENU_WIDTH) >= room
    {
        let (row, _) = SubMenuButton::new((gutter(), label)).ui(ui, |ui| scrolling(ui, FRAME, items));
        if row.has_focus() {
            // It has entered the submenu, and is not to lead to the next menu too.
            take_arrow(ui, Key::ArrowRight);
        }
        return follow_focus(ui, &row);
    }
    let (row, pass) = (ui.add(Button::new((gutter(), label))), ui.ctx().cumulative_pass_nr());
    follow_focus(ui, &row);
    // It is folded again when its menu next opens.
    let was_open = ui.data(|data| data.get_temp(row.id)).is_some_and(|shown: u64| shown + 1 >= pass);
    let is_turned =
        row.has_focus() && take_arrow(ui, if was_open { Key::ArrowLeft } else { Key::ArrowRight });
    let is_open = was_open != (row.clicked() || is_turned);
    let icon = if is_open { Icon::Down } else { Icon::Right };
    icon.paint(ui.painter(), row.rect.right_center() - vec2(16.0, 0.0), ui.visuals().text_color());
    ui.data_mut(|data| data.insert_temp(row.id, if is_open { pass } else { 0 }));
    if is_open {
        let inner = ui.indent(row.id, |ui| {
            ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
            items(ui);
        });
        let inner = inner.response;
        if !was_open {
            ui.scroll_to_rect(
                row.rect | inner.rect.with_max_y(inner.rect.bottom().min(row.rect.top() + 200.0)),
                None,
            );
        }
    }
}

/// The room for a tick. Every item has it, so that the labels line up.
pub(super) fn gutter() -> Atom<'static> {
    Atom::custom(IdSalt::new(TICK), vec2(13.0, 12.0))
}
