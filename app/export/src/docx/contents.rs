//! The table of contents and the lists of figures and tables: fields that Word can update, already filled in.
//!
//! Which page a heading falls on is known only once Word has set the text, so the entries are links, and get their
//! page numbers with the first update.

use std::ops::RangeInclusive;

use recto_parser::internal::Counted;
use recto_parser::{Block, Inline, InlineKind, Phrase};
use recto_present::{Direction, Entry, contents};

use super::fields::id_of_number;
use super::paragraph::Style;
use super::{Writer, outline_level};

const HEADING: Style = Style::new("TOC Heading").set_off().bold();
const LEVELS: [&str; 6] = ["toc 1", "toc 2", "toc 3", "toc 4", "toc 5", "toc 6"];

/// One line of such a list.
struct Listed<'d> {
    style: &'static str,
    id: String,
    words: Vec<Inline<'d>>,
    direction: Option<Direction>,
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn contents(&mut self, levels: RangeInclusive<u8>) {
        let mut entries = contents(self.document, &levels, self.job.has_title_block());
        entries.retain(|entry| entry.block.range().start >= self.title_end);
        let highest = entries.iter().map(|entry| entry.depth).min().unwrap_or(0);
        let Some(top) = entries.iter().map(|entry| entry.heading.level).min() else { return };
        let [top, last] = [top, *levels.end()].map(|level| outline_level(self.document, level));
        let lines = entries.into_iter().map(|Entry { block, heading, depth, .. }| Listed {
            style: LEVELS[depth - highest],
            id: heading.id.into(),
            words: block.inlines().collect(),
            direction: Direction::of_block(block),
        });
        let stands_alone = self.document.theme().headings.new_page && self.flow.is_at_top();
        self.show_marker();
        self.flow.next.starts_page = self.flow.next.starts_page.or(stands_alone.then_some(true));
        self.markup(
            "<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val=\"Table of Contents\"/><w:docPartUnique/>\
             </w:docPartObj></w:sdtPr><w:sdtContent>",
        );
        self.paragraph(HEADING, |this| this.text(this.document.language().phrase(Phrase::Contents)));
        self.listed(&format!("TOC \\o \"{top}-{last}\" \\h \\z"), lines.collect());
        self.markup("</w:sdtContent></w:sdt>\n");
        self.flow.next.starts_page = stands_alone.then_some(true);
        self.flow.ends_with_paragraph = false;
    }

    /// A list of figures or of tables has a title, and then a line for each in turn.
    pub(super) fn index(&mut self, list: Block<'d>, kind: Counted) {
        let inlines: Vec<_> = list.children().flat_map(Block::inlines).collect();
        let mut lines = inlines.split(|inline| matches!(inline.kind(), InlineKind::Break));
        let Some(title) = lines.next().and_then(<[_]>::first) else { return };
        self.paragraph(HEADING, |this| this.inlines(title.children()));
        let lines = lines.zip(1_usize..).map(|(words, number)| Listed {
            style: "table of figures",
            id: id_of_number(kind, &number.to_string()),
            words: words.into(),
            direction: None,
        });
        self.listed(&format!("TOC \\h \\z \\c \"{}\"", self.sequence_name(kind)), lines.collect());
    }

    fn listed(&mut self, code: &str, lines: Vec<Listed<'d>>) {
        let count = lines.len();
        for (nth, Listed { style, id, words, direction }) in lines.into_iter().enumerate() {
            let write = |this: &mut Self| {
                (nth == 0).then(|| this.begin_field(code));
                let link =
                    |this: &mut Self| this.link_within(&id, "", |it| it.inlines(words.iter().copied()));
                this.looking(|looks| looks.in_copy = true, link);
                (nth + 1 == count).then(|| this.end_field());
            };
            self.directed(direction, |this| this.paragraph(Style::new(style), write));
        }
        self.flow.next.gap = 2.0;
    }
}
