//! The keys and values at the top of a document.

mod plain;
mod yaml;

use std::ops::Range;

use crate::document::store::Span;
use crate::rules::Rules;

/// A document's metadata, in the order written. Of two entries with one key, the first counts.
#[derive(Clone, Debug, Default)]
pub struct Metadata {
    entries: Vec<Entry>,
    by_key: foldhash::HashMap<String, u32>,
}

/// One key and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The key as written.
    pub name: String,
    /// The key in lower case and without spaces.
    pub key: String,
    /// The value as plain text. A list's items have `, ` between them.
    pub value: String,
    /// The items, if the value is a YAML list.
    pub items: Vec<String>,
    /// The value with its line ends, for keys whose value is source text.
    pub(crate) source: String,
    /// Where the entry starts in [`Source::text`](crate::Source::text).
    pub offset: usize,
}

impl Entry {
    fn new(name: &str, value: String, offset: usize) -> Self {
        let (name, key) = (name.trim().into(), normalise(name));
        Self { name, key, source: value.clone(), value, items: Vec::new(), offset }
    }

    /// The items of a list, or else the one value.
    pub fn values(&self) -> &[String] {
        if self.items.is_empty() { std::slice::from_ref(&self.value) } else { &self.items }
    }
}

fn normalise(key: &str) -> String {
    key.chars().filter(|letter| !letter.is_whitespace()).flat_map(char::to_lowercase).collect()
}

impl Metadata {
    /// Reads the metadata that `text` opens with. Also returns its length in bytes.
    pub(crate) fn read(text: &str, rules: &Rules) -> (Self, usize) {
        let fenced = rules.front_matter.then(|| yaml::front_matter(text)).flatten();
        let found = fenced.or_else(|| rules.bare_metadata.then(|| plain::opening(text)).flatten());
        let (entries, length) = found.unwrap_or_default();
        (Self::of(entries), length)
    }

    /// Whether the opening of `text`, which this was read from, is one bare line with a key of no meaning.
    pub(crate) fn is_doubtful(&self, text: &str) -> bool {
        matches!(&self.entries[..], [only] if !plain::is_known(only) && !text.starts_with("---"))
    }

    /// Where the value of `key` stands in `text`, if it stands there as it reads: with no escape or include.
    pub(crate) fn place_of(&self, key: &str, text: &str) -> Option<Range<usize>> {
        let index = self.position(key)? as usize;
        let entry = &self.entries[index];
        let end = self.entries.get(index + 1).map_or(text.len(), |next| next.offset);
        let (_, written) = text.get(entry.offset..end)?.split_once(':')?;
        // YAML has quotes or a sign around a value, and a rule after the last.
        let (first, last) =
            (entry.value.split_whitespace().next()?, entry.value.split_whitespace().next_back()?);
        let written = written.get(written.find(first)?..written.rfind(last)? + last.len())?;
        written
            .split_whitespace()
            .eq(entry.value.split_whitespace())
            .then(|| Span::within(text, written).range())
    }

    /// Takes out the entries that `is_unwanted` picks.
    pub(crate) fn remove(&mut self, is_unwanted: impl Fn(&Entry) -> bool) -> Vec<Entry> {
        let (removed, kept) = std::mem::take(&mut self.entries).into_iter().partition(is_unwanted);
        *self = Self::of(kept);
        removed
    }

    fn of(entries: Vec<Entry>) -> Self {
        let mut metadata = Self::default();
        for entry in entries {
            if !metadata.by_key.contains_key(&entry.key) {
                metadata.by_key.insert(entry.key.clone(), metadata.entries.len() as u32);
                metadata.entries.push(entry);
            }
        }
        metadata
    }

    /// Every entry.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Whether the document has no metadata.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entry with this key. Case and spaces do not count.
    pub fn entry(&self, key: &str) -> Option<&Entry> {
        self.position(key).map(|index| &self.entries[index as usize])
    }

    /// The value of this key. Case and spaces do not count.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.entry(key).map(|entry| entry.value.as_str())
    }

    /// How much to add to each heading's level in `format`: `html`, `latex`, `odf` or `epub`.
    pub fn heading_shift(&self, format: &str) -> i8 {
        let level = self.get(&format!("{format}headerlevel")).or_else(|| self.get("baseheaderlevel"));
        level.and_then(|level| level.parse::<i8>().ok()).map_or(0, |level| level.clamp(-6, 7) - 1)
    }

    pub(crate) fn position(&self, key: &str) -> Option<u32> {
        self.by_key.get(&normalise(key)).copied()
    }

    pub(crate) fn value(&self, index: u32) -> &str {
        &self.entries[index as usize].value
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [Entry] {
        &mut self.entries
    }
}
