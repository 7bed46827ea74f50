//! The sections that turn a page on its side, and the end of the last section.

use super::paragraph::Style;
use super::{Story, Writer};

impl Writer<'_, '_> {
    /// Writes on pages of their own that are turned.
    pub(super) fn sideways(&mut self, write: impl FnOnce(&mut Self)) {
        let (upright, [width, height]) = (self.page.room, self.page.paper);
        let more = (height - width) as f32 / 20.0;
        // Two such tables in a row share a section.
        match self.out.len() {
            0 => {}
            length if self.last_turn.as_ref().is_some_and(|turn| turn.end == length) => {
                self.out.truncate(self.last_turn.take().map_or(length, |turn| turn.start));
                self.flow.next.gap = 1.0;
            }
            _ => self.end_section(),
        }
        (self.page.is_turned, self.flow.width) = (true, upright[0] + more);
        self.page.room[1] -= more.min(upright[1] / 2.0);
        write(self);
        let start = self.out.len();
        self.end_section();
        self.last_turn = Some(start..self.out.len());
        (self.page.is_turned, self.page.room, self.flow.width) = (false, upright, upright[0]);
    }

    fn end_section(&mut self) {
        let section = self.page.section(&mut self.relations[Story::Body as usize]);
        let style = self.sheet.paragraph_id(Style::SPACER.name);
        put!(self.out, "<w:p><w:pPr><w:pStyle w:val=\"{style}\"/>{section}</w:pPr></w:p>\n");
        (self.flow.next.gap, self.flow.next.starts_page) = (0.0, None);
        self.flow.ends_with_paragraph = true;
    }

    /// Ends the body with the properties of its last section.
    pub(super) fn end_body(&mut self) {
        // After a turned page, one more section would be an empty page.
        if let Some(turn) = self.last_turn.take().filter(|turn| turn.end == self.out.len()) {
            self.out.truncate(turn.start);
            (self.page.is_turned, self.flow.ends_with_paragraph) = (true, false);
        }
        self.end_flow();
        let last = self.page.section(&mut self.relations[Story::Body as usize]);
        self.markup(&last);
    }
}
