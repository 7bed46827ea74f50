//! An export from the menu: what to propose, how to write it, and what to say afterwards.

use std::error::Error;
use std::path::{Path, PathBuf};

use recto_export::{Format, Settings};
use recto_parser::{Diagnostic, Document, Options, Source};
use recto_threads::guarded;

use super::notice::{Notice, Tone};
use crate::watch::files::Stamps;
use crate::window::names::file_name;

/// The most warnings that a notice spells out.
const LISTED_WARNINGS: usize = 3;

/// One document in one format. It is fixed when the user asks, whatever is opened afterwards.
#[derive(Clone)]
pub struct Export {
    pub source: PathBuf,
    pub options: Options,
    pub format: Format,
}

/// An export that succeeded.
pub struct Written {
    pub notice: Notice,
    /// The files that it was made from, as they were when it ended.
    pub inputs: Stamps,
}

impl Export {
    /// The document's own folder and name.
    pub fn proposal(&self) -> PathBuf {
        self.source.with_extension(self.format.extension())
    }

    /// Reads, converts and writes, which may take a while.
    pub fn run(&self, target: &Path) -> Result<Written, Notice> {
        // Export on Save waits for each export to end, so even one that panics must answer.
        let written = guarded(|| self.write(target)).unwrap_or_else(|fault| Err(fault.into()));
        written.map_err(|cause| {
            Notice::new(Tone::Failure, format!("Could not export {}", file_name(target)), cause)
        })
    }

    /// Completes a bare name, unless that would replace a file which the dialog did not ask about.
    pub fn with_extension(&self, target: PathBuf) -> PathBuf {
        let completed = target.with_extension(self.format.extension());
        if target.extension().is_none() && !completed.exists() { completed } else { target }
    }

    /// The file is parsed anew, as the preview reads raw HTML in its own way.
    fn write(&self, target: &Path) -> Result<Written, Box<dyn Error>> {
        let mut settings = Settings::new(self.format);
        settings.standalone = true;
        let document = Document::open(&self.source, &settings.reading(self.options.clone()))?;
        let warnings = recto_export::save(&document, &settings, target)?;
        let inputs = Stamps::take(document.inputs().into_keys());
        Ok(Written { notice: self.report(document.source(), &warnings, target), inputs })
    }

    fn report(&self, source: &Source, warnings: &[Diagnostic], target: &Path) -> Notice {
        let headline = format!("Exported {}", file_name(target));
        if warnings.is_empty() {
            return Notice::new(Tone::Success, headline, target.display());
        }
        let placed = |warning: &Diagnostic| {
            let place = source.locate(warning.offset);
            format!(
                "{}:{}: {}",
                file_name(place.path.as_deref().unwrap_or(&self.source)),
                place.line,
                warning.message
            )
        };
        let unlisted = warnings.len().saturating_sub(LISTED_WARNINGS);
        let lines = warnings
            .iter()
            .take(LISTED_WARNINGS)
            .map(placed)
            .chain((unlisted > 0).then(|| format!("and {unlisted} more")));
        Notice::new(Tone::Warning, headline + ", with warnings", lines.collect::<Vec<_>>().join("\n"))
    }
}
