//! Turns TeX into MathML.

use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::Grouping;
use pulldown_latex::{Event, Parser, ParserError, RenderConfig, Storage, push_mathml};

use crate::{contained, fault_in, short_names_in};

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
    let converted =
        contained(|| convert(tex, display)).unwrap_or_else(|| Err("it cannot be converted".into()));
    // The typesetter names the command that is wrong, which the converter does not.
    converted.map_err(|reason| fault_in(tex).unwrap_or(reason))
}

/// Commands that the converter lacks, as the nearest thing that it has.
const STAND_INS: [(&str, &str); 5] = [
    (r"\boxed", r"\def\boxed#1{\left|\overline{\underline{\,#1\,}}\right|}"),
    (r"\phantom", r"\def\phantom#1{\enspace}"),
    (r"\tag", r"\def\tag#1{\qquad\text{(}#1\text{)}}"),
    (r"\label", r"\def\label#1{}"),
    (r"\nonumber", r"\def\nonumber{}"),
];

/// Where the converter's output is not XML: lone signs that it does not escape, a missing space, and
/// an entity of HTML's. It also leaves the backslash of an escape in `\text`.
const REPAIRS: [(&str, &str); 9] = [
    ("><</m", ">&lt;</m"),
    ("><\u{338}", ">&lt;\u{338}"),
    (">&</m", ">&amp;</m"),
    ("\"minsize=", "\" minsize="),
    ("&nbsp;", "&#160;"),
    (r"\&amp;", "&amp;"),
    (r"\,", "\u{2009}"),
    (r"\%", "%"),
    (r"\_", "_"),
];

/// The converter puts this space before a function's name even where the name is the base of a
/// script, and so gives the script one child too many.
const FUNCTION_SPACE: &str = "<mspace width=\"0.1667em\" />";
const SCRIPTS: [&str; 6] = ["<msub>", "<msup>", "<msubsup>", "<munder>", "<mover>", "<munderover>"];

/// For each table that these events open, whether TeX sets its rows at display size. MathML makes all that
/// is in a table smaller unless it is told not to.
fn displayed_tables(events: &[Event]) -> Vec<bool> {
    use Grouping::*;
    let is_displayed = |event: &Event| match event {
        Event::Begin(Align { .. } | Aligned | Alignat { .. } | Alignedat { .. } | Split | Multline) => {
            Some(true)
        }
        Event::Begin(Gather { .. } | Gathered | Equation { .. }) => Some(true),
        Event::Begin(Matrix { .. } | Cases { .. } | Array(_) | SubArray { .. }) => Some(false),
        _ => None,
    };
    events.iter().filter_map(is_displayed).collect()
}

fn convert(tex: &str, display: bool) -> Result<String, String> {
    let needed = STAND_INS.iter().filter(|(command, _)| tex.contains(command));
    let short = short_names_in(tex).map(|(name, meaning)| format!(r"\def\{name}{{{meaning}}}"));
    let whole: String =
        needed.map(|(_, definition)| (*definition).to_owned()).chain(short).collect::<String>() + tex;
    let tex = &whole.replace(r"\operatorname*", r"\operatorname");
    let storage = Storage::new();
    let events: Result<Vec<Event>, ParserError> = Parser::new(tex, &storage).collect();
    let events = events.map_err(|error| {
        let message = error.to_string();
        message.lines().next().unwrap_or("").trim_start_matches("parsing error: ").to_owned()
    })?;
    let display_mode = if display { DisplayMode::Block } else { DisplayMode::Inline };
    let config = RenderConfig { display_mode, xml: true, ..RenderConfig::default() };
    let (mut element, tables) = (String::new(), displayed_tables(&events));
    push_mathml(&mut element, events.into_iter().map(Ok::<_, ParserError>), config)
        .map_err(|error| error.to_string())?;
    let mut parts = element.split("<mtable");
    let mut sized = String::from(parts.next().unwrap_or_default());
    for (nth, part) in parts.enumerate() {
        sized.extend([
            "<mtable",
            if tables.get(nth) == Some(&true) { " displaystyle=\"true\"" } else { "" },
            part,
        ]);
    }
    element = sized;
    for script in SCRIPTS {
        element = element.replace(&[script, FUNCTION_SPACE].concat(), &[FUNCTION_SPACE, script].concat());
    }
    Ok(REPAIRS.iter().fold(element, |element, (wrong, right)| element.replace(wrong, right)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_converts_and_its_text_stays_text() {
        let element = mathml(r"\frac ab < \text{<c> \& 5\%}", true).unwrap();
        let expected = "<mfrac><mi>a</mi><mi>b</mi></mfrac><mo>&lt;</mo><mtext>&lt;c&gt; &amp; 5%</mtext>";
        assert!(element.contains(expected), "{element}");
    }

    #[test]
    fn lone_signs_and_sized_brackets_are_xml() {
        let element = mathml(r"x<0 \big( \boxed{a} \tag{1}", false).unwrap();
        assert!(element.contains(">&lt;</m") && element.contains("\" minsize="), "{element}");
    }

    #[test]
    fn a_function_with_a_script_has_two_children_and_spaces_are_numeric() {
        let element = mathml(r"a \sin^2 x \text{ if }", false).unwrap();
        assert!(
            element.contains("<msup><mi>sin</mi><mn>2</mn></msup>") && !element.contains("&nbsp;"),
            "{element}"
        );
    }

    #[test]
    fn a_row_may_decline_a_number_and_short_names_are_known() {
        assert!(mathml(r"\begin{aligned} a \nonumber \end{aligned}", true).is_ok());
        assert_eq!(
            mathml(r"\R \lt \bm{x} \Rightarrow", false),
            mathml(r"\mathbb{R} < \boldsymbol{x} \Rightarrow", false)
        );
    }

    #[test]
    fn aligned_rows_keep_the_display_size_and_a_matrix_in_them_does_not() {
        let element =
            mathml(r"\begin{aligned} a &= \begin{matrix} b \end{matrix} \end{aligned}", true).unwrap();
        let tables =
            element.split("<mtable").skip(1).map(|table| table.starts_with(" displaystyle=\"true\""));
        assert_eq!(Vec::from_iter(tables), [true, false]);
    }

    #[test]
    fn bad_tex_gives_a_reason_in_one_line() {
        assert_eq!(mathml(r"\nonsense", false).unwrap_err().lines().count(), 1);
    }
}
