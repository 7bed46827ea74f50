//! Reads MultiMarkdown 6, CommonMark, GitHub Markdown, Obsidian notes and the pages of documentation sites
//! into one [`Document`].
//!
//! ```
//! use recto_parser::{Document, Options};
//!
//! let document = Document::parse("# The *tide* table\n\nIt turns at six.", &Options::default())?;
//! let (block, heading) = document.headings().next().unwrap();
//! assert_eq!((heading.level, heading.id), (1, "thetidetable"));
//! assert_eq!(block.inlines().plain_text(), "The tide table");
//! # Ok::<(), recto_parser::Error>(())
//! ```
//!
//! A document is a tree of [`Block`]s, some of which hold [`Inline`]s. Each knows its range in the
//! [`Source`], which leads back to a file and line. Broken markup stays text, with a [`Diagnostic`]
//! where the intent was clear. The crate reads files and never writes one.

mod bibtex;
mod block;
mod choice;
mod cite;
mod critic;
mod difference;
mod document;
mod error;
mod grammar;
mod huge;
mod inline;
mod language;
mod lines;
mod metadata;
mod names;
mod options;
mod parallel;
mod parts;
mod pipeline;
mod raw_html;
mod resolve;
mod rules;
mod scan;
mod source;
#[doc(hidden)]
pub mod theme;

pub use document::{
    Alert, Align, Block, BlockId, BlockKind, Blocks, Cell, Change, Citation, Column, Document, Heading,
    Inline, InlineKind, Inlines, Link, Math, Note, NoteKind, Reference, Table, Verbatim,
};
pub use error::{Diagnostic, Error, Limit, Location};
pub use language::{Language, Phrase};
pub use metadata::{Entry, Metadata};
pub use options::{Changes, Dialect, Options, RawHtml};
use scan::ByteSet;
pub use source::{Destination, Encoding, Source};

/// What Recto's other crates share. It is no part of the interface, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::choice::{Choice, first_comment};
    pub use crate::cite::WrittenWork;
    pub use crate::difference::{common_prefix, common_suffix, difference};
    pub use crate::document::{Attributes, BoxRole, Numbering, Numerals, classes, one_line};
    pub use crate::grammar::address::split_scheme;
    pub use crate::grammar::citation::Mode as CitationMode;
    pub use crate::grammar::label::slug;
    pub use crate::language::Counted;
    pub use crate::lines::{line_end, line_start};
    pub use crate::metadata::{Author, Role};
    pub use crate::names::{Offer, unfinished_name};
    pub use crate::resolve::{HeadingNames, tex_labels};
    pub use crate::scan::ByteSet;
    pub use crate::source::{Disk, FileKind, Files, OutsideMetadata, Purpose, Stamp, Store, Surroundings};
    pub use crate::source::{
        MARKDOWN_EXTENSIONS, containers, decode_percents, decoded_text, has_extension, is_markdown, is_yaml,
    };
}
