//! The one place where text becomes safe in XML.

use std::fmt::Write;

use crate::html::escape;

fn is_forbidden(letter: char) -> bool {
    letter < ' ' && !matches!(letter, '\t' | '\n' | '\r') || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

/// Appends text, or an attribute's value, without the characters that XML cannot hold.
pub(crate) fn text(out: &mut String, text: &str) {
    text.split(is_forbidden).for_each(|part| escape::text(out, part));
}

/// Whether `fragment` can stand inside an element. Its namespace prefixes need not be declared.
pub(crate) fn is_well_formed(fragment: &str) -> bool {
    let declare = |prefix: &str| format!(" xmlns:{prefix}='urn:{prefix}'");
    let names = fragment.split(|letter: char| letter == '<' || letter == '/' || letter.is_ascii_whitespace());
    let mut prefixes: Vec<&str> = names.filter_map(|name| Some(name.split_once(':')?.0)).collect();
    prefixes.retain(|prefix| {
        !prefix.is_empty()
            && !prefix.starts_with("xml")
            && prefix.bytes().all(|byte| byte.is_ascii_alphabetic())
    });
    prefixes.sort_unstable();
    prefixes.dedup();
    let declarations: String = prefixes.into_iter().map(declare).collect();
    roxmltree::Document::parse(&format!("<fragment{declarations}>{fragment}</fragment>")).is_ok()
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
        let _ = if is_allowed { encoded.write_char(byte.into()) } else { write!(encoded, "%{byte:02X}") };
    }
    encoded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_balanced_markup_is_well_formed() {
        assert!(is_well_formed("a <text:p style:name='b'>c &amp; d: e</text:p>"));
        assert!(!["<a>", "</a>", "a & b", "&nbsp;", "<a b=c/>"].into_iter().any(is_well_formed));
    }

    #[test]
    fn an_address_keeps_its_escapes_and_its_one_fragment() {
        assert_eq!(uri("a%20b é%#c#d"), "a%20b%20%C3%A9%25#c%23d");
    }
}
