//! Which side a paragraph's lines start on.

use recto_parser::{Block, BlockKind, Document, Inlines};
use unicode_bidi::{BidiClass, bidi_class};

use crate::language_tag;

/// How far into a container its first text is looked for, which keeps deep nesting linear.
const MAX_DESCENT: usize = 16;

/// The direction of writing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Direction {
    #[default]
    LeftToRight,
    RightToLeft,
}

impl Direction {
    /// That of the document's language. It holds for a block with no direction of its own.
    pub fn of_document(document: &Document) -> Self {
        match language_tag(document).split('-').next() {
            Some("ar" | "ckb" | "dv" | "fa" | "he" | "ps" | "ur" | "yi") => Self::RightToLeft,
            _ => Self::LeftToRight,
        }
    }

    /// That of a block's first letter. A container follows its first text, and code is never turned.
    pub fn of_block(block: Block) -> Option<Self> {
        if matches!(block.kind(), BlockKind::Code(_) | BlockKind::Raw(_) | BlockKind::Html(_)) {
            return Some(Self::LeftToRight);
        }
        let mut texts = [block].into_iter().chain(block.descendants().take(MAX_DESCENT)).map(Block::inlines);
        Self::of_inlines(texts.find(|inlines| !inlines.is_blank())?)
    }

    /// That of the first letter.
    pub fn of_inlines(inlines: Inlines) -> Option<Self> {
        inlines.finished_words().find_map(Self::of_text)
    }

    /// That of the first letter. Digits and signs have none.
    pub fn of_text(text: &str) -> Option<Self> {
        text.chars().find_map(Self::of_letter)
    }

    /// Whether any letter of `text` runs from right to left. For most texts this is very quick.
    pub fn turns_in(text: &str) -> bool {
        // Such a letter starts with a byte from D6 to E0, or with EF or F0. With no branch, this is vectorised.
        let may_turn =
            |byte: u8| u8::from(byte.wrapping_sub(0xd6) <= 10) | u8::from(byte.wrapping_sub(0xef) <= 1);
        let is_suspect =
            |part: &[u8]| !part.is_ascii() && part.iter().fold(0, |found, &byte| found | may_turn(byte)) != 0;
        let suspects =
            (0..).step_by(256).zip(text.as_bytes().chunks(256)).filter(|(_, part)| is_suspect(part));
        let mut letters = suspects.flat_map(|(start, part)| {
            text[text.ceil_char_boundary(start)..text.ceil_char_boundary(start + part.len())].chars()
        });
        letters.any(|letter| Self::of_letter(letter) == Some(Self::RightToLeft))
    }

    /// Parts the text of a line that runs this way into pieces that each run one way. `last` is the direction of
    /// the line's last letter so far. A space or sign goes with the letters on both its sides, or else with the line.
    pub fn pieces<'t>(self, text: &'t str, last: &mut Self) -> Vec<(&'t str, Self)> {
        let (mut starts, mut settled) = (Vec::<(usize, Self)>::new(), 0);
        let mut turn = |at: usize, direction: Self| {
            starts.pop_if(|(start, _)| *start == at);
            starts.extend(starts.last().is_none_or(|(_, own)| *own != direction).then_some((at, direction)));
        };
        for (at, letter) in text.char_indices() {
            // Digits stay with the words before them.
            let Some(own) = Self::of_letter(letter).or(letter.is_numeric().then_some(*last)) else {
                continue;
            };
            turn(settled, if own == *last { own } else { self });
            turn(at, own);
            (*last, settled) = (own, at + letter.len_utf8());
        }
        // What follows is not known, but a mere space most likely leads on to more of the same.
        if settled < text.len() {
            turn(settled, if text[settled..].trim().is_empty() { *last } else { self });
        }
        let ends = starts.iter().skip(1).map(|&(start, _)| start).chain([text.len()]);
        starts.iter().zip(ends).map(|(&(start, direction), end)| (&text[start..end], direction)).collect()
    }

    fn of_letter(letter: char) -> Option<Self> {
        if letter.is_ascii() {
            return letter.is_ascii_alphabetic().then_some(Self::LeftToRight);
        }
        match bidi_class(letter) {
            BidiClass::L => Some(Self::LeftToRight),
            BidiClass::R | BidiClass::AL => Some(Self::RightToLeft),
            _ => None,
        }
    }

    /// The value of HTML's `dir`.
    pub fn name(self) -> &'static str {
        match self {
            Self::LeftToRight => "ltr",
            Self::RightToLeft => "rtl",
        }
    }
}
