//! What a file's name says about its kind.

use std::path::Path;

/// The extensions of plain Markdown text files. Case does not count.
pub const MARKDOWN_EXTENSIONS: &[&str] =
    &["md", "markdown", "mmd", "mdown", "mkd", "mdx", "qmd", "Rmd", "txt", "text"];

/// Whether this names a plain Markdown text file.
pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|own| MARKDOWN_EXTENSIONS.iter().any(|it| own.eq_ignore_ascii_case(it)))
}
