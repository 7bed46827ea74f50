//! Shapes text in one style and one direction, by way of egui's galleys.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use egui::epaint::text::{ByteIndex, LayoutJob, LayoutSection, VariationCoords};
use egui::{Color32, Context, FontId, Galley, TextFormat};
use unicode_bidi::{BidiClass, bidi_class};

use crate::page::text::Style;

/// One row of glyphs, in the colour that it is painted with.
pub struct Shaped {
    pub galley: Arc<Galley>,
    /// How far the baseline is below the galley's top.
    pub ascent: f32,
    pub width: f32,
}

pub fn shape(ctx: &Context, text: &str, style: Style) -> Shaped {
    let mut galley = galley(ctx, text, style);
    let ascent = level_glyphs(&mut galley);
    Shaped { width: advances(&galley).sum(), galley, ascent }
}

/// The advance of each character of the text.
pub fn measure(ctx: &Context, text: &str, style: Style, right_to_left: bool) -> Vec<f32> {
    if !right_to_left {
        let advances: Vec<_> = advances(&galley(ctx, text, style)).collect();
        if advances.len() == text.chars().count() {
            return advances;
        }
    }
    // Glyphs and characters do not pair up, so each word shares its width out evenly.
    let shares = words(text).flat_map(|word| {
        let count = word.chars().count();
        let width: f32 = advances(&galley(ctx, word, style)).sum();
        std::iter::repeat_n(width / count as f32, count)
    });
    shares.collect()
}

/// Runs of letters, and each other character by itself. egui turns the letters of a right-to-left
/// word around, but not the words of a phrase, so those are shaped and placed one by one.
pub fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let is_letter = |c| {
        use BidiClass::{AL, BN, L, NSM, R};
        matches!(bidi_class(c), L | R | AL | NSM | BN)
    };
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let letters = text.find(|c| !is_letter(c)).unwrap_or(text.len());
        let (word, rest) = text.split_at(letters.max(first.len_utf8()));
        text = rest;
        Some(word)
    })
}

/// A bracket as it is drawn in right-to-left text.
pub fn mirrored(word: &str) -> &str {
    const PAIRS: [[&str; 2]; 6] = [["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"], ["«", "»"], ["‹", "›"]];
    let pair = PAIRS.iter().find(|pair| pair.contains(&word));
    pair.map_or(word, |&[open, close]| if word == open { close } else { open })
}

/// A range of the text with spaces up to each tab stop. egui makes all tabs equally wide.
pub fn expand_tabs(text: &str, range: Range<usize>) -> Cow<'_, str> {
    const STOP: usize = 4;

    let part = &text[range.clone()];
    if !part.contains('\t') {
        return Cow::Borrowed(part);
    }
    let since_stop = text[..range.start].chars().rev().take_while(|c| !matches!(c, '\n' | '\t'));
    let mut column = since_stop.count();
    let expanded = part.chars().flat_map(|c| {
        let (c, count) = if c == '\t' { (' ', STOP - column % STOP) } else { (c, 1) };
        column += count;
        std::iter::repeat_n(c, count)
    });
    Cow::Owned(expanded.collect())
}

fn advances(galley: &Galley) -> impl Iterator<Item = f32> {
    galley.rows.iter().flat_map(|row| &row.glyphs).map(|glyph| glyph.advance_width)
}

fn galley(ctx: &Context, text: &str, style: Style) -> Arc<Galley> {
    let mut format = TextFormat::simple(FontId::new(style.size, style.face.family()), Color32::PLACEHOLDER);
    if style.size >= 20.0 && !style.face.mono {
        // Inter has a tighter cut for large sizes.
        format.coords = VariationCoords::new([("opsz", style.size.min(28.0))]);
    }
    // Both typefaces join signs such as `->` and `!=` into ligatures, which hide what was typed.
    // egui cannot turn a feature off, but it shapes each section by itself.
    let pairs = text.as_bytes().windows(2).enumerate();
    let joints = pairs.filter(|(_, pair)| pair.iter().all(u8::is_ascii_punctuation)).map(|(at, _)| at + 1);
    let mut start = 0;
    let sections = joints.chain([text.len()]).map(|end| LayoutSection {
        leading_space: 0.0,
        byte_range: ByteIndex(std::mem::replace(&mut start, end))..ByteIndex(end),
        format: format.clone(),
    });
    let job = LayoutJob {
        text: text.to_owned(),
        sections: sections.collect(),
        break_on_newline: false,
        ..LayoutJob::default()
    };
    ctx.fonts_mut(|fonts| fonts.layout_job(job))
}

/// Puts all glyphs on the baseline of the first, and returns that. egui centres those of a fallback
/// font in the row instead.
fn level_glyphs(galley: &mut Arc<Galley>) -> f32 {
    let Some((row, first)) = galley.rows.first().and_then(|row| Some((row, row.glyphs.first()?))) else {
        return 0.0;
    };
    let (top, baseline) = (row.pos.y, first.pos.y);
    if row.glyphs.iter().any(|glyph| glyph.pos.y != baseline) {
        let row = Arc::make_mut(&mut Arc::make_mut(galley).rows[0].row);
        for glyph in &mut row.glyphs {
            let shift = baseline - std::mem::replace(&mut glyph.pos.y, baseline);
            if !glyph.uv_rect.is_nothing() {
                let corners = row.visuals.mesh.vertices.iter_mut().skip(glyph.first_vertex as usize).take(4);
                corners.for_each(|corner| corner.pos.y += shift);
            }
        }
    }
    top + baseline
}
