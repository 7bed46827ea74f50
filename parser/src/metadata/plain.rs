//! MultiMarkdown's own metadata: `Key: value` lines up to the first blank line.

use nom::Parser;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{char, satisfy};
use nom::combinator::{not, recognize};
use nom::sequence::terminated;

use super::{Entry, normalise};
use crate::grammar::Parsed;

/// `Base Header Level:`, but not the scheme of an address.
pub(super) fn key(input: &str) -> Parsed<'_, &str> {
    let rest = take_while(|letter: char| letter.is_ascii_alphanumeric() || " \t-_.".contains(letter));
    let name = recognize((satisfy(|letter| letter.is_ascii_alphanumeric()), rest));
    terminated(name, (char(':'), not(tag("//")))).parse(input)
}

/// The unfenced metadata that `text` opens with, and its length.
pub(super) fn opening(text: &str) -> Option<(Vec<Entry>, usize)> {
    key(text).ok()?;
    let is_rule = |line: &str| matches!(line.trim_end(), "---" | "...");
    let mut lines = text.split_inclusive('\n').peekable();
    let mut length = 0;
    while let Some(line) = lines.next_if(|line| !line.trim_ascii().is_empty() && !is_rule(line)) {
        length += line.len();
    }
    let entries = entries(&text[..length], 0);
    let known = entries.iter().any(Entry::is_telltale);
    let closer = lines.next().filter(|line| is_rule(line));
    let is_heading = closer.is_some() || text[..length].trim_end().ends_with("==");
    if !known && (is_heading || reads_as_prose(&entries)) {
        return None;
    }
    Some((entries, length + closer.map_or(0, str::len)))
}

/// Whether an opening that has the form of metadata should be shown all the same. Its keys can still be asked for.
pub(super) fn is_probably_prose(entries: &[Entry], rest: &str, shows_unknown_keys: bool) -> bool {
    let first = &entries[0];
    // `Chapter 1`, or the `10` of `10:30`.
    let has_number = first.name.split_whitespace().any(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    let is_variable = || {
        let names = rest.split("[%").skip(1).filter_map(|after| after.split_once(']'));
        let keys: foldhash::HashSet<&str> = entries.iter().map(|entry| entry.key.as_str()).collect();
        names.into_iter().any(|(name, _)| keys.contains(normalise(name).as_str()))
    };
    let lacks_title = || entries.iter().all(|entry| entry.key != "title");
    (has_number && lacks_title() || shows_unknown_keys && entries.iter().all(Entry::could_be_prose))
        && !is_variable()
}

fn reads_as_prose(entries: &[Entry]) -> bool {
    let words = |text: &str| text.split_whitespace().count();
    let first = &entries[0];
    let last = entries[entries.len() - 1].value.trim_end_matches(['"', '\'', '”', '’', ')', '*', '_']);
    let introduces_what_follows = first.source.starts_with('\n') || first.source.is_empty();
    words(&first.name) > 3
        || last.ends_with(['.', '!', '?', '…', '。'])
        || entries.len() == 1 && (introduces_what_follows || words(&first.value) > 6)
}

/// The entries of `block`, which starts at `offset` in its file.
pub(super) fn entries(block: &str, mut offset: usize) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for line in block.split_inclusive('\n') {
        match (key(line), entries.last_mut()) {
            (Ok((value, name)), _) => entries.push(Entry::new(name, value.trim().into(), offset)),
            (Err(_), Some(entry)) => {
                entry.source.extend(["\n", line.trim()]);
                if entry.value.ends_with('\\') {
                    entry.value.pop();
                    entry.value.push('\n');
                } else if !entry.value.is_empty() {
                    entry.value.push(' ');
                }
                entry.value.push_str(line.trim());
            }
            (Err(_), None) => {}
        }
        offset += line.len();
    }
    entries
}
