//! Paints sheets, answers the pointer on them, and describes them to screen readers.

use std::collections::HashMap;

use egui::emath::GuiRounding;
use egui::{
    Color32, CursorIcon, Id, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};
use recto_parser::BlockId;

use super::layout::{Body, Drawing, PLACEHOLDER_INSET, Piece, Placed, TextBox};
use super::pictures::Pictures;
use super::scrollbar::Scrollbar;
use super::text::{Chip, Purpose, Style, Target};
use crate::theme::Palette;

/// How far each block that is too wide has been scrolled sideways.
#[derive(Default)]
pub(super) struct Pans(HashMap<BlockId, Pan>);

#[derive(Default)]
struct Pan {
    offset: f32,
    /// Of the widest of the block's sheets that have been in view.
    width: f32,
}

impl Pans {
    /// Offsets stay, so that a wide table keeps its place while it is being edited.
    pub fn forget_widths(&mut self) {
        self.0.retain(|_, pan| pan.offset > 0.0);
        self.0.values_mut().for_each(|pan| pan.width = 0.0);
    }
}

/// The painting of one frame.
pub(super) struct Painting<'a> {
    ui: &'a Ui,
    id: Id,
    painter: Painter,
    palette: &'static Palette,
    pictures: &'a mut Pictures,
    clicked: Option<Target>,
}

impl<'a> Painting<'a> {
    pub fn new(
        ui: &'a Ui,
        id: Id,
        view: Rect,
        palette: &'static Palette,
        pictures: &'a mut Pictures,
    ) -> Self {
        Self { ui, id, painter: ui.painter().with_clip_rect(view), palette, pictures, clicked: None }
    }

    /// Paints the sheets in a column whose top left is `corner`, and returns what was clicked.
    pub fn sheets(mut self, visible: &[Placed], corner: Pos2, pans: &mut Pans) -> Option<Target> {
        let corner = corner.round_to_pixels(self.painter.pixels_per_point()).to_vec2();
        let origin = |placed: &Placed| corner + vec2(0.0, placed.top);
        let block = |placed: &Placed| placed.sheet.pane.as_ref().map(|pane| pane.block);
        let painter = self.painter.clone();
        for group in visible.chunk_by(|a, b| block(a).is_some() && block(a) == block(b)) {
            for placed in group {
                let id = self.id.with(placed.unit);
                self.drawing(&painter, &placed.sheet.drawing, origin(placed), id);
                if let Some((rect, target)) = &placed.sheet.handle {
                    let response = self.ui.interact(rect.translate(origin(placed)), id, Sense::CLICK);
                    if response.on_hover_cursor(CursorIcon::PointingHand).clicked() {
                        self.clicked = Some(target.clone());
                    }
                }
            }
            if let Some(block) = block(&group[0]) {
                self.panes(group, origin, block, pans);
            }
        }
        self.clicked
    }

    /// Paints the panes of one block, which scroll sideways together.
    fn panes(&mut self, group: &[Placed], origin: impl Fn(&Placed) -> Vec2, block: BlockId, pans: &mut Pans) {
        let panes = group.iter().filter_map(|placed| Some((placed, placed.sheet.pane.as_ref()?)));
        let windows = panes.clone().map(|(placed, pane)| pane.window.translate(origin(placed)));
        let window = windows.fold(Rect::NOTHING, Rect::union);
        let seen = window.intersect(self.painter.clip_rect());

        let pan = pans.0.entry(block).or_default();
        pan.width = panes.clone().map(|(_, pane)| pane.width).fold(pan.width, f32::max);
        let way = (pan.width - window.width()).max(0.0);
        if self.ui.rect_contains_pointer(seen) {
            pan.offset -= self.ui.input(|input| input.smooth_scroll_delta.x);
        }
        pan.offset = pan.offset.clamp(0.0, way);

        let painter = self.painter.with_clip_rect(window);
        let shift = vec2(pan.offset.round_to_pixels(painter.pixels_per_point()), 0.0);
        for (placed, pane) in panes {
            let id = self.id.with((placed.unit, "pane"));
            self.drawing(&painter, &pane.drawing, origin(placed) - shift, id);
        }
        if way >= 1.0 && seen.height() > Scrollbar::THICKNESS {
            let track = seen.with_min_y(seen.bottom() - Scrollbar::THICKNESS).shrink2(vec2(6.0, 0.0));
            let bar =
                Scrollbar { track, axis: 0, shown: window.width() / pan.width, progress: pan.offset / way };
            if let Some(progress) = bar.show(self.ui, self.id.with(block)) {
                pan.offset = progress * way;
            }
        }
    }

    fn drawing(&mut self, painter: &Painter, drawing: &Drawing, origin: Vec2, id: Id) {
        painter.extend(drawing.shapes.iter().cloned().map(|mut shape| {
            shape.translate(origin);
            shape
        }));
        for (nth, text) in drawing.texts.iter().enumerate() {
            let rect = text.rect.translate(origin);
            if painter.clip_rect().intersects(rect) {
                self.describe(text, rect.intersect(painter.clip_rect()), id.with(nth));
                self.text(painter, text, rect.min.to_vec2(), id.with(nth));
            }
        }
    }

