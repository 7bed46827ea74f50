//! An export from the menu: what to propose, how to write it, and what to say afterwards.

use std::error::Error;
use std::path::{Path, PathBuf};

use recto_export::{Format, Settings};
use recto_parser::{Diagnostic, Document, Options};

use super::notice::{Notice, Tone};
use crate::names::file_name;
use crate::panics::guarded;

/// The most warnings that a notice spells out.
const LISTED_WARNINGS: usize = 3;

/// One document in one format. It is fixed when the user asks, whatever is opened afterwards.
#[derive(Clone)]
pub struct Export {
    pub source: PathBuf,
    pub options: Options,
    pub format: Format,
}

impl Export {
    /// The document's own folder and name.
    pub fn proposal(&self) -> PathBuf {
        self.source.with_extension(self.format.extension())
    }

    /// Reads, converts and writes, which may take a while. Gives what to say, either way.
    pub fn run(&self, target: &Path) -> Result<Notice, Notice> {
        let name = file_name(target);
        // Export on Save waits for each export to end, so even one that panics must answer.
        match guarded(|| self.write(target)).unwrap_or_else(|fault| Err(fault.into())) {
            Ok(warnings) if warnings.is_empty() => {
                Ok(Notice::new(Tone::Success, format!("Exported {name}"), target.display()))
            }
            Ok(mut warnings) => {
                let unlisted = warnings.len().saturating_sub(LISTED_WARNINGS);
                warnings.truncate(LISTED_WARNINGS);
                warnings.extend((unlisted > 0).then(|| format!("and {unlisted} more")));
                Ok(Notice::new(Tone::Warning, format!("Exported {name}, with warnings"), warnings.join("\n")))
            }
            Err(cause) => Err(Notice::new(Tone::Failure, format!("Could not export {name}"), cause)),
        }
    }

    /// Completes a bare name, unless that would replace a file which the dialog did not ask about.
    pub fn with_extension(&self, target: PathBuf) -> PathBuf {
        let completed = target.with_extension(self.format.extension());
        if target.extension().is_none() && !completed.exists() { completed } else { target }
    }

    /// Gives the warnings. The file is parsed anew, as the preview reads raw HTML in its own way.
    fn write(&self, target: &Path) -> Result<Vec<String>, Box<dyn Error>> {
        let mut settings = Settings::new(self.format);
        settings.standalone = true;
        let document = Document::open(&self.source, &settings.reading(self.options.clone()))?;
        let warnings = recto_export::save(&document, &settings, target)?;
        let placed = |warning: Diagnostic| {
            let place = document.source().locate(warning.offset);
            format!(
                "{}:{}: {}",
                file_name(place.path.as_deref().unwrap_or(&self.source)),
                place.line,
                warning.message
            )
        };
        Ok(warnings.into_iter().map(placed).collect())
    }
}
