//! The forms that a label takes as a key and as an id.

use std::iter::once;

use encoding_rs::Encoding;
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

/// What each ASCII character is in an id: a letter or a digit is in lower case, and a sign is left out, as 0,
/// unless it is among `signs`.
const fn forms(signs: &[(u8, u8)]) -> [u8; 128] {
    let (mut forms, mut at) = ([0; 128], 0);
    while at < forms.len() {
        forms[at] = if (at as u8).is_ascii_alphanumeric() { (at as u8).to_ascii_lowercase() } else { 0 };
        at += 1;
    }
    at = 0;
    while at < signs.len() {
        forms[signs[at].0 as usize] = signs[at].1;
        at += 1;
    }
    forms
}

/// `text` with ASCII in these forms, and with what `other` makes of each other character.
fn reduced<I: Iterator<Item = char>>(
    text: &str,
    forms: &[u8; 128],
    other: impl Fn(char) -> Option<I>,
) -> String {
    let (mut id, mut rest) = (Vec::with_capacity(text.len()), text);
    loop {
        let (ascii, after) = rest.split_at(Encoding::ascii_valid_up_to(rest.as_bytes()));
        // Which characters stay cannot be predicted, so this loop has no branch.
        let mut length = id.len();
        id.resize(length + ascii.len(), 0);
        for byte in ascii.bytes() {
            id[length] = forms[usize::from(byte & 127)];
            length += usize::from(id[length] != 0);
        }
        id.truncate(length);
        let Some(letter) = after.chars().next() else { return String::from_utf8(id).unwrap_or_default() };
        other(letter).into_iter().flatten().for_each(|it| id.extend(it.encode_utf8(&mut [0; 4]).bytes()));
        rest = &after[letter.len_utf8()..];
    }
}

/// MultiMarkdown's id for a label: `My *Heading*` gives `myheading`.
pub(crate) fn compact(label: &str) -> String {
    const FORMS: [u8; 128] = forms(&[(b'.', b'.'), (b'_', b'_'), (b'-', b'-'), (b':', b':')]);
    reduced(label, &FORMS, |letter| (!letter.is_whitespace()).then(|| once(letter)))
}

/// The letters and digits alone, without case or accents: all that the tools' ids for one heading share.
pub(crate) fn letters(text: &str) -> String {
    const FORMS: [u8; 128] = forms(&[]);
    if text.is_ascii() {
        return reduced(text, &FORMS, |letter| Some(once(letter)));
    }
    text.nfkd().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// GitHub's id for a heading's plain text: `My heading!` gives `my-heading`.
pub fn slug(text: &str) -> String {
    const FORMS: [u8; 128] = forms(&[(b' ', b'-'), (b'-', b'-'), (b'_', b'_')]);
    reduced(text.trim(), &FORMS, |letter| {
        let is_kept =
            letter.is_alphanumeric() || letter.general_category_group() == GeneralCategoryGroup::Mark;
        is_kept.then(|| letter.to_lowercase())
    })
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
