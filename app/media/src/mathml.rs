//! Turns TeX into MathML.

use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Event, Parser, ParserError, RenderConfig, Storage, push_mathml};

use crate::contained;

/// The converter recurses into groups, so their depth is bounded as the document's own spans are.
const MAX_DEPTH: i32 = 256;

/// A `math` element with its namespace. The error is the reason, in one line.
pub fn mathml(tex: &str, display: bool) -> Result<String, String> {
    let step = |depth: &mut i32, letter| {
        *depth += i32::from(letter == '{') - i32::from(letter == '}');
        Some(*depth)
    };
    if tex.chars().scan(0, step).any(|depth| depth > MAX_DEPTH) {
        return Err(format!("groups are nested deeper than the limit of {MAX_DEPTH}"));
    }
    contained(|| convert(tex, display)).unwrap_or_else(|| Err("it cannot be converted".into()))
}

fn convert(tex: &str, display: bool) -> Result<String, String> {
    let storage = Storage::new();
    let events: Result<Vec<Event>, ParserError> = Parser::new(tex, &storage).collect();
    let events = events.map_err(|error| {
        let message = error.to_string();
        message.lines().next().unwrap_or("").trim_start_matches("parsing error: ").to_owned()
    })?;
    let display_mode = if display { DisplayMode::Block } else { DisplayMode::Inline };
    let config = RenderConfig { display_mode, xml: true, ..RenderConfig::default() };
    let mut element = String::new();
    push_mathml(&mut element, events.into_iter().map(Ok::<_, ParserError>), config)
        .map_err(|error| error.to_string())?;
    Ok(element)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_converts_and_its_text_stays_text() {
        let element = mathml(r"\frac{a}{b} < \text{<c> \& d}", true).unwrap();
        assert!(element.contains("<mfrac><mi>a</mi><mi>b</mi></mfrac><mo>&lt;</mo>"), "{element}");
        assert!(!element.contains("<c>") && !element.contains("& "), "{element}");
    }

    #[test]
    fn bad_tex_gives_a_reason_in_one_line() {
        assert_eq!(mathml(r"\nonsense", false).unwrap_err().lines().count(), 1);
    }
}
