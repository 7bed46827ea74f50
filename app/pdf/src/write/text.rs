//! Words, and the places at which one that is wider than a line may break.

use std::ops::Range;

use recto_present::Words;
use unicode_segmentation::UnicodeSegmentation;

use super::Writer;

/// The width of a letter of code, in its own ems.
pub(super) const CODE_LETTER: f32 = 0.602;

/// A place where a line may break. Unlike a space of no width, it is not copied out. Typst drops one of 0pt.
pub(super) const BREAK: &str = "#h(0.001pt)";

/// Where the words of `text` that are wider than `room` may break: between any two of their characters.
pub(super) fn breaks(text: &str, room: f32, width: impl Fn(char) -> f32) -> Vec<usize> {
    let mut found = Vec::new();
    if text.len() as f32 <= room {
        return found;
    }
    let mut start = 0;
    // Chinese, Japanese, Thai and the like have breaks of their own.
    for word in text.split_inclusive(|it| matches!(it, ' ' | '\n' | '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..='\u{d7ff}')) {
        // Typst knows better places in a web address.
        let is_address = ["http://", "https://"].iter().any(|scheme| word.starts_with(scheme));
        if !is_address && word.len() as f32 > room && word.trim_end().chars().map(&width).sum::<f32>() > room {
            found.extend(word.trim_end().grapheme_indices(true).skip(1).map(|(at, _)| start + at));
        }
        start += word.len();
    }
    found
}

impl<'d> Writer<'d> {
    /// Running text, in which any white space is one space.
    pub(super) fn text(&mut self, text: &str) {
        // A word that is only thought to be too wide is better left whole.
        self.spaced(text, 1.08 * self.place.room / self.place.size, recto_present::letter_ems);
    }

    pub(super) fn spaced(&mut self, text: &str, room: f32, width: impl Fn(char) -> f32) {
        let mut words = String::with_capacity(text.len());
        for letter in text.chars() {
            let is_space = letter.is_ascii_whitespace();
            if !(std::mem::replace(&mut self.follows_space, is_space) && is_space) {
                words.push(if is_space { ' ' } else { letter });
            }
        }
        self.broken(&words, 0..words.len(), &breaks(&words, room, width));
    }

    /// A part of `text`, which may break at each of `breaks`.
    pub(super) fn broken(&mut self, text: &str, Range { mut start, end }: Range<usize>, breaks: &[usize]) {
        for &at in breaks[breaks.partition_point(|&at| at < start)..].iter().take_while(|&&at| at < end) {
            self.out.words(&text[start..at], false);
            self.out.code(BREAK);
            start = at;
        }
        self.out.words(&text[start..end], !self.place.in_copy);
    }

    pub(super) fn line(&mut self, words: Words<'d>) {
        match words {
            Words::Plain(text) => self.text(&text),
            Words::Prose(inlines) => self.inlines(inlines),
        }
    }
}
