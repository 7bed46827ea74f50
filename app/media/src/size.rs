//! The size that an author's attributes give a picture.

/// The size in CSS pixels that `width` and `height` attributes give a picture of size `own`, made to
/// fit a column. With one attribute, or with none, it keeps its proportions.
pub fn shown_size(own: [f32; 2], width: Option<&str>, height: Option<&str>, column: f32) -> [f32; 2] {
    let height = height.filter(|height| !height.ends_with('%'));
    let [width, height] = match [width, height].map(|side| side.and_then(|side| length(side, column))) {
        [Some(width), Some(height)] => [width, height],
        [Some(width), None] => [width, width * own[1] / own[0]],
        [None, Some(height)] => [height * own[0] / own[1], height],
        [None, None] => own,
    };
    let scale = (column / width).min(1.0);
    [width * scale, height * scale]
}

/// A CSS length in pixels, with percentages taken of `whole`.
fn length(text: &str, whole: f32) -> Option<f32> {
    let number = text.trim().trim_end_matches(|letter: char| letter.is_ascii_alphabetic() || letter == '%');
    let unit = match text.trim()[number.len()..].to_ascii_lowercase().as_str() {
        "" | "px" => 1.0,
        "%" => whole / 100.0,
        "pt" => 96.0 / 72.0,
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn attributes_size_a_picture_and_the_column_bounds_it() {
        let own = [1200.0, 800.0];
        assert_eq!(shown_size(own, None, None, 600.0), [600.0, 400.0]);
        assert_eq!(shown_size(own, Some("50%"), None, 600.0), [300.0, 200.0]);
        assert_eq!(shown_size(own, Some("wide"), Some("1in"), 600.0), [144.0, 96.0]);
    }
}
