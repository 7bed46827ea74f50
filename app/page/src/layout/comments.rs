//! Sets CriticMarkup comments as cards: in the margin if the view has one, or else below their unit.

use egui::{CornerRadius, Rangef, Rect, Shape, Vec2, vec2};

use super::{Sheet, TextBox, Typesetter};
use crate::text::{Prose, Style};

const PADDING: Vec2 = vec2(10.0, 6.0);
const EDGE: f32 = 2.0;
/// Above each card that follows another, or the text.
const CARD_GAP: f32 = 6.0;
/// On each side of a card in the margin.
const GUTTER: f32 = 22.0;
/// The widths that a card in the margin may have.
const CARD_WIDTHS: Rangef = Rangef { min: 150.0, max: 280.0 };

/// The width of the cards beside a centred column, if they fit there.
pub(super) fn card_width(column: f32, view: f32) -> Option<f32> {
    let room = ((view - column) / 2.0 - 2.0 * GUTTER).floor();
    (room >= CARD_WIDTHS.min).then_some(room.min(CARD_WIDTHS.max))
}

impl Typesetter<'_> {
    /// Adds the cards to a sheet that is followed by `gap`. The sheet grows to hold them, so they cannot
    /// meet the cards of another, whichever sheets are laid out.
    pub(super) fn comments(&mut self, sheet: &mut Sheet, across: Rangef, gap: f32) {
        let mut comments: Vec<_> = sheet.texts().flat_map(anchored_comments).collect();
        comments.sort_by(|a, b| a.0.total_cmp(&b.0));
        let margin = self.cache.card_width.map(|width| {
            let left = self.cache.width + GUTTER;
            Rangef::new(left, left + width)
        });
        let across = margin.unwrap_or(across);
        let inside = Rangef::new(across.min + EDGE, across.max).shrink(PADDING.x);
        let mut free = if margin.is_some() { 0.0 } else { sheet.height + CARD_GAP };
        let mut cards = Vec::new();
        for (line, comment) in comments {
            let prose =
                Prose { leading: 1.45, ..Prose::plain(&comment, Style { size: 13.0, ..Style::BODY }) };
            let text = self.text_box(prose, inside, line.max(free + PADDING.y));
            free = text.rect.bottom() + PADDING.y + CARD_GAP;
            cards.push(text);
        }

        let Some(first) = cards.first() else { return };
        // In the margin the cards rather move up than push the next unit down.
        let (headroom, footroom) =
            if margin.is_some() { (first.rect.top() - PADDING.y, gap) } else { (0.0, gap.min(CARD_GAP)) };
        let lift = self.snap((free - footroom - sheet.height).min(headroom).max(0.0));
        sheet.height = sheet.height.max(free - lift - footroom);
        for mut text in cards {
            text.rect = text.rect.translate(vec2(0.0, -lift));
            sheet
                .drawing
                .shapes
                .extend(self.card(Rect::from_x_y_ranges(across, text.rect.y_range().expand(PADDING.y))));
            sheet.drawing.texts.push(text);
        }
    }

    fn card(&self, rect: Rect) -> [Shape; 2] {
        let corners = CornerRadius { ne: 5, se: 5, ..CornerRadius::ZERO };
        [
            Shape::rect_filled(rect, corners, self.palette.warning.gamma_multiply(0.1)),
            Shape::rect_filled(rect.with_max_x(rect.left() + EDGE), 0.0, self.palette.warning),
        ]
    }
}

/// Each comment of a text, after the top of the line that it is made on.
fn anchored_comments(text: &TextBox) -> impl Iterator<Item = (f32, String)> {
    text.prose.comments.iter().map(|(at, comment)| {
        let piece = text.pieces.iter().find(|piece| piece.range.contains(at)).or(text.pieces.last());
        let line = piece.map_or(0.0, |piece| piece.baseline - text.prose.base.size);
        (text.rect.top() + line, comment.clone())
    })
}
