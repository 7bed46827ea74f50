//! Where the document's links and pictures lead. Finding out asks the disk, which the UI thread must not.

use std::collections::HashMap;

use recto_parser::{Destination, Document, Link};

/// By the file that each stands in, and its address as written.
#[derive(Default)]
pub(crate) struct Addresses(HashMap<usize, HashMap<String, Destination>>);

impl Addresses {
    pub fn of(document: &Document) -> Self {
        let (mut found, source) = (Self::default(), document.source());
        for link in document.links() {
            let urls = [link.url()].into_iter().chain(link.attribute(DARK_SOURCE));
            for url in urls.filter(|url| may_be_file(url)) {
                let known = found.0.entry(source.file_at(link.offset())).or_default();
                if !known.contains_key(url) {
                    known.insert(url.into(), source.destination(url, link.offset()));
                }
            }
        }
        found
    }

    /// What [`Document::destination`] gave when the document was read.
    pub fn destination(&self, document: &Document, link: Link<'_>) -> Destination {
        self.look_up(document, link.url(), link)
    }

    /// The same for [`Document::dark_destination`].
    pub fn dark_destination(&self, document: &Document, picture: Link<'_>) -> Option<Destination> {
        Some(self.look_up(document, picture.attribute(DARK_SOURCE)?, picture))
            .filter(|it| matches!(it, Destination::File { .. }))
    }

    fn look_up(&self, document: &Document, url: &str, link: Link<'_>) -> Destination {
        let known = self.0.get(&document.source().file_at(link.offset())).and_then(|known| known.get(url));
        known.cloned().unwrap_or_else(|| document.source().destination(url, link.offset()))
    }
}

const DARK_SOURCE: &str = "data-dark-src";

/// The others are told by their text alone, and need not be kept.
fn may_be_file(url: &str) -> bool {
    !["#", "http://", "https://", "data:"].iter().any(|start| url.starts_with(start))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use recto_parser::Options;

    use super::*;

    #[test]
    fn the_disk_is_not_asked_again_once_the_addresses_are_found() {
        let folder = tempfile::tempdir().unwrap();
        let (text, odd) = (folder.path().join("a.md"), folder.path().join("b#c.md"));
        fs::write(&text, "[b](b#c.md)").and_then(|()| fs::write(&odd, "")).unwrap();
        let document = Document::open(&text, &Options::default()).unwrap();
        let (addresses, link) = (Addresses::of(&document), document.links().next().unwrap());
        let found = document.destination(link);
        fs::remove_file(odd).unwrap();
        assert!(addresses.destination(&document, link) == found && document.destination(link) != found);
    }
}
