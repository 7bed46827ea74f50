//! The typeset page: shows a document, and scrolls through it.
//!
//! ```text
//! Document -> content (units) -> text (prose) -> layout (sheets) -> paint
//! ```
//!
//! Only the first step sees the whole document, and it runs on any thread. The others take
//! one visible unit at a time, so a frame costs the same in a note as in a book.
//!
//! This crate is a part of Recto, not an interface of its own. It knows no window, loader or watcher.

mod colours;
mod content;
mod edit;
mod enlarged;
mod fade;
mod find;
mod jumps;
mod landing;
mod layout;
mod likeness;
mod marks;
mod menu;
mod note_card;
mod paint;
mod pictures;
mod scroll;
mod scrollbar;
mod selection;
mod stage;
mod tabbing;
#[cfg(test)]
mod tests;
mod text;
pub mod theme;
mod tools;
mod worker;

use std::ops::Range;
use std::sync::Arc;

use egui::{Context, Event, Key, Rect, Response, Role, Sense, Ui, WidgetInfo, pos2};
use recto_parser::Destination;
use recto_present::Finding;

use colours::Colours;
use content::Folds;
pub use content::{Content, Place};
use edit::EditMarks;
use enlarged::Enlarged;
use find::Finder;
pub use find::{Pattern, Query, Tally, quote};
use landing::Landing;
use layout::{Cache, Placed, Typesetter};
use marks::Marker;
pub use marks::{Marks, mark_color};
use menu::{Choice, Menu};
use note_card::NoteCard;
use paint::{Click, Painting, Wash};
use pictures::Pictures;
use scroll::Scroll;
use selection::{Caret, Selection};
pub use selection::{Copied, CopyAs};
use stage::{Pans, Stage};
use tabbing::Tabbing;
use theme::Palette;

/// What the reader asked for that the page cannot do by itself.
#[derive(Clone, Debug)]
pub enum PageEvent {
    /// A click on a link that leaves the document.
    Follow(Destination),
    /// Open in Editor, at this offset of the source.
    Edit(usize),
    /// A link within the document has led away from this place.
    Jumped(Place),
    /// A click on a mark.
    Marked(Finding),
}

/// One document on show, and the reader's place in it.
#[derive(Default)]
pub struct Page {
    /// Whether the page neither goes to what a save has changed nor marks it.
    pub stays_put: bool,
    /// Whether the next content is text that is still being typed.
    pub is_draft: bool,
    content: Option<Arc<Content>>,
    scroll: Scroll,
    folds: Folds,
    pans: Pans,
    cache: Cache,
    note_card: NoteCard,
    pictures: Pictures,
    colours: Colours,
    selection: Selection,
    landing: Option<Landing>,
    menu: Menu,
    edit: Option<EditMarks>,
    /// An offset that the next frame brings into view.
    cursor: Option<usize>,
    finder: Finder,
    marker: Marker,
    tabbing: Tabbing,
    /// A link or a mark that the next frame brings into view.
    sought: Option<Range<Caret>>,
    enlarged: Option<Enlarged>,
    /// Where to start, once there is content.
    awaited_place: Option<Place>,
    reading_offset: usize,
}

impl Page {
    /// Shows a new version of the same file, keeping the reader on the same text unless there is an edit
    /// to go to. Pictures that have changed on disk are read again.
    pub fn set_content(&mut self, content: Arc<Content>) {
        let old = self.content.replace(content.clone());
        self.finder.carry(old.as_deref(), &content);
        if let Some(old) = old.filter(|old| !Arc::ptr_eq(old, &content)) {
            self.scroll.carry(&old, &content, self.is_draft);
            self.selection.carry(&old, &content);
            if !self.go_to_edit() && old.units().len() != content.units().len() {
                // Otherwise the marks outlast a picture that is saved just after its text.
                self.edit = None;
            }
        }
        if let Some(place) = self.awaited_place.take() {
            self.restore(place);
        }
        (self.landing, self.sought, self.tabbing.link) = (None, None, None);
        self.forget_layout();
        self.pans.forget_widths();
        self.pictures.recheck(content.document().source().access(), self.is_draft);
    }

    /// Goes to what the content has found changed, and marks it. Tells whether it has. The first content
    /// that a page gets is not taken for an edit unless this is called.
    pub fn go_to_edit(&mut self) -> bool {
        let Some(content) = self.content.clone().filter(|_| !self.stays_put) else { return false };
        let Some(edit) = EditMarks::of(&content) else { return false };
        self.uncover(&content, edit.first_unit());
        (self.edit, self.cursor) = (Some(edit), None);
        true
    }

