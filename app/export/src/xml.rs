//! The one place where text becomes safe in XML.

use std::fmt;

use crate::html::escape;

fn is_forbidden(letter: char) -> bool {
    letter < ' ' && !matches!(letter, '\t' | '\n' | '\r') || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

/// Appends text, or an attribute's value, without the characters that XML cannot hold.
pub(crate) fn text(out: &mut String, text: &str) {
    text.split(is_forbidden).for_each(|part| escape::text(out, part));
}

/// [`text`], for a format string.
pub(crate) struct Escaped<'t>(pub &'t str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut escaped = String::new();
        text(&mut escaped, self.0);
        formatter.write_str(&escaped)
    }
}

/// Whether `fragment` can stand inside an element of a book's page.
pub(crate) fn is_well_formed(fragment: &str) -> bool {
    let whole = format!("<fragment xmlns:epub='http://www.idpf.org/2007/ops'>{fragment}</fragment>");
    roxmltree::Document::parse(&whole).is_ok()
}

/// The address with all that a URI may not hold percent-encoded. It still needs [`text`].
pub(crate) fn uri(address: &str) -> String {
    let (bytes, mut encoded) = (address.as_bytes(), String::new());
    let fragment = address.find('#');
    for (at, &byte) in bytes.iter().enumerate() {
        let is_allowed = match byte {
            b'%' => bytes.get(at + 1..at + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
            b'#' => fragment == Some(at),
            _ => byte.is_ascii_alphanumeric() || b"-._~:/?@!$&'()*+,;=".contains(&byte),
        };
        if is_allowed { encoded.push(byte.into()) } else { put!(encoded, "%{byte:02X}") }
    }
    encoded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_balanced_markup_is_well_formed() {
        assert!(is_well_formed("a <p epub:type='b'>c &amp; d: e</p>"));
        assert!(!["<a>", "</a>", "a & b", "&nbsp;", "<a b=c/>", "<x:a/>"].into_iter().any(is_well_formed));
    }

    #[test]
    fn an_address_keeps_its_escapes_and_its_one_fragment() {
        assert_eq!(uri("a%20b é%#c#d"), "a%20b%20%C3%A9%25#c%23d");
    }
}
