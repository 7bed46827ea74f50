//! The HTML of each kind of block.

use recto_parser::{Align, Block, BlockKind, Blocks, Heading, InlineKind, Phrase, Verbatim};

use super::{Edition, Markup, Writer};

impl<'d> Writer<'d> {
    pub(super) fn blocks(&mut self, blocks: Blocks<'d>, tight: bool) {
        blocks.for_each(|block| self.block(block, tight));
    }

    /// In a `tight` list, a paragraph has no tags of its own.
    pub(super) fn block(&mut self, block: Block<'d>, tight: bool) {
        let kind = block.kind();
        if tight && matches!(kind, BlockKind::Paragraph) {
            return self.inlines(block.inlines());
        }
        self.new_line();
        if self.edition != Edition::Plain && self.rich_block(block, &kind) {
            return;
        }
        match kind {
            BlockKind::Paragraph => self.leaf("<p>", block, "</p>\n"),
            BlockKind::Figure => self.figure(block),
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Code(code) => self.code(code),
            BlockKind::Raw(raw) if self.takes_raw(raw.info()) => {
                raw.pieces().for_each(|piece| self.raw(piece))
            }
            BlockKind::Html(html) => html.pieces().for_each(|piece| self.html(piece)),
            BlockKind::Rule => self.raw("<hr />\n"),
            BlockKind::Quote => self.container("<blockquote>\n", block, "</blockquote>\n"),
            BlockKind::Alert(alert) => {
                let (name, title) = (alert.name(), self.document.language().phrase(Phrase::Alert(alert)));
                writeln!(self, "<div class=\"markdown-alert markdown-alert-{name}\">");
                writeln!(self, "<p class=\"markdown-alert-title\">{title}</p>");
                self.container("", block, "</div>\n");
            }
            BlockKind::List { start, tight, .. } => self.list(block, start, tight),
            BlockKind::DefinitionList => self.container("<dl>\n", block, "</dl>\n"),
            BlockKind::Term => self.leaf("<dt>", block, "</dt>\n"),
            BlockKind::Definition => {
                self.raw("<dd>");
                self.blocks(block.children(), block.children().nth(1).is_none());
                self.raw("</dd>\n");
            }
            BlockKind::Table(table) => self.table(block, table),
            BlockKind::Contents(levels) => self.contents(&levels),
            BlockKind::Division { align, class, .. } => {
                self.raw("<div");
                if !class.is_empty() {
                    self.attribute("class", class);
                }
                self.align(align);
                self.container(">\n", block, "</div>\n");
            }
            BlockKind::Details { open, .. } => {
                self.container(
                    if open { "<details open=\"open\">\n" } else { "<details>\n" },
                    block,
                    "</details>\n",
                );
            }
            BlockKind::Summary => self.leaf("<summary>", block, "</summary>\n"),
            _ => {}
        }
    }

    #[inline]
    pub(super) fn leaf(&mut self, open: &str, block: Block<'d>, close: &str) {
        self.raw(open);
        self.inlines(block.inlines());
        self.raw(close);
    }

    pub(super) fn container(&mut self, open: &str, block: Block<'d>, close: &str) {
        self.raw(open);
        self.blocks(block.children(), false);
        self.new_line();
        self.raw(close);
    }

    pub(super) fn align(&mut self, align: Option<Align>) {
        if let Some(align) = align {
            self.out.extend([" style=\"text-align:", align.name(), ";\""]);
        }
    }

    fn heading(&mut self, block: Block<'d>, heading: Heading) {
        let level = char::from(b'0' + heading.level.saturating_add_signed(self.heading_shift).clamp(1, 6));
        self.raw("<h");
        self.out.push(level);
        if self.heading_ids || heading.labelled {
            self.id(heading.id);
        }
        self.align(heading.align);
        self.leaf(">", block, "</h");
        self.out.push(level);
        self.raw(">\n");
    }

    fn code(&mut self, code: Verbatim) {
        self.raw("<pre><code");
        if !code.info().is_empty() {
            self.raw(if self.markup == Markup::MultiMarkdown { " class=\"" } else { " class=\"language-" });
            self.text(code.info());
            self.raw("\"");
        }
        self.raw(">");
        code.pieces().for_each(|piece| self.text(piece));
        self.raw("</code></pre>\n");
    }

    fn figure(&mut self, block: Block<'d>) {
        self.leaf("<figure>\n", block, "\n");
        let image = block.inlines().find(|inline| matches!(inline.kind(), InlineKind::Image(_)));
        if let Some(caption) = image.map(|image| image.children()).filter(|caption| !caption.is_blank()) {
            self.raw("<figcaption>");
            self.inlines(caption);
            self.raw("</figcaption>\n");
        }
        self.raw("</figure>\n");
    }

    fn list(&mut self, list: Block<'d>, start: Option<u32>, tight: bool) {
        match start {
            None => self.raw("<ul>\n"),
            Some(1) => self.raw("<ol>\n"),
            Some(start) => writeln!(self, "<ol start=\"{start}\">"),
        }
        for item in list.children() {
            let task = if let BlockKind::Item { task, .. } = item.kind() { task } else { None };
            self.raw(if task.is_some() && self.edition != Edition::Plain {
                "<li class=\"task\">"
            } else {
                "<li>"
            });
            let mut blocks = item.children();
            if let Some(ticked) = task {
                let first = blocks
                    .clone()
                    .next()
                    .filter(|first| !tight && matches!(first.kind(), BlockKind::Paragraph));
                self.raw(if first.is_some() { "\n<p>" } else { "" });
                self.task_box(ticked);
                if let Some(paragraph) = first.and_then(|_| blocks.next()) {
                    self.leaf("", paragraph, "</p>\n");
                }
            }
            self.blocks(blocks, tight);
            self.raw("</li>\n");
        }
        self.raw(if start.is_some() { "</ol>\n" } else { "</ul>\n" });
    }

    /// Browsers grey out a disabled `input`, and e-readers may not draw one at all.
    fn task_box(&mut self, ticked: bool) {
        self.raw(match (self.edition, ticked) {
            (Edition::Plain, true) => "<input checked=\"\" disabled=\"\" type=\"checkbox\" /> ",
            (Edition::Plain, false) => "<input disabled=\"\" type=\"checkbox\" /> ",
            (_, true) => "<span class=\"box ticked\">☑\u{fe0e}</span> ",
            (_, false) => "<span class=\"box\">☐</span> ",
        });
    }
}
