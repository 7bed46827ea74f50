//! The one place where text becomes safe in XML.

use std::fmt;

use recto_media::nests_beyond;
use recto_present::escape_markup;

pub(crate) fn is_forbidden(letter: char) -> bool {
    letter < ' ' && !matches!(letter, '\t' | '\n' | '\r') || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

/// Appends text, or an attribute's value, without the characters that XML cannot hold.
pub(crate) fn text(out: &mut String, text: &str) {
    text.split(is_forbidden).for_each(|part| escape_markup(out, part));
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

/// The parser of XML recurses, and so do its readers here.
const MAX_DEPTH: usize = 200;

fn check_depth(xml: &str) -> Result<(), String> {
    match nests_beyond(xml, MAX_DEPTH) {
        true => Err(format!("its elements are nested beyond the limit of {MAX_DEPTH}")),
        false => Ok(()),
    }
}

/// Parses XML that someone else may have written. The error is the reason, in one line.
pub(crate) fn parse(xml: &str) -> Result<roxmltree::Document<'_>, String> {
    check_depth(xml)?;
    roxmltree::Document::parse(xml).map_err(|cause| cause.to_string())
}

/// Hands `read` an element that holds an author's `fragment` and declares the `namespaces`. The error is the reason,
/// without a place, as that would not be one in the author's file.
pub(crate) fn read_fragment<T>(
    namespaces: &str,
    fragment: &str,
    read: impl FnOnce(roxmltree::Node) -> T,
) -> Result<T, String> {
    let whole = format!("<fragment {namespaces}>{fragment}</fragment>");
    check_depth(&whole)?;
    match roxmltree::Document::parse(&whole) {
        Ok(document) => Ok(read(document.root_element())),
        Err(roxmltree::Error::UnknownNamespace(prefix, _)) => {
            Err(format!("it uses the unknown prefix \"{prefix}:\""))
        }
        Err(_) => Err("it is not well-formed XML".into()),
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
    fn deep_nesting_is_refused_however_it_is_dressed() {
        for open in ["<a>", "<a b='/>'>", "<a><!-- </a> -->", "<a><![CDATA[</a>]]>"] {
            let nested = |depth: usize| open.repeat(depth) + &"</a>".repeat(depth);
            assert!(parse(&nested(MAX_DEPTH)).is_ok(), "{open}");
            assert!(parse(&nested(100_000)).unwrap_err().contains("limit"), "{open}");
        }
    }

    #[test]
    fn only_balanced_markup_is_well_formed() {
        assert!(is_well_formed("a <p epub:type='b'>c &amp; d: e</p>"));
        assert!(!["<a>", "</a>", "a & b", "&nbsp;", "<a b=c/>", "<x:a/>"].into_iter().any(is_well_formed));
    }
}
