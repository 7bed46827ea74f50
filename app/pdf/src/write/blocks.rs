//! The markup of each kind of block.

use recto_parser::internal::BoxRole;
use recto_parser::internal::classes::{LIST_OF_FIGURES, LIST_OF_TABLES, WORKS};
use recto_parser::{Align, Block, BlockKind, Blocks, Heading, Inlines, Note, Phrase};
use recto_present::{Callout, Direction, heading_level, is_verse, running_words};

use super::notes::first_marks;
use super::{MAX_DEPTH, Place, Writer};
use crate::markup::Value::{self, Code, Count, List, Switch, Text};

pub(super) fn alignment(align: Option<Align>) -> Value<'static> {
    Code(align.map_or("auto", Align::name))
}

impl<'d> Writer<'d> {
    pub(super) fn blocks(&mut self, blocks: Blocks<'d>) {
        let mut blocks = blocks.peekable();
        while let Some(block) = blocks.next() {
            // A heading goes along to the page of its table.
            let is_heading = matches!(block.kind(), BlockKind::Heading(_));
            let below = blocks.next_if(|&next| is_heading && self.lies_sideways(next));
            if below.is_none() && !self.lies_sideways(block) {
                let leads_text = is_heading
                    && blocks.peek().is_some_and(|next| matches!(next.kind(), BlockKind::Paragraph));
                self.within(
                    Place { defers_notes: self.place.defers_notes || leads_text, ..self.place },
                    |this| this.block(block),
                );
                continue;
            }
            let [width, height] = self.theme.page.paper;
            self.within(Place { room: self.place.room + height - width, ..self.place }, |this| {
                this.wrap("sideways", &[], |this| {
                    [block].into_iter().chain(below).for_each(|it| this.block(it))
                })
            });
        }
    }

    pub(super) fn block(&mut self, block: Block<'d>) {
        let kind = block.kind();
        self.out.offset = block.range().start;
        self.follows_space = true;
        // A heading may start a page, and its ids must not stay on the one before.
        if !matches!(kind, BlockKind::Heading(_)) {
            self.block_anchors(block);
        }
        // Each paragraph of a division, and each cell of a table, has a direction of its own.
        let has_direction =
            !matches!(kind, BlockKind::Table(_) | BlockKind::Division { .. } | BlockKind::Heading(_));
        self.directed(Direction::of_block(block).filter(|_| has_direction), |this| {
            this.markup_of(block);
            this.end_paragraph();
        });
        if !matches!(kind, BlockKind::Heading(_)) {
            self.taken = 0.0;
        }
    }