    fn describe(&self, text: &TextBox, rect: Rect, id: Id) {
        let prose = &text.prose;
        let whole = 0..prose.text.len();
        let is_one_link =
            prose.links.first().is_some_and(|link| link.range == whole && link.target.is_some());
        if whole.is_empty() || is_one_link && prose.purpose == Purpose::Text {
            return;
        }
        let role = if matches!(prose.purpose, Purpose::Heading(_)) { Role::Heading } else { Role::Label };
        let response = self.ui.interact(rect, id, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(role, true, prose.spoken(whole.clone())));
        if let Purpose::Heading(level) = prose.purpose {
            self.ui.ctx().accesskit_node_builder(id, |node| node.set_level(level.into()));
        }
    }

    fn text(&mut self, painter: &Painter, text: &TextBox, origin: Vec2, id: Id) {
        let clip = painter.clip_rect();
        let pieces = text.pieces.iter().filter(|piece| clip.intersects(piece.rect.translate(origin)));
        let (mut hovered, mut described) = (None, None);
        for piece in pieces.clone() {
            let Some(link) = text.prose.spans[piece.span].link else { continue };
            let hotspot = &text.prose.links[link];
            let rect = piece.rect.translate(origin).intersect(clip);
            let mut response = self.ui.interact(rect, id.with(piece.range.start), Sense::CLICK);
            if let Some(target) = &hotspot.target {
                let is_fold = matches!(target, Target::Fold(_));
                if described.replace(link) != Some(link) {
                    let role = if is_fold { Role::DisclosureTriangle } else { Role::Link };
                    let label = || text.prose.spoken(hotspot.range.clone());
                    response.widget_info(|| WidgetInfo::labeled(role, true, label()));
                }
                response = response.on_hover_cursor(CursorIcon::PointingHand);
                hovered = hovered.or((response.hovered() && !is_fold).then_some(link));
                if response.clicked() {
                    self.clicked = Some(target.clone());
                }
            }
            if !hotspot.hint.is_empty() {
                response.on_hover_text(&hotspot.hint);
            }
        }
        for piece in pieces {
            let span = &text.prose.spans[piece.span];
            let underline = span.style.underline || hovered.is_some() && span.link == hovered;
            self.piece(painter, piece, Style { underline, ..span.style }, origin);
        }
    }

    fn piece(&mut self, painter: &Painter, piece: &Piece, style: Style, origin: Vec2) {
        let palette = self.palette;
        let rect = piece.rect.translate(origin);
        match &piece.body {
            Body::Glyphs(galley, inset) => {
                let color = style.tone.color(palette);
                if let Some(kind) = style.chip {
                    painter.add(chip(kind, rect, color, palette));
                }
                painter.galley(rect.min + *inset, galley.clone(), color);
                for (drawn, depth) in [(style.underline, 0.14), (style.strike, -0.3)] {
                    if drawn {
                        let top = origin.y + piece.baseline + style.size * depth;
                        let line = Rect::from_x_y_ranges(rect.x_range(), top..=top + 1.0);
                        painter.rect_filled(line, 0.0, color);
                    }
                }
            }
            Body::Picture(path) => {
                let pixels = rect.size() * painter.pixels_per_point();
                if let Some(texture) = self.pictures.texture(painter.ctx(), path, pixels) {
                    painter.image(
                        texture,
                        rect,
                        Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
                        Color32::WHITE,
                    );
                }
            }
            Body::Placeholder(galley) => {
                painter.rect(rect.shrink(1.0), 5.0, palette.panel, (1.0, palette.rule), StrokeKind::Inside);
                painter.extend(picture_icon(pos2(rect.left() + 17.0, rect.center().y), palette.muted));
                painter.galley(rect.min + PLACEHOLDER_INSET, galley.clone(), palette.text);
            }
        }
    }
}

fn chip(kind: Chip, rect: Rect, text: Color32, palette: &Palette) -> Shape {
    match kind {
        Chip::Code => Shape::rect_filled(rect, 4.0, palette.muted.gamma_multiply(0.13)),
        Chip::Highlight => Shape::rect_filled(rect, 2.0, palette.highlight),
        Chip::Tint => Shape::rect_filled(rect, 2.0, text.gamma_multiply(0.12)),
        Chip::Key => Shape::Vec(vec![
            Shape::rect_filled(
                rect.expand2(vec2(0.0, 1.0)).with_max_y(rect.bottom() + 2.0),
                4.0,
                palette.rule,
            ),
            Shape::rect_filled(rect.shrink2(vec2(1.0, 0.0)), 3.0, palette.panel),
        ]),
    }
}

/// Hills in a frame.
fn picture_icon(centre: Pos2, color: Color32) -> [Shape; 2] {
    let stroke = Stroke::new(1.0, color);
    let hills = [vec2(-6.0, 3.5), vec2(-2.5, -1.0), vec2(0.5, 2.5), vec2(2.5, 0.5), vec2(6.0, 4.0)];
    [
        Shape::rect_stroke(Rect::from_center_size(centre, vec2(14.0, 12.0)), 2.0, stroke, StrokeKind::Inside),
        Shape::line(hills.map(|point| centre + point).to_vec(), stroke),
    ]
}
