//! Emphasis, strikethrough, highlights and scripts: which marks may open or close, and how they
//! pair. Both families of rules share one stack.

use std::ops::Range;

use super::letters::{is_cjk, is_punctuation, is_spaced_letter};
use super::scanner::{Action, Scanner};
use crate::Change;
use crate::document::store::InlineTag;
use crate::rules::Pairing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Star,
    Underscore,
    Tilde,
    DoubleTilde,
    Superscript,
    Subscript,
    Highlight,
}

const KINDS: usize = 7;

/// A run of equal marks, each of which has a token.
#[derive(Clone, Copy, Debug)]
struct Delimiter {
    kind: Kind,
    /// The tokens that are still free.
    first: usize,
    count: usize,
    /// The run's whole length.
    length: usize,
    opens: bool,
    closes: bool,
}

#[derive(Default)]
pub(super) struct Delimiters {
    found: Vec<Delimiter>,
    openers: Vec<Delimiter>,
    /// The latest stretch of mixed `*` and `_`, which is measured once.
    cluster: Range<usize>,
}

impl Delimiters {
    pub fn len(&self) -> usize {
        self.found.len()
    }

    pub fn count_before(&self, token: usize) -> usize {
        self.found.partition_point(|delimiter| delimiter.first < token)
    }

    pub fn forget_from(&mut self, token: usize) {
        while self.found.pop_if(|delimiter| delimiter.first >= token).is_some() {}
    }
}

impl Scanner<'_, '_> {
    pub(super) fn emphasis(&mut self, at: usize) -> usize {
        let end = self.run_end(at);
        let kind = if self.byte(at) == Some(b'*') { Kind::Star } else { Kind::Underscore };
        let (opens, closes) = match self.rules.pairing {
            Pairing::Runs => self.flanks(at..end, kind),
            Pairing::Tokens => self.token_sides(at..end, kind),
        };
        if opens || closes {
            let (first, length) = (self.stacks.tokens.len(), end - at);
            self.stacks.delimiters.found.push(Delimiter {
                kind,
                first,
                count: length,
                length,
                opens,
                closes,
            });
            for mark in at..end {
                self.token(mark..mark + 1, Action::Text);
            }
        }
        end
    }

    /// CommonMark's rule: whether a run is left-flanking and right-flanking, stricter for `_`.
    fn flanks(&self, run: Range<usize>, kind: Kind) -> (bool, bool) {
        let (before, after) = (self.before(run.start), self.after(run.end));
        let faces = |inside: char, outside: char| {
            !inside.is_whitespace()
                && (!is_punctuation(inside)
                    || outside.is_whitespace()
                    || is_punctuation(outside)
                    || self.rules.cjk_emphasis && (is_cjk(inside) || is_cjk(outside)))
        };
        let (left, right) = (faces(after, before), faces(before, after));
        match kind {
            Kind::Underscore => {
                (left && (!right || is_punctuation(before)), right && (!left || is_punctuation(after)))
            }
            _ => (left, right),
        }
    }

    /// MultiMarkdown's rule, which looks past neighbouring marks of either kind.
    fn token_sides(&mut self, run: Range<usize>, kind: Kind) -> (bool, bool) {
        let cluster = &mut self.stacks.delimiters.cluster;
        let base = self.base as usize;
        if !cluster.contains(&(base + run.start)) {
            let rest = self.text[run.end..].trim_start_matches(['*', '_']);
            *cluster = base + run.start..base + self.text.len() - rest.len();
        }
        let (start, end) = (cluster.start - base, cluster.end - base);
        let (before, after) = (self.before(start), self.after(end));
        let (opens, closes) = (!after.is_whitespace(), !before.is_whitespace());
        if kind == Kind::Underscore {
            return (opens && !before.is_alphanumeric(), closes && !after.is_alphanumeric());
        }
        // With only punctuation between a run and the edge of its word, it faces into the word.
        fn reaches_edge(side: impl Iterator<Item = char>) -> bool {
            side.chain([' ']).take(5).find(|&letter| !is_punctuation(letter)).is_some_and(char::is_whitespace)
        }
        match (before.is_alphanumeric(), after.is_alphanumeric()) {
            _ if !opens || !closes => (opens, closes),
            (true, true) => self.sides_in_word(run),
            (false, true) => {
                (true, !"([{".contains(before) && !reaches_edge(self.text[..start].chars().rev()))
            }
            (true, false) => (!reaches_edge(self.text[end..].chars()), true),
            (false, false) => (!")]}".contains(after), !"([{".contains(before)),
        }
    }

