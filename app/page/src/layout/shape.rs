//! Shapes text in one style and one direction, by way of egui's galleys.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use egui::emath::GuiRounding;
use egui::epaint::text::{ByteIndex, LayoutJob, LayoutSection, VariationCoords, has_emoji_presentation};
use egui::{Color32, Context, FontId, Galley, Rect, TextFormat, pos2, vec2};
use unicode_bidi::{BidiClass, bidi_class};
use unicode_segmentation::UnicodeSegmentation;

use super::breaks::unbroken;
use super::retouch::{imitate, is_foreign_letter, level_glyphs, retouch, unstack_tones};
use crate::text::Style;
use crate::theme::{Palette, emoji_font};

/// The columns from one tab stop to the next, and the spaces that egui gives every tab.
pub(super) const TAB_STOP: usize = 4;

const THAI_TONES: [char; 5] = ['\u{e48}', '\u{e49}', '\u{e4a}', '\u{e4b}', '\u{e4c}'];

/// One row of glyphs, in the colour that it is painted with.
pub(super) struct Shaped {
    pub galley: Arc<Galley>,
    /// How far the baseline is below the galley's top.
    pub ascent: f32,
    pub width: f32,
}

pub(super) fn shape(ctx: &Context, text: &str, style: Style) -> Shaped {
    let mut galley = galley(ctx, text, style);
    let (ascent, width) = (level_glyphs(&mut galley), advances(&galley).sum());
    if (style.face.bold || style.face.italic) && text.contains(is_foreign_letter) {
        retouch(&mut galley, |row| imitate(ctx, row, style));
    }
    if !text.is_ascii() && text.contains(THAI_TONES) {
        retouch(&mut galley, |row| unstack_tones(row, style.size));
    }
    if style.dotted {
        let color = Palette::of(ctx.global_style().visuals.dark_mode).muted;
        let snap = |length: f32| length.round_to_pixels(ctx.pixels_per_point());
        let (top, side) = (snap(ascent + style.size * 0.19), snap(1.0));
        let lefts = (0u16..).map(|nth| f32::from(nth) * snap(3.0)).take(usize::from(u16::MAX));
        retouch(&mut galley, |row| {
            for left in lefts.take_while(|left| left + side <= width) {
                let dot = Rect::from_min_size(pos2(left, top), vec2(side, side));
                row.visuals.mesh.add_colored_rect(dot, color);
            }
        });
    }
    Shaped { galley, ascent, width }
}

/// The advance of each character of the text.
pub(super) fn measure(ctx: &Context, text: &str, style: Style, right_to_left: bool) -> Vec<f32> {
    if !right_to_left {
        let advances: Vec<_> = advances(&galley(ctx, text, style)).collect();
        if advances.len() == text.chars().count() {
            return advances;
        }
    }
    // Glyphs and characters do not pair up, so each word shares its width out evenly.
    let shares = unbroken(text).flat_map(|part| words(&text[part])).flat_map(|word| {
        let count = word.chars().count();
        let width: f32 = advances(&galley(ctx, word, style)).sum();
        std::iter::repeat_n(width / count as f32, count)
    });
    shares.collect()
}

/// Runs of letters, and each other character by itself. egui turns the letters of a right-to-left
/// word around, but not the words of a phrase, so those are shaped and placed one by one.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let is_letter = |c| {
        use BidiClass::{AL, BN, L, NSM, R};
        matches!(bidi_class(c), L | R | AL | NSM | BN)
    };
    std::iter::from_fn(move || {
        let first = text.graphemes(true).next()?;
        let letters = text.find(|c| !is_letter(c)).unwrap_or(text.len());
        let (word, rest) = text.split_at(letters.max(first.len()));
        text = rest;
        Some(word)
    })
}

/// A bracket as it is drawn in right-to-left text.
pub(super) fn mirrored(word: &str) -> &str {
    const PAIRS: [[&str; 2]; 9] = [
        ["(", ")"],
        ["[", "]"],
        ["{", "}"],
        ["<", ">"],
        ["«", "»"],
        ["‹", "›"],
        ["≤", "≥"],
        ["⟨", "⟩"],
        ["（", "）"],
    ];
    let pair = PAIRS.iter().find(|pair| pair.contains(&word));
    pair.map_or(word, |&[open, close]| if word == open { close } else { open })
}

