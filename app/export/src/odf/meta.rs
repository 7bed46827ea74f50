//! Metadata: the file's properties, and the title block on the first page.

use recto_parser::theme::Opening;
use recto_present::{Field, Manuscript, Property, TitleBlock, language_tag, title_property};

use super::Writer;
use super::paragraph::Style;
use crate::job::Job;
use crate::xml::Escaped;

/// The `office:meta` element.
pub(super) fn properties(job: &Job) -> String {
    let (title, now) = (title_property(job.document), job.now.iso());
    let mut out = format!(
        "<office:meta>\n<meta:generator>Recto/{}</meta:generator>\n<dc:title>{}</dc:title>\n\
         <dc:language>{}</dc:language>\n<meta:creation-date>{now}</meta:creation-date>\n<dc:date>{now}</dc:date>\n",
        env!("CARGO_PKG_VERSION"),
        Escaped(&title),
        language_tag(job.document)
    );
    for (property, value) in recto_present::properties(job.document) {
        let mut element = |name: &str, text: &str| put!(out, "<{name}>{}</{name}>\n", Escaped(text));
        match property {
            Property::Author => {
                ["meta:initial-creator", "dc:creator"].iter().for_each(|name| element(name, value))
            }
            Property::Subject => element("dc:subject", value),
            Property::Description => element("dc:description", value),
            Property::Keywords => {
                value.split(',').for_each(|keyword| element("meta:keyword", keyword.trim()))
            }
            Property::Custom(name) => {
                let (name, value) = (Escaped(name), Escaped(value));
                put!(out, "<meta:user-defined meta:name=\"{name}\">{value}</meta:user-defined>\n");
            }
        }
    }
    out + "</office:meta>\n"
}

impl<'d> Writer<'_, 'd> {
    /// Each field has a paragraph style that is named as its key is.
    pub(super) fn title_block(&mut self) {
        let opening = self.document.theme().page.title;
        if opening == Opening::Manuscript {
            self.contact_and_length();
        }
        let Some(TitleBlock { lines, id }) = TitleBlock::of(self.document) else { return };
        if let Some(id) = id {
            self.bookmark_ahead(id);
        }
        for (field, words) in lines {
            let style = if field == Field::Abstract { Style::new } else { Style::centred };
            self.directed(words.direction(), |this| {
                this.paragraph(style(field.key()), |this| this.words(words))
            });
        }
        self.flow.follows_front_matter = true;
        self.flow.follows_page_break = opening == Opening::Page;
    }

    fn contact_and_length(&mut self) {
        let manuscript = Manuscript::of(self.document);
        let mut lines = manuscript.contact().into_iter();
        self.paragraph(Style::new("Sender"), |this| {
            this.text(&lines.next().unwrap_or_default());
            this.markup("<text:tab/>");
            this.text(&manuscript.length());
        });
        lines.for_each(|line| self.paragraph(Style::new("Sender"), |this| this.text(&line)));
    }
}
