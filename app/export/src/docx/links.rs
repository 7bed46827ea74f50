//! Links within the document, and out of it.

use std::net::Ipv6Addr;

use recto_parser::internal::{decode_percents, split_scheme};
use recto_parser::{Inline, Link};
use recto_present::{is_portable, uri};

use super::Writer;
use super::relations::Kind;
use crate::xml::Escaped;

/// Word takes a file with a longer address, or a longer tip on a link, for a damaged one.
const MAX_ADDRESS: usize = 2080;
const MAX_TIP: usize = 255;

/// Whether this is a host, perhaps with a port, and no placeholder such as `localhost:PORT`.
fn is_host(text: &str) -> bool {
    let (host, port) = text.rsplit_once(':').filter(|_| !text.ends_with(']')).unwrap_or((text, "0"));
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || "-_".contains(it));
    let numbers = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
    port.parse::<u16>().is_ok()
        && numbers.map_or_else(
            || host.trim_end_matches('.').split('.').all(is_name),
            |it| it.parse::<Ipv6Addr>().is_ok(),
        )
}

/// The address as a relation holds it, or else why a reader would stumble over it.
fn address(url: &str) -> Result<String, String> {
    let address =
        match url.split_once("://").filter(|(scheme, _)| matches!(*scheme, "http" | "https" | "ftp")) {
            Some((_, rest)) => {
                let (authority, path) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
                let host = authority.rsplit('@').next().unwrap_or_default();
                if !is_host(host) {
                    return Err(format!("\"{host}\" is no host"));
                }
                [&uri(&url[..url.len() - path.len() - host.len()]), host, &uri(path)].concat()
            }
            None => uri(url),
        };
    match address.len() > MAX_ADDRESS {
        true => Err(format!("Word's limit for an address is {MAX_ADDRESS} characters")),
        false => Ok(address),
    }
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn link(&mut self, link: Link<'d>, inline: Inline<'d>) {
        let (job, url) = (self.job, link.url().trim());
        let id = job.id_named_by(link).map(decode_percents);
        let words = |this: &mut Self| match (link.counted().zip(id.as_deref()), link.stand_in()) {
            (Some((counted, id)), "") => this.cross_reference(&inline.children().plain_text(), id, counted),
            (Some((counted, id)), words) => this.cross_reference(words, id, counted),
            (None, "") => this.inlines(inline.children()),
            (None, words) => this.text(words),
        };
        if let Some(id) = link.anchor().filter(|_| !self.flow.looks.in_copy) {
            self.bookmark(id, |_| ());
        }
        if let Some(id) = &id {
            return self.link_within(id, link.title(), words);
        }
        // A file beside the document may be sent along with it.
        let is_relative = split_scheme(url).is_none() && !url.is_empty() && !url.starts_with(['/', '\\']);
        if self.flow.looks.in_link || link.is_missing() || !(is_relative || is_portable(url)) {
            return words(self);
        }
        let address = match address(url) {
            Ok(address) => address,
            Err(fault) => {
                (!link.is_bare())
                    .then(|| job.warn(link.offset(), format!("a link is left as its words: {fault}")));
                return words(self);
            }
        };
        let id = self.relations[self.flow.story as usize].id(Kind::Hyperlink, &address);
        self.hyperlink(&format!("r:id=\"{id}\""), link.title(), Some("Hyperlink"), words);
    }

    pub(super) fn link_within(&mut self, id: &str, tip: &str, write: impl FnOnce(&mut Self)) {
        let anchor = if id.is_empty() { "_top" } else { self.fields.name_of(id) };
        let place = format!("w:anchor=\"{anchor}\"");
        let style = (!self.flow.looks.in_copy).then_some("Cross-Reference");
        self.hyperlink(&place, tip, style, write);
    }

    /// Links do not nest: inside another, this writes only the text.
    fn hyperlink(&mut self, place: &str, tip: &str, style: Option<&'d str>, write: impl FnOnce(&mut Self)) {
        if self.flow.looks.in_link {
            return write(self);
        }
        put!(self.out, "<w:hyperlink {place}");
        if !tip.is_empty() {
            put!(self.out, " w:tooltip=\"{}\"", Escaped(&tip[..tip.floor_char_boundary(MAX_TIP)]));
        }
        self.markup(">");
        self.looking(|looks| (looks.in_link, looks.style) = (true, style), write);
        self.markup("</w:hyperlink>");
    }
}
