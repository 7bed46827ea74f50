//! The HTML of each kind of block.

use recto_parser::internal::BoxRole;
use recto_parser::internal::Numerals;
use recto_parser::{Align, Block, BlockKind, Blocks, Heading, Verbatim};
use recto_present::{Callout, Caption, heading_level};

use super::{Edition, Markup, Writer};

impl<'d> Writer<'d> {
    pub(super) fn blocks(&mut self, blocks: Blocks<'d>, tight: bool) {
        blocks.for_each(|block| self.block(block, tight));
    }

    /// In a `tight` list, a paragraph has no tags of its own.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn block(&mut self, block: Block<'d>, tight: bool) {
        let kind = block.kind();
        if tight && matches!(kind, BlockKind::Paragraph) {
            return self.inlines(block.inlines());
        }
        self.new_line();
        if let Some(id) = self.chapters.opening_at(block) {
            self.raw("<div");
            self.id(id);
            self.raw("></div>\n");
        }
        if self.edition != Edition::Plain && self.rich_block(block, &kind) {
            return;
        }
        match kind {
            BlockKind::Paragraph => self.text_block("<p", block, "</p>\n"),
            BlockKind::Figure => self.figure(block),
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Code(code) => self.code(code),
            BlockKind::Raw(raw) if self.takes_raw(raw.info()) => {
                raw.pieces().for_each(|piece| self.raw(piece))
            }
            BlockKind::Raw(_) => {}
            BlockKind::Html(html) => html.pieces().for_each(|piece| self.html(piece)),
            BlockKind::Rule => self.raw("<hr />\n"),
            BlockKind::PageBreak => self.raw("<div class=\"page-break\"></div>\n"),
            BlockKind::Quote => {
                self.directed("<blockquote", block, |this| this.container(">\n", block, "</blockquote>\n"))
            }
            BlockKind::Alert(_) => self.alert(block),
            BlockKind::List { start, tight, .. } => {
                self.directed(if start.is_some() { "<ol" } else { "<ul" }, block, |this| {
                    this.list(block, start, tight)
                })
            }
            BlockKind::DefinitionList => self.container("<dl>\n", block, "</dl>\n"),
            BlockKind::Term => self.text_block("<dt", block, "</dt>\n"),
            BlockKind::Definition => self.directed("<dd", block, |this| {
                this.raw(">");
                this.blocks(block.children(), block.children().nth(1).is_none());
                this.raw("</dd>\n");
            }),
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
            BlockKind::Summary => self.text_block("<summary", block, "</summary>\n"),
            // Their list, table or note writes these.
            BlockKind::Item { .. }
            | BlockKind::Caption
            | BlockKind::Section { .. }
            | BlockKind::Row
            | BlockKind::Cell(_)
            | BlockKind::Note => {}
            _ => {
                self.inlines(block.inlines());
                self.blocks(block.children(), false);
            }
        }
    }

    /// An element that holds a block's inlines. `open` is its start tag without the `>`.
    #[inline]
    pub(super) fn text_block(&mut self, open: &str, block: Block<'d>, close: &str) {
        self.directed(open, block, |this| this.leaf(">", block, close));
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
        let level = char::from(b'0' + heading_level(heading.level, self.heading_shift));
        self.raw("<h");
        self.out.push(level);
        if self.heading_ids || heading.labelled || self.chapters.is_target(block) {
            self.id(heading.id);
        }
        self.align(heading.align);
        self.text_block("", block, "</h");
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
        self.directed("<figure", block, |this| {
            this.leaf(">\n", block, "\n");
            this.caption(block, "<figcaption>", "</figcaption>\n");
        });
        self.raw("</figure>\n");
    }

    /// The caption of a figure or a table, if it has one. The references give it no number.
    pub(super) fn caption(&mut self, block: Block<'d>, open: &str, close: &str) {
        let Some(words) = block.caption() else { return };
        self.raw(open);
        if self.edition != Edition::Plain
            && let Some(number) = Caption::of(self.document, block).and_then(|caption| caption.number)
        {
            write!(self, "<span class=\"caption-number\">{number}</span> ");
        }
        self.inlines(words);
        self.raw(close);
    }

    /// A book shows it unfolded, as it does a `details`.
    fn alert(&mut self, block: Block<'d>) {
        let Some(Callout { look, title, open, role }) = Callout::of(self.document, block) else { return };
        let (start, title_tag, end) = match open.filter(|_| self.edition != Edition::Book) {
            None => ("<div", "p", "</div>\n"),
            Some(true) => ("<details open=\"open\"", "summary", "</details>\n"),
            Some(false) => ("<details", "summary", "</details>\n"),
        };
        let (class, tone) = match role {
            BoxRole::Alert => ("markdown-alert", format!(" markdown-alert-{}", look.name())),
            BoxRole::Tab => ("tab", String::new()),
            BoxRole::Listing => ("listing", String::new()),
        };
        self.directed(start, block, |this| {
            writeln!(this, " class=\"{class}{tone}\">");
            write!(this, "<{title_tag} class=\"{class}-title\">");
            this.words(title);
            writeln!(this, "</{title_tag}>");
            this.container("", block, end);
        });
    }

    /// Goes on from the name in the list's start tag.
    fn list(&mut self, list: Block<'d>, start: Option<u32>, tight: bool) {
        let numbering = list.numbering();
        if numbering.numerals != Numerals::Digits {
            self.attribute("type", numbering.numerals.first());
        }
        match start {
            None | Some(1) => self.raw(">\n"),
            Some(start) => writeln!(self, " start=\"{start}\">"),
        }
        list.children().for_each(|item| self.directed("<li", item, |this| this.item(item, tight)));
        self.raw(if start.is_some() { "</ol>\n" } else { "</ul>\n" });
    }

    fn item(&mut self, item: Block<'d>, tight: bool) {
        let task = if let BlockKind::Item { task, .. } = item.kind() { task } else { None };
        self.raw(if task.is_some() && self.edition != Edition::Plain { " class=\"task\">" } else { ">" });
        let mut blocks = item.children();
        if let Some(ticked) = task {
            let first =
                blocks.clone().next().filter(|first| !tight && matches!(first.kind(), BlockKind::Paragraph));
            self.raw(if first.is_some() { "\n<p>" } else { "" });
            self.task_box(ticked);
            if let Some(paragraph) = first.and_then(|_| blocks.next()) {
                self.leaf("", paragraph, "</p>\n");
            }
        }
        self.blocks(blocks, tight);
        self.raw("</li>\n");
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
