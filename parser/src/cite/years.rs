//! Tells the works of one author and year apart: `2001a`, `2001b`.
//!
//! Hayagriva gives such letters in the order of citing, not that of the list, and to three authors at most.

use foldhash::HashMap;
use hayagriva::citationberg::json::{Item, Value};
use hayagriva::{ElemChild, ElemMeta};

use super::item::{DATE_WORDS, NO_YEAR};
use crate::document::Numerals;

/// The letters for each group of works that read alike. `list` has the keys in the list's order.
pub(super) fn letters<'k, 'l>(
    alike: Vec<Vec<&'k str>>,
    list: impl Iterator<Item = &'l str>,
) -> HashMap<&'k str, String> {
    let places: HashMap<_, _> = list.zip(0_usize..).collect();
    let groups = alike.into_iter().flat_map(|mut keys| {
        keys.sort_by_key(|key| places.get(key));
        keys.into_iter().zip(1..).map(|(key, nth)| (key, Numerals::LowerLetters.spell(nth)))
    });
    groups.collect()
}

/// Adds the work's letter, and the words that it has for a date.
pub(super) fn complete(children: &mut [ElemChild], item: &Item, letter: Option<&String>) {
    if let Some(letter) = letter {
        add_letter(children, letter);
    }
    if let Some(Value::String(words)) = item.0.get(DATE_WORDS) {
        let words = if letter.is_some() { format!("{words}-") } else { words.clone() };
        put_words(children, false, &words);
    }
}

fn put_words(children: &mut [ElemChild], is_date: bool, words: &str) {
    for child in children {
        match child {
            ElemChild::Text(it) if is_date => it.text = it.text.replace(&NO_YEAR.to_string(), words),
            ElemChild::Elem(it) => {
                put_words(&mut it.children.0, is_date || it.meta == Some(ElemMeta::Date), words)
            }
            _ => {}
        }
    }
}

fn label_in(children: &mut [ElemChild]) -> Option<&mut [ElemChild]> {
    children.iter_mut().find_map(|child| {
        let ElemChild::Elem(it) = child else { return None };
        if it.meta == Some(ElemMeta::CitationLabel) {
            Some(&mut it.children.0[..])
        } else {
            label_in(&mut it.children.0)
        }
    })
}

/// Puts `letter` after a label such as `Alde01`, the first year, or `n.d.`.
fn add_letter(children: &mut [ElemChild], letter: &str) {
    let year_end = |text: &str| text.as_bytes().windows(4).position(|it| it.iter().all(u8::is_ascii_digit));
    let after_no_date = |text: &str, _| Some((text.find("n.d.")? + 4, format!("-{letter}")));
    let after_year =
        |text: &str, is_date: bool| Some((year_end(text).filter(|_| is_date)? + 4, letter.into()));
    if let Some(label) = label_in(children) {
        insert(label, false, &|text, _| Some((text.len(), letter.into())));
    } else if !insert(children, false, &after_no_date) {
        insert(children, false, &after_year);
    }
}

/// Inserts what `find` gives for the first text for which it gives anything.
fn insert(
    children: &mut [ElemChild],
    is_date: bool,
    find: &impl Fn(&str, bool) -> Option<(usize, String)>,
) -> bool {
    children.iter_mut().any(|child| match child {
        ElemChild::Text(it) => {
            find(&it.text, is_date).map(|(at, text)| it.text.insert_str(at, &text)).is_some()
        }
        ElemChild::Elem(it) => {
            let is_date = is_date || it.meta == Some(ElemMeta::Date);
            insert(&mut it.children.0, is_date, find)
        }
        _ => false,
    })
}
