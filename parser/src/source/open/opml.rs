//! Reads an OPML outline as Markdown: each item is a heading, and its note is the text below that.

use std::io::{self, ErrorKind};

use roxmltree::{Node, ParsingOptions};

use crate::rules::Rules;
use crate::source::origin::{Origin, Position};
use crate::source::written::{can_be_underlined, plain_entry, yaml_entry};
use crate::{Encoding, Metadata, Source};

/// MultiMarkdown's name for the item that holds the text before the first heading.
pub const PREAMBLE: &str = ">>Preamble<<";
/// MultiMarkdown's name for the item whose children are the metadata.
pub const METADATA: &str = ">>Metadata<<";
/// The processing instruction that opens an item whose heading is deeper than its place in the outline implies.
pub const HEADING_LEVEL: &str = "heading-level";

pub(super) const EXTENSION: &str = "opml";

const DEEPEST_HEADING: usize = 6;

/// The encoding that the XML declaration names, unless it is one of Unicode's, which the bytes tell.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Encoding::named(value.split(['"', '\'']).nth(1)?).filter(|it| !it.name().starts_with("UTF"))
}

/// Where in the XML each line of the Markdown was written.
pub(super) struct Places(Vec<Position>);

/// The Markdown that the outline stands for.
pub(super) fn to_markdown(xml: &str, rules: &Rules) -> io::Result<(String, Places)> {
    let invalid = |cause: String| io::Error::new(ErrorKind::InvalidData, format!("it is not OPML: {cause}"));
    // Entities of the file's own could grow without bound.
    let options = ParsingOptions { allow_dtd: !xml.contains("<!ENTITY"), ..ParsingOptions::default() };
    let tree = roxmltree::Document::parse_with_options(xml, options).map_err(|it| invalid(it.to_string()))?;
    let root = Some(tree.root_element()).filter(|root| root.has_tag_name("opml"));
    let body = root.and_then(|root| root.children().find(|child| child.has_tag_name("body")));
    let body = body.ok_or_else(|| invalid("it has no <opml> with a <body>".into()))?;

    let mut markdown = Markdown::default();
    let (metadata, sections): (Vec<_>, Vec<_>) =
        items(body).partition(|item| item.attribute("text") == Some(METADATA));
    let keys = metadata.into_iter().flat_map(|item| item.descendants().skip(1)).filter(is_item);
    markdown.metadata(&keys.collect::<Vec<_>>(), rules);
    let mut waiting: Vec<_> = sections.into_iter().rev().map(|item| (item, 0)).collect();
    while let Some((item, level_above)) = waiting.pop() {
        let level = markdown.section(item, level_above);
        waiting.extend(items(item).rev().map(|child| (child, level)));
    }
    Ok(markdown.finish(xml))
}

fn is_item(node: &Node) -> bool {
    node.has_tag_name("outline")
}

fn items<'a, 'x>(parent: Node<'a, 'x>) -> impl DoubleEndedIterator<Item = Node<'a, 'x>> {
    parent.children().filter(is_item)
}

/// The lines of an attribute, each with its offset in the XML. Outliners also write line ends and tabs as
/// they are, which an XML parser would turn into spaces.
fn lines_of(item: Node, name: &str) -> Vec<(String, usize)> {
    let range =
        item.attribute_node(name).map_or(item.range().start..item.range().start, |it| it.range_value());
    let mut rest = item.document().input_text().get(range.clone()).unwrap_or_default();
    let (mut lines, mut line, mut previous) = (Vec::new(), (String::new(), range.start), ' ');
    while let Some((letter, after)) = first_letter(rest) {
        rest = after;
        match (previous, letter) {
            ('\r', '\n') => line.1 = range.end - rest.len(),
            (_, '\r' | '\n') => {
                lines.push(std::mem::replace(&mut line, (String::new(), range.end - rest.len())))
            }
            _ => line.0.push(letter),
        }
        previous = letter;
    }
    lines.push(line);
    lines
}

/// The character that well-formed XML text starts with, and what follows it.
fn first_letter(text: &str) -> Option<(char, &str)> {
    let Some((name, rest)) = text.strip_prefix('&').and_then(|rest| rest.split_once(';')) else {
        let mut letters = text.chars();
        return Some((letters.next()?, letters.as_str()));
    };
    let code = match name {
        "amp" => Some('&'.into()),
        "lt" => Some('<'.into()),
        "gt" => Some('>'.into()),
        "quot" => Some('"'.into()),
        "apos" => Some('\''.into()),
        _ => match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok(),
            None => name.trim_start_matches('#').parse().ok(),
        },
    };
    Some((code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER), rest))
}

fn text_of(item: Node, name: &str) -> String {
    let lines: Vec<_> = lines_of(item, name).into_iter().map(|(line, _)| line).collect();
    lines.join("\n").trim().into()
}

