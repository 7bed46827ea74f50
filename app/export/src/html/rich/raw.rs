//! The author's own HTML: with its pictures embedded on a page, and only if well-formed in a book.

use std::borrow::Cow;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::pictures::BROWSER_KINDS;
use crate::html::{Edition, Writer};
use crate::xml::Escaped;

fn tokens(html: &str) -> impl Iterator<Item = Token<usize>> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(html, emitter).flatten()
}

fn value<'t>(tag: &'t StartTag<usize>, name: &str) -> Option<Cow<'t, str>> {
    tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value))
}

/// The attribute in which a tag names a picture, and the picture's address.
fn picture_of(tag: &StartTag<usize>) -> Option<(&'static str, String)> {
    // One candidate is enough: they differ only in resolution.
    let candidate = || Some(value(tag, "srcset")?.split_whitespace().next()?.trim_end_matches(',').into());
    match &tag.name[..] {
        b"img" => Some(("src", value(tag, "src").map(String::from).or_else(candidate)?)),
        b"source" => Some(("srcset", candidate()?)),
        _ => None,
    }
}

/// HTML with its empty elements closed, its values quoted and its entities resolved.
fn as_xhtml(html: &str) -> String {
    const EMPTY: [&str; 10] = ["area", "br", "col", "embed", "hr", "img", "input", "source", "track", "wbr"];
    let (mut out, text) = (String::new(), |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned());
    for token in tokens(html) {
        match token {
            Token::StartTag(tag) => {
                put!(out, "<{}", text(&tag.name));
                for (name, value) in &tag.attributes {
                    put!(out, " {}=\"{}\"", text(name), Escaped(&text(value)));
                }
                out.push_str(if tag.self_closing || EMPTY.contains(&text(&tag.name).as_str()) {
                    "/>"
                } else {
                    ">"
                });
            }
            Token::EndTag(tag) => put!(out, "</{}>", text(&tag.name)),
            Token::String(words) => put!(out, "{}", Escaped(&text(&words))),
            Token::Comment(_) | Token::Doctype(_) | Token::Error(_) => {}
        }
    }
    out
}

impl Writer<'_> {
    /// Writes source that the author marked for one output format.
    pub(super) fn raw_source(&mut self, format: &str, source: &str, offset: usize) {
        match (self.edition, format) {
            (Edition::Book, "epub" | "html" | "*")
                if self.raw_in_book(source, offset) || self.raw_in_book(&as_xhtml(source), offset) => {}
            (Edition::Book, "epub" | "html" | "*") => {
                self.job.warn(offset, "this raw source is not well-formed XHTML; only its text is kept");
                for token in tokens(source) {
                    if let Token::String(text) = token {
                        self.text(&String::from_utf8_lossy(&text));
                    }
                }
            }
            (_, "html" | "*") => self.embed_pictures(source, offset, Self::raw),
            _ => {}
        }
    }

    pub(super) fn authors_html(&mut self, html: &str, offset: usize) {
        self.embed_pictures(html, offset, Self::html);
    }

    /// Rewrites the tags that name a picture, and hands all between them to `keep`.
    fn embed_pictures(&mut self, html: &str, offset: usize, keep: fn(&mut Self, &str)) {
        let mut written = 0;
        for token in tokens(html) {
            if let Token::StartTag(tag) = token
                && let Some((attribute, url)) = picture_of(&tag)
                && let Some(before) = html.get(written..tag.span.start)
            {
                keep(self, before);
                self.picture_tag(&tag, attribute, &url, offset + tag.span.start);
                written = tag.span.end;
            }
        }
        keep(self, &html[written..]);
    }

    fn picture_tag(&mut self, tag: &StartTag<usize>, attribute: &str, url: &str, offset: usize) {
        match self.job.picture(url, offset, BROWSER_KINDS) {
            Ok(attachment) => {
                self.out.extend(["<", &String::from_utf8_lossy(&tag.name)]);
                self.attribute(attribute, &attachment.picture.data_url());
                for (name, value) in &tag.attributes {
                    let name = String::from_utf8_lossy(name);
                    if !matches!(&*name, "src" | "srcset" | "type") {
                        self.attribute(&name, &String::from_utf8_lossy(value));
                    }
                }
                self.raw(" />");
            }
            Err(placeholder) if &tag.name[..] == b"img" => {
                let label = placeholder.label(&value(tag, "alt").unwrap_or_default());
                self.placeholder(&label, value(tag, "id").as_deref());
            }
            // Without this `source`, the browser falls back on the `img` beside it.
            Err(_) => {}
        }
    }
}
