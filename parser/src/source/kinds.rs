//! Tells kinds of file by their names.

use std::path::Path;

const MARKDOWN: [&str; 8] = ["md", "markdown", "mmd", "mdown", "mkd", "mdx", "qmd", "rmd"];

/// Whether the name is that of a Markdown file.
pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|own| MARKDOWN.iter().any(|known| own.eq_ignore_ascii_case(known)))
}
