//! The escaping that several formats share.

use recto_parser::internal::ByteSet;

/// Appends text, or an attribute's value, in HTML or XML.
#[inline]
pub(crate) fn markup(out: &mut String, text: &str) {
    const MARKUP: ByteSet = ByteSet::new(b"&<>\"");
    let mut from = 0;
    while let Some(at) = MARKUP.find(text.as_bytes(), from) {
        out.push_str(&text[from..at]);
        out.push_str(match text.as_bytes()[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            _ => "&quot;",
        });
        from = at + 1;
    }
    out.push_str(&text[from..]);
}

/// The address with all that a URI may not hold percent-encoded. It is not yet safe in markup.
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
    fn an_address_keeps_its_escapes_and_its_one_fragment() {
        assert_eq!(uri("a%20b é%#c#d"), "a%20b%20%C3%A9%25#c%23d");
    }
}
