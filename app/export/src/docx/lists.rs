//! Lists. An item's first paragraph names the list, and the others are only set in as far.

use recto_parser::{Block, BlockKind};

use super::numbering::{Item, LEVELS, Marker, STEP};
use super::paragraph::Style;
use super::{Writer, theme, twips};

const TIGHT: Style = Style::new("List Paragraph").indented(STEP);
const LOOSE: Style = Style::new("List Paragraph Spaced").indented(STEP);
const CONTINUED: [&str; 5] =
    ["List Continue", "List Continue 2", "List Continue 3", "List Continue 4", "List Continue 5"];

/// The highest number that Word starts a list with.
const MAX_START: u32 = 32_767;

impl<'d> Writer<'_, 'd> {
    pub(super) fn list(&mut self, list: Block<'d>, start: Option<u32>, tight: bool, before: Option<Block>) {
        let outer = self.flow.setting;
        // In a quote, a cell or a note, the items keep the style of that.
        let is_plain = outer.style == Style::BODY || CONTINUED.contains(&outer.style.name);
        let follows_list = before.is_some_and(|it| matches!(it.kind(), BlockKind::List { .. }));
        if follows_list && tight && outer.style == Style::BODY {
            (self.flow.next.follows_list, self.flow.next.gap) = (true, theme::gap(self.document.theme()));
        }
        if start.is_some_and(|start| start > MAX_START) {
            self.job.warn(
                list.range().start,
                format!("Word's limit for the first number of a list is {MAX_START}"),
            );
        }
        let (first, count) = (start.unwrap_or(1).min(MAX_START), list.children().count() as u32);
        let marker = if start.is_some() { Marker::Number(list.numbering()) } else { Marker::Bullet };
        let widest = (first..first + count).map(|number| list.numbering().marker(number).len());
        let is_first_within =
            before.is_some_and(|before| list.parent().is_some_and(|item| is_first_list(item, before)));
        let own = self.begin_list(marker, first, widest.max().filter(|_| start.is_some()), is_first_within);
        let continued = own.level.min(4);
        let style = Style::new(CONTINUED[usize::from(continued)]).indented(STEP * (i32::from(continued) + 1));
        for item in list.children() {
            // A box takes a bullet's place, but stands beside a number.
            let shown = match (item.task(), start) {
                (Some(is_done), None) => Item {
                    list: self.lists.of_items(Item { marker: Marker::Task(is_done), ..own }, 1),
                    ..own
                },
                (Some(is_done), Some(_)) => {
                    put!(
                        self.flow.next.lead,
                        "<w:r><w:t xml:space=\"preserve\">{} </w:t></w:r>",
                        Marker::tick(is_done)
                    );
                    own
                }
                (None, _) => own,
            };
            self.flow.next.marked_style = is_plain.then_some(if tight { TIGHT } else { LOOSE });
            self.item(shown, if is_plain { style } else { outer.style }, |this| this.content(item));
        }
    }

    /// `widest` is the length of the longest marker, if the items are counted. A list that is the first in its
    /// item can be the next level of the list around it.
    pub(super) fn begin_list(
        &mut self,
        marker: Marker,
        first: u32,
        widest: Option<usize>,
        is_first_within: bool,
    ) -> Item {
        self.show_marker();
        let (outer, size) = (self.flow.setting.item, self.text_size);
        let hang = widest.map_or(0, |letters| twips(size * 0.52 * letters as f32)).max(STEP);
        let (level, left) =
            (outer.map_or(0, |it| (it.level + 1).min(LEVELS - 1)), self.flow.further_in(hang));
        let item = Item { marker, level, left, hang, list: 0 };
        let continues = |outer: &Item| {
            (outer.marker, outer.level + 1, outer.left + STEP, 1) == (marker, level, left, first)
        };
        match outer.filter(|outer| widest.is_some() && is_first_within && continues(outer)) {
            Some(Item { list, .. }) => Item { list, ..item },
            None => Item { list: self.lists.of_items(item, first), ..item },
        }
    }

    pub(super) fn item(&mut self, item: Item, style: Style<'d>, write: impl FnOnce(&mut Self)) {
        self.flow.next.marker = Some((item.list, item.level));
        self.with(
            |setting| (setting.item, setting.left, setting.style) = (Some(item), item.left, style),
            |this| {
                write(this);
                this.show_marker();
            },
        );
    }

    /// A marker is shown only beside a paragraph, so an item that opens with none gets an empty one.
    pub(super) fn show_marker(&mut self) {
        if self.flow.next.marker.is_some() {
            self.paragraph(self.flow.setting.style, |_| ());
        }
    }
}

/// Whether only `before` stands above a list in `item`, and is no list itself.
fn is_first_list(item: Block, before: Block) -> bool {
    matches!((item.kind(), before.kind()), (BlockKind::Item { .. }, BlockKind::Paragraph))
        && item.children().next().is_some_and(|first| first.id() == before.id())
}
