//! Raw XHTML in a book, which may name nothing that is not in the book.

use roxmltree::{Attribute, Document, Node};

use super::address::outside_address;
use super::book::PICTURE_KINDS;
use super::style::without_direction;
use crate::html::Writer;
use crate::xml;

/// Elements that play or load another file.
const LOADERS: [&str; 9] =
    ["audio", "video", "iframe", "embed", "object", "script", "link", "source", "image"];

/// The file that an element, or a `source` in it, would load.
fn loaded_by<'x>(node: Node<'x, 'x>) -> Option<&'x str> {
    let names_file =
        |attribute: &Attribute| matches!(attribute.name(), "src" | "srcset" | "data" | "href" | "poster");
    let holders = [node].into_iter().chain(node.children().filter(|child| child.has_tag_name("source")));
    let mut addresses: Vec<_> = holders.flat_map(|holder| holder.attributes()).filter(names_file).collect();
    addresses.sort_by_key(|attribute| attribute.name() == "poster");
    addresses.first().map(Attribute::value).filter(|_| LOADERS.contains(&node.tag_name().name()))
}

impl Writer<'_> {
    /// Writes the source with its pictures taken into the book, and says whether it is well-formed.
    pub(super) fn raw_in_book(&mut self, source: &str, offset: usize) -> bool {
        let whole = xml::wrapped(source);
        let Ok(tree) = Document::parse(&whole) else { return false };
        let end = whole.rfind('<').unwrap_or(whole.len());
        let mut written = end - source.len();
        for node in tree.root_element().descendants().skip(1).filter(Node::is_element) {
            let Some(before) = whole.get(written..node.range().start) else { continue };
            self.raw(before);
            written = node.range().end;
            if node.has_tag_name("img") {
                self.raw_picture(node, offset);
            } else if let Some(url) = loaded_by(node) {
                self.link_in_place_of(node, url, offset);
            } else {
                written = node.range().start;
                for attribute in node.attributes().filter(|it| {
                    matches!(it.name(), "href" | "id" | "style") && node.tag_name().namespace().is_none()
                }) {
                    self.raw(whole[written..attribute.range().start].trim_end());
                    self.raw_attribute(attribute, offset);
                    written = attribute.range().end;
                }
            }
        }
        self.raw(&whole[written..end]);
        true
    }

    fn raw_picture(&mut self, node: Node, offset: usize) {
        let (url, description) = (node.attribute("src").unwrap_or(""), node.attribute("alt").unwrap_or(""));
        let address = match self.job.picture(url, offset, PICTURE_KINDS) {
            Ok(attachment) => self.book_picture(&attachment, offset),
            Err(placeholder) => {
                return self.placeholder(&placeholder.label(description), node.attribute("id"));
            }
        };
        let Some(address) = address else { return self.placeholder(description, node.attribute("id")) };
        self.raw("<img");
        self.attribute("src", &address);
        self.attribute("alt", description);
        for attribute in node.attributes() {
            match attribute.name() {
                "id" | "style" => self.raw_attribute(attribute, offset),
                "width" | "height" if attribute.value().parse::<u32>().is_err() => {}
                name @ ("width" | "height" | "class" | "title") => self.attribute(name, attribute.value()),
                _ => {}
            }
        }
        self.raw(" />");
    }

    fn link_in_place_of(&mut self, node: Node, url: &str, offset: usize) {
        let (name, url) = (node.tag_name().name(), &url[..url.floor_char_boundary(2000)]);
        self.job
            .warn(offset, format!("a book cannot load \"{url}\", so the <{name}> that names it is left out"));
        if matches!(name, "script" | "link" | "source" | "image") {
            return;
        }
        let words: String = node.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect();
        self.raw("<a");
        outside_address(url).into_iter().for_each(|address| self.attribute("href", &address));
        self.raw(">");
        self.text(if words.trim().is_empty() { node.attribute("title").unwrap_or(url) } else { &words });
        self.raw("</a>");
    }

    fn raw_attribute(&mut self, attribute: Attribute, offset: usize) {
        match (attribute.name(), attribute.value()) {
            ("id", id) => self.id(id),
            ("style", css) if css.contains("url(") => {
                self.job.warn(offset, "a style is left out of the book: it uses url()")
            }
            ("style", css) => self.attribute("style", &without_direction(css)),
            (_, url) => match (url.strip_prefix('#'), outside_address(url)) {
                (Some(id), _) => self.book_href(id),
                (_, Some(address)) => self.attribute("href", &address),
                _ => self
                    .job
                    .warn(offset, format!("the link to \"{url}\" leads out of the book, and is left out")),
            },
        }
    }
}
