//! The head and the foot of a whole page, from the document's metadata.

use recto_parser::internal::Role;
use recto_present::language_tag;

use super::{Markup, Writer};
use crate::Frame;

impl Writer<'_> {
    pub(super) fn is_whole_page(&self) -> bool {
        let has_metadata = || {
            self.document
                .metadata()
                .variables()
                .iter()
                .any(|entry| !matches!(entry.role(), Role::Setting | Role::Prose))
        };
        match self.job.settings.frame {
            Frame::Automatic => self.markup == Markup::MultiMarkdown && has_metadata(),
            frame => frame == Frame::Whole,
        }
    }

    pub(super) fn head(&mut self) {
        let metadata = self.document.metadata();
        self.raw("<!DOCTYPE html>\n<html xmlns=\"http://www.w3.org/1999/xhtml\"");
        self.attribute("lang", metadata.get("language").unwrap_or(&language_tag(self.document)));
        self.raw(">\n<head>\n\t<meta charset=\"utf-8\"/>\n");
        for entry in metadata.entries() {
            match entry.key.as_str() {
                "title" => {
                    self.raw("\t<title>");
                    self.text(&entry.value);
                    self.raw("</title>\n");
                }
                "css" => {
                    for address in entry.values() {
                        self.raw("\t<link type=\"text/css\" rel=\"stylesheet\"");
                        self.attribute("href", address);
                        self.raw("/>\n");
                    }
                }
                "htmlheader" | "xhtmlheader" => self.out.extend([&entry.value, "\n"]),
                // The reference lists the title and the author that are given for TeX as well.
                key if entry.role() != Role::Text && !matches!(key, "latextitle" | "latexauthor") => {}
                key => {
                    self.raw("\t<meta");
                    self.attribute("name", key);
                    self.attribute("content", &entry.value);
                    self.raw("/>\n");
                }
            }
        }
        self.raw("</head>\n<body>\n");
    }

    pub(super) fn foot(&mut self) {
        self.raw(self.document.metadata().get("htmlfooter").unwrap_or(""));
        self.new_line();
        self.raw("</body>\n</html>\n");
    }
}
