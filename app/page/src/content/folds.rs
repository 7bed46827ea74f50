//! Which `details` are folded and which tabs are chosen, and so which units are on the page.

use std::collections::{HashMap, HashSet};

use super::{Content, Frame, FrameKind};

/// One `details`. It is known by its place among the others, which most edits leave alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fold {
    pub(super) nth: u32,
    pub(super) starts_open: bool,
}

impl Fold {
    /// The keys in the title block. The document's own folds count from 1.
    pub(super) const METADATA: Self = Self { nth: 0, starts_open: false };
}

/// One of a set of tabs. The set is known by its place among the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tab {
    pub set: u32,
    pub nth: u8,
    pub count: u8,
}

/// The folds that the reader has turned from how they start, and the tabs that they have chosen.
#[derive(Clone, Default)]
pub(crate) struct Folds {
    turned: HashSet<Fold>,
    chosen: HashMap<u32, u8>,
}

impl Folds {
    pub fn is_open(&self, fold: Fold) -> bool {
        fold.starts_open != self.turned.contains(&fold)
    }

    pub fn toggle(&mut self, fold: Fold) {
        if !self.turned.remove(&fold) {
            self.turned.insert(fold);
        }
    }

    pub fn is_chosen(&self, tab: Tab) -> bool {
        tab.nth == self.chosen.get(&tab.set).map_or(0, |&nth| nth.min(tab.count - 1))
    }

    pub fn choose(&mut self, tab: Tab) {
        self.chosen.insert(tab.set, tab.nth);
    }

    /// Opens the folds and tabs around a unit, and tells whether any was closed.
    pub fn reveal(&mut self, content: &Content, unit: usize) -> bool {
        let closed: Vec<_> = content.frames(unit).filter(|frame| self.is_closed(frame)).collect();
        for frame in &closed {
            match frame.kind {
                FrameKind::Details(fold) => self.toggle(fold),
                FrameKind::Tab { tab, .. } => self.choose(tab),
                _ => {}
            }
        }
        !closed.is_empty()
    }

    /// The unit itself, or the summary or the bar of tabs that stands for it while it is hidden.
    pub fn shown(&self, content: &Content, unit: usize) -> usize {
        match self.outermost_closed(content, unit) {
            Some(&Frame { kind: FrameKind::Tab { bar, .. }, .. }) => bar,
            frame => frame.map_or(unit, |frame| frame.units.start),
        }
    }

    /// The unit that is shown below this one.
    pub fn next(&self, content: &Content, unit: usize) -> Option<usize> {
        let mut next = self.outermost_closed(content, unit).map_or(unit + 1, |frame| frame.units.end);
        while next < content.units().len() {
            match self.hidden_tab(content, next) {
                Some(tab) => next = tab.units.end,
                None => return Some(next),
            }
        }
        None
    }

    /// The unit that is shown above this one.
    pub fn previous(&self, content: &Content, unit: usize) -> Option<usize> {
        let mut previous = unit.checked_sub(1)?;
        while let Some(tab) = self.hidden_tab(content, previous) {
            previous = tab.units.start - 1;
        }
        Some(self.shown(content, previous))
    }

    fn hidden_tab<'c>(&self, content: &'c Content, unit: usize) -> Option<&'c Frame> {
        self.outermost_closed(content, unit).filter(|frame| matches!(frame.kind, FrameKind::Tab { .. }))
    }

    fn outermost_closed<'c>(&self, content: &'c Content, unit: usize) -> Option<&'c Frame> {
        content.frames(unit).filter(|frame| self.is_closed(frame)).last()
    }

    fn is_closed(&self, frame: &Frame) -> bool {
        match frame.kind {
            FrameKind::Details(fold) => !self.is_open(fold),
            FrameKind::Tab { tab, .. } => !self.is_chosen(tab),
            _ => false,
        }
    }
}
