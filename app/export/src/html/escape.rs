//! The escaping that only HTML has: addresses as the references spell them, and filtered tags.

/// Appends an address as an attribute's value, percent-encoding what an address may not hold.
pub(super) fn url(out: &mut String, url: &str) {
    for byte in url.bytes() {
        match byte {
            b'&' => out.push_str("&amp;"),
            b'\'' => out.push_str("&#x27;"),
            b'"'
            | b'<'
            | b'>'
            | b'['
            | b'\\'
            | b']'
            | b'^'
            | b'`'
            | b'{'
            | b'|'
            | b'}'
            | ..=b' '
            | 0x7f.. => {
                put!(*out, "%{byte:02X}");
            }
            _ => out.push(byte.into()),
        }
    }
}

/// Appends raw HTML, disarming the tags that GitHub's filter lists.
pub(super) fn filtered(out: &mut String, html: &str) {
    const TAGS: [&str; 9] =
        ["title", "textarea", "style", "xmp", "iframe", "noembed", "noframes", "script", "plaintext"];
    let mut parts = html.split('<');
    out.extend(parts.next());
    for part in parts {
        let name = part.trim_start_matches('/').split([' ', '\t', '\n', '/', '>']).next().unwrap_or("");
        out.extend([if TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name)) { "&lt;" } else { "<" }, part]);
    }
}
