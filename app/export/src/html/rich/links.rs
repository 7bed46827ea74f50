//! Links, which in a book must arrive somewhere.

use recto_parser::internal::decode_percents;
use recto_parser::{Destination, Inline, Link};

use super::address::outside_address;
use crate::html::{Edition, Writer};

impl<'d> Writer<'d> {
    pub(super) fn rich_link(&mut self, inline: Inline<'d>, link: Link<'d>) {
        self.memory.held_marks = Some(Vec::new());
        if let Some(id) = link.url().strip_prefix('#').filter(|_| !link.stand_in().is_empty()) {
            self.raw("<a");
            self.href_to(id);
            self.raw(">");
            self.text(link.stand_in());
            self.raw("</a>");
        } else if self.edition == Edition::Book {
            self.raw("<a");
            self.book_destination(link, inline.range().start);
            self.title(link);
            if let Some(id) = link.attribute("id") {
                self.id(id);
            }
            self.harmless_attributes(link, String::new());
            self.span(">", inline, "</a>");
        } else {
            self.link(inline, link);
        }
        for mark in self.memory.held_marks.take().unwrap_or_default() {
            self.inline(mark, mark.kind());
        }
    }

    /// Writes the `href` of a link to an id of this document.
    pub(in crate::html) fn href_to(&mut self, id: &str) {
        match self.edition {
            Edition::Book => self.book_href(id),
            _ => self.attribute("href", &format!("#{id}")),
        }
    }

    fn book_destination(&mut self, link: Link<'d>, offset: usize) {
        if let Some(place) = self.chapters.text_of(self.document, link) {
            return self.book_href(&place.id);
        }
        let address = match self.document.destination(link) {
            Destination::Fragment(id) => return self.book_href(&id),
            Destination::Web(url) | Destination::Mail(url) | Destination::Other(url) => outside_address(&url),
            _ => None,
        };
        match address {
            Some(address) => self.attribute("href", &address),
            None if link.url().is_empty() => {}
            None => {
                let url: String = decode_percents(link.url()).chars().take(80).collect();
                self.job
                    .warn(offset, format!("a book cannot link to \"{url}\"; only the link's text is kept"))
            }
        }
    }
}
