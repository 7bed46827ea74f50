//! Chooses the dialect that [`Dialect::Auto`] stands for.

mod evidence;
mod papers;
mod sighting;
mod witnesses;

use std::fmt;
use std::path::Path;

pub use evidence::first_comment;

use crate::rules::Rules;
use crate::source::Project;
use crate::{Dialect, Metadata, Options};
use evidence::Tally;

/// The dialect that a text is read in, and why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Choice {
    /// Never [`Dialect::Auto`].
    pub dialect: Dialect,
    /// The first rule that applied.
    pub reason: Reason,
}

/// The rules of choice, in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reason {
    /// The caller named it.
    #[default]
    Named,
    /// The `Dialect` key names it.
    Key,
    /// The file has this extension.
    Extension(&'static str),
    /// Metadata is given beside it, as to pandoc.
    Call,
    /// The text has this, which no other dialect reads.
    Construct(&'static str),
    /// A folder above holds this.
    Marker(&'static str),
    /// It has an `@`, and its folder has a bibliography.
    Works,
    /// It is a README, or the like, in a repository.
    Repository,
    /// Nothing else applied.
    LastResort,
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named => write!(formatter, "you chose it"),
            Self::Key => write!(formatter, "the document's Dialect key names it"),
            Self::Extension(extension) => write!(formatter, "the file's name ends in .{extension}"),
            Self::Construct(construct) => write!(formatter, "the text has {construct}"),
            Self::Marker(name) => write!(formatter, "{name} is in or above the file's folder"),
            Self::Call => write!(formatter, "its metadata is given as it is to pandoc"),
            Self::Works => write!(formatter, "you chose a bibliography for its folder"),
            Self::Repository => write!(formatter, "GitHub shows this file of a repository"),
            Self::LastResort => write!(formatter, "nothing in or around the file points to another"),
        }
    }
}

const EXTENSIONS: [(&str, Dialect); 4] = [
    ("mmd", Dialect::MultiMarkdown),
    ("mdx", Dialect::Site),
    ("qmd", Dialect::Pandoc),
    ("Rmd", Dialect::Pandoc),
];

/// One dialect for all of `texts`, the first of which is the file at `path`.
pub(crate) fn choose(texts: &[&str], path: Option<&Path>, project: &Project, options: &Options) -> Choice {
    let metadata = Metadata::skim(texts.first().unwrap_or(&""), &Rules::of(options));
    let by_key = || {
        let name = metadata.get("dialect")?;
        let named = Dialect::ALL.iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        Some((*named.filter(|&&dialect| dialect != Dialect::Auto)?, Reason::Key))
    };
    let by_extension = || {
        let own = path?.extension()?;
        let (extension, dialect) =
            EXTENSIONS.into_iter().find(|(known, _)| own.eq_ignore_ascii_case(known))?;
        Some((dialect, Reason::Extension(extension)))
    };
    let outside = &options.surroundings.metadata;
    let has = |sign: &str| texts.iter().any(|text| text.contains(sign));
    let by_call = || (outside.is_given() && !has("[#")).then_some((Dialect::Pandoc, Reason::Call));
    let by_citing_call = || by_call().filter(|_| outside.names_works() && has("@"));
    let by_works = || (outside.names_works() && has(" @")).then_some((Dialect::Pandoc, Reason::Works));
    let by_marker = || project.marker().map(|marker| (marker.dialect, Reason::Marker(marker.name)));
    let by_name = || {
        let name = path?.file_name()?.to_str()?.split(['.', '-', '_']).next()?;
        let is_shown =
            ["readme", "changelog", "contributing"].iter().any(|known| name.eq_ignore_ascii_case(known));
        (is_shown && project.repository().is_some()).then_some((Dialect::Gfm, Reason::Repository))
    };
    let is_published =
        || by_marker().or_else(by_name).is_some_and(|(dialect, _)| dialect != Dialect::Obsidian);
    let last_resort = Some(options.surroundings.last_resort).filter(|&dialect| dialect != Dialect::Auto);
    let (dialect, reason) = by_key()
        .or_else(by_extension)
        .or_else(by_citing_call)
        .or_else(|| {
            Tally::of(texts, &metadata, outside.is_given(), is_published)
                .winner(options.surroundings.previous)
        })
        .or_else(by_call)
        .or_else(by_marker)
        .or_else(by_works)
        .or_else(by_name)
        .unwrap_or((last_resort.unwrap_or_default(), Reason::LastResort));
    Choice { dialect, reason }
}
