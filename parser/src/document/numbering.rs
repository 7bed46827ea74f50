//! How a numbered list counts.

/// The signs that a list counts in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Numerals {
    /// 1, 2, 3
    #[default]
    Digits,
    /// a, b, c
    LowerLetters,
    /// A, B, C
    UpperLetters,
    /// i, ii, iii
    LowerRoman,
    /// I, II, III
    UpperRoman,
}

impl Numerals {
    /// The sign for one, by which HTML and OpenDocument name these numerals.
    pub fn first(self) -> &'static str {
        ["1", "a", "A", "i", "I"][self as usize]
    }

    /// A number that has no such numeral is given in digits.
    pub fn spell(self, number: u32) -> String {
        let lower = match self {
            Self::LowerLetters | Self::UpperLetters if number > 0 => letters(number),
            Self::LowerRoman | Self::UpperRoman if (1..4000).contains(&number) => roman(number),
            _ => number.to_string(),
        };
        if matches!(self, Self::UpperLetters | Self::UpperRoman) { lower.to_uppercase() } else { lower }
    }
}

fn letters(number: u32) -> String {
    let (higher, last) = ((number - 1) / 26, char::from(b'a' + ((number - 1) % 26) as u8));
    if higher == 0 { last.into() } else { format!("{}{last}", letters(higher)) }
}

fn roman(mut number: u32) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut spelled = String::new();
    for (value, signs) in values.into_iter().zip("m cm d cd c xc l xl x ix v iv i".split(' ')) {
        spelled.push_str(&signs.repeat((number / value) as usize));
        number %= value;
    }
    spelled
}

/// The look of a list's numbers: `1.`, `a)` or `(iv)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Numbering {
    /// What it counts in.
    pub numerals: Numerals,
    /// How many parentheses stand around a number. With none, a full stop follows it.
    pub(crate) parentheses: u8,
}

impl Numbering {
    /// What stands before a number, and after it.
    pub fn signs(self) -> [&'static str; 2] {
        [["", "."], ["", ")"], ["(", ")"]][usize::from(self.parentheses)]
    }

    /// The marker of the item with this number.
    pub fn marker(self, number: u32) -> String {
        self.signs().join(&self.numerals.spell(number))
    }
}
