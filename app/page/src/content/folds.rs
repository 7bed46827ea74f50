//! Which `details` are folded, and so which units are on the page.

use std::collections::HashSet;

use super::{Content, Frame, FrameKind};

/// One `details`. It is known by its place among the others, which most edits leave alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fold {
    pub(super) nth: u32,
    pub(super) starts_open: bool,
}

impl Fold {
    /// The keys in the title block. The document's own folds count from 1.
    pub(super) const METADATA: Self = Self { nth: 0, starts_open: false };
}

/// The folds that the reader has turned from how they start.
#[derive(Clone, Default)]
pub struct Folds(HashSet<Fold>);

impl Folds {
    pub fn is_open(&self, fold: Fold) -> bool {
        fold.starts_open != self.0.contains(&fold)
    }

    pub fn toggle(&mut self, fold: Fold) {
        if !self.0.remove(&fold) {
            self.0.insert(fold);
        }
    }

    /// Opens the folds around a unit, and tells whether any was closed.
    pub fn reveal(&mut self, content: &Content, unit: usize) -> bool {
        let closed: Vec<_> = content.frames(unit).filter_map(|frame| self.closed(frame)).collect();
        closed.iter().for_each(|&fold| self.toggle(fold));
        !closed.is_empty()
    }

    /// The unit itself, or the summary that stands for it while it is folded away.
    pub fn shown(&self, content: &Content, unit: usize) -> usize {
        self.outermost_closed(content, unit).map_or(unit, |frame| frame.units.start)
    }

    /// The unit that is shown below this one.
    pub fn next(&self, content: &Content, unit: usize) -> Option<usize> {
        let next = self.outermost_closed(content, unit).map_or(unit + 1, |frame| frame.units.end);
        (next < content.units().len()).then_some(next)
    }

    /// The unit that is shown above this one.
    pub fn previous(&self, content: &Content, unit: usize) -> Option<usize> {
        Some(self.shown(content, unit.checked_sub(1)?))
    }

    fn outermost_closed<'c>(&self, content: &'c Content, unit: usize) -> Option<&'c Frame> {
        content.frames(unit).filter(|frame| self.closed(frame).is_some()).last()
    }

    fn closed(&self, frame: &Frame) -> Option<Fold> {
        match frame.kind {
            FrameKind::Details(fold) if !self.is_open(fold) => Some(fold),
            _ => None,
        }
    }
}
