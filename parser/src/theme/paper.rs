//! Sizes of paper and lengths on it, in points.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{one_of, space0};
use nom::combinator::{all_consuming, opt, value};
use nom::number::complete::float;

use super::Page;
use crate::grammar::Parsed;

const INCH: f32 = 72.0;
const MILLIMETRE: f32 = INCH / 25.4;
/// The least that margins leave of the paper's width and height.
const LEAST_ROOM: f32 = 1.5 * INCH;

const NAMED: [(&str, &str); 9] = [
    ("a3", "297x420mm"),
    ("a4", "210x297mm"),
    ("a5", "148x210mm"),
    ("a6", "105x148mm"),
    ("b5", "176x250mm"),
    ("letter", "8.5x11in"),
    ("legal", "8.5x14in"),
    ("executive", "7.25x10.5in"),
    ("tabloid", "11x17in"),
];

pub(super) const SIZES: &str =
    "a name such as a4, a5, letter or legal, or a size from 3 to 50 inches such as 6x9in";

fn unit(input: &str) -> Parsed<'_, f32> {
    let units = (
        value(MILLIMETRE, tag("mm")),
        value(10.0 * MILLIMETRE, tag("cm")),
        value(INCH, tag("in")),
        value(1.0, tag("pt")),
    );
    (space0, alt(units)).map(|(_, points)| points).parse(input)
}

/// `25mm`, `2.5 cm`, `1in` or `72pt`.
pub(super) fn length(text: &str) -> Option<f32> {
    let (_, (number, unit)) = all_consuming((float, unit)).parse(text.trim()).ok()?;
    Some(number * unit).filter(|points| (0.0..=10.0 * INCH).contains(points))
}

/// `A4`, `US Letter`, `a5paper`, `6x9in` or `15cm x 23cm`, and perhaps `landscape`.
pub(super) fn size(text: &str) -> Option<[f32; 2]> {
    let text = text.trim().to_lowercase();
    if let Some(upright) = text.strip_suffix("landscape") {
        return measures(upright.trim_end_matches([' ', ','])).map(|[width, height]| [height, width]);
    }
    measures(&text)
}

fn measures(text: &str) -> Option<[f32; 2]> {
    let name = text.trim_start_matches("us").trim_end_matches("paper").trim_matches([' ', '-']);
    let text = NAMED.iter().find(|(known, _)| *known == name).map_or(text, |(_, size)| size);
    let sides = (float, opt(unit), (space0, one_of("x×"), space0), float, unit);
    let (_, (width, own, _, height, unit)) = all_consuming(sides).parse(text).ok()?;
    let size = [width * own.unwrap_or(unit), height * unit];
    size.iter().all(|side| (3.0 * INCH..=50.0 * INCH).contains(side)).then_some(size)
}

impl Page {
    pub(super) fn has_room(&self) -> bool {
        self.room().iter().all(|&side| side >= LEAST_ROOM)
    }

    /// On smaller paper than the theme was made for, the margins shrink alike.
    pub(super) fn move_to(&mut self, paper: [f32; 2]) {
        let scale = (paper[0] / self.paper[0]).min(paper[1] / self.paper[1]);
        // A4 and letter paper keep each other's margins.
        if scale < 0.9 {
            self.margins = self.margins.map(|margin| margin * scale);
        }
        self.paper = paper;
    }
}