    /// Inside a word, stars must balance with the runs at the other ends of the letters beside them.
    fn sides_in_word(&self, run: Range<usize>) -> (bool, bool) {
        fn stars_beyond(side: impl Iterator<Item = char>) -> usize {
            side.skip_while(|&letter| is_spaced_letter(letter)).take_while(|&letter| letter == '*').count()
        }
        let earlier = stars_beyond(self.text[..run.start].chars().rev());
        let (own, later) = (run.len(), stars_beyond(self.text[run.end..].chars()));
        match earlier + later {
            0 => (true, true),
            both if both == own && earlier == later => (false, false),
            both if both == own => (later > 0, earlier > 0),
            _ => (later == own || later == own + earlier, earlier == own || earlier == own + later),
        }
    }

    pub(super) fn tildes(&mut self, at: usize) -> Option<usize> {
        let mut end = self.run_end(at);
        if end - at > 2 && self.rules.critic && self.byte(end) == Some(b'}') {
            end -= 2;
        }
        let kind = match end - at {
            1 if self.rules.scripts => return self.script(at),
            1 if self.joins_numbers(at) => return None,
            1 => Kind::Tilde,
            2 => Kind::DoubleTilde,
            _ => return Some(end),
        };
        let (opens, closes) = self.flanks(at..end, kind);
        Some(self.delimiter(at..end, kind, opens, closes))
    }

    /// `==both keys==`. Unless it is Obsidian's, it neither starts nor ends inside a word, as `a==b` would.
    pub(super) fn highlight(&mut self, at: usize) -> Option<usize> {
        let end = self.rules.highlights.then(|| self.run_end(at))?;
        if end - at != 2 {
            // The last two may close CriticMarkup.
            return Some(if self.rules.critic && end - at > 2 && self.byte(end) == Some(b'}') {
                end - 2
            } else {
                end
            });
        }
        let (opens, closes) = self.flanks(at..end, Kind::Highlight);
        let is_edge = |outside: char| self.rules.highlights_in_words || !is_spaced_letter(outside);
        let (opens, closes) = (opens && is_edge(self.before(at)), closes && is_edge(self.after(end)));
        Some(self.delimiter(at..end, Kind::Highlight, opens, closes))
    }

    /// Whether the tilde at `at` stands between the ends of a range: `18~22`, `9am~5pm`.
    fn joins_numbers(&self, at: usize) -> bool {
        const LONGEST_UNIT: usize = 4;
        let before = self.text[..at].chars().rev().take(LONGEST_UNIT + 1);
        let beyond = || [self.text[..at].chars().nth_back(1), self.text[at + 1..].chars().nth(1)];
        self.after(at) == '~'
            && (self.rules.digits_make_a_range || beyond().into_iter().flatten().any(char::is_alphanumeric))
            && self.after(at + 1).is_ascii_digit()
            && before.take_while(|letter| !letter.is_whitespace()).any(|letter| letter.is_ascii_digit())
    }

    fn delimiter(&mut self, range: Range<usize>, kind: Kind, opens: bool, closes: bool) -> usize {
        let first = self.stacks.tokens.len();
        self.stacks.delimiters.found.push(Delimiter { kind, first, count: 1, length: 1, opens, closes });
        self.token(range, Action::Text)
    }