    /// Sets whether pictures on the web are fetched. They are not until this allows it.
    pub fn allow_remote(&mut self, allowed: bool) {
        self.pictures.allow_remote(allowed);
    }

    /// Fills the `ui` with the page.
    pub fn show(&mut self, ui: &mut Ui) -> Option<PageEvent> {
        let view = ui.available_rect_before_wrap();
        let (content, is_dark) = (self.content.clone(), ui.visuals().dark_mode);
        let palette = &content.as_ref().map_or(*Palette::of(is_dark), |it| *it.look.palette(is_dark));
        ui.allocate_rect(view, Sense::hover());
        ui.painter().rect_filled(view, 0.0, palette.page);
        let ctx = ui.ctx().clone();
        self.selection.receive(&ctx);
        let content = content.filter(|content| !content.units().is_empty())?;
        theme::set_faces(&ctx, content.look.faces.as_ref());

        // Links lie over the surface and take only clicks, so a drag that starts on one selects.
        let id = ui.scope_id().with("page");
        self.sought = self.tabbing.read_keys(&ctx, id, &content, &self.folds).or(self.sought.take());
        let surface = ui.interact(view, id, Sense::click_and_drag());
        surface.widget_info(|| WidgetInfo::labeled(Role::Document, true, "Preview"));
        self.scroll.leaves_space = ctx.memory(|memory| memory.focused().is_some_and(|other| other != id));
        self.read_keys(&ctx);
        self.marker.update(&ctx, &content);

        let (visible, found) = self.lay_out(ui, view, &content);
        self.tabbing.seen = self.scroll.position.unit..visible.last().map_or(0, |placed| placed.unit + 1);
        let reading_offset = content.progress_at(self.scroll.reading(&visible));
        if std::mem::replace(&mut self.reading_offset, reading_offset) != reading_offset {
            // The outline was drawn before the page.
            ctx.request_repaint();
        }
        let (column, pixels_per_point) = (column(view, &content), ctx.pixels_per_point());
        let mut stage = Stage { view, column, visible: &visible, pans: &mut self.pans, pixels_per_point };
        let dragged = self.selection.track(&surface, &stage, &content);
        self.selection.count(&ctx, &content, &self.folds);
        self.selection.settle(&ctx, &content, &self.folds);
        if let Some(found) = found
            && let Some(placed) = visible.iter().find(|placed| placed.unit == found.start.unit)
            && let Some(rect) = find::rect_of(&found, &placed.sheet)
        {
            stage.reveal(placed, rect);
        }
        stage.pan(ui, dragged);

        self.landing.take_if(|landing| !landing.paint(ui, &stage, &content, palette));
        let color = ui.visuals().selection.bg_fill;
        let mut washes = self.marker.washes(&stage, &content, palette);
        washes.extend(self.finder.washes(&stage, palette));
        washes.extend(self.selection.range().map(|range| Wash { range, color }));
        let painting = Painting::new(ui, id, palette, &mut self.pictures, &washes);
        let (click, mark) =
            painting.focused_on(self.tabbing.link.filter(|_| surface.has_focus())).sheets(&mut stage);
        let pointer =
            surface.interact_pointer_pos().filter(|_| surface.clicked() && self.selection.range().is_none());
        let marked =
            pointer.and_then(|at| self.marker.at(at, &stage, &content)).cloned().map(PageEvent::Marked);
        self.edit.take_if(|edit| !edit.paint(ui, &stage, &content, palette));
        let link = match &click {
            Some(Click::LinkMenu(target)) => Some(target),
            _ => None,
        };
        if link.is_some() || surface.secondary_clicked() {
            self.menu.open(link, offset_under_pointer(&ctx, &stage, &content).unwrap_or(reading_offset));
        }
        if let Some(mark) = mark {
            self.show_note(&mark, &content);
        }
        self.scroll.show_bar(ui, id, view, &content, &visible);
        self.enlarged.take_if(|picture| !picture.show(&ctx, &mut self.pictures, palette));
        self.pictures.trim(&ctx);

        // The edges are drawn in a little, for a window that ends where the screen does.
        let edges = view.y_range().shrink(view.height().min(24.0) / 2.0);
        if let Some(pointer) = dragged.filter(|pointer| !edges.contains(pointer.y)) {
            self.scroll.push(scroll::edge_step(ui, edges, pointer.y));
            ctx.request_repaint();
        }
        self.answer(click, &surface, &content).or(marked)
    }

