//! What comes before the text: the title block, and the contents that a book opens with.

use recto_parser::theme::Opening;
use recto_parser::{Block, BlockKind, Blocks};
use recto_present::{Field, Manuscript, TitleBlock, Words, body};

use super::Writer;
use super::paragraph::Style;

impl<'d> Writer<'_, 'd> {
    /// Returns the blocks that follow.
    pub(super) fn front(&mut self) -> Blocks<'d> {
        let (document, opening) = (self.document, self.document.theme().page.title);
        if !self.job.has_title_block() {
            return document.blocks();
        }
        if opening == Opening::Manuscript {
            self.contact_and_length();
        }
        let (mut rest, has_title_page) = (body(document), self.divisions.has_title_page(document));
        match TitleBlock::of(document) {
            Some(TitleBlock { lines, id }) => {
                id.into_iter().for_each(|id| self.bookmark_ahead(id));
                lines.into_iter().for_each(|(field, words)| self.title_line(field, words));
            }
            None if opening != Opening::Block
                && rest.clone().next().is_some_and(|it| self.divisions.is_title(it)) =>
            {
                let count = self.divisions.title_blocks(document).unwrap_or(1);
                rest.by_ref().take(count).for_each(|block| self.title_heading(block));
            }
            None => {}
        }
        if self.flow.ends_with_paragraph {
            (self.flow.next.gap, self.flow.next.starts_page) = (2.0, has_title_page.then_some(true));
        }
        if let Some(levels) = self.divisions.opening_contents(document) {
            self.contents(levels);
        }
        rest
    }

    /// Where the title is set apart, the headings that a document opens with are its title and its subtitles.
    fn title_heading(&mut self, block: Block<'d>) {
        if let BlockKind::Heading(heading) = block.kind() {
            let field = if self.divisions.is_title(block) { Field::Title } else { Field::Subtitle };
            self.bookmark_ahead(heading.id);
            self.title_line(field, Words::Prose(block.inlines()));
            self.title_end = block.range().end;
        }
    }

    /// Each field has a paragraph style that is named as its key is.
    fn title_line(&mut self, field: Field, words: Words<'d>) {
        let style = Style::new(field.key());
        let style = if field == Field::Title { style.bold() } else { style };
        self.directed(words.direction(), |this| match words {
            Words::Prose(inlines) => this.lines(style, inlines, 0),
            plain => this.paragraph(style, |this| this.words(plain)),
        });
    }

    fn contact_and_length(&mut self) {
        let (manuscript, style) = (Manuscript::of(self.document), Style::new("Contact"));
        let mut lines = manuscript.contact().into_iter();
        let first = format!("{}\t{}", lines.next().unwrap_or_default(), manuscript.length());
        [first].into_iter().chain(lines).for_each(|line| self.paragraph(style, |this| this.verbatim(&line)));
    }
}
