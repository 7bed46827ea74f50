//! Finds abbreviations and glossary terms in running text.

use std::cmp::Reverse;

use daachorse::DoubleArrayAhoCorasick;
use foldhash::HashSet;

use super::letters::is_spaced_letter;
use crate::NoteKind;
use crate::document::store::{NoteData, Span};

/// Longer terms must be marked. This bounds the work at any one place in the text.
const MAX_TERM: usize = 100;

/// An Aho-Corasick automaton whose values say whether a term is an abbreviation. This library builds
/// one in linear time, which `aho-corasick` does not do for many thousands of terms.
pub(crate) struct Terms(DoubleArrayAhoCorasick<u8>);

impl std::fmt::Debug for Terms {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Terms").finish_non_exhaustive()
    }
}

impl Terms {
    pub fn new(notes: &[NoteData]) -> Option<Self> {
        let mut seen = HashSet::default();
        // As in MultiMarkdown, a term with a hyphen or an apostrophe is found only where it is marked.
        let terms = notes.iter().filter(|note| {
            matches!(note.kind, NoteKind::Abbreviation | NoteKind::Glossary)
                && note.label.len() <= MAX_TERM
                && !note.label.contains(['-', '\''])
                && seen.insert(&note.label)
        });
        let terms: Vec<_> =
            terms.map(|note| (&note.label, u8::from(note.kind == NoteKind::Abbreviation))).collect();
        if terms.is_empty() { None } else { DoubleArrayAhoCorasick::with_values(terms).ok().map(Self) }
    }

    /// The terms in `part` of `text` that are whole words: the leftmost first, and of those the longest.
    pub(super) fn find(&self, text: &str, part: Span) -> Vec<(Span, NoteKind)> {
        let is_in_word = |letter: char| is_spaced_letter(letter) || letter == '_';
        let is_edge = |at: usize| !(text[..at].ends_with(is_in_word) && text[at..].starts_with(is_in_word));
        let found = self.0.find_overlapping_iter(&text[part.range()]).filter_map(|found| {
            let [start, end] = [found.start(), found.end()].map(|at| part.start as usize + at);
            let kind = if found.value() == 1 { NoteKind::Abbreviation } else { NoteKind::Glossary };
            (is_edge(start) && is_edge(end)).then_some((Span::new(start, end), kind))
        });
        let mut terms: Vec<_> = found.collect();
        terms.sort_unstable_by_key(|(span, _)| (span.start, Reverse(span.end)));
        terms
    }
}
