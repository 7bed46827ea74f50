//! Reads the pieces of OpenDocument XML that an author supplies.

use roxmltree::Document;

/// The prefixes that every part of the file declares.
pub(super) const NAMESPACES: &str = include_str!("../../../../assets/odf/namespaces.txt");

/// Hands `read` the fragment as the children of a root element, unless it is not well-formed or uses
/// a prefix that is not declared.
pub(super) fn read<T>(fragment: &str, read: impl FnOnce(&Document) -> T) -> Option<T> {
    let whole = format!("<fragment {NAMESPACES}>{fragment}</fragment>");
    crate::xml::parse(&whole).ok().map(|document| read(&document))
}

/// Whether the file stays readable with this fragment in it.
pub(super) fn is_sound(fragment: &str) -> bool {
    read(fragment, |_| ()).is_some()
}

/// Whether raw source can stand only inside a paragraph.
pub(super) fn is_inline(source: &str) -> bool {
    const INLINE: [&str; 4] = ["<text:span", "<text:a ", "<text:bookmark", "<text:line-break"];
    let source = source.trim_start();
    !source.starts_with('<') || INLINE.iter().any(|tag| source.starts_with(tag))
}
