//! Tells whether the words of a document have reached an export.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::Fault;
use super::markup::{Event, Tag, walk};

/// Shorter runs of letters are found by chance.
const SHORTEST: usize = 3;
/// Some words go missing in any typeset text, because they are hyphenated at the end of a line.
const MOST_LOST_PERCENT: usize = 5;

/// The distinct runs of at least `shortest` letters, in lower case and with ligatures taken apart.
pub(super) fn words(text: &str, shortest: usize) -> BTreeSet<String> {
    let text = text.nfkc().collect::<String>().to_lowercase();
    let runs = text.split(|it: char| !it.is_alphabetic());
    runs.filter(|run| run.chars().count() >= shortest).map(String::from).collect()
}

/// The words in the paragraphs, lists and tables of a page, which every format has to keep.
pub fn running_words(html: &str) -> BTreeSet<String> {
    let mut prose = String::new();
    walk(html, |event, around| {
        if let Event::Text(text) = event
            && around.iter().any(|tag| tag.is_any(&["p", "li", "dd", "td"]))
            && !around.iter().any(varies_by_format)
        {
            prose.extend(text.split_whitespace().filter(|it| !is_address(it)).flat_map(|it| [it, " "]));
        }
    });
    words(&prose, SHORTEST)
}

/// Each format has its own way with code, abbreviations, formulas and the lists at the end.
fn varies_by_format(tag: &Tag) -> bool {
    matches!(
        (tag.name.as_str(), tag.get("class")),
        ("pre" | "abbr", _) | ("span", Some("math")) | ("div", Some("footnotes" | "citations" | "glossary"))
    )
}

/// An address may be broken at any letter.
fn is_address(word: &str) -> bool {
    let mut inner = word.chars();
    inner.next();
    inner.next_back();
    inner.as_str().contains(['/', ':', '@'])
}

/// Fails if `text` lacks too many of the `wanted` words. One may be part of a longer word, since text that
/// is copied out of a PDF file loses some of its blanks.
pub fn check_kept(wanted: &BTreeSet<String>, text: &str) -> Result<(), Fault> {
    let found = words(text, SHORTEST);
    let is_lost = |word: &&String| !found.iter().any(|longer| longer.contains(word.as_str()));
    let lost: Vec<_> = wanted.difference(&found).filter(is_lost).cloned().collect();
    if lost.len() * 100 > wanted.len() * MOST_LOST_PERCENT { Err(Fault::LostWords(lost)) } else { Ok(()) }
}
