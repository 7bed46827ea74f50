//! Shows CriticMarkup. A mark that crosses blocks is closed and reopened in each of them.

use super::brackets::{Bracket, Kind};
use super::literals::Searches;
use super::scanner::{Action, Scanner};
use crate::Change;
use crate::critic::{self, Pair, Pairer};
use crate::document::store::{InlineTag, Run, RunKind};
use crate::grammar::critic::{Mark, Marker, marker};

/// The outermost marks that open in one run and close in a later one.
pub(super) fn crossings(source: &str, runs: &[Run]) -> Vec<Pair> {
    let has_opener = |at: usize| matches!(marker(&source[at..]), Ok((_, Marker::Open(_))));
    if !memchr::memchr_iter(b'{', source.as_bytes()).any(has_opener) {
        return Vec::new();
    }
    let mut pairer = Pairer::default();
    let mut ends = Vec::new();
    for run in
        runs.iter().filter(|run| !matches!(run.kind, RunKind::Built | RunKind::Literal | RunKind::Math(_)))
    {
        let text = &source[..run.span.end as usize];
        let (mut searches, mut scanned) = (Searches::default(), run.span.start as usize);
        for (offset, marker) in critic::markers(source, run.span.range()) {
            // Move over code spans until the marker is reached, or passed because it is in one.
            while let Some(distance) = text.get(scanned..offset).and_then(|before| before.find('`')) {
                let content = text.len() - text[scanned + distance..].trim_start_matches('`').len();
                let length = content - scanned - distance;
                scanned = searches.backticks(text, content, length).map_or(content, |close| close + length);
            }
            if scanned <= offset {
                pairer.feed(offset, marker);
                scanned = offset;
            }
        }
        ends.push(run.span.end as usize);
    }
    let run_of = |offset: usize| ends.partition_point(|&end| end <= offset);
    let mut outermost: Vec<Pair> = Vec::new();
    for pair in pairer.finish().into_iter().filter(|pair| run_of(pair.open) != run_of(pair.close)) {
        while outermost.pop_if(|inner| inner.open > pair.open).is_some() {}
        outermost.push(pair);
    }
    outermost
}

impl Scanner<'_, '_> {
    /// The crossing mark that is open at this offset in the run.
    #[inline]
    fn crossing_at(&self, at: usize) -> Option<Pair> {
        let (crossings, offset) = (&self.context.crossings, self.base as usize + at);
        let next = crossings.get(crossings.partition_point(|pair| pair.close < offset))?;
        (next.open < offset).then_some(*next)
    }

    #[inline]
    pub(super) fn enter_crossing(&mut self) {
        let Some(pair) = self.crossing_at(0) else { return };
        self.open_change(0..0, pair.mark);
        if pair.divider.is_some_and(|divider| divider < self.base as usize) {
            self.divide(0..0);
        }
    }

    #[inline]
    pub(super) fn leave_crossing(&mut self) {
        let end = self.text.len();
        let Some(pair) = self.crossing_at(end) else { return };
        let content = (pair.open + 3).saturating_sub(self.base as usize);
        while let Some(bracket) = self.stacks.brackets.open.pop() {
            if bracket.start == content {
                self.close_change(bracket, end..end);
            }
        }
    }

    #[inline]
    pub(super) fn change_marker(&mut self, at: usize) -> Option<usize> {
        let is_possible =
            self.rules.critic && (self.byte(at) == Some(b'{') || self.stacks.brackets.any_open());
        let (rest, marker) = is_possible.then(|| marker(&self.text[at..]).ok())??;
        let range = at..self.offset_of(rest);
        match marker {
            Marker::Open(mark) => Some(self.open_change(range, mark)),
            Marker::Divider => self.divide(range),
            Marker::Close(mark) => {
                let brackets = &mut self.stacks.brackets;
                while brackets.changes[mark as usize] > 0 {
                    let bracket = brackets.open.pop()?;
                    if let Kind::Change(opened, _) = bracket.kind {
                        brackets.changes[opened as usize] -= 1;
                        if opened == mark {
                            return Some(self.close_change(bracket, range));
                        }
                    }
                }
                None
            }
        }
    }

    fn open_change(&mut self, marker: std::ops::Range<usize>, mark: Mark) -> usize {
        self.stacks.brackets.changes[mark as usize] += 1;
        self.push_bracket(marker, Kind::Change(mark, None))
    }

    /// The `~>` takes two tokens: one to close the deletion, and one to open the insertion.
    fn divide(&mut self, marker: std::ops::Range<usize>) -> Option<usize> {
        let bracket = self.stacks.brackets.open.last_mut()?;
        let Kind::Change(Mark::Substitution, divider @ None) = &mut bracket.kind else { return None };
        *divider = Some(self.stacks.tokens.len());
        let bottom = bracket.delimiters;
        self.pair_delimiters(bottom);
        self.token(marker.clone(), Action::Text);
        Some(self.token(marker.end..marker.end, Action::Text))
    }

    fn close_change(&mut self, bracket: Bracket, marker: std::ops::Range<usize>) -> usize {
        let Kind::Change(mark, divider) = bracket.kind else { return marker.end };
        self.pair_delimiters(bracket.delimiters);
        let tokens = &mut self.stacks.tokens;
        tokens[bracket.token].action = Action::Open(InlineTag::Change(mark.change()));
        let mut opener = bracket.token;
        if let Some(divider) = divider {
            tokens[divider].action = Action::Close;
            tokens[divider + 1].action = Action::Open(InlineTag::Change(Change::Insertion));
            if tokens[opener].span.end == tokens[divider].span.start {
                (tokens[opener].action, tokens[divider].action) = (Action::Skip, Action::Skip);
            }
            opener = divider + 1;
        }
        // A mark with nothing in it, as at the edge of a paragraph, leaves no empty span behind.
        if tokens[opener].span.end as usize == marker.start {
            tokens[opener].action = Action::Skip;
            return self.token(marker, Action::Skip);
        }
        self.token(marker, Action::Close)
    }
}
