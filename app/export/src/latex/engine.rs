//! Chooses between pdfLaTeX and LuaLaTeX, and finds the fonts that a text's characters need.

use std::collections::BTreeSet;

use recto_present::{Direction, language_tag};

use super::symbols;
use crate::job::Job;

const PDFTEX: &str = include_str!("../../../../assets/latex/fonts-pdftex.tex");
const LUATEX: &str = include_str!("../../../../assets/latex/fonts-luatex.tex");
const SYMBOL_COMMAND: &str = include_str!("../../../../assets/latex/symbols.tex");
const DIRECTIONS: &str = include_str!("../../../../assets/latex/directions.tex");

const FEW: usize = 8;

/// Tried for every character that Latin Modern lacks, in this order.
const GENERAL: [&str; 4] = ["Noto Serif", "DejaVu Serif", "DejaVu Sans", "DejaVu Sans Mono"];

// Commas part alternatives, of which TeX takes the first that is installed.
const CJK: &[&str] = &["Noto Serif CJK SC,Noto Sans CJK SC,Songti SC,Microsoft YaHei"];
const EMOJI: &[&str] = &["Noto Color Emoji,Segoe UI Emoji"];
const SYMBOLS: &[&str] = &["Noto Sans Symbols", "Noto Sans Symbols2", "Latin Modern Math"];

