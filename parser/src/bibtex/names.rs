//! Parts a field of names as BibTeX does: `Ann van Alder and Birch, Jr., Bo`.

use super::text::plain;

/// One name, as plain text. Any part may be empty.
pub(crate) struct Person {
    pub given: String,
    /// With its `van` or `de la`.
    pub surname: String,
    pub suffix: String,
}

/// The words and the commas that are in no braces. A tie parts words too, unless it is the accent `\~`.
fn words(tex: &str) -> Vec<&str> {
    let (mut words, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, letter) in tex.char_indices() {
        let is_break = letter == ',' || letter.is_whitespace() || letter == '~' && !tex[..at].ends_with('\\');
        // The space in `Fran\c cois` only ends the accent's name.
        let ends_accent = letter == ' '
            && matches!(
                tex.as_bytes()[..at],
                [.., b'\\', b'c' | b'v' | b'u' | b'H' | b'r' | b'k' | b'd' | b'b']
            );
        match letter {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_break && !ends_accent => {
                words.extend([&tex[start..at], if letter == ',' { "," } else { "" }]);
                start = at + letter.len_utf8();
            }
            _ => {}
        }
    }
    words.push(&tex[start..]);
    words.retain(|word| !word.is_empty());
    words
}

/// Whether a word is a particle such as `van`. Braces hide its case, unless they hold an accent.
fn is_lower_case(word: &str) -> bool {
    let is_hidden = word.starts_with('{') && !word.starts_with("{\\");
    !is_hidden && plain(word).chars().find(|letter| letter.is_alphabetic()).is_some_and(char::is_lowercase)
}

pub(crate) fn people(tex: &str) -> Vec<Person> {
    let words = words(tex);
    words.split(|word| word.eq_ignore_ascii_case("and")).filter_map(person).collect()
}

fn person(words: &[&str]) -> Option<Person> {
    let parts: Vec<_> = words.split(|word| *word == ",").filter(|part| !part.is_empty()).collect();
    let [given, surname, suffix] = match parts[..] {
        [] => return None,
        [whole] => {
            let last = whole.len() - 1;
            let (given, surname) =
                whole.split_at(whole[..last].iter().position(|word| is_lower_case(word)).unwrap_or(last));
            [given.join(" "), surname.join(" "), String::new()]
        }
        [surname, given] => [given.join(" "), surname.join(" "), String::new()],
        [surname, suffix, ref given @ ..] => [given.concat().join(" "), surname.join(" "), suffix.join(" ")],
    }
    .map(|tex| plain(&tex));
    Some(Person { given, surname, suffix })
}
