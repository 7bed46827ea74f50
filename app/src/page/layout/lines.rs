//! Breaks prose into lines, orders each line's pieces, and stands them on one baseline.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{Galley, Pos2, Rangef, Rect, Vec2, pos2, vec2};
use recto_parser::Align;
use unicode_bidi::{BidiInfo, Level};
use unicode_linebreak::{BreakOpportunity, linebreaks};

use super::Typesetter;
use super::shape::{self, Shaped};
use crate::page::text::{Prose, Purpose, Span};

/// How far the middle of a line is above its baseline, as a share of the size.
const AXIS: f32 = 0.36;

/// Prose, laid out.
pub struct TextBox {
    pub prose: Prose,
    /// Within the sheet. As wide as the widest line, if the lines did not wrap.
    pub rect: Rect,
    /// The first line's, below the top of the box.
    pub baseline: f32,
    /// Line by line, from left to right.
    pub pieces: Vec<Piece>,
}

/// A part of one line that has one style and one direction.
pub struct Piece {
    /// Its bytes in the prose's text.
    pub range: Range<usize>,
    /// An index into the prose's spans.
    pub span: usize,
    /// Within the box, and with the padding of its chip.
    pub rect: Rect,
    /// Below the top of the box.
    pub baseline: f32,
    pub body: Body,
}

#[derive(Clone)]
pub enum Body {
    /// Glyphs, and where their galley starts from the top left of the piece.
    Glyphs(Arc<Galley>, Vec2),
    Picture(PathBuf),
    /// What stands for a picture that cannot be shown.
    Placeholder(Arc<Galley>),
}

/// Prose with its widths known.
struct Measured<'p> {
    prose: &'p Prose,
    /// Only if some of the text runs from right to left.
    bidi: Option<BidiInfo<'p>>,
    /// For each byte and for the end, the width of all before it.
    widths: Vec<f64>,
    /// For each span, what it holds if that is an atom.
    atoms: Vec<Option<(Body, Vec2)>>,
}

impl Typesetter<'_> {
    /// Lays prose out below `top`. Its lines do not wrap if `across` has no right end.
    pub(super) fn text_box(&mut self, prose: Prose, across: Rangef, top: f32) -> TextBox {
        let room = across.span();
        let measured = self.measure(&prose, room);
        let line_height = self.snap(prose.base.size * prose.leading);
        let text_ascent = self.snap(line_height / 2.0 + prose.base.size * AXIS);

        let (mut pieces, mut size, mut first_baseline) = (Vec::new(), Vec2::ZERO, None);
        for line in measured.lines(room) {
            let (runs, right_to_left) = measured.visual_runs(line);
            let start = pieces.len();
            let mut width = 0.0;
            for (range, backwards) in runs {
                for (span, range) in measured.parts(range, backwards) {
                    let piece = self.piece(&measured, span, range, backwards, self.snap(width));
                    width += piece.rect.width();
                    pieces.push(piece);
                }
            }

            let line = &mut pieces[start..];
            let atoms = line.iter().filter(|piece| measured.atoms[piece.span].is_some());
            let ascent = atoms.map(|piece| -piece.rect.top()).fold(text_ascent, f32::max);
            let descent = line.iter().map(|piece| piece.rect.bottom());
            let descent = descent.fold(line_height - text_ascent, f32::max);
            let slack = if room.is_finite() { (room - width).max(0.0) } else { 0.0 };
            let indent = match prose.align {
                Some(Align::Center) => slack / 2.0,
                Some(Align::Right) => slack,
                None if right_to_left => slack,
                _ => 0.0,
            };
            let shift = vec2(self.snap(indent), self.snap(size.y + ascent));
            for piece in line {
                piece.rect = piece.rect.translate(shift);
                piece.baseline += shift.y;
            }
            first_baseline.get_or_insert(shift.y);
            size = vec2(size.x.max(width), self.snap(shift.y + descent));
        }

        let size = vec2(if room.is_finite() { room } else { size.x }, size.y.max(line_height));
        let rect = Rect::from_min_size(pos2(self.snap(across.min), self.snap(top)), size);
        TextBox { rect, baseline: first_baseline.unwrap_or(text_ascent), pieces, prose }
    }

    /// The width of the prose's longest word and of its longest line, given at most `room`.
    pub(super) fn natural_widths(&mut self, prose: &Prose, room: f32) -> Rangef {
        let measured = self.measure(prose, room);
        let mut start = 0;
        let words = linebreaks(&prose.text).map(|(end, _)| std::mem::replace(&mut start, end)..end);
        let word = words.map(|word| measured.width(measured.trimmed(word))).fold(0.0, f32::max);
        let lines = measured.lines(f32::INFINITY).into_iter();
        Rangef::new(word, lines.map(|line| measured.width(line)).fold(0.0, f32::max))
    }

    fn measure<'p>(&mut self, prose: &'p Prose, room: f32) -> Measured<'p> {
        let text = prose.text.as_str();
        let direction = (prose.purpose == Purpose::Code).then(Level::ltr);
        let bidi = (!text.is_ascii()).then(|| BidiInfo::new(text, direction)).filter(BidiInfo::has_rtl);
        let is_backwards = |at: usize| bidi.as_ref().is_some_and(|bidi| bidi.levels[at].is_rtl());

        // Each character's advance stands after its first byte, until they are summed below.
        let mut widths = vec![0.0; text.len() + 1];
        let mut atoms = Vec::new();
        for Span { range, style, atom, .. } in &prose.spans {
            let atom = atom.as_ref().map(|atom| self.atom(atom, room));
            if let Some((_, size)) = &atom {
                widths[range.start + 1] = f64::from(size.x);
            } else {
                let characters = text[range.clone()].char_indices().map(|(at, c)| (range.start + at, c));
                let characters: Vec<_> = characters.collect();
                let joined = |a: &(usize, char), b: &(usize, char)| {
                    a.1 != '\n' && b.1 != '\n' && is_backwards(a.0) == is_backwards(b.0)
                };
                for run in characters.chunk_by(joined).filter(|run| run[0].1 != '\n') {
                    let (start, (last, c)) = (run[0].0, run[run.len() - 1]);
                    let words = &text[start..last + c.len_utf8()];
                    let advances = shape::measure(self.ctx, words, *style, is_backwards(start));
                    run.iter().zip(advances).for_each(|((at, _), width)| widths[at + 1] = f64::from(width));
                }
                widths[range.start + 1] += f64::from(style.padding());
                widths[range.end] += f64::from(style.padding());
            }
            atoms.push(atom);
        }
        for at in 1..widths.len() {
            widths[at] += widths[at - 1];
        }
        Measured { prose, bidi, widths, atoms }
    }

    /// A piece that starts at `left` on a baseline at zero.
    fn piece(
        &self,
        measured: &Measured,
        span: usize,
        range: Range<usize>,
        backwards: bool,
        left: f32,
    ) -> Piece {
        let Span { range: whole, style, .. } = &measured.prose.spans[span];
        if let Some((body, size)) = measured.atoms[span].clone() {
            // A placeholder holds text, so it is centred on the line as text is.
            let sinks = matches!(body, Body::Placeholder(_));
            let bottom = if sinks { self.snap(size.y / 2.0 - style.size * AXIS) } else { 0.0 };
            let rect = Rect::from_min_size(pos2(left, bottom - size.y), size);
            return Piece { range, span, rect, baseline: 0.0, body };
        }
        let text = shape::expand_tabs(&measured.prose.text, range.clone());
        let text = if backwards { shape::mirrored(&text) } else { &text };
        let Shaped { galley, ascent, width } = shape::shape(self.ctx, text, *style);
        let mut padding = [range.start == whole.start, range.end == whole.end]
            .map(|at_end| if at_end { style.padding() } else { 0.0 });
        if backwards {
            padding.reverse();
        }
        let baseline = -self.snap(style.rise);
        let top = baseline - self.snap(style.size * 1.04);
        let bottom = baseline + self.snap(style.size * 0.33);
        let rect =
            Rect::from_min_max(Pos2::new(left, top), pos2(left + padding[0] + width + padding[1], bottom));
        let body = Body::Glyphs(galley, vec2(padding[0], baseline - ascent - top));
        Piece { range, span, rect, baseline, body }
    }
}

