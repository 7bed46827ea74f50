//! Sets a document in pages, which become a PDF file or pixels for the window.
//!
//! ```text
//! Document -> write (markup) -> engine (Typst) -> Pages
//! ```
//!
//! This crate is a part of Recto, not an interface of its own. No other knows Typst.

#[cfg_attr(not(feature = "typst"), path = "absent.rs")]
mod engine;
#[cfg(feature = "typst")]
mod limit;
#[cfg(feature = "typst")]
mod markup;
#[cfg(feature = "typst")]
mod write;

use std::sync::Arc;

pub use engine::{Pages, Typesetter};
use recto_media::Picture;
use recto_parser::{Document, Link, Verbatim};
use recto_present::{Chapters, NoteOrder};
use recto_threads::Progress;

/// A picture that stays with whoever has loaded it.
pub type Shared = Arc<dyn AsRef<Picture>>;

/// The export that the pages are for. It has what all formats share, and is the only way to a file.
pub trait Host {
    /// What to set.
    fn document(&self) -> &Document;
    /// Where links to other chapters lead.
    fn chapters(&self) -> &Chapters;
    /// The numbers of the notes.
    fn note_order(&self) -> &NoteOrder;
    /// The id that a link leads to within the document.
    fn id_named_by<'h>(&'h self, link: Link<'h>) -> Option<&'h str>;
    /// A PNG, JPEG, SVG or PDF file, or else the words that stand in for it.
    fn picture(&self, url: &str, offset: usize, description: &str) -> Result<Shared, String>;
    /// The drawing of a code block, if that is a diagram.
    fn diagram(&self, code: Verbatim, offset: usize) -> Option<Shared>;
    /// The SVG files that are yet to be asked for, each with whether it is a diagram.
    fn drawings(&self) -> Vec<(Picture, bool)>;
    /// Tells the user of something at this offset of the source.
    fn warn(&self, offset: usize, message: String);
    /// Whether the pages are still wanted.
    fn progress(&self) -> &Progress;
}

/// Why there are no pages.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The place in the document's source, if the cause has one.
    pub offset: Option<usize>,
    /// In one line.
    pub message: String,
}

/// A height on a page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spot {
    /// From 0.
    pub page: usize,
    /// In points.
    pub depth: f32,
}
