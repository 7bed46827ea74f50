//! What every reader of a [`Document`](recto_parser::Document) needs, with no markup and no GUI. Each
//! thing is decided here once, so the window and all the formats agree.
//!
//! This crate is a part of Recto, not an interface of its own: it changes with its users.

mod address;
mod callout;
mod caption;
mod chapters;
mod citation;
mod counts;
mod direction;
mod escape;
mod grid;
mod language;
mod media;
mod notes;
mod outline;
mod paper;
mod picture;
mod prose;
mod title;
mod widths;

pub use address::{is_portable, uri};
pub use callout::Callout;
pub use caption::{Caption, Number};
pub use chapters::{Chapters, Place};
pub use citation::{CitationText, Piece};
pub use counts::{Counts, grouped};
pub use direction::Direction;
pub use escape::escape_markup;
pub use grid::{Grid, LETTER, Row, Section, Slot};
pub use language::{Script, is_language_tag, is_unspaced_letter, language_tag, stated_language};
pub use media::{code_blocks, formulas};
pub use notes::{AdjacentMarks, BACK_MATTER, Deferred, NoteList, NoteOrder, abbreviation, entry_id};
pub use outline::{Entry, contents, heading_level, nested, outline};
pub use paper::{Divisions, Manuscript, book_title, is_verse, running_title, running_words};
pub use picture::{AskedSize, POINTS_PER_PIXEL, TALLEST_PICTURE};
pub use prose::{Checks, Finding, Flaw, Readability, Statistics, Stretch, read_target};
pub use title::{Field, Property, TitleBlock, Words, body, properties, title_property};
pub use widths::{Fit, Needs, letter_ems, widen};
