//! Headings, captions and the table of contents.

use std::ops::RangeInclusive;

use recto_parser::internal::classes::UNNUMBERED;
use recto_parser::{Block, Dialect, Heading, InlineKind, Inlines};

use super::plan::CHAPTER;
use super::{Place, Writer};

const COMMANDS: [&str; 7] =
    ["\\part", "\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph", "\\subparagraph"];

impl<'d> Writer<'_, 'd> {
    pub(super) fn heading(&mut self, block: Block<'d>, heading: Heading) {
        // A run-in heading that opens a quote or an item upsets the lists after it.
        let is_listed = self.place.lists > 0 && !self.plan.classic;
        if is_listed || self.place.argument || self.place.boxed || self.plan.slides.is_some() {
            self.anchor(heading.id);
            return self.bold_line(block);
        }
        let rank = self.plan.rank_of(block, heading.level);
        self.uses.chapters |= rank == CHAPTER;
        // A star would keep the heading out of the contents too.
        let is_unnumbered = block.attributes().classes().any(|class| class == UNNUMBERED);
        if is_unnumbered {
            self.raw("\\edef\\rectodepth{\\arabic{secnumdepth}}\\setcounter{secnumdepth}{-2}\n");
        }
        self.titled(COMMANDS[(rank as usize).min(COMMANDS.len()) - 1], block, heading);
        self.raw(if is_unnumbered { "\\setcounter{secnumdepth}{\\rectodepth}" } else { "" });
    }

    pub(super) fn titled(&mut self, command: &str, block: Block<'d>, heading: Heading) {
        self.within(Place { heading: true, ..self.boxed() }, |writer| {
            writer.title(command, "", block.inlines());
            writer.keyed("\n\\label", heading.id);
        });
    }

    pub(super) fn caption(&mut self, short: &str, inlines: Inlines<'d>) {
        self.title("\\caption", short, inlines);
    }

    /// A command whose argument is copied to the contents. What cannot be copied gets a plain form.
    fn title(&mut self, command: &str, short: &str, inlines: Inlines<'d>) {
        let is_fragile = inlines.clone().deep().any(|inline| match inline.kind() {
            InlineKind::Footnote(_) | InlineKind::Image(_) | InlineKind::Keyboard => true,
            InlineKind::Change(_) | InlineKind::Strikethrough | InlineKind::Underline => true,
            InlineKind::Link(_) | InlineKind::Citation(_) => !self.plan.classic,
            _ => false,
        });
        self.raw(command);
        self.within(Place { title: true, ..self.boxed() }, |writer| {
            if !short.is_empty() {
                writer.option(|writer| writer.text(short));
            } else if is_fragile {
                writer.option(|writer| writer.text(&inlines.clone().label()));
            }
            // Beamer makes its bookmarks from the long form.
            let has_bookmark = is_fragile && writer.place.heading && writer.plan.slides.is_some();
            writer.raw(if has_bookmark { "{\\texorpdfstring{" } else { "{" });
            match writer.place.heading {
                true => writer.inlines(inlines.clone()),
                false => writer.directed_words(inlines.clone()),
            }
            if has_bookmark {
                writer.raw("}{");
                writer.text(&inlines.clone().label());
                writer.raw("}");
            }
            writer.raw("}");
        });
        for inline in inlines.deep().filter(|_| self.document.dialect() == Dialect::Pandoc) {
            if let InlineKind::Anchor(id) = inline.kind() {
                self.keyed("\\label", id);
            }
        }
    }

    pub(super) fn contents(&mut self, levels: RangeInclusive<u8>) {
        if levels != (1..=6) || self.uses.contents_depth && !self.plan.classic {
            self.uses.contents_depth = true;
            let is_chapter =
                |(block, heading): (_, Heading)| self.plan.rank_of(block, heading.level) == CHAPTER;
            let lowered = self.plan.layout.is_some_and(|layout| !layout.has_chapters())
                && self.document.headings().skip(self.plan.title_id.is_some().into()).any(is_chapter);
            let all_raised = self.plan.raised_before == usize::MAX;
            let depth = self.plan.rank(*levels.end() - u8::from(all_raised)) - CHAPTER + i8::from(lowered);
            self.raw(&format!("\\setcounter{{tocdepth}}{{{depth}}}\n"));
        }
        self.raw("\\tableofcontents");
    }
}
