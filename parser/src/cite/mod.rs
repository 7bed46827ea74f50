//! Sets citations and the list of works in a CSL style. It knows nothing of a document's storage.

mod affix;
mod ambiguity;
mod cache;
mod cluster;
mod from_bibtex;
mod from_json;
mod item;
mod library;
mod locator;
mod names;
mod render;
mod rewrite;
mod stretch;
mod style;
mod written;
mod years;

pub(crate) use cache::Cache;
pub(crate) use library::{Library, read_bibtex};
pub(crate) use render::{Cite, Cluster, Listed, Output, Set, render};
pub(crate) use stretch::Stretches;
pub(crate) use style::Style;
pub use written::WrittenWork;
