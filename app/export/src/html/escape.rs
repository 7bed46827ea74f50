//! The one place where text becomes safe in HTML.

use recto_parser::internal::ByteSet;

/// Appends text, or an attribute's value.
#[inline]
pub(crate) fn text(out: &mut String, text: &str) {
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

/// Appends an address as an attribute's value, percent-encoding what an address may not hold.
pub(crate) fn url(out: &mut String, url: &str) {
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
