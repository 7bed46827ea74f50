//! Writes a [`Document`] in another format.
//!
//! ```
//! use recto_export::{Format, Settings};
//! use recto_parser::{Document, Options};
//!
//! let settings = Settings::new(Format::Html);
//! let document = Document::parse("It turns at *six*.", &settings.reading(Options::default()))?;
//! let mut html = Vec::new();
//! recto_export::write(&document, &settings, &mut html)?;
//! assert_eq!(html, b"<p>It turns at <em>six</em>.</p>\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod file;
mod html;
mod settings;

use std::io::{self, Write};
use std::path::Path;

use recto_parser::{Diagnostic, Document};

pub use error::Error;
pub use settings::{Format, Frame, Settings};

/// Writes the document to `out`. Returns the warnings, the document's own among them.
pub fn write(document: &Document, settings: &Settings, out: &mut dyn Write) -> io::Result<Vec<Diagnostic>> {
    match settings.format {
        Format::Html => html::write(document, settings, out)?,
        Format::Mmd => out.write_all(document.source().text().as_bytes())?,
    }
    out.flush()?;
    Ok(document.diagnostics().to_vec())
}

/// Writes the document to a file, whole or not at all, and never over a file that it was made from.
/// Returns the warnings.
pub fn save(document: &Document, settings: &Settings, path: &Path) -> Result<Vec<Diagnostic>, Error> {
    file::check_is_not_source(document, path)?;
    file::replace(path, |out| write(document, settings, out))
}
