//! Beamer's frames, which the headings divide.

use recto_parser::BlockKind;

use super::Writer;
use super::plan::{CHAPTER, SECTION, Slides};

const END_OF_FRAME: &str = "\\end{frame}";

impl Writer<'_, '_> {
    /// The whole body, as beamer's frames.
    pub(super) fn slides(&mut self) {
        let has_article_text = self.plan.slides == Some(Slides::WithArticleText);
        let last_opener = SECTION + i8::from(has_article_text);
        for block in self.plan.body.clone() {
            self.blank_line();
            let heading = match block.kind() {
                BlockKind::Heading(heading) if self.plan.rank(heading.level) <= last_opener => heading,
                _ => {
                    if self.slide.is_none() {
                        self.open_slide();
                        self.blank_line();
                    }
                    self.block(block);
                    continue;
                }
            };
            self.close_slide();
            self.blank_line();
            match self.plan.rank(heading.level) {
                1 => self.titled("\\part", block, heading),
                CHAPTER => self.titled("\\section", block, heading),
                SECTION => {
                    self.open_slide();
                    self.titled("\\frametitle", block, heading);
                }
                _ => {
                    self.raw("\\mode<article>{");
                    (self.slide, self.place.argument) = (Some("}"), true);
                    self.heading(block, heading);
                }
            }
        }
        self.raw("\n");
        self.close_slide();
    }

    fn open_slide(&mut self) {
        let options = if self.plan.classic { "fragile" } else { "fragile,allowframebreaks" };
        self.all(["\\begin{frame}[", options, "]\n"]);
        self.slide = Some(END_OF_FRAME);
        // Those of the title have no slide of their own.
        self.waiting_notes();
    }

    fn close_slide(&mut self) {
        self.out.extend(self.slide.take());
        self.place.argument = false;
    }

    /// Back matter under a title: on slides of its own, if there are slides.
    pub(super) fn back_slides(&mut self, title: &str, write: impl FnOnce(&mut Self)) {
        if self.plan.slides.is_none() {
            return write(self);
        }
        self.all(["\\begin{frame}[allowframebreaks]\n\\frametitle{", title, "}\n"]);
        write(self);
        self.all(["\n", END_OF_FRAME]);
    }
}
