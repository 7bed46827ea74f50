//! The page that needs no other file.

use std::io::{self, Write};

use recto_present::{Direction, TitleBlock, body, language_tag, title_property};

use super::style::{self, Sheet};
use crate::Job;
use crate::html::{Edition, Writer};

/// How much text is gathered before it is written out.
const FLUSH_BYTES: usize = 64 << 10;

/// One thread writes it all, so that warnings and first marks come in the order of the text.
pub(in crate::html) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = Writer::prepared(job, Edition::Standalone);
    writer.standalone_head();
    TitleBlock::of(job.document).into_iter().for_each(|title| writer.title_block(title));
    for block in body(job.document) {
        writer.block(block, false);
        if writer.out.len() > FLUSH_BYTES {
            out.write_all(writer.out.as_bytes())?;
            writer.out.clear();
        }
    }
    job.note_order().back_matter(job.document).for_each(|list| writer.note_list(list));
    writer.raw("</main>\n");
    writer.foot();
    out.write_all(writer.out.as_bytes())
}

impl Writer<'_> {
    fn standalone_head(&mut self) {
        let (metadata, language) = (self.document.metadata(), language_tag(self.document));
        self.raw("<!DOCTYPE html>\n<html");
        self.attribute("lang", &language);
        self.attribute("dir", Direction::of_document(self.document).name());
        self.raw(">\n<head>\n<meta charset=\"utf-8\" />\n");
        self.meta("viewport", "width=device-width, initial-scale=1");
        self.raw("<title>");
        self.text(&title_property(self.document));
        self.raw("</title>\n");
        metadata.author_entry().into_iter().for_each(|entry| self.meta("author", &entry.value));
        for key in ["description", "keywords", "copyright"] {
            metadata.get(key).into_iter().for_each(|value| self.meta(key, value));
        }
        let sheets = style::authors_sheets(self.job);
        self.style_element(&style::for_page(self.document.theme(), &sheets));
        for sheet in sheets {
            match sheet {
                Sheet::Local(css) => self.style_element(&css),
                Sheet::Remote(url) => {
                    self.raw("<link rel=\"stylesheet\"");
                    self.attribute("href", &url);
                    self.raw(" />\n");
                }
            }
        }
        for header in ["htmlheader", "xhtmlheader"].into_iter().filter_map(|key| metadata.get(key)) {
            self.out.extend([header, "\n"]);
        }
        self.raw("</head>\n<body>\n<main>\n");
    }

    fn meta(&mut self, name: &str, content: &str) {
        self.raw("<meta");
        self.attribute("name", name);
        self.attribute("content", content);
        self.raw(" />\n");
    }

    fn style_element(&mut self, css: &str) {
        // `\/` is a slash to CSS, and no end tag to HTML.
        self.out.extend(["<style>\n", css.replace("</", "<\\/").trim_end(), "\n</style>\n"]);
    }
}
