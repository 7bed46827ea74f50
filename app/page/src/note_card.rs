//! The card that shows a note over its mark, typeset as it is at the foot of the page.

use std::iter::successors;

use egui::{Align2, FontId, Rect, Sense, Ui, vec2};
use recto_parser::NoteKind;

use crate::Page;
use crate::content::{Content, UnitKind};
use crate::layout::{Cache, Placed, Sheet, TextBox, Typesetter};
use crate::paint::{Mark, Painting, card};
use crate::text::Atom;

/// The height of the line that says that there is more.
const MORE: f32 = 18.0;

/// The card's own layout, which is narrower than the page's.
pub(crate) struct NoteCard(pub Cache);

impl Default for NoteCard {
    fn default() -> Self {
        Self(Cache::for_card())
    }
}

impl Page {
    pub(crate) fn show_note(&mut self, mark: &Mark, content: &Content) {
        card::show_with(&mark.response, card::MARGIN, |ui| self.fill_card(ui, mark, content));
    }

    fn fill_card(&mut self, ui: &mut Ui, mark: &Mark, content: &Content) {
        let Some(units) = content.units_of_note(mark.kind, mark.number) else { return };
        let (ctx, palette) = (&ui.ctx().clone(), content.look.palette(ui.visuals().dark_mode));
        let room = card::room(ctx, card::MARGIN).floor();
        let Self { folds, note_card: NoteCard(cache), pictures, colours, .. } = self;
        cache.prepare(ctx, room.x, room.x);
        let mut typesetter = Typesetter { ctx, palette, content, folds, cache, pictures, colours };
        let (mut sheets, mut top, mut gap) = (Vec::new(), 0.0, 0.0);
        let shown = successors(Some(units.start), |&unit| folds.next(content, unit));
        // At the foot of the page, a note that does not end with text gets a line for its arrow.
        let is_for_arrow = |unit: usize| matches!(content.units()[unit].kind, UnitKind::NoteEnd(kind, _) if kind != NoteKind::Abbreviation);
        let mut shown = shown.take_while(|&unit| units.contains(&unit) && !is_for_arrow(unit)).peekable();
        while let Some(unit) = shown.next_if(|_| top < room.y) {
            let sheet = typesetter.sheet(unit);
            let bottom = top + sheet.height;
            sheets.push(Placed { unit, top, sheet });
            (top, gap) = (bottom, content.units()[unit].gap);
        }
        cache.trim(&sheets);

        let size =
            vec2(sheets.iter().map(|placed| width_of(&placed.sheet)).fold(0.0, f32::max).ceil(), top - gap)
                .min(room);
        let is_cut = shown.peek().is_some() || top - gap > room.y;
        let (rect, _) =
            ui.allocate_exact_size(size + vec2(0.0, if is_cut { MORE } else { 0.0 }), Sense::hover());
        Painting::new(ui, ui.scope_id(), palette, pictures, &[])
            .still(&sheets, Rect::from_min_size(rect.min, size));
        if is_cut {
            ui.painter().text(
                rect.center_bottom(),
                Align2::CENTER_BOTTOM,
                "…",
                FontId::proportional(14.0),
                palette.muted,
            );
        }
    }
}

/// How wide a card must be for a sheet. One that is not all set against the left side takes all there is.
fn width_of(sheet: &Sheet) -> f32 {
    let is_flush_left = |text: &TextBox| text.prose.align.is_none() && !text.prose.is_right_to_left();
    let has_display = |text: &TextBox| {
        text.prose.spans.iter().any(|span| span.atom.as_ref().is_some_and(Atom::is_displayed))
    };
    if sheet.pane.is_some() || sheet.texts().any(|text| !is_flush_left(text) || has_display(text)) {
        return f32::INFINITY;
    }
    let ends =
        sheet.texts().flat_map(|text| text.pieces.iter().map(|piece| text.rect.left() + piece.rect.right()));
    ends.fold(0.0, f32::max)
}
