//! The markup of each kind of block.

use recto_parser::internal::BoxRole;
use recto_parser::{Alert, Block, BlockKind, Blocks, Heading, Inline, InlineKind, Inlines, Verbatim};
use recto_present::{AdjacentMarks, Callout, Caption, Direction, Number, Words, heading_level, is_verse};

use super::paragraph::Style;
use super::{Writer, escape, fragment, styles};

const HEADINGS: [&str; 6] =
    ["Heading_20_1", "Heading_20_2", "Heading_20_3", "Heading_20_4", "Heading_20_5", "Heading_20_6"];
pub(super) const TERM: Style = Style::new("Definition_20_Term");

impl<'d> Writer<'_, 'd> {
    pub(super) fn blocks(&mut self, blocks: Blocks<'d>) {
        let mut follows_paragraph = false;
        for block in blocks {
            let is_paragraph = matches!(block.kind(), BlockKind::Paragraph) && !is_verse(block);
            let is_plain =
                is_paragraph && self.flow.setting.style == Style::BODY && self.flow.lists.is_empty();
            match is_plain
                && self.flow.setting.align.is_none()
                && self.document.theme().indents(follows_paragraph)
            {
                true => self.with(|setting| setting.style = Style::INDENTED, |this| this.block(block)),
                false => self.block(block),
            }
            follows_paragraph = is_paragraph;
        }
    }

    fn block(&mut self, block: Block<'d>) {
        if let Some(id) = self.job.chapters().opening_at(block) {
            self.bookmark_ahead(id);
        }
        // A table's cells each have their own.
        let direction = Direction::of_block(block).filter(|_| !matches!(block.kind(), BlockKind::Table(_)));
        self.directed(direction, |this| this.markup_of(block));
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn markup_of(&mut self, block: Block<'d>) {
        let children = |this: &mut Self| this.blocks(block.children());
        match block.kind() {
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Figure => self.figure(block),
            BlockKind::Code(code) if self.diagram(code, block.range().start) => {}
            BlockKind::Code(code) => self.code(code),
            BlockKind::Raw(source) => self.raw_block(source, block.range().start),
            BlockKind::Rule if let Some(sign) = self.document.theme().scene_break() => {
                self.paragraph(Style::centred("Scene_20_Break"), |this| this.text(sign))
            }
            BlockKind::Rule => self.paragraph(Style::new("Horizontal_20_Line"), |_| ()),
            BlockKind::PageBreak => self.flow.follows_page_break = true,
            BlockKind::Quote => self.styled(Style::QUOTE, children),
            BlockKind::Alert(_) => self.alert(block),
            BlockKind::List { start, tight, .. } => self.list(block, start, tight),
            BlockKind::Term => self.prose(TERM, block.inlines()),
            BlockKind::Definition => self.styled(Style::DEFINITION, children),
            BlockKind::Table(table) => self.table(block, table),
            BlockKind::Contents(levels) => self.contents(levels),
            BlockKind::Division { align, .. } => {
                self.with(|setting| setting.align = align.or(setting.align), children)
            }
            BlockKind::Summary => self.prose(Style::new("Summary"), block.inlines()),
            BlockKind::Paragraph | BlockKind::DefinitionList | BlockKind::Details { .. } => {
                self.content(block)
            }
            // Raw HTML has been read into other blocks, unless a caller has asked to keep it.
            BlockKind::Html(_) => self.job.warn(block.range().start, "raw HTML is left out"),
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

    pub(super) fn words(&mut self, words: Words<'d>) {
        match words {
            Words::Plain(text) => self.text(&text),
            Words::Prose(inlines) => self.inlines(inlines),
        }
    }

    /// Whatever a block holds, as plain paragraphs.
    pub(super) fn content(&mut self, block: Block<'d>) {
        self.prose(self.flow.setting.style, block.inlines());
        self.blocks(block.children());
    }

    /// A paragraph, parted wherever a formula stands on a line of its own.
    fn prose(&mut self, style: Style, inlines: Inlines<'d>) {
        let (mut is_open, mut marks) = (false, AdjacentMarks::default());
        for inline in inlines {
            self.part_marks(&mut marks, inline);
            match inline.kind() {
                InlineKind::Math(math) if math.display => {
                    if std::mem::take(&mut is_open) {
                        self.markup("</text:p>\n");
                    }
                    self.paragraph(Style::centred("Formula"), |this| this.inline(inline));
                }
                _ if is_open => self.inline(inline),
                InlineKind::Anchor(id) => self.bookmark_ahead(id),
                _ if self.shows_nothing(inline) => {}
                _ => {
                    self.open_paragraph("text:p", style);
                    is_open = true;
                    self.inline(inline);
                }
            }
        }
        if is_open {
            self.markup("</text:p>\n");
        }
    }

    fn shows_nothing(&mut self, inline: Inline) -> bool {
        match inline.kind() {
            InlineKind::Text(text) => text.trim_ascii().is_empty(),
            InlineKind::Raw { format, text, .. } => !self.admits_raw(format, text, inline.range().start),
            InlineKind::Citation(citation) => citation.is_silent(),
            InlineKind::Math(math) => math.defines,
            _ => false,
        }
    }

    /// The outline level of a heading that is written at `level`.
    pub(super) fn outline_level(&self, level: u8) -> u8 {
        heading_level(level, self.heading_shift)
    }

    fn heading(&mut self, block: Block<'d>, heading: Heading) {
        let level = self.outline_level(heading.level);
        let is_first = self.out.is_empty();
        self.flow.follows_page_break |=
            self.document.theme().headings.new_page && self.divisions.opens_chapter(block) && !is_first;
        let tag = format!("text:h text:outline-level=\"{level}\"");
        self.with(
            |setting| setting.align = heading.align.or(setting.align),
            |this| this.open_paragraph(&tag, Style::new(HEADINGS[usize::from(level) - 1])),
        );
        self.bookmark(heading.id);
        self.inlines(block.inlines());
        self.markup("</text:h>\n");
    }

    fn figure(&mut self, figure: Block<'d>) {
        let caption = Caption::of(self.document, figure);
        let style = Style::centred(if caption.is_some() { "Captioned_20_Picture" } else { "Picture" });
        self.paragraph(style, |this| this.inlines(figure.inlines()));
        if let Some(caption) = caption {
            self.caption("Figure", caption);
        }
    }

    /// `sequence` names both the paragraph style and the counter, as word processors do.
    pub(super) fn caption(&mut self, sequence: &'static str, Caption { number, words }: Caption<'d>) {
        self.directed(Direction::of_inlines(words.clone()), |this| {
            this.paragraph(Style::centred(sequence), |this| {
                if let Some(Number { word, value }) = number {
                    put!(
                        this.out,
                        "<text:span text:style-name=\"Caption_20_Label\">{word} \
                         <text:sequence text:name=\"{sequence}\" text:formula=\"ooow:{sequence}+1\" \
                         style:num-format=\"1\">{value}</text:sequence>.</text:span> "
                    );
                }
                this.inlines(words);
            });
        });
    }

    fn code(&mut self, code: Verbatim) {
        let text = code.text();
        let tokens = self.media.colours.tokens(code.info(), &text);
        let text = text.strip_suffix('\n').unwrap_or(&text);
        self.paragraph(Style::CODE, |Self { out, .. }| {
            let mut done = 0;
            for (range, token) in tokens.iter().cloned() {
                escape::verbatim(out, &text[done..range.start]);
                done = range.end;
                put!(*out, "<text:span text:style-name=\"{}\">", styles::Code(token));
                escape::verbatim(out, &text[range]);
                out.push_str("</text:span>");
            }
            escape::verbatim(out, &text[done..]);
        });
    }

    fn raw_block(&mut self, source: Verbatim, offset: usize) {
        let (format, source) = (source.info(), source.text());
        if !self.admits_raw(format, &source, offset) {
            return;
        }
        if fragment::is_inline(&source) {
            self.paragraph(self.flow.setting.style, |this| this.markup(source.trim()));
        } else {
            self.suspend_lists();
            self.markup(&source);
        }
    }

    fn alert(&mut self, block: Block<'d>) {
        let Some(Callout { look, title: words, role, .. }) = Callout::of(self.document, block) else {
            return;
        };
        if role != BoxRole::Alert {
            self.paragraph(Style::new("Summary"), |this| this.words(words));
            return self.blocks(block.children());
        }
        let (title, text) = match look {
            Alert::Tip => ("Alert_20_Tip_20_Title", "Alert_20_Tip"),
            Alert::Important => ("Alert_20_Important_20_Title", "Alert_20_Important"),
            Alert::Warning => ("Alert_20_Warning_20_Title", "Alert_20_Warning"),
            Alert::Caution => ("Alert_20_Caution_20_Title", "Alert_20_Caution"),
            _ => ("Alert_20_Note_20_Title", "Alert_20_Note"),
        };
        self.styled(Style::barred(text), |this| {
            this.paragraph(Style::new(title), |this| this.words(words));
            this.blocks(block.children());
        });
    }
}
