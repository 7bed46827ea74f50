//! The size that an author's attributes give a picture.

use recto_parser::Inline;

/// A CSS pixel on paper.
pub const POINTS_PER_PIXEL: f32 = 0.75;

/// The width and the height that the author asks for, as CSS lengths. The default asks for nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct AskedSize {
    pub width: Option<String>,
    pub height: Option<String>,
}

impl AskedSize {
    /// As in a browser, a picture's `style` counts before its `width` and `height`.
    pub fn of(picture: Inline) -> Self {
        let attributes = picture.attributes();
        let side =
            |name| attributes.style(name).or(attributes.get(name)).map(|length| length.trim().to_owned());
        Self { width: side("width"), height: side("height") }
    }

    /// The size in CSS pixels of a picture of size `own`, made to fit a column. Unless both sides are
    /// asked for, it keeps its proportions.
    pub fn shown(&self, own: [f32; 2], column: f32) -> [f32; 2] {
        let height = self.height.as_deref().filter(|height| !height.ends_with('%'));
        let [width, height] = match [self.width.as_deref(), height].map(|side| length(side?, column)) {
            [Some(width), Some(height)] => [width, height],
            [Some(width), None] => [width, width * own[1] / own[0]],
            [None, Some(height)] => [height * own[0] / own[1], height],
            [None, None] => own,
        };
        let scale = (column / width).min(1.0);
        [width * scale, height * scale]
    }

    /// The width as a percentage of the column, if it is asked for as one.
    pub fn percentage(&self) -> Option<f32> {
        length(self.width.as_deref().filter(|width| width.ends_with('%'))?, 100.0)
    }
}

/// A CSS length in pixels, with percentages taken of `whole`.
fn length(text: &str, whole: f32) -> Option<f32> {
    let number = text.trim().trim_end_matches(|letter: char| letter.is_ascii_alphabetic() || letter == '%');
    let unit = match text.trim()[number.len()..].to_ascii_lowercase().as_str() {
        "" | "px" => 1.0,
        "%" => whole / 100.0,
        "pt" => 1.0 / POINTS_PER_PIXEL,
        "em" | "rem" | "pc" => 16.0,
        "in" => 96.0,
        "cm" => 96.0 / 2.54,
        "mm" => 96.0 / 25.4,
        _ => return None,
    };
    number
        .trim()
        .parse::<f32>()
        .ok()
        .map(|number| number * unit)
        .filter(|pixels| (0.5..100_000.0).contains(pixels))
}
