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
