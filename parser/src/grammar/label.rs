//! The forms that a label takes as a key and as an id.

use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// The key under which a label is defined: case folded, with white space collapsed.
pub(crate) fn fold(label: &str, key: &mut String) {
    key.clear();
    for word in label.split_ascii_whitespace() {
        if !key.is_empty() {
            key.push(' ');
        }
        key.push_str(word);
    }
    if key.is_ascii() {
        key.make_ascii_lowercase();
    } else {
        *key = key.to_lowercase().to_uppercase().to_lowercase();
    }
}

pub(crate) fn folded(label: &str) -> String {
    let mut key = String::new();
    fold(label, &mut key);
    key
}

/// MultiMarkdown's id for a label: `My *Heading*` gives `myheading`.
pub(crate) fn compact(label: &str) -> String {
    let is_kept = |letter: &char| {
        letter.is_ascii_alphanumeric()
            || matches!(letter, '.' | '_' | '-' | ':')
            || !letter.is_ascii() && !letter.is_whitespace()
    };
    let mut id = String::with_capacity(label.len());
    id.extend(label.chars().filter(is_kept).map(|letter| letter.to_ascii_lowercase()));
    id
}

/// The letters and digits alone, without case or accents: all that the tools' ids for one heading share.
pub(crate) fn letters(text: &str) -> String {
    text.nfkd().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// GitHub's id for a heading's plain text: `My heading!` gives `my-heading`.
pub fn slug(text: &str) -> String {
    let is_kept = |letter: &char| {
        letter.is_alphanumeric()
            || matches!(letter, ' ' | '-' | '_')
            || !letter.is_ascii() && letter.general_category_group() == GeneralCategoryGroup::Mark
    };
    let mut id = String::with_capacity(text.len());
    for letter in text.trim().chars().filter(is_kept) {
        match letter {
            ' ' => id.push('-'),
            _ if letter.is_ascii() => id.push(letter.to_ascii_lowercase()),
            _ => id.extend(letter.to_lowercase()),
        }
    }
    id
}

/// Pandoc's id for a heading, from its source: `2. My *Heading*` gives `my-heading`.
pub(crate) fn from_first_letter(title: &str) -> String {
    let (mut words, mut rest) = (String::new(), title);
    // Neither the address of a link nor the mark of a note is among the words.
    let hidden = |rest: &str| {
        let at = rest
            .match_indices([']', '['])
            .map(|(at, _)| at)
            .find(|&at| ["](", "]{", "[^"].iter().any(|opener| rest[at..].starts_with(opener)))?;
        Some((at, at + 2 + rest[at + 2..].find([')', '}', ']'])?))
    };
    while let Some((start, end)) = hidden(rest) {
        words.push_str(&rest[..start]);
        rest = &rest[end..];
    }
    let words = (words + rest).replace("---", "").replace("--", "").replace("...", "").to_lowercase();
    let kept = words.split_whitespace().map(|word| {
        word.trim_matches('_')
            .replace(|letter: char| !letter.is_alphanumeric() && !"_-.".contains(letter), "")
    });
    let id = kept.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    id.trim_start_matches(|letter: char| !letter.is_alphabetic()).into()
}
