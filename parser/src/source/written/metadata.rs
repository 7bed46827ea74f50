//! Writes metadata entries, so that they are read back with the same values.

use std::ops::Range;

use super::{Edit, edited};
use crate::metadata::Role;

use crate::{Document, Entry, Metadata, Source};

/// An entry of MultiMarkdown's metadata.
pub(in crate::source) fn plain_entry(key: &str, value: &str) -> String {
    let gap = if value.is_empty() { "" } else { "\t" };
    format!("{key}:{gap}{}\n", value.replace('\n', "\\\n\t"))
}

/// An entry of YAML front matter.
pub(in crate::source) fn yaml_entry(key: &str, value: &str) -> String {
    let quoted =
        |text: &str| format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"));
    let is_bare = key.chars().all(|letter| letter.is_alphanumeric() || " -_.".contains(letter));
    format!("{}: {}\n", if is_bare { key.into() } else { quoted(key) }, quoted(value))
}

impl Source {
    /// The metadata as it is written: all of [`Self::text`] that comes before the body.
    #[doc(hidden)]
    pub fn opening(&self) -> &str {
        &self.text[..self.body]
    }

    /// The lines of an entry, unless they are part of the body.
    pub(super) fn lines_of(&self, entry: &Entry) -> Option<Range<usize>> {
        let rest = self.opening().get(entry.offset..).filter(|rest| !rest.is_empty())?;
        let next = self.metadata.variables().iter().map(|it| it.offset).find(|&start| start > entry.offset);
        let last_line = rest.trim_end().rfind('\n').map(|end| entry.offset + end + 1);
        let fence = last_line
            .filter(|&start| matches!(self.text[start..self.body].trim_end(), "---" | "..." | "+++"));
        Some(entry.offset..next.or(fence).unwrap_or(self.body))
    }
}

impl Document {
    /// An entry's value for a copy of the expanded text. `MMD Header` and `MMD Footer` have none, as that
    /// text holds them already.
    #[doc(hidden)]
    pub fn settled_value<'e>(&self, entry: &'e Entry) -> &'e str {
        if entry.role() == Role::Markdown && self.rules().bare_metadata { "" } else { &entry.value }
    }

    /// The edits that give each entry its [settled value](Self::settled_value), with its includes expanded.
    #[doc(hidden)]
    pub fn settling_edits(&self) -> Vec<Edit> {
        let (opening, rules) = (self.source.opening(), self.rules());
        let is_unsettled = |entry: &&Entry| {
            self.settled_value(entry) != entry.value
                || rules.includes && entry.takes_includes() && entry.source.contains("{{")
        };
        let entries: Vec<_> = self.metadata().entries().iter().filter(is_unsettled).collect();
        let spelled = |spell: fn(&str, &str) -> String| -> Vec<Edit> {
            let edit = |entry: &&Entry| {
                Some((self.source.lines_of(entry)?, spell(&entry.name, self.settled_value(entry))))
            };
            entries.iter().filter_map(edit).collect()
        };
        // What stands between fences is YAML only if all of it is valid.
        let (read, _) = Metadata::read(&edited(opening, spelled(yaml_entry)), &rules, true);
        let is_yaml = entries.iter().all(|entry| read.get(&entry.key) == Some(self.settled_value(entry)));
        spelled(if is_yaml { yaml_entry } else { plain_entry })
    }
}
