//! Matches what the reader types against typeset text.

use std::ops::Range;

const SOFT_HYPHEN: char = '\u{ad}';

/// What to look for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// The words to look for.
    pub text: String,
    /// Whether capitals count.
    pub match_case: bool,
}

/// A query, with its characters as they are compared.
pub(super) struct Pattern {
    letters: Vec<char>,
    match_case: bool,
}

impl Pattern {
    pub fn new(query: &Query) -> Self {
        let letters = query.text.chars().filter(|&letter| letter != SOFT_HYPHEN);
        let letters = letters.map(|letter| plain(letter, query.match_case)).collect();
        Self { letters, match_case: query.match_case }
    }

    /// The matches in order. They do not overlap.
    pub fn matches(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        text.char_indices().filter_map(move |(start, letter)| {
            if start < end || letter == SOFT_HYPHEN {
                return None;
            }
            end = start + self.length_at(&text[start..])?;
            Some(start..end)
        })
    }

    /// The length of the match that `text` starts with.
    fn length_at(&self, text: &str) -> Option<usize> {
        let mut rest = self.letters.as_slice();
        for (at, letter) in text.char_indices() {
            rest = match (letter, rest) {
                (SOFT_HYPHEN, _) => rest,
                ('—', ['-', '-', '-', rest @ ..])
                | ('–' | '—', ['-', '-', rest @ ..])
                | ('…', ['.', '.', '.', rest @ ..]) => rest,
                (_, [next, rest @ ..]) if *next == plain(letter, self.match_case) => rest,
                _ => return None,
            };
            if rest.is_empty() {
                return Some(at + letter.len_utf8());
            }
        }
        None
    }
}

/// The character that a keyboard has for this one.
fn plain(letter: char, match_case: bool) -> char {
    match letter {
        'A'..='Z' if !match_case => letter.to_ascii_lowercase(),
        _ if letter.is_ascii() => letter,
        '‘' | '’' | '‚' | '‹' | '›' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        '\u{2010}'..='\u{2014}' | '−' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        _ if match_case => letter,
        'ς' => 'σ',
        _ => letter.to_lowercase().next().unwrap_or(letter),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found<'t>(query: &str, match_case: bool, text: &'t str) -> Vec<&'t str> {
        let pattern = Pattern::new(&Query { text: query.into(), match_case });
        pattern.matches(text).map(|range| &text[range]).collect()
    }

    #[test]
    fn typed_punctuation_matches_its_typographic_forms() {
        assert_eq!(found("\"it's\"", false, "“It’s” \"it's\""), ["“It’s”", "\"it's\""]);
        assert_eq!(found("1-2", false, "1–2 1-2 1—2"), ["1–2", "1-2", "1—2"]);
        assert_eq!(found("a---b...", false, "a—b… a---b..."), ["a—b…", "a---b..."]);
        assert_eq!(found("a tide", false, "a\u{a0}ti\u{ad}de"), ["a\u{a0}ti\u{ad}de"]);
    }

    #[test]
    fn case_counts_only_when_asked_for_in_any_script() {
        assert_eq!(found("οδός", false, "ΟΔΌΣ οδός"), ["ΟΔΌΣ", "οδός"]);
        assert_eq!(found("Été", true, "été Été"), ["Été"]);
    }

    #[test]
    fn matches_do_not_overlap() {
        assert_eq!(found("aa", false, "aaaaa"), ["aa", "aa"]);
    }
}
