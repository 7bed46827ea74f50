//! The HTML of `{{TOC}}`.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use recto_parser::{BlockId, Phrase};
use recto_present::{Entry, contents, nested};

use super::{Edition, Writer};

impl<'d> Writer<'d> {
    pub(super) fn contents(&mut self, levels: &RangeInclusive<u8>) {
        let entries = contents(self.document, levels, self.edition != Edition::Plain);
        if self.edition == Edition::Plain {
            self.raw("<div class=\"TOC\">");
        } else if entries.is_empty() {
            return;
        } else {
            // A book's page would otherwise have no heading.
            let opens_page = self.edition == Edition::Book && self.out.is_empty();
            let title = self.document.language().phrase(Phrase::Contents);
            write!(self, "<div class=\"TOC\" role=\"navigation\" aria-label=\"{title}\">");
            if opens_page {
                write!(self, "\n<p class=\"contents-title\">{title}</p>");
            }
        }
        // The reference opens a list under a heading even if all that is below it is too deep to be listed.
        let headings = self.document.headings().filter(|_| self.edition == Edition::Plain);
        let pairs = headings.clone().zip(headings.skip(1));
        let parents =
            pairs.filter(|((_, one), (_, next))| next.level > one.level).map(|((block, _), _)| block.id());
        self.entries(&entries, &parents.collect());
        self.raw("</div>\n");
    }

    fn entries(&mut self, entries: &[Entry<'d>], parents: &HashSet<BlockId>) {
        self.raw("\n<ul>\n");
        for (entry, below) in nested(entries) {
            self.raw("<li><a");
            self.href_to(entry.heading.id);
            self.in_label = true;
            self.leaf(">", entry.block, "</a>");
            self.in_label = false;
            if !below.is_empty() || parents.contains(&entry.block.id()) {
                self.entries(below, parents);
            }
            self.raw("</li>\n");
        }
        self.raw("</ul>\n");
    }
}
