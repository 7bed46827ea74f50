//! CriticMarkup as tracked changes and comments.

use std::ops::Range;

use recto_parser::{Change, Inline, InlineKind, Inlines};

use super::paragraph::Style;
use super::runs::Looks;
use super::{Story, Writer};
use crate::xml::Escaped;

/// Word keeps no longer name for an editor.
const MAX_NAME: usize = 250;

fn change(inline: Inline) -> Option<Change> {
    if let InlineKind::Change(change) = inline.kind() { Some(change) } else { None }
}

/// Whether these are all inserted or all deleted, so that their paragraph is too.
fn of_all<'d>(inlines: impl Iterator<Item = Inline<'d>>) -> Option<Change> {
    let mut changes = inlines.map(change).filter(|&change| change != Some(Change::Comment));
    let first = changes.next()?.filter(|&change| change != Change::Highlight)?;
    changes.all(|change| change == Some(first)).then_some(first)
}

/// Whether this is a change or a highlight that a comment follows at once, and is therefore about.
pub(super) fn is_commented<'d>(inline: Inline<'d>, after: impl Iterator<Item = Inline<'d>>) -> bool {
    let Some(own) = change(inline).filter(|&own| own != Change::Comment) else { return false };
    // A substitution is a deletion and an insertion.
    let mut after = after.map(change).peekable();
    after.next_if(|&next| own == Change::Deletion && next == Some(Change::Insertion));
    after.next() == Some(Some(Change::Comment))
}

impl<'d> Writer<'_, 'd> {
    fn tracked_across(&self, stretch: Range<usize>) -> Option<Change> {
        self.document.change_across(stretch).filter(|it| matches!(it, Change::Insertion | Change::Deletion))
    }

    /// Writes a block or a row, and tracks all of it if a change holds this stretch of the source.
    pub(super) fn tracking(&mut self, stretch: Range<usize>, write: impl FnOnce(&mut Self)) {
        let change = self.tracked_across(stretch);
        let track = |looks: &mut Looks| {
            looks.is_inserted |= change == Some(Change::Insertion);
            looks.is_deleted |= change == Some(Change::Deletion);
        };
        self.looking(track, write);
    }

    /// Tracks the end of the next paragraph, which has these inlines and ends at `end` in the source, if a change
    /// goes on past it or holds all of it.
    pub(super) fn track_end(&mut self, inlines: impl Iterator<Item = Inline<'d>>, end: usize) {
        let whole = of_all(inlines).filter(|_| !self.flow.joins_kept_text);
        let onward = self.tracked_across(end..end);
        self.flow.joins_kept_text = onward.is_some() && whole.is_none();
        self.flow.next.change = onward.or(whole);
    }

    /// The property of a paragraph's end or of a row that is inserted or deleted, by itself or with its block.
    pub(super) fn change_property(&mut self, own: Option<Change>) -> Option<String> {
        let Looks { is_inserted, is_deleted, .. } = self.flow.looks;
        let element = match own {
            Some(Change::Deletion) => "del",
            Some(_) => "ins",
            None => is_deleted.then_some("del").or(is_inserted.then_some("ins"))?,
        };
        Some(format!("<w:{element}{}/>", self.signature()))
    }

    /// The attributes of a change, with a new id.
    fn signature(&mut self) -> String {
        let id = self.new_id();
        self.signed(id)
    }

    fn signed(&self, id: u32) -> String {
        let name = self.job.editor();
        let name = Escaped(&name[..name.floor_char_boundary(MAX_NAME)]);
        format!(" w:id=\"{id}\" w:author=\"{name}\" w:date=\"{}\"", self.job.now.iso())
    }

    /// A change may hold no link, so each run has one of its own. Word shows those that touch as one.
    pub(super) fn open_changes(&mut self) {
        for (is_changed, element) in
            [(self.flow.looks.is_inserted, "ins"), (self.flow.looks.is_deleted, "del")]
        {
            if is_changed {
                let signature = self.signature();
                put!(self.out, "<w:{element}{signature}>");
            }
        }
    }

    pub(super) fn close_changes(&mut self) {
        let ends = [(self.flow.looks.is_deleted, "</w:del>"), (self.flow.looks.is_inserted, "</w:ins>")];
        self.out.extend(ends.into_iter().filter(|&(is_changed, _)| is_changed).map(|(_, end)| end));
    }

    /// Starts the range that the next comment is about, unless it has begun.
    pub(super) fn begin_comment(&mut self) {
        if self.flow.line.comment.is_none() && self.flow.story != Story::Comments {
            let id = self.new_id();
            put!(self.out, "<w:commentRangeStart w:id=\"{id}\"/>");
            self.flow.line.comment = Some(id);
        }
    }

    pub(super) fn comment(&mut self, text: Inlines<'d>) {
        self.begin_comment();
        // Comments do not nest.
        let Some(id) = self.flow.line.comment.take() else { return self.inlines(text) };
        let style = Style::new("annotation text");
        let flow = self.flow.inner(Story::Comments, style, self.flow.width / 3.0);
        let body = self.apart(flow, |this| {
            this.paragraph(style, |this| {
                this.in_style("annotation reference", |this| this.run("<w:annotationRef/>"));
                this.inlines(text);
            })
        });
        let signature = self.signed(id);
        put!(self.comments, "<w:comment{signature}>{body}</w:comment>\n");
        put!(self.out, "<w:commentRangeEnd w:id=\"{id}\"/>");
        self.in_style("annotation reference", |this| {
            this.run(&format!("<w:commentReference w:id=\"{id}\"/>"))
        });
        self.waiting_footnotes();
    }
}
