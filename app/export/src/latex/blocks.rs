//! Paragraphs, lists, quotes and figures.

use recto_parser::internal::BoxRole;
use recto_parser::internal::Numbering;
use recto_parser::internal::classes::{LIST_OF_FIGURES, LIST_OF_TABLES, RAW_TEX, WORKS};
use recto_parser::{Align, Block, BlockKind, Blocks, InlineKind};
use recto_present::{Callout, Caption, Words};

use super::{Place, Writer};

fn alignment(align: Align) -> &'static str {
    match align {
        Align::Center => "center",
        Align::Right => "flushright",
        _ => "flushleft",
    }
}

impl<'d> Writer<'_, 'd> {
    /// Writes blocks with a blank line between them.
    pub(super) fn blocks(&mut self, blocks: Blocks<'d>) {
        for (index, block) in blocks.enumerate() {
            if index > 0 {
                self.blank_line();
            }
            self.block(block);
        }
    }

    pub(super) fn block(&mut self, block: Block<'d>) {
        if let Some(id) = self.job.chapters().opening_at(block) {
            self.anchor(id);
            self.new_line();
        }
        self.directed(block, |writer| writer.markup_of(block));
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn markup_of(&mut self, block: Block<'d>) {
        match block.kind() {
            BlockKind::Heading(heading) => self.heading(block, heading),
            BlockKind::Figure => self.figure(block),
            BlockKind::Code(code) if self.diagram(code, block.range().start) => {}
            BlockKind::Code(code) => self.code_block(code),
            BlockKind::Raw(raw) if matches!(raw.info(), "latex" | RAW_TEX | "*") => {
                self.out.extend(raw.pieces())
            }
            BlockKind::Html(html) if !html.text().trim_start().starts_with("<!--") => {
                self.job.warn(block.range().start, "raw HTML is left out with --support-files");
            }
            BlockKind::Raw(_) | BlockKind::Html(_) => {}
            BlockKind::Rule => self.raw("\\begin{center}\\rule{3in}{0.4pt}\\end{center}"),
            // A slide is a page already, and no page can end inside a box.
            BlockKind::PageBreak if self.plan.slides.is_some() || self.place.argument || self.place.boxed => {
            }
            BlockKind::PageBreak => self.raw("\\newpage"),
            BlockKind::Quote => self.nest("quote", |writer| writer.blocks(block.children())),
            BlockKind::Alert(_) => self.alert(block),
            BlockKind::List { start, .. } => self.list(block, start),
            BlockKind::DefinitionList => self.definitions(block),
            BlockKind::Table(table) => self.table(block, table),
            BlockKind::Contents(levels) => self.contents(levels),
            BlockKind::Division { .. } if self.plan.natbib && block.attributes().id() == Some(WORKS) => {
                self.natbib_list(block)
            }
            BlockKind::Division { align: Some(align), .. } => {
                self.environment(alignment(align), |writer| writer.blocks(block.children()));
            }
            BlockKind::Division { class: LIST_OF_FIGURES, .. } if self.plan.slides.is_none() => {
                self.raw("\\listoffigures")
            }
            BlockKind::Division { class: LIST_OF_TABLES, .. } if self.plan.slides.is_none() => {
                self.raw("\\listoftables")
            }
            BlockKind::Summary => self.bold_line(block),
            BlockKind::Paragraph | BlockKind::Division { .. } | BlockKind::Details { .. } => {
                self.content(block)
            }
            // Their list, table or note writes these.
            BlockKind::Item { .. }
            | BlockKind::Term
            | BlockKind::Definition
            | BlockKind::Caption
            | BlockKind::Section { .. }
            | BlockKind::Row
            | BlockKind::Cell(_)
            | BlockKind::Note => {}
            _ => self.content(block),
        }
    }

    /// A block's inlines or its blocks, whichever it holds.
    pub(super) fn content(&mut self, block: Block<'d>) {
        self.inlines(block.inlines());
        self.blocks(block.children());
    }

    pub(super) fn bold_line(&mut self, block: Block<'d>) {
        self.within(self.boxed(), |writer| {
            writer.raw("\\noindent\\textbf{");
            writer.inlines(block.inlines());
            writer.raw("}");
        });
    }

    pub(super) fn environment(&mut self, name: &str, write: impl FnOnce(&mut Self)) {
        self.all(["\\begin{", name, "}\n"]);
        write(self);
        self.new_line();
        self.all(["\\end{", name, "}"]);
    }

    /// LaTeX stops at lists four deep, and beamer at three.
    fn can_nest(&self) -> bool {
        self.place.lists < if self.plan.slides.is_some() { 3 } else { 4 }
    }

    /// An environment that is made of a list. Past LaTeX's depth, it only indents.
    fn nest(&mut self, name: &str, write: impl FnOnce(&mut Self)) {
        if self.can_nest() {
            let numbered = self.place.numbered + u8::from(name == "enumerate");
            let place = Place { lists: self.place.lists + 1, numbered, ..self.place };
            self.within(place, |writer| writer.environment(name, write));
        } else {
            self.raw("{\\advance\\leftskip1em\n");
            write(self);
            self.raw("\\par}");
        }
    }

    fn list(&mut self, list: Block<'d>, start: Option<u32>) {
        if list.children().next().is_none() {
            return;
        }
        let is_real = self.can_nest();
        self.nest(if start.is_some() { "enumerate" } else { "itemize" }, |writer| {
            if let Some(start) = start.filter(|_| is_real) {
                writer.start_counting(start, list.numbering());
            }
            for (number, item) in (u64::from(start.unwrap_or(1))..).zip(list.children()) {
                let tick = match item.kind() {
                    BlockKind::Item { task: Some(true), .. } => Some("$\\boxtimes$"),
                    BlockKind::Item { task: Some(false), .. } => Some("$\\square$"),
                    _ => None,
                };
                match (is_real, tick, start) {
                    (true, Some(tick), None) => writer.all(["\\item[", tick, "] "]),
                    (true, Some(tick), _) => writer.all(["\\item ", tick, " "]),
                    (true, None, _) => writer.raw("\\item "),
                    (false, None, Some(_)) => writer.raw(&format!("\\noindent {number}.~")),
                    (false, ..) => writer.all(["\\noindent", tick.unwrap_or("\\textbullet"), "~"]),
                }
                writer.content(item);
                writer.blank_line();
            }
        });
    }

    fn start_counting(&mut self, start: u32, numbering: Numbering) {
        let counter = ["enumi", "enumii", "enumiii", "enumiv"][usize::from(self.place.numbered) - 1];
        if numbering != Numbering::default() {
            let numerals = ["arabic", "alph", "Alph", "roman", "Roman"][numbering.numerals as usize];
            let label = numbering.signs().join(&format!("\\{numerals}{{{counter}}}"));
            self.all(["\\def\\label", counter, "{", &label, "}\n"]);
        }
        if start != 1 {
            self.raw(&format!("\\setcounter{{{counter}}}{{{}}}\n", i64::from(start) - 1));
        }
    }

    fn definitions(&mut self, list: Block<'d>) {
        let is_real = self.can_nest();
        self.nest("description", |writer| {
            let starts_with_term = matches!(list.children().next().map(Block::kind), Some(BlockKind::Term));
            if is_real && !starts_with_term {
                writer.raw("\\item[] ");
            }
            for (index, block) in list.children().enumerate() {
                if index > 0 {
                    writer.blank_line();
                }
                match block.kind() {
                    BlockKind::Term if is_real => writer.within(writer.boxed(), |writer| {
                        writer.raw("\\item");
                        writer.option(|writer| writer.inlines(block.inlines()));
                    }),
                    BlockKind::Term => writer.bold_line(block),
                    _ => writer.content(block),
                }
            }
        });
    }

    /// An optional argument, which a `]` of its own must not end.
    pub(super) fn option(&mut self, write: impl FnOnce(&mut Self)) {
        self.raw("[");
        let start = self.out.len();
        write(self);
        if self.out[start..].contains(']') {
            self.out.insert(start, '{');
            self.raw("}");
        }
        self.raw("]");
    }

    fn alert(&mut self, block: Block<'d>) {
        let Some(Callout { look, title, role, .. }) = Callout::of(self.document, block) else { return };
        let title = |writer: &mut Self| match title {
            Words::Plain(text) => writer.text(&text),
            Words::Prose(inlines) => writer.within(writer.boxed(), |writer| writer.inlines(inlines)),
        };
        if role != BoxRole::Alert {
            self.bold_line(block);
            self.raw("\\nopagebreak");
            self.blank_line();
            self.blocks(block.children());
        } else if self.plan.layout.is_some() && !self.place.argument {
            self.within(Place { boxed: true, ..self.place }, |writer| {
                writer.all(["\\begin{rectoalert}{", look.name(), "}{"]);
                title(writer);
                writer.raw("}\n");
                writer.blocks(block.children());
                writer.raw("\n\\end{rectoalert}");
            });
        } else {
            self.nest("quote", |writer| {
                writer.within(writer.boxed(), |writer| {
                    writer.raw("\\textbf{");
                    title(writer);
                    writer.raw("}");
                });
                writer.blank_line();
                writer.blocks(block.children());
            });
        }
    }

    fn figure(&mut self, block: Block<'d>) {
        let picture = block.inlines().find_map(|inline| match inline.kind() {
            InlineKind::Image(link) => Some((link, inline)),
            _ => None,
        });
        let caption = Caption::of(self.document, block);
        // A float cannot leave a note or a cell.
        let Some((link, inline)) = picture.filter(|_| !self.place.argument) else {
            if let Some(id) = picture.and_then(|(link, _)| link.anchor()) {
                self.anchor(id);
            }
            self.inlines(block.inlines());
            if let Some(caption) = caption {
                self.raw("\\par{\\small ");
                self.inlines(caption.words);
                self.raw("\\par}");
            }
            return;
        };
        self.within(self.boxed(), |writer| {
            writer.raw("\\begin{figure}[htbp]\n\\centering\n");
            writer.picture(link, inline);
            if caption.is_some() || writer.plan.classic && !link.title().is_empty() {
                writer.raw("\n");
                writer.caption(link.attribute("short-caption").unwrap_or(link.title()), inline.children());
            }
            if let Some(id) = link.anchor() {
                writer.keyed("\n\\label", id);
            } else if writer.plan.classic && writer.document.source().text()[inline.range()].ends_with(']') {
                // MultiMarkdown labels every use of a definition, whose id only the first can have.
                writer.keyed("\n\\label", &format!("figure-{}", inline.range().start));
            }
            writer.raw("\n\\end{figure}");
        });
    }
}
