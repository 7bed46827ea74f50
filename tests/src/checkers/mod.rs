//! Judges what the binary writes: against the public suites, by the programs that read each format, and
//! by what a page leaves unread.
//!
//! No checker uses Recto's own crates, so a mistake in them cannot be on both sides of a comparison.

pub mod difference;
pub mod html;
pub mod leftovers;
mod markup;
mod pdf;
pub mod program;
pub mod readers;
mod source;
pub mod suites;
pub mod tex;
pub mod words;

use std::fmt;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use self::difference::Difference;
use self::leftovers::Syntax;
use self::program::Failure;

/// What a checker has found wrong with one export.
#[derive(Debug, PartialEq)]
pub enum Fault {
    /// Recto, or a program that was given its export, did not succeed.
    Failed(Failure),
    /// The export is not what the suite's reference has.
    Differs(Difference),
    /// The package breaks a rule of its format that the validator does not look at.
    BadPackage(String),
    /// TeX has left out a character that its font lacks. This is the line of its log.
    MissingGlyph(String),
    /// The PDF file has no structure for a screen reader.
    Untagged,
    /// The PDF file names this font without holding it.
    FontNotEmbedded(String),
    /// A word lies at the edge of the paper or beyond it.
    OffThePaper {
        /// Counted from 1.
        page: usize,
        /// The first such word.
        word: String,
    },
    /// More words of the document are missing than the check allows. These are all of them.
    LostWords(Vec<String>),
    /// Markup is shown as it was typed. The text is its first instance.
    Leftover(Syntax, String),
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Failed(failure) => failure.fmt(out),
            Self::Differs(difference) => difference.fmt(out),
            Self::BadPackage(reason) | Self::MissingGlyph(reason) => reason.fmt(out),
            Self::Untagged => write!(out, "the PDF file has no tags"),
            Self::FontNotEmbedded(font) => write!(out, "the PDF file does not hold the font {font}"),
            Self::OffThePaper { page, word } => write!(out, "{word:?} leaves the paper on page {page}"),
            Self::LostWords(words) => {
                write!(
                    out,
                    "{} words are missing, among them {:?}",
                    words.len(),
                    &words[..words.len().min(12)]
                )
            }
            Self::Leftover(syntax, text) => write!(out, "{text:?} is shown as typed ({syntax:?})"),
        }
    }
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

/// Checks every file before it fails, since one run of the validators takes minutes.
#[track_caller]
fn assert_each_passes(
    check_name: &str,
    files: &[PathBuf],
    check: impl Fn(&Path) -> Result<(), Fault> + Sync,
) {
    assert!(!files.is_empty(), "{check_name}: there is no file to check");
    let describe = |file: &PathBuf| check(file).err().map(|fault| format!("{}: {fault}", file.display()));
    let faults: Vec<_> = files.par_iter().filter_map(describe).collect();
    let (failed, all) = (faults.len(), files.len());
    assert!(faults.is_empty(), "{check_name}: {failed} of {all} files fail\n{}", faults.join("\n"));
}
