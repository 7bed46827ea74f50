//! The Unicode characters for the typesetter's symbols, accents and alphabets.

use ratex_parser::Mode;

/// Signs that the typesetter's fonts keep at places of their own, or that its table gives no character.
const OWN_PLACES: &str = r"\@not / \@gvertneqq ≩ \@lvertneqq ≨ \@ngeqq ≱ \@ngeqslant ≱ \@nleqq ≰ \@nleqslant ≰ \@nshortmid ∤
    \@nshortparallel ∦ \@nsubseteqq ⊈ \@nsupseteqq ⊉ \@varsubsetneq ⊊ \@varsubsetneqq ⫋ \@varsupsetneq ⊋ \@varsupsetneqq ⫌
    \@imath ı \@jmath ȷ \@ulcorner ⌜ \@urcorner ⌝ \@llcorner ⌞ \@lrcorner ⌟";

/// What accents, braces and labelled arrows draw.
const MARKS: &str = r#"\hat ^ \widehat ^ \^ ^ \check ˇ \widecheck ˇ \v ˇ \tilde ~ \widetilde ~ \utilde ~ \~ ~ \acute ´ \' ´
    \grave ` \` ` \dot ˙ \. ˙ \ddot ¨ \" ¨ \dddot ⃛ \ddddot ⃜ \breve ˘ \u ˘ \bar ¯ \= ¯ \vec → \mathring ˚ \r ˚ \H ˝ \c ¸
    \overline ‾ \underline _ \overlinesegment ‾ \underlinesegment _ \overgroup ⏠ \undergroup ⏡ \overbrace ⏞ \underbrace ⏟
    \overbracket ⎴ \underbracket ⎵ \overrightarrow → \underrightarrow → \overleftarrow ← \underleftarrow ← \Overrightarrow ⇒
    \overleftrightarrow ↔ \underleftrightarrow ↔ \overleftharpoon ↼ \overrightharpoon ⇀ \xleftarrow ← \xrightarrow →
    \xLeftarrow ⇐ \xRightarrow ⇒ \xleftrightarrow ↔ \xLeftrightarrow ⇔ \xhookleftarrow ↩ \xhookrightarrow ↪ \xmapsto ↦
    \xrightharpoondown ⇁ \xrightharpoonup ⇀ \xleftharpoondown ↽ \xleftharpoonup ↼ \xrightleftharpoons ⇌ \xleftrightharpoons ⇋
    \xlongequal = \xtwoheadrightarrow ↠ \xtwoheadleftarrow ↞ \xtofrom ⇄ \xrightleftarrows ⇄ \xrightequilibrium ⇌ \xleftequilibrium ⇋"#;

/// `table` has each name before its value.
fn look_up(table: &'static str, name: &str) -> Option<&'static str> {
    let mut words = table.split_ascii_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|(known, _)| *known == name)
        .map(|(_, value)| value)
}

pub(super) fn symbol(name: &str, mode: Mode) -> String {
    let mode = if mode == Mode::Math { ratex_font::Mode::Math } else { ratex_font::Mode::Text };
    let own = name.starts_with(r"\@").then(|| look_up(OWN_PLACES, name)).flatten();
    match (own, ratex_font::get_symbol(name, mode).and_then(|symbol| symbol.codepoint)) {
        (Some(sign), _) => sign.into(),
        // The typesetter's own places for ≘ and ≞.
        _ if let "\u{e258}" | "\u{e25e}" = name => if name == "\u{e258}" { "≘" } else { "≞" }.into(),
        // For ℝ the typesetter has an R, in a font of its own.
        _ if !name.is_ascii() => name.into(),
        (_, Some(letter)) => letter.into(),
        _ => name.into(),
    }
}

/// Nothing for the `.` that stands for no delimiter.
pub(super) fn delimiter(name: &str) -> Option<String> {
    Some(match symbol(name, Mode::Math).as_str() {
        "." => return None,
        "<" => "⟨".into(),
        ">" => "⟩".into(),
        "∣" => "|".into(),
        "∥" => "‖".into(),
        other => other.into(),
    })
}

/// A command that the table lacks shows as its name, which the walk over all commands finds.
pub(super) fn mark(command: &str) -> &str {
    look_up(MARKS, command).unwrap_or(command)
}

