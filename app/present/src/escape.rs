//! Escapes text for the exports and the clipboard alike.

use recto_parser::internal::ByteSet;

/// Appends text, or an attribute's value, in HTML or XML.
#[inline]
pub fn escape_markup(out: &mut String, text: &str) {
    const MARKUP: ByteSet = ByteSet::new(b"&<>\"");
    let (mut markup, mut from) = (MARKUP.search(text.as_bytes()), 0);
    while let Some(at) = markup.find(from) {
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
