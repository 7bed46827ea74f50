//! Source that an author has written for Word.

use super::{Writer, markup};

/// The elements that stand beside paragraphs.
const BLOCKS: [&str; 6] = ["w:p", "w:tbl", "w:tr", "w:tc", "w:sectPr", "m:oMathPara"];
/// The elements that can stand only in a run.
const IN_RUN: [&str; 8] =
    ["w:t", "w:br", "w:tab", "w:sym", "w:fldChar", "w:instrText", "w:drawing", "w:pict"];
/// Those that can stand only in a paragraph.
const IN_PARAGRAPH: [&str; 5] = ["w:r", "w:hyperlink", "w:fldSimple", "m:oMath", "m:oMathPara"];

/// One piece may open an element that another closes. Only if the whole is then not well-formed is the document
/// written again, without the pieces that are not whole.
#[derive(Default)]
pub(super) struct Raw {
    takes_only_whole: bool,
    has_part: bool,
}

impl Raw {
    pub fn only_whole_pieces() -> Self {
        Self { takes_only_whole: true, has_part: false }
    }
}

pub(super) fn is_ours(format: &str) -> bool {
    matches!(format, "openxml" | "docx")
}

/// The name in the first tag, if the source opens with one.
fn first_element(source: &str) -> &str {
    let tag = source.trim_start().strip_prefix('<').unwrap_or_default();
    tag.split(|letter: char| letter.is_whitespace() || letter == '/' || letter == '>')
        .next()
        .unwrap_or_default()
}

/// Whether this is source for Word that cannot stand in a paragraph.
pub(super) fn is_block(format: &str, source: &str) -> bool {
    is_ours(format) && BLOCKS.contains(&first_element(source))
}

impl Writer<'_, '_> {
    pub(super) fn raw_is_sound(&self) -> bool {
        let is_sound = |story: &String| markup::read(story, |_| ()).is_ok();
        !self.raw.has_part || [&self.out, &self.notes, &self.comments].into_iter().all(is_sound)
    }

    fn admits(&mut self, format: &str, source: &str, offset: usize) -> bool {
        if !is_ours(format) {
            return false;
        }
        let is_markup = |node: roxmltree::Node| match node.is_text() {
            true => node.text().is_some_and(|text| text.trim().is_empty()),
            false => !node.is_element() || node.tag_name().namespace().is_some(),
        };
        let fault = match markup::read(source, |all| all.children().all(is_markup)) {
            Ok(true) => return true,
            Err(_) if !self.raw.takes_only_whole => {
                self.raw.has_part = true;
                return true;
            }
            Ok(false) => "it holds text or elements that are not Word's".into(),
            Err(cause) => cause,
        };
        self.job.warn(offset, format!("raw openxml source is left out: {fault}"));
        false
    }

    pub(super) fn raw_inline(&mut self, format: &str, source: &str, offset: usize) {
        if is_block(format, source) {
            self.job.warn(offset, "raw openxml source is left out: a paragraph or a table cannot stand here");
        } else if self.admits(format, source, offset) {
            self.in_line(source);
        }
    }

    fn in_line(&mut self, source: &str) {
        match IN_RUN.contains(&first_element(source)) {
            true => self.run(source),
            false => self.markup(source),
        }
        self.flow.line.last = 'x';
    }

    pub(super) fn raw_block(&mut self, format: &str, source: &str, offset: usize) {
        if !self.admits(format, source, offset) {
            return;
        }
        match first_element(source) {
            name if IN_RUN.contains(&name) || IN_PARAGRAPH.contains(&name) => {
                self.paragraph(self.flow.setting.style, |this| this.in_line(source.trim()))
            }
            // Only the last section's properties stand by themselves.
            "w:sectPr" => put!(self.out, "<w:p><w:pPr>{source}</w:pPr></w:p>\n"),
            name => {
                if name == "w:tbl" {
                    self.make_way()
                } else {
                    self.show_marker()
                }
                self.markup(source);
                self.flow.ends_with_paragraph = source.trim_end().ends_with("</w:p>");
            }
        }
    }
}