/// The OpenType script of a character, and the fonts for it. None are known for some.
fn fonts(letter: char) -> Option<(&'static str, &'static [&'static str])> {
    Some(match letter as u32 {
        0..=0x52f | 0x1d00..=0x20cf | 0xfb00..=0xfb06 | 0xfe00..=0xfe0f => ("dflt", &[]),
        0x530..=0x58f => ("armn", &["Noto Serif Armenian"]),
        0x590..=0x5ff | 0xfb1d..=0xfb4f => ("hebr", &["Noto Serif Hebrew"]),
        0x600..=0x6ff | 0x750..=0x77f | 0xfb50..=0xfdff | 0xfe70..=0xfefc => ("arab", &["Noto Naskh Arabic"]),
        0x900..=0x97f => ("dev2", &["Noto Serif Devanagari"]),
        0x980..=0x9ff => ("bng2", &["Noto Serif Bengali"]),
        0xa00..=0xa7f => ("gur2", &["Noto Serif Gurmukhi"]),
        0xa80..=0xaff => ("gjr2", &["Noto Serif Gujarati"]),
        0xb00..=0xb7f => ("ory2", &["Noto Sans Oriya"]),
        0xb80..=0xbff => ("tml2", &["Noto Serif Tamil"]),
        0xc00..=0xc7f => ("tel2", &["Noto Serif Telugu"]),
        0xc80..=0xcff => ("knd2", &["Noto Serif Kannada"]),
        0xd00..=0xd7f => ("mlm2", &["Noto Serif Malayalam"]),
        0xd80..=0xdff => ("sinh", &["Noto Serif Sinhala"]),
        0xe00..=0xe7f => ("thai", &["Noto Serif Thai"]),
        0xe80..=0xeff => ("lao", &["Noto Serif Lao"]),
        0xf00..=0xfff => ("tibt", &["Noto Serif Tibetan"]),
        0x1000..=0x109f => ("mym2", &["Noto Serif Myanmar"]),
        0x10a0..=0x10ff => ("geor", &["Noto Serif Georgian"]),
        0x1200..=0x139f => ("ethi", &["Noto Serif Ethiopic"]),
        0x1780..=0x17ff => ("khmr", &["Noto Serif Khmer"]),
        0x20d0..=0x2bff | 0x1d400..=0x1d7ff => ("dflt", SYMBOLS),
        0x1100..=0x11ff | 0x2e80..=0x9fff | 0xac00..=0xd7af | 0xf900..=0xfaff | 0xff00..=0xffef => {
            ("dflt", CJK)
        }
        0x1f000..=0x1faff => ("dflt", EMOJI),
        _ => return None,
    })
}

/// Whether pdfLaTeX sets this character in the T1 encoding with no help.
fn suits_pdftex(letter: char) -> bool {
    match letter {
        'Ħ' | 'ħ' | 'ĸ' | 'Ŀ' | 'ŀ' | 'ŉ' | 'Ŧ' | 'ŧ' | 'ſ' => false,
        '\0'..='\u{17f}' | char::REPLACEMENT_CHARACTER => true,
        _ => "–—‘’‚“”„†‡•…‰‹›€™←↑→↓".contains(letter),
    }
}

pub(super) struct Engine {
    /// The characters that call for LuaLaTeX.
    beyond: BTreeSet<char>,
    /// Those that pdfLaTeX takes from its math fonts, if there are no others.
    symbols: BTreeSet<char>,
}

impl Engine {
    pub fn new(texts: &[&str]) -> Self {
        let unusual: BTreeSet<char> =
            texts.iter().flat_map(|text| text.chars()).filter(|&letter| !suits_pdftex(letter)).collect();
        // Math fonts suit `α-helix`, but not a word in Greek.
        let is_greek = |letter: char| matches!(letter, 'Α'..='ω');
        let has_greek_word =
            |text: &&str| text.split(|letter| !is_greek(letter)).any(|word| word.chars().count() > 2);
        match unusual.iter().all(|&letter| symbols::as_math(letter).is_some())
            && (unusual.is_empty() || !texts.iter().any(has_greek_word))
        {
            true => Self { beyond: BTreeSet::new(), symbols: unusual },
            false => Self { beyond: unusual, symbols: BTreeSet::new() },
        }
    }

    /// The comment that tells an editor which program to run, unless the usual one will do.
    pub fn first_line(&self) -> &'static str {
        if self.beyond.is_empty() { "" } else { "% !TEX program = lualatex\n" }
    }

    /// The part of the preamble that sets up fonts and the language. With `turns`, some text runs the other way.
    pub fn preamble(&self, job: &Job, turns: bool) -> String {
        let mut tex = String::from(if self.beyond.is_empty() { PDFTEX } else { LUATEX });
        tex.push_str(if self.symbols.is_empty() { "" } else { SYMBOL_COMMAND });
        for (code, math) in
            self.symbols.iter().filter_map(|&letter| Some((letter as u32, symbols::as_math(letter)?)))
        {
            put!(tex, "\\rectosymbol{{{code:04X}}}{{{math}}}\n");
        }
        let needed: BTreeSet<_> = self.beyond.iter().filter_map(|&letter| fonts(letter)).collect();
        let needs = |list| needed.contains(&("dflt", list));
        if !self.beyond.is_empty() {
            // A script's own font shapes it better than a general one that also has its letters.
            let (last, first): (Vec<_>, Vec<_>) = needed.iter().partition(|(script, _)| *script == "dflt");
            let general = ("dflt", &GENERAL[..]);
            // Some emoji stand among the symbols.
            let emoji = (needs(SYMBOLS) && !needs(EMOJI)).then_some(("dflt", EMOJI));
            for (script, fonts) in first.into_iter().chain([general]).chain(last).chain(emoji) {
                tex.extend(fonts.iter().map(|font| format!("\\rectofallback{{{font}}}{{{script}}}\n")));
            }
            tex.push_str("\\rectofonts\n");
            self.warn(job);
        }
        let right_to_left = turns || needed.iter().any(|(script, _)| matches!(*script, "hebr" | "arab"));
        let tag = language_tag(job.document);
        let code = tag.split('-').next().unwrap_or_default();
        // A right-to-left main language needs LuaTeX, which only its letters bring.
        let is_foreign =
            code != "en" && (right_to_left || Direction::of_document(job.document) == Direction::LeftToRight);
        if is_foreign || right_to_left || needs(CJK) {
            tex.extend([
                "\\usepackage[english",
                if right_to_left { ",bidi=basic" } else { "" },
                if turns { ",layout=lists" } else { "" },
                "]{babel}\n",
            ]);
        }
        if turns {
            tex.push_str(DIRECTIONS);
        }
        // Other scripts' captions would need fonts that the text may not have called for.
        if is_foreign && has_locale(code) {
            tex.push_str(&format!("\\babelprovide[import={code},main]{{document}}\n"));
        }
        if needs(CJK) {
            // This lets lines break between ideographs.
            tex.push_str("\\babelprovide[import=ja,onchar=ids]{japanese}\n");
        }
        tex
    }

    /// Has TeX show the number of each character that no installed font has.
    pub fn coverage(&self) -> String {
        // Joiners and variation selectors need no glyph.
        let shown = self
            .beyond
            .iter()
            .filter(|letter| !matches!(letter, '\u{200c}'..='\u{200f}' | '\u{fe0e}' | '\u{fe0f}'));
        let codes: Vec<_> = shown.map(|&letter| format!("{:X}", letter as u32)).collect();
        codes.chunks(16).map(|line| format!("\\rectocharacters{{{}}}\n", line.join(","))).collect()
    }

    fn warn(&self, job: &Job) {
        let warn = |letter: char, message: String| {
            job.warn(job.document.source().text().find(letter).unwrap_or(0), message)
        };
        // Where a few letters decide it, the author would not expect another engine.
        let is_few = self.beyond.len() <= FEW;
        if let Some(&letter) =
            self.beyond.iter().find(|&&letter| is_few && symbols::as_math(letter).is_none())
        {
            warn(letter, format!("compile this with lualatex, since pdflatex cannot set \"{letter}\""));
        }
        let is_rare = |letter: &&char| fonts(**letter).is_none_or(|(_, fonts)| fonts == EMOJI);
        if let Some(&letter) = self.beyond.iter().find(is_rare) {
            warn(
                letter,
                format!(
                    "TeX Live has no font for \"{letter}\"; without one it prints as U+{:X}",
                    letter as u32
                ),
            );
        }
    }
}

/// Whether babel is told that a document in this language has it as its main one.
pub(super) fn has_locale(tag: &str) -> bool {
    LOCALES.split(' ').any(|known| Some(known) == tag.split('-').next())
}

/// The languages whose captions and hyphenation are asked of babel.
const LOCALES: &str = "ca cs da de el es et fi fr he hr hu is it lt lv nb nl nn pl pt ru sk sl sv tr uk";
