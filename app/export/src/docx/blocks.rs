//! The markup of each kind of block.

use recto_parser::internal::classes::{LIST_OF_FIGURES, LIST_OF_TABLES, WORKS};
use recto_parser::internal::{BoxRole, Counted};
use recto_parser::{Alert, Align, Block, BlockKind, Heading, Verbatim};
use recto_present::{Callout, Direction};

use super::paragraph::Style;
use super::{Story, Writer, inlines, outline_level, sheet, theme};

const QUOTE: Style = Style::new("Quote").indented(360);
const CODE: Style = Style::new("Source Code").indented(130).set_off();
pub(super) const BIBLIOGRAPHY: Style = Style::new("Bibliography");

impl<'d> Writer<'_, 'd> {
    pub(super) fn blocks(&mut self, blocks: impl Iterator<Item = Block<'d>>) {
        let (mut blocks, mut before) = (blocks.peekable(), None);
        while let Some(block) = blocks.next() {
            // A heading goes along to the page of its table.
            let is_heading = matches!(block.kind(), BlockKind::Heading(_));
            let below = blocks.next_if(|&next| is_heading && self.lies_sideways(next));
            match below.is_some() || self.lies_sideways(block) {
                true => {
                    self.sideways(|this| [block].into_iter().chain(below).for_each(|it| this.block(it, None)))
                }
                false => self.block(block, before),
            }
            before = Some(block);
        }
    }

    fn block(&mut self, block: Block<'d>, before: Option<Block<'d>>) {
        let job = self.job;
        job.chapters().opening_at(block).into_iter().for_each(|id| self.bookmark_ahead(id));
        // Each paragraph of a division, and each cell of a table, has a direction of its own.
        let has_direction = !matches!(block.kind(), BlockKind::Table(_) | BlockKind::Division { .. });
        let direction = Direction::of_block(block).filter(|_| has_direction);
        self.tracking(block.range(), |this| this.directed(direction, |this| this.markup_of(block, before)));
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn markup_of(&mut self, block: Block<'d>, before: Option<Block<'d>>) {
        let (children, offset) = (|this: &mut Self| this.blocks(block.children()), block.range().start);
        match block.kind() {
            BlockKind::Paragraph if self.flow.setting.style == Style::BODY => self.body_text(block, before),
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Figure => self.figure(block),
            BlockKind::Code(code) if self.diagram(code, offset) => {}
            BlockKind::Code(code) => self.code(code, before),
            BlockKind::Raw(raw) if raw.info() == "*" => {
                self.paragraph(self.flow.setting.style, |this| this.text(raw.text().trim()))
            }
            BlockKind::Raw(raw) => self.raw_block(raw.info(), &raw.text(), offset),
            BlockKind::Rule if let Some(sign) = self.document.theme().scene_break() => {
                self.paragraph(Style::new("Scene Break"), |this| this.text(sign))
            }
            BlockKind::Rule => self.paragraph(Style::new("Horizontal Line").set_off(), |_| ()),
            BlockKind::PageBreak if self.flow.story != Story::Body || self.flow.in_cell => {}
            BlockKind::PageBreak => self.flow.next.starts_page = Some(true),
            BlockKind::Quote => self.styled(QUOTE, children),
            BlockKind::Alert(_) => self.alert(block),
            BlockKind::List { start, tight, .. } => self.list(block, start, tight, before),
            BlockKind::Term => self.prose(Style::TERM, block),
            BlockKind::Definition => self.styled(Style::DEFINITION, children),
            BlockKind::Table(table) => self.table(block, table),
            BlockKind::Contents(levels) => self.contents(levels),
            BlockKind::Division { class: LIST_OF_FIGURES, .. } => self.index(block, Counted::Figure),
            BlockKind::Division { class: LIST_OF_TABLES, .. } => self.index(block, Counted::Table),
            BlockKind::Division { align, .. } => self.division(block, align),
            BlockKind::Summary => self.prose(Style::BOX_TITLE, block),
            BlockKind::Paragraph | BlockKind::DefinitionList | BlockKind::Details { .. } => {
                self.content(block)
            }
            // Raw HTML has been read into other blocks, unless a caller has asked to keep it.
            BlockKind::Html(_) => self.job.warn(offset, "raw HTML is left out"),
            // Their list, table or note writes these.
            BlockKind::Item { .. }
            | BlockKind::Caption
            | BlockKind::Section { .. }
            | BlockKind::Row
            | BlockKind::Cell(_)
            | BlockKind::Note => {}
            _ => self.content(block),
        }
    }

    /// Whatever a block holds, as plain paragraphs.
    pub(super) fn content(&mut self, block: Block<'d>) {
        self.prose(self.flow.setting.style, block);
        self.blocks(block.children());
    }

    fn heading(&mut self, block: Block<'d>, heading: Heading<'d>) {
        let level = outline_level(self.document, heading.level);
        let style = Style::heading(level);
        // The style of the chapters' headings starts a page, but not all that have it are chapters.
        let may_start_page =
            self.document.theme().headings.new_page && heading.level == self.divisions.level();
        if may_start_page && !self.divisions.opens_chapter(block) {
            self.flow.next.starts_page.get_or_insert(false);
        }
        self.number_heading(block, style);
        self.track_end(block.inlines(), block.range().end);
        self.with(
            |setting| setting.align = heading.align.or(setting.align),
            |this| this.paragraph(style, |it| it.bookmark(heading.id, |it| it.inlines(block.inlines()))),
        );
    }

    fn division(&mut self, block: Block<'d>, align: Option<Align>) {
        let attributes = block.attributes();
        let style = sheet::custom(attributes).map(Style::new);
        let style = style.or((attributes.id() == Some(WORKS)).then_some(BIBLIOGRAPHY));
        let write = |this: &mut Self| match style {
            Some(style) => this.styled(style, |this| this.blocks(block.children())),
            None => this.blocks(block.children()),
        };
        self.looking(
            |looks| looks.language = inlines::language(attributes).or(looks.language),
            |this| this.with(|setting| setting.align = align.or(setting.align), write),
        );
    }

    fn code(&mut self, code: Verbatim, before: Option<Block>) {
        let text = code.text();
        let tokens = self.prepared.colours.tokens(code.info(), &text);
        let text = text.strip_suffix('\n').unwrap_or(&text);
        self.show_marker();
        // Word draws one box around paragraphs that have the same border.
        if before.is_some_and(|before| matches!(before.kind(), BlockKind::Code(_))) {
            self.paragraph(Style::SPACER, |_| ());
        }
        let write = |this: &mut Self| {
            let mut done = 0;
            for (range, token) in tokens.iter() {
                this.verbatim(&text[done..range.start]);
                this.in_style(theme::token_style(*token), |this| this.verbatim(&text[range.clone()]));
                done = range.end;
            }
            this.verbatim(&text[done..]);
        };
        self.with(|setting| setting.align = None, |this| this.paragraph(CODE, write));
    }

    fn alert(&mut self, block: Block<'d>) {
        let Some(Callout { look, title, role, .. }) = Callout::of(self.document, block) else { return };
        if role != BoxRole::Alert {
            self.paragraph(Style::BOX_TITLE, |this| this.box_title(block, title));
            return self.blocks(block.children());
        }
        let names = match look {
            Alert::Tip => ["Callout Tip Title", "Callout Tip"],
            Alert::Important => ["Callout Important Title", "Callout Important"],
            Alert::Warning => ["Callout Warning Title", "Callout Warning"],
            Alert::Caution => ["Callout Caution Title", "Callout Caution"],
            _ => ["Callout Note Title", "Callout Note"],
        };
        let [title_style, style] = names.map(|name| Style::new(name).indented(200));
        self.show_marker();
        self.paragraph(title_style.bold().set_off(), |this| this.words(title));
        self.styled(style, |this| this.blocks(block.children()));
    }
}