impl Measured<'_> {
    fn width(&self, range: Range<usize>) -> f32 {
        (self.widths[range.end] - self.widths[range.start]) as f32
    }

    /// Without the white space at its end, which hangs past a line.
    fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        let kept = self.prose.text[range.clone()].trim_end_matches([' ', '\n', '\r', '\u{2028}', '\u{2029}']);
        range.start..range.start + kept.len()
    }

    /// Fills each line with as many words as fit.
    fn lines(&self, room: f32) -> Vec<Range<usize>> {
        let text = &self.prose.text;
        let overflows = |range| self.width(self.trimmed(range)) > room + 0.01;
        let (mut lines, mut start, mut word) = (Vec::new(), 0, 0);
        for (end, opportunity) in linebreaks(text) {
            if word > start && overflows(start..end) {
                lines.push(self.trimmed(start..word));
                start = word;
            }
            if overflows(start..end) {
                // The word is wider than a line. It breaks anywhere but before a mark with no width.
                for (at, c) in text[word..self.trimmed(word..end).end].char_indices() {
                    let character = word + at..word + at + c.len_utf8();
                    let may_break = character.start > start && self.width(character.clone()) > 0.0;
                    if may_break && overflows(start..character.end) {
                        lines.push(start..character.start);
                        start = character.start;
                    }
                }
            }
            if opportunity == BreakOpportunity::Mandatory {
                lines.push(self.trimmed(start..end));
                start = end;
            }
            word = end;
        }
        lines
    }

    /// A line's runs from left to right, each with whether it reads backwards, and whether its
    /// paragraph does.
    fn visual_runs(&self, line: Range<usize>) -> (Vec<(Range<usize>, bool)>, bool) {
        let Some(bidi) = self.bidi.as_ref().filter(|_| !line.is_empty()) else {
            return (vec![(line, false)], false);
        };
        let paragraph = &bidi.paragraphs[bidi.paragraphs.partition_point(|it| it.range.end <= line.start)];
        let (levels, runs) = bidi.visual_runs(paragraph, line);
        let runs = runs.into_iter().map(|run| (run.clone(), levels[run.start].is_rtl()));
        (runs.collect(), paragraph.level.is_rtl())
    }

    /// The parts of a run that are shaped by themselves, from left to right, each with its span.
    fn parts(&self, run: Range<usize>, backwards: bool) -> Vec<(usize, Range<usize>)> {
        let Prose { text, spans, .. } = self.prose;
        let first = spans.partition_point(|span| span.range.end <= run.start);
        let mut parts = Vec::new();
        for (index, span) in spans.iter().enumerate().skip(first) {
            let mut part = span.range.start.max(run.start)..span.range.end.min(run.end);
            if part.is_empty() {
                break;
            } else if backwards {
                for word in shape::words(&text[part.clone()]) {
                    parts.push((index, part.start..part.start + word.len()));
                    part.start += word.len();
                }
            } else {
                parts.push((index, part));
            }
        }
        if backwards {
            parts.reverse();
        }
        parts
    }
}
