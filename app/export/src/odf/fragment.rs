//! Reads the pieces of OpenDocument XML that an author supplies.

use roxmltree::Node;

/// The prefixes that every part of the file declares.
pub(super) const NAMESPACES: &str = include_str!("../../../../assets/odf/namespaces.txt");

/// Reads a fragment that may use those prefixes.
pub(super) fn read<T>(fragment: &str, read: impl FnOnce(Node) -> T) -> Result<T, String> {
    crate::xml::read_fragment(NAMESPACES, fragment, read)
}

/// Fails if the file would not be readable with this fragment in it.
pub(super) fn check(fragment: &str) -> Result<(), String> {
    read(fragment, |_| ())
}

/// Whether raw source can stand only inside a paragraph.
pub(super) fn is_inline(source: &str) -> bool {
    const INLINE: [&str; 4] = ["<text:span", "<text:a ", "<text:bookmark", "<text:line-break"];
    let source = source.trim_start();
    !source.starts_with('<') || INLINE.iter().any(|tag| source.starts_with(tag))
}
