//! HTML's inline elements.

use super::Tag;
use crate::Change;
use crate::document::store::{InlineTag, LinkData, Span, push};
use crate::document::{Target, declaration, size_declarations};
use crate::inline::Builder;

const STYLES: [(&str, InlineTag); 19] = [
    ("b", InlineTag::Strong),
    ("strong", InlineTag::Strong),
    ("i", InlineTag::Emphasis),
    ("em", InlineTag::Emphasis),
    ("cite", InlineTag::Emphasis),
    ("dfn", InlineTag::Emphasis),
    ("var", InlineTag::Emphasis),
    ("s", InlineTag::Strikethrough),
    ("strike", InlineTag::Strikethrough),
    ("del", InlineTag::Strikethrough),
    ("u", InlineTag::Underline),
    ("ins", InlineTag::Underline),
    ("sup", InlineTag::Superscript),
    ("sub", InlineTag::Subscript),
    ("kbd", InlineTag::Keyboard),
    ("mark", InlineTag::Change(Change::Highlight)),
    ("code", Builder::CODE),
    ("tt", Builder::CODE),
    ("samp", Builder::CODE),
];

/// Elements whose content is not text to read.
const HIDDEN: [&str; 4] = ["script", "style", "template", "annotation"];

/// What one stretch of inline HTML has to remember.
#[derive(Default)]
pub(crate) struct Spans {
    hidden: Option<&'static str>,
    /// The address that the open `picture` offers for dark pages.
    dark_source: Option<String>,
}

impl Spans {
    #[inline]
    pub fn is_hiding(&self) -> bool {
        self.hidden.is_some()
    }

    /// Follows scripts and styles. Says whether `tag` is one, or is inside one.
    pub(super) fn hides(&mut self, tag: &Tag) -> bool {
        let was_hiding = self.is_hiding();
        self.hidden = match self.hidden {
            Some(name) => Some(name).filter(|name| !(tag.is_end && tag.name == *name)),
            None => HIDDEN.into_iter().find(|name| !tag.is_end && tag.name == *name),
        };
        was_hiding || self.is_hiding()
    }

    /// Adds a tag that stands in a Markdown paragraph or cell, where a block can only be a new line.
    /// The paragraph's own nodes start at `first_node`.
    pub fn add_in_prose(&mut self, builder: &mut Builder, first_node: usize, tag: &Tag, span: Span) {
        if self.hides(tag) {
            return;
        }
        let follows_text =
            builder.chunk.nodes[first_node..].last().is_some_and(|node| node.tag != InlineTag::Break);
        if !tag.is_end
            && follows_text
            && matches!(tag.name.as_str(), "p" | "div" | "li" | "tr" | "dt" | "dd" | "hr")
        {
            builder.leaf(InlineTag::Break, span);
        }
        self.add(builder, tag, span);
        if !tag.is_end && tag.name == "li" {
            let bullet = builder.chunk.store("• ");
            builder.leaf(InlineTag::Stored(bullet), span);
        }
    }

    pub(super) fn add(&mut self, builder: &mut Builder, tag: &Tag, span: Span) {
        if let Some(id) = tag.id() {
            let id = builder.chunk.store(id);
            builder.leaf(InlineTag::Anchor(id), span);
        }
        match (tag.name.as_str(), tag.get("href")) {
            ("br", ..) => drop(builder.leaf(InlineTag::Break, span)),
            (name, ..) if tag.is_end => builder.close_element(name, span.end),
            ("img", ..) => self.add_picture(builder, tag, span),
            ("source", ..) if tag.get("media").is_some_and(|media| media.contains("dark")) => {
                self.dark_source =
                    tag.get("srcset").and_then(|set| set.split([' ', ',']).next()).map(Into::into);
            }
            ("a", Some(url)) => {
                builder.close_element("a", span.start);
                let link = push(&mut builder.chunk.links, LinkData::new(target(tag, url), span.start, false));
                builder.open_element("a", InlineTag::Link(link), span);
            }
            ("span", _) => {
                let attributes = push(&mut builder.chunk.attributes, tag.pairs());
                builder.open_element("span", InlineTag::Span(attributes), span);
            }
            (name, ..) => {
                if let Some((name, style)) = STYLES.into_iter().find(|(known, _)| *known == name) {
                    builder.open_element(name, style, span);
                }
            }
        }
    }

    fn add_picture(&mut self, builder: &mut Builder, tag: &Tag, span: Span) {
        let mut target = target(tag, tag.get("src").unwrap_or(""));
        for name in ["width", "height"] {
            target
                .attributes
                .extend(tag.style(name).or(tag.get(name)).map(|size| (name.into(), size.into())));
        }
        let style = size_declarations(tag.get("style").unwrap_or(""));
        let is_more = |name| declaration(&style, name).is_some();
        if ["max-width", "max-height", "zoom"].into_iter().any(is_more) {
            target.attributes.push(("style".into(), style));
        }
        target.attributes.extend(self.dark_source.take().map(|url| ("data-dark-src".into(), url)));
        let link = push(&mut builder.chunk.links, LinkData::new(target, span.start, true));
        let words: Vec<&str> = tag.get("alt").unwrap_or("").split_ascii_whitespace().collect();
        let description = builder.chunk.store(&words.join(" "));
        builder.open(InlineTag::Image(link), span);
        builder.leaf(InlineTag::Stored(description), span);
        builder.close(span.end);
    }
}

fn target(tag: &Tag, url: &str) -> Target {
    Target { title: tag.get("title").unwrap_or("").into(), ..Target::new(url) }
}
