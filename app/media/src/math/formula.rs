//! Typesets TeX math, with the faces and the rules of KaTeX.

use std::fmt::Write;

use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_layout::{LayoutOptions, layout, to_display_list, validate_layout};
use ratex_types::{Color, DisplayItem, DisplayList, MathStyle, PathCommand};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::SvgPen;
use skrifa::{FontRef, MetadataProvider};

use crate::{Kind, Picture, contained};

/// Stands for the colour of the text around the formula. No `\color` gives it.
const INHERITED: Color = Color { r: -1.0, g: 0.0, b: 0.0, a: 1.0 };
/// Room for ink outside the box, such as an italic's overhang, in ems.
const BLEED: f32 = 0.06;
/// The size at which outlines are taken, so that their coordinates keep their precision as text.
const OUTLINE_EM: f32 = 1000.0;

/// How the parser opens the number that it puts after an equation.
const NUMBER_START: &str = "\n\\qquad\\text{(";

/// A formula that is laid out on whole pixels.
#[derive(Clone)]
pub struct Formula {
    list: DisplayList,
    em: f32,
    /// The width and the height, in pixels.
    pub size: [f32; 2],
    /// The pixels above the baseline.
    pub ascent: f32,
}

impl Formula {
    /// Lays `tex` out with `em` pixels to the em. The error is the reason, in one line.
    pub fn typeset(tex: &str, display: bool, em: f32) -> Result<Self, String> {
        let nodes = super::parse(tex)?;
        let laid_out = contained(|| {
            let style = if display { MathStyle::Display } else { MathStyle::Text };
            let boxes = layout(&nodes, &LayoutOptions::default().with_style(style).with_color(INHERITED));
            validate_layout(&boxes).map_err(|error| error.to_string())?;
            Ok::<_, String>(to_display_list(&boxes))
        });
        let list = laid_out.ok_or("it cannot be typeset")??;
        let [width, ascent, descent] =
            [list.width, list.height, list.depth].map(|ems| ((ems as f32).max(0.0) + BLEED) * em);
        let size = [(width + BLEED * em).ceil(), ascent.ceil() + descent.ceil()];
        Ok(Self { list, em, size, ascent: ascent.ceil() })
    }

    /// The formula as a drawing of [`Self::size`], in `ink` wherever it sets no colour of its own.
    pub fn picture(&self, ink: [u8; 3]) -> Picture {
        self.drawing(ink, glyph)
    }

    /// The same for paper, with its letters as text in the [faces of formulas](crate::faces::of_formulas).
    pub fn printed(&self, ink: [u8; 3]) -> Picture {
        self.drawing(ink, letter)
    }

    /// A displayed formula in the middle of a line of this width, with its numbers at the end of that line.
    /// Gives nothing if it has no numbers, or there is no room for that.
    pub fn with_numbers_apart(tex: &str, em: f32, width: f32) -> Option<Self> {
        let (first, rest) = tex.split_once(NUMBER_START)?;
        let marked = |part: &str| {
            format!(r"\mathrlap{{\textcolor{{#010203}}{{\text{{({}", part.replacen(")}", ")}}}", 1))
        };
        let tex: String =
            [first.to_owned()].into_iter().chain(rest.split(NUMBER_START).map(marked)).collect();
        let mut formula = Self::typeset(&tex, true, em).ok()?;
        let margin = f64::from((width - formula.size[0]) / em) / 2.0;
        let mut numbers: Vec<(&mut f64, f64)> = Vec::new();
        for item in &mut formula.list.items {
            let (DisplayItem::GlyphPath { x, y, color, .. }
            | DisplayItem::Line { x, y, color, .. }
            | DisplayItem::Rect { x, y, color, .. }
            | DisplayItem::Path { x, y, color, .. }) = item;
            if [color.r, color.g, color.b].map(|channel| (channel * 255.0).round()) == [1.0, 2.0, 3.0] {
                *color = INHERITED;
                numbers.push((x, *y));
            } else {
                *x += margin;
            }
        }
        for number in numbers.chunk_by_mut(|one, next| (one.1 - next.1).abs() < 0.6) {
            // It ends with a parenthesis.
            let end = *number[number.len() - 1].0 + 0.39;
            if end - *number[0].0 + 0.5 > margin {
                return None;
            }
            number.iter_mut().for_each(|(x, _)| **x += f64::from(width / em - BLEED) - end);
        }
        formula.size[0] = width;
        Some(formula)
    }

