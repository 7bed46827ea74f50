//! The parts that all panels are made of, so that they look like one family.

use egui::{
    Color32, CursorIcon, FontId, Frame, Label, Margin, Painter, Pos2, Rect, Response, RichText, Role, Sense,
    Shape, Sides, Stroke, TextEdit, Ui, Vec2, WidgetInfo, pos2, text::LayoutJob, text::TextWrapping, vec2,
};
use recto_page::theme::{Face, Palette};

pub const ROW_HEIGHT: f32 = 24.0;
/// The space between a panel's edge and its text.
pub const INSET: f32 = 12.0;
/// The side of an [`icon_button`].
pub const ICON_BUTTON: f32 = 22.0;
const INDENT: f32 = 13.0;
const FOLD_WIDTH: f32 = 16.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    Close,
    Pin,
    Up,
    Down,
    Right,
}

impl Icon {
    pub fn paint(self, painter: &Painter, centre: Pos2, color: Color32) {
        let lines: &[&[(f32, f32)]] = match self {
            Self::Close => &[&[(-3.5, -3.5), (3.5, 3.5)], &[(-3.5, 3.5), (3.5, -3.5)]],
            Self::Pin => &[
                &[(-3.0, -5.5), (3.0, -5.5)],
                &[(-2.0, -5.5), (-2.0, -1.0), (-4.0, 1.5), (4.0, 1.5), (2.0, -1.0), (2.0, -5.5)],
                &[(0.0, 1.5), (0.0, 6.0)],
            ],
            Self::Up => &[&[(-3.5, 1.75), (0.0, -1.75), (3.5, 1.75)]],
            Self::Down => &[&[(-3.5, -1.75), (0.0, 1.75), (3.5, -1.75)]],
            Self::Right => &[&[(-1.75, -3.5), (1.75, 0.0), (-1.75, 3.5)]],
        };
        let line = |points: &&[(f32, f32)]| points.iter().map(|&(x, y)| centre + vec2(x, y)).collect();
        painter.extend(lines.iter().map(|points| Shape::line(line(points), Stroke::new(1.3, color))));
    }
}

/// A panel's title, with `buttons` laid out from its right edge.
pub fn header<R>(ui: &mut Ui, title: &str, palette: &Palette, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    let font = FontId::new(12.0, Face { bold: true, ..Face::default() }.family());
    let title = Label::new(RichText::new(title).font(font).color(palette.muted)).selectable(false).truncate();
    let row = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        Sides::new().height(24.0).shrink_left().show(ui, |ui| ui.add(title), buttons).1
    };
    Frame::NONE.inner_margin(Margin { left: INSET as i8, right: 6, top: 6, bottom: 2 }).show(ui, row).inner
}

/// `label` is the tooltip, and the name that screen readers say.
pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str, active: bool, palette: &Palette) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(ICON_BUTTON), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), label));
    highlight(ui, rect, active, response.hovered() || response.has_focus(), palette);
    icon.paint(ui.painter(), rect.center(), if active { palette.accent } else { palette.muted });
    response.on_hover_text(label)
}

/// The ground of something that is the current one, or under the pointer.
pub fn highlight(ui: &Ui, rect: Rect, current: bool, hovered: bool, palette: &Palette) {
    if current || hovered {
        let fill =
            if current { palette.accent.gamma_multiply(0.14) } else { palette.muted.gamma_multiply(0.12) };
        ui.painter().rect_filled(rect, 5.0, fill);
    }
}

/// A line to type in, as wide as the room.
pub fn field(ui: &mut Ui, text: &mut String, hint: &str, palette: &Palette) -> Response {
    let edit = TextEdit::singleline(text).font(FontId::proportional(13.0)).desired_width(f32::INFINITY);
    let edit = edit.hint_text(RichText::new(hint).size(13.0).color(palette.muted));
    ui.add(edit.margin(Margin::symmetric(8, 4)).background_color(palette.page)).accessible_name(hint)
}

/// What a panel says when it has nothing to list.
pub fn note(ui: &mut Ui, text: &str, palette: &Palette) {
    let label = Label::new(RichText::new(text).size(12.5).color(palette.muted)).selectable(false).wrap();
    Frame::NONE.inner_margin(Margin::symmetric(INSET as i8, 6)).show(ui, |ui| ui.add(label));
}

/// Paints one line of text from the left of `rect`, cut short to fit. Returns its right edge, and
/// whether it was cut.
pub fn paint_line(ui: &Ui, text: &str, rect: Rect, color: Color32) -> (f32, bool) {
    /// More than any panel has room for.
    const LONGEST: usize = 600;
    let shown = text[..text.floor_char_boundary(LONGEST)].to_owned();
    let mut job = LayoutJob::simple_singleline(shown, FontId::proportional(13.0), color);
    job.wrap = TextWrapping::truncate_at_width(rect.width().max(0.0));
    let galley = ui.ctx().fonts_mut(|fonts| fonts.layout_job(job));
    let (size, is_cut) = (galley.size(), galley.elided);
    ui.painter().galley(pos2(rect.left(), rect.center().y - size.y / 2.0), galley, color);
    (rect.left() + size.x, is_cut)
}

/// One row of a tree. Set the ui's vertical item spacing to 0 for rows of [`ROW_HEIGHT`].
pub struct TreeRow<'a> {
    pub label: &'a str,
    pub depth: usize,
    /// Whether it is open, if it has rows below it.
    pub fold: Option<bool>,
    pub current: bool,
}

pub struct TreeResponse {
    /// A click on the row, apart from its arrow.
    pub clicked: bool,
    /// A click on the arrow.
    pub toggled: bool,
}

impl TreeRow<'_> {
    pub fn show(self, ui: &mut Ui, palette: &Palette) -> TreeResponse {
        let (rect, row) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        row.widget_info(|| WidgetInfo::selected(Role::TreeItem, true, self.current, self.label));
        highlight(
            ui,
            rect.shrink2(vec2(6.0, 0.5)),
            self.current,
            row.contains_pointer() || row.has_focus(),
            palette,
        );

        let left = rect.left() + 8.0 + (self.depth as f32 * INDENT).min(rect.width() / 2.0);
        let toggled = self.fold.is_some_and(|is_open| {
            let handle = Rect::from_x_y_ranges(left..=left + FOLD_WIDTH, rect.y_range());
            let (icon, verb) = if is_open { (Icon::Down, "Fold") } else { (Icon::Right, "Unfold") };
            icon.paint(ui.painter(), handle.center(), palette.muted);
            let arrow = ui.interact(handle, row.id.with("fold"), Sense::CLICK);
            arrow.widget_info(|| {
                WidgetInfo::labeled(Role::DisclosureTriangle, true, format!("{verb} {}", self.label))
            });
            arrow.on_hover_cursor(CursorIcon::PointingHand).clicked()
        });

        let room = Rect::from_x_y_ranges(left + FOLD_WIDTH + 2.0..=rect.right() - INSET, rect.y_range());
        let (_, is_cut) =
            paint_line(ui, self.label, room, if self.current { palette.accent } else { palette.text });
        let row = if is_cut { row.on_hover_text(self.label) } else { row };
        TreeResponse { clicked: row.clicked(), toggled }
    }
}
