//! CriticMarkup as tracked changes and comments.

use std::mem;

use recto_parser::Inlines;

use super::Writer;
use super::inlines::Look;
use crate::xml::Escaped;

/// The changes so far.
#[derive(Default)]
pub(super) struct Changes {
    /// The children of `text:tracked-changes`, which hold the deleted text.
    pub regions: String,
    count: u32,
    in_change: bool,
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn insertion(&mut self, text: Inlines<'d>) {
        if self.changes.in_change {
            return self.inlines(text);
        }
        let id = self.declare_change("insertion", "");
        put!(self.out, "<text:change-start text:change-id=\"change{id}\"/>");
        self.changed_text(text);
        put!(self.out, "<text:change-end text:change-id=\"change{id}\"/>");
    }

    pub(super) fn deletion(&mut self, text: Inlines<'d>) {
        if self.changes.in_change {
            return self.span(Look::Strikethrough, |this| this.inlines(text));
        }
        // Where a whole paragraph is deleted, it comes back with this style.
        let opening = format!("<text:p text:style-name=\"{}\">", self.flow.setting.style.name);
        let body = mem::replace(&mut self.out, opening);
        self.open_span(None);
        let start = self.out.len();
        self.changed_text(text);
        // A reader drops a plain space that opens a paragraph.
        if self.out[start..].starts_with(' ') {
            self.out.replace_range(start..=start, "<text:s/>");
        }
        self.markup("</text:span></text:p>");
        let deleted = mem::replace(&mut self.out, body);
        let id = self.declare_change("deletion", &deleted);
        put!(self.out, "<text:change text:change-id=\"change{id}\"/>");
        self.keep_next_space();
    }

    pub(super) fn comment(&mut self, text: Inlines<'d>) {
        let (signature, text) = (self.signature(), text.plain_text());
        put!(self.out, "<office:annotation>{signature}<text:p>");
        self.text(text.trim());
        self.markup("</text:p></office:annotation>");
    }

    /// With only a mark between them, the spaces on the two sides of a deletion would become one.
    fn keep_next_space(&mut self) {
        if let Some(mark) = self.out.rfind('<').filter(|&mark| self.out[..mark].ends_with(' ')) {
            self.out.replace_range(mark - 1..mark, "<text:s/>");
        }
    }

    /// Tracked changes do not nest, so those in `text` are only shown.
    fn changed_text(&mut self, text: Inlines<'d>) {
        self.changes.in_change = true;
        self.inlines(text);
        self.changes.in_change = false;
    }

    fn declare_change(&mut self, kind: &str, content: &str) -> u32 {
        self.changes.count += 1;
        let (id, signature) = (self.changes.count, self.signature());
        put!(
            self.changes.regions,
            "<text:changed-region xml:id=\"change{id}\" text:id=\"change{id}\"><text:{kind}>\
             <office:change-info>{signature}</office:change-info>{content}</text:{kind}></text:changed-region>\n"
        );
        id
    }

    fn signature(&self) -> String {
        let author = Escaped(self.job.editor());
        format!("<dc:creator>{author}</dc:creator><dc:date>{}</dc:date>", self.job.now.iso())
    }
}
