//! What comes before the text: the file's properties, the cover, the title and the contents.

use std::ops::RangeInclusive;

use recto_parser::internal::{Role, one_line};
use recto_parser::theme::Opening;
use recto_parser::{BlockKind, Blocks, Phrase};
use recto_present::{
    Direction, Field, Manuscript, TitleBlock, body, contents, language_tag, running_title, title_property,
};

use super::{Place, Writer};
use crate::markup::Value::{Code, Count, List, Named, Switch, Text};

impl<'d> Writer<'d> {
    /// Returns the blocks that follow.
    pub(super) fn front(&mut self) -> Blocks<'d> {
        self.properties();
        let (document, metadata) = (self.document, self.document.metadata());
        if self.theme.page.title == Opening::Manuscript {
            let manuscript = Manuscript::of(document);
            self.out.call("first-page", &[]);
            for lines in [manuscript.contact(), vec![manuscript.length()]] {
                self.content(|this| this.out.words(&lines.join("\n"), false));
            }
        } else if let Some(cover) = metadata.of_role(Role::Cover) {
            self.cover(&cover.value, cover.offset, &title_property(document));
        }
        let (block, mut rest) = (TitleBlock::of(document), body(document));
        let is_book = self.theme.page.title == Opening::Page;
        if let Some(block) = block {
            self.title_block(block);
        } else if let Some(count) = self.divisions.title_blocks(document).filter(|_| is_book) {
            let lines = rest.by_ref().take(count).filter(|it| matches!(it.kind(), BlockKind::Heading(_)));
            self.within(Place { on_title_page: true, ..self.place }, |this| {
                this.wrap("leaf", &[], |this| lines.for_each(|line| this.block(line)))
            });
        }
        if let Some(levels) = self.divisions.opening_contents(document) {
            self.contents(levels);
        }
        rest
    }

    fn properties(&mut self) {
        let (document, title) = (self.document, title_property(self.document));
        let (metadata, tag) = (document.metadata(), language_tag(document));
        let region = tag
            .split('-')
            .skip(1)
            .find(|part| part.len() == 2 && part.bytes().all(|it| it.is_ascii_alphabetic()));
        let [author, keywords, subject] =
            [metadata.author_entry(), metadata.entry("keywords"), metadata.entry("description")]
                .map(|entry| entry.map(|entry| one_line(&entry.value)).unwrap_or_default());
        let head = running_title(document);
        self.out.note_letters(&head);
        self.out.code("#import \"page.typ\": *\n#show: setup.with");
        self.out.value(List(&[
            Named("title", &Text(&title)),
            Named("author", &Text(&author)),
            Named("keywords", &Text(&keywords)),
            Named("subject", &Text(&subject)),
            Named("lang", &Text(tag.split('-').next().unwrap_or("en"))),
            Named("region", &region.map_or(Code("none"), Text)),
            Named("dir", &Code(self.place.direction.name())),
            Named("head", &Text(&head)),
        ]));
        self.end_paragraph();
    }

    fn title_block(&mut self, TitleBlock { lines, id }: TitleBlock<'d>) {
        let fields: Vec<_> = lines.iter().map(|(field, _)| Text(field.key())).collect();
        self.out.call("title-block", &[List(&fields)]);
        for (field, words) in lines {
            let size = self.place.size * if field == Field::Title { 2.4 } else { 1.0 };
            self.content(|this| {
                id.into_iter().for_each(|id| this.anchor(id));
                this.follows_space = true;
                this.directed(words.direction(), |this| {
                    this.within(Place { size, ..this.boxed(0.0) }, |this| this.line(words))
                });
            });
        }
        self.end_paragraph();
    }

    pub(super) fn contents(&mut self, levels: RangeInclusive<u8>) {
        let entries = contents(self.document, &levels, true);
        let Some(top) = entries.iter().map(|entry| entry.heading.level).min() else { return };
        let is_flat = entries.iter().all(|entry| entry.heading.level == top);
        let [top, last] = [top, *levels.end()].map(|level| Count(self.heading_level(level).into()));
        let stands_alone = Switch(self.theme.headings.new_page && self.place.boxes == 0);
        let title = self.document.language().phrase(Phrase::Contents);
        self.wrap("contents", &[top, last, Switch(is_flat), stands_alone], |this| {
            this.out.words(title, false)
        });
        self.end_paragraph();
    }

    /// Writes blocks or a line that run this way, if they have a way of their own.
    pub(super) fn directed(&mut self, direction: Option<Direction>, write: impl FnOnce(&mut Self)) {
        match direction.filter(|&direction| direction != self.place.direction) {
            Some(direction) => self.within(Place { direction, ..self.place }, |this| {
                this.wrap("turn", &[Code(direction.name())], write)
            }),
            None => write(self),
        }
    }
}
