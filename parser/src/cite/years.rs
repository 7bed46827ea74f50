//! Tells the works of one author and year apart: `2001a`, `2001b`.
//!
//! Hayagriva gives such letters in the order of citing, not that of the list, and to three authors at most.

use foldhash::HashMap;
use hayagriva::{ElemChild, ElemMeta};

/// The letters for the works that need them. `works` are the keys in the list's order, each with how it is cited.
pub(super) fn letters<'k>(works: impl Iterator<Item = (&'k str, String)>) -> HashMap<&'k str, String> {
    let mut alike: HashMap<String, Vec<&str>> = HashMap::default();
    works.for_each(|(key, cited)| alike.entry(cited).or_default().push(key));
    let groups = alike.into_values().filter(|keys| keys.len() > 1);
    groups.flat_map(|keys| keys.into_iter().enumerate().map(|(nth, key)| (key, letter(nth)))).collect()
}

fn letter(nth: usize) -> String {
    let before = (nth / 26).checked_sub(1).map(letter).unwrap_or_default();
    format!("{before}{}", char::from(b'a' + (nth % 26) as u8))
}

/// Puts `letter` after the first year, or after `n.d.`.
pub(super) fn add_letter(children: &mut [ElemChild], letter: &str) {
    let year_end = |text: &str| text.as_bytes().windows(4).position(|it| it.iter().all(u8::is_ascii_digit));
    let after_no_date = |text: &str, _| Some((text.find("n.d.")? + 4, format!("-{letter}")));
    let after_year =
        |text: &str, is_date: bool| Some((year_end(text).filter(|_| is_date)? + 4, letter.into()));
    if !insert(children, false, &after_no_date) {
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
