//! The classes of character that decide where a word begins and ends.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

pub(super) fn is_punctuation(letter: char) -> bool {
    use GeneralCategoryGroup::{Punctuation, Symbol};
    letter.is_ascii_punctuation()
        || !letter.is_ascii() && matches!(letter.general_category_group(), Punctuation | Symbol)
}

/// A letter of a script that puts spaces between its words.
pub(super) fn is_spaced_letter(letter: char) -> bool {
    letter.is_alphanumeric() && letter < '\u{2e80}'
}

/// A letter or a mark of Chinese, Japanese or Korean.
pub(super) fn is_cjk(letter: char) -> bool {
    matches!(u32::from(letter), 0x1100..=0x11ff | 0x2e80..=0x9fff | 0xac00..=0xd7af | 0xf900..=0xfaff | 0xfe30..=0xfe4f | 0xff00..=0xffef | 0x20000..=0x3ffff)
}
