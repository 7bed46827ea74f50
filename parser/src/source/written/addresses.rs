//! Finds where each address of a document is written.

use std::ops::Range;

use html5gum::{DefaultEmitter, Token, Tokenizer};

use crate::document::store::{Chunk, InlineTag, LinkData, Span};
use crate::grammar::escape::entity;
use crate::grammar::wiki::wiki_link;
use crate::metadata::Role;
use crate::source::Purpose;
use crate::{BlockKind, Destination, Document, Entry};

/// The tags that show a file, and their attributes that name it.
const EMBEDDING_TAGS: [&[u8]; 4] = [b"img", b"source", b"video", b"audio"];
const EMBEDDING_ATTRIBUTES: [&[u8]; 3] = [b"src", b"srcset", b"poster"];

/// No longer address names a file, and no definition has its address further from its start. This keeps each
/// search short.
const MAX_LENGTH: usize = 8 << 10;

/// One use of an address.
#[derive(Debug)]
pub struct Address {
    /// With escapes and entities resolved.
    pub url: String,
    /// What it names.
    pub destination: Destination,
    /// What the file is to the document. Nothing for a link, which only leads to it.
    pub purpose: Option<Purpose>,
    /// Where it is used.
    pub offset: usize,
    /// Where it is spelled out, if it is. The uses of one definition share this.
    pub written: Option<Range<usize>>,
}

/// The length of the start of `text` that reads as `url`, once escapes and entities are resolved.
fn length_as_written(text: &str, url: &str) -> Option<usize> {
    let (mut rest, mut wanted) = (text, Some(url).filter(|url| url.len() <= MAX_LENGTH)?);
    while let Some(letter) = wanted.chars().next() {
        let escaped =
            || rest.strip_prefix('\\')?.strip_prefix(letter).filter(|_| letter.is_ascii_punctuation());
        let named =
            entity(rest).ok().and_then(|(after, meaning)| Some((after, wanted.strip_prefix(&*meaning)?)));
        (rest, wanted) = match named {
            Some(both) => both,
            None => (escaped().or_else(|| rest.strip_prefix(letter))?, &wanted[letter.len_utf8()..]),
        };
    }
    Some(text.len() - rest.len())
}

/// Where `url` stands directly after the first `marker` in `within`.
fn after_marker(text: &str, within: Range<usize>, marker: &str, url: &str) -> Option<Range<usize>> {
    let (_, rest) = text.get(within.clone())?.split_once(marker)?;
    // An address on a line of its own may have the marks of a quote before it.
    let rest = rest.trim_start_matches([' ', '\t', '\n', '>', '<']);
    let start = within.end - rest.len();
    Some(start..start + length_as_written(rest, url)?)
}

/// Where `url` next stands in `within`, which is then moved past it.
fn take_next(text: &str, within: &mut Range<usize>, url: &str) -> Option<Range<usize>> {
    let stretch =
        text.get(within.start..within.end.min(text.floor_char_boundary(within.start + 2 * MAX_LENGTH)))?;
    let (at, length) =
        stretch.char_indices().find_map(|(at, _)| Some((at, length_as_written(&stretch[at..], url)?)))?;
    within.start += at + length;
    Some(within.start - length..within.start)
}

impl Document {
    /// The addresses of the links and pictures, in Markdown or HTML, and of the files that the metadata names.
    #[doc(hidden)]
    pub fn addresses(&self) -> Vec<Address> {
        let mut found = Vec::new();
        self.metadata().entries().iter().for_each(|entry| self.addresses_in_entry(entry, &mut found));
        self.chunks.iter().for_each(|chunk| self.addresses_in_chunk(chunk, &mut found));
        for block in self.all_blocks_with_notes().filter(|block| matches!(block.kind(), BlockKind::Html(_))) {
            self.addresses_in_html(block.range(), &mut found);
        }
        found.retain(|address| !address.url.is_empty());
        found
    }

    fn address(&self, url: &str, purpose: Option<Purpose>, offset: usize) -> Address {
        Address {
            url: url.into(),
            destination: self.source.destination(url, offset),
            purpose,
            offset,
            written: None,
        }
    }

