//! What a file's name says about its kind.

use std::path::Path;

/// The extensions of plain Markdown text files. Case does not count.
pub const MARKDOWN_EXTENSIONS: &[&str] =
    &["md", "markdown", "mmd", "mdown", "mkd", "mdx", "qmd", "Rmd", "txt", "text"];

/// Whether this names a plain Markdown text file.
pub fn is_markdown(path: &Path) -> bool {
    has_extension(path, MARKDOWN_EXTENSIONS)
}

/// Case does not count.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}
