//! The HTML of `{{TOC}}`.

use std::iter::Peekable;
use std::ops::RangeInclusive;

use recto_parser::{Block, Heading, InlineKind};

use super::Writer;

impl<'d> Writer<'d> {
    pub(super) fn contents(&mut self, levels: &RangeInclusive<u8>) {
        self.raw("<div class=\"TOC\">\n");
        self.contents_list(&mut self.document.headings().peekable(), 0, levels);
        self.raw("</div>\n");
    }

    /// Lists the headings up to the next one that is not deeper than `above`.
    fn contents_list(
        &mut self,
        headings: &mut Peekable<impl Iterator<Item = (Block<'d>, Heading<'d>)>>,
        above: u8,
        levels: &RangeInclusive<u8>,
    ) {
        self.raw("<ul>\n");
        while let Some((block, heading)) = headings.next_if(|(_, heading)| heading.level > above) {
            if !levels.contains(&heading.level) {
                continue;
            }
            self.raw("<li><a href=\"#");
            self.text(self.contents_target(heading));
            self.in_label = true;
            self.leaf("\">", block, "</a>");
            self.in_label = false;
            if headings.peek().is_some_and(|(_, next)| next.level > heading.level) {
                self.raw("\n");
                self.contents_list(headings, heading.level, levels);
            }
            self.raw("</li>\n");
        }
        self.raw("</ul>\n");
    }

    /// The heading's own id, with one exception that MultiMarkdown's reference output fixes: where a
    /// document opens with `# [%title]`, the entry of a later "Title" leads to that opening heading.
    fn contents_target(&self, heading: Heading<'d>) -> &'d str {
        let opening = self.document.headings().next().filter(|(block, first)| {
            heading.id.strip_prefix(first.id) == Some("-1")
                && block.inlines().all(|inline| matches!(inline.kind(), InlineKind::Variable(_)))
        });
        opening.map_or(heading.id, |(_, first)| first.id)
    }
}
