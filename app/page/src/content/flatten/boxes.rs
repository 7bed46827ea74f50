//! The units of what has a title of its own: folds, alerts, tabs and titled code.

use recto_parser::Block;
use recto_parser::internal::BoxRole;
use recto_present::Callout;

use super::{CLOSE_GAP, PARAGRAPH_GAP, TEXT_LINE, TIGHT_GAP, Walk};
use crate::content::{Fold, FrameKind, Tab, UnitKind};

/// More than this make another set, as their titles would hardly be a bar.
const MAX_TABS: usize = 24;

fn is_tab(block: &Block<'_>) -> bool {
    block.callout().is_some_and(|callout| callout.role == BoxRole::Tab)
}

impl Walk<'_> {
    /// The first unit that `fill` makes stays in view when the others are folded away.
    pub(super) fn folded(&mut self, starts_open: bool, fill: impl FnOnce(&mut Self)) {
        self.folds += 1;
        self.framed(FrameKind::Details(Fold { nth: self.folds, starts_open }), fill);
    }

    pub(super) fn alert(&mut self, block: Block<'_>) {
        let Some(Callout { look, open, role, .. }) = Callout::of(self.document, block) else { return };
        let fill = |walk: &mut Self| {
            walk.push(UnitKind::Block(block.id()), TEXT_LINE);
            walk.space(TIGHT_GAP);
            walk.fixed_gap = (role == BoxRole::Listing).then_some(TIGHT_GAP);
            walk.blocks(block.children(), PARAGRAPH_GAP);
            walk.fixed_gap = None;
        };
        match (role, open) {
            (BoxRole::Alert, Some(open)) => {
                self.framed(FrameKind::Alert(look), |walk| walk.folded(open, fill))
            }
            (BoxRole::Alert, None) => self.framed(FrameKind::Alert(look), fill),
            _ => fill(self),
        }
    }

    /// The blocks of a division, in which tabs that follow each other make a set.
    pub(super) fn division(&mut self, division: Block<'_>, gap: f32) {
        let mut blocks = division.children().peekable();
        while blocks.peek().is_some() {
            let tabs: Vec<_> = std::iter::from_fn(|| blocks.next_if(is_tab)).take(MAX_TABS).collect();
            match tabs.is_empty() {
                true => blocks.next().into_iter().for_each(|block| self.block(block, gap)),
                false => self.set_off(gap + TIGHT_GAP, |walk| walk.tabs(&tabs)),
            }
        }
    }

    fn tabs(&mut self, tabs: &[Block<'_>]) {
        self.tab_sets += 1;
        let (set, bar, count) = (self.tab_sets, self.content.units.len(), tabs.len() as u8);
        self.push(UnitKind::Tabs { set, tabs: tabs.iter().map(|tab| tab.id()).collect() }, TEXT_LINE);
        for (nth, &block) in (0..).zip(tabs) {
            // Whichever is chosen stands directly below the bar.
            self.fixed_gap = Some(CLOSE_GAP + TIGHT_GAP);
            self.framed(FrameKind::Tab { tab: Tab { set, nth, count }, bar }, |walk| {
                walk.children(block, PARAGRAPH_GAP)
            });
        }
    }
}
