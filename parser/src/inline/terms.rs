//! Finds abbreviations and glossary terms in running text.

use std::cmp::Reverse;

use daachorse::DoubleArrayAhoCorasick;
use foldhash::HashSet;

use super::scanner::Scanner;
use crate::NoteKind;
use crate::document::store::{InlineTag, Mention, NoteData, Span, Text, push};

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
    fn find(&self, text: &str, part: Span) -> Vec<(Span, NoteKind)> {
        let is_in_word = |letter: char| letter.is_alphanumeric() && letter < '\u{2e80}' || letter == '_';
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

impl Scanner<'_, '_> {
    /// Builds the text in `local` through its last term, and returns what is left of it.
    pub(super) fn build_terms(&mut self, terms: &Terms, mut local: Span) -> Span {
        for (found, kind) in terms.find(self.text, local) {
            let (before, span) = (self.in_source(Span { end: found.start, ..local }), self.in_source(found));
            let builder = &mut self.output.builder;
            // A glossary term is a link, which cannot stand inside another.
            if found.start < local.start || kind == NoteKind::Glossary && builder.in_link() {
                continue;
            }
            if before.len() > 0 {
                builder.leaf(InlineTag::Text, before);
            }
            let term = Text::source(span);
            let mention = Mention {
                kind,
                key: term,
                text: term,
                defines: false,
                textual: false,
                uses: Span::default(),
            };
            let index = push(&mut builder.chunk.mentions, mention);
            builder.leaf(InlineTag::Mention(index), span);
            local.start = found.end;
        }
        local
    }
}
