//! Reads HTML as tags and text, with the elements that each lies in.

use std::collections::BTreeMap;

use html5gum::{DefaultEmitter, Token, Tokenizer};

/// The elements that have no end tag.
const VOID: [&str; 13] =
    ["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"];

/// A start tag, with its entities decoded and its names in lower case.
#[derive(Clone, PartialEq)]
pub(super) struct Tag {
    pub name: String,
    pub attributes: BTreeMap<String, String>,
}

impl Tag {
    pub fn is_any(&self, names: &[&str]) -> bool {
        names.contains(&self.name.as_str())
    }

    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.get(attribute).map(String::as_str)
    }
}

/// One step through a page.
pub(super) enum Event<'a> {
    Start(&'a Tag),
    End(&'a str),
    Text(&'a str),
    /// A comment or the doctype, with its delimiters.
    Declaration(&'a str),
}

/// Calls `visit` with each event and the elements that are open around it, outermost first.
pub(super) fn walk(html: &str, mut visit: impl FnMut(Event, &[Tag])) {
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut open = Vec::new();
    for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
        match token {
            Token::StartTag(start) => {
                let attributes = start.attributes.iter().map(|(name, value)| (string(name), string(value)));
                let tag = Tag { name: string(&start.name), attributes: attributes.collect() };
                visit(Event::Start(&tag), &open);
                if !start.self_closing && !tag.is_any(&VOID) {
                    open.push(tag);
                }
            }
            Token::EndTag(end) => {
                let name = string(&end.name);
                open.truncate(open.iter().rposition(|tag| tag.name == name).unwrap_or(open.len()));
                visit(Event::End(&name), &open);
            }
            Token::String(text) => visit(Event::Text(&string(&text)), &open),
            Token::Comment(text) => visit(Event::Declaration(&format!("<!--{}-->", string(&text))), &open),
            Token::Doctype(doctype) => {
                visit(Event::Declaration(&format!("<!DOCTYPE {}>", string(&doctype.name))), &open);
            }
            Token::Error(_) => {}
        }
    }
}
