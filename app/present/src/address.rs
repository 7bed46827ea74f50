//! An address as a file of any format must hold it.

use recto_parser::internal::split_scheme;

/// Whether an address leads to the same place from any computer, and runs no script there.
pub fn is_portable(address: &str) -> bool {
    const LOCAL: [&str; 4] = ["file", "data", "javascript", "vbscript"];
    split_scheme(address).is_some_and(|(scheme, _)| {
        scheme.len() > 1 && !LOCAL.iter().any(|it| scheme.eq_ignore_ascii_case(it))
    })
}

/// The address with all that a URI may not hold percent-encoded. It is not yet safe in markup.
pub fn uri(address: &str) -> String {
    let (bytes, mut encoded) = (address.as_bytes(), String::new());
    let fragment = address.find('#');
    for (at, &byte) in bytes.iter().enumerate() {
        let is_allowed = match byte {
            b'%' => bytes.get(at + 1..at + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
            b'#' => fragment == Some(at),
            _ => byte.is_ascii_alphanumeric() || b"-._~:/?@!$&'()*+,;=".contains(&byte),
        };
        if is_allowed { encoded.push(byte.into()) } else { encoded.push_str(&format!("%{byte:02X}")) }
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
