//! Finds abbreviations and glossary terms in running text.

use aho_corasick::{AhoCorasick, Anchored, Input, Match, MatchKind, StartKind};

use super::scanner::Scanner;
use crate::NoteKind;
use crate::document::store::{InlineTag, Mention, NoteData, Span, Text, push};

/// Longer terms must be marked. This bounds the work at any one place in the text.
const MAX_TERM: usize = 100;

pub(super) struct Terms {
    automaton: AhoCorasick,
    kinds: Vec<NoteKind>,
}

impl Terms {
    pub fn new(notes: &[NoteData]) -> Option<Self> {
        // As in MultiMarkdown, a term with a hyphen or an apostrophe is found only where it is marked.
        let terms = notes.iter().filter(|note| {
            matches!(note.kind, NoteKind::Abbreviation | NoteKind::Glossary)
                && note.label.len() <= MAX_TERM
                && !note.label.contains(['-', '\''])
        });
        let kinds: Vec<_> = terms.clone().map(|note| note.kind).collect();
        if kinds.is_empty() {
            return None;
        }
        let mut builder = AhoCorasick::builder();
        builder.match_kind(MatchKind::LeftmostLongest).start_kind(StartKind::Both);
        Some(Self { automaton: builder.build(terms.map(|note| &note.label)).ok()?, kinds })
    }

    /// The first term in `text[from..end]` that is a whole word, or several.
    fn find(&self, text: &str, mut from: usize, end: usize) -> Option<Match> {
        let is_in_word = |letter: char| letter.is_alphanumeric() && letter < '\u{2e80}' || letter == '_';
        let is_edge = |at: usize| !(text[..at].ends_with(is_in_word) && text[at..].starts_with(is_in_word));
        while from < end {
            let longest = self.automaton.find(Input::new(text).span(from..end))?;
            let start = longest.start();
            let shorter = |found: &Match| {
                self.automaton.find(Input::new(text).span(start..found.end() - 1).anchored(Anchored::Yes))
            };
            let mut candidates = std::iter::successors(is_edge(start).then_some(longest), shorter);
            if let Some(found) = candidates.find(|found| is_edge(found.end())) {
                return Some(found);
            }
            from = (start + 1).max(text.len() - text[start..].trim_start_matches(is_in_word).len());
        }
        None
    }
}

impl Scanner<'_, '_> {
    /// Builds the text in `local` through its last term, and returns what is left of it.
    pub(super) fn build_terms(&mut self, terms: &Terms, mut local: Span) -> Span {
        let mut from = local.start as usize;
        while let Some(found) = terms.find(self.text, from, local.end as usize) {
            from = found.end();
            let kind = terms.kinds[found.pattern()];
            let before = self.in_source(Span::new(local.start as usize, found.start()));
            let span = self.in_source(Span::new(found.start(), found.end()));
            let builder = &mut self.output.builder;
            // A glossary term is a link, which cannot stand inside another.
            if kind == NoteKind::Glossary && builder.in_link() {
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
            local.start = found.end() as u32;
        }
        local
    }
}
