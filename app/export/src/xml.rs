//! The one place where text becomes safe in XML.

use std::fmt;

use crate::escape;

pub(crate) fn is_forbidden(letter: char) -> bool {
    letter < ' ' && !matches!(letter, '\t' | '\n' | '\r') || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

/// Appends text, or an attribute's value, without the characters that XML cannot hold.
pub(crate) fn text(out: &mut String, text: &str) {
    text.split(is_forbidden).for_each(|part| escape::markup(out, part));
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

/// [`Escaped`], for an attribute whose line ends and tabs must be read back as they are.
pub(crate) struct Exact<'t>(pub &'t str);

impl fmt::Display for Exact<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let escaped = Escaped(self.0).to_string().replace('\'', "&apos;");
        formatter.write_str(&escaped.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;"))
    }
}

/// `fragment` inside an element that declares what a book's page does.
pub(crate) fn wrapped(fragment: &str) -> String {
    format!("<fragment xmlns:epub='http://www.idpf.org/2007/ops'>{fragment}</fragment>")
}

/// Whether `fragment` can stand inside an element of a book's page.
pub(crate) fn is_well_formed(fragment: &str) -> bool {
    roxmltree::Document::parse(&wrapped(fragment)).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_balanced_markup_is_well_formed() {
        assert!(is_well_formed("a <p epub:type='b'>c &amp; d: e</p>"));
        assert!(!["<a>", "</a>", "a & b", "&nbsp;", "<a b=c/>", "<x:a/>"].into_iter().any(is_well_formed));
    }
}
