//! Where a line may end.

use std::ops::Range;

use icu_segmenter::LineSegmenter;
use recto_present::is_unspaced_letter;
use unicode_linebreak::{BreakOpportunity, linebreaks};

/// By Unicode's rules, and between the words of Thai, Lao, Khmer and Burmese, which those rules cannot find.
pub(super) fn breaks(text: &str) -> Vec<(usize, BreakOpportunity)> {
    let mut all = Vec::from_iter(linebreaks(text));
    // A dash that cuts a speech short stays with its word.
    all.retain(|&(at, _)| !(text[at..].starts_with('—') && text[..at].ends_with(char::is_alphanumeric)));
    if !text.is_ascii() && text.contains(is_unspaced_letter) {
        let is_inner = |&at: &usize| {
            text[..at].ends_with(is_unspaced_letter) && text[at..].starts_with(is_unspaced_letter)
        };
        let found = LineSegmenter::new_lstm(Default::default()).segment_str(text).filter(is_inner);
        all.extend(found.map(|at| (at, BreakOpportunity::Allowed)));
        all.sort_by_key(|(at, _)| *at);
        all.dedup_by_key(|(at, _)| *at);
    }
    all
}

/// The stretches from each of those places to the next.
pub(super) fn unbroken(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    breaks(text).into_iter().map(move |(end, _)| std::mem::replace(&mut start, end)..end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_line_starts_with_the_dash_of_the_word_before() {
        let text = "“I asked—” so—then";
        assert_eq!(Vec::from_iter(unbroken(text).map(|it| &text[it])), ["“I ", "asked—” ", "so—", "then"]);
    }

    #[test]
    fn scripts_without_spaces_break_between_their_words() {
        for words in [["ภาษา", "ไทย", "ง่าย"], ["ພາສາ", "ລາວ", "ງາມ"], ["ខ្ញុំ", "ស្រឡាញ់", "អ្នក"]]
        {
            let ends = (1..=3).map(|count| words[..count].concat().len());
            assert_eq!(
                Vec::from_iter(breaks(&words.concat()).iter().map(|it| it.0)),
                Vec::from_iter(ends),
                "{words:?}"
            );
        }
    }
}