    fn addresses_in_entry(&self, entry: &Entry, found: &mut Vec<Address>) {
        let all =
            |purpose| entry.values().iter().map(move |url| self.address(url, Some(purpose), entry.offset));
        let bibliography = |(name, path): (&str, Result<_, _>)| Address {
            destination: path
                .map_or(Destination::Other(name.into()), |path| Destination::File { path, fragment: None }),
            ..self.address(name, Some(Purpose::Bibliography), entry.offset)
        };
        let addresses: Vec<_> = match entry.role() {
            Role::Cover => all(Purpose::Picture).collect(),
            Role::StyleSheet => all(Purpose::StyleSheet).collect(),
            Role::Bibliography if entry.key == "bibliography" => all(Purpose::Bibliography).collect(),
            Role::Choice if entry.key == "csl" && entry.value.ends_with(".csl") => {
                all(Purpose::Bibliography).collect()
            }
            Role::Bibliography => self.source.named_bibliographies().map(bibliography).collect(),
            _ => return,
        };
        let (text, lines) = (self.source.text(), self.source.lines_of(entry).unwrap_or_default());
        let mut value = lines.start + text[lines.clone()].find([':', '=']).unwrap_or(0)..lines.end;
        found.extend(
            addresses.into_iter().map(|it| Address { written: take_next(text, &mut value, &it.url), ..it }),
        );
    }

    fn addresses_in_chunk(&self, chunk: &Chunk, found: &mut Vec<Address>) {
        let mut latest_html = None;
        for (nth, node) in chunk.nodes.iter().enumerate() {
            let range = node.span.range();
            let link = match node.tag {
                InlineTag::Link(index) | InlineTag::Image(index) => Some(&chunk.links[index as usize]),
                InlineTag::Html(_) => None,
                _ => continue,
            };
            let written = self.source.text().get(range.clone()).unwrap_or_default();
            match link {
                Some(link) if written.starts_with(['!', '[']) => {
                    let words = chunk.nodes[nth + 1..][..node.descendants as usize].iter();
                    let words_end = words.map(|word| word.span.end as usize).max().unwrap_or(range.start);
                    found.push(self.address_of_link(link, words_end..range.end));
                }
                Some(link) if !link.is_image => {}
                // The pictures of one interpreted block of HTML all have its range.
                _ if latest_html.replace(range.clone()) == Some(range.clone()) => {}
                _ => self.addresses_in_html(range, found),
            }
        }
    }

    /// `tail` is what follows the link's words.
    fn address_of_link(&self, link: &LinkData, tail: Range<usize>) -> Address {
        let (text, url, definition) =
            (self.source.text(), link.goal.url(self.source.text()), link.goal.target().offset);
        let start = link.offset as usize + usize::from(link.is_image);
        let wiki = wiki_link(&text[start..tail.end])
            .ok()
            .filter(|(rest, _)| rest.is_empty() && self.source.finds_notes);
        let written = match wiki {
            Some((_, wiki)) => Some(Span::within(text, wiki.name).range()),
            None if text[..tail.end].ends_with(')') || text[tail.clone()].starts_with("](") => {
                after_marker(text, tail, "](", url)
            }
            None => after_marker(
                text,
                definition..text.floor_char_boundary(definition + 2 * MAX_LENGTH),
                "]:",
                url,
            ),
        };
        Address {
            written,
            ..self.address(url, link.is_image.then_some(Purpose::Picture), link.offset as usize)
        }
    }

    fn addresses_in_html(&self, range: Range<usize>, found: &mut Vec<Address>) {
        let text = self.source.text();
        // The marks of a quote would end a tag that runs over several lines.
        let unquoted = |line: &str| {
            let rest = line.trim_start_matches([' ', '>']);
            let is_quoted = text[..range.start].trim_end_matches(' ').ends_with('>');
            if is_quoted { " ".repeat(line.len() - rest.len()) + rest } else { line.into() }
        };
        let html: String = text[range.clone()].split_inclusive('\n').map(unquoted).collect();
        let mut emitter = DefaultEmitter::<usize>::new_with_span();
        emitter.naively_switch_states(true);
        for token in Tokenizer::new_with_emitter(&html, emitter).flatten() {
            let Token::StartTag(tag) = token else { continue };
            let embeds =
                |name: &[u8]| EMBEDDING_TAGS.contains(&&tag.name[..]) && EMBEDDING_ATTRIBUTES.contains(&name);
            for (name, value) in tag.attributes.iter().filter(|(name, _)| embeds(name)) {
                let mut within = range.start + value.span.start + name.len()..range.start + tag.span.end;
                let value = String::from_utf8_lossy(value);
                let urls = match &name[..] {
                    b"srcset" if !value.contains("data:") => {
                        value.split(',').filter_map(|choice| choice.split_whitespace().next()).collect()
                    }
                    _ => vec![value.trim()],
                };
                for url in urls {
                    let address = self.address(url, Some(Purpose::Picture), range.start + tag.span.start);
                    found.push(Address { written: take_next(text, &mut within, url), ..address });
                }
            }
        }
    }
}
