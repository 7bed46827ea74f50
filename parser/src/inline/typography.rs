//! Curly quotes, dashes and ellipses.

use std::ops::Range;

use super::letters::{is_punctuation, is_spaced_letter};
use super::scanner::{Action, Scanner};
use crate::document::store::{InlineTag, Mark};

/// The tokens of quotes that wait for a closer. Quotes make no span, so they need not nest with any.
#[derive(Default)]
pub(super) struct OpenQuotes {
    single: Vec<usize>,
    double: Vec<usize>,
    backticks: Vec<usize>,
}

impl OpenQuotes {
    #[inline]
    pub fn forget_from(&mut self, token: usize) {
        for stack in [&mut self.single, &mut self.double, &mut self.backticks] {
            while stack.pop_if(|open| *open >= token).is_some() {}
        }
    }
}

/// Whether the text after a `'` is a word that has lost its start, as in `'tis` and `'89`.
fn is_elision(after: &str) -> bool {
    let length = after.bytes().take(6).take_while(u8::is_ascii_alphanumeric).count();
    let word = after[..length].to_ascii_lowercase();
    let is_year = matches!(word.as_bytes(), [b'0'..=b'9', b'0'..=b'9'] | [b'0'..=b'9', b'0', b's']);
    let closes_soon = || {
        let near = &after[..after.floor_char_boundary(40)];
        let is_apostrophe = |&(at, _): &(usize, &str)| {
            near[..at].ends_with(char::is_alphanumeric) && near[at + 1..].starts_with(char::is_alphanumeric)
        };
        near.match_indices('\'')
            .find(|quote| !is_apostrophe(quote))
            .is_some_and(|(at, _)| !near[..at].ends_with(char::is_whitespace))
    };
    is_year && !closes_soon()
        || ["tis", "twas", "twere", "twill", "em", "til"].contains(&word.as_str())
            && !after[length..].starts_with('\'')
}

impl Scanner<'_, '_> {
    fn mark(&mut self, range: Range<usize>, mark: Mark) -> usize {
        self.leaf(range, InlineTag::Mark(mark))
    }

    fn close_quote(&mut self, opener: usize, range: Range<usize>, [open, close]: [Mark; 2]) -> usize {
        self.stacks.tokens[opener].action = Action::Leaf(InlineTag::Mark(open));
        self.mark(range, close)
    }

    /// A quote with no partner stays straight, since it may mean inches or feet.
    pub(super) fn quote(&mut self, at: usize) -> Option<usize> {
        const DOUBLE: [Mark; 2] = [Mark::OpenDouble, Mark::CloseDouble];
        let (before, after) = (self.before(at), self.after(at + 1));
        let is_double = self.byte(at) == Some(b'"');
        if !is_double && after == '\'' {
            let opener = self.stacks.quotes.backticks.pop();
            return Some(opener.map_or(at + 2, |opener| self.close_quote(opener, at..at + 2, DOUBLE)));
        }
        let is_possessive =
            || after == 's' && is_punctuation(before) && !self.after(at + 2).is_alphanumeric();
        if !is_double
            && (before.is_alphanumeric() && after.is_alphanumeric()
                || is_possessive()
                || !before.is_alphanumeric() && is_elision(&self.text[at + 1..]))
        {
            return Some(self.mark(at..at + 1, Mark::Apostrophe));
        }
        let quotes = &mut self.stacks.quotes;
        let (open, marks) = match is_double {
            true => (&mut quotes.double, DOUBLE),
            false => (&mut quotes.single, [Mark::OpenSingle, Mark::CloseSingle]),
        };
        let starts_word = "([{-–—".contains(before) && after.is_alphanumeric();
        if let Some(opener) = open.pop_if(|_| !before.is_whitespace() && !starts_word) {
            return Some(self.close_quote(opener, at..at + 1, marks));
        }
        if after.is_whitespace() || is_spaced_letter(before) {
            let ends_speech = is_double && at + 1 == self.text.len() && ".!?".contains(before);
            // `the dogs' bowls`, `nothin'`
            if !is_double && before.is_alphabetic() && self.rules.lone_apostrophes {
                return Some(self.mark(at..at + 1, Mark::Apostrophe));
            }
            return ends_speech.then(|| self.mark(at..at + 1, Mark::CloseDouble));
        }
        open.push(self.stacks.tokens.len());
        // Speech that runs on into the next paragraph is not closed in this one.
        let opens_speech = is_double && before.is_whitespace() && after.is_alphabetic();
        Some(if opens_speech {
            self.mark(at..at + 1, Mark::OpenDouble)
        } else {
            self.token(at..at + 1, Action::Text)
        })
    }

    /// Backticks that open no code may open ``` ``a quote'' ```.
    pub(super) fn backtick_quote(&mut self, range: Range<usize>) -> usize {
        if !self.rules.smart || !self.rules.backtick_quotes || range.len() != 2 {
            return range.end;
        }
        self.stacks.quotes.backticks.push(self.stacks.tokens.len());
        self.token(range, Action::Text)
    }

    #[inline]
    pub(super) fn dashes(&mut self, at: usize) -> Option<usize> {
        let is_digit = |at: usize| self.byte(at).is_some_and(|byte| byte.is_ascii_digit());
        let (length, mark) = match self.text.as_bytes()[at..] {
            _ if !self.rules.smart => return None,
            [_, b'-', b'-', b'}', ..] => return None,
            [_, b'-', b'-', ..] => (3, Mark::EmDash),
            [_, b'-', ..] => (2, Mark::EnDash),
            // Braces hold a marker, such as `{{TOC:2-3}}`, and not prose.
            [_, _, b'}', b'}', ..] => return None,
            _ if at > 0 && is_digit(at - 1) && is_digit(at + 1) && self.is_range(at) => (1, Mark::EnDash),
            _ => return None,
        };
        Some(self.mark(at..at + length, mark))
    }

    /// Whether the hyphen at `at` joins two numbers and no more, unlike those of `x86-64` and `2026-03-14`.
    fn is_range(&self, at: usize) -> bool {
        let is_figure = |letter: char| letter.is_ascii_digit() || matches!(letter, '.' | ',' | ':');
        let before = self.text[..at].trim_end_matches(is_figure);
        let mut after = self.text[at + 1..].trim_start_matches(is_figure).chars();
        let goes_on = after.next() == Some('-') && after.next().is_some_and(|next| next.is_ascii_digit());
        let is_word = |word: &str| word.ends_with(|last: char| last.is_ascii_alphanumeric());
        // `pp.12-14` is a range.
        let is_abbreviated = self.text[before.len()..].starts_with('.');
        !goes_on && (is_abbreviated || !is_word(before.strip_suffix('-').unwrap_or(before)))
    }

    #[inline]
    pub(super) fn ellipsis(&mut self, at: usize) -> Option<usize> {
        let length = match self.text.as_bytes()[at..] {
            [_, b'.', b'.', ..] if self.rules.smart => 3,
            [_, b' ', b'.', b' ', b'.', ..] if self.rules.smart => 5,
            _ => return None,
        };
        Some(self.mark(at..at + length, Mark::Ellipsis))
    }
}
