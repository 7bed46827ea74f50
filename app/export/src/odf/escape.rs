//! Turns an author's text into OpenDocument text.

use crate::xml;

/// Running text, in which a reader shows any run of white space as one space.
pub(super) fn prose(out: &mut String, text: &str) {
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            out.push(' ');
        }
        xml::text(out, line);
    }
}

/// Text whose spaces, tabs and line ends all count.
pub(super) fn verbatim(out: &mut String, text: &str) {
    let mut rest = text;
    while let Some(at) = rest.find([' ', '\t', '\n']) {
        xml::text(out, &rest[..at]);
        let spaces = rest[at..].bytes().take_while(|&byte| byte == b' ').count();
        match (rest.as_bytes()[at], spaces) {
            (b'\t', _) => out.push_str("<text:tab/>"),
            (b'\n', _) => out.push_str("<text:line-break/>"),
            // A plain space survives only after a visible character.
            (_, 1) if at > 0 => out.push(' '),
            (_, 1) => out.push_str("<text:s/>"),
            _ => put!(*out, "<text:s text:c=\"{spaces}\"/>"),
        }
        rest = &rest[at + spaces.max(1)..];
    }
    xml::text(out, rest);
}
