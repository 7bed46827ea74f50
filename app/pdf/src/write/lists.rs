//! Lists of bullets, numbers and tasks.

use recto_parser::Block;

use super::Writer;
use crate::markup::Value::{Code, Count, List, Switch, Text};

/// About what a marker takes of the line, in ems.
const INDENT: f32 = 2.0;

impl<'d> Writer<'d> {
    pub(super) fn list(&mut self, list: Block<'d>, start: Option<u32>, tight: bool) {
        if self.is_crowded() {
            return self.flat_list(list, start);
        }
        let numbering = list.numbering();
        match start {
            Some(start) => {
                let pattern = numbering.signs().join(numbering.numerals.first());
                self.out.call("numbers", &[Switch(tight), Count(start as usize), Text(&pattern)])
            }
            None if list.children().any(|item| item.task().is_some()) => {
                let ticks: Vec<_> =
                    list.children().map(|item| item.task().map_or(Code("none"), Switch)).collect();
                self.out.call("tasks", &[Switch(tight), List(&ticks)])
            }
            None => self.out.call("bullets", &[Switch(tight)]),
        }
        for item in list.children() {
            self.within(self.boxed(INDENT), |this| {
                this.content(|this| {
                    if let Some(is_done) = item.task().filter(|_| start.is_some()) {
                        this.out.call("tick", &[Switch(is_done)]);
                        this.out.words(" ", false);
                    }
                    this.follows_space = true;
                    this.inner(item);
                })
            });
        }
    }

    /// With each marker in the text, where there is no room to indent any further.
    fn flat_list(&mut self, list: Block<'d>, start: Option<u32>) {
        for (nth, item) in (0..).zip(list.children()) {
            match (item.task(), start) {
                (Some(is_done), _) => self.out.call("tick", &[Switch(is_done)]),
                (None, Some(start)) => self.text(&list.numbering().marker(start.saturating_add(nth))),
                (None, None) => self.text("•"),
            }
            self.out.words(" ", false);
            self.inner(item);
            self.end_paragraph();
        }
    }
}