#[derive(Default)]
struct Markdown {
    text: String,
    /// The offset in the XML of each line.
    offsets: Vec<usize>,
    /// Whether the next line would run on from what is above it.
    needs_gap: bool,
}

impl Markdown {
    fn push(&mut self, lines: &str, offset: usize) {
        for line in lines.split_inclusive('\n') {
            if self.text.is_empty() || self.text.ends_with('\n') {
                self.offsets.push(offset);
            }
            self.text.push_str(line);
        }
    }

    fn leave_gap(&mut self, offset: usize) {
        if std::mem::take(&mut self.needs_gap) {
            self.push(if self.text.ends_with('\n') { "\n" } else { "\n\n" }, offset);
        }
    }

    /// Writes MultiMarkdown's `key: value` lines or, where those would be read as something else, YAML.
    fn metadata(&mut self, items: &[Node], rules: &Rules) {
        let (Some(first), Some(last)) = (items.first(), items.last()) else { return };
        let pairs: Vec<_> = items.iter().map(|&it| (text_of(it, "text"), text_of(it, "_note"))).collect();
        let text: String = pairs.iter().map(|(key, value)| plain_entry(key, value)).collect();
        let (read, length) = Metadata::read(&text, rules, true);
        let read = read.entries().iter().map(|entry| (&entry.name, &entry.value));
        let is_plain = !rules.front_matter
            || length == text.len() && read.eq(pairs.iter().map(|(key, value)| (key, value)));
        let fence = if is_plain { "" } else { "---\n" };
        self.push(fence, first.range().start);
        let entry = if is_plain { plain_entry } else { yaml_entry };
        for (item, (key, value)) in items.iter().zip(&pairs) {
            self.push(&entry(key, value), item.range().start);
        }
        self.push(fence, last.range().start);
        self.needs_gap = true;
    }

    /// Writes an item without its children, and returns the level of its heading.
    fn section(&mut self, item: Node, level_above: usize) -> usize {
        let name = if item.has_attribute("text") { "text" } else { "title" };
        let (title, note, offset) = (text_of(item, name), lines_of(item, "_note"), item.range().start);
        let mut level = level_above;
        if title == PREAMBLE {
            self.needs_gap &= !(note.len() > 1 && note[0].0.is_empty() && self.text.ends_with('\n'));
            self.leave_gap(offset);
        } else {
            let stated = item.children().filter_map(|child| child.pi()).find(|it| it.target == HEADING_LEVEL);
            let stated = stated.and_then(|it| it.value?.trim().parse().ok()).unwrap_or(0);
            level = DEEPEST_HEADING.min(stated.max(level + 1));
            self.heading(&title, level, offset);
        }
        for (nth, (line, offset)) in (1..).zip(&note) {
            self.push(line, *offset);
            if nth < note.len() {
                self.push("\n", *offset);
            }
        }
        self.needs_gap = !self.text.is_empty() && !self.text.ends_with('\n');
        level
    }

    /// Only an underlined heading can have several lines.
    fn heading(&mut self, title: &str, level: usize, offset: usize) {
        let is_wrapped = title.contains('\n') && can_be_underlined(title);
        let heading = if is_wrapped && level <= 2 {
            self.needs_gap |= !self.text.is_empty() && !self.text.ends_with("\n\n");
            format!("{title}\n{}\n", if level == 1 { "===" } else { "---" })
        } else {
            let marks = "#".repeat(level);
            format!("{marks} {} {marks}\n", title.replace('\n', " "))
        };
        self.leave_gap(offset);
        self.push(&heading, offset);
    }

    fn finish(self, xml: &str) -> (String, Places) {
        let mut in_order: Vec<_> = self.offsets.iter().copied().zip(0..).collect();
        in_order.sort_unstable();
        let mut places = vec![Position::START; in_order.len()];
        let (mut from, mut position) = (0, Position::START);
        for (offset, line) in in_order {
            let offset = xml.floor_char_boundary(offset);
            (from, position) = (offset, position.after(&xml[from..offset]));
            places[line] = position;
        }
        (self.text, Places(places))
    }
}

impl Places {
    /// Makes each line that `source` has from this file lead back to the XML, and not to the Markdown.
    pub fn apply(&self, source: &mut Source, file: usize) {
        let stretches: Vec<_> =
            [source.origin(0)].into_iter().chain(source.origins.iter().copied()).collect();
        let mut origins = Vec::new();
        for (nth, &stretch) in stretches.iter().enumerate() {
            let end = stretches.get(nth + 1).map_or(source.text.len(), |next| next.start);
            origins.push(stretch);
            if stretch.file == file && stretch.start < end {
                let lines = source.text[stretch.start..end].split_inclusive('\n');
                let places = self.0.iter().skip(source.locate(stretch.start).line - 1);
                let mut start = stretch.start;
                for (line, &position) in lines.zip(places) {
                    origins.push(Origin { start, position, ..stretch });
                    start += line.len();
                }
            }
        }
        source.origins = origins;
    }
}