/// The combining character of an accent in text.
pub(super) fn combining(command: &str) -> Option<char> {
    let marks = "\\` \u{300} \\' \u{301} \\^ \u{302} \\~ \u{303} \\= \u{304} \\u \u{306} \\. \u{307} \\\" \u{308} \\r \u{30a} \\H \u{30b} \\v \u{30c} \\c \u{327}";
    look_up(marks, command)?.chars().next()
}

/// Whether a spacing command leaves a gap, and is not only a hint on where to break.
pub(super) fn is_blank(name: &str) -> bool {
    !matches!(name, r"\nobreak" | r"\allowbreak")
}

/// How `menclose` names what a command draws around or through its argument.
pub(super) fn notation(command: &str) -> Option<&'static str> {
    Some(match command {
        r"\colorbox" => return None,
        r"\cancel" | r"\slashed" | r"\centernot" => "updiagonalstrike",
        r"\bcancel" => "downdiagonalstrike",
        r"\xcancel" => "updiagonalstrike downdiagonalstrike",
        r"\sout" => "horizontalstrike",
        r"\angl" => "actuarial",
        r"\phase" => "phasorangle",
        _ => "box",
    })
}

/// A style of letters. Browsers know these only as characters of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alphabet {
    Upright,
    Italic,
    Bold,
    BoldItalic,
    Script,
    Fraktur,
    DoubleStruck,
    Sans,
    SansItalic,
    Monospace,
}

impl Alphabet {
    pub fn named(font: &str, outer: Option<Self>) -> Option<Self> {
        Some(match font {
            "mathrm" if matches!(outer, Some(Self::BoldItalic)) => Self::Bold,
            "mathrm" => Self::Upright,
            "mathit" => Self::Italic,
            "mathbf" => Self::Bold,
            "boldsymbol" => Self::BoldItalic,
            "mathcal" | "mathscr" => Self::Script,
            "mathfrak" => Self::Fraktur,
            "mathbb" => Self::DoubleStruck,
            "mathsf" => Self::Sans,
            "mathsfit" => Self::SansItalic,
            "mathtt" => Self::Monospace,
            _ => return None,
        })
    }

    /// The letter itself, if the alphabet lacks it.
    pub fn spell(self, letter: char) -> char {
        // Where its Latin letters, its Greek letters and its digits start, and the letters that Unicode had before.
        let (latin, greek, digits, older) = match self {
            Self::Upright => return letter,
            Self::Italic => ('𝐴', Some('𝛢'), None, "hℎ"),
            Self::Bold => ('𝐀', Some('𝚨'), Some('𝟎'), ""),
            Self::BoldItalic => ('𝑨', Some('𝜜'), Some('𝟎'), ""),
            Self::Script => ('𝒜', None, None, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
            Self::Fraktur => ('𝔄', None, None, "CℭHℌIℑRℜZℨ"),
            Self::DoubleStruck => ('𝔸', None, Some('𝟘'), "CℂHℍNℕPℙQℚRℝZℤ"),
            Self::Sans => ('𝖠', None, Some('𝟢'), ""),
            Self::SansItalic => ('𝘈', None, Some('𝟢'), ""),
            Self::Monospace => ('𝙰', None, Some('𝟶'), ""),
        };
        let after = |start: Option<char>, skipped: u32, first: char| {
            char::from_u32(u32::from(start?) + skipped + u32::from(letter) - u32::from(first))
        };
        let spelled = match letter {
            'A'..='Z' | 'a'..='z' if let Some((_, rest)) = older.split_once(letter) => rest.chars().next(),
            'A'..='Z' => after(Some(latin), 0, 'A'),
            'a'..='z' => after(Some(latin), 26, 'a'),
            'Α'..='Ω' => after(greek, 0, 'Α'),
            'α'..='ω' => after(greek, 26, 'α'),
            '0'..='9' => after(digits, 0, '0'),
            _ => "∂ϵϑϰϕϱϖ"
                .chars()
                .zip(51..)
                .find(|(variant, _)| *variant == letter)
                .and_then(|(_, place)| after(greek, place, letter)),
        };
        spelled.unwrap_or(letter)
    }
}
