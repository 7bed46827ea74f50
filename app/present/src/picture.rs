//! The size that an author's attributes give a picture.

use recto_parser::Inline;

/// A CSS pixel on paper.
pub const POINTS_PER_PIXEL: f32 = 0.75;
/// The share of a page's height that a picture may take. The rest is for its heading and its caption.
pub const TALLEST_PICTURE: f32 = 0.82;

/// The width and the height that the author asks for, as CSS lengths. The default asks for nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct AskedSize {
    pub width: Option<String>,
    pub height: Option<String>,
    pub max_width: Option<String>,
    pub max_height: Option<String>,
    /// A factor or a percentage, as Typora writes it.
    pub zoom: Option<String>,
}

impl AskedSize {
    /// As in a browser, a picture's `style` counts before its `width` and `height`.
    pub fn of(picture: Inline) -> Self {
        let attributes = picture.attributes();
        let side =
            |name| attributes.style(name).or(attributes.get(name)).map(|length| length.trim().to_owned());
        let style = |name| attributes.style(name).map(String::from);
        Self {
            width: side("width"),
            height: side("height"),
            max_width: style("max-width"),
            max_height: style("max-height"),
            zoom: style("zoom"),
        }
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
        let zoom = self.zoom.as_deref().filter(|_| self.percentage().is_none()).and_then(|zoom| {
            match zoom.strip_suffix('%') {
                Some(percent) => percent.trim().parse::<f32>().ok().map(|percent| percent / 100.0),
                None => zoom.parse().ok(),
            }
        });
        let zoom = zoom.filter(|zoom| (0.01..100.0).contains(zoom)).unwrap_or(1.0);
        let widest =
            self.max_width.as_deref().and_then(|most| length(most, column)).unwrap_or(column).min(column);
        let tallest = self
            .max_height
            .as_deref()
            .filter(|most| !most.ends_with('%'))
            .and_then(|most| length(most, column));
        let scale = zoom.min(widest / width).min(tallest.map_or(f32::MAX, |tallest| tallest / height));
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
