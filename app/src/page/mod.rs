//! The typeset page: shows a document, and scrolls through it.
//!
//! ```text
//! Document -> content (units) -> text (prose) -> layout (sheets) -> paint
//! ```
//!
//! Only the first step sees the whole document, and it runs on the loader's thread. The others take
//! one visible unit at a time, so a frame costs the same in a note as in a book.

mod colours;
mod content;
mod landing;
mod layout;
mod menu;
mod paint;
mod pictures;
mod scroll;
mod scrollbar;
mod selection;
mod stage;
#[cfg(test)]
mod tests;
mod text;
mod worker;

use std::sync::Arc;

use egui::{Context, Event, Key, Rect, Response, Role, Sense, Ui, WidgetInfo, pos2};
use recto_parser::{Destination, NoteKind};

use colours::Colours;
pub use content::Content;
use content::Folds;
use landing::Landing;
use layout::{Cache, Placed, Typesetter};
use menu::{Edit, Menu};
use paint::{Click, Painting, Wash};
use pictures::Pictures;
use scroll::Scroll;
use selection::Selection;
use stage::{Pans, Stage};
use text::Target;

use crate::theme::Palette;

/// The widest column of text: about 85 characters.
const COLUMN: f32 = 700.0;

/// What the reader asked for that the page cannot do by itself.
#[derive(Clone, Debug)]
pub enum PageEvent {
    /// A click on a link that leaves the document.
    Follow(Destination),
}

/// One document on show, and the reader's place in it.
#[derive(Default)]
pub struct Page {
    content: Option<Arc<Content>>,
    scroll: Scroll,
    folds: Folds,
    pans: Pans,
    cache: Cache,
    pictures: Pictures,
    colours: Colours,
    selection: Selection,
    landing: Option<Landing>,
    menu: Menu,
    allows_remote: bool,
}

impl Page {
    /// Shows a new version of the same file, keeping the reader on the same text. Pictures that have
    /// changed on disk are read again.
    pub fn set_content(&mut self, content: Arc<Content>) {
        if let Some(old) = &self.content {
            self.scroll.carry(old, &content);
            self.selection.carry(old, &content);
        }
        self.content = Some(content);
        self.landing = None;
        self.cache.clear();
        self.pans.forget_widths();
        self.pictures.recheck();
    }

    /// Sets whether pictures on the web are fetched. They are not until this allows it.
    pub fn allow_remote(&mut self, allowed: bool) {
        self.allows_remote = allowed;
    }

    /// Jumps to the block with this id, and tells whether there is one.
    pub fn go_to_anchor(&mut self, id: &str) -> bool {
        let Some(content) = self.content.clone() else { return false };
        let unit = match content.document().anchor(id) {
            Some(block) => content.unit_of(block),
            // Browsers give these two a meaning even where nothing has that id.
            None => (matches!(id, "" | "top") && !content.units().is_empty()).then_some(0),
        };
        unit.map(|unit| self.go_to(&content, unit, None)).is_some()
    }

    /// Selects the whole document.
    pub fn select_all(&mut self) {
        if let Some(content) = &self.content {
            self.selection.select_all(content);
        }
    }

    /// Puts the selection on the clipboard. A very large one arrives there a few frames later.
    pub fn copy(&mut self, ctx: &Context) {
        if let Some(content) = &self.content {
            self.selection.copy(ctx, content, &self.folds);
        }
    }

    /// Whether there is anything to copy.
    pub fn has_selection(&self) -> bool {
        self.selection.range().is_some()
    }

    /// Fills the `ui` with the page.
    pub fn show(&mut self, ui: &mut Ui) -> Option<PageEvent> {
        let view = ui.available_rect_before_wrap();
        let palette = Palette::of(ui.visuals().dark_mode);
        ui.allocate_rect(view, Sense::hover());
        ui.painter().rect_filled(view, 0.0, palette.page);
        let ctx = ui.ctx().clone();
        self.selection.receive(&ctx);
        let content = self.content.clone().filter(|content| !content.units().is_empty())?;

        // Links lie over the surface and take only clicks, so a drag that starts on one selects.
        let id = ui.scope_id().with("page");
        let surface = ui.interact(view, id, Sense::CLICK | Sense::DRAG);
        surface.widget_info(|| WidgetInfo::labeled(Role::Document, true, "Preview"));
        self.read_keys(&ctx);

        let visible = self.lay_out(ui, view, &content);
        let (column, pixels_per_point) = (column(view), ctx.pixels_per_point());
        let mut stage = Stage { view, column, visible: &visible, pans: &mut self.pans, pixels_per_point };
        let dragged = self.selection.track(&surface, &stage, &content);
        stage.pan(ui, dragged);

        self.landing.take_if(|landing| !landing.paint(ui, &stage, &content, palette));
        let color = ui.visuals().selection.bg_fill;
        let selected = self.selection.range().map(|range| Wash { range, color });
        let click = Painting::new(ui, id, &mut self.pictures, selected.as_slice()).sheets(&mut stage);
        self.scroll.show_bar(ui, id, view, &content, &visible);
        self.pictures.trim(&ctx);

        // The edges are drawn in a little, for a window that ends where the screen does.
        let edges = view.y_range().shrink(view.height().min(24.0) / 2.0);
        if let Some(pointer) = dragged.filter(|pointer| !edges.contains(pointer.y)) {
            self.scroll.push(scroll::edge_step(ui, edges, pointer.y));
            ctx.request_repaint();
        }
        self.answer(click, &surface, &content)
    }

