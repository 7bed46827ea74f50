//! Front matter between `+++` lines.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Entry;
use super::yaml::{Value, entries};

/// The front matter that `text` opens with, and its length.
pub(super) fn front_matter(text: &str) -> Option<(Vec<Entry>, usize)> {
    let is_rule = |line: &str| line.trim_end() == "+++";
    let mut lines = text.starts_with("+++").then(|| text.split_inclusive('\n'))?;
    let start = lines.next().filter(|line| is_rule(line))?.len();
    let end = start + lines.clone().take_while(|line| !is_rule(line)).map(str::len).sum::<usize>();
    let closer = lines.find(|line| is_rule(line))?;
    let block = &text[start..end];
    let whole = table(DeTable::parse(block).ok()?.get_ref(), block);
    Some((entries(&whole, |offset| start + offset).unwrap_or_default(), end + closer.len()))
}

fn table(table: &DeTable, block: &str) -> Value {
    let pairs =
        table.iter().map(|(key, own)| (key.get_ref().to_string(), key.span().start, value(own, block)));
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_by_key(|&(_, offset, _)| offset);
    Value::Map(pairs)
}

/// A number, a date or a truth value is kept as it is written.
fn value(written: &Spanned<DeValue>, block: &str) -> Value {
    match written.get_ref() {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Array(items) => Value::List(items.iter().map(|item| value(item, block)).collect()),
        DeValue::Table(own) => table(own, block),
        _ => Value::Text(block[written.span()].into()),
    }
}