/// A range of the text with spaces up to each tab stop. egui makes all tabs equally wide.
pub(super) fn expand_tabs(text: &str, range: Range<usize>) -> Cow<'_, str> {
    let part = &text[range.clone()];
    if !part.contains('\t') {
        return Cow::Borrowed(part);
    }
    let since_stop = text[..range.start].chars().rev().take_while(|c| !matches!(c, '\n' | '\t'));
    let mut column = since_stop.count();
    let expanded = part.chars().flat_map(|c| {
        let (c, count) = if c == '\t' { (' ', TAB_STOP - column % TAB_STOP) } else { (c, 1) };
        column += count;
        std::iter::repeat_n(c, count)
    });
    Cow::Owned(expanded.collect())
}

fn advances(galley: &Galley) -> impl Iterator<Item = f32> {
    galley.rows.iter().flat_map(|row| &row.glyphs).map(|glyph| glyph.advance_width)
}

/// A job in which signs stay apart and digits keep their order.
///
/// The typefaces join signs such as `->` and `!=` into ligatures, which hide what was typed, and egui
/// takes Arabic digits for a word and turns them around. It has no switch for either, but it shapes
/// each section by itself.
pub(super) fn unjoined(text: &str, format: &TextFormat) -> LayoutJob {
    let is_digit = |c| matches!(c, '\u{660}'..='\u{66c}' | '\u{6f0}'..='\u{6f9}');
    let pairs = text.chars().zip(text.char_indices().skip(1));
    let joints =
        pairs.filter(|&(a, (_, b))| a.is_ascii_punctuation() && b.is_ascii_punctuation() || is_digit(a));
    let mut start = 0;
    let sections = joints.map(|(_, (at, _))| at).chain([text.len()]);
    let sections = sections.map(|end| section(std::mem::replace(&mut start, end)..end, format.clone()));
    LayoutJob { text: text.to_owned(), sections: sections.collect(), ..LayoutJob::default() }
}

fn section(bytes: Range<usize>, format: TextFormat) -> LayoutSection {
    LayoutSection { leading_space: 0.0, byte_range: ByteIndex(bytes.start)..ByteIndex(bytes.end), format }
}

fn galley(ctx: &Context, text: &str, style: Style) -> Arc<Galley> {
    let font = FontId::new(style.size, style.face.page_family());
    let mut format = TextFormat::simple(font, Color32::PLACEHOLDER);
    if style.size >= 20.0 && !style.face.mono {
        // Inter has a tighter cut for large sizes.
        format.coords = VariationCoords::new([("opsz", style.size.min(28.0))]);
    }
    let mut job = LayoutJob { break_on_newline: false, ..unjoined(text, &format) };
    let has_emoji = !text.is_ascii() && text.graphemes(true).any(has_emoji_presentation);
    ctx.fonts_mut(|fonts| {
        if has_emoji && let Some(emoji) = emoji_font(fonts, style.size) {
            set_emoji_apart(&mut job, &emoji);
        }
        fonts.layout_job(job)
    })
}

/// Gives each emoji a section in the emoji font.
fn set_emoji_apart(job: &mut LayoutJob, emoji: &FontId) {
    for LayoutSection { byte_range, format, .. } in std::mem::take(&mut job.sections) {
        let (start, end) = (byte_range.start.0, byte_range.end.0);
        let mut done = start;
        let clusters = job.text[start..end].grapheme_indices(true);
        for (at, cluster) in clusters.filter(|(_, cluster)| has_emoji_presentation(cluster)) {
            job.sections.push(section(done..start + at, format.clone()));
            done = start + at + cluster.len();
            job.sections.push(section(start + at..done, TextFormat::simple(emoji.clone(), format.color)));
        }
        job.sections.push(section(done..end, format));
    }
    job.sections.retain(|section| !section.byte_range.is_empty());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "needs the Noto fonts"]
    fn a_thai_tone_mark_stands_above_its_vowel() {
        let ctx = Context::default();
        crate::theme::install(&ctx);
        crate::theme::use_system_fonts(&ctx);
        let output = ctx.run_ui(Default::default(), |ui| {
            let top = |text| shape(ui.ctx(), text, Style::BODY).galley.mesh_bounds.top();
            assert!(top("ที่") < top("ที") - 1.0);
        });
        output.drop_without_applying_deltas();
    }
}
