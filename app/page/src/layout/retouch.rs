//! Changes the glyphs that egui has shaped, where it or a font falls short.

use std::sync::Arc;

use egui::epaint::text::{Glyph, Row};
use egui::{Context, Galley, Rect};
use recto_present::is_unspaced_letter;

use super::AXIS;
use crate::text::Style;
use crate::theme::lacks;

/// Whether it is of a script that the bundled faces leave to the system's fonts.
pub(super) fn is_foreign_letter(c: char) -> bool {
    matches!(c, '\u{530}'..='\u{1cff}' | '\u{2e80}'..='\u{d7ff}' | '\u{f900}'..='\u{ffef}' | '\u{20000}'..)
}

/// Stands in for a bold or an italic that one of the system's fonts lacks: it slants the glyph, or strikes it
/// a second time a little to the right.
pub(super) fn imitate(ctx: &Context, row: &mut Row, style: Style) {
    const SLANT: f32 = 0.2;
    let mesh = &mut row.visuals.mesh;
    for glyph in row.glyphs.iter().filter(|glyph| !glyph.uv_rect.is_nothing() && is_foreign_letter(glyph.chr))
    {
        let (lacking, first) = (lacks(ctx, style.face, glyph.chr), glyph.first_vertex);
        let corners = first as usize..first as usize + 4;
        for corner in mesh.vertices[corners.clone()].iter_mut().filter(|_| lacking.italic) {
            corner.pos.x += (glyph.pos.y - style.size * AXIS - corner.pos.y) * SLANT;
        }
        if lacking.bold {
            let second = mesh.vertices.len();
            mesh.vertices.extend_from_within(corners);
            mesh.vertices[second..].iter_mut().for_each(|corner| corner.pos.x += style.size / 28.0);
            mesh.indices.extend([0, 1, 2, 2, 1, 3].map(|corner| second as u32 + corner));
        }
    }
}

/// Lifts a Thai tone mark off the vowel sign below it. With some fonts, egui's shaper draws one over the other.
pub(super) fn unstack_tones(row: &mut Row, size: f32) {
    let vertices = &mut row.visuals.mesh.vertices;
    let is_sign = |glyph: &Glyph| {
        is_unspaced_letter(glyph.chr) && glyph.advance_width == 0.0 && !glyph.uv_rect.is_nothing()
    };
    for pair in row.glyphs.windows(2).filter(|pair| pair.iter().all(is_sign)) {
        let [vowel, tone] = [0, 1].map(|nth| pair[nth].first_vertex as usize);
        let rect = |first: usize| Rect::from_min_max(vertices[first].pos, vertices[first + 3].pos);
        if rect(vowel).contains(rect(tone).center()) && rect(vowel).bottom() < pair[0].pos.y {
            let lift = (rect(tone).bottom() - rect(vowel).top() - size / 24.0).round();
            vertices[tone..tone + 4].iter_mut().for_each(|corner| corner.pos.y -= lift);
        }
    }
}

/// Changes our own copy of a galley's only row.
pub(super) fn retouch(galley: &mut Arc<Galley>, change: impl FnOnce(&mut Row)) {
    let galley = Arc::make_mut(galley);
    if let Some(placed) = galley.rows.first_mut() {
        let row = Arc::make_mut(&mut placed.row);
        change(row);
        row.visuals.mesh_bounds = row.visuals.mesh.calc_bounds();
        galley.mesh_bounds = row.visuals.mesh_bounds.translate(placed.pos.to_vec2());
    }
}

/// Puts all glyphs on the baseline of the first, and returns that. egui centres those of a fallback
/// font in the row instead.
pub(super) fn level_glyphs(galley: &mut Arc<Galley>) -> f32 {
    let Some((row, first)) = galley.rows.first().and_then(|row| Some((row, row.glyphs.first()?))) else {
        return 0.0;
    };
    let (top, baseline) = (row.pos.y, first.pos.y);
    if row.glyphs.iter().any(|glyph| glyph.pos.y != baseline) {
        retouch(galley, |row| {
            for glyph in &mut row.glyphs {
                let shift = baseline - std::mem::replace(&mut glyph.pos.y, baseline);
                if !glyph.uv_rect.is_nothing() {
                    let corners =
                        row.visuals.mesh.vertices.iter_mut().skip(glyph.first_vertex as usize).take(4);
                    corners.for_each(|corner| corner.pos.y += shift);
                }
            }
        });
    }
    top + baseline
}