    /// Takes in what has arrived, scrolls, and returns the sheets in view.
    fn lay_out(&mut self, ui: &Ui, view: Rect, content: &Content) -> Vec<Placed> {
        let (ctx, palette) = (ui.ctx(), Palette::of(ui.visuals().dark_mode));
        let height_before = self.cache.height(self.scroll.position.unit);
        if self.cache.prepare(ctx, column(view).width(), view.width()) {
            self.pans.forget_widths();
        }
        let pictures_grew = self.pictures.receive(ctx) | self.pictures.allow_remote(self.allows_remote);
        if self.colours.receive() | pictures_grew {
            self.cache.clear();
        }

        let Self { scroll, folds, cache, pictures, colours, landing, .. } = self;
        let mut typesetter = Typesetter { ctx, palette, content, folds, cache, pictures, colours };
        if let Some(position) = landing.as_mut().and_then(|landing| landing.arrive(view, &mut typesetter)) {
            scroll.land(position);
        } else if let Some(before) = height_before {
            scroll.hold_place(before, pictures_grew, &mut typesetter);
        }
        let visible = scroll.update(ui, view, &mut typesetter);
        self.cache.trim(&visible);
        visible
    }

    fn read_keys(&mut self, ctx: &Context) {
        if !scroll::has_keyboard(ctx) {
            return;
        }
        if ctx.input_mut(|input| input.consume_shortcut(&menu::SELECT_ALL)) {
            self.select_all();
        }
        if ctx.input(|input| input.events.contains(&Event::Copy)) {
            self.copy(ctx);
        }
        if ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.selection.clear();
        }
    }

    fn answer(&mut self, click: Option<Click>, surface: &Response, content: &Content) -> Option<PageEvent> {
        let ctx = &surface.ctx;
        let mut event = None;
        match click {
            Some(Click::Link(target)) => {
                self.selection.clear();
                event = self.follow(target, content);
                ctx.request_repaint();
            }
            Some(Click::LinkMenu(target)) => self.menu.open(Some(&target)),
            Some(Click::CopyCode(block)) => ctx.copy_text(content.code_text(block).into_owned()),
            None if surface.secondary_clicked() => self.menu.open(None),
            None => {}
        }
        match self.menu.show(surface, self.has_selection()) {
            Some(Edit::Copy) => self.copy(ctx),
            Some(Edit::SelectAll) => self.select_all(),
            None => {}
        }
        event
    }

    fn follow(&mut self, target: Target, content: &Content) -> Option<PageEvent> {
        match target {
            Target::Address(Destination::Fragment(id)) => _ = self.go_to_anchor(&id),
            Target::Address(destination) => return Some(PageEvent::Follow(destination)),
            Target::Block(id) => self.go_to(content, content.unit_of(content.document().block(id))?, None),
            Target::Note(kind, number) => self.go_to(content, content.unit_of_note(kind, number)?, None),
            Target::Mark(kind, number) => {
                self.go_to(content, content.unit_of_mark(kind, number)?, Some((kind, number)));
            }
            Target::Fold(fold) => {
                self.folds.toggle(fold);
                self.cache.clear();
                self.scroll.stay();
            }
        }
        None
    }

    fn go_to(&mut self, content: &Content, unit: usize, mark: Option<(NoteKind, u32)>) {
        if self.folds.reveal(content, unit) {
            self.cache.clear();
        }
        self.landing = Some(Landing::new(unit, mark));
    }
}

/// Where the text stands: centred, and on whole points so that its pixels do not blur.
fn column(view: Rect) -> Rect {
    let margin = (view.width() * 0.05).clamp(16.0, 40.0);
    let width = (view.width() - 2.0 * margin).clamp(80.0, COLUMN).round();
    let left = (view.center().x - width / 2.0).round();
    Rect::from_min_max(pos2(left, view.top()), pos2(left + width, view.bottom()))
}