    /// Takes in what has arrived, scrolls, and returns the sheets in view with the match that it went to.
    fn lay_out(
        &mut self,
        ui: &Ui,
        view: Rect,
        content: &Arc<Content>,
    ) -> (Vec<Placed>, Option<Range<Caret>>) {
        let (ctx, palette) = (ui.ctx(), content.look.palette(ui.visuals().dark_mode));
        let height_before = self.cache.height(self.scroll.position.unit);
        if self.cache.prepare(ctx, column(view, content).width(), view.width()) {
            self.pans.forget_widths();
        }
        let pictures_grew = self.pictures.receive(ctx);
        if self.colours.receive() | pictures_grew {
            self.forget_layout();
        }

        let Self { scroll, folds, cache, pictures, colours, finder, .. } = self;
        let mut typesetter = Typesetter { ctx, palette, content, folds, cache, pictures, colours };
        let found = finder.update(ctx, content, || find::caret_at(scroll.position, &mut typesetter));
        let found = found.or(self.sought.take());
        let cursor = self.cursor.take().and_then(|offset| content.change_at(offset));
        for unit in found.iter().map(|found| found.start.unit).chain(cursor.iter().map(|it| it.unit)) {
            self.uncover(content, unit);
        }

        let Self { scroll, folds, cache, pictures, colours, landing, edit, .. } = self;
        let mut typesetter = Typesetter { ctx, palette, content, folds, cache, pictures, colours };
        if let Some(before) = height_before {
            scroll.hold_place(before, pictures_grew, &mut typesetter);
        }
        if let Some(edit) = edit {
            edit.arrive(view, scroll, &mut typesetter);
        }
        // New content ends a jump, so one that is left was asked for after the edit.
        if let Some(position) = landing.as_mut().and_then(|landing| landing.arrive(view, &mut typesetter)) {
            scroll.land(position);
        }
        if let Some(cursor) = &cursor {
            edit::reveal(cursor, view, scroll, &mut typesetter);
        }
        if let Some(found) = &found {
            let band = find::band_of(found, &typesetter.sheet(found.start.unit));
            scroll.reveal(found.start.unit, band, view.height(), &mut typesetter);
        }
        let visible = scroll.update(ui, view, &mut typesetter);
        self.cache.trim(&visible);
        (visible, found)
    }

    fn forget_layout(&mut self) {
        self.cache.clear();
        self.note_card.0.clear();
    }

    fn read_keys(&mut self, ctx: &Context) {
        if !scroll::has_keyboard(ctx) {
            return;
        }
        if ctx.input_mut(|input| input.consume_shortcut(&menu::SELECT_ALL)) {
            self.select_all();
        }
        if ctx.input(|input| input.events.contains(&Event::Copy)) {
            self.copy(ctx, CopyAs::Text);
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
            Some(Click::CopyCode(block)) => ctx.copy_text(content.code_text(block).into_owned()),
            Some(Click::Picture(subject, size)) => {
                self.enlarged = Some(Enlarged::new(ctx, subject, size));
                ctx.request_repaint();
            }
            Some(Click::LinkMenu(_)) | None => {}
        }
        match self.menu.show(surface, self.has_selection()) {
            Some(Choice::Copy(form)) => self.copy(ctx, form),
            Some(Choice::SelectAll) => self.select_all(),
            Some(Choice::Edit(offset)) => event = Some(PageEvent::Edit(offset)),
            None => {}
        }
        event
    }
}

/// Where the block, row or line of code under the pointer is in the source.
fn offset_under_pointer(ctx: &Context, stage: &Stage, content: &Content) -> Option<usize> {
    let pointer = ctx.pointer_interact_pos()?;
    let placed = stage.sheet_at(pointer.y)?;
    let byte = stage.passages(placed).next().map_or(0, |(_, text, origin)| text.offset_at(pointer - origin));
    Some(content.offset_of(placed.unit, byte))
}

/// Where the text stands: centred, and on whole points so that its pixels do not blur.
fn column(view: Rect, content: &Content) -> Rect {
    let margin = (view.width() * 0.05).clamp(16.0, 40.0);
    let width = (view.width() - 2.0 * margin).clamp(80.0, content.look.column()).round();
    let left = (view.center().x - width / 2.0).round();
    Rect::from_min_max(pos2(left, view.top()), pos2(left + width, view.bottom()))
}
