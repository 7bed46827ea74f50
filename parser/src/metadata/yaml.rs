//! Front matter between `---` lines.

use saphyr_parser::{Event, Parser};

use super::{Entry, authors, plain};
use crate::document::store::Span;

/// The front matter that `text` opens with, and its length.
pub(super) fn front_matter(text: &str) -> Option<(Vec<Entry>, usize)> {
    let mut lines = text.strip_prefix("---")?.split_inclusive('\n');
    let start = 3 + lines.next().filter(|rest| rest.trim_ascii().is_empty())?.len();
    let first = lines.clone().find(|line| !line.starts_with('#'))?;
    // Only YAML takes a key with letters beyond ASCII.
    let in_ascii = first.replace(|letter: char| !letter.is_ascii() && letter.is_alphanumeric(), "a");
    plain::key(in_ascii.trim_start_matches(['"', '\''])).ok()?;
    let mut end = start;
    for line in lines {
        if matches!(line.trim_end(), "---" | "...") {
            // MultiMarkdown allows values that YAML does not, such as `Title: Tides: a primer`.
            let block = &text[start..end];
            let as_plain =
                || (in_ascii == first || plain::key(first).is_ok()).then(|| plain::entries(block, start));
            return Some((mapping(block, start).or_else(as_plain)?, end + line.len()));
        }
        end += line.len();
    }
    None
}

/// Like [`front_matter`], for a block among the text, which only YAML's own rules can tell from prose.
/// The error is how many bytes were looked at.
pub(super) fn later_block(text: &str) -> Result<(Vec<Entry>, usize), usize> {
    const OPENER: &str = "---\n";
    let inside = text.strip_prefix(OPENER).filter(|inside| !inside.starts_with('\n')).ok_or(OPENER.len())?;
    let closer = inside.split_inclusive('\n').find(|line| matches!(line.trim_end(), "---" | "..."));
    let closer = Span::within(text, closer.ok_or(text.len())?).range();
    let entries = mapping(&text[OPENER.len()..closer.start], OPENER.len());
    let entries = entries.filter(|entries| entries.iter().all(|entry| !entry.name.contains(' ')));
    Ok((entries.ok_or(closer.end)?, closer.end))
}

/// The keys of a file, which may have the rules of front matter around them.
pub(super) fn file(text: &str) -> Result<Vec<Entry>, String> {
    match Parser::new_from_str(text).find_map(Result::err) {
        Some(fault) => Err(format!("line {} is not YAML: {}", fault.marker().line(), fault.info())),
        None if text
            .lines()
            .all(|line| matches!(line.trim(), "" | "---" | "...") || line.starts_with('#')) =>
        {
            Ok(Vec::new())
        }
        None => mapping(text, 0).ok_or_else(|| "it does not hold keys with values".into()),
    }
}

/// A YAML value. Aliases are not expanded, so it is never larger than its text.
pub(super) enum Value {
    Text(String),
    List(Vec<Value>),
    /// Each key with its place: in YAML its line, from 1, and in TOML its offset.
    Map(Vec<(String, usize, Value)>),
}

/// Deeper than this, a block is not read as YAML.
const MAX_DEPTH: usize = 64;

impl Value {
    /// Reads the value that opens with `event`.
    fn read<'t>(
        event: Event<'t>,
        events: &mut impl Iterator<Item = (Event<'t>, usize)>,
        depth: usize,
    ) -> Option<Self> {
        let (mut items, mut pairs) = (Vec::new(), Vec::new());
        match event {
            _ if depth > MAX_DEPTH => None,
            Event::Scalar(text, ..) => Some(Self::Text(text.into())),
            Event::SequenceStart(..) => loop {
                match events.next()? {
                    (Event::SequenceEnd, _) => break Some(Self::List(items)),
                    (Event::Alias(_), _) => {}
                    (event, _) => items.push(Self::read(event, events, depth + 1)?),
                }
            },
            Event::MappingStart(..) => loop {
                match events.next()? {
                    (Event::MappingEnd, _) => break Some(Self::Map(pairs)),
                    (Event::Scalar(key, ..), line) => {
                        pairs.push((key.into(), line, Self::read(events.next()?.0, events, depth + 1)?));
                    }
                    // `{{file}}` is an include here, not a mapping with a mapping for its key.
                    _ => break None,
                }
            },
            _ => Some(Self::List(items)),
        }
    }

    /// The value of the first of these keys that a mapping has.
    pub fn get(&self, keys: &[&str]) -> Option<&Self> {
        let Self::Map(pairs) = self else { return None };
        keys.iter()
            .find_map(|key| pairs.iter().find(|(own, ..)| own.eq_ignore_ascii_case(key)))
            .map(|(.., value)| value)
    }

    /// The items of a list, or else the value itself.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    /// All the text in it, without the keys.
    pub fn scalars(&self) -> Vec<&str> {
        match self {
            Self::Text(text) => vec![text],
            Self::List(items) => items.iter().flat_map(Self::scalars).collect(),
            Self::Map(pairs) => pairs.iter().flat_map(|(.., value)| value.scalars()).collect(),
        }
    }
}

/// Reads a top-level mapping. Whatever is nested in a value becomes a flat list of its scalars.
fn mapping(block: &str, start: usize) -> Option<Vec<Entry>> {
    let line_starts: Vec<usize> =
        block.split('\n').map(|line| start + Span::within(block, line).range().start).collect();
    let events =
        Parser::new_from_str(block).map(|event| event.ok().map(|(event, place)| (event, place.start.line())));
    let mut events = events.collect::<Option<Vec<_>>>()?.into_iter();
    let (first, _) =
        events.find(|(event, _)| !matches!(event, Event::StreamStart | Event::DocumentStart(..)))?;
    let whole = Value::read(first, &mut events, 0)?;
    entries(&whole, |line| line_starts.get(line - 1).copied().unwrap_or(start))
}

/// The entries of a mapping. `offset_of` turns the place of a key into its offset in the text.
pub(super) fn entries(whole: &Value, offset_of: impl Fn(usize) -> usize) -> Option<Vec<Entry>> {
    let Value::Map(pairs) = whole else { return None };
    let (mut entries, mut has_authors) = (Vec::new(), false);
    for (key, place, value) in pairs {
        let mut entry = Entry::new(key, String::new(), offset_of(*place));
        match value {
            Value::Text(text) if text == "~" => {}
            Value::Text(text) => entry.value = text.trim_end().into(),
            _ if matches!(entry.key.as_str(), "author" | "authors")
                && !std::mem::replace(&mut has_authors, true) =>
            {
                entry.authors = authors::read(value, whole);
                entry.items = entry.authors.iter().map(|author| author.name.clone()).collect();
                if entry.authors.iter().all(|author| author.affiliations.is_empty()) {
                    entry.authors.clear();
                }
            }
            _ => entry.items = value.scalars().into_iter().map(String::from).collect(),
        }
        if !entry.items.is_empty() {
            entry.value = entry.items.join(", ");
        }
        entry.source.clone_from(&entry.value);
        entries.push(entry);
    }
    (!entries.is_empty()).then_some(entries)
}