    /// `x^2^` pairs within a word. The only mark in its word needs no closer: `x^2`.
    pub(super) fn script(&mut self, at: usize) -> Option<usize> {
        let mark = self.after(at);
        let (kind, tag) = match mark {
            '^' => (Kind::Superscript, InlineTag::Superscript),
            _ => (Kind::Subscript, InlineTag::Subscript),
        };
        let is_stop = |letter: char| letter == mark || letter.is_whitespace();
        let earlier = self.text[..at].rfind(is_stop).filter(|&found| self.after(found) == mark);
        let opened_at = |delimiter: &Delimiter| Some(self.stacks.tokens[delimiter.first].span.start as usize);
        let mut recent =
            self.stacks.delimiters.found.iter().rev().take_while(|found| opened_at(found) >= earlier);
        if earlier.is_some() && recent.any(|found| found.kind == kind && found.opens) {
            return Some(self.delimiter(at..at + 1, kind, false, true));
        }
        let word = &self.text[at + 1..];
        // A caret after `[` belongs to a footnote.
        let closer = word
            .find(is_stop)
            .filter(|&end| end > 0 && word[end..].starts_with(mark) && !word[..end].ends_with('['));
        // `C~6~H~12~O~6~` has digits on both sides of an opener too, but none after its closer.
        if self.joins_numbers(at) && closer.is_none_or(|end| self.joins_numbers(at + 1 + end)) {
            return None;
        }
        if closer.is_some() {
            return Some(self.delimiter(at..at + 1, kind, true, false));
        }
        let end = self.offset_of(word.trim_start_matches(is_spaced_letter));
        // A tilde before a word of its own means "about".
        let means_about =
            mark == '~' && !self.before(at).is_alphanumeric() && !")]".contains(self.before(at));
        if !self.rules.open_scripts || end == at + 1 || earlier.is_some() || means_about {
            return None;
        }
        self.token(at..at + 1, Action::Open(tag));
        Some(self.token(end..end, Action::Close))
    }

    /// Pairs the delimiters from `bottom` on, and removes them. A closer takes the nearest opener that
    /// suits it and drops those between. A search that failed is never repeated over the same openers.
    #[inline]
    pub(super) fn pair_delimiters(&mut self, bottom: usize) {
        let Delimiters { found, openers, .. } = &mut self.stacks.delimiters;
        if found.len() <= bottom {
            return;
        }
        let (tokens, by_runs) = (&mut self.stacks.tokens, self.rules.pairing == Pairing::Runs);
        let mut floors = [0; KINDS * 6];
        for mut closer in found.drain(bottom..) {
            let class = closer.kind as usize * 6 + closer.length % 3 * 2 + usize::from(closer.opens);
            while closer.closes && closer.count > 0 {
                let suits = |opener: &Delimiter| {
                    opener.kind == closer.kind && !(by_runs && breaks_rule_of_three(opener, &closer))
                };
                let Some(distance) = openers[floors[class]..].iter().rposition(suits) else {
                    floors[class] = openers.len();
                    break;
                };
                let index = floors[class] + distance;
                let opener = &mut openers[index];
                // Innermost first. Of three marks, runs make the inner two strong; tokens, the outer two.
                let shared = opener.count.min(closer.count);
                let used = if !by_runs && shared % 2 == 1 { 1 } else { shared.min(2) };
                opener.count -= used;
                let sides = [
                    (opener.first + opener.count, Action::Open(tag(closer.kind, used))),
                    (closer.first, Action::Close),
                ];
                for (first, action) in sides {
                    tokens[first].span.end = tokens[first + used - 1].span.end;
                    tokens[first].action = action;
                }
                (closer.first, closer.count) = (closer.first + used, closer.count - used);
                let kept = index + usize::from(opener.count > 0);
                openers.truncate(kept);
                floors.iter_mut().for_each(|floor| *floor = kept.min(*floor));
            }
            if closer.opens && closer.count > 0 {
                openers.push(closer);
            }
        }
        openers.clear();
    }
}

fn breaks_rule_of_three(opener: &Delimiter, closer: &Delimiter) -> bool {
    (opener.closes || closer.opens)
        && (opener.length + closer.length).is_multiple_of(3)
        && !closer.length.is_multiple_of(3)
}

fn tag(kind: Kind, marks: usize) -> InlineTag {
    match kind {
        Kind::Star | Kind::Underscore if marks == 2 => InlineTag::Strong,
        Kind::Star | Kind::Underscore => InlineTag::Emphasis,
        Kind::Tilde | Kind::DoubleTilde => InlineTag::Strikethrough,
        Kind::Superscript => InlineTag::Superscript,
        Kind::Subscript => InlineTag::Subscript,
        Kind::Highlight => InlineTag::Change(Change::Highlight),
    }
}
