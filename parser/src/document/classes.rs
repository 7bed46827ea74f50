//! The classes of spans and divisions, and the raw format, to which every reader gives a meaning.

/// The format of TeX that stands among the Markdown with no fence around it.
pub const RAW_TEX: &str = "tex";
/// A span in small capitals.
pub const SMALL_CAPS: &str = "smallcaps";
/// A span that stands for a citation or a reference whose key is unknown.
pub const UNRESOLVED: &str = "unresolved";
/// The span that opens a numbered heading, and holds its number.
pub const SECTION_NUMBER: &str = "header-section-number";
/// A heading that takes no number.
pub const UNNUMBERED: &str = "unnumbered";
/// A division that lists the figures.
pub const LIST_OF_FIGURES: &str = "list-of-figures";
/// A division that lists the tables.
pub const LIST_OF_TABLES: &str = "list-of-tables";
/// A span around a citation that is set, where the metadata asks for `natbib`.
pub const CITATION: &str = "citation";
/// The id of the division that holds the list of works.
pub const WORKS: &str = "refs";
/// What the id of each work in that list starts with. Its key follows.
pub const WORK: &str = "ref-";
