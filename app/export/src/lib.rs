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

/// Appends formatted markup to a `String`. An author's text goes in as [`xml::Escaped`].
macro_rules! put {
    ($out:expr, $($format:tt)*) => {
        std::fmt::Write::write_fmt(&mut $out, format_args!($($format)*)).expect("a String takes any text")
    };
}

mod bundle;
mod clock;
mod docx;
mod epub;
mod error;
mod file;
mod html;
mod job;
mod latex;
mod media;
mod odf;
mod opml;
mod package;
mod pdf;
mod pictures;
mod settings;
mod xml;

use std::io::{self, Write};
use std::path::Path;

use recto_parser::{Diagnostic, Document};
use recto_threads::Progress;

pub use error::Error;
#[doc(hidden)]
pub use file::replace;
use job::Job;
#[doc(hidden)]
pub use pdf::pages;
pub use settings::{Format, Frame, Settings};

/// Writes the document to `out`. Returns the warnings, the document's own among them.
pub fn write(document: &Document, settings: &Settings, out: &mut dyn Write) -> io::Result<Vec<Diagnostic>> {
    let progress = Progress::default();
    let job = Job::new(document, settings, None, &progress);
    run(&job, out)?;
    Ok(job.into_warnings())
}

/// Writes the document to a file, whole or not at all, and never over a file that it was made from.
/// What the file needs, such as the pictures of a LaTeX document, goes beside it. Returns the warnings.
pub fn save(document: &Document, settings: &Settings, path: &Path) -> Result<Vec<Diagnostic>, Error> {
    save_watched(document, settings, path, &Progress::default())
}

/// [`save`], which tells `progress` of each step, and writes nothing once that is cancelled.
#[doc(hidden)]
pub fn save_watched(
    document: &Document,
    settings: &Settings,
    path: &Path,
    progress: &Progress,
) -> Result<Vec<Diagnostic>, Error> {
    progress.begin("Writing");
    let is_stream = file::descriptor(path).is_some();
    if is_stream {
        // What goes to a stream cannot be taken back.
        file::Sources::of(document).check(path)?;
    }
    file::Sources::of(document).check_bundles(path)?;
    let job = Job::new(document, settings, (!is_stream).then_some(path), progress);
    if settings.format == Format::Bundle && !is_stream {
        bundle::save(&job, path)?;
        return Ok(job.into_warnings());
    }
    let staged = file::stage(path, |out| run(&job, out))?;
    job.check_wanted(path)?;
    // Which files the writer reads is known only when it has run.
    let sources = file::Sources::of(document);
    sources.check(path)?;
    for (name, bytes) in job.take_companions() {
        file::save_companion(&path.with_file_name(name), &bytes, &sources)?;
    }
    staged.commit()?;
    Ok(job.into_warnings())
}

fn run(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    if matches!(job.settings.format, Format::Html | Format::Odt | Format::Fodt | Format::Epub | Format::Docx)
    {
        job.warn_of_raw_tex();
    }
    if job.settings.reference_doc.is_some() && job.settings.format != Format::Docx {
        job.warn(0, "only a Word export takes a reference document, so it is not used");
    }
    match job.settings.format {
        Format::Html => html::write(job, out)?,
        Format::Latex | Format::Beamer | Format::Memoir => latex::write(job, out)?,
        Format::Odt | Format::Fodt => odf::write(job, out)?,
        Format::Docx => docx::write(job, out)?,
        Format::Epub => epub::write(job, out)?,
        Format::Pdf => pdf::write(job, out)?,
        Format::Opml => opml::write(job, out)?,
        Format::Bundle | Format::BundleZip => bundle::write(job, out)?,
        Format::Mmd => out.write_all(job.document.source().text().as_bytes())?,
    }
    out.flush()
}
