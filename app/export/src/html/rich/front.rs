//! The title block, from the document's metadata.

use recto_parser::Block;

use crate::html::Writer;

/// The keys that are shown below the title, in order. Each is also its paragraph's class.
const LINES: [&str; 5] = ["subtitle", "author", "affiliation", "date", "abstract"];

impl<'d> Writer<'d> {
    /// Writes the title block, if there is a title. A document that opens by repeating its title has
    /// that heading moved here; it is returned, to be left out of the text.
    pub(super) fn title_block(&mut self) -> Option<Block<'d>> {
        let metadata = self.document.metadata();
        let title = metadata.get("title")?;
        let opening = self.job.repeated_title();
        self.raw("<header class=\"title-block\">\n<h1 class=\"title\"");
        match opening {
            Some((block, heading)) => {
                self.id(heading.id);
                self.leaf(">", block, "");
            }
            None => {
                self.raw(">");
                self.text(title);
            }
        }
        self.raw("</h1>\n");
        for key in LINES {
            if let Some(value) = metadata.get(key).filter(|value| !value.is_empty()) {
                write!(self, "<p class=\"{key}\">");
                match self.document.abstract_text().filter(|_| key == "abstract") {
                    Some(inlines) => self.inlines(inlines),
                    None => self.text(value),
                }
                self.raw("</p>\n");
            }
        }
        self.raw("</header>\n");
        opening.map(|(block, _)| block)
    }
}