    fn drawing(&self, ink: [u8; 3], glyph: fn(&str, u32, (f64, f64), f64, &str) -> String) -> Picture {
        let ([width, height], em) = (self.size, f64::from(self.em));
        let (left, top) = (f64::from(BLEED) * em, f64::from(self.ascent) - self.list.height * em);
        let place = |x: &f64, y: &f64| (left + x * em, top + y * em);
        let mut svg = format!("<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}'>");
        for item in &self.list.items {
            let _ = match item {
                DisplayItem::GlyphPath { x, y, scale, font, char_code, color } => {
                    write!(svg, "{}", glyph(font, *char_code, place(x, y), scale * em, &paint(color, ink)))
                }
                DisplayItem::Line { x, y, width, thickness, color, dashed } => {
                    // A rule on whole pixels stays sharp, and one thinner than a pixel would fade.
                    let ((x, y), thickness) = (place(x, y), (thickness * em).round().max(1.0));
                    let (y, dashes) =
                        ((y - thickness / 2.0).round() + thickness / 2.0, if *dashed { "4" } else { "none" });
                    let stroke = format!("stroke='{}' stroke-width='{thickness}'", paint(color, ink));
                    write!(svg, "<path d='M{x} {y}h{}' {stroke} stroke-dasharray='{dashes}'/>", width * em)
                }
                DisplayItem::Rect { x, y, width, height, color } => {
                    let ((x, y), [width, height]) =
                        (place(x, y), [width, height].map(|side| (side * em).max(1.0)));
                    write!(svg, "<path d='M{x} {y}h{width}v{height}H{x}z' fill='{}'/>", paint(color, ink))
                }
                DisplayItem::Path { x, y, commands, fill, color } => {
                    let (x, y) = place(x, y);
                    let mode = if *fill { "fill" } else { "fill='none' stroke-width='0.05' stroke" };
                    let (outline, color) = (outline(commands), paint(color, ink));
                    write!(
                        svg,
                        "<path transform='matrix({em} 0 0 {em} {x} {y})' d='{outline}' {mode}='{color}'/>"
                    )
                }
            };
        }
        Picture::new((svg + "</svg>").into_bytes(), Kind::Svg, self.size)
    }
}

fn letter(font: &str, code: u32, (x, y): (f64, f64), size: f64, color: &str) -> String {
    let code = FontId::parse(font).map_or(code, |id| katex_ttf_glyph_char(id, code).into());
    format!(
        "<text x='{x}' y='{y}' font-size='{size}' font-family='KaTeX_{font}' fill='{color}'>&#{code};</text>"
    )
}

fn paint(color: &Color, ink: [u8; 3]) -> String {
    let own = [color.r, color.g, color.b].map(|channel| (channel * 255.0).round() as u8);
    let [red, green, blue] = if *color == INHERITED { ink } else { own };
    format!("rgba({red},{green},{blue},{})", color.a)
}

/// The outline from KaTeX's face or, for a letter that it lacks, text in a face of the system's.
fn glyph(font: &str, code: u32, (x, y): (f64, f64), size: f64, color: &str) -> String {
    let own_outline = || {
        let bytes = ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{font}.ttf"))?;
        let face = FontRef::new(&bytes).ok()?;
        let id = face.charmap().map(katex_ttf_glyph_char(FontId::parse(font)?, code))?;
        let mut pen = SvgPen::with_precision(1);
        face.outline_glyphs()
            .get(id)?
            .draw((Size::new(OUTLINE_EM), LocationRef::default()), &mut pen)
            .ok()?;
        Some(pen.to_string())
    };
    let scale = size / f64::from(OUTLINE_EM);
    match own_outline() {
        // The hairline gives thin strokes the weight that the text around them has on a screen.
        Some(outline) => format!(
            "<path transform='matrix({scale} 0 0 -{scale} {x} {y})' d='{outline}' fill='{color}' stroke='{color}' stroke-width='9'/>"
        ),
        None => format!(
            "<text x='{x}' y='{y}' font-size='{size}' font-family='serif' fill='{color}'>&#{code};</text>"
        ),
    }
}

fn outline(commands: &[PathCommand]) -> String {
    let step = |command: &PathCommand| match command {
        PathCommand::MoveTo { x, y } => format!("M{x} {y}"),
        PathCommand::LineTo { x, y } => format!("L{x} {y}"),
        PathCommand::CubicTo { x1, y1, x2, y2, x, y } => format!("C{x1} {y1} {x2} {y2} {x} {y}"),
        PathCommand::QuadTo { x1, y1, x, y } => format!("Q{x1} {y1} {x} {y}"),
        PathCommand::Close => "Z".into(),
    };
    commands.iter().map(step).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rows that have ink, and the colours of the fully inked pixels.
    fn ink(tex: &str) -> (Formula, Vec<usize>, Vec<[u8; 3]>) {
        let formula = Formula::typeset(tex, false, 60.0).unwrap();
        let pixels = formula.picture([1, 2, 3]).render(formula.size).unwrap();
        let solid = || pixels.rgba.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] == 255);
        let rows = solid().map(|(index, _)| index / pixels.size[0]).collect();
        (formula, rows, solid().map(|(_, pixel)| [pixel[0], pixel[1], pixel[2]]).collect())
    }

    #[test]
    fn a_letter_stands_on_the_baseline() {
        let (formula, rows, _) = ink(r"\mathrm{H}");
        assert_eq!(rows.last(), Some(&(formula.ascent as usize - 1)));
    }

    #[test]
    fn only_coloured_parts_leave_the_ink() {
        let (_, _, colours) = ink(r"H \color{red} H");
        assert!(colours.contains(&[1, 2, 3]) && colours.contains(&[255, 0, 0]));
    }

    #[test]
    fn matrices_and_aligned_equations_are_taller_than_a_line() {
        for tex in
            [r"\begin{pmatrix} a \\ b \end{pmatrix}", r"\begin{aligned} a &= b \\ c &= d \end{aligned}"]
        {
            assert!(Formula::typeset(tex, true, 10.0).unwrap().size[1] > 20.0);
        }
    }

    #[test]
    fn bad_tex_gives_the_reason() {
        assert!(Formula::typeset(r"\nonsense", false, 10.0).err().unwrap().contains(r"\nonsense"));
    }
}
