//! The page that needs no other file.

use std::io::{self, Write};

use recto_parser::NoteKind;

use super::style::{self, Sheet};
use crate::Job;
use crate::html::{Edition, Writer};

/// How much text is gathered before it is written out.
const FLUSH_BYTES: usize = 64 << 10;

/// One thread writes it all, so that warnings and first marks come in the order of the text.
pub(in crate::html) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = Writer::new(job, Edition::Standalone);
    writer.standalone_head();
    let title = writer.title_block().map(|heading| heading.id());
    for block in job.document.blocks().filter(|block| Some(block.id()) != title) {
        writer.block(block, false);
        if writer.out.len() > FLUSH_BYTES {
            out.write_all(writer.out.as_bytes())?;
            writer.out.clear();
        }
    }
    for kind in [NoteKind::Footnote, NoteKind::Glossary, NoteKind::Citation] {
        writer.note_list(kind);
    }
    writer.raw("</main>\n");
    writer.foot();
    out.write_all(writer.out.as_bytes())
}

impl Writer<'_> {
    fn standalone_head(&mut self) {
        let (metadata, language) = (self.document.metadata(), self.job.language_tag());
        self.raw("<!DOCTYPE html>\n<html");
        self.attribute("lang", &language);
        self.attribute("dir", self.job.direction());
        self.raw(">\n<head>\n<meta charset=\"utf-8\" />\n");
        self.meta("viewport", "width=device-width, initial-scale=1");
        self.raw("<title>");
        self.text(&self.job.title());
        self.raw("</title>\n");
        for key in ["author", "description", "keywords", "copyright"] {
            metadata.get(key).into_iter().for_each(|value| self.meta(key, value));
        }
        let sheets = style::authors_sheets(self.job);
        self.style_element(&style::for_page(&sheets));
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
