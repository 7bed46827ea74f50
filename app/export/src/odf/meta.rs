//! Metadata: the file's properties, and the title block on the first page.

use recto_parser::internal::Role;
use recto_parser::{Block, Blocks};

use super::Writer;
use super::paragraph::Style;
use crate::Frame;
use crate::job::Job;
use crate::xml::Escaped;

/// Each of these keys has a paragraph style of the same name.
const TITLE_BLOCK: [&str; 6] = ["Title", "Subtitle", "Author", "Affiliation", "Date", "Abstract"];

/// The `office:meta` element.
pub(super) fn properties(job: &Job) -> String {
    let (title, now) = (job.title(), job.now.iso());
    let mut out = format!(
        "<office:meta>\n<meta:generator>Recto/{}</meta:generator>\n<dc:title>{}</dc:title>\n\
         <dc:language>{}</dc:language>\n<meta:creation-date>{now}</meta:creation-date>\n<dc:date>{now}</dc:date>\n",
        env!("CARGO_PKG_VERSION"),
        Escaped(&title),
        job.language_tag()
    );
    for entry in job.document.metadata().entries() {
        let mut element = |name: &str, text: &str| put!(out, "<{name}>{}</{name}>\n", Escaped(text));
        match entry.key.as_str() {
            "title" => {}
            "author" => {
                ["meta:initial-creator", "dc:creator"].iter().for_each(|name| element(name, &entry.value))
            }
            "subject" => element("dc:subject", &entry.value),
            "description" => element("dc:description", &entry.value),
            "keywords" => entry.value.split(',').for_each(|keyword| element("meta:keyword", keyword.trim())),
            _ if entry.role() != Role::Text => {}
            _ => {
                let (name, value) = (Escaped(&entry.name), Escaped(&entry.value));
                put!(out, "<meta:user-defined meta:name=\"{name}\">{value}</meta:user-defined>\n");
            }
        }
    }
    out + "</office:meta>\n"
}

impl<'d> Writer<'_, 'd> {
    /// Takes the place of an opening heading that only repeats the title.
    pub(super) fn title_block(&mut self, blocks: &mut Blocks<'d>) {
        let metadata = self.document.metadata();
        if metadata.get("title").is_none() || self.job.settings.frame == Frame::Snippet {
            return;
        }
        let mut repeat = None;
        if let Some((_, heading)) = self.job.repeated_title() {
            self.bookmark_ahead(heading.id);
            repeat = blocks.next();
        }
        for key in TITLE_BLOCK {
            if let Some(value) = metadata.get(key).filter(|value| !value.is_empty()) {
                let summary = self.document.abstract_text().filter(|_| key == "Abstract");
                let prose = repeat.take().map(Block::inlines).or(summary);
                self.paragraph(Style::new(key), |this| match prose {
                    Some(inlines) => this.inlines(inlines),
                    None => this.text(value),
                });
            }
        }
        self.flow.follows_front_matter = true;
    }
}
