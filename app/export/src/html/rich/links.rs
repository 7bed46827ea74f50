//! Links, which in a book must arrive somewhere and be spelled as a validator expects.

use std::collections::BTreeMap;
use std::path::Path;

use recto_parser::{Destination, Inline, Link};

use super::style;
use crate::html::{Edition, Writer};
use crate::xml;

impl<'d> Writer<'d> {
    pub(super) fn rich_link(&mut self, inline: Inline<'d>, link: Link<'d>) {
        self.memory.held_marks = Some(Vec::new());
        if self.edition == Edition::Book {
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
    pub(super) fn href_to(&mut self, id: &str) {
        match self.edition {
            Edition::Book => self.book_href(vec![id.into()]),
            _ => self.attribute("href", &format!("#{id}")),
        }
    }

    /// Writes those of the author's attributes that are valid on any element, with `style` first.
    pub(super) fn harmless_attributes(&mut self, link: Link, mut style: String) {
        if let Some(class) = link.attribute("class") {
            self.attribute("class", class);
        }
        style.extend(style::harmless_declarations(link.attribute("style").unwrap_or("")));
        if !style.is_empty() {
            self.attribute("style", &style);
        }
    }

    fn book_destination(&mut self, link: Link<'d>, offset: usize) {
        let address = match self.document.destination(link) {
            Destination::Fragment(id) => return self.book_href(vec![id]),
            Destination::File { path, fragment } => match self.opening_of(&path) {
                Some(opening) => {
                    return self.book_href(fragment.into_iter().chain([opening.into()]).collect());
                }
                None => None,
            },
            Destination::Web(url) | Destination::Mail(url) | Destination::Other(url) => outside_address(&url),
            _ => None,
        };
        match address {
            Some(address) => self.attribute("href", &address),
            None if link.url().is_empty() => {}
            None => {
                let url: String = link.url().chars().take(80).collect();
                self.job
                    .warn(offset, format!("a book cannot link to \"{url}\"; only the link's text is kept"))
            }
        }
    }

    /// The id of the first heading from this file, if the file is part of the text.
    fn opening_of(&mut self, path: &Path) -> Option<&'d str> {
        let document = self.document;
        let openings = self.memory.file_openings.get_or_insert_with(|| {
            let mut openings = BTreeMap::new();
            for (block, heading) in document.headings() {
                if let Some(file) = document.source().locate(block.range().start).path {
                    openings.entry(file).or_insert(heading.id);
                }
            }
            openings.into_iter().filter_map(|(file, id)| Some((file.canonicalize().ok()?, id))).collect()
        });
        // Books that are also web sites link to `chapter.html` and mean `chapter.md`.
        let is_page = path.extension().is_some_and(|extension| extension == "html");
        let mut candidates = [path.to_owned()].into_iter().chain(is_page.then(|| path.with_extension("md")));
        candidates.find_map(|path| openings.get(&path.canonicalize().ok()?).copied())
    }
}

/// `url` as a valid absolute address, if it can be made one and a reader may follow it.
fn outside_address(url: &str) -> Option<String> {
    let (scheme, rest) = url.split_once(':')?;
    let scheme = scheme.to_ascii_lowercase();
    let (authority, rest) = match scheme.as_str() {
        "http" | "https" | "ftp" | "irc" | "ircs" => {
            let rest = rest.strip_prefix("//")?;
            let (authority, rest) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
            (is_authority(authority).then(|| format!("//{authority}"))?, rest)
        }
        "mailto" | "tel" | "sms" | "urn" | "doi" | "geo" | "news" | "xmpp" => {
            (String::new(), Some(rest).filter(|rest| !rest.is_empty() && !rest.starts_with(['/', '#']))?)
        }
        _ => return None,
    };
    let rest = xml::uri(rest).replace('[', "%5B").replace(']', "%5D");
    Some(format!("{scheme}:{authority}{rest}"))
}

/// Whether this is `host`, with or without `user@` and `:port`.
fn is_authority(authority: &str) -> bool {
    let (user, place) = authority.split_once('@').unwrap_or(("", authority));
    let (host, port) = match place.rsplit_once(':') {
        Some(parts) if !place.ends_with(']') => parts,
        _ => (place, "0"),
    };
    let is_label = |label: &str| {
        (1..64).contains(&label.len())
            && label.trim_matches('-') == label
            && label.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '-' | '_'))
    };
    let is_host = match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(address) => address.parse::<std::net::Ipv6Addr>().is_ok(),
        None => host.len() < 254 && host.strip_suffix('.').unwrap_or(host).split('.').all(is_label),
    };
    is_host
        && !port.starts_with('+')
        && port.parse::<u16>().is_ok()
        && user.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._~:".contains(&byte))
}
