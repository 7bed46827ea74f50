//! The typeset page: shows a document, and scrolls through it.
//!
//! ```text
//! Document -> content (units) -> text (prose) -> layout (sheets) -> paint
//! ```
//!
//! Only the first step sees the whole document, and it runs on the loader's thread. The others take
//! one visible unit at a time, so a frame costs the same in a note as in a book.

mod content;
mod layout;
mod paint;
mod pictures;
mod scroll;
mod scrollbar;
#[cfg(test)]
mod tests;
mod text;

use std::sync::Arc;

use egui::{Rect, Sense, Ui, pos2};
use recto_parser::Destination;

pub use content::Content;
use content::{Folds, Position};
use layout::{Cache, Typesetter};
use paint::{Painting, Pans};
use pictures::Pictures;
use scroll::Scroll;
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
}

impl Page {
    /// Shows a new version of the same file, keeping the reader on the same text. Pictures that have
    /// changed on disk are read again.
    pub fn set_content(&mut self, content: Arc<Content>) {
        if let Some(old) = &self.content {
            self.scroll.position = old.carry(self.scroll.position, &content);
        }
        self.content = Some(content);
        self.cache.clear();
        self.pans.forget_widths();
        self.pictures.recheck();
    }

    /// Fills the `ui` with the page.
    pub fn show(&mut self, ui: &mut Ui) -> Option<PageEvent> {
        let view = ui.available_rect_before_wrap();
        let palette = Palette::of(ui.visuals().dark_mode);
        ui.allocate_rect(view, Sense::hover());
        ui.painter().rect_filled(view, 0.0, palette.page);
        let content = self.content.clone().filter(|content| !content.units().is_empty())?;

        let ctx = ui.ctx().clone();
        let column = column(view);
        let height_before = self.cache.height(self.scroll.position.unit);
        let resized = self.cache.prepare(&ctx, column.width());
        if resized {
            self.pans.forget_widths();
        }
        let pictures_grew = self.pictures.receive(&ctx);
        if pictures_grew {
            self.cache.clear();
        }

        let Self { scroll, folds, cache, pictures, .. } = self;
        let mut typesetter = Typesetter { ctx: &ctx, palette, content: &content, folds, cache, pictures };
        if let Some(before) = height_before.filter(|_| resized || pictures_grew) {
            scroll.hold_place(before, resized, &mut typesetter);
        }
        let visible = scroll.update(ui, view, &mut typesetter);
        self.cache.trim(&visible);

        let id = ui.scope_id().with("page");
        let painting = Painting::new(ui, id, view, palette, &mut self.pictures);
        let clicked = painting.sheets(&visible, column.min, &mut self.pans);
        self.scroll.show_bar(ui, id, view, &content, &visible);
        self.pictures.trim(&ctx);

        let target = clicked?;
        ctx.request_repaint();
        self.follow(target, &content)
    }

    fn follow(&mut self, target: Target, content: &Content) -> Option<PageEvent> {
        let unit = match target {
            Target::Address(Destination::Fragment(id)) => match content.document().anchor(&id) {
                Some(block) => content.unit_of(block)?,
                // Browsers give these two a meaning even where nothing has that id.
                None if id.is_empty() || id == "top" => 0,
                None => return None,
            },
            Target::Address(destination) => return Some(PageEvent::Follow(destination)),
            Target::Block(id) => content.unit_of(content.document().block(id))?,
            Target::Note(kind, number) => content.unit_of_note(kind, number)?,
            Target::Fold(fold) => {
                self.folds.toggle(fold);
                self.cache.clear();
                return None;
            }
        };
        if self.folds.reveal(content, unit) {
            self.cache.clear();
        }
        self.scroll.jump(Position::above(unit));
        None
    }
}

/// Where the text stands: centred, and on whole points so that its pixels do not blur.
fn column(view: Rect) -> Rect {
    let margin = (view.width() * 0.05).clamp(16.0, 40.0);
    let width = (view.width() - 2.0 * margin).clamp(80.0, COLUMN).round();
    let left = (view.center().x - width / 2.0).round();
    Rect::from_min_max(pos2(left, view.top()), pos2(left + width, view.bottom()))
}
