//! Code, in a line and in blocks. Paper cannot scroll, so a block shrinks a little and then wraps.

use std::ops::Range;

use recto_media::{Colours, Token};
use recto_parser::{Document, Verbatim};
use recto_present::code_blocks;
use recto_threads::Progress;

use super::Writer;
use super::text::{BREAK, CODE_LETTER, breaks};
use crate::markup::Value::{Count, Number, Switch};

const TAB_STOP: usize = 4;
/// The size of a block's letters against those of code in a line, at most and at least.
const SIZES: [f32; 2] = [0.95, 0.76];
/// On each side of a block, in ems of the text.
const PADDING: f32 = 0.8;
/// What a wrapped line is indented by, in letters.
const HANG: f32 = 4.0;

/// The time that Typst takes over a paragraph grows faster than its lines.
const PARAGRAPH_LINES: usize = 24;

pub(super) fn colours(document: &Document, progress: &Progress) -> Colours {
    Colours::of(code_blocks(document).map(|code| (code.info(), printed(code))), progress)
}

/// The text of a block, with spaces up to each tab stop and with no blank lines at its end.
fn printed(code: Verbatim) -> String {
    let text = code.text();
    let (mut spaced, mut column) = (String::with_capacity(text.len()), 0);
    for letter in text.trim_end_matches('\n').chars() {
        let (shown, count) = if letter == '\t' { (' ', TAB_STOP - column % TAB_STOP) } else { (letter, 1) };
        spaced.extend(std::iter::repeat_n(shown, count));
        column = if letter == '\n' { 0 } else { column + count };
    }
    spaced
}

/// In letters. One of East Asia counts for nearly two.
fn width(letter: char) -> f32 {
    if letter < '\u{2e80}' { 1.0 } else { 1.7 }
}

impl Writer<'_> {
    /// How many letters of code fit in this many points.
    fn letters_in(&self, room: f32) -> f32 {
        room / (self.place.size * self.code_scale * CODE_LETTER)
    }

    pub(super) fn code_span(&mut self, code: &str) {
        let room = self.letters_in(self.place.room);
        self.follows_space = false;
        // A sign such as `->` stays whole.
        let is_sign =
            code.len() <= 4 && code.len() as f32 <= room && code.contains(['-', '!', '?', '|', '/', '%']);
        self.wrap(if is_sign { "code-sign" } else { "code" }, &[], |this| {
            // A long name may break after one of its parts, which keeps a justified line from gaping.
            let is_long = code.len() > 16;
            let parts = code.split_inclusive(|letter| is_long && "_.:=(,".contains(letter));
            for (nth, part) in parts.enumerate() {
                if nth > 0 && part.starts_with(char::is_alphabetic) {
                    this.out.code(BREAK);
                }
                this.spaced(part, room, width);
            }
        });
    }

    pub(super) fn code_block(&mut self, code: Verbatim) {
        let text = printed(code);
        let room = self.letters_in(self.place.room - 2.0 * PADDING * self.place.size).max(HANG + 1.0);
        let longest = text.lines().map(|line| line.trim_end().chars().map(width).sum()).fold(1.0, f32::max);
        let wraps = longest > room / SIZES[1];
        // If it has to wrap all the same, it may as well be easy to read.
        let size = if wraps { (SIZES[0] + SIZES[1]) / 2.0 } else { (0.995 * room / longest).min(SIZES[0]) };
        let breaks = if wraps { breaks(&text, room / size - HANG, width) } else { Vec::new() };
        // Where lines wrap, each is a paragraph, so that its later rows can be indented.
        let lines = if wraps { 1 } else { PARAGRAPH_LINES };
        let ends: Vec<_> =
            text.match_indices('\n').map(|(at, _)| at).skip(lines - 1).step_by(lines).collect();
        let is_short = Switch(text.lines().count() < 6 && !wraps);
        self.wrap("code-block", &[Number(size), is_short], |this| {
            this.out.code(if wraps { "#show: wrapped\n" } else { "" });
            let mut done = 0;
            for (range, token) in this.colours.tokens(code.info(), &text).iter().cloned() {
                this.code_lines(&text, done..range.start, &breaks, &ends);
                done = range.end;
                let index = Token::ALL.iter().position(|known| *known == token).unwrap_or(0);
                this.wrap("token", &[Count(index)], |this| this.code_lines(&text, range, &breaks, &ends));
            }
            this.code_lines(&text, done..text.len(), &breaks, &ends);
            this.end_paragraph();
        });
    }

    /// A part of `text`, in which a paragraph ends at each of `ends`.
    fn code_lines(
        &mut self,
        text: &str,
        Range { mut start, end }: Range<usize>,
        breaks: &[usize],
        ends: &[usize],
    ) {
        for &at in ends[ends.partition_point(|&at| at < start)..].iter().take_while(|&&at| at < end) {
            self.broken(text, start..at, breaks);
            // The box keeps an empty line from vanishing.
            self.out.code("#box()\n\n");
            start = at + 1;
        }
        self.broken(text, start..end, breaks);
    }
}
