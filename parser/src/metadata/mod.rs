//! The keys and values at the top of a document.

mod authors;
mod keys;
mod percent;
mod plain;
mod toml;
mod yaml;

use std::ops::Range;

pub use authors::Author;
pub use keys::Role;

use crate::Diagnostic;
use crate::document::store::Span;
use crate::rules::Rules;

/// A document's metadata, in the order written. Of two entries with one key, the first counts.
#[derive(Clone, Debug, Default)]
pub struct Metadata {
    entries: Vec<Entry>,
    /// How many at the end of `entries` are shut out of exports, and serve only as variables.
    shut_out: usize,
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
    /// Whether its line stays in the text.
    is_prose: bool,
    /// The people, if YAML gives them with more than a name.
    authors: Vec<Author>,
}

impl Entry {
    fn new(name: &str, value: String, offset: usize) -> Self {
        let (name, key) = (name.trim().into(), normalise(name));
        Self {
            name,
            key,
            source: value.clone(),
            value,
            items: Vec::new(),
            offset,
            is_prose: false,
            authors: Vec::new(),
        }
    }

    /// Entries that stand nowhere in the text. The values of one key make a list.
    pub(crate) fn all_of(pairs: &[(String, String)]) -> Vec<Self> {
        let entry = |(name, _): &(String, String)| {
            let own = pairs.iter().filter(|(other, _)| other == name);
            let items: Vec<_> = own.map(|(_, value)| value.clone()).collect();
            let entry = Self::new(name, items.join(", "), 0);
            Self { items: if items.len() > 1 { items } else { Vec::new() }, ..entry }
        };
        pairs.iter().map(entry).collect()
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
    /// Reads the metadata that `text` opens with. Also returns where the text to show starts.
    pub(crate) fn read(text: &str, rules: &Rules, is_main: bool) -> (Self, usize) {
        if let Some((entries, length)) = rules.front_matter.then(|| yaml::front_matter(text)).flatten() {
            return (Self::of(entries), length);
        }
        if let Some((entries, length)) = rules.toml_front_matter.then(|| toml::front_matter(text)).flatten() {
            return (Self::of(entries), length);
        }
        if let Some((entries, length)) = rules.pandoc_metadata.then(|| percent::title_block(text)).flatten() {
            return (Self::of(entries), length);
        }
        // Obsidian leaves the rules behind when the last property is removed.
        if rules.note_edits && text.starts_with("---\n---\n") {
            return (Self::default(), 8);
        }
        let Some((mut entries, length)) = rules.bare_metadata.then(|| plain::opening(text)).flatten() else {
            return Default::default();
        };
        // Only the main file's metadata is kept, so in any other `Chapter Two: Salt` would be lost.
        let shows_unknown_keys = rules.shows_unknown_keys || !is_main && entries.len() == 1;
        let is_prose = plain::is_probably_prose(&entries, &text[length..], shows_unknown_keys);
        entries.iter_mut().for_each(|entry| entry.is_prose = is_prose);
        (Self::of(entries), if is_prose { 0 } else { length })
    }

    /// The length of the block of YAML that starts at `start`, if one does, or else of the text that was looked at.
    pub(crate) fn later_block(text: &str, start: usize) -> Result<usize, usize> {
        yaml::later_block(&text[start..]).map(|(_, length)| length)
    }

    /// Adds the keys of that block which are new.
    pub(crate) fn add_later_block(&mut self, text: &str, start: usize) {
        let entries = yaml::later_block(&text[start..]).into_iter().flat_map(|(entries, _)| entries);
        entries.for_each(|entry| self.add(Entry { offset: start + entry.offset, ..entry }));
    }

    /// The entries of a file of YAML, or what is wrong with it.
    pub(crate) fn entries_of_file(text: &str) -> Result<Vec<Entry>, String> {
        Ok(yaml::file(text)?.into_iter().map(|entry| Entry { offset: 0, ..entry }).collect())
    }

    /// Adds entries that overrule those that there are, and others that count only where none is.
    pub(crate) fn surround(&mut self, first: Vec<Entry>, last: Vec<Entry>) {
        *self = Self::of([first, std::mem::take(&mut self.entries), last].concat());
    }

    /// Whether the headings of a Pandoc document show their numbers.
    #[doc(hidden)]
    pub fn numbers_sections(&self) -> bool {
        self.is_on(&["number-sections", "numbersections"])
    }

    /// Whether one of these keys is `true`.
    #[doc(hidden)]
    pub fn is_on(&self, keys: &[&str]) -> bool {
        let is_true = |value: &str| ["true", "yes", "on"].iter().any(|word| value.eq_ignore_ascii_case(word));
        keys.iter().filter_map(|key| self.get(key)).any(is_true)
    }

    /// The keys that `text` opens with, with their first lines as values. That is much quicker than reading YAML.
    pub(crate) fn skim(text: &str, rules: &Rules) -> Self {
        const MAX_LINES: usize = 200;
        if !text.starts_with("---") && !text.starts_with("+++") {
            return Self::read(text, rules, true).0;
        }
        let mut entries = Vec::new();
        for line in text.lines().skip(1).take(MAX_LINES) {
            if matches!(line.trim_end(), "---" | "..." | "+++") {
                return Self::of(entries);
            }
            let pair = line.split_once([':', '=']).filter(|_| line.starts_with(char::is_alphabetic));
            entries.extend(
                pair.map(|(key, value)| {
                    Entry::new(key, value.trim_matches([' ', '\t', '"', '\'']).into(), 0)
                }),
            );
        }
        Self::default()
    }

    /// Where the value of `key` stands in `text`, if it stands there as it reads: with no escape or include.
    pub(crate) fn place_of(&self, key: &str, text: &str) -> Option<Range<usize>> {
        let entry = self.entry(key)?;
        let starts = self.entries.iter().map(|other| other.offset);
        let end = starts.filter(|&start| start > entry.offset).min().unwrap_or(text.len());
        let whole = text.get(entry.offset..end)?;
        let written = whole.strip_prefix('%').or_else(|| Some(whole.split_once(':')?.1))?;
        // YAML has quotes or a sign around a value, and a rule after the last.
        let (first, last) =
            (entry.value.split_whitespace().next()?, entry.value.split_whitespace().next_back()?);
        let written = written.get(written.find(first)?..written.rfind(last)? + last.len())?;
        written
            .split_whitespace()
            .eq(entry.value.split_whitespace())
            .then(|| Span::within(text, written).range())
    }

    /// Keeps what the table of keys allows a stranger's document, and warns of the rest. The author's own
    /// keys can still be variables, which are only text.
    pub(crate) fn disarm(&mut self) -> Vec<Diagnostic> {
        let (mut kept, mut others): (Vec<_>, Vec<_>) = self.entries.drain(..).partition(Entry::is_safe);
        let warning = |entry: &Entry| {
            Diagnostic::new(entry.offset, format!("\"{}\" is left out, to be safe", entry.name))
        };
        let warnings = others.iter().filter(|entry| entry.role() != Role::Prose).map(warning).collect();
        others.retain(Entry::is_own);
        let shut_out = others.len();
        kept.append(&mut others);
        *self = Self { shut_out, ..Self::of(kept) };
        warnings
    }

    pub(crate) fn set_title(&mut self, title: &str) {
        let own = self.entries.drain(..).filter(|entry| entry.key != "title");
        let entries = [Entry::new("Title", title.into(), 0)].into_iter().chain(own).collect();
        *self = Self { shut_out: self.shut_out, ..Self::of(entries) };
    }

    fn of(entries: Vec<Entry>) -> Self {
        let mut metadata = Self::default();
        entries.into_iter().for_each(|entry| metadata.add(entry));
        metadata
    }

    fn add(&mut self, entry: Entry) {
        if !self.by_key.contains_key(&entry.key) {
            self.by_key.insert(entry.key.clone(), self.entries.len() as u32);
            self.entries.push(entry);
        }
    }

    /// Every entry. With [`Options::safe`](crate::Options::safe), only those known to be harmless.
    pub fn entries(&self) -> &[Entry] {
        &self.entries[..self.entries.len() - self.shut_out]
    }

    /// The entries that can stand in the text as variables: all but the unsafe ones of a safe reading.
    #[doc(hidden)]
    pub fn variables(&self) -> Vec<&Entry> {
        let mut entries: Vec<_> = self.entries.iter().collect();
        entries.sort_by_key(|entry| entry.offset);
        entries
    }

    /// The one of [`Self::variables`] with this key.
    #[doc(hidden)]
    pub fn variable(&self, key: &str) -> Option<&Entry> {
        self.position(key).map(|index| &self.entries[index as usize])
    }

    /// The entry that has this role, of those in which only one key can count.
    #[doc(hidden)]
    pub fn of_role(&self, role: Role) -> Option<&Entry> {
        keys::of_role(role).filter_map(|key| self.entry(key)).find(|entry| entry.role() == role)
    }

    /// The entry that names the authors.
    #[doc(hidden)]
    pub fn author_entry(&self) -> Option<&Entry> {
        self.entry("author").or_else(|| self.entry("authors"))
    }

    /// Each author, if any of them has an affiliation of their own.
    #[doc(hidden)]
    pub fn affiliated_authors(&self) -> &[Author] {
        self.author_entry().map_or(&[], |entry| &entry.authors)
    }

    /// Whether the document has no metadata.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entry with this key. Case and spaces do not count.
    pub fn entry(&self, key: &str) -> Option<&Entry> {
        self.entries().get(self.position(key)? as usize)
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
