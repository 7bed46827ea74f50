//! The table of contents: an index that a word processor can update, already filled in.

use std::ops::RangeInclusive;

use recto_parser::{InlineKind, Inlines, Phrase};
use recto_present::{Entry, contents};

use super::Writer;
use crate::xml::Escaped;

const ENTRY_TEMPLATE: &str = include_str!("../../../../assets/odf/contents-entry.xml");

impl<'d> Writer<'_, 'd> {
    pub(super) fn contents(&mut self, levels: RangeInclusive<u8>) {
        let entries = contents(self.document, &levels, self.job.has_title_block());
        let Some(top) = entries.iter().map(|entry| self.outline_level(entry.heading.level)).min() else {
            return;
        };
        let last = self.outline_level(*levels.end());
        let style = |level: u8| format!("Contents_20_{}", level.saturating_sub(top) + 1);

        self.suspend_lists();
        self.counts.contents += 1;
        let (number, title) = (self.counts.contents, self.phrase(Phrase::Contents));
        put!(
            self.out,
            "<text:table-of-content text:name=\"Contents {number}\" text:protected=\"true\">\
             <text:table-of-content-source text:outline-level=\"{last}\"><text:index-title-template \
             text:style-name=\"Contents_20_Heading\">{title}</text:index-title-template>\n"
        );
        for level in 1..=last {
            self.markup(
                &ENTRY_TEMPLATE.replace("{level}", &level.to_string()).replace("{style}", &style(level)),
            );
        }
        put!(
            self.out,
            "</text:table-of-content-source><text:index-body><text:index-title text:name=\"Contents {number} title\">"
        );
        let heading = match self.page_break() {
            "" => "Contents_20_Heading",
            attribute => self.automatic.style(
                "paragraph",
                Some("Contents_20_Heading"),
                format!("<style:paragraph-properties{attribute}/>"),
            ),
        };
        put!(self.out, "<text:p text:style-name=\"{heading}\">{title}</text:p></text:index-title>\n");
        for Entry { block, heading, depth, .. } in entries {
            let style = style(top + depth as u8);
            put!(self.out, "<text:p text:style-name=\"{style}\">");
            self.open_link(&format!("#{}", heading.id), "", ["Index_20_Link"; 2]);
            self.entry_text(block.inlines());
            // Pages are not known until the text is laid out, and then a reader fills in this field.
            put!(
                self.out,
                "<text:tab/><text:bookmark-ref text:reference-format=\"page\" text:ref-name=\"{}\"/>\
                 </text:a></text:p>\n",
                Escaped(heading.id)
            );
        }
        self.markup("</text:index-body></text:table-of-content>\n");
        self.flow.follows_front_matter = true;
    }

    /// A heading's words, without the notes, links and changes that belong to the heading itself.
    fn entry_text(&mut self, inlines: Inlines<'d>) {
        for inline in inlines {
            match inline.kind() {
                InlineKind::Text(_)
                | InlineKind::Escaped(_)
                | InlineKind::Variable(_)
                | InlineKind::Code(_)
                | InlineKind::Math(_) => self.inline(inline),
                InlineKind::Glossary(term) | InlineKind::Abbreviation(term) => self.text(term.text),
                InlineKind::Break => self.text(" "),
                kind if kind.is_editorial() => {}
                _ => self.entry_text(inline.children()),
            }
        }
    }
}
