//! Reads raw HTML, once, into the document's own blocks and inlines.

mod blocks;
mod breaks;
mod spans;
mod table;
mod words;

use std::collections::BTreeMap;

use html5gum::{DefaultEmitter, HtmlString, Spanned, Token, Tokenizer};

pub(crate) use blocks::{Interpreted, interpret};
pub(crate) use spans::Spans;
pub(crate) use words::{TagNames, escape_words};

use crate::Align;
use crate::document::declaration;
use crate::document::store::Pairs;

/// A start or an end tag, with its name in lower case.
pub(crate) struct Tag {
    name: String,
    is_end: bool,
    /// Whether it ends with `/>`.
    is_empty: bool,
    attributes: BTreeMap<HtmlString, Spanned<HtmlString, ()>>,
}

enum Piece {
    Tag(Tag),
    Text(String),
}

fn string(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The tags and text of `html`. Comments and declarations are left out.
fn pieces(html: &str) -> impl Iterator<Item = Piece> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(html, emitter).flatten().filter_map(|token| match token {
        Token::StartTag(tag) => Some(Piece::Tag(Tag {
            name: string(&tag.name),
            is_end: false,
            is_empty: tag.self_closing,
            attributes: tag.attributes,
        })),
        Token::EndTag(tag) => Some(Piece::Tag(Tag {
            name: string(&tag.name),
            is_end: true,
            is_empty: false,
            attributes: BTreeMap::new(),
        })),
        Token::String(text) => Some(Piece::Text(string(&text))),
        Token::Comment(_) | Token::Doctype(_) | Token::Error(_) => None,
    })
}

/// The ids that the tags in `html` give links to name.
pub(crate) fn ids(html: &str) -> Vec<String> {
    tags(html).filter_map(|tag| tag.id().map(String::from)).collect()
}

/// The addresses of the pictures in `html`.
pub(crate) fn pictures(html: &str) -> Vec<String> {
    tags(html).filter(|tag| tag.name == "img").filter_map(|tag| tag.get("src").map(String::from)).collect()
}

fn tags(html: &str) -> impl Iterator<Item = Tag> {
    pieces(html).filter_map(|piece| if let Piece::Tag(tag) = piece { Some(tag) } else { None })
}

impl Tag {
    /// The tag that `html` starts with.
    pub fn read(html: &str) -> Option<Self> {
        match pieces(html).next()? {
            Piece::Tag(tag) => Some(tag),
            Piece::Text(_) => None,
        }
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.attributes.get(name.as_bytes()).and_then(|value| str::from_utf8(value).ok()).map(str::trim)
    }

    /// One declaration of the `style` attribute.
    fn style(&self, property: &str) -> Option<&str> {
        declaration(self.get("style")?, property)
    }

    fn pairs(&self) -> Pairs {
        self.attributes.iter().map(|(name, value)| (string(name), string(value).trim().into())).collect()
    }

    /// The id that links can name it by.
    fn id(&self) -> Option<&str> {
        let id = self.get("id").or_else(|| self.get("name").filter(|_| self.name == "a"));
        id.filter(|id| !id.is_empty() && !id.contains(char::is_whitespace))
    }

    fn align(&self) -> Option<Align> {
        let asked =
            if self.name == "center" { "center" } else { self.style("text-align").or(self.get("align"))? };
        [Align::Left, Align::Center, Align::Right]
            .into_iter()
            .find(|align| asked.eq_ignore_ascii_case(align.name()))
    }
}