    fn block_anchors(&mut self, block: Block<'d>) {
        let ids = [self.host.chapters().opening_at(block), block.attributes().id()];
        ids.into_iter().flatten().for_each(|id| self.anchor(id));
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn markup_of(&mut self, block: Block<'d>) {
        match block.kind() {
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Figure => self.figure(block),
            BlockKind::Code(code) if self.diagram(code) => {}
            BlockKind::Code(code) => self.code_block(code),
            BlockKind::Raw(raw) if raw.info() == "*" => self.text(&raw.text()),
            BlockKind::Raw(_) => {}
            BlockKind::Html(_) => self.host.warn(block.range().start, "raw HTML is left out".into()),
            BlockKind::Rule => self.out.call("rule", &[]),
            BlockKind::PageBreak if self.place.in_note || self.place.in_cell => {}
            BlockKind::PageBreak if self.place.boxes > 0 => self.out.code("#colbreak(weak: true)"),
            BlockKind::PageBreak => self.out.code("#pagebreak(weak: true)"),
            BlockKind::Quote => self.in_box("quotation", &[], 3.0, |this| this.blocks(block.children())),
            BlockKind::Alert(_) => self.alert(block),
            BlockKind::List { start, tight, .. } => self.list(block, start, tight),
            BlockKind::Term | BlockKind::Summary => {
                self.in_box("term", &[], 0.0, |this| this.inlines(block.inlines()))
            }
            BlockKind::Definition => {
                self.in_box("definition", &[], 1.6, |this| this.blocks(block.children()))
            }
            BlockKind::Table(table) => self.table(block, table),
            BlockKind::Contents(levels) => self.contents(levels),
            BlockKind::Division { class: LIST_OF_FIGURES, .. } => self.index(block, Phrase::Figure),
            BlockKind::Division { class: LIST_OF_TABLES, .. } => self.index(block, Phrase::Table),
            BlockKind::Paragraph if is_verse(block) && self.place.boxes == 0 => {
                self.in_box("verse", &[], 0.0, |this| this.paragraph(block))
            }
            BlockKind::Paragraph => self.paragraph(block),
            BlockKind::Division { .. } if block.attributes().id() == Some(WORKS) => {
                self.in_box("works", &[], 1.6, |this| this.blocks(block.children()))
            }
            BlockKind::Division { align: align @ Some(_), .. } if self.place.spans < MAX_DEPTH => self
                .within(Place { spans: self.place.spans + 1, ..self.place }, |this| {
                    this.wrap("aligned", &[alignment(align)], |this| this.blocks(block.children()))
                }),
            BlockKind::DefinitionList | BlockKind::Details { .. } | BlockKind::Division { .. } => {
                self.inner(block)
            }
            // Their list, table or note writes these.
            BlockKind::Item { .. }
            | BlockKind::Caption
            | BlockKind::Section { .. }
            | BlockKind::Row
            | BlockKind::Cell(_)
            | BlockKind::Note => {}
            _ => self.inner(block),
        }
    }

    fn paragraph(&mut self, block: Block<'d>) {
        let waiting = self.footnotes.waiting_notes().map(Note::number);
        let notes: Vec<_> =
            waiting.chain(first_marks(block.inlines())).map(|number| Count(number as usize)).collect();
        if notes.is_empty() || self.place.in_note || self.place.defers_notes {
            return self.inlines(block.inlines());
        }
        self.wrap("noted", &[List(&notes)], |this| {
            this.waiting_notes(None);
            this.follows_space = true;
            this.inlines(block.inlines())
        });
    }

    /// A block's inlines or its blocks, whichever it holds.
    pub(super) fn inner(&mut self, block: Block<'d>) {
        self.inlines(block.inlines());
        self.blocks(block.children());
    }

    /// Writes in a box that takes `indent` ems of the line, if there is room for one.
    pub(super) fn in_box(
        &mut self,
        name: &'static str,
        arguments: &[Value],
        indent: f32,
        write: impl FnOnce(&mut Self),
    ) {
        match self.is_crowded() {
            true => write(self),
            false => self.within(self.boxed(indent), |this| this.wrap(name, arguments, write)),
        }
    }

    pub(super) fn heading_level(&self, written: u8) -> u8 {
        heading_level(written, self.document.metadata().heading_shift("html"))
    }

    fn heading(&mut self, block: Block<'d>, heading: Heading) {
        let level = usize::from(self.heading_level(heading.level));
        let is_listed = !self.place.in_note && !block.inlines().label().is_empty();
        let role = match () {
            _ if self.divisions.is_title(block) => "title",
            _ if !is_listed || self.place.on_title_page => "aside",
            _ if self.place.boxes > 0 => "section",
            _ if self.divisions.opens_chapter(block) => "chapter",
            _ => "section",
        };
        let id = if self.claim(heading.id) { Text(heading.id) } else { Code("none") };
        let short = if role == "chapter" {
            running_words(self.theme, &block.inlines().label())
        } else {
            String::new()
        };
        let (side, may_break) = (alignment(heading.align), Switch(is_long(block.inlines())));
        self.out.call("head", &[Count(level), Text(role), id, side, Text(&short), may_break]);
        let opens_page = role == "chapter" && self.theme.headings.new_page;
        self.taken += if opens_page {
            self.theme.chapter_drop() + 0.06
        } else if self.taken > 0.0 {
            0.06
        } else {
            0.0
        };
        let place =
            Place { size: self.theme.text.size * self.theme.headings.sizes[level - 1], ..self.boxed(0.0) };
        for in_copy in [true, false] {
            self.within(Place { in_copy, ..place }, |this| {
                this.follows_space = true;
                this.content(|this| {
                    this.block_anchors(block);
                    this.directed(Direction::of_block(block).filter(|_| !in_copy), |this| {
                        this.inlines(block.inlines())
                    });
                })
            });
        }
    }

    fn alert(&mut self, block: Block<'d>) {
        let Some(Callout { look, title, role, .. }) = Callout::of(self.document, block) else { return };
        let (tone, is_alert) = (Text(look.name()), role == BoxRole::Alert);
        let write = |this: &mut Self| {
            this.wrap("box-title", &[tone, Switch(is_alert)], |this| this.line(title));
            this.end_paragraph();
            this.blocks(block.children());
        };
        if is_alert { self.in_box("callout", &[tone], 1.2, write) } else { write(self) }
    }
}

/// Whether a heading or caption may be taller than a page, so that it cannot be kept in one piece.
pub(super) fn is_long(words: Inlines) -> bool {
    const FEW_LINES: usize = 300;
    words.label().len() > FEW_LINES
}
