//! The escaping that only HTML has: addresses as the references spell them, and filtered tags.

/// Appends an address as an attribute's value, percent-encoding what an address may not hold.
pub(super) fn url(out: &mut String, url: &str) {
    const PLAIN: [bool; 256] = {
        let (mut plain, mut byte) = ([false; 256], b'!');
        while byte < 0x7f {
            plain[byte as usize] =
                !matches!(byte, b'"' | b'&' | b'\'' | b'<' | b'>' | b'['..=b'^' | b'`' | b'{'..=b'}');
            byte += 1;
        }
        plain
    };
    let (start, rest) = url.split_at(url.bytes().take_while(|&byte| PLAIN[usize::from(byte)]).count());
    out.push_str(start);
    for byte in rest.bytes() {
        match byte {
            b'&' => out.push_str("&amp;"),
            b'\'' => out.push_str("&#x27;"),
            _ if PLAIN[usize::from(byte)] => out.push(byte.into()),
            _ => put!(*out, "%{byte:02X}"),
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
