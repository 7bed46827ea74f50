//! The headings as a tree, for tables of contents.

use std::iter::Peekable;
use std::ops::RangeInclusive;

use recto_parser::{Block, Document, Heading, Phrase};

use crate::html::{Edition, Writer};

/// A heading, and those below it.
pub(crate) struct Entry<'d> {
    pub block: Block<'d>,
    pub id: &'d str,
    pub children: Vec<Entry<'d>>,
}

/// The headings of these levels that have words. A level that is skipped leaves no gap.
pub(crate) fn outline<'d>(document: &'d Document, levels: &RangeInclusive<u8>) -> Vec<Entry<'d>> {
    let is_listed = |(block, heading): &(Block, Heading)| {
        levels.contains(&heading.level) && !block.inlines().plain_text().trim().is_empty()
    };
    entries_below(&mut document.headings().filter(is_listed).peekable(), 0)
}

fn entries_below<'d>(
    headings: &mut Peekable<impl Iterator<Item = (Block<'d>, Heading<'d>)>>,
    level: u8,
) -> Vec<Entry<'d>> {
    let mut entries = Vec::new();
    while let Some((block, heading)) = headings.next_if(|(_, heading)| heading.level > level) {
        entries.push(Entry { block, id: heading.id, children: entries_below(headings, heading.level) });
    }
    entries
}

impl<'d> Writer<'d> {
    pub(super) fn rich_contents(&mut self, levels: &RangeInclusive<u8>) {
        let entries = outline(self.document, levels);
        if !entries.is_empty() {
            // A book's page would otherwise have no heading.
            let opens_page = self.edition == Edition::Book && self.out.is_empty();
            let title = self.document.language().phrase(Phrase::Contents);
            write!(self, "<div class=\"TOC\" role=\"navigation\" aria-label=\"{title}\">");
            if opens_page {
                write!(self, "\n<p class=\"contents-title\">{title}</p>");
            }
            self.entries(&entries);
            self.raw("</div>\n");
        }
    }

    fn entries(&mut self, entries: &[Entry<'d>]) {
        self.raw("\n<ul>\n");
        for entry in entries {
            self.raw("<li><a");
            self.href_to(entry.id);
            self.in_label = true;
            self.leaf(">", entry.block, "</a>");
            self.in_label = false;
            if !entry.children.is_empty() {
                self.entries(&entry.children);
            }
            self.raw("</li>\n");
        }
        self.raw("</ul>\n");
    }
}
