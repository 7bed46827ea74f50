//! The markup of each kind of block.

use recto_parser::{Alert, Block, BlockKind, Blocks, Heading, Inline, InlineKind, Inlines, Phrase, Verbatim};

use super::paragraph::Style;
use super::{Writer, escape, fragment, styles};

const HEADINGS: [&str; 6] =
    ["Heading_20_1", "Heading_20_2", "Heading_20_3", "Heading_20_4", "Heading_20_5", "Heading_20_6"];
pub(super) const TERM: Style = Style::new("Definition_20_Term");

impl<'d> Writer<'_, 'd> {
    pub(super) fn blocks(&mut self, blocks: Blocks<'d>) {
        blocks.for_each(|block| self.block(block));
    }

    fn block(&mut self, block: Block<'d>) {
        let children = |this: &mut Self| this.blocks(block.children());
        match block.kind() {
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Figure => self.figure(block),
            BlockKind::Code(code) if self.diagram(code, block.range().start) => {}
            BlockKind::Code(code) => self.code(code),
            BlockKind::Raw(source) => self.raw_block(source, block.range().start),
            BlockKind::Rule => self.paragraph(Style::new("Horizontal_20_Line"), |_| ()),
            BlockKind::Quote => self.styled(Style::QUOTE, children),
            BlockKind::Alert(alert) => self.alert(block, alert),
            BlockKind::List { start, tight, .. } => self.list(block, start, tight),
            BlockKind::Term => self.prose(TERM, block.inlines()),
            BlockKind::Definition => self.styled(Style::DEFINITION, children),
            BlockKind::Table(table) => self.table(block, table),
            BlockKind::Contents(levels) => self.contents(levels),
            BlockKind::Division { align, .. } => {
                self.with(|setting| setting.align = align.or(setting.align), children)
            }
            BlockKind::Summary => self.prose(Style::new("Summary"), block.inlines()),
            _ => self.content(block),
        }
    }

    /// Whatever a block holds, as plain paragraphs.
    pub(super) fn content(&mut self, block: Block<'d>) {
        self.prose(self.flow.setting.style, block.inlines());
        self.blocks(block.children());
    }

    /// A paragraph, parted wherever a formula stands on a line of its own.
    fn prose(&mut self, style: Style, inlines: Inlines<'d>) {
        let mut is_open = false;
        for inline in inlines {
            match inline.kind() {
                InlineKind::Math(math) if math.display => {
                    if std::mem::take(&mut is_open) {
                        self.markup("</text:p>\n");
                    }
                    self.paragraph(Style::new("Formula"), |this| this.inline(inline));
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
            InlineKind::Raw { format, .. } => !self.admits_raw(format, inline.range().start),
            InlineKind::Citation(citation) => citation.is_silent(),
            InlineKind::Math(math) => math.defines,
            _ => false,
        }
    }

    /// The outline level of a heading that is written at `level`.
    pub(super) fn outline_level(&self, level: u8) -> u8 {
        level.saturating_add_signed(self.heading_shift).clamp(1, 6)
    }

    fn heading(&mut self, block: Block<'d>, heading: Heading) {
        let level = self.outline_level(heading.level);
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
        let caption = figure.inlines().find(|inline| matches!(inline.kind(), InlineKind::Image(_)));
        let caption = caption.map(Inline::children).filter(|caption| !caption.is_blank());
        let style = Style::new(if caption.is_some() { "Captioned_20_Picture" } else { "Picture" });
        self.paragraph(style, |this| this.inlines(figure.inlines()));
        if let Some(caption) = caption {
            self.counts.figure_captions += 1;
            self.caption("Figure", Phrase::Figure, self.counts.figure_captions, caption);
        }
    }

    /// `sequence` names both the paragraph style and the counter, as word processors do.
    pub(super) fn caption(&mut self, sequence: &'static str, word: Phrase, number: u32, text: Inlines<'d>) {
        let word = self.phrase(word);
        self.paragraph(Style::new(sequence), |this| {
            put!(
                this.out,
                "<text:span text:style-name=\"Caption_20_Label\">{word} \
                 <text:sequence text:name=\"{sequence}\" text:formula=\"ooow:{sequence}+1\" \
                 style:num-format=\"1\">{number}</text:sequence>.</text:span> "
            );
            this.inlines(text);
        });
    }

    fn code(&mut self, code: Verbatim) {
        let text = code.text();
        let text = text.strip_suffix('\n').unwrap_or(&text);
        self.paragraph(Style::CODE, |Self { out, .. }| {
            let mut done = 0;
            for (range, token) in recto_media::highlight(code.info(), text) {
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
        if !self.admits_raw(source.info(), offset) {
            return;
        }
        let source = source.text();
        if fragment::is_inline(&source) {
            self.paragraph(self.flow.setting.style, |this| this.markup(source.trim()));
        } else {
            self.suspend_lists();
            self.markup(&source);
        }
    }

    fn alert(&mut self, block: Block<'d>, alert: Alert) {
        let (title, text) = match alert {
            Alert::Tip => ("Alert_20_Tip_20_Title", "Alert_20_Tip"),
            Alert::Important => ("Alert_20_Important_20_Title", "Alert_20_Important"),
            Alert::Warning => ("Alert_20_Warning_20_Title", "Alert_20_Warning"),
            Alert::Caution => ("Alert_20_Caution_20_Title", "Alert_20_Caution"),
            _ => ("Alert_20_Note_20_Title", "Alert_20_Note"),
        };
        self.styled(Style::barred(text), |this| {
            this.paragraph(Style::new(title), |this| this.text(this.phrase(Phrase::Alert(alert))));
            this.blocks(block.children());
        });
    }
}
