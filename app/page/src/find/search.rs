//! Reads a whole document for matches, away from the UI thread.

use std::ops::Range;
use std::sync::{Arc, Weak};

use super::pattern::{Pattern, Query};
use crate::content::{Content, UnitKind};
use crate::selection::Caret;
use crate::text;

/// A range of one passage. It is small, since one letter can match a million times.
#[derive(Clone, Copy)]
pub(super) struct Match {
    unit: u32,
    passage: u32,
    start: u32,
    end: u32,
}

impl Match {
    pub fn range(self) -> Range<Caret> {
        let (unit, passage) = (self.unit as usize, self.passage as usize);
        Caret { unit, passage, byte: self.start as usize }..Caret { unit, passage, byte: self.end as usize }
    }
}

/// Held by whoever waits for a search. Dropping it cancels the search.
#[derive(Default)]
pub(super) struct Ticket(Arc<()>);

pub(super) struct Search {
    content: Arc<Content>,
    pattern: Pattern,
    ticket: Weak<()>,
}

pub(super) struct Found {
    matches: Vec<Match>,
    ticket: Weak<()>,
}

impl Search {
    pub fn new(content: Arc<Content>, query: &Query, ticket: &Ticket) -> Self {
        Self { content, pattern: Pattern::new(query), ticket: Arc::downgrade(&ticket.0) }
    }

    pub fn run(self) -> Found {
        let Self { content, pattern, ticket } = self;
        let mut matches = Vec::new();
        let units = (0..).zip(content.units()).take_while(|_| ticket.strong_count() > 0);
        // The line that unfolds the metadata says nothing that the author wrote.
        for (unit, _) in units.filter(|(_, unit)| !matches!(unit.kind, UnitKind::Keys)) {
            for (passage, prose) in (0..).zip(text::passages(&content, unit as usize)) {
                let ranges = pattern.matches(&prose.text);
                matches.extend(ranges.map(|it| Match {
                    unit,
                    passage,
                    start: it.start as u32,
                    end: it.end as u32,
                }));
            }
        }
        Found { matches, ticket }
    }
}

impl Found {
    /// The matches in reading order, unless the search was cancelled.
    pub fn matches(self) -> Option<Vec<Match>> {
        (self.ticket.strong_count() > 0).then_some(self.matches)
    }
}

#[cfg(test)]
mod tests {
    use recto_parser::{Document, Options};

    use super::*;

    #[test]
    fn a_cancelled_search_reads_no_further_and_gives_no_answer() {
        let content = Arc::new(Content::new(Arc::new(Document::parse("a", &Options::default()).unwrap())));
        let search = Search::new(content, &Query { text: "a".into(), match_case: false }, &Ticket::default());
        let found = search.run();
        assert!(found.matches.is_empty() && found.matches().is_none());
    }
}
